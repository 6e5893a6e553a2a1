// The orders on the report. Unlike those on the sheet of orders, they follow the input cells.
import { cellWithin, referenceTo } from "../../workbook/geometry";
import type { Flow } from "../flow";
import { countFormat, FORMATS, PRICE_FORMAT } from "../formats";
import { SIDES } from "../../results/portfolioFigures";
import { computed } from "./columns";
import type { Draft } from "./workings";

const HEADERS = ["Name", "Side", "Lots", "Shares", "Price", "Value", "Fee"];
const [SIDE, VALUE, FEE] = ["Side", "Value", "Fee"].map((header) => HEADERS.indexOf(header));

export function putOrders(flow: Flow, { portfolio, securities }: Draft): void {
  const { orders } = portfolio;
  flow.heading("Orders");
  if (orders.length === 0) return void flow.line("Nothing needs to be bought or sold.");
  const hasFees = securities.has("fee");
  const rows = orders.map(({ index, name, side, lots, shares }) => {
    const trade = securities.remote("trade", index);
    return [
      name,
      computed(`IF(${trade}>0,"${SIDES.buy}",IF(${trade}<0,"${SIDES.sell}",""))`, SIDES[side]),
      computed(`ABS(${trade})`, lots),
      computed(`ABS(${trade})*${securities.remote("size", index)}`, shares),
      ...["price", "order value", ...(hasFees ? ["fee"] : [])].map((key) => securities.shown(key, index)),
    ];
  });
  const shareFormat = countFormat(orders.map(({ shares }) => shares));
  const all = [null, FORMATS.plain, FORMATS.count, shareFormat, PRICE_FORMAT, FORMATS.money, FORMATS.money];
  const formats = all.slice(0, rows[0].length);
  const table = flow.table({ headers: HEADERS.slice(0, formats.length), rows, formats });
  flow.page.style({ ...cellWithin(table, 0, SIDE), rows: table.rows }, { align: "center" });
  const column = (k: number) => referenceTo({ ...cellWithin(table, 1, k), rows: rows.length }, table.sheet);
  for (const [side, label] of [
    ["sell", "Sales"],
    ["buy", "Purchases"],
  ] as const) {
    const own = orders.filter((order) => order.side === side);
    const total = (k: number, field: "value" | "fee") =>
      computed(
        `SUMIF(${column(SIDE)},"${SIDES[side]}",${column(k)})`,
        own.reduce((sum, order) => sum + order[field], 0),
      );
    if (own.length > 0) flow.totals([label, "", "", "", "", total(VALUE, "value"), total(FEE, "fee")], formats);
  }
}
