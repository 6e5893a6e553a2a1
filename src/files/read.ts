// Tells what kind a file is, and hands it to the reader of that kind.
import type { OpenedBook } from "./book";
import { checkFileSize, FileError } from "./fileError";
import { readText, type TextOptions } from "./text/read";
import { readXlsx } from "./xlsx/read";

/** A File in the browser, or the like of one. The size comes first, so that too large a file is never loaded. */
export interface FileSource {
  readonly name: string;
  readonly size: number;
  arrayBuffer(): Promise<ArrayBuffer>;
}

const ZIP = "PK\x03\x04";
/** The container of Office files before 2007, which later versions use for encrypted ones. */
const COMPOUND_FILE = "\xD0\xCF\x11\xE0";
const SAVE_AS = "Open it in a spreadsheet and save it as .xlsx or .csv.";

const startsWith = (bytes: Uint8Array, mark: string) => String.fromCharCode(...bytes.subarray(0, mark.length)) === mark;

function refuseCompoundFile(bytes: Uint8Array): never {
  if (new TextDecoder("utf-16le").decode(bytes).includes("EncryptedPackage")) {
    throw new FileError("is encrypted with a password. Open it in Excel and save a copy without the password.");
  }
  throw new FileError(`is in the old binary .xls format, which Lotwise does not read. ${SAVE_AS}`);
}

async function readByContent(name: string, bytes: Uint8Array, options: TextOptions): Promise<OpenedBook> {
  if (bytes.length === 0) throw new FileError("is empty.");
  if (startsWith(bytes, ZIP)) return readXlsx(bytes);
  if (startsWith(bytes, COMPOUND_FILE)) refuseCompoundFile(bytes);
  if (startsWith(bytes, "%PDF")) throw new FileError("is a PDF, not a table. Export the data as .xlsx or .csv.");
  if (/\.xls[xm]$/i.test(name)) {
    throw new FileError("is not an .xlsx workbook, despite its name. If it holds text, rename it to end in .csv.");
  }
  return readText(bytes, name.replace(/^.*[\\/]|\.[^.\\/]*$/g, ""), options);
}

/** Reads an .xlsx or a text file, going by its content rather than its name. Rejects with a FileError. */
export async function readBook(file: FileSource, options: TextOptions = {}): Promise<OpenedBook> {
  try {
    checkFileSize(file.size);
    return await readByContent(file.name, new Uint8Array(await file.arrayBuffer()), options);
  } catch (error) {
    throw error instanceof FileError ? error.naming(file.name) : error;
  }
}
