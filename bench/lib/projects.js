// Invented lists of projects, ladders of bonds and purchases of materials, as calls: {fn, volume, prices, third, fourth,
// options}. Each can be written as a textbook program and judged from its raw inputs. The tests use them too.
const { dot, sum } = require("./numbers");
const { lpTerms } = require("./peers");

const listOf = (length, make) => Array.from({ length }, (_, i) => make(i));
const cents = (money) => Math.round(100 * money) / 100;

/** `requires` and `excludes` are how many names a project gives on average. `years` adds budgets and units. */
function projects(random, size, { requires = 0, excludes = 0, years = 0, lots = 1 }) {
  const names = listOf(size, (i) => `P${i + 1}`);
  const prices = listOf(size, () => random.whole(20, 400));
  const named = (mean, among) =>
    listOf(size, (i) => {
      const picks = listOf(Math.floor(mean + random.next()), () => random.whole(0, among(i) - 1));
      return [...new Set(picks)].flatMap((other) => (other === i ? [] : names[other])).join(", ");
    });
  const uses = prices.map((price) => listOf(years, () => Math.round(price * random.between(0.05, 0.6))));
  const units = Math.ceil(size / 10);
  const yearly = {
    uses,
    capacities: [listOf(years, (k) => Math.round(0.3 * sum(uses.map((row) => row[k]))))],
    groups: listOf(size, (i) => `Unit ${(i % units) + 1}`),
    name_limits: listOf(units, (k) => [`Unit ${k + 1}`, 1, 5]),
  };
  return {
    fn: "KNAPSACK",
    volume: 1,
    prices,
    third: prices.map((price) => Math.round(price * random.between(0.8, 1.7))),
    fourth: Math.round(0.28 * sum(prices)),
    options: {
      names,
      max_lots: lots,
      requires: named(requires, (i) => Math.max(1, i)),
      excludes: named(excludes, () => size),
      ...(years > 0 && yearly),
    },
  };
}

/** Bonds in lots of 1,000 that mature in each year in turn, priced near a rising curve of yields. */
function ladder(random, size, years) {
  const flows = listOf(size, (i) => {
    const coupon = 1.25 * random.whole(4, 48);
    return listOf(years, (year) => (year <= i % years ? coupon : 0) + (year === i % years ? 1000 : 0));
  });
  const priceOf = (own, i) => {
    const rate = 0.03 + 0.0005 * (i % years) + random.between(-0.001, 0.001);
    return cents(sum(own.map((flow, year) => flow / (1 + rate) ** (year + 1)))) / 10;
  };
  const needs = listOf(years, () => 500 * random.whole(40, 90));
  return {
    fn: "MINCOST",
    volume: 10,
    prices: flows.map(priceOf),
    third: flows,
    fourth: [needs],
    options: { carry: 0 },
  };
}

/** Packs of one to three materials, with a charge for each order. The first packs hold one material each. */
function supply(random, size, materials) {
  const worth = listOf(materials, () => random.between(5, 30));
  const packs = listOf(size, (i) => {
    const own = i < materials ? [i] : listOf(random.whole(1, 4), () => random.whole(0, materials - 1));
    return listOf(materials, (k) => (own.includes(k) ? 5 * random.whole(i < materials ? 12 : 3, 20) : 0));
  });
  return {
    fn: "MINCOST",
    volume: 1,
    prices: packs.map((pack) => cents(dot(pack, worth) * random.between(0.9, 1.15))),
    third: packs,
    fourth: [listOf(materials, () => 10 * random.whole(30, 70))],
    options: { fee_fixed: 150, max_lots: 12 },
  };
}

/** Each limit as [terms, sense, side]. The lots of item i are xi, and yi is 1 if it is held. */
function rowsOf({ fn, prices, third, fourth, options }) {
  const { names, uses, capacities = [[]], groups, name_limits = [], carry } = options;
  const ofLots = (values) => values.map((value, i) => [value, `x${i}`]);
  const place = new Map(names?.map((name, i) => [name, i]));
  const pairs = (lists = []) =>
    lists.flatMap((list, i) => (list ? list.split(", ").map((name) => [i, place.get(name)]) : []));
  const upTo = (values, k) => (carry === undefined ? values[k] : sum(values.slice(0, k + 1)));
  const both = (i, sign, other) => [
    [1, `y${i}`],
    [sign, `y${other}`],
  ];
  return [
    ...(fn === "MINCOST"
      ? fourth[0].map((_, k) => [ofLots(third.map((own) => upTo(own, k))), ">=", upTo(fourth[0], k)])
      : [[ofLots(prices), "<=", fourth]]),
    ...capacities[0].map((capacity, k) => [ofLots(uses.map((own) => own[k])), "<=", capacity]),
    ...pairs(options.requires).map(([i, other]) => [both(i, -1, other), "<=", 0]),
    ...pairs(options.excludes).map(([i, other]) => [both(i, 1, other), "<=", 1]),
    ...name_limits.flatMap(([label, least, most]) => {
      const terms = groups.flatMap((own, i) => (own === label ? [[1, `y${i}`]] : []));
      return [
        [terms, ">=", least],
        [terms, "<=", most],
      ];
    }),
  ];
}

/** What is to be made least: the cost, or the profit with its sign turned. */
const goalOf = ({ fn, volume, prices, third, options }) =>
  prices.flatMap((price, i) => [
    [volume * (fn === "MINCOST" ? price : price - third[i]), `x${i}`],
    [options.fee_fixed ?? 0, `y${i}`],
  ]);

/** In the LP format. Switches are left out where the lots are their own, or where nothing needs them. */
function programOf(call) {
  const { prices, options } = call;
  const most = options.max_lots;
  const switches = most > 1 ? prices.map((_, i) => `y${i}`) : [];
  const rows = [
    ...rowsOf(call).map(([terms, sense, side]) => `${lpTerms(terms)} ${sense} ${side}`),
    ...switches.flatMap((y, i) => [`x${i} - ${most} ${y} <= 0`, `x${i} - ${y} >= 0`]),
  ];
  const text = [
    `Minimize\n${lpTerms(goalOf(call))}`,
    "Subject To",
    ...rows.map((row, k) => `r${k}: ${row}`),
    most === 1 ? "Binary" : "General",
    ...prices.map((_, i) => `x${i}`),
    ...(most > 1 ? ["Binary", ...switches] : []),
    "End",
  ].join("\n");
  return most === 1 ? text.replace(/\by(?=\d)/g, "x") : text;
}

/** The value of the goal at some lots, and whether they keep every limit. */
function judge(call, lots) {
  const valueOf = (name) => (name[0] === "x" ? lots[name.slice(1)] : Math.sign(lots[name.slice(1)]));
  const total = (terms) => sum(terms.map(([weight, name]) => weight * valueOf(name)));
  const isCount = (count) => Number.isInteger(count) && count >= 0 && count <= (call.options.max_lots ?? Infinity);
  const holds = ([terms, sense, side]) => (sense === "<=" ? side - total(terms) : total(terms) - side) >= -1e-6;
  return { value: total(goalOf(call)), fits: lots.every(isCount) && rowsOf(call).every(holds) };
}

/** The arguments for a report. */
const argumentsOf = ({ volume, prices, third, fourth, options }) => [
  volume,
  prices,
  third,
  fourth,
  { ...options, output: "report" },
];

function readReport(call, report) {
  const { length } = call.prices;
  const lots = report.slice(1, length + 1).map(([, count]) => count);
  const summary = Object.fromEntries(report.slice(length + 1));
  return { ...judge(call, lots), proven: summary.Status === "Optimal", gap: summary.Gap ?? 0 };
}

module.exports = { projects, ladder, supply, programOf, judge, argumentsOf, readReport };
