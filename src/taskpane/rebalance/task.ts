// The task of rebalancing accounts, from a broker's export to orders.
import { argumentsFor } from "../../document/sheetInputs";
import { areaOf, type SheetModel } from "../../document/sheetModel";

import { dateOfOrders } from "../../input/household/today";
import type { OrdersResult } from "../../results/rebalance";
import { onDemand } from "../controls/onDemand";
import type { Form, OwnCall, Task } from "../task";

const loadTables = () => import(/* webpackChunkName: "rebalance" */ "./tables");

const CALL: OwnCall<OrdersResult> = {
  fn: "REBALANCE",
  extra: dateOfOrders,
  async read(inputs, ask) {
    const args = argumentsFor(inputs, "REBALANCE", { ...dateOfOrders(inputs.model), output: "inputs" });
    const { household } = await ask("REBALANCE", args);
    return { notes: household.notes, table: household };
  },
  async summary({ result: { household, plan } }) {
    const { planFigures } = await import(/* webpackChunkName: "rebalance" */ "../../results/rebalanceFigures");
    const traded = plan.orders.map(({ account, name, side, value }): [string, number] => [
      household.accounts.length > 1 ? `${name} (${account})` : name,
      side === "buy" ? value : -value,
    ]);
    return { figures: planFigures(plan, "pane"), amounts: { label: "Bought or sold", byName: new Map(traded) } };
  },
  async plan(workbook, { inputs, result, place, fresh }) {
    const [{ planOutline }, { ordersOutline, rebalanceOutline }] = await Promise.all([
      import(/* webpackChunkName: "reports" */ "../../export/planExport"),
      import(/* webpackChunkName: "rebalance" */ "../../results/rebalanceOutline"),
    ]);
    return planOutline(workbook, {
      outline: (place === "orders" ? ordersOutline : rebalanceOutline)(result),
      inputs,
      fresh,
    });
  },
};

/** The list of accounts under Set up stands for `accounts` and `cash`, unless the accounts are in cells. */
const form = ({ inputs }: SheetModel): Form => ({
  data: ["positions"],
  main: [...(areaOf(inputs.accounts) ? ["accounts"] : []), "targets", "tax_long", "tax_short", "keep"],
  more: {
    "How close": ["band", "max_drift", "slack", "covariance", "history"],
    Tax: ["max_gains", "max_tax", "harvest", "wash_days", "lot_order", "as_of"],
    Orders: ["trades", "min_trade", "max_trades", "max_turnover"],
    Fees: ["fee_fixed", "fee_rate", "fee_min", "sale_cost"],
    Columns: ["names", "groups", "held_shares", "prices", "volumes", "fx_rate"],
  },
  hidden: ["cash", ...(areaOf(inputs.accounts) ? [] : ["accounts"])],
});

export const REBALANCE: Task = {
  title: "Rebalance accounts",
  find: async (blocks, isChosen) => (await loadTables()).findPositions(blocks, isChosen),
  add: async (model, block) => (await loadTables()).withTable(model, block),
  call: CALL,
  form,
  words: {
    targets: {
      help: "Type a weight beside each name, or pick a table of names and weights.",
      example: "Type them below",
    },
    tax_long: { help: "Your marginal rate. The tax shown is an estimate at this rate.", example: "e.g. 15%" },
    tax_short: { help: "For lots held a year or less.", example: "The same" },
    keep: { help: "These are neither sold nor bought, but count towards their targets." },
    band: { example: "e.g. 2%" },
    as_of: { help: "The day from which the age of each lot is counted.", example: "Today" },
    harvest: { help: "Counts a net loss as a saving of tax, so that losses are sought." },
    wash_days: { example: "30 when harvesting" },
    names: { label: "Symbol" },
    groups: { label: "Class" },
    held_shares: { label: "Quantity" },
    covariance: { help: "Of the targets. With it, the drift is the tracking error." },
    history: { help: "Past prices of the targets. With them, the drift is the tracking error." },
  },
  Setup: onDemand(async () => (await import(/* webpackChunkName: "rebalance" */ "./Setup")).Setup),
  Read: onDemand(async () => (await import(/* webpackChunkName: "rebalance" */ "./Setup")).RowsLeftOut),
  Result: onDemand(async () => (await import(/* webpackChunkName: "rebalance" */ "./Result")).Result),
  WhatIf: onDemand(async () => (await import(/* webpackChunkName: "tradeoff" */ "./Tradeoff")).WhatIf),
};
