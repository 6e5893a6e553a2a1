// The function that meets a list of needs at the least cost.
import type { Descriptions } from "../model/parameter";
import { family } from "./parameters";

const PARAMETERS = {
  supplies: {
    label: "Supplied by a lot",
    help: "What one lot supplies: a row for each item and a column for each need. A header row names the needs.",
    kind: "block",
  },
  carry: {
    label: "Interest on what is carried",
    help: "Makes the needs dates: what is over at one is carried to the next and grows by this rate. 0 carries it without interest.",
    kind: "number",
    unit: "share",
  },
} satisfies Descriptions;

/** Those that need no capital. */
const LIMITS = [
  ...(["max_lots", "min_lots", "max_names", "min_names", "requires", "excludes", "groups", "name_limits"] as const),
  ...(["uses", "capacities", "trades", "min_trade", "max_trades"] as const),
];

const MEASURES = ["held", "held_shares", "fee_rate", "fee_fixed", "fee_min", "fx_rate"] as const;

export const NEEDS = family(PARAMETERS, {
  MINCOST: {
    label: "Least cost for needs",
    help: "The whole lots that meet every need at the least cost plus fees, such as packs of materials or a ladder of bonds.",
    arguments: ["volumes", "prices", "supplies", "needs"],
    goal: "spend",
    options: ["carry", ...LIMITS, ...MEASURES, "names", "skip", "output", "gap", "effort"],
    own: {
      needs: { label: "Needs", help: "How much is needed of each column of supplies.", needs: [], advanced: false },
      max_lots: { default: "any" },
      held: { help: "The lots you own now, which may be kept or sold. The result is the lots you end with." },
    },
  },
});
