// The parts of a portfolio's reports that are plain values.
import { tidy, tidyRatio } from "../model/decimals";
import type { LimitUse } from "../model/limits/check";
import { limitRule } from "../model/limits/table";
import { type ShownFigure, tabulate } from "./figures";
import type { Outline, Section } from "./outline";
import type { Order, PortfolioResult } from "./portfolio";
import { ORDER_COLUMNS } from "./portfolioFigures";

export const NO_ORDERS = "Nothing needs to be bought or sold.";

const money = (label: string, value: number): ShownFigure => ({ name: label, label, unit: "money", value });

/** The orders, sales first, to be handed to a broker, and what becomes of the cash. */
export function ordersOutline({ orders, problem, figures }: PortfolioResult, headline: string): Outline {
  const total = (side: Order["side"]) =>
    tidy(orders.reduce((sum, order) => sum + (order.side === side ? order.value : 0), 0));
  const cash = [
    money("Cash before", problem.budget),
    money("Sales", total("sell")),
    money("Purchases", 0 - total("buy")),
    money("Fees", 0 - figures.fees),
    money("Cash left", figures.cashLeft),
  ];
  const lead = orders.length === 0 ? NO_ORDERS : undefined;
  const sections = [
    { title: "At the prices of the solve", lead, table: tabulate(ORDER_COLUMNS, orders) },
    { title: "Cash", figures: cash },
  ];
  return { name: "orders", title: "Orders", headline, sections };
}

/** What is used, what is allowed, and the room left, which is below 0 only for a broken limit. */
export function limitFigures({ side, used, value, holds }: LimitUse): number[] {
  const room = side === "most" ? value - used : used - value;
  return [
    tidyRatio(tidy(used)),
    tidy(value),
    holds && room < 0 ? 0 : tidy(room, 2 * (Math.abs(value) + Math.abs(used))),
  ];
}

/** `labels` are for limits whose own do not suit. A row of a block, such as a year, goes by its own name. */
export function limitsSection(limits: readonly LimitUse[], labels: Partial<Record<string, string>> = {}): Section {
  const optionOf = ({ name }: LimitUse) => limitRule(name).options[name];
  const titleOf = (use: LimitUse) => {
    const { name, subject, side } = use;
    const label = labels[name] ?? optionOf(use).label;
    if (subject === undefined) return label;
    const isBlock = optionOf(use).kind === "block";
    return !isBlock ? `${label} (${subject})` : limitRule(name).sideLabels ? `${subject}, at ${side}` : subject;
  };
  const shown = limits.filter((use) => optionOf(use).kind !== "choice" && Number.isFinite(use.value));
  const columns = ["Limit", "Used", "Allowed", "Room left"].map(
    (label, k) => ({ name: label, label, unit: k === 0 ? "text" : "number" }) as const,
  );
  const rows = shown.map((use) => [titleOf(use), ...limitFigures(use)]);
  return { title: "Limits", table: { columns, rows, rowUnits: shown.map((use) => optionOf(use).unit ?? "number") } };
}
