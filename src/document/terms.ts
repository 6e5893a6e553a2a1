// One description of a call serves both the solve and the formula, which is why the two give the same answer.
import {
  type FunctionName,
  functionNamed,
  type Parameter,
  type ParameterName,
  parameterNamed,
} from "../contract/declarations";
import { PortError } from "../model/errors";
import { option, phrase } from "../model/message";
import type { Area } from "../workbook/workbook";
import { goalFunctionRule } from "./goalFunctions";
import { counts, isEstimatedInCall, isSpare, takesArgument } from "./relevance";
import { areaOf, type SheetModel, type Source, type Typed } from "./sheetModel";

export type Rows = readonly (readonly Typed[])[];

/** The values of a column that means something else in its table than it would alone. */
export interface Rereading {
  readonly rows: Rows;
  readonly percent: boolean;
  /** They are its cells over 100, which a formula can follow. */
  readonly divisible: boolean;
}

/** Subtotals and headings among the securities. */
export interface Skipping {
  readonly prices: Area;
  /** Within `prices`, from 1. */
  readonly positions: readonly number[];
  /** The names with those positions blank, for matching to a price history. */
  readonly names?: Rows;
}

/** One argument of a call. `input` is the model's name for the cells, or for the estimate. */
export type Term =
  | { readonly kind: "typed"; readonly value: Typed | Rows }
  | { readonly kind: "cells"; readonly input: string; readonly area: Area; readonly reread?: Rereading }
  /** The option `skip` or, given `names`, those names without the skipped ones. */
  | { readonly kind: "skipping"; readonly value: Rows; readonly skipped: Skipping; readonly names?: Area }
  | { readonly kind: "estimate"; readonly input: string; readonly fn: FunctionName; readonly terms: readonly Term[] };

/** Values that replace the model's in one call; null leaves an option out. */
export type Extra = Readonly<Partial<Record<string, Typed | Rows | null>>>;

/** What only a look at the cells can tell. */
export interface TableReading {
  readonly skipped?: Skipping;
  readonly reread?: Readonly<Partial<Record<string, Rereading>>>;
  /** Why the table cannot be read. */
  readonly problem?: PortError;
  /** The table lists volatilities, but the matrix is not one of correlations. */
  readonly plainCovariance?: boolean;
  /** Inputs that cannot be read, and that the goal can do without. */
  readonly setAside?: readonly string[];
}

export type Estimator = "FORECAST" | "BETAS" | "EXPECTED";

/** The function that estimates an input before the call, where the call does not do so itself. */
export const ESTIMATORS: Partial<Record<string, Estimator>> = { future_prices: "FORECAST", betas: "BETAS" };

/** Options that follow from the rest of the model and are never read from it. */
const IMPLIED = ["output", "goal", "forecast", "spread", "skip", "lots", "tolerance", "errors"];

const typed = (value: Typed | Rows): Term => ({ kind: "typed", value });

function inputError(name: string, problem: string): PortError {
  return new PortError("#VALUE!", phrase`${option(name)}: ${problem}`, { place: { argument: 0, name } });
}

/** Works out the terms of one call, and notes the inputs it lacks. */
class TermBuilder {
  readonly missing: string[] = [];

  constructor(
    private readonly model: SheetModel,
    private readonly fn: FunctionName,
    private readonly extra: Extra,
    private readonly tableReading: TableReading,
  ) {}

  terms(): Term[] {
    const { arguments: fixed, options } = functionNamed(this.fn) ?? { arguments: [], options: [] };
    // A fixed argument of the goal is as much needed by a function that takes it as an option.
    const needed = ({ name }: Parameter) =>
      takesArgument(this.model.goal, name) &&
      takesArgument(this.fn, "budget") &&
      !takesArgument(this.fn, "table") &&
      counts(this.model, this.fn, name);
    return [
      ...fixed.map(({ name }) => this.need(name)),
      ...options.flatMap((option) => {
        const term =
          needed(option) && option.name !== "future_prices" ? this.need(option.name) : this.find(option.name);
        return term ? [typed(option.name), term] : [];
      }),
    ];
  }

  private need(name: string): Term {
    const term = this.find(name);
    if (!term) this.missing.push(name);
    return term ?? typed("");
  }

  private find(name: string): Term | undefined {
    const { model, fn, extra, tableReading } = this;
    const given = extra[name];
    if (given !== undefined) return given === null ? undefined : typed(given);
    if (IMPLIED.includes(name)) return this.implied(name);
    if (!counts(model, fn, name) || (name === "volatilities" && tableReading.plainCovariance)) return undefined;
    if (this.isSetAside(name)) return undefined;
    const { skipped } = tableReading;
    if (name === "names" && skipped?.names && !takesArgument(fn, "prices")) {
      return { kind: "skipping", value: skipped.names, skipped, names: areaOf(model.inputs.names) };
    }
    const input = name === "scenario_prices" ? "future_prices" : name;
    const source = model.inputs[input];
    return source ? this.fromSource(input, source) : this.fallback(name);
  }

  private isSetAside(name: string): boolean {
    return !!this.tableReading.setAside?.includes(name) && isSpare(this.model, this.fn, name);
  }

  private fromSource(input: string, source: Source): Term {
    switch (source.kind) {
      case "value":
        return typed(source.value);
      case "rows":
        return typed(source.rows);
      case "area":
      case "returns":
        return { kind: "cells", input, area: source.area, reread: this.tableReading.reread?.[input] };
      case "history":
        return this.estimate(input);
      case "spread":
        return this.centre();
    }
  }

  private estimate(input: string): Term {
    if (isEstimatedInCall(this.model, input)) {
      this.need("history");
      return typed("history");
    }
    const fn = ESTIMATORS[input];
    if (!fn) throw inputError(input, "this cannot be estimated from a price history.");
    const inner = new TermBuilder(this.model, fn, {}, this.tableReading);
    const terms = inner.terms();
    this.missing.push(...inner.missing);
    return { kind: "estimate", input, fn, terms };
  }

  /** The forecast that low and high prices spread from. */
  private centre(): Term {
    const [forecast, probabilities] = [this.need("future_prices"), this.find("probabilities")];
    if (!probabilities) return forecast;
    return { kind: "estimate", input: "scenario_prices", fn: "EXPECTED", terms: [forecast, probabilities] };
  }

  private fallback(name: string): Term | undefined {
    const { model, fn } = this;
    if (name === "volumes" && (takesArgument(fn, name) || fn === "BACKTEST")) return typed(1);
    if (!takesArgument(fn, "budget")) return undefined;
    if (name === "future_prices" && fn === "EVALUATE" && !takesArgument(model.goal, name)) return this.find("prices");
    // Without a history, a CVaR is that of the scenario prices.
    if (name === "history" && takesArgument(model.goal, name) && fn === model.goal && this.find("probabilities"))
      return typed("");
    if (fn === model.goal || (name === "risk_basis" && !model.inputs.covariance)) return undefined;
    // An analysis has to be told the defaults that are the goal's own, such as any number of lots for MARKOWITZ.
    const usual = functionNamed(model.goal)?.options.find((option) => option.name === name)?.default;
    return usual === undefined || usual === parameterNamed(name as ParameterName).default ? undefined : typed(usual);
  }

  private implied(name: string): Term | undefined {
    const { model, fn } = this;
    const { skipped } = this.tableReading;
    const { goalOption } = goalFunctionRule(model.goal);
    if (name === "goal")
      return goalOption && (goalOption !== "risk" || this.find("max_risk")) ? typed(goalOption) : undefined;
    if (name === "skip") return skipped && { kind: "skipping", value: [skipped.positions], skipped };
    const spread = takesArgument(fn, "low_prices") ? this.spread() : undefined;
    if (name === "spread") return spread === undefined ? undefined : typed(spread);
    const readsForecast = spread !== undefined || !takesArgument(fn, "low_prices");
    const returns =
      readsForecast && model.inputs.future_prices?.kind === "returns" && !this.isSetAside("future_prices");
    return name === "forecast" && returns ? typed("return") : undefined;
  }

  /** One share, or the fall and the rise where they differ. */
  private spread(): Typed | Rows | undefined {
    const { low_prices: low, high_prices: high } = this.model.inputs;
    const [fall, rise] = [low, high].map((source) => (source?.kind === "spread" ? source.share : undefined));
    if (!low || !high || fall === rise) return fall ?? rise;
    if (fall !== undefined && rise !== undefined) return [[fall, rise]];
    throw inputError("high_prices", "give the low and the high prices both as cells, or both as percentages.");
  }
}

/** The inputs that a call of `fn` needs and the model does not have. */
export function missingInputs(model: SheetModel, fn: FunctionName): string[] {
  const call = new TermBuilder(model, fn, { lots: 0, spread: 0, forecast: null }, {});
  call.terms();
  return [...new Set(call.missing)];
}

/** The fixed arguments, then names and values. */
export function termsFor(
  model: SheetModel,
  fn: FunctionName,
  extra: Extra = {},
  tableReading: TableReading = {},
): Term[] {
  if (tableReading.problem && takesArgument(fn, "prices")) throw tableReading.problem;
  const call = new TermBuilder(model, fn, extra, tableReading);
  const terms = call.terms();
  if (call.missing.length > 0) throw inputError(call.missing[0], "this is needed, and has not been given.");
  return terms;
}
