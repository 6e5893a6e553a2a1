// Keeps the pane's idea of the cells, and the workbook's copy of the model, up to date.
import { tableColumns } from "../../document/detect";
import { evaluateAccount, evaluateLots } from "../../document/evaluation";
import { argumentsFor, readInputs, type SheetInputs } from "../../document/sheetInputs";
import { areaOf, EMPTY_MODEL, type SheetModel, withInput } from "../../document/sheetModel";
import type { Placed } from "../../document/store";
import { type Circumstances, type Suggestible, suggestionFor } from "../../document/suggestions";
import { missingInputs } from "../../document/terms";
import { markFirstReports } from "../../export/firstReports";
import { flagOutdatedSheets } from "../../export/writtenSheets";
import { recogniseHistory } from "../../input/history/recognise";
import { engine } from "../../runtime/engine";
import { WorkbookError } from "../../workbook/workbook";
import { columnAt } from "../fields/sourceText";
import type { Reading } from "../task";
import { bearsOnSolve, callOf, isInvesting, taskOf } from "../tasks";
import { currentPortfolio, currentResult } from "./freshness";
import { messageOf, type Pane } from "./pane";
import type { Notice } from "./paneState";
import { troubleOf } from "./trouble";

function withSuggestions(model: SheetModel, open: readonly Suggestible[], circumstances: Circumstances): SheetModel {
  return open.reduce((before, name) => {
    const source = suggestionFor(name, before, circumstances);
    const isSame = source === undefined || JSON.stringify(source) === JSON.stringify(before.inputs[name] ?? null);
    return isSame ? before : withInput(before, name, source);
  }, model);
}

/** Looks at the account, and fills in the fields that are still the pane's to fill. */
export async function survey(pane: Pane, inputs: SheetInputs): Promise<void> {
  if (taskOf(inputs.model).call) return;
  // A fault is reported by the check of the whole model.
  const account = await evaluateAccount(inputs, engine.ask).then(
    ({ problem }) => problem,
    () => undefined,
  );
  const { model, suggested, columns } = pane.value;
  if (model !== inputs.model) return;
  const namesHeader = columnAt(columns, areaOf(model.inputs.names))?.header;
  const history = inputs.grids.history && recogniseHistory(inputs.grids.history);
  const { periodsPerYear } = history ?? {};
  const filled = withSuggestions(model, isInvesting(model) ? suggested : [], { account, namesHeader, periodsPerYear });
  pane.update({ account, history, ...(filled !== model && { model: filled, saved: false }) });
}

/** Judging the empty portfolio finds bad input without the cost of a solve. The model may change on the way. */
async function checkInputs(pane: Pane, inputs: SheetInputs): Promise<void> {
  await survey(pane, inputs);
  const { model } = inputs;
  if (model !== pane.value.model) return;
  const fn = callOf(model);
  const isComplete = missingInputs(model, fn).length === 0;
  const { call } = taskOf(model);
  if (call) {
    let read: Reading | undefined;
    try {
      if (isComplete) read = await (call.read?.(inputs, engine.ask) ?? engine.inputs(fn, argumentsFor(inputs, fn)));
    } finally {
      if (model === pane.value.model) pane.update({ read });
    }
    return;
  }
  const { samples } = isComplete ? await evaluateLots(inputs, 0, engine.ask) : { samples: undefined };
  if (model === pane.value.model) pane.update({ samples });
}

async function markOnce(pane: Pane): Promise<void> {
  if (pane.firstReports !== "outdated") return;
  await markFirstReports(pane.workbook);
  pane.firstReports = "none";
}

/** Tells the reports in the workbook whether they still stand for the pane's model. */
async function flagOutdated(pane: Pane): Promise<void> {
  const { model, reading } = pane.value;
  if (model === EMPTY_MODEL || !reading.inputs || reading.model !== model) return;
  await Promise.all([flagOutdatedSheets(pane.workbook, reading.inputs), markOnce(pane)]).catch((error: unknown) => {
    // The model is not saved either while a cell is being edited, and both are tried again.
    if (error instanceof WorkbookError && error.fault === "editing") return;
    const text = "An earlier report may be out of date, and could not be marked so.";
    pane.update({ notice: { kind: "warning", text, details: [messageOf(error)] } });
  });
}

/** Of the inputs whose cells were deleted, those without which a solve would answer another question. */
export function missed({ model, lost }: Placed): string[] {
  const asItWas = lost.reduce((sofar, name) => withInput(sofar, name, { kind: "value", value: "#REF!" }), model);
  return lost.filter((name) => bearsOnSolve(asItWas, name));
}

const BY_ADDRESS: Notice = {
  kind: "warning",
  text: "Check the ranges under Set up.",
  details: [
    "The hidden names that follow them had been removed, so Lotwise took them to be where they were last seen.",
  ],
};

/** Moves the model's ranges to where their cells are now. */
async function followCells(pane: Pane): Promise<SheetModel> {
  const before = pane.value.model;
  const placed = await pane.modelStore.refresh(before);
  // Undo may have taken the saved model along with the names.
  if (placed.byAddress) pane.update({ notice: BY_ADDRESS, saved: false });
  if (pane.value.model !== before) return followCells(pane);
  const hasMoved = JSON.stringify(placed.model) !== JSON.stringify(before);
  pane.update({ model: hasMoved ? placed.model : before, lost: [...new Set([...pane.value.lost, ...missed(placed)])] });
  return pane.value.model;
}

/** Cells fed with live prices never rest, so a read gives way to their changes only this often. */
const MOST_RESTARTS = 2;

async function read(pane: Pane, restarts = 0): Promise<SheetInputs> {
  const { revision } = pane.value;
  let { model } = pane.value;
  const isOvertaken = () =>
    pane.value.model !== model || (pane.value.revision !== revision && restarts < MOST_RESTARTS);
  try {
    model = await followCells(pane);
    const inputs = await readInputs(pane.workbook, model, engine.ask);
    if (isOvertaken()) return read(pane, restarts + 1);
    pane.update({ reading: { model, revision, inputs }, columns: tableColumns(model, inputs.tableGrid) });
    if (pane.value.revision !== revision) recheckSoon(pane);
    return inputs;
  } catch (error) {
    if (isOvertaken()) return read(pane, restarts + 1);
    // The last reading stands only if no cell has changed since.
    if (pane.value.reading.revision !== revision) pane.update({ reading: { model, revision } });
    throw error;
  }
}

/** The inputs as they stand. A read that an edit overtakes starts again, so all callers can share one. */
export async function readNow(pane: Pane): Promise<SheetInputs> {
  await pane.entries;
  pane.read ??= read(pane).finally(() => (pane.read = undefined));
  return pane.read;
}

/** For work that only shows things: the last reading serves, unless a change has been reported since. */
export async function readIfChanged(pane: Pane): Promise<SheetInputs> {
  await pane.entries;
  const { model, revision, reading } = pane.value;
  const isFresh = !pane.read && reading.model === model && reading.revision === revision;
  return (isFresh && reading.inputs) || readNow(pane);
}

export const PAUSE_MS = 300;

export const isEditing = (error: unknown) => error instanceof WorkbookError && error.fault === "editing";

/** Reads the cells again, shows what is wrong with them, and saves the model if that is due. */
export function recheck(pane: Pane): Promise<void> {
  // New ranges get their hidden names on the way, and Undo should take those back together with the save.
  const isNew = pane.modelStore.hasNewAreas(pane.value.model);
  return isNew ? pane.workbook.asOneStep(() => checkAndSave(pane)) : checkAndSave(pane);
}

async function checkAndSave(pane: Pane): Promise<void> {
  let checked: SheetModel | undefined;
  const isLatest = () => !checked || checked === pane.value.model;
  if (pane.value.model === EMPTY_MODEL) return;
  try {
    const inputs = await readNow(pane);
    checked = inputs.model;
    await checkInputs(pane, inputs);
    if (!isLatest()) return recheck(pane);
    const { trouble, model } = pane.value;
    const stillMissing = missingInputs(model, callOf(model)).includes(trouble?.input ?? "");
    if (isLatest() && !stillMissing) pane.update({ trouble: undefined });
  } catch (error) {
    if (isEditing(error)) return recheckSoon(pane);
    if (isLatest()) pane.update({ trouble: troubleOf(pane.value.model, error) });
  }
  if (!pane.value.saved) await save(pane);
}

/** Waits a moment, since one edit of the sheet raises several events. */
export function recheckSoon(pane: Pane): void {
  pane.recheckTimer ??= setTimeout(() => {
    pane.recheckTimer = undefined;
    // Opening the pane again starts another check.
    if (pane.host.paneWindow?.isShown() === false) return;
    // Our own writes raise events too, and reading between their chunks would only slow them.
    const isWriting = pane.value.activities.workbook && !pane.value.activities.workbook.stop;
    if (isWriting) recheckSoon(pane);
    else void recheck(pane);
  }, PAUSE_MS);
}

async function saveModel(pane: Pane): Promise<void> {
  const state = pane.value;
  const { model, reading } = state;
  // Saving before the user has dealt with lost cells would hide the loss from whoever opens the file next.
  if (model === EMPTY_MODEL || state.unreadable || state.lost.length > 0) return;
  const solution = currentPortfolio(state)?.solution;
  const result = currentResult(state) && reading.inputs && { solution, fingerprint: reading.inputs.fingerprint };
  try {
    if ((await pane.modelStore.save(model, result)) !== "saved") return;
    const parts = ["model", "best", "picked", "solved"] as const;
    if (parts.every((part) => pane.value[part] === state[part])) pane.update({ saved: true });
  } catch (error) {
    if (isEditing(error)) recheckSoon(pane);
    else pane.update({ notice: { kind: "warning", text: "The model was not saved.", details: [messageOf(error)] } });
  }
}

/** Brings the workbook up to date with the pane: its copy of the model, and the flags on its reports. */
export async function save(pane: Pane): Promise<void> {
  await pane.workbook.asOneStep(() => Promise.all([saveModel(pane), flagOutdated(pane)]));
}
