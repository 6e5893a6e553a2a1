// Writing a result to the sheet, and asking before anything is overwritten.
import type { ExportRequest } from "../../export/planExport";
import { applyPlan, type WritePlan } from "../../export/safeWrite";
import { PortError } from "../../model/errors";
import type { Outline } from "../../results/outline";
import { engine } from "../../runtime/engine";
import { forgetReplaced } from "../../sharing/journal";
import { address, counted } from "../format";
import { taskOf } from "../tasks";
import { inPaneWords } from "../words";
import { isAbort, runActivity, type Running } from "./activities";
import { currentPortfolio, currentResult } from "./freshness";
import type { Pane } from "./pane";
import { readNow } from "./reading";
import { onChangeWhileShown } from "./watching";

export type Destination = Pick<ExportRequest, "place" | "as"> & {
  /** Written in place of the result. */
  readonly outline?: Outline;
};

const planners = () => import(/* webpackChunkName: "reports" */ "../../export/planExport");

async function plan(pane: Pane, running: Running, destination: Destination, fresh: boolean): Promise<WritePlan> {
  const inputs = await readNow(pane);
  const { outline } = destination;
  if (outline) return (await planners()).planOutline(pane.workbook, { outline, inputs, fresh });
  const [{ call }, solved] = [taskOf(inputs.model), currentResult(pane.value)];
  const place = destination.place === "orders" ? "orders" : "report";
  if (call && solved) return call.plan(pane.workbook, { inputs, result: solved.result, place, fresh });
  const solution = currentPortfolio(pane.value)?.solution;
  if (!solution) throw new Error("The inputs have changed since this result, so nothing was written. Solve again.");
  const { planExport } = await planners();
  // Stopping gives up the slow ranges, not the report.
  const analyse: Running["ask"] = (name, args) =>
    running.ask(name, args).catch((error) => {
      throw isAbort(error) ? new PortError("#N/A", "The search for them was skipped.") : error;
    });
  return planExport(pane.workbook, { inputs, solution, ...destination, fresh, ask: engine.ask, analyse });
}

const whereabouts = ({ area, parts }: WritePlan, { place }: Destination) =>
  place === "beside"
    ? `in ${address(area)}`
    : `on the sheet “${area.sheet}”${parts.length > 1 ? " and its workings" : ""}`;

/** The sheet stays open to edits while the question is up. After any, the plan is made again. */
async function agreedPlan(pane: Pane, running: Running, destination: Destination): Promise<WritePlan | null> {
  let agreed: WritePlan | undefined;
  for (;;) {
    const next = await plan(pane, running, destination, false);
    const isAgreed = agreed && address(agreed.area) === address(next.area) && next.overwrites <= agreed.overwrites;
    if (next.overwrites === 0 || isAgreed) return next;
    let isEdited = false;
    const stopListening = onChangeWhileShown(pane, () => (isEdited = true));
    const answer = await pane.askUser({
      title: "Replace what is there?",
      text: `This would overwrite ${counted(next.overwrites, "filled cell")} ${whereabouts(next, destination)}, which Undo may not bring back.`,
      answers: ["Replace", "Keep both"],
    });
    stopListening();
    if (answer !== "Replace") return answer ? plan(pane, running, destination, true) : null;
    if (!isEdited) return next;
    agreed = next;
  }
}

export function write(pane: Pane, destination: Destination): Promise<void> {
  pane.update({ notice: undefined });
  return pane.attempt(() =>
    runActivity(pane, { name: "workbook", label: "Finding the ranges to write" }, async (running) => {
      const agreed = await agreedPlan(pane, running, destination);
      if (!agreed) return;
      running.finishUp("Writing");
      const { workbook } = pane;
      await workbook.asOneStep(async () => {
        await applyPlan(workbook, agreed);
        if (agreed.overwrites > 0)
          await forgetReplaced(
            workbook,
            agreed.parts.map(({ area }) => area),
          );
      });
      const text = {
        report: `The report is on the sheet “${agreed.area.sheet}”.`,
        orders: `The orders are on the sheet “${agreed.area.sheet}”.`,
        beside: `Written to ${address(agreed.area)}.`,
      }[destination.place];
      pane.update({ notice: { kind: "success", text, details: agreed.notes.map((note) => inPaneWords(note)) } });
    }),
  );
}
