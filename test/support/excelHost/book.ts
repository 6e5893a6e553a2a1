import { formatReference, parseReference, SHEET_COLUMNS, SHEET_ROWS } from "../../../src/input/cells/address";

/** An error as Excel sends it to the client library. */
export function refusal(code, message = code) {
  return Object.assign(new Error(message), { hostCode: code });
}

export const keyOf = (row, column) => row * SHEET_COLUMNS + column;
const placeOf = (key) => ({ row: Math.floor(key / SHEET_COLUMNS), column: key % SHEET_COLUMNS });

export const byName = (items, name) => items.find((item) => item.name.toLowerCase() === name.toLowerCase());

/** What Excel makes of a string, which it takes as typed. A cell is `{ value }` or `{ formula }`; an error `{ code }`. */
function typedIn(text, numberFormat) {
  if (text.startsWith("'")) return { value: text.slice(1) };
  if (numberFormat === "@") return { value: text };
  if (/^[+-]?(\d[\d,]*\.?\d*|\.\d+)(e[+-]?\d+)?%?$/i.test(text.trim())) {
    return { value: parseFloat(text.replace(/,/g, "")) / (text.endsWith("%") ? 100 : 1) };
  }
  if (/^[=+\-@]./.test(text)) {
    if (text.split("(").length !== text.split(")").length) throw refusal("InvalidArgument", "The formula is invalid.");
    return { formula: text.startsWith("=") ? text : `=${text}` };
  }
  if (/^(true|false)$/i.test(text)) return { value: /^t/i.test(text) };
  if (/^#(N\/A|VALUE!|REF!|NAME\?|DIV\/0!|NUM!)$/.test(text)) return { value: { code: text } };
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return { value: Date.parse(text) / 86_400_000 + 25_569 };
  return { value: text };
}

let sheetsMade = 0;

export class Sheet {
  id = `{sheet-${++sheetsMade}}`;
  cells = new Map();
  /** Calculated and spilled values, and the area each formula spills over. */
  results = new Map();
  spills = new Map();
  formats = [];
  filteredRows = new Set();
  names = [];
  protected = false;
  hidden = false;
  gridlines = true;
  charts = [];
  page = {};

  constructor(public name) {}

  value(row, column) {
    return this.results.get(keyOf(row, column)) ?? this.cells.get(keyOf(row, column))?.value ?? null;
  }

  formula(row, column) {
    return this.cells.get(keyOf(row, column))?.formula ?? null;
  }

  format(row, column) {
    const spans = (start, length, at) => start <= at && at < start + length;
    return this.formats
      .filter(({ area }) => spans(area.row, area.rows, row) && spans(area.column, area.columns, column))
      .reduce((format, { change }) => (change ? { ...format, ...change } : {}), {});
  }

  enter(row, column, entry) {
    if (entry === null) return;
    if (entry === "") return void this.cells.delete(keyOf(row, column));
    const cell = typeof entry === "string" ? typedIn(entry, this.format(row, column).numberFormat) : { value: entry };
    this.cells.set(keyOf(row, column), cell);
  }

  usedArea() {
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    for (const key of [...this.cells.keys(), ...this.results.keys()]) {
      const { row, column } = placeOf(key);
      [top, bottom] = [Math.min(top, row), Math.max(bottom, row)];
      [left, right] = [Math.min(left, column), Math.max(right, column)];
    }
    return bottom < 0 ? null : { row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
  }
}

export function mapArea(area, pick) {
  return Array.from({ length: area.rows }, (_, row) =>
    Array.from({ length: area.columns }, (_, column) => pick(area.row + row, area.column + column)),
  );
}

/** An area after `count` rows or columns are inserted at `at`, or deleted when it is negative. Null if none is left. */
function shifted(area, axis, at, count) {
  const length = `${axis}s`;
  if (area[length] === (axis === "row" ? SHEET_ROWS : SHEET_COLUMNS)) return area;
  const move = (index, isEnd) => (index < at || (isEnd && index === at) ? index : Math.max(index + count, at));
  const [start, end] = [move(area[axis], false), move(area[axis] + area[length], true)];
  return end > start ? { ...area, [axis]: start, [length]: end - start } : null;
}

const TEXT_OR_REFERENCE =
  /"[^"]*"|(?<![\w.])(?:(?:'(?:[^']|'')+'|[\p{L}\w.]+)!)?(?:\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3})(?![\w(])/gu;

/** The workbook inside the fake host. */
export class Book {
  sheets = [new Sheet("Sheet1")];
  active = this.sheets[0];
  selected = [{ row: 0, column: 0, rows: 1, columns: 1 }];
  names = [];
  tables = [];
  settings = new Map();
  customXml = [];

  constructor(private readonly calculate) {}

  sheet(name) {
    const sheet = byName(this.sheets, name);
    if (!sheet) throw refusal("ItemNotFound", "The requested resource doesn't exist.");
    return sheet;
  }

  /** An address as its sheet and its area there, or null. */
  find(address, home = this.active) {
    const area = parseReference(address);
    const sheet = area?.sheet === undefined ? home : byName(this.sheets, area.sheet);
    return area && sheet ? { sheet, area } : null;
  }

  /** Returns, for each sheet where results changed, the addresses of those cells. */
  recalculate(only?) {
    const before = this.sheets.map((sheet) => new Map(sheet.results));
    // Twice, so that a formula may use one that comes after it.
    this.calculateSheets(only ?? [...this.sheets, ...this.sheets]);
    return this.sheets.flatMap((sheet, index) => {
      const differs = (key) => JSON.stringify(sheet.results.get(key)) !== JSON.stringify(before[index].get(key));
      const keys = [...new Set([...before[index].keys(), ...sheet.results.keys()])].filter(differs);
      const address = keys.map((key) => formatReference({ ...placeOf(key), rows: 1, columns: 1 })).join(",");
      return address ? [{ worksheetId: sheet.id, address }] : [];
    });
  }

  private calculateSheets(sheets) {
    for (const sheet of sheets) {
      const formulas = [...sheet.cells].filter(([, cell]) => cell.formula);
      const read = (address) => {
        const found = this.find(address, sheet);
        return found ? mapArea(found.area, (row, column) => found.sheet.value(row, column)) : [[{ code: "#REF!" }]];
      };
      const results = formulas.map(([, { formula }]) => this.calculate(formula, read) ?? { code: "#NAME?" });
      sheet.results.clear();
      sheet.spills.clear();
      formulas.forEach(([key], index) => spill(sheet, key, results[index]));
    }
  }

  /** Rewrites every reference to a sheet, in formulas and names. `change` gives the new area, or null for #REF!. */
  private redirect(target, change) {
    const rewrite = (formula, home) =>
      formula.replace(TEXT_OR_REFERENCE, (text) => {
        const found = text.startsWith('"') ? null : this.find(text, home);
        if (found?.sheet !== target) return text;
        const area = change(found.area);
        return area ? formatReference(area, { absolute: text.includes("$") }) : "#REF!";
      });
    for (const sheet of this.sheets) {
      for (const cell of [...sheet.cells.values(), ...sheet.names]) cell.formula &&= rewrite(cell.formula, sheet);
    }
    for (const name of this.names) name.formula = rewrite(name.formula, this.active);
  }

  shift(sheet, axis, at, count) {
    const move = (area) => shifted(area, axis, at, count);
    this.redirect(sheet, move);
    const moved = [...sheet.cells].map(([key, cell]) => [move({ ...placeOf(key), rows: 1, columns: 1 }), cell]);
    sheet.cells = new Map(moved.filter(([area]) => area).map(([{ row, column }, cell]) => [keyOf(row, column), cell]));
    sheet.formats = sheet.formats.map((format) => ({ ...format, area: move(format.area) })).filter(({ area }) => area);
    for (const table of this.tables) if (table.sheet === sheet) table.area = move(table.area);
    this.tables = this.tables.filter(({ area }) => area);
  }

  rename(sheet, name) {
    this.redirect(sheet, (area) => (area.sheet ? { ...area, sheet: name } : area));
    sheet.name = name;
  }

  remove(sheet) {
    this.redirect(sheet, () => null);
    this.sheets = this.sheets.filter((other) => other !== sheet);
    this.tables = this.tables.filter((table) => table.sheet !== sheet);
    if (this.active === sheet) this.active = this.sheets[0];
  }
}

function spill(sheet, key, result) {
  const grid = Array.isArray(result) ? result : [[result]];
  const area = { ...placeOf(key), rows: grid.length, columns: grid[0].length };
  const keys = mapArea(area, keyOf).flat();
  if (keys.some((other) => other !== key && (sheet.cells.has(other) || sheet.results.has(other)))) {
    sheet.results.set(key, { code: "#SPILL!" });
    return;
  }
  grid.flat().forEach((value, index) => sheet.results.set(keys[index], value));
  if (keys.length > 1) sheet.spills.set(key, area);
}
