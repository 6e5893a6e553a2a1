import { tidy } from "../model/decimals";
import type { ExportedPortfolio } from "./exported";
import { Flow } from "./flow";
import { countFormat, figureWidth, FORMATS, LOOK, PRICE_FORMAT, textWidth } from "./formats";
import { dateText, headline } from "./wording";
import { SIDES } from "../results/portfolioFigures";
import type { WrittenSheet } from "./writtenSheets";

const HEADERS = ["Name", "Side", "Lots", "Shares", "Price", "Value", "Fee"];

/** What becomes of the cash, line by line. */
function cashRows({ orders, problem, figures }: ExportedPortfolio): [string, number][] {
  const total = (side: keyof typeof SIDES) =>
    tidy(orders.reduce((sum, order) => sum + (order.side === side ? order.value : 0), 0));
  return [
    ["Cash before", problem.budget],
    ["Sales", total("sell")],
    ["Purchases", 0 - total("buy")],
    ["Fees", 0 - figures.fees],
  ];
}

/** The orders as plain values, sales first, to be handed to a broker. */
export function ordersSheet(portfolio: ExportedPortfolio, sheet: string, date: Date): WrittenSheet {
  const { orders, figures } = portfolio;
  const widths = [textWidth(orders.map(({ name }) => name)), 44, ...Array(5).fill(figureWidth(figures.capital))];
  const flow = new Flow(sheet, widths);
  flow.line("Orders", LOOK.title);
  flow.paragraph(headline(portfolio), LOOK.remark);
  flow.paragraph(
    `At the prices of the solve on ${dateText(date)}. This sheet does not follow the inputs.`,
    LOOK.remark,
  );
  const flag = flow.line("", LOOK.alarm);
  const shareFormat = countFormat(orders.map(({ shares }) => shares));
  flow.table({
    headers: HEADERS,
    rows: orders.map(({ name, side, lots, shares, price, value, fee }) => [
      name,
      SIDES[side],
      lots,
      shares,
      price,
      value,
      fee,
    ]),
    formats: [null, null, FORMATS.count, shareFormat, PRICE_FORMAT, FORMATS.money, FORMATS.money],
  });
  if (orders.length === 0) flow.line("Nothing needs to be bought or sold.");
  flow.row++;
  const formats = [null, null, null, null, null, FORMATS.money, null];
  const underValue = ([label, amount]: [string, number]) => [label, "", "", "", "", amount];
  for (const row of cashRows(portfolio)) flow.totals(underValue(row), formats, {});
  flow.totals(underValue(["Cash left", figures.cashLeft]), formats);
  return { pages: [flow.finish()], flag };
}
