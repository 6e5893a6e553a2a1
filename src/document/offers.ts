// Inputs that stand labelled near a table. A label is only a hint, so they are offered and never taken unasked.
import { formatReference, SHEET_COLUMNS, SHEET_ROWS } from "../input/cells/address";
import { cellText } from "../input/cells/cell";
import type { Cell, Grid } from "../input/cells/grid";
import { parseNumber } from "../input/cells/values";
import { roleOfHeader } from "../input/headers/roles";
import { cellWithin, contains, isEmpty, overlaps } from "../workbook/geometry";
import type { Area, Workbook } from "../workbook/workbook";

export interface Offer {
  readonly input: string;
  readonly area: Area;
  /** The text that points to a cell or a column, or what a table is and where. */
  readonly label: string;
  /** Of a single cell. */
  readonly value?: number;
}

const ROWS_AROUND = 20;
const COLUMNS_AROUND = 10;

const BUDGET_LABEL = new RegExp(
  "^((my|total|available|free|new|investment) )?(budget|capital|cash|money|amount to invest|to invest|funds)" +
    "( (to invest|available|on hand|balance|(and )?cash (investments|equivalents)))?$|" +
    "^(бюджет|капитал|деньги|(свободные|денежные) средства|kapital|barbestand|presupuesto|efectivo|liquidités|予算|预算)$",
);
const CAP_LABEL = /^(max|cap|limit|at most|upper|макс|лимит|höchst|obergrenze|上限)/;

/** "Budget (USD):" and "Budget, €" are "budget". */
const bareLabel = (cell: Cell) =>
  cellText(cell)
    .toLowerCase()
    .replace(/[(,:].*/, "")
    .replace(/[^\p{L}]+/gu, " ")
    .trim();

/** The cells around the top of a table and around its foot. */
function stripsAround(table: Area): Area[] {
  const column = Math.max(0, table.column - COLUMNS_AROUND);
  const columns = Math.min(SHEET_COLUMNS, table.column + table.columns + COLUMNS_AROUND) - column;
  const strip = (from: number, to: number) => {
    const row = Math.max(0, from - ROWS_AROUND);
    return { sheet: table.sheet, row, rows: Math.min(SHEET_ROWS, to + ROWS_AROUND) - row, column, columns };
  };
  const end = table.row + table.rows;
  return table.rows <= 2 * ROWS_AROUND ? [strip(table.row, end)] : [strip(table.row, table.row), strip(end, end)];
}

interface Label {
  readonly text: string;
  readonly cell: Area;
  /** The value of the cell that lies this far from the label. */
  at(down: number, across: number): Cell;
}

function labelsIn(strip: Area, grid: Grid): Label[] {
  return grid.flatMap((cells, row) =>
    cells.flatMap((text, column) => {
      const at = (down: number, across: number) => grid[row + down]?.[column + across];
      return typeof text === "string" && text ? { text: text.trim(), cell: cellWithin(strip, row, column), at } : [];
    }),
  );
}

/** Where the amount that belongs to a label may stand, as steps down and across, the likeliest first. */
function placesOfAmount({ cell, at }: Label, table: Area): number[][] {
  const isUnderHeader = cell.row > table.row && contains(table, { ...cell, row: table.row });
  if (!isUnderHeader)
    return contains(table, cell)
      ? []
      : [
          [0, isEmpty(at(0, 1)) ? 2 : 1],
          [1, 0],
        ];
  // A broker's cash row may also have a price of 1 and a weight, so its amount is its largest number.
  const amountAt = ([down, across]: number[]) => parseNumber(at(down, across)) ?? 0;
  const rest = Array.from({ length: table.column + table.columns - cell.column - 1 }, (_, i) => [0, i + 1]);
  return rest.sort((left, right) => amountAt(right) - amountAt(left));
}

function budgetOffer(label: Label, table: Area): Offer[] {
  if (!BUDGET_LABEL.test(bareLabel(label.text))) return [];
  return placesOfAmount(label, table)
    .flatMap(([down, across]) => {
      const value = parseNumber(label.at(down, across)) ?? 0;
      return value > 0 ? { input: "budget", area: cellWithin(label.cell, down, across), label: label.text, value } : [];
    })
    .slice(0, 1);
}

/** A small table headed Sector and Max, or Sector, Min and Max. */
async function groupLimitsOffer(workbook: Workbook, labels: readonly Label[], table: Area): Promise<Offer[]> {
  const widthOf = ({ at }: Label) => [2, 3].find((width) => CAP_LABEL.test(bareLabel(at(0, width - 1))));
  const corner = labels.find(
    (label) => roleOfHeader(label.text) === "groups" && widthOf(label) && !overlaps(label.cell, table),
  );
  if (!corner) return [];
  const block = await workbook.regionAround(corner.cell);
  const area = { ...corner.cell, rows: block.row + block.rows - corner.cell.row, columns: widthOf(corner) ?? 2 };
  return area.rows > 1
    ? [
        {
          input: "group_limits",
          area,
          label: `“${corner.text}” table at ${formatReference({ ...area, sheet: undefined })}`,
        },
      ]
    : [];
}

/** Those that are `known` from the table itself, and what else stands around it. */
export async function offersAround(workbook: Workbook, table: Area, known: readonly Offer[] = []): Promise<Offer[]> {
  const strips = await Promise.all(stripsAround(table).map(async (area) => labelsIn(area, await workbook.read(area))));
  const labels = strips.flat();
  const isKnown = ({ area }: Offer) => known.some((offer) => offer.input === "budget" && offer.area.row === area.row);
  const budgets = labels.flatMap((label) => budgetOffer(label, table)).filter((offer) => !isKnown(offer));
  const caps = await groupLimitsOffer(workbook, labels, table);
  const isNew = ({ area }: Offer) => !known.some((offer) => overlaps(offer.area, area));
  return [...known, ...budgets.slice(0, 2), ...caps.filter(isNew)];
}
