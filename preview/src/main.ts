// Starts the preview: the workbook, the functions and the pane.
import type { Host, PreviewFrame } from "../../src/workbook/host";
import { registerFunctions } from "./addin/register";
import { type AddinFunction, loadAddinFunctions } from "./addin/runtime";
import { acceptDrops, finishOpening, offeredFile, openFile } from "./files/opening";
import { splitPastedCsv } from "./files/pasting";
import { attempt, element, showNotice } from "./page/elements";
import { moveFocusOnF6 } from "./page/keyboard";
import { explainBesideCells, explainUnderSheet, showBusy } from "./page/messages";
import { Autosave, loadStored } from "./page/storage";
import { connectSaveButtons, connectThemeSwitch, connectWorkbookButtons, withAddin } from "./page/toolbar";
import { SAMPLE_TABLE_CELL, sampleWorkbook } from "./sheet/sample";
import { openSpreadsheet, whenRendered } from "./sheet/spreadsheet";
import { inCallOrder, UniverWorkbook } from "./sheet/univerWorkbook";

const HINT =
  "Drop an .xlsx or .csv file here, paste a table, or type =PORT. in a cell. F6 moves between sheet and pane.";

function withoutFunctions(error: Error): AddinFunction[] {
  showNotice(`The PORT functions are not available: ${error.message}`);
  return [];
}

/** `onLoad` gets the pane's own window, whose keys and drops never reach the page's. */
function showPane(container: HTMLElement, host: Host, onLoad: (pane: Window) => void): void {
  const frame: HTMLIFrameElement & PreviewFrame = document.createElement("iframe");
  frame.previewHost = host;
  frame.title = "Lotwise task pane";
  frame.src = "addin/pane.html";
  frame.addEventListener("load", () => frame.contentWindow && onLoad(frame.contentWindow));
  container.append(frame);
}

async function start(): Promise<void> {
  const autosave = new Autosave();
  connectWorkbookButtons(autosave);
  if (withAddin) acceptDrops(window, autosave);
  const [stored, functions, offered] = await Promise.all([
    loadStored(),
    withAddin ? loadAddinFunctions().catch(withoutFunctions) : [],
    withAddin ? offeredFile() : undefined,
  ]);
  // With no stored workbook to lose, there is nothing to ask.
  if (offered && !stored && (await attempt(() => openFile(offered, autosave, { asks: false })))) return;

  const spreadsheet = openSpreadsheet(element("sheet"), stored ?? sampleWorkbook());
  registerFunctions(spreadsheet, functions, showBusy);
  const theme = connectThemeSwitch(spreadsheet.api);
  await whenRendered(spreadsheet);

  const workbook = inCallOrder(new UniverWorkbook(spreadsheet, () => autosave.noteChange()));
  if (!stored) spreadsheet.book.getActiveSheet().getRange(SAMPLE_TABLE_CELL).activate();
  explainBesideCells(spreadsheet);
  explainUnderSheet(spreadsheet, withAddin ? HINT : "");
  moveFocusOnF6(window, spreadsheet);
  splitPastedCsv(spreadsheet, workbook);
  if (withAddin) {
    autosave.follow(spreadsheet);
    connectSaveButtons(spreadsheet);
    finishOpening(spreadsheet);
    showPane(element("pane"), { workbook, theme, describe: () => "The Lotwise preview" }, (pane) => {
      moveFocusOnF6(pane, spreadsheet);
      acceptDrops(pane, autosave);
    });
    if (offered && stored) void attempt(() => openFile(offered, autosave));
  }
  // Browser tests drive the page through this.
  Object.assign(window, { preview: { ...spreadsheet, workbook, flush: () => autosave.flush() } });
}

start().catch((error: Error) => {
  console.error(error);
  showNotice(`The workbook could not be opened: ${error.message}`);
});
