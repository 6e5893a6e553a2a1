// A program in the making: collects variables, rows and the objective, and then lays them out for the solver.
import type { Problem } from "../../model/problem";
import { type Amount, forEachWeight, NAME, ORDER, type Sum, type Term } from "../../model/sums";
import { congruenceOf } from "./congruence";
import { type Domains, hasTwoValuesAtMost } from "./domains";
import { tabulate, type WeighedAmount } from "./pieces";
import {
  type Count,
  curvatureOf,
  type Program,
  programWith,
  type SteppedRow,
  type TermWeights,
  type Twins,
} from "./program";
import type { ActivityBounds, Row } from "./rows";
import { linearise } from "./terms";
import { isIdle, twinsOf } from "./twins";

/** A row is scaled by its limit, unless that is more than this many times its usual activity. */
const LOOSE_LIMIT = 10;
/** The objective, where a row is asked for. */
const OBJECTIVE = -1;

/** A continuous variable. */
export interface Variable {
  readonly lower: number;
  readonly upper: number;
  readonly linear?: number;
  readonly square?: number;
}

/** A variable's index and its coefficient. */
type Entry = readonly [variable: number, coefficient: number];

interface ScaledRow extends Row {
  readonly scale: number;
  /** Of continuous variables, in the row's scale. */
  readonly entries: readonly Entry[];
}

interface WeighedTerm {
  readonly row: number;
  readonly term: Term;
  readonly factor: number;
}

/** The weights that some positions' amount has in all rows, as a chain that the next row extends. */
interface Weights {
  readonly row: number;
  readonly weight: number;
  readonly before?: Weights;
}

/** Positions that every row weighs alike share one term, so that a plain fee costs the search one number and not one each. */
function groupTerms(weighed: readonly WeighedTerm[], positions: number) {
  const chains = new Map<Amount, (Weights | undefined)[]>();
  for (const { row, term, factor } of weighed) {
    const own = chains.get(term.amount) ?? new Array<Weights | undefined>(positions).fill(undefined);
    const extended = new Map<Weights | undefined, Weights>();
    chains.set(term.amount, own);
    forEachWeight(term, positions, (i, unscaled) => {
      const before = own[i];
      const weight = unscaled * factor;
      if (weight === 0) return;
      if (extended.get(before)?.weight !== weight) extended.set(before, { row, weight, before });
      own[i] = extended.get(before);
    });
  }
  const [objective, start, rows, weights]: number[][] = [[], [0], [], []];
  const numbers = new Map<Weights, number>();
  const numberOf = (chain: Weights | undefined): number => {
    const known = chain ? numbers.get(chain) : -1;
    if (!chain || known !== undefined) return known ?? -1;
    const term = objective.push(0) - 1;
    for (let link: Weights | undefined = chain; link; link = link.before) {
      if (link.row === OBJECTIVE) objective[term] += link.weight;
      else weights[rows.push(link.row) - 1] = link.weight;
    }
    start.push(rows.length);
    numbers.set(chain, term);
    return term;
  };
  const amounts: WeighedAmount[] = Array.from(chains, ([amount, own]) => ({
    amount,
    termOf: new Int32Array(own.map(numberOf)),
  }));
  const terms: TermWeights = {
    objective: new Float64Array(objective),
    start: new Int32Array(start),
    row: new Int32Array(rows),
    weight: new Float64Array(weights),
  };
  return { amounts, terms };
}

export class Draft {
  readonly positions: number;
  /** These three have an entry for each position. The origins must be final before the objective is written. */
  readonly origin: Float64Array;
  readonly linear: Float64Array;
  readonly square: Float64Array;
  constant = 0;
  hessian?: Float64Array;
  goalVariable = -1;

  private readonly variables: Variable[] = [];
  private readonly rows: ScaledRow[] = [];
  private readonly weighed: WeighedTerm[] = [];
  private stepped?: SteppedRow = undefined;

  constructor(
    readonly problem: Problem,
    readonly domains: Domains,
    readonly bounds: ActivityBounds,
  ) {
    this.positions = problem.prices.length;
    [this.origin, this.linear, this.square] = [0, 1, 2].map(() => new Float64Array(this.positions));
  }

  /** Returns its index. */
  addVariable(variable: Variable): number {
    return this.positions + this.variables.push(variable) - 1;
  }

  /** Adds a row divided by `scale`, plus some multiples of continuous variables. */
  addRow(row: Row, scale: number, entries: readonly Entry[] = []): void {
    const { size } = this.bounds.of(row);
    const reach = entries.reduce((total, [j, coefficient]) => {
      const { lower, upper } = this.variables[j - this.positions];
      return total + Math.abs(coefficient) * Math.max(-lower, upper);
    }, 0);
    // The certified bound needs finite bounds on every variable, so an open side is closed well beyond any activity.
    const far = 2 * size + scale * (1 + reach);
    const lower = row.lower > -Infinity ? row.lower : Math.min(-far, row.upper - far);
    const upper = row.upper < Infinity ? row.upper : Math.max(far, row.lower + far);
    for (const term of row.terms) this.weighed.push({ row: this.rows.length, term, factor: 1 / scale });
    this.rows.push({ perLot: row.perLot, terms: row.terms, lower, upper, scale, entries });
  }

  /** Adds rows, each scaled by its limit or its usual size. */
  addLimits(rows: readonly Row[]): void {
    for (const row of rows) {
      const limit = Math.min(Math.abs(row.lower), Math.abs(row.upper));
      const { typical } = this.bounds.of(row);
      this.addRow(row, Math.max(typical, Math.min(limit, LOOSE_LIMIT * typical)));
    }
    for (const row of rows) this.stepped ??= this.addCongruence(row);
  }

  private addCongruence(equation: Row): SteppedRow | undefined {
    const congruence = congruenceOf(equation, this.bounds);
    if (!congruence) return undefined;
    const { perLot, remainder, modulus } = congruence;
    const row = { perLot, terms: [], lower: -Infinity, upper: Infinity };
    const { size, typical } = this.bounds.of(row);
    this.addRow({ ...row, lower: -size - modulus, upper: size + modulus }, typical);
    return { row: this.rows.length - 1, offset: remainder / typical, step: modulus / typical };
  }

  addToObjective({ perLot, terms, constant }: Sum, factor: number): void {
    for (let j = 0; perLot && j < perLot.length; j++) {
      this.linear[j] += factor * perLot[j];
      this.constant += factor * perLot[j] * this.origin[j];
    }
    this.constant += factor * constant;
    for (const term of terms) this.weighed.push({ row: OBJECTIVE, term, factor });
  }

  finish(): Program {
    const program = programWith(this.layOut(), {});
    const { matrix, size, rows, positions, square, pieces } = program;
    for (let j = 0; j < positions; j++) {
      const isOnePiece = pieces.start[j + 1] - pieces.start[j] === 1 && square[j] === 0;
      if (isOnePiece || hasTwoValuesAtMost(this.domains, j)) linearise(program, j);
      else program.nonlinear[j] = 1;
      let largest = this.bounds.shares[j];
      for (let r = 0; r < rows; r++) largest = Math.max(largest, Math.abs(matrix[r * size + j]));
      if (program.quadratic) largest = Math.max(largest, Math.sqrt(Math.max(0, curvatureOf(program, j))));
      program.unit[j] = largest > 0 ? 1 / largest : 1;
    }
    const twins = twinsOf(this.problem).filter((pair) => isIdle(program, pair));
    for (const pair of twins) this.settle(program, pair);
    return twins.length > 0 ? programWith(program, { twins }) : program;
  }

  /** A first twin that may take all the capital never ends an exchange, so the second needs only what is too little for one. */
  private settle({ nonlinear, lower, upper }: Program, { first, second, given }: Twins): void {
    const { costs, capital } = this.bounds;
    const isPlain = (j: number) => nonlinear[j] === 0 && lower[j] >= 0;
    if (isPlain(first) && isPlain(second) && (upper[first] + 1) * costs[first] > capital)
      upper[second] = Math.min(upper[second], lower[second] + given - 1);
  }

  private layOut(): Program {
    const { positions, variables, rows, origin } = this;
    const size = positions + variables.length + rows.length;
    const padded = (values: Float64Array, ofVariable?: (variable: Variable) => number) => {
      const all = new Float64Array(size);
      all.set(values);
      if (ofVariable) all.set(variables.map(ofVariable), positions);
      return all;
    };
    const [lower, upper] = (["lower", "upper"] as const).map((end) => padded(this.domains[end], (each) => each[end]));
    const slacks = Int32Array.from(rows, (_, r) => size - rows.length + r);
    const matrix = new Float64Array(rows.length * size);
    const rowConstant = new Float64Array(rows.length);
    rows.forEach(({ perLot, scale, entries, ...sides }, r) => {
      for (let j = 0; perLot && j < positions; j++) {
        const coefficient = (matrix[r * size + j] = perLot[j] / scale);
        rowConstant[r] += coefficient * origin[j];
      }
      for (const [j, coefficient] of entries) matrix[r * size + j] = coefficient;
      matrix[r * size + slacks[r]] = -1;
      [lower[slacks[r]], upper[slacks[r]]] = [sides.lower / scale, sides.upper / scale];
    });
    const { amounts, terms } = groupTerms(this.weighed, positions);
    const nonlinear = new Uint8Array(size);
    variables.forEach(({ square }, k) => (nonlinear[positions + k] = square ? 1 : 0));
    return {
      positions,
      size,
      rows: rows.length,
      lower,
      upper,
      origin: padded(origin),
      matrix,
      rowConstant,
      slacks,
      quadratic: this.hessian !== undefined,
      curved: Math.sqrt(this.hessian?.length ?? 0) | 0,
      hessian: this.hessian ?? new Float64Array(0),
      constant: this.constant,
      linear: padded(this.linear, ({ linear = 0 }) => linear),
      square: padded(this.square, ({ square = 0 }) => square),
      nonlinear,
      ...tabulate(this.problem, this.domains, amounts, size),
      terms,
      names: this.capOn(NAME, size),
      orders: this.capOn(ORDER, size),
      stepped: this.stepped,
      twins: [],
      unit: new Float64Array(size).fill(1),
      goalVariable: this.goalVariable,
    };
  }

  /** The first row that is just a count of all positions, and whose cap some lots could pass. */
  private capOn(amount: Amount, size: number): Count | undefined {
    const row = this.rows.findIndex(({ perLot, terms: [term, other], upper }) => {
      const isCount = !perLot && !other && term?.amount === amount && term.weight === 1 && !term.positions;
      return isCount && upper < this.positions;
    });
    if (row < 0) return undefined;
    const zeroAt = new Float64Array(size);
    for (let j = 0; j < this.positions; j++) zeroAt[j] = amount.zeroAt(this.problem, j);
    return { row, coefficient: 1 / this.rows[row].scale, zeroAt };
  }
}
