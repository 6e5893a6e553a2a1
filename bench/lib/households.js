// Generated households, their definitions worked out again for checking, and the same rebalance as a model for a peer.
const { each, sum, toCents } = require("./numbers");
const { lpTerms } = require("./peers");
const { randomFor } = require("./random");

const AS_OF = "2026-06-30";
const DAY = 864e5;
const RATES = { long: 0.15, short: 0.32 };
const SALE_COST = 0.001;

/** Every second account is taxable. Each holds `funds` funds of every class, in tax lots of many ages. */
function household(id, { accounts: count, classes, funds, lots, added = 0, options }) {
  const random = randomFor(id);
  const prices = each(classes * funds * 2, () => toCents(random.between(20, 400)));
  const accounts = each(count, (a) => ({
    name: `Account ${a + 1}`,
    isTaxable: a % 2 === 0,
    cash: toCents(random.between(200, 3000)),
  }));
  const positions = accounts.flatMap((account) =>
    each(classes * funds, (k) => {
      const fund = 2 * k + random.whole(0, 1);
      const price = prices[fund];
      const own = each(random.whole(1, lots), () => {
        // Clear of the wash-sale window and of the day on which a lot turns long.
        const days = random.pick([random.whole(40, 350), random.whole(380, 3000), random.whole(380, 3000)]);
        const cost = toCents(price * random.between(0.85, 1.15) * 0.9998 ** days);
        const tax = account.isTaxable ? (price - cost) * RATES[days > 365 ? "long" : "short"] : 0;
        return { shares: Math.ceil(random.between(1000, 9000) / price), days, cost, tax };
      });
      own.sort((a, b) => (options.lot_order === "oldest" ? 0 : a.tax - b.tax) || b.days - a.days);
      return {
        account,
        symbol: `F${fund}`,
        group: k % classes,
        price,
        lots: own,
        held: sum(own.map(({ shares }) => shares)),
      };
    }),
  );
  const invested = sum(positions.map(({ held, price }) => held * price));
  const parts = each(
    classes,
    (c) =>
      sum(positions.map(({ group, held, price }) => (group === c ? held * price : 0))) * random.between(0.75, 1.25),
  );
  const targets = parts.map((part) => Math.floor((1e4 * part) / sum(parts)) / 1e4);
  accounts[0].added = Math.round(added * invested);
  const capital = invested + sum(accounts.map(({ cash }) => cash)) + accounts[0].added;
  return { id, accounts, positions, prices: positions.map(({ price }) => price), targets, capital, options };
}

function argumentsOf({ accounts, positions, targets, options }) {
  const acquired = (days) => new Date(Date.parse(AS_OF) - days * DAY).toISOString().slice(0, 10);
  const rows = positions.flatMap(({ account, symbol, group, price, lots }) =>
    lots.map(({ shares, cost, days }) => [
      account.name,
      symbol,
      `Class ${group}`,
      shares,
      price,
      cost,
      acquired(days),
      toCents(shares * price),
    ]),
  );
  const cashRows = accounts.map(({ name, cash }) => [name, "Cash", "", "", "", "", "", cash]);
  const accountRows = accounts.map(({ name, isTaxable, added = 0 }) => [name, isTaxable ? "yes" : "no", added]);
  return [
    [["Account", "Symbol", "Class", "Quantity", "Price", "Cost per share", "Acquired", "Value"], ...rows, ...cashRows],
    targets.map((weight, c) => [`Class ${c}`, weight]),
    {
      accounts: [["Account", "Taxable", "Add cash"], ...accountRows],
      as_of: AS_OF,
      tax_long: RATES.long,
      tax_short: RATES.short,
      ...options,
    },
  ];
}

/** The trading cost of buying so many shares of each position, and the first limit that this breaks. */
function recheck({ accounts, positions, targets, capital, options }, trades) {
  const { band = Infinity, max_drift = Infinity, fee_fixed = 0, harvest } = options;
  const total = (of) => sum(positions.map((position, i) => of(position, trades[i])));
  const taxOf = ({ lots }, trade) =>
    sum(
      lots.map(
        ({ shares, tax }, k) =>
          tax * Math.max(0, Math.min(shares, -trade - sum(lots.slice(0, k).map((lot) => lot.shares)))),
      ),
    );
  const left = accounts.map(
    (own) =>
      own.cash +
      (own.added ?? 0) -
      total(({ account, price }, trade) => (account === own && trade ? trade * price + fee_fixed : 0)),
  );
  const misses = targets.map(
    (weight, c) =>
      total(({ group, held, price }, trade) => (group === c ? (held + trade) * price : 0)) / capital - weight,
  );
  misses.push(sum(left) / capital - 1 + sum(targets));
  const holds = {
    cash: Math.min(...left) > -1e-6,
    shares: positions.every(({ held }, i) => held + trades[i] >= 0),
    band: misses.every((miss) => Math.abs(miss) <= band + 1e-9),
    drift: Math.hypot(...misses) <= max_drift + 1e-9,
  };
  const tax = total(taxOf);
  const value =
    (harvest ? tax : Math.max(0, tax)) +
    total(({ price }, trade) => (trade ? fee_fixed : 0) + SALE_COST * price * Math.max(0, -trade));
  return { value, broken: Object.keys(holds).find((name) => !holds[name]) };
}

/** For a band or a limit on drift. Position i buys b and sells s, of which t come from each tax lot; u and v say whether it does. */
function modelOf({ accounts, positions, targets, capital, options }) {
  const { band, max_drift, fee_fixed = 0, lot_order } = options;
  const all = (of) => positions.flatMap(of);
  const net = (among) =>
    all((each, i) =>
      among(each)
        ? [
            [each.price, `b${i}`],
            [-each.price, `s${i}`],
          ]
        : [],
    );
  const fees = (among) =>
    all((each, i) =>
      among(each)
        ? [
            [fee_fixed, `u${i}`],
            [fee_fixed, `v${i}`],
          ]
        : [],
    );
  const paid = (among) => lpTerms([...net(among), ...fees(among)]);
  const cashOf = ({ cash, added = 0 }) => cash + added;
  const valueOf = (among) => sum(positions.filter(among).map(({ held, price }) => held * price));
  const taxLots = all(({ lots }, i) =>
    lots.map((lot, k) => ({ ...lot, name: `t${i}_${k}`, next: lots[k + 1] && [lots[k + 1].shares, `t${i}_${k + 1}`] })),
  );
  const inTurn = lot_order === "oldest" ? taxLots.filter(({ next }) => next) : [];
  const misses = each(targets.length + 1, (c) => `m${c}`);
  const rows = [
    ...accounts.map((own) => `${paid(({ account }) => account === own)} <= ${cashOf(own)}`),
    ...all(({ account, price, held, lots }, i) => [
      `b${i} - ${Math.floor((cashOf(account) + valueOf((other) => other.account === account)) / price)} u${i} <= 0`,
      `s${i} - ${held} v${i} <= 0`,
      `u${i} + v${i} <= 1`,
      `${lots.map((_, k) => `+ t${i}_${k}`).join(" ")} - s${i} = 0`,
    ]),
    ...inTurn.flatMap(({ name, shares, next }) => [
      `${name} - ${shares} z${name} >= 0`,
      `${next[1]} - ${next[0]} z${name} <= 0`,
    ]),
    `${lpTerms(taxLots.map(({ tax, name }) => [tax, name]))} - tax <= 0`,
    // A miss is in hundredths of a percent.
    ...targets.map(
      (weight, c) =>
        `${lpTerms(net(({ group }) => group === c))} - ${capital / 1e4} m${c} = ${weight * capital - valueOf(({ group }) => group === c)}`,
    ),
    `${paid(() => true)} + ${capital / 1e4} ${misses.at(-1)} = ${sum(accounts.map(cashOf)) - (1 - sum(targets)) * capital}`,
    ...(max_drift ? [`[ ${misses.map((miss) => `+ ${miss}^2`).join(" ")} ] <= ${(1e4 * max_drift) ** 2}`] : []),
  ];
  return [
    `Minimize\nobj: tax\n${lpTerms([...fees(() => true), ...positions.map(({ price }, i) => [SALE_COST * price, `s${i}`])])}`,
    "Subject To",
    ...rows.map((row, r) => `r${r}: ${row}`),
    "Bounds",
    ...taxLots.map(({ name, shares }) => `${name} <= ${shares}`),
    ...misses.map((miss) => `${-1e4 * (band ?? max_drift)} <= ${miss} <= ${1e4 * (band ?? max_drift)}`),
    `General\n${all((_, i) => [`b${i}`, `s${i}`]).join("\n")}`,
    `Binary\n${[...all((_, i) => [`u${i}`, `v${i}`]), ...inTurn.map(({ name }) => `z${name}`)].join("\n")}`,
    "End",
  ].join("\n");
}

module.exports = { household, argumentsOf, recheck, modelOf };
