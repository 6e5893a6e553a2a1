// The parts of a portfolio's reports that are plain values.
import { tidy } from "../model/decimals";
import { type ShownFigure, tabulate } from "./figures";
import type { Outline } from "./outline";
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
