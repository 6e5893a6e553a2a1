// Finds the application that the pane is running in.
import { connectToExcel } from "./excel/excelHost";
import type { Host, PreviewFrame } from "./host";
import { type Workbook, WorkbookError, type WorkbookFault } from "./workbook";

function connectToPreview(): Host | undefined {
  const host = (window.frameElement as PreviewFrame | null)?.previewHost;
  return host && { ...host, workbook: withLocalErrors(host.workbook) };
}

/** The preview has its own copy of the WorkbookError class, whose errors would fail `instanceof` in the pane. */
function withLocalErrors(workbook: Workbook): Workbook {
  return new Proxy(workbook, {
    get(target, key) {
      const member: unknown = Reflect.get(target, key);
      if (typeof member !== "function") return member;
      // Its failures are those of the pane's own task.
      if (key === "asOneStep") return member.bind(target);
      return (...args: unknown[]) => {
        const result: unknown = member.apply(target, args);
        return typeof result === "function" ? result : Promise.resolve(result).catch(rethrowLocally);
      };
    },
  });
}

function rethrowLocally(error: { fault?: WorkbookFault; message: string }): never {
  throw new WorkbookError(error.fault ?? "failed", error.message);
}

/** The preview when it frames this page, otherwise Excel. Rejects with a WorkbookError when there is neither. */
export async function connect(): Promise<Host> {
  return connectToPreview() ?? connectToExcel();
}
