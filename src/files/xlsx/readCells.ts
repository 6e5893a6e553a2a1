// Cells are read here and not by the xlsx library, which takes six times as long and turns some amounts into dates.
import { columnLetters, parseReference, SHEET_COLUMNS, SHEET_ROWS } from "../../input/cells/address";
import { SERIAL_OF_1970 } from "../../model/dateSystem";
import type { CellFormula, Sheet, Value } from "../book";
import { damaged } from "../fileError";
import { SparseGrid } from "../sparseGrid";
import { formulaAsTyped, sharedFormula } from "./formulas";
import { type Attributes, isOn, scanXml, unescapeCellText, type XmlListener } from "./xml";

/** The texts that cells refer to by position. Runs of rich text are joined, and phonetic guides left out. */
export function readSharedTexts(xml: string): string[] {
  const texts: string[] = [];
  let [text, inText, inGuide] = ["", false, false];
  scanXml(xml, {
    open(name) {
      inText = name === "t";
      inGuide ||= name === "rPh";
    },
    text(piece) {
      if (inText && !inGuide) text += piece;
    },
    close(name) {
      inText = false;
      if (name === "rPh") inGuide = false;
      if (name !== "si") return;
      texts.push(unescapeCellText(text));
      text = "";
    },
  });
  return texts;
}

/** "C7" gives 2. */
function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) column = column * 26 + (address.charCodeAt(at) & 31);
  return column - 1;
}

const MS_PER_DAY = 86_400_000;
const ISO_MOMENT = /^(\d{4}-\d\d-\d\d)?[T ]?(?:(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?)?(?:Z|[+-]\d\d:?\d\d)?$/;
const ISO_DURATION = /^P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

/** Excel counts a 29 February 1900 that never was, so the days before it come one later. Day 0 stands for no date. */
function serialOfDay(isoDay: string): number {
  const serial = Date.parse(isoDay) / MS_PER_DAY + SERIAL_OF_1970[1900];
  return serial > 0 && serial <= 60 ? serial - 1 : serial;
}

/** A date, a time of day, both, or a duration. Cells have no time zones, so the clock is taken as it reads. */
function serialOf(iso: string): number {
  const [moment, duration] = [ISO_MOMENT.exec(iso), ISO_DURATION.exec(iso)];
  const [whole, day, hours = 0, minutes = 0, seconds = 0] = moment ?? duration ?? [];
  if (!whole) return Number(iso);
  const days = day === undefined ? 0 : moment ? serialOfDay(day) : Number(day);
  return days + (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) / 86_400;
}

/** What a sheet's cells hold besides their contents. */
export interface CellMarks {
  /** Each cell's place in the workbook's list of styles. */
  readonly styles: SparseGrid<number>;
  /** The dates that were spelt out, and so do not depend on the year that the workbook counts from. */
  readonly speltDates: SparseGrid<boolean>;
}

class CellReader implements XmlListener, CellMarks {
  readonly styles = new SparseGrid<number>();
  readonly speltDates = new SparseGrid<boolean>();
  private readonly shared = new Map<string | undefined, (cell: string) => string>();
  private row = -1;
  private isRowNumbered = false;
  private column = -1;
  private cell: Attributes = {};
  private formula?: Attributes;
  private formulaText = "";
  /** Of the elements `v` and `is`, where the cell has them. Some programs write both. */
  private valueText?: string;
  private inlineText?: string;
  private inside = "";
  private inGuide = false;

  constructor(
    private readonly sheet: Sheet,
    private readonly sharedTexts: readonly string[],
  ) {}

  open(name: string, attributes: () => Attributes): void {
    this.inside = name;
    if (name === "c") this.openCell(attributes());
    else if (name === "v") this.valueText = "";
    else if (name === "is") this.inlineText = "";
    else if (name === "f") [this.formula, this.formulaText] = [attributes(), ""];
    else if (name === "row") this.openRow(attributes());
    else if (name === "rPh") this.inGuide = true;
  }

  text(text: string): void {
    if (this.inside === "v") this.valueText += text;
    else if (this.inside === "t" && !this.inGuide) this.inlineText = (this.inlineText ?? "") + text;
    else if (this.inside === "f") this.formulaText += text;
  }

  close(name: string): void {
    this.inside = "";
    if (name === "rPh") this.inGuide = false;
    if (name !== "c") return;
    const { row, column, sheet } = this;
    sheet.values.set(row, column, this.value());
    if (this.formula) sheet.formulas.set(row, column, this.formulaOf(this.formula));
    if (this.cell.s && this.cell.s !== "0") this.styles.set(row, column, Number(this.cell.s));
  }

  private get address(): string {
    return columnLetters(this.column) + (this.row + 1);
  }

  private openRow({ r, ht, customHeight, hidden }: Attributes): void {
    this.row = r ? Number(r) - 1 : this.row + 1;
    this.isRowNumbered = Boolean(r);
    this.column = -1;
    const size = isOn(customHeight) && ht ? Number(ht) : undefined;
    if (size !== undefined || isOn(hidden)) this.sheet.rows.set(this.row, { size, hidden: isOn(hidden) });
  }

  private openCell(attributes: Attributes): void {
    this.cell = attributes;
    if (attributes.r && !this.isRowNumbered) this.row = Number(attributes.r.replace(/^\D+/, "")) - 1;
    this.column = attributes.r ? columnOf(attributes.r) : this.column + 1;
    this.formula = this.valueText = this.inlineText = undefined;
    const isOnSheet = this.row >= 0 && this.row < SHEET_ROWS && this.column >= 0 && this.column < SHEET_COLUMNS;
    if (!isOnSheet) throw damaged(`a cell of the sheet "${this.sheet.name}" lies beyond its edge`);
  }

  private value(): Value | undefined {
    const { cell, valueText, inlineText } = this;
    const type = cell.t;
    if (inlineText !== undefined && (type === "inlineStr" || !valueText)) return unescapeCellText(inlineText);
    if (valueText === undefined) return undefined;
    if (type === "str" || type === "inlineStr") return unescapeCellText(valueText);
    const text = valueText.trim();
    if (text === "") return undefined;
    if (type === "b") return isOn(text.toLowerCase());
    if (type === "e") return { code: text };
    if (type === "s") return this.sharedText(text);
    if (type === "d" && ISO_MOMENT.test(text)) this.speltDates.set(this.row, this.column, true);
    const number = type === "d" ? serialOf(text) : Number(text);
    if (Number.isFinite(number)) return number;
    // One odd cell must not keep the rest from being read. If it is used, the error names it.
    return /^[+-]?(nan|inf(inity)?)$/i.test(text) ? { code: "#NUM!" } : text;
  }

  private sharedText(position: string): string {
    const text = this.sharedTexts[Number(position)];
    if (text !== undefined) return text;
    throw damaged(`the value of ${this.address} on the sheet "${this.sheet.name}" cannot be read`);
  }

  private formulaOf({ t: type, si: group, ref = "" }: Attributes): CellFormula | undefined {
    if (this.formulaText === "") {
      const text = type === "shared" ? this.shared.get(group)?.(this.address) : undefined;
      return text === undefined ? undefined : { text, isArray: false };
    }
    const text = formulaAsTyped(unescapeCellText(this.formulaText));
    if (type === "shared") this.shared.set(group, sharedFormula(text, this.address));
    const { rows, columns } = (type === "array" && parseReference(ref)) || { rows: 1, columns: 1 };
    return { text, isArray: type === "array", ...(rows * columns > 1 && { spill: { rows, columns } }) };
  }
}

/** Fills a sheet's values, formulas and rows from its `sheetData` element. */
export function readCells(sheetData: string, sheet: Sheet, sharedTexts: readonly string[]): CellMarks {
  const reader = new CellReader(sheet, sharedTexts);
  scanXml(sheetData, reader);
  return reader;
}
