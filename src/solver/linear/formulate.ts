// Turns a problem whose goal and limits are all sums into a mixed-integer linear program.
import { dot, magnitude } from "../../model/money";
import type { Lots, Problem } from "../../model/problem";
import { type Amount, forEachWeight, type Sum } from "../../model/sums";
import type { Domains } from "../formulation/domains";
import { tabulate } from "../formulation/pieces";
import type { Pieces, Scoring } from "../formulation/program";
import type { Coefficients, Row as Limit } from "../formulation/rows";
import type { Aim, Extension } from "../request";
import {
  type Breakpoint,
  Columns,
  type Expression,
  newExpression,
  type Use,
  writeChoice,
  writePosition,
} from "./positions";
import { INTEGRALITY, type Program, ROUNDING, Row, sumAt } from "./program";
import { SHORT_ROW } from "./relaxation";

export type LinearAim = Extract<Aim, { kind: "linear" | "variable" }>;

interface Formulation {
  readonly program: Program;
  fractionsAt(values: Float64Array): Float64Array;
  lotsAt(values: Float64Array): Lots;
  /** The values of the whole columns that stand for these lots. */
  valuesOf(lots: Lots): Float64Array;
}

/** For each position, the amounts that some limit or the goal weighs. */
function usesOf(count: number, limits: readonly Limit[]): Use[][] {
  const uses = Array.from({ length: count }, (): Use[] => []);
  for (const { terms, lower, upper } of limits) {
    for (const term of terms) {
      forEachWeight(term, count, (position, weight) => {
        if (weight === 0) return;
        let use = useOf(uses[position], term.amount);
        if (!use)
          uses[position].push(
            (use = { amount: term.amount, moreHurts: false, lessHurts: false, expression: newExpression() }),
          );
        use.moreHurts ||= weight > 0 ? upper < Infinity : lower > -Infinity;
        use.lessHurts ||= weight > 0 ? lower > -Infinity : upper < Infinity;
      });
    }
  }
  return uses;
}

const useOf = (own: readonly Use[], amount: Amount) => own.find((use) => use.amount === amount);

/** The ends of a position's pieces, and which of them is nearest to the lots at which its terms for trades are 0. */
function breakpointsOf({ start, first, last }: Pieces, position: number, restingLots: number) {
  const points: Breakpoint[] = [];
  for (let piece = start[position]; piece < start[position + 1]; piece++) {
    const before = points[points.length - 1]?.lots ?? -Infinity;
    if (first[piece] > before) points.push({ lots: first[piece], followsGap: before < 0 || first[piece] > before + 1 });
    if (last[piece] > first[piece]) points.push({ lots: last[piece], followsGap: false });
  }
  const distance = (k: number) => (points[k].lots < 0 ? Infinity : Math.abs(points[k].lots - restingLots));
  return { points, rest: points.reduce((nearest, _, k) => (distance(k) < distance(nearest) ? k : nearest), 0) };
}

/** Writes every position's columns, and returns the expressions of their lots. */
function writePositions(problem: Problem, domains: Domains, uses: readonly Use[][], columns: Columns): Expression[] {
  const { lower, upper } = domains;
  const isChoice = (i: number) => lower[i] >= 0 && upper[i] === lower[i] + 1;
  const amounts = new Set(uses.flatMap((own, i) => (isChoice(i) ? [] : own.map(({ amount }) => amount))));
  const weighed = [...amounts].map((amount) => ({
    amount,
    termOf: Int32Array.from(uses, (own, i) => (!isChoice(i) && useOf(own, amount) ? 0 : -1)),
  }));
  const { pieces, rest } = tabulate(problem, domains, weighed, lower.length);
  return uses.map((own, i) =>
    isChoice(i)
      ? writeChoice(problem, i, lower[i], own, columns)
      : writePosition(problem, i, breakpointsOf(pieces, i, rest[i]), own, columns),
  );
}

/** Adds up sums in terms of the columns. */
class SumWriter {
  private readonly totals: Float64Array;
  private readonly isListed: Uint8Array;
  private listed: number[] = [];
  private constant = 0;
  private size = 0;

  constructor(
    private readonly lots: readonly Expression[],
    private readonly uses: readonly Use[][],
    private readonly upper: readonly number[],
  ) {
    this.totals = new Float64Array(upper.length);
    this.isListed = new Uint8Array(upper.length);
  }

  rowFor(limit: Limit): Row {
    const { columns, values, constant, margin } = this.write(limit);
    return new Row(columns, values, limit.lower - constant - margin, limit.upper - constant + margin);
  }

  /** `margin` covers the rounding of the coefficients and of the constant. */
  write({ perLot, terms }: Coefficients, factor = 1) {
    const { lots, uses, totals, isListed } = this;
    this.listed = [];
    this.constant = this.size = 0;
    for (let i = 0; perLot && i < perLot.length; i++) if (perLot[i] !== 0) this.add(lots[i], factor * perLot[i]);
    for (const term of terms) {
      forEachWeight(term, lots.length, (i, weight) => {
        if (weight !== 0) this.add((useOf(uses[i], term.amount) as Use).expression, factor * weight);
      });
    }
    const columns: number[] = [];
    const values: number[] = [];
    for (const j of this.listed) {
      if (totals[j] !== 0) values[columns.push(j) - 1] = totals[j];
      totals[j] = isListed[j] = 0;
    }
    return { columns, values, constant: this.constant, margin: ROUNDING * this.size };
  }

  private add({ constant, columns, values }: Expression, weight: number): void {
    this.constant += weight * constant;
    this.size += Math.abs(weight * constant);
    for (let k = 0; k < columns.length; k++) {
      const j = columns[k];
      if (this.isListed[j] === 0) this.listed.push(j);
      this.isListed[j] = 1;
      this.totals[j] += weight * values[k];
      this.size += Math.abs(weight * values[k]) * this.upper[j];
    }
  }
}

/** Fills each position's columns in turn, outward from its rest. */
function valuesOf(counts: Lots, lots: readonly Expression[], upper: Float64Array): Float64Array {
  const filled = new Float64Array(upper.length);
  lots.forEach(({ constant, columns, values }, i) => {
    let left = counts[i] - constant;
    columns.forEach((j, k) => {
      filled[j] = Math.max(0, Math.min(upper[j], Math.floor(left / values[k] + INTEGRALITY)));
      left -= filled[j] * values[k];
    });
  });
  return filled;
}

/** Writes the rows of an extension, whose variables are the columns from `first` on, each counted from its lower bound. */
function extensionRows({ lower, rows }: Extension, first: number, writer: SumWriter): Row[] {
  return rows.map(({ perLot, perVariable, constant }) => {
    const used = [...perVariable.keys()].filter((k) => perVariable[k] !== 0);
    const shift = constant + dot(perVariable, lower) + ROUNDING * magnitude(perVariable, lower);
    const row = writer.rowFor({ perLot, terms: [], lower: -shift, upper: Infinity });
    const columns = [...row.columns, ...used.map((k) => first + k)];
    const values = [...row.values, ...used.map((k) => perVariable[k])];
    return new Row(columns, values, row.lower, Infinity, used.length <= SHORT_ROW ? "lazy" : "plain");
  });
}

/** The score of one form. That of several is a column that lies above each one's. */
function writeScore(forms: readonly Sum[], scoring: Scoring, goal: number, writer: SumWriter, columns: Columns) {
  const cost = new Float64Array(columns.upper.length);
  const factor = -Math.abs(scoring.scoreOf(1));
  let offset = scoring.least;
  for (const form of forms) {
    const score = writer.write(form, factor);
    const constant = score.constant + factor * form.constant - score.margin;
    if (goal < 0) {
      score.columns.forEach((j, k) => (cost[j] = score.values[k]));
      offset = constant;
    } else {
      const upper = scoring.least - constant + ROUNDING * Math.abs(scoring.least);
      columns.atMost([...score.columns, goal], [...score.values, -1], upper);
    }
  }
  if (goal >= 0) cost[goal] = 1;
  return { cost, offset };
}

export function formulate(
  problem: Problem,
  domains: Domains,
  limits: readonly Limit[],
  { aim, scoring, extension }: { aim: LinearAim; scoring: Scoring; extension?: Extension },
): Formulation {
  const forms = aim.kind === "linear" ? aim.forms : [];
  const goals = forms.map((form) => ({ ...form, lower: 0, upper: Infinity }));
  const uses = usesOf(domains.lower.length, [...limits, ...goals]);
  const columns = new Columns();
  const lots = writePositions(problem, domains, uses, columns);
  const first = columns.upper.length;
  extension?.upper.forEach((most, k) => columns.add(-1, most - extension.lower[k], false));
  const ofForms = forms.length > 1 ? columns.add(-1, scoring.most - scoring.least, false) : -1;
  const writer = new SumWriter(lots, uses, columns.upper);
  const { cost, offset } = writeScore(
    forms,
    scoring,
    aim.kind === "variable" ? first + aim.variable : ofForms,
    writer,
    columns,
  );
  const rows = [
    ...columns.rows,
    ...limits.map((limit) => writer.rowFor(limit)),
    ...(extension ? extensionRows(extension, first, writer) : []),
  ];
  const program = {
    cost,
    offset,
    lower: new Float64Array(cost.length),
    upper: new Float64Array(columns.upper),
    isInteger: new Uint8Array(columns.isInteger),
    owner: new Int32Array(columns.owner),
    rows,
  };
  const fractionsAt = (values: Float64Array) => domains.lower.map((_, i) => lots[i].constant + sumAt(lots[i], values));
  const lotsAt = (values: Float64Array) =>
    fractionsAt(values).map((count, i) => {
      const least = domains.lower[i];
      // Selling out leaves exactly minus the odd lot, which the sum may miss by its last digit.
      return least < 0 && count < least / 2 ? least : Math.round(count) + 0;
    });
  return { program, fractionsAt, lotsAt, valuesOf: (counts) => valuesOf(counts, lots, program.upper) };
}
