// The task of meeting needs at the least cost: PORT.MINCOST.
import type { NeedsResult } from "../../results/needs";
import { onDemand } from "../controls/onDemand";
import type { OwnCall, Task } from "../task";

const views = () => import(/* webpackChunkName: "needs" */ "./Result");

const call: OwnCall<NeedsResult> = {
  fn: "MINCOST",
  judgesLots: true,
  summary: async (solved) => (await views()).summaryOf(solved),
  plan: async (workbook, request) => (await views()).planReport(workbook, request),
};

export const NEEDS: Task = {
  title: "Meet needs",
  find: async (blocks) => (await import(/* webpackChunkName: "lists" */ "../projects/find")).findNeeds(blocks),
  call,
  form: () => ({
    data: ["names", "prices", "volumes", "supplies"],
    main: ["needs", "fee_fixed", "carry"],
    more: {
      Limits: ["max_lots", "min_lots", "max_names", "min_names", "min_trade", "groups", "name_limits"],
      Rules: ["requires", "excludes", "uses", "capacities"],
      Fees: ["fee_rate", "fee_min"],
      "What is held": ["held", "held_shares", "trades", "max_trades"],
      "The search": ["gap", "effort"],
    },
    hidden: ["skip"],
  }),
  words: {
    names: { help: "The name of each item." },
    prices: { help: "Of one unit. Without a lot size, that is one lot, such as a pack." },
    volumes: { help: "The units in one lot." },
    needs: { help: "How much is needed of each thing, or on each date." },
    fee_fixed: {
      label: "Charge for each order",
      help: "Paid once for each item that is bought, such as for delivery.",
    },
    carry: {
      label: "Carry over, with interest of",
      help: "For needs that are dates: 0% lets what is over serve later ones. Left empty, each need stands alone.",
      example: "not carried",
    },
    max_names: { label: "Most items", help: "How many different items may be bought." },
    min_names: { label: "Fewest items", help: "How many different items must be bought." },
    name_limits: { label: "Items in each group" },
    max_lots: { label: "Most lots of an item" },
    min_lots: { label: "Fewest lots of an item" },
  },
  Result: onDemand(async () => (await views()).NeedsView),
};
