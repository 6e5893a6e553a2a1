// Warnings about single inputs that are valid but may be slips.
import { percent } from "../../model/decimals";
import { targetsOf } from "../../model/goals";
import { constraintsOf, limitRule } from "../../model/limits/table";
import { type Message, option, phrase, typed } from "../../model/message";
import { sumOf } from "../../model/money";
import type { Covariance, Problem } from "../../model/problem";
import { mentionsPence } from "../cells/currencies";
import { listed, rounded } from "../cells/fault";
import { shutOutNote } from "../ranges/perSecurity";
import { type Securities, spokenName } from "../ranges/securities";
import { penceNote } from "../tables/currencyNotes";
import type { Model } from "./model";

const asPercent = (share: number) => `${rounded(100 * share, 4)}%`;

function volatilitiesOf({ matrix }: Covariance): number[] {
  const size = Math.round(Math.sqrt(matrix.length));
  return Array.from({ length: size }, (_, i) => Math.sqrt(matrix[i * size + i])).filter((value) => value > 0);
}

/** A warning when the risk inputs are valid but look like a slip of units. */
export function riskWarning(maxRisk: number | undefined, covariance?: Covariance): Message | undefined {
  const volatilities = covariance ? volatilitiesOf(covariance) : [];
  const greatest = volatilities.reduce((most, value) => Math.max(most, value), 0);
  const mostly = (test: (value: number) => boolean) => 2 * volatilities.filter(test).length > volatilities.length;
  // A matrix in percent, with volatilities such as 20, goes with a limit in percent.
  const inPercent = mostly((value) => value > 3);
  if (maxRisk !== undefined && maxRisk >= 1 && !inPercent && !mostly((value) => value > maxRisk)) {
    return phrase`${option("max_risk")} is ${maxRisk}, which means ${asPercent(maxRisk)}. If ${maxRisk}% was meant, enter ${maxRisk}% or ${rounded(maxRisk / 100)}.`;
  }
  if (inPercent && (maxRisk === undefined || maxRisk < 1)) {
    const shown = rounded(greatest, 4);
    return `Volatilities reach ${shown}, which means ${asPercent(greatest)}. If ${shown}% was meant, enter them as shares of 1.`;
  }
  if (volatilities.length > 1 && volatilities.every((value) => value === 1)) {
    return phrase`Every variance is 1, as in a matrix of correlations. If it is one, add ${option("volatilities")}.`;
  }
  return undefined;
}

function closedGroupNotes({ groups = [], names }: Problem): Message[] {
  return groups
    .filter(({ most, members }) => most === 0 && members.length > 0)
    .map(
      ({ label, members }) =>
        phrase`${option("group_limits")} caps ${label} at 0, which shuts out ${listed(members.map((i) => names[i]))}.`,
    );
}

function emptyGroupsNote({ groups = [] }: Problem): Message | undefined {
  const labels = groups.filter(({ members }) => members.length === 0).map(({ label }) => label);
  if (labels.length === 0) return undefined;
  return phrase`No security is in ${listed(labels)}, so ${option("group_limits")} has no effect there. Check the spelling.`;
}

/** A blank cell arrives as 0, and a cap of 0 is seldom meant. */
function zeroLimitNotes(problem: Problem): Message[] {
  return constraintsOf(problem).flatMap((constraint) => {
    const effect = limitRule(constraint.name).atZero;
    const isZero = "value" in constraint && constraint.value === 0;
    return effect && isZero ? [phrase`${option(constraint.name)} is blank or 0, so ${effect}.`] : [];
  });
}

function benchmarkNote({ benchmark }: Problem): Message | undefined {
  const total = benchmark ? sumOf(benchmark) : 1;
  if (Math.abs(total - 1) <= 0.005) return undefined;
  return phrase`The weights of ${option("benchmark")} add up to ${percent(total)}; the rest counts as cash.`;
}

function weightsNote(problem: Problem): string | undefined {
  const total = sumOf(targetsOf(problem) ?? []);
  return total > 1.005 ? `The target weights add up to ${percent(total)}, so not all can be met.` : undefined;
}

/** The usual cause is a column of returns or weights where the future prices belong. */
function forecastNote({ inputs, securities, problem: { prices, futurePrices } }: Model): Message | undefined {
  const areTiny = securities.used.every((used, i) => !used || (futurePrices[i] < 1 && futurePrices[i] < prices[i] / 2));
  if (!areTiny || inputs.choice("forecast") === "return") return undefined;
  const remedy = inputs.isTyped("table")
    ? 'head their column "Expected return"'
    : phrase`add ${typed("forecast", "return")}`;
  return phrase`Every future price is under half of today's. If they are returns, ${remedy}.`;
}

/** A range shows its unit in its header or in its text. The header of a table's column has a note of its own. */
function pricesInPenceNote({ inputs, securities: { priceLine } }: Model): Message | undefined {
  const isSettled = inputs.get("fx_rate") || mentionsPence(inputs.get("budget")?.grid[0]?.[0]);
  return !isSettled && priceLine.cells.some(mentionsPence) ? penceNote("The prices are") : undefined;
}

function blankBetasNote({ securities, problem: { betas, betaLimit } }: Model): string | undefined {
  if (!betas || betaLimit === undefined) return undefined;
  const names = securities.used.flatMap((used, i) => (used && betas[i] === 0 ? [spokenName(securities, i)] : []));
  return names.length > 0 ? `The beta is blank or 0 for ${listed(names)}, and counts as 0.` : undefined;
}

function repeatedNamesNote({ used, nameAt }: Securities): string | undefined {
  const [seen, repeated] = [new Set<string>(), new Set<string>()];
  used.forEach((inUse, i) => {
    const name = inUse && nameAt(i);
    if (name) (seen.has(name) ? repeated : seen).add(name);
  });
  if (repeated.size === 0) return undefined;
  return `More than one row is named ${listed([...repeated])}; each counts as a security of its own.`;
}

/** Warnings about input that is valid but may not be what was meant. */
export function notesOn(model: Model): Message[] {
  const { inputs, securities, problem } = model;
  const shutOut = (name: "max_lots" | "max_weight", caps?: Float64Array) => {
    const input = inputs.get(name);
    if (!input || !caps) return undefined;
    const shutsOutAll = caps.every((cap) => cap === 0);
    return shutsOutAll
      ? phrase`${option(name)} is blank or 0, so nothing can be held.`
      : shutOutNote(input, securities, caps);
  };
  return [
    ...inputs.tableNotes,
    pricesInPenceNote(model),
    shutOut("max_lots", problem.maxLots),
    shutOut("max_weight", problem.maxWeight),
    ...zeroLimitNotes(problem),
    ...closedGroupNotes(problem),
    emptyGroupsNote(problem),
    forecastNote(model),
    blankBetasNote(model),
    repeatedNamesNote(securities),
    riskWarning(problem.maxRisk, problem.covariance),
    weightsNote(problem),
    benchmarkNote(problem),
  ].filter((note) => note !== undefined);
}
