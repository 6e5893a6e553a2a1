// Limits on a rebalance towards targets: how close it must come, and what it may realise.
import { cashTargetOf } from "../allocation";
import { capitalOf, lotCosts } from "../money";
import { SHARE } from "../parameter";
import type { Limits } from "../problem";
import { BUYS, feeTerms, holdingsSum, SELLS, type Sum, totalOf } from "../sums";
import { GAIN, TAX } from "../taxes";
import type { LinearConstraint, PlainRule } from "./rule";

export const band = {
  name: "band",
  options: {
    band: {
      label: "Band around each target",
      help: "How far each weight, cash included, may be from its target, such as 0.02 for 2% of capital.",
      kind: "number",
      unit: "share",
    },
  },
  read: (source) => source.number("band", SHARE),
  constraints(value, problem) {
    const { allocation } = problem;
    if (!allocation) return [];
    const [costs, capital] = [lotCosts(problem), capitalOf(problem)];
    const sides = (index: number, subject: string, sum: Sum, target: number): LinearConstraint[] => {
      const common = { kind: "linear", index, subject, isShare: true } as const;
      const miss = { ...sum, constant: sum.constant - target * capital };
      return [
        { ...common, sum: miss, side: "least", value: -value },
        { ...common, sum: miss, side: "most", value },
      ];
    };
    const classes = allocation.classes.flatMap(({ name, weight, positions }, index) => {
      const perLot = new Float64Array(costs.length);
      for (const i of positions) perLot[i] = costs[i];
      return sides(index, name, holdingsSum(problem, perLot), weight);
    });
    const unspent = holdingsSum(
      problem,
      costs.map((cost) => -cost),
      feeTerms(problem, -1),
    );
    const cash = { ...unspent, constant: unspent.constant + capital };
    return [...classes, ...sides(allocation.classes.length, "Cash", cash, cashTargetOf(allocation))];
  },
} as const satisfies PlainRule<number | undefined>;

export const maxDrift = {
  name: "max_drift",
  options: {
    max_drift: {
      label: "Highest drift",
      help: "How far the weights may be from the targets as a whole: the root of their summed squared misses, or with a covariance the tracking error.",
      kind: "number",
      unit: "share",
    },
  },
  read: (source) => source.number("max_drift", { least: 0 }),
  constraints: (value) => [{ kind: "drift", side: "most", value }],
} as const satisfies PlainRule<number | undefined>;

export const maxGains = {
  name: "max_gains",
  options: {
    max_gains: {
      label: "Most gains",
      help: "The most net gain that sales in taxable accounts may realise, in money.",
      kind: "number",
      unit: "money",
    },
  },
  read: (source) => source.number("max_gains"),
  constraints: (value) => [{ kind: "linear", side: "most", value, sum: totalOf(GAIN), isShare: false }],
} as const satisfies PlainRule<number | undefined>;

export const maxTax = {
  name: "max_tax",
  options: {
    max_tax: {
      label: "Most tax",
      help: "The most net tax that the sales may cause, in money.",
      kind: "number",
      unit: "money",
    },
  },
  read: (source) => source.number("max_tax"),
  constraints: (value) => [{ kind: "linear", side: "most", value, sum: totalOf(TAX), isShare: false }],
} as const satisfies PlainRule<number | undefined>;

export const washSales = {
  name: "wash_days",
  options: {
    wash_days: {
      label: "Wash-sale window",
      help: "A loss does not count if any account acquired that security within so many days, and is not taken while another account buys it. It is 30 with harvest, and otherwise 0, which is off.",
      kind: "number",
      unit: "count",
      advanced: true,
    },
  },
  isEssential: true,
  // The pairs follow from the tax lots, so whoever reads those sets them.
  read: () => undefined,
  constraints: (pairs, { names }) =>
    pairs.map(({ seller, buyer }, index) => ({
      kind: "linear",
      side: "most",
      index,
      subject: names[seller],
      value: 1,
      sum: { terms: [...totalOf(SELLS, [seller]).terms, ...totalOf(BUYS, [buyer]).terms], constant: 0 },
      isShare: false,
    })),
} as const satisfies PlainRule<Limits["washSales"]>;
