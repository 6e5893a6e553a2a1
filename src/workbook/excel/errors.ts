// Words Excel's failures for the user.
import { faults } from "../faults";
import { WorkbookError } from "../workbook";

/** What a call to Excel is for, to word its failure. */
export interface Purpose {
  /** Completes "Could not". */
  readonly action: string;
  /** The sheet that is looked up by name, and so the one to blame when something is missing. */
  readonly sheet?: string;
  /** Failures that mean something special to this call, by Excel's error code. */
  readonly meanings?: Readonly<Partial<Record<string, () => WorkbookError>>>;
}

export function codeOf(error: unknown): string {
  return (error as Partial<OfficeExtension.Error> | undefined)?.code ?? "";
}

/** Excel on the web takes at most 5 MB in a request or a response. */
export function isTooLarge(error: unknown): boolean {
  const code = codeOf(error instanceof ExcelRefusal ? error.original : error);
  return code === "RequestPayloadSizeLimitExceeded" || code === "ResponsePayloadSizeLimitExceeded";
}

/** A failure that only Excel's own words explain. */
class ExcelRefusal extends WorkbookError {
  constructor(
    action: string,
    readonly original: unknown,
  ) {
    const words = (original as Partial<Error> | undefined)?.message ?? String(original);
    super("failed", faults.failed(action, `Excel says: ${words}`).message);
  }
}

export function toWorkbookError(error: unknown, { action, sheet, meanings }: Purpose): WorkbookError {
  if (error instanceof WorkbookError) return error;
  const code = codeOf(error);
  const special = meanings?.[code];
  if (special) return special();
  if (code === "InvalidOperationInCellEditMode") return faults.editing();
  if (code === "AccessDenied") return faults.protectedWorkbook();
  if (code === "ItemNotFound" && sheet !== undefined) return faults.missingSheet(sheet);
  return new ExcelRefusal(action, error);
}
