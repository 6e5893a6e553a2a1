// Why a file is refused: it is damaged, or beyond a limit.
/** A file that cannot be used. The message is fit to show, and starts with the file's name once `naming` has run. */
export class FileError extends Error {
  constructor(
    message: string,
    /** A choice of `TextOptions` that would get the file through. */
    readonly option?: "encoding" | "separator",
  ) {
    super(message);
    this.name = "FileError";
  }

  naming(fileName: string): FileError {
    return new FileError(`${fileName} ${this.message}`, this.option);
  }
}

export const damaged = (cause: string): FileError =>
  new FileError(`is damaged: ${cause}. Save it again from the spreadsheet that made it.`);

// Each limit leaves room for the largest input that the functions take, a matrix of ten million numbers.

const MEGABYTE = 1_000_000;
const MOST_FILE_BYTES = 200 * MEGABYTE;
/** Also just under the longest text that JavaScript can hold. */
const MOST_UNPACKED_BYTES = 500 * MEGABYTE;
const MOST_CELLS = 12_000_000;

const megabytes = (bytes: number) => `${Math.ceil(bytes / MEGABYTE).toLocaleString("en-US")} MB`;

function tooLarge(found: string, limit: string): FileError {
  return new FileError(`is too large: ${found}, and the limit is ${limit}. Copy what you need to a new file.`);
}

export function checkFileSize(bytes: number): void {
  if (bytes > MOST_FILE_BYTES) throw tooLarge(`it takes ${megabytes(bytes)}`, megabytes(MOST_FILE_BYTES));
}

export function checkUnpackedSize(bytes: number): void {
  if (bytes > MOST_UNPACKED_BYTES) throw tooLarge(`it unpacks to ${megabytes(bytes)}`, megabytes(MOST_UNPACKED_BYTES));
}

export function checkCellCount(cells: number): void {
  if (cells > MOST_CELLS) {
    throw tooLarge(`it has ${cells.toLocaleString("en-US")} cells or more`, MOST_CELLS.toLocaleString("en-US"));
  }
}

/** How often a pattern with the `g` flag occurs. Counting cells so is far quicker than reading them. */
export function occurrences(text: string, pattern: RegExp): number {
  let count = 0;
  while (pattern.test(text)) count++;
  return count;
}
