// The preview's own file, .lotwise.json.
import type { Snapshot } from "../sheet/spreadsheet";

const FORMAT = "lotwise-preview";
const VERSION = 1;

interface WorkbookFile {
  readonly format?: unknown;
  readonly version?: unknown;
  readonly workbook?: Snapshot;
}

export function jsonFileOf(workbook: Snapshot): Blob {
  const file: WorkbookFile = { format: FORMAT, version: VERSION, workbook };
  return new Blob([JSON.stringify(file)], { type: "application/json" });
}

/** By its name or, since a download may have lost that, by how it starts. */
export async function isJsonFile(file: File): Promise<boolean> {
  return /\.json$/i.test(file.name) || (await file.slice(0, 2).text()) === '{"';
}

function parse(text: string): WorkbookFile | null {
  try {
    return JSON.parse(text) as WorkbookFile | null;
  } catch {
    return null;
  }
}

export async function readJsonFile(file: File): Promise<Snapshot> {
  const { format, version, workbook } = parse(await file.text()) ?? {};
  if (format !== FORMAT) {
    throw new Error(
      `${file.name} was not saved by this preview. It opens .xlsx, .csv and its own .lotwise.json files.`,
    );
  }
  if (version !== VERSION) throw new Error(`${file.name} was saved by a newer version of Lotwise.`);
  const order = workbook?.sheetOrder;
  if (!workbook || !Array.isArray(order) || order.length === 0 || !order.every((id) => workbook.sheets?.[id]?.name)) {
    throw new Error(`${file.name} is damaged: its sheets are missing.`);
  }
  return workbook;
}
