import { isPicked } from "../../document/solution";
import { isEditing, missed, PAUSE_MS, readNow, recheck, save, survey } from "./reading";
import { messageOf, type Pane } from "./pane";
import { evaluate, showBest } from "./solving";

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

/** Takes up the model saved in the workbook, and its result if the cells are still the same. */
export async function openSaved(pane: Pane, onWait: (reason: string) => void): Promise<void> {
  // Never given up, since a pane that started empty would save over the model.
  const loaded = await retried(() => pane.modelStore.load(), onWait);
  if (loaded.status === "none") return;
  pane.firstReports = "untouched";
  if (loaded.status !== "loaded") return pane.update({ unreadable: loaded.message });
  pane.update({ model: loaded.model, lost: missed(loaded), saved: true });
  const inputs = await retried(() => readNow(pane), onWait, MOST_FAILED_READS).catch(() => undefined);
  if (!loaded.result || !inputs) return void recheck(pane);
  if (inputs.fingerprint !== loaded.result.fingerprint) {
    const text = "The inputs have changed since the result saved in this workbook. Solve again.";
    pane.update({ notice: { kind: "warning", text } });
    return void recheck(pane);
  }
  await survey(pane, inputs);
  const portfolio = await evaluate(inputs, loaded.result.solution);
  if (isPicked(portfolio.solution)) pane.update({ picked: portfolio, view: "result" });
  else if (portfolio.result.status === "feasible") showBest(pane, portfolio);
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
