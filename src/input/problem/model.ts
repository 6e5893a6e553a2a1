// From a call's inputs to a checked problem.
import type { ParameterName } from "../../contract/declarations";
import { parityWeights } from "../../estimate/parity";
import { tidy } from "../../model/decimals";
import { type GoalKind, goalRule, GOALS, targetsOf } from "../../model/goals";
import { readLimits } from "../../model/limits/table";
import { type Message, option, phrase, typed } from "../../model/message";
import { capitalOf, lotCosts } from "../../model/money";
import { SHARE } from "../../model/parameter";
import type { Covariance, Goal, Problem, RiskBasis } from "../../model/problem";
import type { OptionSource } from "../../model/source";
import type { Box } from "../../results/analysis";
import type { CallInputs } from "../call/inputs";
import { saysHistory } from "../call/words";
import { fault } from "../cells/fault";
import type { Input } from "../cells/grid";
import { readCovariance } from "../ranges/covariance";
import { readPerSecurity } from "../ranges/perSecurity";
import { readSecurities, type Securities, securityFault, spokenName } from "../ranges/securities";
import { readProportions } from "../ranges/weights";
import { readForecasts, readTrust, temperedPrices } from "./forecasts";
import { MOST_LOTS, readHoldings } from "./holdings";
import { readScenarios } from "./scenarios";
import { sourceOf } from "./source";
import { checkUnits } from "./units";

/** A checked problem, with what it was read from. */
export interface Model {
  readonly inputs: CallInputs;
  readonly securities: Securities;
  readonly problem: Problem;
  readonly box?: Box;
}

/** The function's own goal, or else the one that the option `goal` names or the other options imply. */
function goalKindOf(inputs: CallInputs): GoalKind {
  const chosen = inputs.declaration.goal ?? (inputs.choice("goal") as GoalKind | undefined);
  if (chosen) return chosen;
  const impliesRisk = inputs.get("covariance") && inputs.get("min_profit") && !inputs.get("max_risk");
  if (impliesRisk && inputs.isTyped("low_prices")) {
    const problem = phrase`with ${option("covariance")} and no ${option("max_risk")} this is MINRISK, but PORT.${inputs.declaration.name} takes only`;
    throw fault(
      inputs.need("min_profit"),
      phrase`${problem} the models that seek the most profit; add ${option("max_risk")}.`,
    );
  }
  return impliesRisk ? "risk" : "profit";
}

/** Where the goal is risk parity: the share of the risk that each security is to bear. */
export function readRiskShares(inputs: CallInputs, securities: Securities): Float64Array | undefined {
  const input = inputs.get("risk_shares");
  if (inputs.declaration.seeksParity) return readProportions(input, securities);
  if (input && inputs.isTyped("risk_shares"))
    throw fault(input, phrase`these count only with ${typed("goal", "parity")}.`);
  return undefined;
}

/** Undefined if no weights give those shares. */
export function parityGoal({ matrix }: Covariance, shares: Float64Array): Goal | undefined {
  const weights = parityWeights(matrix, shares);
  return weights && { kind: "tracking", weights, byDistance: true };
}

function readParityGoal({ inputs, securities, problem: { covariance } }: Model, shares: Float64Array): Goal {
  if (!covariance)
    throw fault(inputs.need("goal"), phrase`risk parity needs the option ${option("covariance")} as well.`);
  const goal = parityGoal(covariance, shares);
  if (goal) return goal;
  const riskless = shares.findIndex((share, i) => share > 0 && covariance.matrix[i * (shares.length + 1)] === 0);
  const problem =
    riskless >= 0
      ? phrase`${spokenName(securities, riskless)} has no risk, so it can bear no share of it. Leave it out, or give it 0 in ${option("risk_shares")}.`
      : "some mix of the securities has no risk, or almost none, so no weights share the risk out. Leave out one that only hedges others.";
  throw fault(inputs.need("covariance"), problem);
}

function readGoal(inputs: CallInputs, source: OptionSource, riskBasis: RiskBasis): Goal {
  const { label, needs, needsBudgetBasis, read } = GOALS[goalKindOf(inputs)];
  if (inputs.declaration.seeksParity) return read(source);
  const missing = needs.find((name) => !inputs.get(name as ParameterName));
  if (missing) throw fault(inputs.need("goal"), phrase`${label} needs the option ${option(missing)} as well.`);
  if (needsBudgetBasis && riskBasis !== "budget") {
    throw fault(inputs.need("risk_basis"), `found "${riskBasis}", but ${label} takes only the "budget" basis.`);
  }
  return read(source);
}

function readMatrix(inputs: CallInputs, securities: Securities): Covariance | undefined {
  const input = inputs.get("covariance");
  const volatilities = inputs.get("volatilities");
  // A backtest leaves the word in place, and estimates on each of its dates.
  if (!input || saysHistory(input)) return undefined;
  const read = (scale?: Input) => readCovariance(input, securities, scale);
  if (!volatilities || inputs.isTyped("volatilities")) return read(volatilities);
  // A table may list volatilities for the reader's sake, so they count only beside a block of correlations.
  const plain = read();
  const isUnit = (used: boolean, i: number) => !used || Math.abs(plain.matrix[i * (securities.count + 1)] - 1) < 0.01;
  return securities.used.every(isUnit) ? read(volatilities) : plain;
}

function otherVariance(inputs: CallInputs, problem: Problem): Message | undefined {
  if (problem.maxRisk !== undefined) return [option("max_risk")];
  if (inputs.declaration.name === "FRONTIER") return "the risk levels of PORT.FRONTIER";
  const { usesVariance, label } = goalRule(problem);
  return usesVariance ? label : undefined;
}

/** The solver works with one variance at a time, and a summary has one tracking error. */
function checkBenchmark(inputs: CallInputs, problem: Problem): void {
  if (problem.benchmark && targetsOf(problem)) {
    const problemText = phrase`the tracking error is already measured from ${option("weights")}; leave out one of the two.`;
    throw fault(inputs.need("benchmark"), problemText);
  }
  const other =
    problem.maxTracking !== undefined && inputs.declaration.name !== "EVALUATE" && otherVariance(inputs, problem);
  if (other) {
    throw fault(
      inputs.need("max_tracking"),
      phrase`this cannot be combined with ${other}, as a problem can limit only one variance.`,
    );
  }
}

function checkCapital({ inputs, securities, problem }: Model): void {
  const { budget, prices, maxLots } = problem;
  const costs = lotCosts(problem);
  const capital = capitalOf(problem);
  if (capital < 0) {
    const worth = tidy(capital - budget, budget);
    throw fault(inputs.need("budget"), `found ${budget}, but selling all that is held raises only ${worth}.`);
  }
  for (let i = 0; i < prices.length; i++) {
    if (maxLots[i] <= MOST_LOTS || capital <= MOST_LOTS * costs[i]) continue;
    const tooMany = `the budget buys over ${MOST_LOTS.toExponential()} lots; use larger lots or set max_lots.`;
    throw securityFault(inputs.need("prices"), securities, i, tooMany);
  }
}

function withParity(model: Model): Model {
  const shares = readRiskShares(model.inputs, model.securities);
  return shares ? { ...model, problem: { ...model.problem, goal: readParityGoal(model, shares) } } : model;
}

/** Low and high prices move in proportion to the forecast between them. */
function withTrust(model: Model): Model {
  const { inputs, securities, problem, box } = model;
  const trust = readTrust(inputs, securities);
  if (!trust) return model;
  const futurePrices = temperedPrices(problem, trust);
  const moved = (ends: Float64Array) => ends.map((end, i) => end && futurePrices[i] * (end / problem.futurePrices[i]));
  return {
    ...model,
    problem: { ...problem, futurePrices },
    box: box && { low: moved(box.low), high: moved(box.high) },
  };
}

export function readModel(inputs: CallInputs): Model {
  const securities = readSecurities(inputs.need("prices"), inputs.get("names"));
  const { futurePrices, box } = readForecasts(inputs, securities);
  const volumes = readPerSecurity(inputs.need("volumes"), securities, { above: 0 });
  const holdings = readHoldings(inputs, securities, volumes);
  const source = sourceOf(inputs, securities, holdings);
  const riskBasis = inputs.choice("risk_basis") as RiskBasis;
  const goal = readGoal(inputs, source, riskBasis);
  const problem: Problem = {
    names: securities.names,
    prices: securities.prices,
    volumes,
    futurePrices,
    fxRates: source.perSecurity("fx_rate", { above: 0 }),
    riskFree: source.number("risk_free", { above: -1, most: 1 }),
    ...holdings,
    feeRate: source.perSecurity("fee_rate", SHARE),
    feeFixed: source.perSecurity("fee_fixed", { least: 0 }),
    feeMin: source.perSecurity("fee_min", { least: 0 }),
    ...readLimits(source),
    riskBasis,
    goal,
    betas: source.perSecurity("betas"),
    covariance: readMatrix(inputs, securities),
    benchmark: source.perSecurity("benchmark", { ...SHARE, needsPrice: true }),
    scenarios: inputs.declaration.rolls
      ? undefined
      : readScenarios(inputs, securities, goalRule({ goal }).figure === "cvar"),
  };
  checkBenchmark(inputs, problem);
  checkUnits(inputs, securities);
  const model = { inputs, securities, problem, box };
  checkCapital(model);
  return inputs.declaration.rolls ? model : withTrust(withParity(model));
}
