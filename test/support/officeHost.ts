// The built taskpane.html on Microsoft's own loader, Windows library and custom-functions runtime, all unchanged.
// Only the native bridge beneath them is ours, with the fake Excel behind it.
import fs from "node:fs";
import path from "node:path";
import { newerBuiltIns } from "../../scripts/lib/tooNew";
import { startBrowser } from "./browser";
import { FakeExcel } from "./excelHost/fakeExcel";
import { markUndoGroups } from "./excelHost/office";
import { installBridge } from "./officeHost/bridge";
import { Formulas } from "./officeHost/formulas";

const CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";
const LIBRARY = path.dirname(require.resolve("@microsoft/office-js/dist/office.js"));

const EVENT = { category: 65536, visibility: 65539 };

/** The requirement sets of the oldest Excel that the manifest accepts. */
const OLDEST_SETS = { ExcelApi: "1.12", SharedRuntime: "1.1", CustomFunctions: "1.9", CustomFunctionsRuntime: "1.3" };

/** Runs in the page, so that the bundled libraries meet only the built-ins that the oldest WebKit has. */
function removeBuiltIns(members) {
  const owners = { ...Object.fromEntries(members.map(([owner]) => [owner, window[owner]])) };
  owners.TypedArray = Object.getPrototypeOf(Int8Array);
  for (const [owner, member] of members) {
    if (member === "constructor") continue;
    delete owners[owner]?.[member];
    delete owners[owner]?.prototype?.[member];
  }
  delete window.structuredClone;
}

class OfficeHost {
  formulas = new Formulas(
    (category, type, message) => this.tell(category, type, "", message),
    () => this.excel.recalculate(),
  );
  excel = new FakeExcel(this.formulas.calculate);
  /** How Excel starts the add-in with this workbook: "Inactive" for not at all, or "Background". */
  startState = "Inactive";
  shown = true;

  private readonly services = {
    ...this.formulas.services,
    GetAppRuntimeStartState: () => this.startState,
    SetAppRuntimeStartState: (state) => void (this.startState = state),
    SetAppRuntimeState: (state) => void this.show(state === "Visible"),
  };

  constructor(
    readonly page,
    private readonly url,
  ) {
    this.excel.raise = (type, details) => this.tell(EVENT.category, type, "Workbook", details);
  }

  /** Starts the add-in, or starts it afresh as when the workbook is opened again. */
  async load({ platform = "Win32", sets = {}, theme = { bodyBackgroundColor: 0xffffff }, hidden = false } = {}) {
    this.shown = !hidden;
    this.excel.registered.clear();
    const settings = { platform, sets: { ...OLDEST_SETS, ...sets }, theme, hidden };
    await this.page.addInitScript(installBridge, settings);
    await this.page.goto(this.url);
    if (sets.ExcelApi === "1.20") await this.page.evaluate(`Office.onReady().then(() => (${markUndoGroups})(Excel))`);
    return this;
  }

  /** Opens or closes the pane. The page runs on either way. */
  show(shown) {
    this.shown = shown;
    return this.tell(EVENT.category, EVENT.visibility, "", { visibility: shown ? "Visible" : "Hidden" });
  }

  /** Answers one request of Office.js. Both are JSON text. */
  async answer(text, headers) {
    const { Actions: actions, ObjectPaths: paths } = JSON.parse(text);
    // Office's own services are objects made by name, where a batch for the workbook starts from its root.
    if (Object.values(paths).some(({ Name }) => Name.startsWith("Microsoft."))) {
      const results = actions.map(({ Id, Name, ArgumentInfo }) => ({
        ActionId: Id,
        Value: this.services[Name]?.(...ArgumentInfo.Arguments) ?? {},
      }));
      return JSON.stringify({ Results: results });
    }
    const undoGroup = headers.includes("Undo-Group") ? headers[headers.indexOf("Undo-Group") + 1] : undefined;
    const { ErrorCode, ErrorMessage, Body } = JSON.parse(await this.excel.receive(text, undoGroup));
    return JSON.stringify(ErrorCode ? { Results: [], Error: { Code: ErrorCode, Message: ErrorMessage } } : Body);
  }

  private tell(category, type, target, message) {
    const args = [category, type, target, JSON.stringify(message)];
    // A page that has closed needs no messages.
    return this.page.evaluate((args) => window.hearHost(...args), args).catch(() => {});
  }
}

/** Answers the address of Office.js from the local package. Nothing is fetched from Microsoft. */
function serveLibrary(route) {
  const name = new URL(route.request().url()).pathname.slice(new URL(CDN).pathname.length);
  // The bridge is that of Windows, even where the host says that it is the web.
  const file = path.join(LIBRARY, name.replace(/^excel-web-[\d.]+js$/, "excel-win32-16.01.js"));
  return fs.existsSync(file) && !file.includes("telemetry") ? route.fulfill({ path: file }) : route.abort();
}

/** One browser for a test file. Gives a function that makes an Excel, whose add-in is yet to be loaded. */
export function officeForFile() {
  let browser;
  const pages = [];
  beforeAll(async () => (browser = await startBrowser()));
  afterAll(() => browser?.close());
  afterEach(async () => {
    await Promise.all(pages.splice(0).map((page) => page.context().close()));
    expect(browser.outsideRequests.splice(0).filter((url) => !url.startsWith(CDN))).toEqual([]);
    expect(browser.pageErrors.splice(0)).toEqual([]);
  });
  return async () => {
    const page = await browser.newPage({ viewport: { width: 350, height: 800 }, locale: "en-US" });
    const office = new OfficeHost(page, `${browser.url}addin/taskpane.html`);
    pages.push(page);
    await page.route(`${CDN}**`, serveLibrary);
    await page.exposeFunction("askHost", (text, headers) => office.answer(text, headers));
    await page.addInitScript(removeBuiltIns, newerBuiltIns());
    return office;
  };
}
