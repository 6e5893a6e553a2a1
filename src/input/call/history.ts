// A history inside a call: the word "history" in place of an input, and the options that say how to estimate.
import { type ParameterName, withGoal } from "../../contract/declarations";
import { GOALS } from "../../model/goals";
import { option, phrase, typed } from "../../model/message";
import type { TableReading } from "../../results/inputs";
import { describeCell } from "../cells/cell";
import { counted, fault } from "../cells/fault";
import type { Grid, Input } from "../cells/grid";
import { isOmitted, isSingle, readNumber } from "../cells/values";
import { covarianceFrom, type Estimation, lastPricesFrom, meanReturnsFrom } from "../history/estimates";
import { type History, readHistory } from "../history/history";
import { checkDates } from "../history/period";
import { readSecurities, type Securities, spokenName } from "../ranges/securities";
import { CallInputs } from "./inputs";
import { saysHistory } from "./words";

const FORECASTS = ["future_prices", "low_prices", "high_prices"] as const;

/** Several estimates may rest on one history, which is read once. */
const histories = new WeakMap<Input, History>();

/** A blank is no history: it is how PORT.MINCVAR is told to use scenario prices. */
export function hasHistory(inputs: CallInputs): boolean {
  const input = inputs.get("history");
  return input !== undefined && !isOmitted(input);
}

export function historyOf(inputs: CallInputs): History {
  const input = inputs.need("history");
  const isTypeGiven = inputs.isTyped("history_type") && !isOmitted(inputs.need("history_type"));
  const type = isTypeGiven ? (inputs.choice("history_type") as History["type"]) : undefined;
  const history =
    histories.get(input) ?? readHistory(input, { newestFirst: inputs.choice("order") === "newest first", type });
  histories.set(input, history);
  return history;
}

/** The columns and rows that were taken from the call's history, if anything was. */
export function historyReading(inputs: CallInputs): TableReading | undefined {
  const input = inputs.get("history");
  return input && histories.get(input)?.reading;
}

const unlessBlank = (input?: Input) => (input && !isOmitted(input) ? input : undefined);

/** A blank date, window or half-life is one that was left out. */
export function estimationOf(inputs: CallInputs, names = inputs.get("names")): Estimation {
  const [window, halfLife] = [unlessBlank(inputs.get("window")), unlessBlank(inputs.get("half_life"))];
  return {
    history: historyOf(inputs),
    names,
    since: unlessBlank(inputs.get("since")),
    until: unlessBlank(inputs.get("until")),
    window: window && readNumber(window, { least: 2, whole: true }),
    halfLife: halfLife && readNumber(halfLife, { above: 0 }),
    periods: inputs.number("periods", { above: 0 }),
    isCommon: inputs.choice("dates") === "common",
    isShrunk: inputs.choice("shrink") === "ledoit-wolf",
  };
}

const hasHeaders = ({ columns }: History) => columns.some(({ header }) => header);

function asksForEstimate(inputs: CallInputs, name: ParameterName): boolean {
  const input = inputs.typed.get(name);
  if (!input || !saysHistory(input)) return false;
  if (hasHistory(inputs)) return true;
  throw fault(input, phrase`found "history", but none is given. Add the option ${typed("history")} with past prices.`);
}

/** An estimate as if it had been typed in cells. A fault in it points at the word that asked for it. */
function estimate(inputs: CallInputs, name: ParameterName, grid: Grid): Input {
  const { argument, origin } = inputs.get(name) ?? inputs.need("history");
  return { name, argument, origin, grid, title: `${name} from the history` };
}

function line(values: ArrayLike<unknown>, across = false): Grid {
  return across ? [Array.from(values)] : Array.from(values, (value) => [value]);
}

/** With "history" for `prices`, the securities are those that `names` lists, or else all of the history's. */
export function withLastPrices(inputs: CallInputs): CallInputs {
  if (inputs.declaration.rolls) return forBacktest(inputs);
  if (!asksForEstimate(inputs, "prices")) return inputs;
  const estimation = estimationOf(inputs);
  return withPrices(inputs, lastPricesFrom(estimation.history, estimation.names, estimation));
}

/** With a price for each security that was picked from the history, and with the names that it has for them. */
function withPrices(inputs: CallInputs, last: ReturnType<typeof lastPricesFrom>): CallInputs {
  const names = unlessBlank(inputs.get("names"));
  const across = Boolean(names) && last.across;
  const prices = estimate(inputs, "prices", line(last.values, across));
  const labels = estimate(inputs, "names", line(last.names, across));
  return inputs.withEstimates(names || hasHeaders(historyOf(inputs)) ? [prices, labels] : [prices]);
}

/**
 * A backtest's goal and securities. Its prices, forecasts and covariance change from date to date, so here they only
 * stand in, which lets its limits be read like any others.
 */
function forBacktest(given: CallInputs): CallInputs {
  const asked = unlessBlank(given.get("goal")) || !given.get("weights") ? given.choice("goal") : "weights";
  if ((asked === "weights") !== given.isTyped("weights")) {
    throw fault(
      given.get("weights") ?? given.need("goal"),
      phrase`${typed("goal", "weights")} and the option ${option("weights")} need each other.`,
    );
  }
  const inputs = new CallInputs(withGoal(given.declaration, asked), given.typed);
  const estimation = estimationOf(inputs);
  if (estimation.history.type === "returns")
    throw fault(inputs.need("history"), "whole lots need prices, so returns cannot be tested on.");
  const priced = withPrices(inputs, lastPricesFrom(estimation.history, estimation.names));
  const standIns = { volumes: [[1]], future_prices: priced.need("prices").grid, covariance: [["history"]] };
  const lacking = (Object.keys(standIns) as (keyof typeof standIns)[]).filter((name) => !inputs.get(name));
  const filled = priced.withEstimates(lacking.map((name) => estimate(inputs, name, standIns[name])));
  if (saysHistory(filled.need("covariance"))) checkNoVolatilities(inputs);
  return filled;
}

/** Securities without names take the history's columns in order. */
function headersInOrder(history: History, securities: Securities): string[] {
  const headers = history.columns.map(({ header }) => header);
  const count = securities.used.filter(Boolean).length;
  if (headers.length === count) return securities.used.map((used) => (used ? (headers.shift() ?? "") : ""));
  if ([securities.count, securities.length].includes(headers.length)) return headers;
  const found = `found ${counted(headers.length, "security", "securities")}, but there are prices for ${count}.`;
  throw fault(history.input, phrase`${found} Give ${option("names")}, so that each is found by its header.`);
}

/** For each security, the name under which the history has it; blank for padding. */
function namesInHistory(inputs: CallInputs, securities: Securities): Input {
  const history = historyOf(inputs);
  const labels = securities.named || !hasHeaders(history) ? securities.names : headersInOrder(history, securities);
  const cells = securities.used.map((used, i) => (used ? labels[i] || spokenName(securities, i) : null));
  const given = securities.named ? inputs.need("names") : undefined;
  if (!given) return { ...inputs.need("prices"), origin: { row: securities.start, column: 0 }, grid: line(cells) };
  // The origin skips any header, so that a fault points at the right cell.
  const across = given.grid.length === 1;
  const start = given.grid.flat().length === securities.priceLine.cells.length ? securities.start : 0;
  const { row = 0, column = 0 } = given.origin ?? {};
  const origin = across ? { row, column: column + start } : { row: row + start, column };
  return { ...given, origin, grid: line(cells, across) };
}

/** The estimation of a call with a budget, with a place for each of its securities. */
export const estimationFor = (inputs: CallInputs, securities: Securities): Estimation =>
  estimationOf(inputs, namesInHistory(inputs, securities));

/** Today's price, grown by the mean return. It is today's and not the history's last, which may be stale or adjusted. */
function forecasts(inputs: CallInputs, securities: Securities): Grid {
  const { values } = meanReturnsFrom(estimationFor(inputs, securities));
  const worthless = values.findIndex((growth) => growth <= -1);
  if (worthless >= 0) {
    const problem = phrase`the mean return of ${spokenName(securities, worthless)} takes its price to 0 or below; use fewer ${option("periods")}.`;
    throw fault(inputs.get("periods") ?? inputs.need("history"), problem);
  }
  return line(
    inputs.choice("forecast") === "return" ? values : securities.prices.map((price, i) => price * (1 + values[i])),
  );
}

function checkNoVolatilities(inputs: CallInputs): void {
  if (!inputs.isTyped("volatilities")) return;
  const problem = phrase`these scale a block of correlations, but ${option("covariance")} comes from the history; leave them out.`;
  throw fault(inputs.need("volatilities"), problem);
}

function covariance(inputs: CallInputs, securities: Securities): Grid {
  checkNoVolatilities(inputs);
  return covarianceFrom(estimationFor(inputs, securities)).values;
}

/** A goal that has no meaning without a covariance takes the history's unasked, and so does `trust`. */
export function needsCovariance(inputs: CallInputs): boolean {
  const { goal, seeksParity = false } = inputs.declaration;
  return seeksParity || inputs.isTyped("trust") || (goal !== undefined && GOALS[goal].needs.includes("covariance"));
}

/** A fault in the history or its settings is an error even where no estimate happens to need them. */
function checkHistory(inputs: CallInputs): void {
  inputs.optionalNumber("periods", { above: 0 });
  inputs.choice("shrink");
  inputs.choice("history_type");
  if (!hasHistory(inputs)) return;
  const input = inputs.need("history");
  if (isSingle(input)) {
    throw fault(input, `found ${describeCell(input.grid[0][0])}; a range with a row for each date is needed.`, {
      row: 0,
      column: 0,
    });
  }
  const estimation = estimationOf(inputs);
  checkDates(estimation.history, estimation);
}

/** Puts estimates in place of the word "history" in the forecasts and the covariance. */
export function withEstimates(inputs: CallInputs): CallInputs {
  // A backtest estimates anew on each date, and a rebalance for its targets.
  if (inputs.declaration.rolls || inputs.isTyped("positions")) return inputs;
  if (inputs.get("budget") && inputs.get("history")) checkHistory(inputs);
  const names: ParameterName[] = FORECASTS.filter((name) => asksForEstimate(inputs, name));
  const isImplied = needsCovariance(inputs) && !inputs.get("covariance") && hasHistory(inputs);
  if (asksForEstimate(inputs, "covariance") || isImplied) names.push("covariance");
  if (names.length === 0) return inputs;
  const securities = readSecurities(inputs.need("prices"), inputs.get("names"));
  const gridOf = (name: ParameterName) => (name === "covariance" ? covariance : forecasts)(inputs, securities);
  return inputs.withEstimates(names.map((name) => estimate(inputs, name, gridOf(name))));
}

/** For securities that were paired with the history's columns by their order alone, the last price in each column. */
export function pairedLastPrices(inputs: CallInputs, securities: Securities): Float64Array | undefined {
  const history = historyOf(inputs);
  if (history.type === "returns" || (securities.named && hasHeaders(history))) return undefined;
  return lastPricesFrom(history, namesInHistory(inputs, securities)).values;
}
