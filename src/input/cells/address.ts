export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

/** A rectangle of cells. `row` and `column` count from 0. */
export interface Reference {
  readonly sheet?: string;
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

/** 0 is A, 25 is Z, 26 is AA. */
export function columnLetters(index: number): string {
  let letters = "";
  for (let rest = index + 1; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  }
  return letters;
}

function columnIndex(letters: string): number {
  return [...letters.toUpperCase()].reduce((total, letter) => total * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

interface Corner {
  readonly row?: number;
  readonly column?: number;
}

function parseCorner(text: string): Corner | undefined {
  const [, letters, digits] = /^(?:\$?([a-z]{1,3}))?(?:\$?([1-9]\d{0,6}))?$/i.exec(text.trim()) ?? [];
  if (!letters && !digits) return undefined;
  const row = digits ? Number(digits) - 1 : undefined;
  const column = letters ? columnIndex(letters) : undefined;
  return (row ?? 0) < SHEET_ROWS && (column ?? 0) < SHEET_COLUMNS ? { row, column } : undefined;
}

/** Start and length between two ends, or the whole extent when both are left out. */
function span(from: number | undefined, to: number | undefined, whole: number): [number, number] | undefined {
  if (from === undefined || to === undefined) return from === to ? [0, whole] : undefined;
  return [Math.min(from, to), Math.abs(to - from) + 1];
}

/** Reads `B2`, `$B$2:$D$9`, `'My sheet'!B:D` or `Data!2:5`, with or without a leading `=`. Undefined for anything else. */
export function parseReference(text: string): Reference | undefined {
  const parts = /^=?\s*(?:(?:'((?:[^']|'')+)'|([^'!:,;[\]*?/\\=]+))!)?([^!:]+)(?::([^!:]+))?$/.exec(text.trim());
  if (!parts) return undefined;
  const [, quoted, plain, first, second] = parts;
  const [from, to] = [parseCorner(first), parseCorner(second ?? first)];
  if (!from || !to || (!second && (from.row === undefined || from.column === undefined))) return undefined;
  const down = span(from.row, to.row, SHEET_ROWS);
  const across = span(from.column, to.column, SHEET_COLUMNS);
  if (!down || !across) return undefined;
  const sheet = quoted?.replace(/''/g, "'") ?? plain;
  return { ...(sheet ? { sheet } : {}), row: down[0], column: across[0], rows: down[1], columns: across[1] };
}

/** A name goes bare only when it could not be taken for a cell, in A1 or R1C1 style, or for a logical value. */
function sheetPrefix(sheet: string): string {
  const bare = /^[a-z_]\w*$/i.test(sheet) && !/^([a-z]{1,3}\d+|r?c?|true|false)$|^(r|c|rc)\d/i.test(sheet);
  return bare ? `${sheet}!` : `'${sheet.replace(/'/g, "''")}'!`;
}

export function formatReference(reference: Reference, { absolute = false }: { absolute?: boolean } = {}): string {
  const { sheet, row, column, rows, columns } = reference;
  const pin = absolute ? "$" : "";
  const wholeRows = columns === SHEET_COLUMNS;
  const wholeColumns = rows === SHEET_ROWS && !wholeRows;
  const corner = (down: number, across: number) =>
    (wholeRows ? "" : pin + columnLetters(across)) + (wholeColumns ? "" : pin + (down + 1));
  const end = rows === 1 && columns === 1 ? "" : `:${corner(row + rows - 1, column + columns - 1)}`;
  return (sheet ? sheetPrefix(sheet) : "") + corner(row, column) + end;
}
