// PORT.REBALANCE from cells to orders, against an enumeration that shares no code with it.
import { PORT } from "../../src";
import { randomSource } from "../support/random";
import { reportOf } from "./support";

const DAY = 864e5;
const NOW = Date.parse("2026-03-31");
const YEAR_AGO = Date.parse("2025-03-31");
const ORDERS = ["least tax", "oldest", "newest", "dearest", "average"];

const sum = (items, of = (item) => item) => items.reduce((total, item) => total + of(item), 0);
const iso = (time) => new Date(time).toISOString().slice(0, 10);

function randomHousehold(random) {
  const securities = ["ASH", "BOX", "ELM"].map((name, k) => ({
    name,
    group: k === 2 ? "Bonds" : "Stocks",
    price: random.decimal(20, 60, 2),
    size: random.chance(0.15) ? 2 : 1,
  }));
  const accounts = ["Joint", "Second"].slice(0, random.whole(1, 2)).map((name, k) => ({
    name,
    isTaxable: k === 0 || random.chance(0.3),
    cash: random.decimal(0, 60, 2),
    added: random.pick([0, 0, 75, -90]),
  }));
  const randomLot = (price) => ({
    shares: random.whole(1, 3) + (random.chance(0.25) ? 0.25 : 0),
    cost: random.decimal(0.5 * price, 1.4 * price, 2),
    date: NOW - DAY * random.pick([3, 30, 31, 200, 365, 366, 900, 2000]),
  });
  const positions = accounts.flatMap((account) => {
    const lacking = accounts.length > 1 ? random.pick(securities) : undefined;
    return securities
      .filter((security) => security !== lacking)
      .map((security) => ({
        ...security,
        account,
        lots: Array.from({ length: random.pick([0, 1, 2, 3, 3]) }, () => randomLot(security.price)),
      }));
  });
  const by = random.pick(["name", "group"]);
  const names = [...new Set(positions.map((position) => position[by]))];
  const parts = names.map((_, k) => random.whole(k > 0 ? 0 : 1, 5));
  const invested = random.pick([1, 1, 0.9]);
  const targets = names.map((name, k) => [name, Math.floor((1000 * invested * parts[k]) / sum(parts)) / 1000]);
  const maybe = (probability, options) => (random.chance(probability) ? options : {});
  const options = {
    lot_order: random.pick(ORDERS),
    ...maybe(0.9, { tax_long: 0.15, tax_short: 0.35 }),
    ...random.pick([{}, { slack: 0.1 }, { band: 0.12 }, { max_drift: 0.15 }]),
    ...random.pick([{}, {}, {}, { harvest: true }, { harvest: true, wash_days: 0 }, { wash_days: 31 }]),
    ...maybe(0.2, random.pick([{ fee_fixed: 1.5 }, { fee_rate: 0.01, fee_min: 1 }])),
    ...maybe(0.2, random.pick([{ max_gains: 5 }, { max_tax: 0 }])),
    ...maybe(0.2, random.pick([{ min_trade: 70 }, { max_trades: 2 }, { max_turnover: 0.3 }])),
    ...maybe(0.2, { trades: random.pick(["buy", "sell"]) }),
    ...maybe(0.15, { keep: positions[0].name }),
  };
  return { accounts, positions, by, targets, options };
}

function argumentsOf({ accounts, positions, targets, options }) {
  const rows = positions.flatMap(({ account, name, group, size, price, lots }) =>
    (lots.length > 0 ? lots : [{ shares: 0 }]).map(({ shares, cost = "", date }) => {
      return [account.name, name, group, size, shares, price, cost, date ? iso(date) : "", ""];
    }),
  );
  const table = [
    ["Account", "Symbol", "Class", "Lot size", "Quantity", "Price", "Cost per share", "Acquired", "Value"],
    ...rows,
    ...accounts.map(({ name, cash }) => [name, "Cash", "", "", "", "", "", "", cash]),
  ];
  const terms = accounts.map(({ name, isTaxable, added }) => [name, isTaxable ? "yes" : "no", added]);
  return [table, targets, { ...options, as_of: iso(NOW), accounts: [["Account", "Taxable", "Add cash"], ...terms] }];
}

/** Gives a function from the shares traded in each position to the figures, or to undefined where a rule is broken. */
function judgeOf({ accounts, positions, by, targets, options: o }) {
  const washDays = o.wash_days ?? (o.harvest ? 30 : 0);
  const isWashed = (name) =>
    washDays > 0 && positions.some((p) => p.name === name && p.lots.some(({ date }) => NOW - date <= washDays * DAY));
  const held = positions.map(({ lots }) => sum(lots, ({ shares }) => shares));
  const queues = positions.map(({ name, price, lots, account }, i) => {
    const average = sum(lots, ({ shares, cost }) => shares * cost) / held[i];
    const queue = (account.isTaxable ? lots : []).map((lot, row) => {
      const change = price - (o.lot_order === "average" ? average : lot.cost);
      const gain = change < 0 && isWashed(name) ? 0 : change;
      const tax = gain * ((lot.date < YEAR_AGO ? o.tax_long : o.tax_short) ?? 0);
      const lead = { "least tax": [tax, gain], dearest: [-lot.cost], newest: [-lot.date, -row] }[o.lot_order] ?? [];
      return { ...lot, gain, tax, isLoss: change < 0, key: [...lead, lot.date, row] };
    });
    return queue.sort((a, b) => a.key.map((part, k) => part - b.key[k]).find(Boolean) ?? 0);
  });
  const realised = (i, sold, figure) =>
    sum(queues[i], (lot) => {
      const shares = Math.max(0, Math.min(lot.shares, sold));
      sold -= shares;
      return shares * lot[figure];
    });
  const all = [...positions.keys()];
  const capital = sum(accounts, ({ cash, added }) => cash + added) + sum(all, (i) => held[i] * positions[i].price);
  const cashTarget = 1 - sum(targets, ([, weight]) => weight);
  const within = (used, limit = Infinity) => used <= limit + 1e-9;
  const judge = (trades) => {
    const value = all.map((i) => trades[i] * positions[i].price);
    const fee = value.map((v) => v && Math.max(o.fee_min ?? 0, (o.fee_fixed ?? 0) + (o.fee_rate ?? 0) * Math.abs(v)));
    const own = accounts.map((account) => all.filter((i) => positions[i].account === account));
    const cash = accounts.map((account, a) => account.cash + account.added - sum(own[a], (i) => value[i] + fee[i]));
    if (cash.some((left) => left < -1e-9)) return undefined;
    const weightOf = (name) =>
      sum(all, (i) => (positions[i][by] === name ? held[i] * positions[i].price + value[i] : 0));
    const misses = [
      ...targets.map(([name, weight]) => weightOf(name) / capital - weight),
      sum(cash) / capital - cashTarget,
    ];
    const drift = Math.hypot(...misses);
    const [gains, tax] = ["gain", "tax"].map((figure) => sum(all, (i) => realised(i, -trades[i], figure)));
    const isBought = (name) => all.some((i) => positions[i].name === name && trades[i] > 0);
    const mostIdle = (a) => Math.max(...own[a].map((i) => positions[i].price * positions[i].size)) + (o.min_trade ?? 0);
    const holds = [
      misses.every((miss) => within(Math.abs(miss), o.band)),
      within(drift, o.max_drift) && within(gains, o.max_gains) && within(tax, o.max_tax),
      value.every((v) => !v || within(o.min_trade ?? 0, Math.abs(v))),
      within(value.filter(Boolean).length, o.max_trades) && within(sum(value, Math.abs) / capital, o.max_turnover),
      value.every((v) => (o.trades === "buy" ? v >= 0 : o.trades === "sell" ? v <= 0 : true)),
      o.trades !== "sell" ||
        own.every((some, a) => !some.some((i) => trades[i]) || within(cash[a], mostIdle(a) + cashTarget * capital)),
      all.every((i) => !trades[i] || positions[i].name !== o.keep),
      !washDays ||
        !all.some((i) => trades[i] < 0 && queues[i].some((lot) => lot.isLoss) && isBought(positions[i].name)),
    ];
    const cost = (o.harvest ? tax : Math.max(0, tax)) + sum(fee) + 0.001 * sum(value, (v) => Math.max(0, -v));
    return holds.every(Boolean) ? { drift, gains, tax, cost, cash } : undefined;
  };
  return { judge, held, capital };
}

/** Every way to trade that leaves no account in debt before fees. */
function everyTrade({ accounts, positions }, held) {
  let found = [[]];
  for (const account of accounts) {
    const own = [...positions.keys()].filter((i) => positions[i].account === account);
    const worth = account.cash + account.added + sum(own, (i) => held[i] * positions[i].price);
    let ways = [{ trades: [], left: worth }];
    for (const i of own) {
      const { price, size } = positions[i];
      ways = ways.flatMap(({ trades, left }) => {
        const ends = held[i] % size > 0 ? [0] : [];
        for (let end = held[i] % size; end * price <= left + 1e-9; end += size) ends.push(end);
        return ends.map((end) => ({ trades: [...trades, end - held[i]], left: left - end * price }));
      });
    }
    found = found.flatMap((before) => ways.map(({ trades }) => [...before, ...trades]));
  }
  return found;
}

const tradesIn = (orders, { positions }) =>
  positions.map(({ account, name }) => {
    const order = orders.find((each) => each.Account === account.name && each.Name === name);
    return order ? (order.Side === "Buy" ? order.Shares : -order.Shares) : 0;
  });

const least = (items, figure) => items.reduce((found, item) => Math.min(found, item[figure]), Infinity);

test("the orders are the cheapest that enumeration finds, with the figures that it finds", async () => {
  const seen = { answered: 0, refused: 0, taxed: 0, soldWhole: 0, withdrawals: 0, washed: 0, orders: new Set() };
  for (let seed = 0; seed < 200; seed++) {
    const household = randomHousehold(randomSource(seed));
    const { options, positions, accounts } = household;
    const { judge, held, capital } = judgeOf(household);
    const candidates = everyTrade(household, held);
    if (candidates.length > 20_000 || capital <= 0) continue;
    const allowed = candidates.map(judge).filter(Boolean);
    const report = await reportOf(...argumentsOf(household)).catch((error) => error);
    expect([seed, report.name === "PortError" && report.message]).toEqual([
      seed,
      allowed.length > 0 ? false : expect.any(String),
    ]);
    if (allowed.length === 0) {
      seen.refused++;
      continue;
    }
    const { orders, summary } = report;
    const trades = tradesIn(orders, household);
    const own = judge(trades);
    const slack = options.band || options.max_drift ? Infinity : (options.slack ?? 0.001);
    const nearest = least(allowed, "drift");
    const rivals = allowed.filter(({ drift }) => drift <= nearest + slack / 2);
    const oneMore = positions.map(
      ({ size }, i) => trades[i] >= 0 && judge(trades.map((n, j) => n + (i === j ? size : 0))),
    );
    expect({
      seed,
      status: summary.Status,
      isAllowed: Boolean(own) && candidates.some((each) => each.every((n, i) => n === trades[i])),
      isClose: own?.drift <= nearest + slack + 1e-9,
      isCheapest: own?.cost <= least(rivals, "cost") + 0.01,
      leavesCashIdle: oneMore.some((more) => more && more.cost <= own.cost + 1e-9 && more.drift < own.drift - 1e-9),
    }).toEqual({ seed, status: "Optimal", isAllowed: true, isClose: true, isCheapest: true, leavesCashIdle: false });
    const figures = {
      Drift: own.drift,
      Tax: own.tax,
      Gains: own.gains,
      "Trading cost": own.cost,
      "Cash left": sum(own.cash),
    };
    for (const [label, value] of Object.entries(figures))
      expect([seed, label, summary[label]]).toEqual([seed, label, expect.closeTo(value, 7)]);
    expect(sum(orders, ({ Tax }) => Tax)).toBeCloseTo(own.tax, 7);
    seen.answered++;
    seen.taxed += Number(own.tax !== 0);
    seen.soldWhole += Number(trades.some((shares) => !Number.isInteger(shares)));
    seen.withdrawals += Number(accounts.some(({ cash, added }) => cash + added < 0));
    seen.washed += Number(/is not counted/.test(summary.Note));
    if (own.gains !== 0) seen.orders.add(options.lot_order);
  }
  expect(seen.answered).toBeGreaterThan(100);
  expect(seen.taxed).toBeGreaterThan(40);
  for (const count of [seen.refused, seen.soldWhole, seen.withdrawals, seen.washed]) expect(count).toBeGreaterThan(4);
  expect(seen.orders.size).toBe(ORDERS.length);
});

test("the household that the orders lead to gets no more, and nor does one that is on target", async () => {
  let traded = 0;
  for (let seed = 1000; seed < 1060; seed++) {
    const drawn = randomHousehold(randomSource(seed));
    // A limit on one round of orders leaves room for another, and fees change the capital.
    const { lot_order, tax_long, tax_short, band, max_drift, slack, keep } = drawn.options;
    const household = { ...drawn, options: { lot_order, tax_long, tax_short, band, max_drift, slack, keep } };
    const first = await reportOf(...argumentsOf(household)).catch(() => undefined);
    if (!first) continue;
    const { judge, held, capital } = judgeOf(household);
    const trades = tradesIn(first.orders, household);
    const accounts = household.accounts.map((account, a) => ({ ...account, added: 0, cash: judge(trades).cash[a] }));
    const positions = household.positions.map((position, i) => ({
      ...position,
      account: accounts[household.accounts.indexOf(position.account)],
      lots: held[i] + trades[i] > 0 ? [{ shares: held[i] + trades[i], cost: 0.8 * position.price, date: NOW }] : [],
    }));
    const valueOf = (name) =>
      sum(positions, (p) => (p[household.by] === name ? sum(p.lots, (lot) => lot.shares) * p.price : 0));
    const present = household.targets.map(([name]) => [name, valueOf(name) / capital]);
    for (const targets of [household.targets, present]) {
      const [table, , options] = argumentsOf({ ...household, accounts, positions });
      expect([seed, ...(await PORT.REBALANCE(table, targets, { ...options, output: "orders" })).slice(1)]).toEqual([
        seed,
      ]);
    }
    traded += Number(first.orders.length > 0);
  }
  expect(traded).toBeGreaterThan(35);
});
