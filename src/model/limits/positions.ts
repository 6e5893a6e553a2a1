// Limits on the size and the number of positions.
import { COUNT, SHARE } from "../parameter";
import { NAME, totalOf } from "../sums";
import type { PortfolioRule, ReportCells, PlainRule } from "./rule";

const namesHeld = (cells: ReportCells) => ({ used: `COUNTIF(${cells.column("lots")},">=1")` });

export const maxLots = {
  name: "max_lots",
  options: {
    max_lots: {
      label: "Most lots of a security",
      help: 'The most lots to hold of each security, or "any" for no cap. Left out, the cap of 1 rises to held or min_lots where they are higher.',
      kind: "numberOrRange",
      unit: "count",
      choices: ["any"],
      default: 1,
    },
  },
  isEssential: true,
  read: (source) => source.lotBounds().maxLots,
  constraints: (values) => [{ kind: "security", side: "most", of: "lots", values }],
} as const satisfies PlainRule<Float64Array>;

export const minLots = {
  name: "min_lots",
  options: {
    min_lots: {
      label: "Fewest lots of a security",
      help: "The fewest lots to hold of each security.",
      kind: "numberOrRange",
      unit: "count",
      default: 0,
      advanced: true,
    },
  },
  read: (source) => source.lotBounds().minLots,
  constraints: (values) => [{ kind: "security", side: "least", of: "lots", values }],
  lifted: (values) => new Float64Array(values.length),
} as const satisfies PlainRule<Float64Array>;

export const maxWeight = {
  name: "max_weight",
  options: {
    max_weight: {
      label: "Largest position",
      help: "The greatest share of capital in one security, such as 0.2 for 20%.",
      kind: "numberOrRange",
      unit: "share",
    },
  },
  read: (source) => source.perSecurity("max_weight", SHARE),
  constraints: (values) => [{ kind: "security", side: "most", of: "weight", values }],
} as const satisfies PlainRule<Float64Array | undefined>;

export const minWeight = {
  name: "min_weight",
  options: {
    min_weight: {
      label: "Smallest position",
      help: "The least share of capital in a security that is held at all.",
      kind: "numberOrRange",
      unit: "share",
      advanced: true,
    },
  },
  read: (source) => source.perSecurity("min_weight", SHARE),
  constraints: (values) => [{ kind: "security", side: "least", of: "weight", values }],
} as const satisfies PlainRule<Float64Array | undefined>;

export const maxNames = {
  name: "max_names",
  options: {
    max_names: {
      label: "Most securities",
      help: "The most different securities to hold.",
      kind: "number",
      unit: "count",
    },
  },
  atZero: "nothing can be held",
  read: (source) => source.number("max_names", COUNT),
  constraints: (value) => [{ kind: "linear", side: "most", value, sum: totalOf(NAME), isShare: false }],
  formulas: namesHeld,
} as const satisfies PortfolioRule<number | undefined>;

export const minNames = {
  name: "min_names",
  options: {
    min_names: {
      label: "Fewest securities",
      help: "The fewest different securities to hold. One lot counts, so add min_weight to keep positions from being tiny.",
      kind: "number",
      unit: "count",
      advanced: true,
    },
  },
  read: (source) => source.number("min_names", COUNT),
  constraints: (value) => [
    { kind: "linear", side: "least", value, sum: totalOf(NAME), isShare: false, isRedundant: value === 0 },
  ],
  formulas: namesHeld,
} as const satisfies PortfolioRule<number | undefined>;
