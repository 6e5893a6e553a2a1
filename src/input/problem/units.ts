// Checks on the currencies and percent signs that amounts typed as text carry.
import { holdsNumber } from "../ranges/block";
import { describeCell } from "../cells/cell";
import { OneCurrency } from "../cells/currencies";
import { fault, mentionOf } from "../cells/fault";
import { type Cell, holdsOnlyNumbers, type Input, widthOf } from "../cells/grid";
import { hasPercentSign } from "../cells/numerals";
import { headerLength, lineOf } from "../ranges/line";
import { type Securities, securityFault } from "../ranges/securities";
import { type Message, phrase, typed } from "../../model/message";
import type { ParameterName } from "../../contract/declarations";
import type { CallInputs } from "../call/inputs";

const FORECASTS = ["future_prices", "low_prices", "high_prices"] as const;
const AMOUNTS = ["budget", "min_profit", "fee_fixed", "fee_min", "min_trade"] as const;

function checkOneCurrency(amounts: readonly Input[], { priceLine, start, nameAt }: Securities): void {
  const currency = new OneCurrency<{ input: Input; cell: Cell }>(holdsNumber);
  for (const input of amounts) {
    input.grid.forEach((cells, row) =>
      cells.forEach((cell, column) => {
        const earlier = typeof cell === "string" && currency.clash(cell, { input, cell });
        if (!earlier) return;
        const other = phrase`${earlier.input === input ? "an earlier cell" : mentionOf(earlier.input)} has ${describeCell(earlier.cell)}`;
        const problem = phrase`found ${describeCell(cell)}, but ${other}. Convert all amounts to one currency, or add ${typed("fx_rate")}.`;
        const security = input === priceLine.input ? nameAt(row + column - start) : undefined;
        throw fault(input, problem, { row, column, security });
      }),
    );
  }
}

/** With exchange rates each security may have a currency of its own, which its forecast must share. */
function checkOwnCurrencies(forecasts: Input, securities: Securities): void {
  if (forecasts.grid.length > 1 && widthOf(forecasts.grid) > 1) return;
  const { cells } = lineOf(forecasts);
  if (!cells.some((cell) => typeof cell === "string")) return;
  const first = cells.length === securities.priceLine.cells.length ? securities.start : headerLength(cells);
  securities.used.forEach((used, i) => {
    const [price, forecast] = [securities.priceLine.cells[securities.start + i], cells[first + i]];
    const currency = new OneCurrency<Cell>(holdsNumber);
    currency.clash(price, price);
    if (!used || currency.clash(forecast, forecast) === undefined) return;
    const problem = `found ${describeCell(forecast)}, but its price is ${describeCell(price)}. Give both in one currency.`;
    throw securityFault(forecasts, securities, i, problem);
  });
}

function refusePercent(input: Input, advice: Message): void {
  input.grid.forEach((cells, row) => {
    const column = cells.findIndex(hasPercentSign);
    if (column >= 0) throw fault(input, phrase`found ${describeCell(cells[column])}; ${advice}`, { row, column });
  });
}

/** Text shows its unit, which reading drops. Money must be in one currency, and not a percentage. */
export function checkUnits(inputs: CallInputs, securities: Securities): void {
  const given = (names: readonly ParameterName[]) => names.flatMap((name) => inputs.get(name) ?? []);
  const { cells, input: prices } = securities.priceLine;
  const [forecasts, amounts] = [given(FORECASTS), given(AMOUNTS)];
  if ([prices, ...forecasts, ...amounts].every(({ grid }) => holdsOnlyNumbers(grid))) return;
  const isConverted = inputs.get("fx_rate") !== undefined;
  checkOneCurrency([...(isConverted ? [] : [prices, ...forecasts]), ...amounts], securities);
  if (isConverted) for (const input of forecasts) checkOwnCurrencies(input, securities);
  for (const input of amounts) refusePercent(input, "an amount of money is needed.");
  // Bonds are quoted in percent, today and in future alike.
  if (inputs.choice("forecast") === "return" || cells.some(hasPercentSign)) return;
  const remedy = inputs.isTyped("table")
    ? 'head the column "Expected return"'
    : phrase`add ${typed("forecast", "return")}`;
  for (const input of forecasts) refusePercent(input, phrase`a price is needed. For returns, ${remedy}.`);
}
