// What the workings calculate for each security, from its lots and the user's own cells.
import { targetsOf } from "../../model/goals";
import { lotCosts, orderValue, tradeFee, withOddLots } from "../../model/money";
import type { Position } from "../../results/portfolio";
import { hasFees, shareOf } from "../../results/portfolioFigures";
import { referenceTo } from "../../workbook/geometry";
import { countFormat, FORMATS, moneyFormat, PRICE_FORMAT } from "../formats";
import { constant, expectedPrice, groupCells, groupHeader, type PerSecurity } from "./inputCells";
import type { Draft } from "./workings";

type Values = ArrayLike<number> | ((security: number) => number);

/** Short ways to add a column of numbers, and to name a cell in the same row. */
function toolsOf({ securities, portfolio }: Draft) {
  const positions = new Map(portfolio.positions.map((position) => [position.index, position]));
  return {
    add(key: string, header: string, format: string, values: Values, formula: PerSecurity) {
      securities.add(key, { header, format, formula, value: typeof values === "function" ? values : (i) => values[i] });
    },
    of: (field: keyof Position) => (i: number) => Number(positions.get(i)?.[field] ?? 0),
    cell: (key: string, i: number) => securities.one(key, i),
    money: moneyFormat(portfolio.figures.capital),
  };
}

/** Lots are typed into the report, where a reader who changes them sees every figure follow. */
function addLots(draft: Draft): void {
  const { portfolio, cells, securities, lotCells } = draft;
  const { problem, positions } = portfolio;
  const { add, of, cell, money } = toolsOf(draft);
  securities.add("name", { header: "Name", format: null, value: (i) => problem.names[i] });
  add("lots", "Lots", countFormat(positions.map(({ lots }) => lots)), of("lots"), (i) => {
    const typed = lotCells.get(i);
    return typed ? referenceTo(typed) : "0";
  });
  add("size", "Lot size", countFormat([...problem.volumes]), problem.volumes, cells.each("volumes", problem.volumes));
  const shares = countFormat(positions.map((position) => position.shares));
  add("shares", "Shares", shares, of("shares"), (i) => `${cell("lots", i)}*${cell("size", i)}`);
  add("price", "Price", PRICE_FORMAT, problem.prices, cells.each("prices", problem.prices));
  if (problem.fxRates)
    add("rate", "Exchange rate", FORMATS.fine, problem.fxRates, cells.each("fx_rate", problem.fxRates));
  const rate = (i: number) => (problem.fxRates ? `*${cell("rate", i)}` : "");
  add(
    "lot value",
    "Value of a lot",
    FORMATS.money,
    lotCosts(problem),
    (i) => `${cell("size", i)}*${cell("price", i)}${rate(i)}`,
  );
  add("cost", "Value", money, of("cost"), (i) => `${cell("lots", i)}*${cell("lot value", i)}`);
  add("weight", "Weight", FORMATS.weight, of("weight"), (i) => shareOf(cell("cost", i), draft.figure("capital", true)));
  const [name, header, aims] = problem.benchmark
    ? (["benchmark", "Benchmark", problem.benchmark] as const)
    : (["weights", "Target", targetsOf(problem)] as const);
  if (aims) add("target", header, FORMATS.weight, aims, cells.each(name, aims));
  if (problem.betas) add("beta", "Beta", FORMATS.ratio, problem.betas, cells.each("betas", problem.betas));
}

function addHeld(draft: Draft, held: Float64Array): void {
  const { portfolio, cells, securities } = draft;
  const { capital } = portfolio.figures;
  const { add, cell } = toolsOf(draft);
  const shares = cells.has("held_shares") && cells.each("held_shares");
  const formula = shares ? (i: number) => `${shares(i)}/${cell("size", i)}` : cells.each("held", held);
  add("held", "Lots before", countFormat([...held]), held, formula);
  const weight = (i: number) => (capital > 0 ? (held[i] * securities.number("lot value", i)) / capital : 0);
  add("weight before", "Weight before", FORMATS.weight, weight, (i) =>
    shareOf(`${cell("held", i)}*${cell("lot value", i)}`, draft.figure("capital", true)),
  );
}

function addOrders(draft: Draft): void {
  const { problem, wholeLots } = draft.portfolio;
  const { add, cell } = toolsOf(draft);
  const trade = (i: number) => wholeLots[i] - (problem.held?.[i] ?? 0);
  // An odd lot, such as 0.3, cancels only to within the last digit.
  const difference = (i: number) => `ROUND(${cell("lots", i)}-${cell("held", i)},6)`;
  add("trade", "Lots traded", FORMATS.trade, trade, (i) => (problem.held ? difference(i) : cell("lots", i)));
  const value = (i: number) => orderValue(problem, i, wholeLots[i]);
  add("order value", "Order value", FORMATS.money, value, (i) => `ABS(${cell("trade", i)})*${cell("lot value", i)}`);
}

function addFees(draft: Draft): void {
  const { portfolio, cells } = draft;
  const { problem, wholeLots } = portfolio;
  const { add, cell } = toolsOf(draft);
  const [rate, fixed, least] = (["fee_rate", "fee_fixed", "fee_min"] as const).map((name) => cells.each(name));
  const fee = (i: number) => tradeFee(problem, i, wholeLots[i]);
  add("fee", "Fee", FORMATS.money, fee, (i) => {
    const charged = `${cell("order value", i)}*${rate(i)}+${fixed(i)}`;
    return `IF(${cell("trade", i)}=0,0,${problem.feeMin ? `MAX(${least(i)},${charged})` : charged})`;
  });
}

function futurePrice({ portfolio, cells, securities }: Draft): PerSecurity {
  if (cells.has("trust")) return (i) => constant(portfolio.problem.futurePrices[i]);
  if (cells.has("probabilities")) return expectedPrice(cells);
  const given = cells.each("future_prices", portfolio.problem.futurePrices);
  const areReturns = portfolio.inputs.model.inputs.future_prices?.kind === "returns";
  return areReturns ? (i) => `${securities.one("price", i)}*(1+${given(i)})` : given;
}

function addForecasts(draft: Draft): void {
  const { portfolio, securities } = draft;
  const { prices, futurePrices } = portfolio.problem;
  const { add, cell, money } = toolsOf(draft);
  add("future", "Future price", PRICE_FORMAT, futurePrices, futurePrice(draft));
  const growth = (i: number) => futurePrices[i] / prices[i] - 1;
  add("return", "Expected return", FORMATS.weight, growth, (i) => `${cell("future", i)}/${cell("price", i)}-1`);
  const gain = (i: number) => securities.number("cost", i) * growth(i);
  add("gain", "Expected gain", money, gain, (i) => `${cell("cost", i)}*${cell("return", i)}`);
}

function addGroups({ cells, securities }: Draft): void {
  groupCells(cells).forEach(({ labels, formula }, k) => {
    securities.add(`group ${k}`, { header: groupHeader(k), format: null, formula, value: (i) => labels[i] });
  });
}

export function addSecurityColumns(draft: Draft): void {
  const { problem } = draft.portfolio;
  addLots(draft);
  if (problem.held) addHeld(draft, withOddLots(problem, problem.held));
  addOrders(draft);
  if (hasFees(problem)) addFees(draft);
  if (draft.portfolio.hasForecast) addForecasts(draft);
  addGroups(draft);
}
