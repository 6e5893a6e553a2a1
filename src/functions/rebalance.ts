// PORT.REBALANCE: from its arguments to the orders, or to the trade-off of their cost against the drift.
import { withEstimates } from "../input/call/history";
import { CallInputs } from "../input/call/inputs";
import type { Input } from "../input/cells/grid";
import { type Household, readHousehold } from "../input/household/household";
import { readCovariance } from "../input/ranges/covariance";
import { readSecurities } from "../input/ranges/securities";
import { bounded, tidyRatio } from "../model/decimals";
import { figuresOf } from "../model/figures";
import { SHARE } from "../model/parameter";
import type { Covariance, Lots } from "../model/problem";
import { evaluate, totalOf } from "../model/sums";
import { GAIN } from "../model/taxes";
import { Work } from "../model/work";
import { rebalanceGrid } from "../output/rebalanceGrids";
import type { RebalanceResult } from "../results/rebalance";
import { rebalance, type RebalanceRequest, tradeoff } from "../solver/rebalance";
import { noPortfolio, outOfEffort } from "./failures";
import { historyNotes, samplesOf } from "./historyNotes";
import { describeHousehold, describePlan } from "./rebalancePlan";
import type { CallHooks, Runner } from "./task";

function partOf({ matrix, ridge }: Covariance, size: number, places: readonly number[]): Covariance {
  return {
    matrix: Float64Array.from(places.flatMap((i) => places.map((j) => matrix[i * size + j]))),
    ridge: ridge && Float64Array.from(places, (i) => ridge[i]),
  };
}

/** A covariance is that of the targets, which stand in for securities here. One that covers nothing is padding. */
function withCovariance(household: Household): Household {
  const { inputs: given, problem, targetNames } = household;
  const source = given.get("covariance") ?? given.get("history");
  if (!source) return household;
  const places = problem.allocation.classes.map(({ name }) => targetNames.indexOf(name));
  const { argument } = given.need("targets");
  const column = (name: string, cells: readonly unknown[]): [string, Input] => [
    name,
    { name: "targets", argument, origin: { row: 0, column: 0 }, grid: cells.map((cell) => [cell]) },
  ];
  const typed = new Map([
    ["covariance", { ...source, grid: [["history"]] }],
    ...[...given.typed].filter(([name]) => name !== "positions"),
    column("names", targetNames),
    column(
      "prices",
      targetNames.map((_, k) => Number(places.includes(k))),
    ),
  ]);
  const inputs = withEstimates(new CallInputs(given.declaration, typed));
  const securities = readSecurities(inputs.need("prices"), inputs.get("names"));
  const covariance = partOf(readCovariance(inputs.need("covariance"), securities), securities.count, places);
  const model = { inputs, securities, problem };
  return {
    ...household,
    problem: { ...problem, allocation: { ...problem.allocation, covariance } },
    notes: [...household.notes, ...historyNotes(model, samplesOf(model))],
  };
}

/** What all the gains are made to cost for a second search: more than a proof's cent, and too little to change the goal. */
const TOKEN_TAX = 0.1;

/** With no tax rate, a sale in a taxable account costs no more than one in a pension. Of such equals, these gain less. */
function withFewerGains({ problem, rules }: Household, lots: Lots, { work, slack }: RebalanceRequest): Lots {
  const gainsAt = (own: Lots) => evaluate(problem, totalOf(GAIN), own).value;
  const costAt = (own: Lots) => figuresOf(problem, own).tradingCost ?? 0;
  const gains = gainsAt(lots);
  if (rules.long > 0 || rules.short > 0 || gains < 1) return lots;
  const taxLots = problem.taxLots?.map((own) => own.map((lot) => ({ ...lot, tax: (TOKEN_TAX * lot.gain) / gains })));
  const other = rebalance({ ...problem, taxLots, maxTax: undefined }, { work: work.inner(work.remaining / 10), slack });
  const isBetter =
    other.status === "optimal" && costAt(other.lots) <= costAt(lots) + 1e-9 && gainsAt(other.lots) < gains;
  return isBetter ? other.lots : lots;
}

function result(inputs: CallInputs, { onProgress }: CallHooks<RebalanceResult>): RebalanceResult {
  const output = inputs.choice("output");
  const effort = inputs.number("effort", { above: 0 });
  const slack = inputs.number("slack", SHARE);
  const read = withCovariance(readHousehold(inputs));
  const household = describeHousehold(read);
  if (output === "inputs") return { kind: "inputs", household };
  const { problem } = read;
  const task = { inputs, problem, effort, newWork: () => Work.forEffort(effort, onProgress) };
  const request = { work: task.newWork(), slack };
  const points = output === "tradeoff" ? tradeoff(problem, request) : [];
  if (points.length > 0) {
    const plans = points.map(({ lots, isProven }) =>
      describePlan(read, lots, { status: isProven ? "optimal" : "bestFound" }),
    );
    return { kind: "tradeoff", household, plans };
  }
  const outcome = rebalance(problem, request);
  if (outcome.status === "infeasible") throw noPortfolio(task);
  if (outcome.status === "unknown" || output === "tradeoff")
    throw outOfEffort(task, "before any orders that fit were found");
  const proof =
    outcome.status === "optimal"
      ? ({ status: "optimal" } as const)
      : ({ status: "bestFound", bound: tidyRatio(bounded(outcome.bound)) } as const);
  const lots = outcome.status === "optimal" ? withFewerGains(read, outcome.lots, request) : outcome.lots;
  return { kind: "orders", household, plan: describePlan(read, lots, proof) };
}

export const REBALANCE_RUNNER: Runner<RebalanceResult> = {
  result,
  grid: (inputs, hooks) => rebalanceGrid(result(inputs, hooks), inputs.choice("output")),
};
