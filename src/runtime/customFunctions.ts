// Registers every function with Excel, and turns its arguments, errors and cancellations into the engine's.
import { type FunctionDeclaration, FUNCTIONS } from "../contract/declarations";
import { formatReference, parseReference } from "../input/cells/address";
import type { ResultGrid } from "../input/cells/grid";
import { SERIAL_OF_1970, setDateSystem } from "../model/dateSystem";
import { type Place, PortError } from "../model/errors";
import type { Engine } from "./createEngine";
import { asFormulaCall } from "./formulaCalls";

/**
 * Excel on the web refuses a request of over 5 MB, and Office.js never splits a result, so the cell would show #BUSY!
 * for ever. This leaves some room for what is sent along with it.
 */
const MOST_BYTES = 4_900_000;

/** What to do about it, for the functions whose results grow fastest. */
const WAYS_OUT: Partial<Record<string, string>> = {
  COVARIANCE: 'Give the function that needs it "history" in place of the covariance, and the history as an option',
};

/** Throws if Excel on the web could not take the result of the function `name`. */
function checkFitsTheWeb(name: string, grid: ResultGrid): void {
  const bytes = new TextEncoder().encode(JSON.stringify(grid)).length;
  if (bytes <= MOST_BYTES) return;
  const size = `The result is ${(bytes / 1e6).toFixed(1)} MB, and Excel on the web takes under 5`;
  throw new PortError("#N/A", `${size}. ${WAYS_OUT[name] ?? "Use fewer securities"}, or use desktop Excel.`);
}

/** Hosts pass options that were left out as null, as an empty list, or as a list of one blank. */
function givenOptions(repeated: unknown): unknown[] {
  if (!Array.isArray(repeated)) return [];
  const cells = repeated.length === 1 ? [repeated[0]].flat(2) : undefined;
  return cells?.length === 1 && cells[0] == null ? [] : repeated;
}

/** The address of a fault, if its argument is a reference of the same shape as the values that came. */
function addressOf(place: Place, values: unknown, rangeAddress: string | undefined): string | undefined {
  const range = parseReference(rangeAddress ?? "");
  if (!range || !Array.isArray(values) || values.length !== range.rows || values[0]?.length !== range.columns) {
    return undefined;
  }
  return formatReference({
    ...range,
    ...(place.row === undefined ? {} : { row: range.row + place.row, rows: 1 }),
    ...(place.column === undefined ? {} : { column: range.column + place.column, columns: 1 }),
  });
}

function hostError(error: unknown, args: readonly unknown[], addresses: readonly string[]): CustomFunctions.Error {
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  if (!(error instanceof PortError)) {
    return new CustomFunctions.Error(notAvailable, error instanceof Error ? error.message : String(error));
  }
  const { place } = error.details;
  const address = place && addressOf(place, args[place.argument], addresses[place.argument]);
  const message = address ? `${address}: ${error.message}` : error.message;
  return new CustomFunctions.Error(error.code === "#N/A" ? notAvailable : invalidValue, message);
}

/** The preview hosts formulas without Office.js. */
const isOnTheWeb = () => typeof Office !== "undefined" && String(Office.context?.platform) === "OfficeOnline";

/** Excel has no property for it in the versions supported, but its DATE function counts as the workbook does. */
async function askForDateSystem(): Promise<void> {
  await Office.onReady();
  await Excel.run({ delayForCellEdit: true }, async (context) => {
    const serial = context.workbook.functions.date(1970, 1, 1).load("value");
    await context.sync();
    setDateSystem(serial.value === SERIAL_OF_1970[1904] ? 1904 : 1900);
  });
}

/** On the web, a request made while the file is still loading may never be answered. */
const LONGEST_WAIT_MS = 3000;

/** Sets the date system for formulas and pane alike. Formulas are not held up for long, nor by a refusal. */
function learnDateSystem(): Promise<void> {
  if (typeof Office === "undefined") return Promise.resolve();
  return new Promise((resolve) => {
    const ask = () => askForDateSystem().catch(() => undefined);
    const timer = setTimeout(() => {
      resolve();
      void ask();
    }, LONGEST_WAIT_MS);
    void ask().then(() => resolve(clearTimeout(timer)));
  });
}

/** A host passes the fixed arguments, then all the options as one list, then the invocation. */
function handlerFor(declaration: FunctionDeclaration, engine: Engine, ready: Promise<void>) {
  const fixed = declaration.arguments.length;
  return async (...received: unknown[]): Promise<ResultGrid> => {
    const invocation = received.pop() as CustomFunctions.CancelableInvocation;
    const args = [...received.slice(0, fixed), ...givenOptions(received[fixed])];
    const controller = new AbortController();
    invocation.onCanceled = () => controller.abort();
    try {
      const grid = await asFormulaCall(() =>
        ready.then(() => engine.call(declaration.name, args, { signal: controller.signal })),
      );
      if (isOnTheWeb()) checkFitsTheWeb(declaration.name, grid);
      return grid;
    } catch (error) {
      // How the values of a repeating argument are addressed is not documented: trust only one address for each.
      const addresses = invocation.parameterAddresses ?? [];
      throw hostError(error, args, addresses.length === args.length ? addresses : addresses.slice(0, fixed));
    }
  };
}

export function registerFunctions(engine: Engine): void {
  const ready = learnDateSystem();
  for (const declaration of FUNCTIONS) {
    CustomFunctions.associate(declaration.name, handlerFor(declaration, engine, ready));
  }
}
