// Saves the workbook as a download.
import { IFunctionService } from "@univerjs/preset-sheets-core";
import { keepStorableFormulas, type TakesArguments } from "../../../src/files/storable";
import { writeXlsx } from "../../../src/files/xlsx/write";
import { ask, listOf, showNotice } from "../page/elements";
import type { Spreadsheet } from "../sheet/spreadsheet";
import { jsonFileOf } from "./jsonFile";
import { bookOf, originOf } from "./toBook";

const XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

async function leaveCell({ book }: Spreadsheet): Promise<void> {
  if (book.isCellEditing()) await book.endEditingAsync(true);
}

export async function saveJson(spreadsheet: Spreadsheet): Promise<void> {
  await leaveCell(spreadsheet);
  download(jsonFileOf(spreadsheet.book.save()), "workbook.lotwise.json");
}

function argumentCounts({ injector }: Spreadsheet): TakesArguments {
  return (name, count) => {
    // Univer gives -1 where it does not know a bound.
    const { minParams = -1, maxParams = -1 } = injector.get(IFunctionService).getExecutor(name) ?? {};
    return count >= minParams && (maxParams < 0 || count <= maxParams);
  };
}

/** Never under the name of the file that was opened, which may hold more than the preview could keep. */
export async function saveXlsx(spreadsheet: Spreadsheet): Promise<void> {
  await leaveCell(spreadsheet);
  const { fileName, losses = [] } = originOf(spreadsheet) ?? {};
  const name = fileName ? `${fileName.replace(/\.[^.]*$/, "")} (Lotwise).xlsx` : "Lotwise workbook.xlsx";
  const paragraphs = [`${name} will lack these parts of ${fileName}, which stays as it is:`, listOf(losses)];
  if (losses.length > 0 && !(await ask({ title: "Save a new file?", paragraphs, action: "Save" }))) return;
  showNotice("Saving once every formula is calculated…");
  await spreadsheet.calculated();
  const book = bookOf(spreadsheet);
  const notes = keepStorableFormulas(book, argumentCounts(spreadsheet));
  const bytes = await writeXlsx(book, (note) => notes.push(note));
  download(new Blob([bytes.slice()], { type: XLSX_TYPE }), name);
  showNotice(notes.join(" "));
}
