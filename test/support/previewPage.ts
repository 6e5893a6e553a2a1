import { emptyWorkbook } from "../../preview/src/sheet/empty";
import { formatReference, parseReference } from "../../src/input/cells/address";

const METHODS = [
  ...["sheets", "addSheet", "usedArea", "selection", "select", "regionAround", "resolve", "read", "readFormulas"],
  ...["spillOf", "write", "style", "track", "tracked", "loadSetting", "saveSetting"],
  ...["deleteSheet", "layOutPage", "definedNames", "isTracked", "hiddenSheets", "hiddenRows"],
  ...["calculatesManually", "calculate", "isCalculating"],
];

/** Opens the preview in a page of its own, on the sample or on an empty workbook. `browser` is from `startBrowser`. */
export async function openPreview(browser, { empty = false, ...contextOptions } = {}) {
  const preview = new PreviewPage(await browser.newPage(contextOptions));
  await preview.page.addInitScript(withoutMotion);
  await preview.page.addInitScript(withFewFrames);
  if (empty) await store(preview.page, browser.url, emptyWorkbook());
  await preview.page.goto(browser.url);
  await preview.ready();
  return preview;
}

/** A click waits for its target to stand still, so every menu and dialog that slides in would cost a third of a second. */
function withoutMotion() {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync("*, ::before, ::after { animation: none !important; transition: none !important }");
  document.adoptedStyleSheets = [sheet];
}

/** Univer draws its grid sixty times a second, which without a graphics card is a third of its work. The pane keeps its pace. */
export function withFewFrames() {
  if (window !== top) return;
  const FRAME_MS = 250;
  window.requestAnimationFrame = (draw) => setTimeout(() => draw(performance.now()), FRAME_MS);
  window.cancelAnimationFrame = (frame) => clearTimeout(frame);
}

/** Puts a workbook where the preview keeps its own, which saves loading the sample first. */
async function store(page, url, snapshot) {
  await page.goto(`${url}preview.css`);
  await page.evaluate(
    (snapshot) =>
      new Promise((resolve) => {
        const request = indexedDB.open("keyval-store");
        request.onupgradeneeded = () =>
          request.result.createObjectStore("keyval").put(snapshot, "lotwise-preview-workbook");
        request.onsuccess = () => resolve(request.result.close());
      }),
    snapshot,
  );
}

/** Drives the preview. An address such as "B2:B9" is on the active sheet unless it names one. */
class PreviewPage {
  /** The page's `Workbook`, called from Node. Errors keep their `name`, `fault` and `message`. */
  workbook = {
    ...Object.fromEntries(METHODS.map((method) => [method, (...args) => this.call(method, args)])),
    asOneStep: (task) => task(),
  };

  constructor(readonly page) {}

  /** The task pane, as a Playwright FrameLocator. */
  get pane() {
    return this.page.frameLocator("#pane iframe");
  }

  /** The task pane as a Playwright Frame, for `evaluate` and axe. */
  async paneFrame() {
    return (await this.page.locator("#pane iframe").elementHandle()).contentFrame();
  }

  /** For tests of the sheet alone, beside which the pane would read and write. */
  async closePane() {
    // The preview listens in the pane's window, which a blank page of another origin would refuse.
    await this.showInPane("preview.css");
  }

  /** Starts the pane afresh on the same workbook, which is far quicker than `reload`. */
  async reopenPane() {
    await this.showInPane("addin/pane.html");
  }

  private async showInPane(file) {
    await (await this.paneFrame()).goto(new URL(file, this.page.url()).href);
  }

  /** Removes all names and settings, and every sheet but the first, which is far quicker than `newWorkbook`. */
  async clear() {
    await this.stopEditing();
    await this.calculated();
    await this.page.evaluate(async () => {
      const { book } = window.preview;
      book.getDefinedNames().forEach((name) => name.delete());
      book.getWorkbook().setCustomMetadata({});
      const others = book.getSheets().slice(1);
      // Each deletion of the active sheet would lay out another.
      book.getSheets()[0].activate();
      for (const sheet of others) {
        const permission = sheet.getWorksheetPermission();
        if (permission.isProtected()) await permission.unprotect();
        book.deleteSheet(sheet);
      }
    });
    await this.calculated();
  }

  private async call(method, args) {
    // Playwright's own serialisation is slow on large grids, but unlike JSON it carries NaN.
    const text = JSON.stringify(args);
    const { result, error } = await this.page.evaluate(
      ([method, args]) =>
        window.preview.workbook[method](...(typeof args === "string" ? JSON.parse(args) : args)).then(
          (result) => ({ result: JSON.stringify(result) }),
          ({ name, fault, message }) => ({ error: { name, fault, message } }),
        ),
      [method, text.length > 10_000 ? text : args],
    );
    if (error) throw Object.assign(new Error(), error);
    return result && JSON.parse(result);
  }

  /** Calls a method of Univer's facade for a sheet, as its menus would. */
  private async onSheet(sheet, method, ...args) {
    // Univer leaves a spill at its old place too if rows move in the very moment that it is calculated.
    await this.calculated();
    await this.page.evaluate(
      ([sheet, method, args]) => void window.preview.book.getSheetByName(sheet)[method](...args),
      [sheet, method, args],
    );
    await this.calculated();
  }

  async ready() {
    await this.page.waitForFunction(() => window.preview);
    await this.calculated();
  }

  calculated() {
    return this.page.evaluate(() => window.preview.calculated());
  }

  async area(address) {
    const active = await this.page.evaluate(() => window.preview.book.getActiveSheet().getSheetName());
    return { sheet: active, ...parseReference(address) };
  }

  /** Writes from the address's corner. Text that starts with "=" is a formula; use `workbook.write` to keep it text. */
  async set(address, values) {
    const rows = Array.isArray(values) ? values : [[values]];
    const content = (value) => (typeof value === "string" && value.startsWith("=") ? { formula: value } : value);
    await this.workbook.write(
      await this.area(address),
      rows.map((row) => row.map(content)),
    );
    await this.calculated();
  }

  async values(address) {
    return this.workbook.read(await this.area(address));
  }

  async value(address) {
    return (await this.values(address))[0][0];
  }

  async formulas(address) {
    return this.workbook.readFormulas(await this.area(address));
  }

  /** The cells' text as displayed, number formats applied. */
  async shown(address) {
    await this.calculated();
    return this.page.evaluate(
      ({ sheet, row, column, rows, columns }) =>
        window.preview.book.getSheetByName(sheet).getRange(row, column, rows, columns).getDisplayValues(),
      await this.area(address),
    );
  }

  async select(address) {
    await this.workbook.select(await this.area(address));
  }

  /** The selection's address, with its sheet. */
  async selected() {
    return formatReference(await this.workbook.selection());
  }

  /** Clicks a cell with the mouse, which also takes the keyboard from the pane. */
  async click(address, options = {}) {
    const area = await this.area(address);
    if (!options.modifiers) await this.workbook.select(area);
    const position = await this.page.evaluate(({ row, column }) => {
      const sheet = window.preview.book.getActiveSheet();
      const { sheetViewStartRow, sheetViewStartColumn, offsetX, offsetY } = sheet.getScrollState();
      const [cell, first, origin] = [
        [row, column],
        [sheetViewStartRow, sheetViewStartColumn],
        [0, 0],
      ].map(([down, across]) => sheet.getRange(down, across).getCell());
      return {
        x: (cell.startX + cell.endX) / 2 - (first.startX - origin.startX) - offsetX,
        y: (cell.startY + cell.endY) / 2 - (first.startY - origin.startY) - offsetY,
      };
    }, area);
    await this.page.locator('canvas[id^="univer-sheet-main-canvas"]').click({ position, ...options });
  }

  /** Types into a cell and stays in it, so that the cell is being edited. */
  async startEditing(address, text = "1") {
    await this.click(address);
    await this.page.keyboard.type(text[0]);
    await this.page.waitForFunction(() => window.preview.book.isCellEditing());
    await this.page.keyboard.type(text.slice(1));
  }

  async stopEditing() {
    await this.page.evaluate(() => window.preview.book.abortEditingAsync());
  }

  /** Types into a cell with the keyboard and presses Enter. */
  async type(address, text) {
    await this.startEditing(address, text);
    // A pause within a function's name opens a list of suggestions, which takes Enter for itself until it closes.
    await this.page.locator('ul[data-u-comp="sheets-formula-editor"]').waitFor({ state: "detached" });
    await this.page.keyboard.press("Enter");
    await this.page.waitForFunction(() => !window.preview.book.isCellEditing());
    await this.calculated();
  }

  /** Pastes tab-separated text through the clipboard. */
  async paste(address, text) {
    await this.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await this.click(address);
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.page.evaluate(() => {
      const { api } = window.preview;
      window.pasted = new Promise((resolve) => api.addEvent(api.Event.SheetValueChanged, () => resolve()));
    });
    await this.page.keyboard.press("ControlOrMeta+V");
    await this.page.evaluate(() => window.pasted);
    await this.calculated();
  }

  /** What the bar under the sheet says of the error in this cell, or null. */
  async errorMessage(address) {
    await this.select(address);
    await this.calculated();
    const bar = this.page.locator("#message.error");
    return (await bar.count()) ? bar.textContent() : null;
  }

  /** `row` counts from 0; the new rows go above it. */
  insertRows(sheet, row, count = 1) {
    return this.onSheet(sheet, "insertRows", row, count);
  }

  deleteRows(sheet, row, count = 1) {
    return this.onSheet(sheet, "deleteRows", row, count);
  }

  insertColumns(sheet, column, count = 1) {
    return this.onSheet(sheet, "insertColumns", column, count);
  }

  /** The preview has no filters, so the rows are hidden by hand. */
  async filterOut(sheet, ...rows) {
    for (const row of rows) await this.onSheet(sheet, "hideRows", row, 1);
  }

  renameSheet(sheet, name) {
    return this.onSheet(sheet, "setName", name);
  }

  async deleteSheet(sheet) {
    await this.page.evaluate((name) => {
      const { book } = window.preview;
      book.deleteSheet(book.getSheetByName(name));
    }, sheet);
    await this.calculated();
  }

  protect(sheet, on = true) {
    return this.page.evaluate(
      async ([sheet, on]) => {
        const permission = window.preview.book.getSheetByName(sheet).getWorksheetPermission();
        await (on ? permission.protect() : permission.unprotect());
      },
      [sheet, on],
    );
  }

  defineName(name, reference) {
    return this.page.evaluate((args) => void window.preview.book.insertDefinedName(...args), [name, reference]);
  }

  setDark(dark) {
    return this.page.getByRole("switch", { name: "Dark" }).setChecked(dark);
  }

  setPaneWidth(pixels) {
    return this.page.locator("#pane iframe").evaluate((frame, pixels) => (frame.style.width = `${pixels}px`), pixels);
  }

  private async loading(action) {
    await Promise.all([this.page.waitForEvent("load"), action()]);
    await this.ready();
  }

  private button(name) {
    return this.page.locator("body > header, #question").getByRole("button", { name });
  }

  confirmReplacing() {
    return this.loading(() => this.button("Replace").click());
  }

  async reload() {
    await this.page.evaluate(() => window.preview.flush());
    await this.loading(() => this.page.reload());
  }

  async newWorkbook() {
    await this.button("New").click();
    await this.confirmReplacing();
  }

  async resetToSample() {
    await this.button("Sample").click();
    await this.confirmReplacing();
  }

  /** Gives the path of the downloaded file, which lasts as long as this page does. */
  async saveFile(kind = ".json") {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(`Save as ${kind}`).click()]);
    return download.path();
  }

  /** Drops a file on the sheet. The question that follows is left open. */
  async drop(name, bytes) {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], name));
        return transfer;
      },
      [name, [...bytes]],
    );
    await this.page.dispatchEvent("#sheet", "drop", { dataTransfer });
  }

  async openFile(path) {
    await this.page.setInputFiles("#file", path);
    await this.confirmReplacing();
  }

  /** Switches to what a colleague without the add-in sees, or back. */
  toggleAddin() {
    return this.loading(() => this.button(/the add-in/).click());
  }

  close() {
    return this.page.context().close();
  }
}
