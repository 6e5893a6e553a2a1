// A rebalance as a short document, for the report sheet and the terminal.

import type { LimitUse } from "../model/limits/check";

import { tabulate } from "./figures";
import { limitsSection } from "./portfolioOutline";
import { type Outline, type Section, withNotes } from "./outline";
import type { HouseholdRead, OrdersResult, Plan } from "./rebalance";
import {
  ACCOUNT_ORDER_COLUMNS,
  accountsTable,
  lotsSoldTable,
  planFigures,
  targetsTable,
  taxCaution,
} from "./rebalanceFigures";

/** A chart of more targets than this cannot be read. */
const MOST_CHARTED = 15;

const cautionOn = (household: HouseholdRead) => [taxCaution(household) ?? []].flat();

/** Columns that would hold only zeros, or repeat another, are left out. */
export function ordersSection({ household, plan: { orders, fees } }: OrdersResult): Section {
  if (orders.length === 0) return { title: "Orders", lead: "No order is needed." };
  const all = ACCOUNT_ORDER_COLUMNS;
  const hasShares = orders.some(({ shares }) => shares !== undefined);
  const columns = {
    ...all,
    account: household.accounts.length > 1 && all.account,
    lots: orders.some(({ lots, shares }) => lots !== shares) && all.lots,
    shares: hasShares && all.shares,
    price: hasShares && all.price,
    fee: fees > 0 && all.fee,
    gain: orders.some(({ gain }) => gain) && all.gain,
    tax: orders.some(({ tax }) => tax) && all.tax,
  };
  return { title: "Orders", table: tabulate(columns, orders) };
}

export const lotsSection = ({ household, plan }: OrdersResult): Section => ({
  title: "Tax lots to name to the broker",
  table: lotsSoldTable(plan, household.accounts.length > 1),
});

/** The limits that the user set: of a band its widest use, and of the accounts' cash nothing, as they have a table. */
export function planLimits({ limits }: Plan): Section {
  const widest = limits.filter(({ name }) => name === "band").sort((a, b) => Math.abs(b.used) - Math.abs(a.used));
  const asCap = (use: LimitUse): LimitUse => ({
    ...use,
    side: "most",
    used: Math.abs(use.used),
    value: Math.abs(use.value),
  });
  return limitsSection([
    ...widest.slice(0, 1).map(asCap),
    ...limits.filter(({ name }) => name !== "budget" && name !== "band"),
  ]);
}

/** Without the notes, but for a report's caution on tax. A table with no rows is left out. */
export function rebalanceSections(result: OrdersResult, view: "grid" | "report"): Section[] {
  const { household, plan } = result;
  const chart = { title: "Weights before and after", kind: "bars", series: 3 } as const;
  const sections: Section[] = [
    ordersSection(result),
    { title: "Summary", figures: planFigures(plan, view), notes: view === "report" ? cautionOn(household) : [] },
    lotsSection(result),
    {
      title: "Targets",
      chart: household.targets.length <= MOST_CHARTED ? chart : undefined,
      table: targetsTable(household, plan),
    },
    { title: "Accounts", table: accountsTable(household, plan) },
    planLimits(plan),
  ];
  return sections.filter(({ table }) => table?.rows.length !== 0);
}

export const proofWords = ({ status }: Plan): string =>
  status === "optimal"
    ? "Proven: no orders that come as close to the targets cost less."
    : "These orders keep every limit, but are not proven the cheapest.";

export function rebalanceOutline(result: OrdersResult): Outline {
  const sections = rebalanceSections(result, "report");
  return withNotes({ name: "Rebalance", title: "Rebalancing", headline: proofWords(result.plan), sections }, [
    ...result.plan.notes,
    ...result.household.notes,
  ]);
}

/** What to hand to the broker. */
export function ordersOutline(result: OrdersResult): Outline {
  const { household, plan } = result;

  return {
    name: "Orders",
    title: "Orders to place",
    headline: proofWords(plan),
    sections: [
      { ...ordersSection(result), notes: cautionOn(household) },
      ...(plan.lotsSold.length > 0 ? [lotsSection(result)] : []),
    ],
  };
}
