// The errors for good input that has no answer: which limits conflict, what value would work, and when effort ran out.
import { parameterNamed, type ParameterName } from "../contract/declarations";
import type { CallInputs } from "../input/call/inputs";
import { isSingle } from "../input/cells/values";
import { PortError } from "../model/errors";
import { type Message, option, phrase, textOf, typed } from "../model/message";
import { type Limit, limitRule } from "../model/limits/table";
import { capitalOf } from "../model/money";
import type { Problem } from "../model/problem";
import type { Work } from "../model/work";
import { firstFew, mentionOf } from "../output/limits";
import { percent, roundOutward, tidy, tidyRatio } from "../model/decimals";
import { findConflict } from "../solver/diagnosis/conflict";
import { worksWith } from "../solver/diagnosis/trial";
import { solve } from "../solver/solve";
import type { Analysis } from "../results/analysis";
import { MOST_LOTS } from "../input/problem/holdings";
import { listOf } from "../input/call/words";
import type { SolveTask } from "./task";

type Attempt = Pick<SolveTask, "inputs" | "problem" | "effort" | "newWork">;

const MOST_REMEDIES = 3;
/** Excel documents no limit on an error's message, but many of its texts stop at this length. */
const SURELY_SHOWN = 255;

interface Fix {
  readonly limit: Limit;
  readonly value: number;
}

/** Only the limit itself: the constraint that it came from may hold a number for every security. */
const limitAt = ({ name, side, index, subject }: Limit, value: number): Limit => ({
  name,
  side,
  index,
  subject,
  value,
});

/** Where the search cannot find its way to the very nearest value, one that is looser by these shares is tried. */
const MARGINS = [1e-3, 1e-2, 5e-2];

/** The nearest value that is short enough to type, and that works when it is: money to the cent, a share to six digits. */
function workable({ limit, value }: Fix, problem: Problem, work: Work): Fix[] {
  const exact = tidyRatio(value);
  const digits = Math.min(15, Math.max(6, Math.abs(exact).toFixed(0).length + 2));
  const [looser, way] = limit.side === "least" ? ([-1, "down"] as const) : ([1, "up"] as const);
  const withMargin = (share: number) => roundOutward(exact + looser * share * Math.abs(exact), 3, way);
  const isCount = parameterNamed(limit.name).unit === "count";
  const nearest = Number.isInteger(exact) ? exact : roundOutward(exact, digits, way);
  // Weights are shares of the budget, so a rounder budget can break another limit.
  const others = limit.name === "budget" ? [exact] : isCount ? [exact + looser] : MARGINS.map(withMargin);
  const found = [...new Set([nearest, ...others])].find((each) => worksWith(problem, limitAt(limit, each), work));
  return found === undefined ? [] : [{ limit, value: found }];
}

const isByDefault = (inputs: CallInputs, name: ParameterName) =>
  !inputs.get(name) && typeof inputs.defaultOf(name) === "number";

/** Whether the fix is one number for a whole argument or option, and not one cell of its range. */
function replacesInput({ inputs }: Attempt, { limit }: Fix): boolean {
  const { name, index } = limit;
  const input = inputs.get(name);
  return input ? index === undefined || isSingle(input) : isByDefault(inputs, name);
}

function describe({ inputs, problem }: Attempt, limit: Limit): Message {
  const { name } = limit;
  if (limitRule(name).isYesOrNo) return [mentionOf(limit)];
  if (problem.allocation && name === "budget") return "the cash of each account";
  if (problem.allocation && name === "min_lots") return [option("keep")];
  if (parameterNamed(name).kind === "choice") return [option(name, `"${inputs.choice(name)}"`)];
  if (isByDefault(inputs, name)) return phrase`${mentionOf(limit, limit.value)} (the default)`;
  const input = inputs.get(name);
  const hasOneValue = limit.index !== undefined || (input && isSingle(input));
  const value = name === "budget" ? problem.budget : limit.value;
  return [mentionOf(limit, hasOneValue ? tidy(value) : undefined)];
}

/** The cap of one lot is easy to forget, as nobody typed it. */
function fitsUncapped({ inputs }: Attempt, problem: Problem, work: Work): boolean {
  if (inputs.get("max_lots") || inputs.defaultOf("max_lots") !== 1) return false;
  const maxLots = problem.maxLots.map((cap) => cap && MOST_LOTS);
  return "lots" in solve({ ...problem, maxLots }, { work: work.inner(work.limit / 10), firstFound: true });
}

/** In a long message the first remedy goes ahead of the conflict, in case the end is not shown. */
function noPortfolioWords(none: string, cause: Message, values: readonly Message[], hint: Message): Message {
  const advice = values.length > 0 ? phrase`The nearest that works is ${listOf(values, "or")}.` : "Loosen the limits.";
  const words = phrase`${none}: ${cause}. ${advice}${hint}`;
  if (textOf(words).length <= SURELY_SHOWN || values.length === 0) return words;
  const [first, ...others] = values;
  const more = others.length > 0 ? phrase` ${listOf(others, "or")} would work too.` : "";
  return phrase`${none}. The nearest that works is ${first}.${hint} As given, ${cause}.${more}`;
}

/** A cause that is not among the limits in conflict, as the search for those keeps it. */
function overlookedCause(task: Attempt, problem: Problem, work: Work): Message {
  if (problem.allocation) return "";
  if (capitalOf(problem) === 0) return phrase` ${option("budget")} is blank or 0.`;
  const uncapped = phrase` ${typed("max_lots", "any")} works too: the default is one lot of each.`;
  return fitsUncapped(task, problem, work) ? uncapped : "";
}

export function noPortfolio(task: Attempt, problem = task.problem): PortError {
  const work = task.newWork();
  const { limits, remedies } = findConflict(problem, work);
  // A household has no budget to type: its cash is in its accounts.
  const typeable = remedies.filter(({ limit }) => !(problem.allocation && limit.name === "budget"));
  const fixes = typeable.slice(0, MOST_REMEDIES).flatMap((fix) => workable(fix, problem, work));
  const named = listOf(firstFew(limits.map((limit) => describe(task, limit))));
  const cause = phrase`${named} cannot ${limits.length === 1 ? "be met" : "hold together"}`;
  const values = fixes.map(({ limit, value }) => [mentionOf(limit, value)]);
  const hint = overlookedCause(task, problem, work);
  const none = problem.allocation
    ? "No orders fit"
    : problem.goal.kind === "spend"
      ? "No choice of lots fits"
      : "No portfolio fits";
  const fix = fixes.find((each) => replacesInput(task, each));
  return new PortError("#N/A", noPortfolioWords(none, cause, values, hint), {
    remedy: fix && { name: fix.limit.name, value: fix.value },
    reason: {
      kind: "infeasible",
      conflict: limits.map((limit) => limitAt(limit, limit.value)),
      remedies: fixes.map(({ limit, value }) => limitAt(limit, value)),
    },
  });
}

const searchLonger = ({ effort }: Attempt) => phrase`${typed("effort", tidy(effort * 10))} to search longer`;

/** Of many searches, the gap that one reached says nothing about the rest, so it is not offered as a remedy. */
export function gapTooWide(task: Attempt, gap: number, extent: "one search" | "many searches"): PortError {
  const cause = `Effort ran out ${gap > 0 && gap < 1 ? `at a gap of ${percent(gap)}` : "before the proof"}.`;
  const reason = { kind: "outOfEffort", effort: task.effort, gap } as const;
  if (extent === "many searches" || gap > 0.99) {
    const words = phrase`${cause} Give ${searchLonger(task)}, or try a wider ${typed("gap")}.`;
    return new PortError("#N/A", words, { reason });
  }
  const value = roundOutward(gap, 2, "up");
  const words = phrase`${cause} Give ${typed("gap", value)} to accept the best found, or ${searchLonger(task)}.`;
  return new PortError("#N/A", words, { remedy: { name: "gap", value }, reason });
}

export function localFoundNothing(): PortError {
  const words = phrase`The local method found no portfolio that fits. Try another seed, or ${typed("method", "exact")}.`;
  return new PortError("#N/A", words, { reason: { kind: "noneFound" } });
}

export function outOfEffort(task: Attempt, when = "before the answer was proven"): PortError {
  const words = phrase`Effort ran out ${when}. Give ${searchLonger(task)}.`;
  return new PortError("#N/A", words, { reason: { kind: "outOfEffort", effort: task.effort } });
}

/** An analysis is exact or #N/A. */
export function completed<Answer>(task: Attempt, analysis: Analysis<Answer>): Answer {
  if (analysis.status === "infeasible") throw noPortfolio(task, analysis.problem);
  if (analysis.status === "unproven") throw outOfEffort(task);
  return analysis;
}
