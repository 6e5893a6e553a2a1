// Rules on which items are held together, and floors on what they supply.
import type { Group, Need, Pair, Problem } from "../problem";
import { holdingsSum, NAME, totalOf } from "../sums";
import { groups } from "./blocks";
import type { LinearConstraint, PlainRule } from "./rule";

/** A cap on the weighted count of a pair's two names. */
function pairConstraints(pairs: readonly Pair[], { names }: Problem, word: string, weight: number[], value: number) {
  return pairs.map(({ item, other }, index): LinearConstraint => ({
    kind: "linear",
    side: "most",
    index,
    subject: `${names[item]} ${word} ${names[other]}`,
    value,
    sum: { terms: [{ amount: NAME, weight, positions: [item, other] }], constant: 0 },
    isShare: false,
  }));
}

export const requires = {
  name: "requires",
  options: {
    requires: {
      label: "Requires",
      help: "For each item, the names that must all be held if it is, with commas between them.",
      kind: "labels",
      advanced: true,
    },
  },
  isYesOrNo: true,
  read: (source) => source.pairs("requires"),
  constraints: (pairs, problem) => pairConstraints(pairs, problem, "needs", [1, -1], 0),
  lifted: (pairs, isLifted) => pairs.filter((_, index) => !isLifted("most", index)),
} as const satisfies PlainRule<readonly Pair[] | undefined>;

export const excludes = {
  name: "excludes",
  options: {
    excludes: {
      label: "Excludes",
      help: "For each item, the names that may not be held with it, with commas between them.",
      kind: "labels",
      advanced: true,
    },
  },
  isYesOrNo: true,
  read(source) {
    const seen = new Set<string>();
    // Either item may name the other, and often both do.
    return source.pairs("excludes")?.filter(({ item, other }) => {
      seen.add(`${item} ${other}`);
      return !seen.has(`${other} ${item}`);
    });
  },
  constraints: (pairs, problem) => pairConstraints(pairs, problem, "or", [1, 1], 1),
  lifted: requires.lifted,
} as const satisfies PlainRule<readonly Pair[] | undefined>;

function nameConstraints({ label, members, least, most }: Group, index: number): LinearConstraint[] {
  const common = { kind: "linear", index, subject: label, sum: totalOf(NAME, members), isShare: false } as const;
  const constraints: LinearConstraint[] = [];
  if (least > 0) constraints.push({ ...common, side: "least", value: least });
  if (most < Infinity) constraints.push({ ...common, side: "most", value: most, isRedundant: most >= members.length });
  return constraints;
}

export const nameLimits = {
  name: "name_limits",
  options: {
    name_limits: {
      label: "Names in each group",
      help: "A row for each limited group: its label, then the fewest and the most names to hold in it. One number alone caps every group.",
      kind: "block",
      unit: "count",
      needs: ["groups"],
      advanced: true,
    },
  },
  sideLabels: groups.sideLabels,
  read: (source) => source.groups("name_limits"),
  constraints: (all) => all.flatMap(nameConstraints),
  lifted: groups.lifted,
} as const satisfies PlainRule<readonly Group[] | undefined>;

/** With `carry`, the sum is what a date has at hand: its own supply, and what the dates before it left over. */
function needConstraints(all: readonly Need[], problem: Problem): LinearConstraint[] {
  const growth = problem.carry === undefined ? 0 : 1 + problem.carry;
  let supplied: Float64Array = new Float64Array(problem.prices.length);
  let paidOut = 0;
  return all.flatMap(({ name, perLot, amount, isWaived }, index) => {
    supplied = supplied.map((before, i) => growth * before + perLot[i]);
    const held = holdingsSum(problem, supplied);
    const sum = { ...held, constant: held.constant - growth * paidOut };
    paidOut = growth * paidOut + amount;
    return isWaived ? [] : { kind: "linear", side: "least", index, subject: name, value: amount, sum, isShare: false };
  });
}

export const needs = {
  name: "needs",
  options: {
    needs: {
      label: "Least of each resource",
      help: 'The least that the lots must come to in each column of uses. "any" leaves one open.',
      kind: "block",
      needs: ["uses"],
      advanced: true,
    },
  },
  read: (source) => source.needs(),
  constraints: needConstraints,
  lifted: (all, isLifted) => all.map((need, index) => (isLifted("least", index) ? { ...need, isWaived: true } : need)),
} as const satisfies PlainRule<readonly Need[] | undefined>;
