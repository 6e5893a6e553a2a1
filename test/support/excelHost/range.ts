import { formatReference, SHEET_COLUMNS, SHEET_ROWS } from "../../../src/input/cells/address";
import { blockAround, isUnbounded, overlap } from "../../../src/workbook/areas";
import { keyOf, mapArea, refusal } from "./book";

const VALUE_TYPES = { string: "String", number: "Double", boolean: "Boolean", object: "Error" };

/** What Excel tells listeners of an edit. */
export const editOf = (sheet, area) => ({
  worksheetId: sheet.id,
  changeType: "RangeEdited",
  address: formatReference({ ...area, sheet: undefined }),
});

function checkUnprotected(sheet) {
  if (sheet.protected) throw refusal("AccessDenied", "You cannot perform the requested operation.");
}

/** A grid of the range's own shape, or of one cell for all. */
function entryAt(grid, area, row, column) {
  if (grid.length === 1 && grid[0].length === 1) return grid[0][0];
  if (grid.length !== area.rows || grid[row].length !== area.columns) {
    throw refusal("InvalidArgument", "The input array does not match the size of the range.");
  }
  return grid[row][column];
}

/** An object whose properties, when set, are recorded as the area's format under the given names. */
function formatObject(type, sheet, area, properties, members = {}) {
  const object = { type, ...members };
  for (const [property, name] of Object.entries(properties)) {
    Object.defineProperty(object, property, {
      set(value) {
        checkUnprotected(sheet);
        sheet.formats.push({ area, change: { [name]: value } });
      },
    });
  }
  return object;
}

function rangeFormat(sheet, area) {
  const lastRow = { ...area, row: area.row + area.rows - 1, rows: 1 };
  const border = (edge) =>
    formatObject("RangeBorder", sheet, lastRow, { Style: `${edge}Style`, Color: `${edge}Color` });
  const members = {
    Font: formatObject("RangeFont", sheet, area, { Bold: "bold", Italic: "italic", Size: "fontSize", Color: "color" }),
    Fill: formatObject("RangeFill", sheet, area, { Color: "fill" }),
    Borders: { type: "RangeBorderCollection", GetItem: border },
  };
  const properties = {
    HorizontalAlignment: "align",
    ColumnWidth: "columnWidth",
    RowHeight: "rowHeight",
    WrapText: "wrap",
  };
  return formatObject("RangeFormat", sheet, area, properties, members);
}

export function tableObject(host, table) {
  const { sheet, area } = table;
  const column = (header) => {
    const headers = mapArea({ ...area, rows: 1 }, (row, at) => String(sheet.value(row, at)).toLowerCase())[0];
    const index = headers.indexOf(header.toLowerCase());
    const body = { row: area.row + 1, rows: area.rows - 1, column: area.column + index, columns: 1 };
    if (index < 0) throw refusal("ItemNotFound");
    return { type: "TableColumn", Name: header, GetDataBodyRange: () => rangeObject(host, sheet, body) };
  };
  return {
    type: "Table",
    Id: table.name,
    Name: table.name,
    GetRange: () => rangeObject(host, sheet, area),
    Columns: { type: "TableColumnCollection", GetItem: column },
  };
}

export function rangeObject(host, sheet, area) {
  const { book } = host;
  if (area.row + area.rows > SHEET_ROWS || area.column + area.columns > SHEET_COLUMNS) throw refusal("InvalidArgument");
  const grid = (pick) => (isUnbounded(area) ? null : mapArea(area, pick));
  const plain = (row, column) => sheet.value(row, column)?.code ?? sheet.value(row, column) ?? "";
  const hiddenRows = () => [...sheet.filteredRows].filter((row) => row >= area.row && row < area.row + area.rows);
  const named = (other) => ({ ...other, sheet: sheet.name });

  return {
    type: "Range",
    area,
    get Address() {
      return formatReference(named(area));
    },
    get Values() {
      host.areasRead.push(named(area));
      return grid(plain);
    },
    get Text() {
      return grid((row, column) => sheet.value(row, column)?.text ?? String(plain(row, column)));
    },
    get ValueTypes() {
      return grid((row, column) => {
        const value = sheet.value(row, column);
        return value === null ? "Empty" : VALUE_TYPES[typeof value];
      });
    },
    get Formulas() {
      const entered = (row, column) => (sheet.cells.has(keyOf(row, column)) ? plain(row, column) : "");
      return grid((row, column) => sheet.formula(row, column) ?? entered(row, column));
    },
    set Formulas(entries) {
      checkUnprotected(sheet);
      // Across filtered rows Excel skips the hidden ones and repeats the first row of the block.
      const misplaced = area.rows > 1 && hiddenRows().length > 0;
      mapArea(area, (row, column) => {
        if (misplaced && sheet.filteredRows.has(row)) return;
        sheet.enter(row, column, entryAt(entries, area, misplaced ? 0 : row - area.row, column - area.column));
      });
      host.changed("Changed", editOf(sheet, area));
    },
    get NumberFormat() {
      return grid((row, column) => sheet.format(row, column).numberFormat ?? "General");
    },
    set NumberFormat([[numberFormat]]) {
      checkUnprotected(sheet);
      sheet.formats.push({ area, change: { numberFormat } });
    },
    get RowHidden() {
      const hidden = hiddenRows().length;
      return hidden === 0 ? false : hidden === area.rows || null;
    },
    GetRowProperties: () =>
      mapArea({ ...area, columns: 1 }, (row) => ({ rowHidden: sheet.filteredRows.has(row) })).flat(),
    get Format() {
      return rangeFormat(sheet, area);
    },
    Clear(what) {
      checkUnprotected(sheet);
      if (what !== "Formats") throw new Error(`The fake host cannot clear ${what}.`);
      sheet.formats.push({ area, change: null });
    },
    Select() {
      book.active = sheet;
      book.selected = [area];
    },
    // The client library cuts a large write into bands of rows with these three.
    _ValidateArraySize(rows, columns) {
      if (rows !== area.rows || columns !== area.columns) throw refusal("InvalidArgument");
    },
    GetBoundingRect: ({ area: last }) => rangeObject(host, sheet, { ...area, rows: last.row + last.rows - area.row }),
    GetRow: (index) => rangeObject(host, sheet, { ...area, row: area.row + index, rows: 1 }),
    GetSpillingToRangeOrNullObject() {
      const spill = sheet.spills.get(keyOf(area.row, area.column));
      return spill ? rangeObject(host, sheet, spill) : null;
    },
    GetSurroundingRegion() {
      checkUnprotected(sheet);
      const block = blockAround(named(area), (row, column) => sheet.value(row, column) !== null);
      return rangeObject(host, sheet, block);
    },
    GetTables: () => ({
      type: "TableScopedCollection",
      items: book.tables
        .filter((table) => table.sheet === sheet && overlap(named(table.area), named(area)))
        .map((table) => tableObject(host, table)),
    }),
  };
}
