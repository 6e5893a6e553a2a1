// How far forecasts can be off, as it is written to a sheet. Ranges are rounded inward, so that a sheet never shows
// more room than was proven.
import { shortcutsOf, supports } from "../document/relevance";
import { argumentsFor, type SheetInputs } from "../document/sheetInputs";
import { type SheetModel, withInput } from "../document/sheetModel";
import type { Extra } from "../document/terms";
import { toleranceOf } from "../document/tolerance";
import { cellText } from "../input/cells/cell";
import { NO_LIMIT, percent, roundOutward } from "../model/decimals";
import { PortError } from "../model/errors";
import { type Message, phrase } from "../model/message";
import type { ProvenSpan, Span } from "../results/analysis";
import type { Ask } from "../results/byFunction";
import type { Section } from "../results/outline";
import { roomSections } from "../results/portfolioOutline";
import type { ExportedPortfolio } from "./exported";
import { fittingFormat, FORMATS } from "./formats";

/** A lowest and a highest value. An end without a limit is text, for people to read. */
type RoundedEnds = readonly [number | string, number | string];

type Limits = Pick<Span, "from" | "to">;

const OPEN = "no limit";
const MOST_DECIMALS = 10;

const rounded = (value: number, round: (value: number) => number) =>
  Math.abs(value) >= NO_LIMIT ? OPEN : round(value);

/** To so many significant digits, for a range that holds 0. */
export const roundedInward = ({ from, to }: Limits, digits: number): RoundedEnds => [
  rounded(from, (value) => roundOutward(value, digits, "up")),
  rounded(to, (value) => roundOutward(value, digits, "down")),
];

/** The rounding of a solve may leave 45.25 as 45.250000000001, which is no reason to show 45.26. */
function toDecimals(value: number, decimals: number, round: (scaled: number) => number): number {
  const scale = 10 ** decimals;
  return round(Number((value * scale).toPrecision(13))) / scale;
}

/** To cents, or to as many more decimals as keep the forecast within its range. */
export function priceEnds({ from, to }: Limits, forecast: number): RoundedEnds {
  const end = (value: number, round: (scaled: number) => number, side: number) => {
    let decimals = forecast < 1 ? 5 : 2;
    while (decimals < MOST_DECIMALS && side * (toDecimals(value, decimals, round) - forecast) < 0) decimals++;
    return toDecimals(value, decimals, round);
  };
  return [rounded(from, (value) => end(value, Math.ceil, -1)), rounded(to, (value) => end(value, Math.floor, 1))];
}

export interface Ends {
  /** As it was proven. */
  readonly span: ProvenSpan;
  readonly ends: RoundedEnds;
  /** The search ended early, so the true range may be wider. */
  readonly isUnsettled: boolean;
}

/** A range of ε, by which all forecasts move together. */
export interface Shift extends Ends {
  readonly label: string;
  /** For its rounded ends, and for those of a formula. */
  readonly format: string;
  readonly liveFormat: string;
  readonly unit: string;
}

export interface Stability {
  /** The share of capital by which the lots may fall short of the best within `tolerated` and `priceRanges`. */
  readonly tolerance: number;
  readonly tolerated?: Shift;
  /** The range in which the lots are the very best. */
  readonly exact?: Shift;
  /** One for each security. */
  readonly priceRanges?: readonly Ends[];
  /** The holdings' room beside the standard errors of their forecasts, where those are known. */
  readonly againstNoise: readonly Section[];
  /** The parts that have no answer, and for the writer of the sheet, why. */
  readonly leftOut: readonly string[];
  readonly notes: readonly Message[];
}

export const NO_STABILITY: Stability = { tolerance: 0, againstNoise: [], leftOut: [], notes: [] };

export const rangeHeaders = ({ tolerance }: Stability): string[] =>
  tolerance > 0 ? ["Good from", "Good up to"] : ["Best from", "Best up to"];

const DIRECTIONS = {
  absolute: { liveFormat: FORMATS.fine, unit: "added to every future price" },
  relative: { liveFormat: FORMATS.share, unit: "of every future price" },
  own: { liveFormat: FORMATS.fine, unit: "times each security's direction" },
};

function directionOf({ model, grids }: SheetInputs): keyof typeof DIRECTIONS {
  const source = model.inputs.direction;
  if (!source) return "absolute";
  const word = cellText(source.kind === "value" ? source.value : grids.direction?.[0][0]).toLowerCase();
  return word === "absolute" || word === "relative" ? word : "own";
}

const SHIFT_DIGITS = 3;
const MOST_SHIFT_DECIMALS = 10;

function shiftOf(label: string, span: ProvenSpan, direction: keyof typeof DIRECTIONS): Shift {
  const ends = roundedInward(span, SHIFT_DIGITS);
  const [scale, sign] = direction === "relative" ? [100, "%"] : [1, ""];
  const shown = ends.flatMap((end) => (typeof end === "number" ? end * scale : []));
  const format = fittingFormat(shown, MOST_SHIFT_DECIMALS) + sign;
  return { label, span, ends, format, isUnsettled: span.undecided !== undefined, ...DIRECTIONS[direction] };
}

/** Exact ranges belong to the exact search's optimum; a search with a gap or the local method may end on its equal. */
async function isUsualOptimum({ inputs, lots, solution }: ExportedPortfolio, ask: Ask): Promise<boolean> {
  const { model } = inputs;
  const shortcuts = shortcutsOf(model);
  if (solution.origin !== "optimal" || shortcuts.length === 0) return solution.origin === "optimal";
  const exact = { ...inputs, model: shortcuts.reduce((rest, name) => withInput(rest, name, null), model) };
  const usual = await ask(model.goal, argumentsFor(exact, model.goal));
  return lots.every((count, i) => count === usual.lots[i]);
}

/** In single shares the exact range takes long and says little, so beside a tolerance it gets a short search. */
export const briefEffort = ({ inputs: { effort } }: SheetModel) =>
  0.2 * (effort?.kind === "value" ? Number(effort.value) : 1);

/**
 * An analysis that has no answer is left out with a note: the lots are worth writing without it. With `oneRange` only
 * the range that says most is sought.
 */
export async function stabilityOf(
  portfolio: ExportedPortfolio,
  ask: Ask,
  { oneRange = false } = {},
): Promise<Stability> {
  const { inputs, solution, lots, hasForecast } = portfolio;
  const tolerance = toleranceOf(inputs.model) ?? 0;
  const isAnalysed = solution.origin === "optimal" || (solution.origin === "found" && tolerance > 0);
  if (!isAnalysed || !hasForecast || !supports(inputs.model, "STABILITY")) return NO_STABILITY;
  const [leftOut, notes]: [string[], Message[]] = [[], []];
  const attempt = async <Name extends "STABILITY" | "RANGES">(part: string, fn: Name, extra: Extra) => {
    try {
      const args = argumentsFor(inputs, fn, extra);
      if (extra.tolerance) return await ask(fn, [...args, "lots", Array.from(lots, (count) => [count])]);
      if (await isUsualOptimum(portfolio, ask)) return await ask(fn, args);
      notes.push(`${part} could not be worked out: other lots are just as good.`);
    } catch (error) {
      if (!(error instanceof PortError)) throw error;
      notes.push(phrase`${part} could not be worked out. ${error.words}`);
    }
    leftOut.push(part);
    return undefined;
  };
  const within = tolerance > 0 ? { tolerance } : undefined;
  const together =
    within && (await attempt("The range of all forecasts together", "STABILITY", { ...within, direction: "relative" }));
  const each = oneRange ? undefined : await attempt("The range of each forecast", "RANGES", within ?? {});
  const exact =
    solution.origin === "optimal" &&
    !(oneRange && together) &&
    (await attempt("The exact range", "STABILITY", within ? { effort: briefEffort(inputs.model) } : {}));
  return {
    tolerance,
    tolerated: together && shiftOf(`Within ${percent(tolerance)} of the best`, together.range, "relative"),
    exact: exact ? shiftOf("Exactly the best", exact.range, directionOf(inputs)) : undefined,
    priceRanges: each?.ranges.map((span, i) => ({
      span,
      ends: priceEnds(span, each.futurePrices[i]),
      isUnsettled: span.undecided !== undefined,
    })),
    againstNoise: each ? roomSections(each) : [],
    leftOut,
    notes,
  };
}
