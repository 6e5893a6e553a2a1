// Warnings about a call as a whole and about its answer. Those about single inputs are in input/problem/notes.ts.
import { isBlank, isEmpty } from "../input/cells/cell";
import { listed } from "../input/cells/fault";
import type { Model } from "../input/problem/model";
import { notesOn } from "../input/problem/notes";
import { percent } from "../model/decimals";
import { objectiveOf, targetsOf } from "../model/goals";
import { isFeasible } from "../model/limits/check";
import { type Message, option, phrase, typed } from "../model/message";
import { lotCosts, sumOf } from "../model/money";
import { ordersOf } from "../results/describePortfolio";
import type { PortfolioSummary } from "../results/portfolio";
import { historyNotes, samplesOf } from "./historyNotes";

/** Whole lots nearly always leave some cash; more than this share of capital is worth a word. */
const MUCH_IDLE = 0.05;
/** Sales of this many times the withdrawal are more than whole lots explain. */
const FAR_MORE = 2;
/** Each trial of one more lot is a full check of the limits. */
const MOST_TRIALS = 10;

const cents = (money: number) => Number(money.toFixed(2));

function budgetNote({ inputs, problem }: Model): Message | undefined {
  const input = inputs.get("budget");
  if (!input) return undefined;
  const cell = input.grid[0]?.[0];
  if (!problem.held)
    return isBlank(cell) ? phrase`${option("budget")} is blank or 0, so nothing can be bought.` : undefined;
  return isEmpty(cell) ? phrase`${option("budget")} is blank, so only sales can pay for purchases.` : undefined;
}

/** Warnings that need no answer. */
export function inputNotes(model: Model, samples = samplesOf(model)): Message[] {
  return [...notesOn(model), budgetNote(model), ...historyNotes(model, samples)].filter((note) => note !== undefined);
}

/** Whether one more lot of some security would add to the profit and break no limit but its cap. */
function isHeldBackByCaps({ problem, wholeLots }: PortfolioSummary): boolean {
  const objective = objectiveOf(problem);
  if (objective.kind !== "linear") return false;
  const costs = lotCosts(problem);
  const uncapped = { ...problem, maxLots: problem.maxLots.map((cap) => cap && Infinity) };
  return [...costs.keys()]
    .filter((i) => wholeLots[i] + 1 > problem.maxLots[i] && (objective.forms[0].perLot?.[i] ?? 0) > 0)
    .sort((left, right) => costs[left] - costs[right])
    .slice(0, MOST_TRIALS)
    .some((more) =>
      isFeasible(
        uncapped,
        wholeLots.map((count, i) => count + Number(i === more)),
      ),
    );
}

function defaultCapNote({ inputs }: Model, result: PortfolioSummary): Message | undefined {
  const { cashLeft, capital } = result.figures;
  if (inputs.get("max_lots") || inputs.defaultOf("max_lots") !== 1) return undefined;
  if (cashLeft <= capital / 2 || !isHeldBackByCaps(result)) return undefined;
  const cause = phrase`${percent(cashLeft / capital)} of the money stays idle, since ${option("max_lots")} is 1 by default.`;
  return phrase`${cause} To buy more of each security, add ${typed("max_lots", "any")}.`;
}

/** Closeness to target weights takes no account of fees, so nothing else keeps such an order out. */
function costlyOrdersNote(result: PortfolioSummary): Message | undefined {
  const names = ordersOf(result)
    .filter(({ fee, value }) => fee > value)
    .map(({ name }) => name);
  if (names.length === 0) return undefined;
  return phrase`The fee is more than the order is worth for ${listed(names)}. ${option("min_trade")} keeps such orders out.`;
}

/** Cash beyond what the targets leave aside is much if it is much of the capital, or most of the new money. */
function idleCashNote(
  { problem, figures: { cashLeft, capital } }: PortfolioSummary,
  targets: Float64Array,
): Message | undefined {
  const idle = cashLeft - capital * Math.max(0, 1 - sumOf(targets));
  const isMostOfTheBudget = idle > problem.budget / 2 && idle > (MUCH_IDLE / 5) * capital;
  if (!(idle > MUCH_IDLE * capital || (problem.budget > 0 && isMostOfTheBudget))) return undefined;
  const amount = `${cents(cashLeft)} stays in cash, which is ${percent(cashLeft / capital)} of capital:`;
  return phrase`${amount} more lots would be further from the targets or break a limit. ${option("min_invested")} sets the least to invest.`;
}

function untargetedNote(result: PortfolioSummary, targets: Float64Array): string | undefined {
  const { names, held } = result.problem;
  const sold = names.filter((_, i) => held && targets[i] === 0 && result.wholeLots[i] < held[i]);
  if (sold.length === 0) return undefined;
  return `The target is blank or 0 for ${listed(sold)}, so ${sold.length > 1 ? "they are" : "it is"} sold. PORT.REBALANCE keeps a holding that has no target.`;
}

/** Nothing in these goals counts against a sale. */
function oversoldNote(result: PortfolioSummary): string | undefined {
  const withdrawn = -result.problem.budget;
  const raised = ordersOf(result).reduce((sum, { side, value }) => sum + (side === "sell" ? value : 0), 0);
  if (withdrawn <= 0 || raised <= FAR_MORE * withdrawn) return undefined;
  return `The sales raise ${cents(raised)}, though only ${cents(withdrawn)} is withdrawn. PORT.REBALANCE sells no more than it must.`;
}

function saleNotes(result: PortfolioSummary): string[] {
  const targets = targetsOf(result.problem);
  return targets ? [untargetedNote(result, targets), oversoldNote(result)].filter((note) => note !== undefined) : [];
}

/** The few warnings that stand under a bare list of orders too. */
export const orderNotes = ({ inputs }: Model, result: PortfolioSummary): Message[] => [
  ...(inputs.table?.detection.onOrders ?? []),
  ...saleNotes(result),
];

/** Warnings about an answer that is right, but may not be what was wanted. */
export function answerNotes(model: Model, result: PortfolioSummary): Message[] {
  const targets = targetsOf(result.problem);
  const wasSought = result.status === "optimal" || result.status === "bestFound";
  return [
    wasSought ? defaultCapNote(model, result) : undefined,
    targets && costlyOrdersNote(result),
    ...(wasSought ? saleNotes(result) : []),
    targets && wasSought ? idleCashNote(result, targets) : undefined,
  ].filter((note) => note !== undefined);
}
