// The general form: any sums of any amounts, in any accounts, against an enumeration with definitions of its own.
import { BUYS, FEE, NAME, ORDER, SELLS, TRADED } from "../../src/model/sums";
import { TAX } from "../../src/model/taxes";
import { Work } from "../../src/model/work";
import { rechecked } from "../../src/solver/feasibility";
import { solve } from "../../src/solver/solve";
import { example, problemOf } from "../support/problems";
import { randomCovariance, randomSource } from "../support/random";

const total = (items, of) => items.reduce((sum, item, k) => sum + of(item, k), 0);

/** Linear between two kinks at any fraction, with a jump at each. */
function randomAmount(random, held) {
  const shapes = held.map(() =>
    [0, 1].map(() => [random.decimal(0, 9, 1), random.whole(-20, 20), random.whole(-6, 6)]),
  );
  const raw = (i, lots) => total(shapes[i], ([kink, jump, slope]) => (lots > kink ? jump + slope * (lots - kink) : 0));
  const at = (i, lots) => raw(i, lots) - raw(i, held[i]);
  const amount = {
    at: (_, i, lots) => at(i, lots),
    zeroAt: (_, i) => held[i],
    kinks: (_, i) => shapes[i].map(([kink]) => kink),
  };
  return { amount, at };
}

function randomCase(seed) {
  const random = randomSource(seed);
  const size = random.whole(3, 4);
  const each = (make) => Array.from({ length: size }, (_, i) => make(i));
  const prices = each(() => random.decimal(5, 40, random.pick([0, 2])));
  const held = each(() => random.whole(0, 1) * random.whole(1, 7));
  const sellsOddLots = random.chance(0.3);
  const oddLots = each(() => (sellsOddLots ? random.pick([0, 0.25, 0.6]) : 0));
  const most = each(() => (size === 3 ? random.whole(1, 12) : random.whole(1, 7)));
  const [feeRate, feeFixed, feeMin] = [0.02, 1.5, 2].map((fee) => (random.chance(0.3) ? fee : 0));
  const taxLots = each((i) =>
    [0.4, 0.6].map((part) => ({ lots: part * (held[i] + oddLots[i]), gain: 0, tax: random.whole(-5, 5) })),
  );
  const split = random.pick([1, 2, size]);
  const accounts = [each((i) => i).slice(0, split), each((i) => i).slice(split)]
    .filter((positions) => positions.length > 0)
    .map((positions, k) => ({ name: `Account ${k}`, cash: random.whole(-20, 200), positions }));

  const traded = (i, lots) => Math.abs(lots - held[i]) * prices[i];
  const fee = (i, lots) => (lots === held[i] ? 0 : Math.max(feeMin, feeFixed + feeRate * traded(i, lots)));
  const tax = (i, lots) => {
    const [[first, second], sold] = [taxLots[i], Math.max(0, held[i] - lots)];
    return Math.min(sold, first.lots) * first.tax + Math.max(0, sold - first.lots) * second.tax;
  };
  const amounts = [
    { amount: NAME, at: (_, lots) => Number(lots > 0), scale: 10 },
    { amount: ORDER, at: (i, lots) => Number(lots !== held[i]), scale: 10 },
    { amount: BUYS, at: (i, lots) => Number(lots > held[i]), scale: 10 },
    { amount: SELLS, at: (i, lots) => Number(lots < held[i]), scale: 10 },
    { amount: TRADED, at: traded, scale: 0.1 },
    { amount: FEE, at: fee, scale: 2 },
    { amount: TAX, at: tax, scale: 1 },
    { ...randomAmount(random, held), scale: 1 },
  ];
  const randomSum = () => {
    const perLot = random.chance(0.7) ? Float64Array.from(each(() => random.whole(-4, 8))) : undefined;
    const terms = Array.from({ length: random.whole(1, 2) }, () => {
      const { amount, at, scale } = random.pick(amounts);
      const positions = each((i) => i).filter(() => random.chance(0.8));
      const weights = positions.map(() => scale * random.whole(-3, 3));
      const isUniform = random.chance(0.5) && positions.length > 0;
      return {
        amount,
        at,
        positions,
        weight: isUniform ? weights[0] : weights,
        weights: isUniform ? weights.map(() => weights[0]) : weights,
      };
    });
    const constant = random.whole(-20, 30) + 0.0001;
    const value = (lots) =>
      constant +
      total(lots, (count, i) => count * (perLot?.[i] ?? 0)) +
      total(terms, ({ at, positions, weights }) => total(positions, (i, k) => weights[k] * at(i, lots[i])));
    return { perLot, terms, constant, value };
  };
  const [maximise, nonNegative] = [random.pick([1, 1, 2]), random.whole(0, 2)].map((length) =>
    Array.from({ length }, randomSum),
  );
  const risk = random.chance(0.4)
    ? { covariance: randomCovariance(random, size), maxRisk: random.decimal(0.08, 0.2, 3) }
    : {};

  const budget = total(accounts, ({ cash }) => cash);
  const capital = budget + total(prices, (price, i) => price * (held[i] + oddLots[i]));
  const fits = (lots) => {
    const money = lots.map((count, i) => prices[i] * (count + oddLots[i]));
    const variance = risk.covariance && total(money, (a, i) => total(money, (b, j) => a * b * risk.covariance[i][j]));
    const pays = ({ cash, positions }) =>
      total(positions, (i) => prices[i] * (lots[i] - held[i]) + fee(i, lots[i])) <= cash + 1e-9;
    return (
      accounts.every(pays) &&
      !(variance > (risk.maxRisk * capital) ** 2) &&
      nonNegative.every(({ value }) => value(lots) >= 0)
    );
  };
  const choices = each((i) => [...(oddLots[i] > 0 ? [-oddLots[i]] : []), ...Array(most[i] + 1).keys()]);
  const portfolios = choices.reduce(
    (sofar, counts) => sofar.flatMap((lots) => counts.map((count) => [...lots, count])),
    [[]],
  );
  const valueOf = (lots) => Math.min(...maximise.map(({ value }) => value(lots)));
  const maxLots = most.map((count, i) => count + oddLots[i]);
  const fields = {
    prices,
    futurePrices: prices,
    held,
    maxLots,
    budget,
    accounts,
    taxLots,
    feeRate,
    feeFixed,
    feeMin,
    ...risk,
  };
  const problem = problemOf({ ...fields, ...(sellsOddLots && { oddLots, sellsOddLots }) });
  return capital > 0
    ? { problem, maximise, nonNegative, fits, valueOf, values: portfolios.filter(fits).map(valueOf) }
    : undefined;
}

test("random sums of random amounts, in several accounts, equal enumeration", () => {
  const counts = { optimal: 0, infeasible: 0 };
  for (let seed = 0; seed < Number(process.env.LOTWISE_CASES ?? 500); seed++) {
    const made = randomCase(seed);
    if (!made) continue;
    const { problem, maximise, nonNegative, fits, valueOf, values } = made;
    const best = Math.max(...values);
    for (const without of [[], ["patience"]]) {
      const { status, lots } = solve(problem, { work: new Work(), maximise, nonNegative, without });
      expect([seed, status]).toEqual([seed, values.length > 0 ? "optimal" : "infeasible"]);
      if (lots) expect([seed, fits([...lots]), valueOf([...lots])]).toEqual([seed, true, expect.closeTo(best, 6)]);
      counts[status]++;
    }
  }
  expect(counts.optimal).toBeGreaterThan(500);
  expect(counts.infeasible).toBeGreaterThan(50);
});

test("a limit on profit less a charge for each name is not closed as a count", () => {
  const problem = problemOf(example);
  const perLot = problem.prices.map((price, i) => (problem.futurePrices[i] - price) * problem.volumes[i]);
  const limit = { perLot, terms: [{ amount: NAME, weight: -20 }], constant: -500 };
  const [free, limited] = [[], [limit]].map((nonNegative) => solve(problem, { work: new Work(), nonNegative }));
  expect(free.value - 20 * free.lots.filter(Boolean).length).toBeGreaterThan(500);
  expect(limited).toEqual(free);
});

test("lots that break a limit never leave a solve", () => {
  const problem = problemOf(example);
  const exit = (lots) => () => rechecked(problem, { status: "optimal", lots: Float64Array.from(lots), value: 0 });
  expect(exit([1, 1, 1, 1, 1])).toThrow("failed its last check (budget)");
  expect(exit([0.5, 0, 0, 0, 0])).toThrow("failed its last check (whole lots)");
  // A meter that overwrites the lots it is shown stands in for a defect of the search.
  const limited = { ...problem, minNames: 2 };
  const work = new Work();
  work.note = ({ lots }) => lots?.fill(1);
  expect(() => solve(limited, { work })).toThrow("failed its last check");
});
