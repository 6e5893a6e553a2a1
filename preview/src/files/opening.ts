// Opens a file that was chosen, dropped or named in the command, or adds its sheets to the workbook.
import { readBook } from "../../../src/files/read";
import { ENCODINGS } from "../../../src/files/text/decode";
import { type Answer, ask, attempt, listOf, showNotice } from "../page/elements";
import type { Autosave } from "../page/storage";
import { ORIGIN, type Origin } from "../sheet/metadata";
import type { Snapshot, Spreadsheet } from "../sheet/spreadsheet";
import { isJsonFile, readJsonFile } from "./jsonFile";
import { originOf } from "./toBook";
import { addSheet, snapshotOf } from "./toSnapshot";

/** Carries a notice over the reload with which a workbook opens. */
const NOTICE_KEY = "lotwise-preview-notice";
/** The token of the last file that `lotwise open` offered, so that a reload does not open it again over your changes. */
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

export function askToReplace(details: (string | Node)[] = [], alternative?: string): Promise<Answer | undefined> {
  const warning = "The preview keeps one workbook. To come back to this one, save it first.";
  return ask({ title: "Replace this workbook?", paragraphs: [warning, ...details], action: "Replace", alternative });
}

/** The user's answer, and the encoding that they chose in place of the guess. */
async function confirm(file: File, { snapshot, losses, guessedEncoding }: Opened, canAdd: boolean) {
  const chooser = guessedEncoding === undefined ? undefined : encodingChooser(guessedEncoding);
  const lost = losses.length > 0 ? [`The preview cannot keep these parts of ${file.name}:`, listOf(losses)] : [];
  const adding = snapshot.sheetOrder?.length === 1 ? "Add as a sheet" : "Add its sheets";
  const answer = await askToReplace([...lost, ...(chooser ? [chooser.label] : [])], canAdd ? adding : undefined);
  return { answer, encoding: chooser?.select.value === guessedEncoding ? undefined : chooser?.select.value };
}

/** Adds every sheet that shows and is not empty. All the files are read first, so a bad one adds nothing. */
export async function addFiles(files: readonly File[], { spreadsheet }: Autosave, encoding?: string): Promise<void> {
  if (!spreadsheet) throw new Error("There is no open workbook to add to.");
  const sheets = [];
  const notes = [];
  for (const file of files) {
    showNotice(`Reading ${file.name}…`);
    if (await isJsonFile(file)) throw new Error(`${file.name} cannot be added. Choose .xlsx or .csv files.`);
    const { book, guessedEncoding } = await readBook(file, { encoding });
    const filled = book.sheets.filter(({ hidden, values }) => !hidden && !values.isEmpty);
    if (filled.length === 0) throw new Error(`${file.name} has no values to add.`);
    if (filled.some(({ formulas }) => !formulas.isEmpty)) notes.push(`The formulas of ${file.name} became values.`);
    if (guessedEncoding) notes.push(`${file.name} was read as ${guessedEncoding}.`);
    sheets.push(...filled);
  }
  if (spreadsheet.book.isCellEditing()) await spreadsheet.book.endEditingAsync(true);
  const names = sheets.map((sheet) => addSheet(spreadsheet, sheet));
  const added = names.length === 1 ? `Added the sheet "${names[0]}".` : `Added ${names.length} sheets.`;
  showNotice([added, ...notes].join(" "));
}

function noticeOf(file: File, { losses, guessedEncoding }: Opened): string {
  if (losses.length > 0) return `Not kept from ${file.name}: ${losses.join("; ")}.`;
  if (guessedEncoding) return `${file.name} was read as ${guessedEncoding}. If its letters look wrong, open it again.`;
  return "";
}

/** Reloads the page on the file's workbook, unless the user is asked and declines, or adds its sheets instead. */
export async function openFile(file: File, autosave: Autosave, { asks = true } = {}): Promise<boolean> {
  showNotice(`Reading ${file.name}…`);
  const found = await read(file);
  showNotice("");
  const canAdd = autosave.spreadsheet !== undefined && !(await isJsonFile(file));
  const { answer, encoding } = asks ? await confirm(file, found, canAdd) : { answer: "action", encoding: undefined };
  if (answer === "alternative") await addFiles([file], autosave, encoding);
  if (answer !== "action") return false;
  const opened = encoding ? await read(file, encoding) : found;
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
  const token = new URLSearchParams(location.search).get("file");
  if (!token || token === localStorage.getItem(OFFER_KEY)) return undefined;
  const response = await fetch(`offered-file/${encodeURIComponent(token)}`);
  if (!response.ok)
    return void showNotice("This address is from an earlier run. Use the one that the command printed last.");
  localStorage.setItem(OFFER_KEY, token);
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
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 1) void attempt(() => addFiles(files, autosave));
    else if (files[0]) void attempt(() => openFile(files[0], autosave));
  };
  target.addEventListener("drop", drop, true);
}
