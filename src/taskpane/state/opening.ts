// The models that a workbook holds: opening one, and adding, naming, deleting and comparing them.
import { readInputs } from "../../document/sheetInputs";
import { EMPTY_MODEL, type SheetModel } from "../../document/sheetModel";
import { isPicked } from "../../document/solution";
import type { Kept } from "../../document/store";
import { taskOf } from "../tasks";
import { isAbort, runActivity } from "./activities";
import { addModel, leaveModel, saveBeforeLeaving, setModel, stepOf } from "./editing";
import { messageOf, type Pane } from "./pane";
import { listingOf, nameOf } from "./paneState";
import { isEditing, missed, PAUSE_MS, readNow, recheck, save, survey } from "./reading";
import { askOwn, evaluate, show, solve } from "./solving";
import { troubleOf } from "./trouble";

const LONGEST_PAUSE_MS = 5000;

/** The pane can open without its inputs, so reading them is given up after this many failures. */
const MOST_FAILED_READS = 3;

/** Calls to Excel fail while a cell is being edited, and now and then while the file is still loading. */
async function retried<T>(attempt: () => Promise<T>, onWait: (reason: string) => void, mostFailures = Infinity) {
  for (let failures = 0; ;) {
    try {
      return await attempt();
    } catch (error) {
      if (!isEditing(error) && ++failures >= mostFailures) throw error;
      onWait(isEditing(error) ? messageOf(error) : `${messageOf(error)} Lotwise is trying again.`);
      await new Promise((resolve) => setTimeout(resolve, Math.min(PAUSE_MS * 2 ** failures, LONGEST_PAUSE_MS)));
    }
  }
}

const othersIn = (all: readonly Kept[], { id }: SheetModel) =>
  all.flatMap(({ model }) => (model.id === id ? [] : listingOf(model)));

/** Shows a saved model, and its result if the cells are still the same. */
async function takeUp(pane: Pane, kept: Kept, all: readonly Kept[], read = () => readNow(pane)): Promise<void> {
  const { model, result } = kept;
  leaveModel(pane, { model, others: othersIn(all, model), lost: missed(kept), saved: true });
  const { Result, call } = taskOf(model);
  const [inputs] = await Promise.all([read().catch(() => undefined), result && Result.load()]);
  if (!result || !inputs) return void recheck(pane);
  if (inputs.fingerprint !== result.fingerprint) {
    const text = "The inputs have changed since the result saved in this workbook. Solve again.";
    pane.update({ notice: { kind: "warning", text } });
    return void recheck(pane);
  }
  // Such a result is not stored, since the same cells give it again.
  if (call || !result.solution) return void recheck(pane).then(() => solve(pane));
  await survey(pane, inputs);
  const portfolio = await evaluate(inputs, result.solution);
  if (isPicked(portfolio.solution)) pane.update({ picked: portfolio, view: "result" });
  else if (portfolio.result.status === "feasible") show(pane, portfolio);
}

export async function openSaved(pane: Pane, onWait: (reason: string) => void): Promise<void> {
  // Never given up, since a pane that started empty would save over the model.
  const loaded = await retried(() => pane.modelStore.load(), onWait);
  if (loaded.status === "none") return;
  pane.firstReports = "untouched";
  if (loaded.status !== "loaded") return pane.update({ unreadable: loaded.message });
  await takeUp(pane, loaded, loaded.all, () => retried(() => readNow(pane), onWait, MOST_FAILED_READS));
}

async function loadModel(pane: Pane, id: string | undefined): Promise<[Kept, readonly Kept[]]> {
  const loaded = await pane.modelStore.load();
  const all = loaded.status === "loaded" ? loaded.all : [];
  const kept = all.find(({ model }) => model.id === id);
  if (kept) return [kept, all];
  pane.update({ others: othersIn(all, pane.value.model) });
  throw new Error("That model is no longer in this workbook.");
}

export function openModel(pane: Pane, id: string | undefined): Promise<void> {
  return pane.attempt(async () => {
    await saveBeforeLeaving(pane);
    await takeUp(pane, ...(await loadModel(pane, id)));
    await save(pane);
  });
}

export function newModel(pane: Pane): Promise<void> {
  return pane.attempt(async () => {
    await addModel(pane, EMPTY_MODEL);
  });
}

/** The copy keeps the result, which stands until one of the two is changed. */
export function copyModel(pane: Pane): Promise<void> {
  return pane.attempt(async () => {
    const { model, offers, suggested, best, picked, solved } = pane.value;
    await addModel(pane, model, { offers, suggested, best, picked, solved });
  });
}

export async function renameModel(pane: Pane): Promise<void> {
  const question = { title: "Rename this model", text: "Its name", answers: ["Rename"] };
  const name = (await pane.askUser({ ...question, entry: nameOf(pane.value.model) }))?.trim();
  if (!name) return;
  const { model, others } = pane.value;
  if (others.some((other) => nameOf(other) === name)) {
    pane.update({ notice: { kind: "warning", text: `Another model is called “${name}” already.` } });
  } else setModel(pane, { ...model, name });
}

/** The last model is emptied. Nothing is asked first, because Undo brings it back. */
export function deleteModel(pane: Pane): Promise<void> {
  return pane.attempt(async () => {
    const { model, others } = pane.value;
    const steps = [stepOf(pane.value)];
    if (others.length === 0) {
      leaveModel(pane, { model: { ...EMPTY_MODEL, id: model.id }, steps: [...pane.value.steps, ...steps] });
      void recheck(pane);
    } else {
      const [next, all] = await loadModel(pane, others[0].id);
      const rest = all.filter((kept) => kept.model.id !== model.id);
      const opening = takeUp(pane, next, rest);
      pane.update({ steps });
      await Promise.all([opening, pane.modelStore.remove(model.id)]);
    }
    pane.update({ notice: { kind: "success", text: `“${nameOf(model)}” is gone. Undo brings it back.` } });
  });
}

/** The other model is judged on the cells as they are now, and solved again if they have changed. */
export function compareWith(pane: Pane, id: string | undefined): Promise<void> {
  return pane.attempt(() =>
    runActivity(pane, { name: "compare", label: "Solving the other model" }, async ({ ask, isLatest }) => {
      const [kept] = await loadModel(pane, id);
      const { model, result } = kept;
      try {
        if (missed(kept).length > 0) throw new Error("Cells that it used were deleted.");
        const inputs = await readInputs(pane.workbook, model, ask);
        const solution = inputs.fingerprint === result?.fingerprint ? result.solution : undefined;
        const compared = solution ? await evaluate(inputs, solution) : await askOwn(inputs, ask);
        if (isLatest()) pane.update({ compared, view: "result" });
      } catch (error) {
        if (!isAbort(error)) throw new Error(`“${nameOf(model)}” has no result. ${troubleOf(model, error).message}`);
      }
    }),
  );
}

export async function replaceUnreadable(pane: Pane): Promise<void> {
  const answer = await pane.askUser({
    title: "Replace the saved model?",
    text: "The model stored in this workbook will be gone for everyone who opens it. No cell is changed.",
    answers: ["Replace"],
  });
  if (!answer) return;
  await pane.attempt(async () => {
    await pane.modelStore.replace(pane.value.model);
    pane.update({ unreadable: undefined });
    await save(pane);
  });
}
