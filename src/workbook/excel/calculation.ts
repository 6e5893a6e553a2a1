// Excel's calculation, which a user may have set to wait for F9.
import type { Context } from "./exchange";
import type { Requests } from "./requests";

/** Asks for the mode along with other commands. */
export function isManual(context: Context): () => boolean {
  const application = context.application.load("calculationMode");
  return () => application.calculationMode === "Manual";
}

export class Calculation {
  /** The sheets whose new formulas Excel leaves as they first came out, though cells that they read have followed. */
  private readonly written = new Set<string>();
  private runningTasks = 0;

  constructor(private readonly excel: Requests) {}

  isManual(): Promise<boolean> {
    return this.excel.read({ action: "read the calculation mode" }, isManual);
  }

  async calculate(): Promise<void> {
    if (!(await this.isManual())) return;
    await this.excel.change({
      action: "calculate the workbook",
      apply: ({ application }) => application.calculate("Recalculate"),
    });
  }

  /** The state "Pending" does not count, since waiting would not end it. */
  isCalculating(): Promise<boolean> {
    return this.excel.read({ action: "read the calculation state" }, (context) => {
      const application = context.application.load("calculationState");
      return () => application.calculationState === "Calculating";
    });
  }

  noteUncalculated(sheet: string): void {
    this.written.add(sheet);
  }

  /** Runs a task that may write, and calculates the sheets noted once no such task is left. */
  async after<T>(task: () => Promise<T>): Promise<T> {
    this.runningTasks++;
    try {
      return await task();
    } finally {
      if (--this.runningTasks === 0) await this.calculateWritten();
    }
  }

  /** The rest of the workbook is left alone: calculation is manual because that takes long. */
  private async calculateWritten(): Promise<void> {
    const sheets = [...this.written];
    this.written.clear();
    // Excel calculates a sheet from the others as they stand, and a report and its workings read each other.
    const turns = sheets.length > 1 ? [...sheets, ...sheets] : sheets;
    // A sheet may have been deleted since, and the cells are written whether or not this works.
    await Promise.allSettled(
      turns.map((sheet) =>
        this.excel.change({
          action: `calculate the sheet "${sheet}"`,
          apply: ({ workbook }) => workbook.worksheets.getItem(sheet).calculate(true),
        }),
      ),
    );
  }
}
