// Starts Univer, and tells when it has drawn and calculated.
import { CalculationMode, type FWorkbook, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import {
  CommandType,
  createUniver,
  type FUniver,
  type Injector,
  type IWorkbookData,
  LocaleType,
} from "@univerjs/presets";
import english from "@univerjs/preset-sheets-core/locales/en-US";

export type Snapshot = Partial<IWorkbookData>;

/** A running Univer with its one workbook. */
export interface Spreadsheet {
  readonly api: FUniver;
  readonly book: FWorkbook;
  readonly injector: Injector;
  /** Resolves once every change so far has been calculated. */
  calculated(): Promise<void>;
}

/** Univer starts to calculate 10 ms after a change, so a longer silence means that it will not. */
const QUIET_MS = 25;

/**
 * Gives a function that waits until nothing is left to calculate.
 * Univer's own wait takes half a second to notice that nothing was.
 */
function watchCalculation(api: FUniver): () => Promise<void> {
  let running = false;
  let changes = 1;
  let settledAt = 0;
  api.getFormula().calculationStart(() => (running = true));
  api.getFormula().calculationEnd(() => (running = false));
  api.addEvent(api.Event.CommandExecuted, ({ type }) => {
    if (type === CommandType.MUTATION) changes++;
  });

  return async () => {
    while (running || settledAt !== changes) {
      const seen = changes;
      await new Promise((resolve) => setTimeout(resolve, QUIET_MS));
      if (!running && seen === changes) settledAt = seen;
    }
  };
}

export function openSpreadsheet(container: HTMLElement, snapshot: Snapshot): Spreadsheet {
  const { univer, univerAPI: api } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english },
    presets: [
      UniverSheetsCorePreset({
        container,
        ribbonType: "simple",
        // A snapshot holds no spilled values, so everything is calculated on opening.
        formula: { initialFormulaComputing: CalculationMode.FORCED },
        sheets: { disableForceStringAlert: true, disableForceStringMark: true },
      }),
    ],
  });
  const book = api.createWorkbook(snapshot);
  return { api, book, injector: univer.__getInjector(), calculated: watchCalculation(api) };
}

export function whenRendered({ api }: Spreadsheet): Promise<void> {
  return new Promise((resolve) => {
    api.addEvent(api.Event.LifeCycleChanged, ({ stage }) => {
      if (stage >= api.Enum.LifecycleStages.Rendered) resolve();
    });
  });
}
