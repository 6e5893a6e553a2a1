// The parts of a portfolio's reports that are plain values.
import { percent, tidy, tidyRatio } from "../model/decimals";
import type { LimitUse } from "../model/limits/check";
import { limitRule } from "../model/limits/table";
import { type ShownFigure, tabulate } from "./figures";
import { type Noise, noiseInWords, noiseOf } from "./noise";
import type { Outline, Section } from "./outline";
import type { Order, PortfolioResult } from "./portfolio";
import { ORDER_COLUMNS } from "./portfolioFigures";
import type { RangesResult } from "./whatIf";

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

export const NOISE_TITLE = "Forecasts against their noise";

const MOST_AGAINST_NOISE = 15;

/** Rounded down, so that it never shows more than was proven. */
function roomOf({ room, isUndecided }: Noise): number | string {
  const shown = Math.floor(100 * room) / 100;
  return room === Infinity ? "no limit" : isUndecided ? `${shown.toFixed(2)} or more` : shown;
}

/** Each holding's room beside the standard error of its forecast, the least first. None unless the errors are known. */
export function roomSections(ranges: RangesResult): Section[] {
  const { securities, futurePrices, tolerance } = ranges;
  const isOpen = ({ verdict }: Noise) => Number(verdict === "Undecided");
  const held = (noiseOf(ranges) ?? [])
    .flatMap((noise, index) => (noise.verdict ? { ...noise, index } : []))
    .sort((left, right) => isOpen(left) - isOpen(right) || left.room - right.room || 0);
  if (held.length === 0) return [];
  const table = tabulate<(typeof held)[number], string>(
    {
      name: { label: "Holding", unit: "text", value: ({ index }) => securities.names[index] },
      forecast: {
        label: "Future price",
        unit: "price",
        value: ({ index }) => Number(futurePrices[index].toPrecision(5)),
      },
      error: { label: "Standard error", unit: "price", value: ({ error }) => Number(error.toPrecision(3)) },
      room: { label: "Room", unit: "number", value: roomOf },
    },
    held.slice(0, MOST_AGAINST_NOISE),
  );
  const margin = tolerance > 0 ? ` by over ${percent(tolerance)} of the capital` : "";
  const notes = [
    `Room is how many standard errors a forecast may fall before other lots are better${margin}.`,
    ...(held.length > MOST_AGAINST_NOISE ? [`These are ${MOST_AGAINST_NOISE} of the ${held.length} holdings.`] : []),
  ];
  return [{ title: NOISE_TITLE, lead: noiseInWords(ranges), table, notes }];
}
