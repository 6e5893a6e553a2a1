// Running the analyses, and telling whether their answers are still current.
import type { FunctionName } from "../../contract/declarations";
import { shortcutsOf, takesArgument } from "../../document/relevance";
import { argumentsFor, type SheetInputs } from "../../document/sheetInputs";
import type { Extra } from "../../document/terms";
import { toleranceOf } from "../../document/tolerance";
import { PortError } from "../../model/errors";
import { capitalOf, lotCosts } from "../../model/money";
import { isPartial } from "../../results/isPartial";
import { hasUnproven } from "../whatif/verdicts";
import { ANALYSES, type AnalysisName, type AnalysisResults } from "./analyses";
import { currentBest, currentPortfolio, isCurrent } from "./freshness";
import { effortOf } from "../fields/parameters";
import { isAbort, runActivity } from "./activities";
import { type Answer, capitalIn, type PaneState, type Portfolio } from "./paneState";
import { readIfChanged } from "./reading";
import type { Pane } from "./pane";
import { troubleOf } from "./trouble";

const columnOf = (portfolio?: Portfolio) => portfolio?.solution.lots.map((count) => [count]);

/** A lot that costs no more than this share of capital is fine. */
const FINE_LOT = 0.02;

/** Whether most securities come in many small lots, as single shares do. The best lots then change at the least move. */
export function hasFineLots({ best, account }: PaneState): boolean {
  const problem = best?.result.problem ?? account;
  if (!problem) return false;
  const [costs, most] = [lotCosts(problem), FINE_LOT * capitalOf(problem)];
  const onOffer = [...costs.keys()].filter((i) => problem.maxLots[i] > 0);
  return 2 * onOffer.filter((i) => costs[i] <= most && problem.maxLots[i] > 1).length > onOffer.length;
}

/**
 * If the solve ran out of effort further from its bound than the tolerance, no range can be proven either. This is then
 * the share of capital by which its lots may fall short.
 */
export function unprovenShare(state: PaneState, name: AnalysisName): number | undefined {
  const best = currentBest(state);
  if (!best?.solution.gap || best.solution.origin !== "found" || shortcutsOf(state.model).length > 0) return undefined;
  const { profit, capital } = best.result.figures;
  const share = (best.solution.gap * Math.abs(profit)) / capital;
  const isShift = ["STABILITY", "RANGES", "PATH"].includes(ANALYSES[name].fn);
  return isShift && share > Number(extraFor(state, name).tolerance ?? 0) ? share : undefined;
}

/** The analysis that a section of What if opens with. */
export const firstOf = (state: PaneState, section: AnalysisName): AnalysisName =>
  section === "candidates" && hasFineLots(state) ? "verdicts" : section;

function extraFor(state: PaneState, name: AnalysisName): Extra {
  const subject = {
    model: state.model,
    solved: columnOf(currentBest(state)),
    shown: columnOf(currentPortfolio(state)),
    capital: capitalIn(state),
    hasFineLots: hasFineLots(state),
  };
  return ANALYSES[name].extra?.(subject) ?? {};
}

function callArguments(inputs: SheetInputs, fn: FunctionName, extra: Extra): unknown[] {
  const args = argumentsFor(inputs, fn, extra);
  return extra.lots && !takesArgument(fn, "lots") ? [...args, "lots", extra.lots] : args;
}

/** Whether a longer search could add to what the pane shows of a result. */
export function isOpenEnded(result: AnalysisResults[AnalysisName]): boolean {
  if ("verdicts" in result) return hasUnproven(result);
  return !("rows" in result || "values" in result || "plans" in result) && isPartial(result);
}

/** With fine lots, what this effort proves is shown while the search goes on: a second or two of work. */
export const FIRST_LOOK = 0.05;

const ranOut = (error: unknown) => error instanceof PortError && error.details.reason?.kind === "outOfEffort";

/** A `longer` effort is for this run alone, so that the result of the solve stays current. It goes on from a partial result. */
export function analyse(pane: Pane, name: AnalysisName, longer?: number): Promise<void> {
  const { fn, label, effort: share, isWholeOrNothing } = ANALYSES[name];
  if (unprovenShare(pane.value, name) !== undefined) return Promise.resolve();
  const keep = (answer?: Answer<unknown>) => pane.update({ answers: { ...pane.value.answers, [name]: answer } });
  return runActivity(pane, { name, label }, async (running) => {
    let inputs: SheetInputs | undefined;
    let extra: Extra = {};
    let shown: AnalysisResults[AnalysisName] | undefined;
    const search = async (read: SheetInputs, effort?: number) => {
      const ask = shown ? running.continueFrom(shown) : running.ask;
      shown = (await ask(fn, callArguments(read, fn, { ...extra, effort }))) as AnalysisResults[AnalysisName];
      if (running.isLatest()) keep({ inputs: read, extra, effort: effort ?? effortOf(read.model), result: shown });
    };
    try {
      inputs = await readIfChanged(pane);
      extra = extraFor(pane.value, name);
      const effort = longer ?? (share && share * effortOf(inputs.model));
      const earlier = longer ? currentAnswer(pane.value, name) : undefined;
      shown = earlier && "result" in earlier ? earlier.result : undefined;
      if (!effort && !isWholeOrNothing && hasFineLots(pane.value) && effortOf(inputs.model) > FIRST_LOOK) {
        await search(inputs, FIRST_LOOK).catch((error: unknown) => ranOut(error) || Promise.reject(error));
        if (shown && !isOpenEnded(shown)) return;
      }
      await search(inputs, effort);
    } catch (error) {
      if (!running.isLatest()) return;
      if (!isAbort(error)) return keep({ inputs, extra, trouble: troubleOf(pane.value.model, error) });
      // Stopping a longer search leaves what was proven before it.
      if (inputs && !longer && !shown) keep({ inputs, extra, stoppedAt: running.progress.value });
    }
  });
}

/** The room of all forecasts together, and then of each. One after the other, so that a worker stays free. */
export async function analyseRoom(pane: Pane): Promise<void> {
  await analyse(pane, "room");
  const room = currentAnswer(pane.value, "room");
  if (room && "result" in room) await analyse(pane, "prices");
}

/** What a proven result shows unasked. With fine lots the exact range says little beside that of a tolerance. */
export function analyseResult(pane: Pane): void {
  void analyseRoom(pane);
  if (!hasFineLots(pane.value) || !toleranceOf(pane.value.model)) void analyse(pane, "range");
}

/** The answer of an analysis, unless the model or the cells have left it behind. */
export function currentAnswer<Name extends AnalysisName>(state: PaneState, name: Name): PaneState["answers"][Name] {
  const answer = state.answers[name];
  // Without inputs it is a failure to read the cells, which stands until they can be read.
  if (!answer?.inputs) return state.reading.inputs ? undefined : answer;
  const isAskedAlike = JSON.stringify(answer.extra) === JSON.stringify(extraFor(state, name));
  return isAskedAlike && isCurrent(state, answer.inputs, ANALYSES[name].fn, answer.extra) ? answer : undefined;
}
