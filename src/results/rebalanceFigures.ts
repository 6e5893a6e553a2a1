// The figures and tables of a rebalance, for cells, the pane, the terminal and the report.
import { percent } from "../model/decimals";
import type { Message } from "../model/message";
import { type Column, figuresIn, type FigureTable, tabulate, type View } from "./figures";
import { ORDER_COLUMNS, STATUS_LABELS } from "./portfolioFigures";
import type { AccountOrder, HouseholdRead, OrdersResult, Plan } from "./rebalance";

const FIGURES = {
  status: { label: "Status", pane: false, report: false, unit: "text", value: ({ status }) => STATUS_LABELS[status] },
  drift: { label: "Drift", unit: "share", value: ({ drift }) => drift },
  tradingCost: { label: "Trading cost", unit: "money", value: ({ tradingCost }) => tradingCost },
  tax: { label: "Tax", pane: "Estimated tax", report: "Estimated tax", unit: "money", value: ({ tax }) => tax },
  gains: {
    label: "Gains",
    pane: "Gains realised",
    report: "Gains realised",
    unit: "money",
    value: ({ gains }) => gains,
  },
  fees: { label: "Fees", unit: "money", value: ({ fees }) => fees },
  traded: { label: "Traded", unit: "money", value: ({ traded }) => traded },
  cashLeft: { label: "Cash left", unit: "money", value: ({ cashLeft }) => cashLeft },
  bound: { label: "Bound", pane: false, report: false, unit: "money", value: ({ bound }) => bound },
} satisfies FigureTable<Plan>;

export const planFigures = (plan: Plan, view: View) => figuresIn<Plan, keyof typeof FIGURES>(FIGURES, plan, view);

export const ACCOUNT_ORDER_COLUMNS = {
  account: { label: "Account", unit: "text", value: ({ account }) => account },
  ...ORDER_COLUMNS,
  gain: { label: "Gain", unit: "money", value: ({ gain }) => gain },
  tax: { label: "Tax", unit: "money", value: ({ tax }) => tax },
} satisfies Record<string, Column<AccountOrder>>;

const TERMS = { long: "Long", short: "Short" };

export const lotsSoldTable = ({ lotsSold }: Plan, withAccounts = true) =>
  tabulate(
    {
      account: withAccounts && { label: "Account", unit: "text", value: ({ account }) => account },
      name: { label: "Name", unit: "text", value: ({ name }) => name },
      acquired: { label: "Acquired", unit: "date", value: ({ acquired }) => acquired },
      shares: { label: "Shares", unit: "count", value: ({ shares }) => shares },
      cost: { label: "Cost", unit: "price", value: ({ cost }) => cost },
      gain: { label: "Gain", unit: "money", value: ({ gain }) => gain },
      term: { label: "Term", unit: "text", value: ({ term }) => term && TERMS[term] },
    },
    lotsSold,
  );

/** Without a plan, the weights as they are. */
export const targetsTable = ({ targets }: HouseholdRead, plan?: Plan) =>
  tabulate(
    {
      name: { label: "Name", unit: "text", value: ({ name }) => name },
      target: { label: "Target", unit: "share", value: ({ target }) => target },
      before: { label: "Before", unit: "share", value: ({ before }) => before },
      after: plan && { label: "After", unit: "share", value: ({ after }) => after },
    },
    targets.map((target, k) => ({ ...target, after: plan?.weights[k] })),
  );

export const accountsTable = ({ accounts }: HouseholdRead, plan?: Plan) =>
  tabulate(
    {
      name: { label: "Account", unit: "text", value: ({ name }) => name },
      taxable: { label: "Taxable", unit: "text", value: ({ isTaxable }) => (isTaxable ? "yes" : "no") },
      value: { label: "Value", unit: "money", value: ({ value }) => value },
      cash: { label: "Cash", unit: "money", value: ({ cash }) => cash },
      added: { label: "Add cash", unit: "money", value: ({ added }) => added },
      left: plan && { label: "Cash left", unit: "money", value: ({ left }) => left },
    },
    accounts.map((account, k) => ({ ...account, left: plan?.cash[k] })),
  );

export const positionsTable = ({ positions }: HouseholdRead) =>
  tabulate(
    {
      account: { label: "Account", unit: "text", value: ({ account }) => account },
      name: { label: "Name", unit: "text", value: ({ name }) => name },
      shares: { label: "Shares", unit: "count", value: ({ shares }) => shares },
      price: { label: "Price", unit: "price", value: ({ price }) => price },
      value: { label: "Value", unit: "money", value: ({ value }) => value },
      taxLots: { label: "Tax lots", unit: "count", value: ({ taxLots }) => taxLots },
      target: { label: "Target", unit: "text", value: ({ target }) => target },
      kept: { label: "Kept", unit: "text", value: ({ isKept }) => (isKept ? "yes" : undefined) },
    },
    positions,
  );

export const tradeoffTable = (plans: readonly Plan[]) =>
  tabulate(
    {
      drift: FIGURES.drift,
      tax: FIGURES.tax,
      tradingCost: FIGURES.tradingCost,
      status: plans.some(({ status }) => status !== "optimal") && FIGURES.status,
    },
    plans,
  );

/** What the figure "Tax" is and is not. Undefined where no rate is given. */
export function taxCaution({ rates }: HouseholdRead): string | undefined {
  if (!rates) return undefined;
  const { long, short } = rates;
  const which = long === short ? `rate of ${percent(long)}` : `rates of ${percent(long)} and ${percent(short)}`;
  return `The tax is an estimate at your marginal ${which}, and is not taken from the accounts.`;
}

/** With the caution on tax first. */
export function allNotes({ household, plan }: OrdersResult): Message[] {
  const caution = taxCaution(household);
  return [...(caution ? [caution] : []), ...plan.notes, ...household.notes];
}
