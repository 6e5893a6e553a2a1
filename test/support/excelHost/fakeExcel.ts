import { parseReference } from "../../../src/input/cells/address";
import { Book, mapArea } from "./book";
import { EVENTS } from "./objects";
import { answer } from "./protocol";
import { editOf } from "./range";

/**
 * The application behind the client library, with what a user could do to it.
 * An address such as "B2:B9" is on the active sheet unless it names one; rows and columns count from 0.
 */
export class FakeExcel {
  requests = 0;
  /** Batches so far that changed the file, or tried to. */
  writes = 0;
  /** One entry for each step that those batches put on the undo stack. */
  undoSteps = new Set();
  refusesUndoGroups = false;
  /** Every area whose values were asked for. */
  areasRead = [];
  payloadCap = 5_000_000;
  readOnly = false;
  editing = false;
  calculationMode = "Automatic";
  calculationState = "Done";
  dateSystem = 1900;
  failsWrite = (count) => count < 0;

  book;
  references = new Map();
  registered = new Set();
  raise;
  private pending = [];

  /** `calculate(formula, read)` gives a formula's value or grid, where `read(address)` gives a grid. */
  constructor(calculate = () => undefined) {
    this.book = new Book(calculate);
  }

  /** Answers a batch of the client library. */
  async receive(batch, undoGroup) {
    return answer(this, batch, undoGroup);
  }

  changed(event, details) {
    this.pending.push([event, details]);
  }

  /** Calculates these sheets from the others as they stand, or else the whole workbook. */
  calculate(sheets?) {
    this.book.recalculate(sheets).forEach((details) => this.changed("Calculated", details));
  }

  /** Recalculates after a change, and tells those who asked to hear of it. */
  settle() {
    const isEdited = this.pending.some(([event]) => event !== "Calculated");
    if (isEdited && this.calculationMode !== "Manual") this.calculate();
    for (const [event, details] of this.pending.splice(0)) {
      if (this.registered.has(event)) this.raise(EVENTS[event].type, details);
    }
  }

  private userDoes(event, details, action) {
    action();
    this.changed(event, details);
    this.settle();
  }

  private userDoesToSheet(event, name, action, details = {}) {
    const sheet = this.book.sheet(name);
    this.userDoes(event, { worksheetId: sheet.id, ...details }, () => action(sheet));
  }

  private grid(address, pick) {
    const { sheet, area } = this.book.find(address);
    return mapArea(area, (row, column) => sheet[pick](row, column));
  }

  /** Types a grid or one value from the address's corner: "=A1" becomes a formula, "007" a number, "'007" text. */
  set(address, values) {
    const { sheet, area } = this.book.find(address);
    const rows = Array.isArray(values) ? values : [[values]];
    const columns = rows.reduce((widest, line) => Math.max(widest, line.length), 1);
    this.userDoes("Changed", editOf(sheet, { ...area, rows: rows.length, columns }), () =>
      rows.forEach((line, row) => line.forEach((entry, at) => sheet.enter(area.row + row, area.column + at, entry))),
    );
  }

  /** Turns a cell into a linked data type, such as a stock, that shows this text. */
  link(address, text) {
    this.set(address, [[{ code: "#VALUE!", text }]]);
  }

  values(address) {
    return this.grid(address, "value");
  }

  value(address) {
    return this.values(address)[0][0];
  }

  formulas(address) {
    return this.grid(address, "formula");
  }

  format(address) {
    return this.grid(address, "format")[0][0];
  }

  recalculate() {
    this.calculate();
    this.settle();
  }

  /** Several addresses make a selection of several areas, and none stands for a selected chart. */
  select(...addresses) {
    if (addresses.length > 0) this.book.active = this.book.find(addresses[0]).sheet;
    this.book.selected = addresses.map(parseReference);
  }

  insertRows(sheet, row, count = 1) {
    const details = { changeType: count > 0 ? "RowInserted" : "RowDeleted", address: `${row + 1}:${row + 1}` };
    this.userDoesToSheet("Changed", sheet, (found) => this.book.shift(found, "row", row, count), details);
  }

  deleteRows(sheet, row, count = 1) {
    this.insertRows(sheet, row, -count);
  }

  insertColumns(sheet, column, count = 1) {
    const details = { changeType: "ColumnInserted" };
    this.userDoesToSheet("Changed", sheet, (found) => this.book.shift(found, "column", column, count), details);
  }

  filterOut(sheet, ...rows) {
    this.userDoesToSheet("RowHiddenChanged", sheet, (found) => (found.filteredRows = new Set(rows)));
  }

  renameSheet(sheet, name) {
    this.userDoesToSheet("NameChanged", sheet, (found) => this.book.rename(found, name));
  }

  deleteSheet(sheet) {
    this.userDoesToSheet("Deleted", sheet, (found) => this.book.remove(found));
  }

  protect(sheet, on = true) {
    this.book.sheet(sheet).protected = on;
  }

  /** With `sheet`, the name belongs to that sheet alone. */
  defineName(name, reference, sheet) {
    (sheet ? this.book.sheet(sheet) : this.book).names.push({ name, formula: `=${reference}`, visible: true });
  }

  addTable(name, address) {
    this.book.tables.push({ name, ...this.book.find(address) });
  }

  startEditing() {
    this.editing = true;
  }

  stopEditing() {
    this.editing = false;
  }

  /** Fails the nth write from now, counting from 1. With `andLater` all after it fail too, as if Excel had closed. */
  failWrite(nth = 1, { andLater = false } = {}) {
    const target = this.writes + nth;
    this.failsWrite = (count) => (andLater ? count >= target : count === target);
  }

  stopFailing() {
    this.failsWrite = () => false;
  }
}
