// Recognises a table of items with what each supplies, and a row of needs, and finds the inputs of PORT.MINCOST in it.
import { cellText } from "../cells/cell";
import { type Grid, widthOf } from "../cells/grid";
import { placeOfFigure } from "../headers/figures";
import { matchHeader } from "../headers/roles";
import { saysTotal } from "../headers/rowLabels";
import { anyWord, BRACKETS, vocabulary } from "../headers/vocabulary";
import { holdsNumber } from "../ranges/block";
import { isHeading } from "../ranges/line";
import { openingRows } from "./columns";
import { ruleKind } from "./projects";

const saysNeeds = vocabulary({
  needs:
    "need, needs, needed, cash needed, amount needed, required, amount required, requirement, requirements, demand, " +
    "at least, liability, liabilities, payments due, bedarf, besoin, besoins, потребность",
});

const ownKind = vocabulary({
  fee_fixed: "delivery, delivery charge, shipping, freight, order charge, charge per order, order cost, setup cost",
  max_lots: "available, lots available, packs available, max packs, at most",
  min_lots: "min packs",
});

const ROLES = ["volumes", "min_lots", "max_lots", "fee_rate", "fee_fixed", "fee_min", "min_trade", "held", "fx_rate"];
const COST = anyWord("price|cost");
const OF_BONDS = anyWord("coupon|maturity|matures|kupon|fälligkeit|купон");

/** A rectangle of the grid. */
interface Place {
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

export interface NeedsLayout {
  /** From the header to the needs or the last item. */
  readonly table: Place;
  readonly headers: readonly string[];
  /** By argument or option. */
  readonly inputs: Readonly<Record<"prices" | "supplies" | "needs", Place> & Partial<Record<string, Place>>>;
  readonly items: number;
  /** Cash keeps, so what is over on one date serves the next. That cannot be assumed of goods or hours. */
  readonly listsBonds: boolean;
}

function inputOf(header: string): string | undefined {
  const { role = "", rank = 0 } = matchHeader(header) ?? {};
  const rule = ruleKind(header)?.kind;
  // "Volume" may be the lot size of a security, but hardly of a material.
  const isSure = ROLES.includes(role) && (role !== "volumes" || rank === 0);
  return isSure ? role : (ownKind(header)?.kind ?? (rule === "mandatory" ? undefined : rule));
}

function priceColumn(headers: readonly string[]): number {
  const places = [
    headers.findIndex((header) => matchHeader(header)?.role === "prices"),
    placeOfFigure(headers, "cost"),
    headers.findIndex((header) => COST.test(header) && !inputOf(header)),
  ];
  return places.find((place) => place >= 0) ?? -1;
}

function layoutBelow(grid: Grid, headerRow: number, needsRow: number): NeedsLayout | undefined {
  const headers = Array.from({ length: widthOf(grid) }, (_, k) => cellText(grid[headerRow][k]));
  const price = priceColumn(headers);
  const needed = headers.flatMap((header, k) => (header && holdsNumber(grid[needsRow][k]) ? k : []));
  if (price < 0 || needed.length === 0) return undefined;
  // A year without a need may still bring a coupon.
  let [first, last] = [needed[0], needed[needed.length - 1]];
  while (holdsNumber(grid[headerRow][first - 1])) first--;
  while (holdsNumber(grid[headerRow][last + 1])) last++;
  if (first <= price && price <= last) return undefined;

  const top = headerRow + 1;
  const isItem = (cells: Grid[number]) => holdsNumber(cells[price]) && !cells.some(saysTotal);
  const priced = (end: number) => grid.slice(top, end).flatMap((cells, i) => (isItem(cells) ? i : []));
  const items = priced(needsRow).length > 0 ? priced(needsRow) : priced(grid.length);
  if (items.length === 0) return undefined;
  const rows = items[items.length - 1] + 1;
  const beside = headers.map((header, k) => (k === price || (first <= k && k <= last) ? undefined : header));
  const names = beside.findIndex((header, k) => header !== undefined && isHeading(grid[top + items[0]][k]));
  const places = [
    ...beside.map((header, k) => [header && inputOf(header), k] as const).reverse(),
    ["names", names] as const,
  ];
  const column = (k: number) => ({ row: top, column: k, rows, columns: 1 });
  const across = { column: first, columns: last - first + 1 };
  return {
    table: { row: headerRow, column: 0, rows: Math.max(top + rows, needsRow + 1) - headerRow, columns: headers.length },
    headers,
    inputs: {
      ...Object.fromEntries(places.flatMap(([name, k]) => (name && k >= 0 ? [[name, column(k)]] : []))),
      prices: column(price),
      supplies: { ...across, row: headerRow, rows: rows + 1 },
      needs: { ...across, row: needsRow, rows: 1 },
    },
    items: items.length,
    listsBonds: headers.some((header) => OF_BONDS.test(header)),
  };
}

export function needsLayout(grid: Grid): NeedsLayout | undefined {
  const labelOf = (cells: Grid[number]) => cellText(cells.find(isHeading)).replace(BRACKETS, " ");
  const needsRow = grid.findIndex((cells) => saysNeeds(labelOf(cells)) && cells.some(holdsNumber));
  for (const row of openingRows(grid, 0)) {
    const layout = row < needsRow && layoutBelow(grid, row, needsRow);
    if (layout) return layout;
  }
  return undefined;
}
