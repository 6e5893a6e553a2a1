// Limits that come as a block of cells, with a constraint for each group, exposure or resource.
import { lotCosts, products } from "../money";
import type { Exposure, Group, Problem, Resource } from "../problem";
import { holdingsSum } from "../sums";
import type { LinearConstraint, PortfolioRule } from "./rule";

function groupConstraints(
  { label, members, least, most }: Group,
  index: number,
  problem: Problem,
  costs: Float64Array,
) {
  const perLot = new Float64Array(costs.length);
  for (const i of members) perLot[i] = costs[i];
  const sum = holdingsSum(problem, perLot);
  const common = { kind: "linear", index, subject: label, sum, isShare: true, members } as const;
  const constraints: LinearConstraint[] = [];
  if (least > 0) constraints.push({ ...common, side: "least", value: least });
  if (most < Infinity) constraints.push({ ...common, side: "most", value: most, isRedundant: most >= 1 });
  return constraints;
}

export const groups = {
  name: "group_limits",
  options: {
    groups: {
      label: "Groups",
      help: "The group of each security, such as its sector, for group_limits or name_limits. It may have several columns, such as sector and country.",
      kind: "labels",
      advanced: true,
    },
    group_limits: {
      label: "Group limits",
      help: "A row for each limited group: its label and its greatest share of capital, or its label, least and greatest share. One share alone caps every group.",
      kind: "block",
      unit: "share",
      needs: ["groups"],
      advanced: true,
    },
  },
  sideLabels: { most: "cap", least: "floor" },
  read: (source) => source.groups("group_limits"),
  constraints(all, problem) {
    const costs = lotCosts(problem);
    return all.flatMap((group, index) => groupConstraints(group, index, problem, costs));
  },
  lifted: (all, isLifted) =>
    all.map((group, index) => ({
      ...group,
      least: isLifted("least", index) ? 0 : group.least,
      most: isLifted("most", index) ? Infinity : group.most,
    })),
  formulas(cells, limit) {
    const { isMember, allowed } = cells.group(limit);
    return { used: `SUMPRODUCT(${isMember},${cells.column("weight")})`, allowed };
  },
} as const satisfies PortfolioRule<readonly Group[] | undefined>;

function exposureConstraints({ label, values, least, most }: Exposure, index: number, problem: Problem) {
  const sum = holdingsSum(problem, products(lotCosts(problem), values));
  const common = { kind: "linear", index, subject: label, sum, isShare: true } as const;
  const constraints: LinearConstraint[] = [];
  if (least > -Infinity) constraints.push({ ...common, side: "least", value: least });
  if (most < Infinity) constraints.push({ ...common, side: "most", value: most });
  return constraints;
}

export const exposures = {
  name: "exposure_limits",
  options: {
    exposures: {
      label: "Exposures",
      help: "A header row, then a row for each security, with any figure that adds up by weight: a fund's share in a region, a yield, a score.",
      kind: "block",
      needs: ["exposure_limits"],
      advanced: true,
    },
    exposure_limits: {
      label: "Exposure limits",
      help: 'A row for each limited exposure: its header, then the least and the greatest sum of weight times exposure. "any" leaves a side open.',
      kind: "block",
      needs: ["exposures"],
      advanced: true,
    },
  },
  sideLabels: { most: "cap", least: "floor" },
  read: (source) => source.exposures(),
  constraints: (all, problem) => all.flatMap((exposure, index) => exposureConstraints(exposure, index, problem)),
  lifted: (all, isLifted) =>
    all.map((exposure, index) => ({
      ...exposure,
      least: isLifted("least", index) ? -Infinity : exposure.least,
      most: isLifted("most", index) ? Infinity : exposure.most,
    })),
  formulas(cells, limit) {
    const { values, allowed } = cells.exposure(limit);
    return { used: `SUMPRODUCT(${values},${cells.column("weight")})`, allowed };
  },
} as const satisfies PortfolioRule<readonly Exposure[] | undefined>;

export const resources = {
  name: "capacities",
  options: {
    uses: {
      label: "Resources used by a lot",
      help: "What one lot uses besides money, such as hours or space: a row for each security and a column for each resource. It goes with capacities or needs.",
      kind: "block",
      advanced: true,
    },
    capacities: {
      label: "Resources available",
      help: "How much there is of each resource.",
      kind: "block",
      needs: ["uses"],
      advanced: true,
    },
  },
  read: (source) => source.resources(),
  constraints: (all, problem) =>
    all.map(({ name, perLot, capacity }, index) => ({
      kind: "linear",
      side: "most",
      index,
      subject: name,
      value: capacity,
      sum: holdingsSum(problem, perLot),
      isShare: false,
    })),
  lifted: (all, isLifted) => all.filter((_, index) => !isLifted("most", index)),
  formulas(cells, limit) {
    const { perLot, capacity } = cells.resource(limit);
    return { used: `SUMPRODUCT(${cells.column("lots")},${perLot})`, allowed: capacity };
  },
} as const satisfies PortfolioRule<readonly Resource[] | undefined>;
