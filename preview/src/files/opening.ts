// Opens a file that was chosen, dropped or named in the command.
import { readBook } from "../../../src/files/read";
import { ENCODINGS } from "../../../src/files/text/decode";
import { ask, attempt, listOf, showNotice } from "../page/elements";
import type { Autosave } from "../page/storage";
import { ORIGIN, type Origin } from "../sheet/metadata";
import type { Snapshot, Spreadsheet } from "../sheet/spreadsheet";
import { isJsonFile, readJsonFile } from "./jsonFile";
import { originOf } from "./toBook";
import { snapshotOf } from "./toSnapshot";

/** Carries a notice over the reload with which a workbook opens. */
const NOTICE_KEY = "lotwise-preview-notice";
/** The last file that `lotwise open` offered, so that a reload does not open it again over your changes. */
const OFFER_KEY = "lotwise-preview-offer";

interface Opened {
  readonly snapshot: Snapshot;
  readonly losses: readonly string[];
  readonly guessedEncoding?: string;
}

async function read(file: File, encoding?: string): Promise<Opened> {
  if (await isJsonFile(file)) return { snapshot: await readJsonFile(file), losses: [] };
  const opened = await readBook(file, { encoding });
  const snapshot = snapshotOf(opened, file.name);
  return { snapshot, losses: (snapshot.custom?.[ORIGIN] as Origin).losses, guessedEncoding: opened.guessedEncoding };
}

function encodingChooser(guessed: string) {
  const select = document.createElement("select");
  select.append(...Object.entries(ENCODINGS).map(([name, script]) => new Option(`${script} (${name})`, name)));
  select.value = guessed;
  const label = document.createElement("label");
  label.append("The file does not say how its letters are encoded. Read it as ", select);
  return { label, select };
}

export function askToReplace(...details: (string | Node)[]): Promise<boolean> {
  const warning = "The preview keeps one workbook. To come back to this one, save it first.";
  return ask({ title: "Replace this workbook?", paragraphs: [warning, ...details], action: "Replace" });
}

async function confirm(file: File, opened: Opened): Promise<Opened | undefined> {
  const { losses, guessedEncoding } = opened;
  const chooser = guessedEncoding === undefined ? undefined : encodingChooser(guessedEncoding);
  const lost = losses.length > 0 ? [`The preview cannot keep these parts of ${file.name}:`, listOf(losses)] : [];
  if (!(await askToReplace(...lost, ...(chooser ? [chooser.label] : [])))) return undefined;
  return !chooser || chooser.select.value === guessedEncoding ? opened : read(file, chooser.select.value);
}

function noticeOf(file: File, { losses, guessedEncoding }: Opened): string {
  if (losses.length > 0) return `Not kept from ${file.name}: ${losses.join("; ")}.`;
  if (guessedEncoding) return `${file.name} was read as ${guessedEncoding}. If its letters look wrong, open it again.`;
  return "";
}

/** Reloads the page on the file's workbook, unless the user is asked and declines. */
export async function openFile(file: File, autosave: Autosave, { asks = true } = {}): Promise<boolean> {
  showNotice(`Reading ${file.name}…`);
  const found = await read(file);
  showNotice("");
  const opened = asks ? await confirm(file, found) : found;
  if (!opened) return false;
  sessionStorage.setItem(NOTICE_KEY, noticeOf(file, opened));
  await autosave.replaceWith(opened.snapshot);
  return true;
}

/** After the reload with which a file opens: shows its notice, and the sheet that it was saved on. */
export function finishOpening(spreadsheet: Spreadsheet): void {
  const notice = sessionStorage.getItem(NOTICE_KEY);
  if (notice === null) return;
  sessionStorage.removeItem(NOTICE_KEY);
  if (notice) showNotice(notice);
  spreadsheet.book.getSheetByName(originOf(spreadsheet)?.activeSheet ?? "")?.activate();
}

/** The file that `lotwise open` was started on, the first time that this browser asks for it. */
export async function offeredFile(): Promise<File | undefined> {
  const response = await fetch("offered-file");
  const offer = response.headers.get("Lotwise-Offer");
  if (!offer || offer === localStorage.getItem(OFFER_KEY)) return void response.body?.cancel();
  localStorage.setItem(OFFER_KEY, offer);
  return new File([await response.blob()], decodeURIComponent(response.headers.get("Lotwise-File-Name") ?? ""));
}

/** Takes files that are dropped on a window. Without this, the browser would leave the page to show them. */
export function acceptDrops(target: Window, autosave: Autosave): void {
  const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;
  target.addEventListener("dragover", (event) => carriesFiles(event) && event.preventDefault(), true);
  const drop = (event: DragEvent) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    const [file, ...others] = event.dataTransfer?.files ?? [];
    if (others.length > 0) showNotice("Drop one file at a time.");
    else if (file) void attempt(() => openFile(file, autosave));
  };
  target.addEventListener("drop", drop, true);
}
