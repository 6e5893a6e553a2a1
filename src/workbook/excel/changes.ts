// Turns Excel's events into the areas that changed.
import { parseReference, SHEET_COLUMNS, SHEET_ROWS } from "../../input/cells/address";
import type { Area, ChangeListener } from "../workbook";
import { insist, type Requests } from "./requests";

const WHOLE_SHEET = { row: 0, column: 0, rows: SHEET_ROWS, columns: SHEET_COLUMNS };

/** An event's addresses, such as "B2,D4:D9". Where Excel gives none that can be read, any cell may have changed. */
function areasOf(sheet: string, addresses = ""): Area[] {
  return addresses.split(",").map((address) => ({ ...(parseReference(address) ?? WHOLE_SHEET), sheet }));
}

/** The names of the sheets in their order, by the ids that Excel's events know them by. */
type SheetNames = ReadonlyMap<string, string>;

function listSheets(excel: Requests): Promise<SheetNames> {
  return excel.read({ action: "list the sheets" }, ({ workbook }) => {
    const sheets = workbook.worksheets.load("items/id,items/name");
    return () => new Map(sheets.items.map(({ id, name }) => [id, name]));
  });
}

/** Tells listeners where the workbook changed. It registers with Excel once, however many of them come and go. */
export class Changes {
  private readonly listeners = new Set<ChangeListener>();
  private registered = false;
  /** As last seen, so that an event costs no request. */
  private names: SheetNames = new Map();
  private listing?: Promise<string[]>;

  constructor(private readonly excel: Requests) {}

  listen(listener: ChangeListener): () => void {
    this.listeners.add(listener);
    if (!this.registered) void this.register();
    return () => this.listeners.delete(listener);
  }

  /** Lists the sheets, and remembers their names. */
  async sheets(): Promise<string[]> {
    const [before, now] = [this.names, await listSheets(this.excel)];
    this.names = now;
    // Before ExcelApi 1.17 this is the only way to hear of a new name.
    if ([...now].some(([id, name]) => (before.get(id) ?? name) !== name)) this.notify();
    return [...now.values()];
  }

  /** Brings the remembered names up to date. Callers that come together share one listing. */
  async review(): Promise<void> {
    this.listing ??= this.sheets().finally(() => (this.listing = undefined));
    await this.listing.catch(() => undefined);
  }

  private notify(areas?: readonly Area[]): void {
    this.listeners.forEach((listener) => listener(areas));
  }

  private async onSheet(id: string, addresses?: string): Promise<void> {
    if (this.listeners.size === 0) return;
    if (!this.names.has(id)) await this.review();
    const sheet = this.names.get(id);
    this.notify(sheet === undefined ? undefined : areasOf(sheet, addresses));
  }

  private subscribe(sheets: Excel.WorksheetCollection): void {
    const anywhere = async () => this.notify();
    const wholeSheet = ({ worksheetId }: { worksheetId: string }) => this.onSheet(worksheetId);
    // Inserting or deleting cells moves others, which the event does not name.
    sheets.onChanged.add((event) =>
      event.changeType === "RangeEdited" ? this.onSheet(event.worksheetId, event.address) : wholeSheet(event),
    );
    sheets.onCalculated.add(({ worksheetId, address }) => this.onSheet(worksheetId, address));
    sheets.onRowSorted.add(wholeSheet);
    sheets.onColumnSorted.add(wholeSheet);
    sheets.onRowHiddenChanged.add(wholeSheet);
    sheets.onAdded.add(async () => this.notify([]));
    sheets.onDeleted.add(anywhere);
    if (Office.context.requirements.isSetSupported("ExcelApi", "1.17")) sheets.onNameChanged.add(anywhere);
  }

  private async register(): Promise<void> {
    this.registered = true;
    try {
      // Registering twice would only have each change reported twice.
      await insist(() =>
        Excel.run({ delayForCellEdit: true }, async (context) => this.subscribe(context.workbook.worksheets)),
      );
    } catch (error) {
      // The pane works without events, and the next listener tries again.
      this.registered = false;
      console.warn("Excel will not report changes to the workbook.", error);
    }
  }
}
