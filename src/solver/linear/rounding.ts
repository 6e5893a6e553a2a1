// Mixed-integer rounding cuts. From one row they take in the cover inequalities of a knapsack, and from a row of the
// simplex tableau they are Gomory's cuts. Any multiples of rows give a true cut, so errors in those cost only strength.
import type { Work } from "../../model/work";
import { activityOf, type Bounds, INTEGRALITY, isIntegral, ROUNDING, Row, sumAt } from "./program";
import type { Relaxation } from "./relaxation";

/** A right side that is nearer than this to a whole number makes a weak or unstable cut. */
const LEAST_FRACTION = 0.01;
/** The least distance by which a cut must pass the present values, with each column in lots. */
const LEAST_EFFICACY = 1e-4;
/** A term that can move a cut's sum by less than this share of its largest coefficient is dropped. */
const SMALL_TERM = 1e-4;
const MOST_DIVISORS = 8;
const MOST_TABLEAU_ROWS = 50;

export interface Cut {
  readonly row: Row;
  readonly efficacy: number;
}

/** A column or a row's sum, counted from the bound that it is nearest to. */
interface Term {
  readonly variable: number | Row;
  readonly bound: number;
  /** 1 from a lower bound, −1 from an upper one. */
  readonly direction: number;
  readonly coefficient: number;
  readonly value: number;
  readonly isInteger: boolean;
}

/** Σ coefficient × term ≤ side, with every term 0 or more. */
interface Base {
  readonly terms: readonly Term[];
  readonly side: number;
}

function addRow(dense: Float64Array, { columns, values }: Row, factor: number): void {
  for (let k = 0; k < columns.length; k++) dense[columns[k]] += factor * values[k];
}

/** A term's coefficient in the cut of a base whose side, over the divisor, has this fraction. */
function rounded({ coefficient, isInteger }: Term, divisor: number, fraction: number): number {
  const share = coefficient / divisor;
  if (!isInteger) return Math.min(0, share) / (1 - fraction);
  const whole = Math.floor(share);
  return whole + Math.max(0, share - whole - fraction) / (1 - fraction);
}

function efficacyOf({ terms, side }: Base, divisor: number): number {
  const whole = Math.floor(side / divisor);
  const fraction = side / divisor - whole;
  if (fraction < LEAST_FRACTION || fraction > 1 - LEAST_FRACTION) return 0;
  let sum = -whole;
  let norm = 0;
  for (const term of terms) {
    const coefficient = rounded(term, divisor, fraction);
    sum += coefficient * term.value;
    norm += coefficient * coefficient;
  }
  return norm > 0 ? sum / Math.sqrt(norm) : 0;
}

export class RoundingCuts {
  private readonly dense: Float64Array;
  private readonly facts = new Map<Row, { readonly isWhole: boolean; readonly size: number }>();

  constructor(
    private readonly relaxation: Relaxation,
    private readonly bounds: Bounds,
    private readonly work: Work,
  ) {
    this.dense = new Float64Array(relaxation.values.length);
  }

  /** From each long row that is tight, by the divisor that cuts deepest. */
  fromRows(): Cut[] {
    const { rows, basis } = this.relaxation;
    return rows.flatMap((row, i) => {
      const side = basis.side[basis.columns + i];
      if (side === 0 || row.isCut || row.columns.length < 3) return [];
      const base = this.baseOf([row], [side]);
      const inside = base.terms.filter(({ isInteger, value }) => isInteger && value > INTEGRALITY);
      const divisors = [...new Set(inside.map(({ coefficient }) => Math.abs(coefficient)))].slice(0, MOST_DIVISORS);
      const best = this.bestDivisor(base, divisors);
      return (best && this.cutOf(base, this.bestDivisor(base, [best, best / 2, best / 4, best / 8]))) || [];
    });
  }

  /** From the tableau's rows of the most fractional columns. */
  fromTableau(): Cut[] {
    const { relaxation } = this;
    const { rows, basis, simplex } = relaxation;
    const fractionAt = (place: number) => relaxation.fractionAt(place);
    return (
      [...rows.keys()]
        .filter((place) => fractionAt(place) > LEAST_FRACTION)
        .sort((left, right) => fractionAt(right) - fractionAt(left))
        // Columns that rules tie together share a value, and would give the same cut.
        .filter((place, k, all) => k === 0 || fractionAt(all[k - 1]) - fractionAt(place) > INTEGRALITY)
        .slice(0, MOST_TABLEAU_ROWS)
        .flatMap((place) => {
          const inverse = simplex.rowOfInverse(place);
          const scale = basis.columnScale[basis.head[place]];
          const used: Row[] = [];
          const multiples: number[] = [];
          for (let i = 0; i < rows.length; i++) {
            if (Math.abs(inverse[i]) > 1e-13)
              multiples[used.push(rows[i]) - 1] = (inverse[i] * scale) / basis.rowScale[i];
          }
          const base = this.baseOf(used, multiples);
          return this.cutOf(base, this.bestDivisor(base, [1, 1 / 2, 1 / 3])) ?? [];
        })
    );
  }

  /** 0 if none cuts. */
  private bestDivisor(base: Base, divisors: readonly number[]): number {
    let [best, deepest] = [0, LEAST_EFFICACY];
    for (const divisor of divisors) {
      const efficacy = efficacyOf(base, divisor);
      if (efficacy > deepest * (1 + 1e-9)) [best, deepest] = [divisor, efficacy];
    }
    this.work.spend(15 * divisors.length * base.terms.length);
    return best;
  }

  private factsOf(row: Row) {
    const { program } = this.relaxation;
    const facts = this.facts.get(row) ?? {
      isWhole: isIntegral(row, program.isInteger),
      size: activityOf(row, program).size,
    };
    this.facts.set(row, facts);
    return facts;
  }

  /** Σ multiple × (row − its sum) = 0, as an inequality in shifted terms that is widened by its own rounding. */
  private baseOf(rows: readonly Row[], multiples: readonly number[]): Base {
    const { dense, bounds, relaxation } = this;
    const { values, program } = relaxation;
    const terms: Term[] = [];
    let side = 0;
    let size = 0;
    const addTerm = (
      variable: number | Row,
      factor: number,
      value: number,
      least: number,
      most: number,
      isInteger: boolean,
    ) => {
      const direction = value - least <= most - value ? 1 : -1;
      const bound = direction > 0 ? least : most;
      side -= factor * bound;
      size += Math.abs(factor * bound);
      if (least === most) return;
      terms.push({
        variable,
        bound,
        direction,
        coefficient: direction * factor,
        value: direction * (value - bound),
        isInteger,
      });
    };
    dense.fill(0);
    rows.forEach((row, k) => {
      const { lower, upper, columns } = row;
      const { isWhole, size: own } = this.factsOf(row);
      addRow(dense, row, multiples[k]);
      size += Math.abs(multiples[k]) * own;
      const [least, most] = isWhole ? [Math.ceil(lower), Math.floor(upper)] : [lower, upper];
      addTerm(row, -multiples[k], sumAt(row, values), least, most, isWhole);
      this.work.spend(60 + 3 * columns.length);
    });
    for (let j = 0; j < dense.length; j++) {
      if (dense[j] !== 0) addTerm(j, dense[j], values[j], bounds.lower[j], bounds.upper[j], program.isInteger[j] === 1);
    }
    this.work.spend(3 * dense.length + 40 * terms.length);
    return { terms, side: side + ROUNDING * size };
  }

  /** The cut in the columns alone. */
  private cutOf({ terms, side }: Base, divisor: number): Cut | undefined {
    if (divisor === 0) return undefined;
    const { dense, bounds } = this;
    let upper = Math.floor(side / divisor);
    const fraction = side / divisor - upper;
    let size = Math.abs(upper);
    dense.fill(0);
    for (const term of terms) {
      const { variable, direction, bound } = term;
      const coefficient = direction * rounded(term, divisor, fraction);
      if (coefficient === 0) continue;
      upper += coefficient * bound;
      if (typeof variable === "number") dense[variable] += coefficient;
      else addRow(dense, variable, coefficient);
      const reach =
        typeof variable === "number"
          ? Math.max(bounds.upper[variable], -bounds.lower[variable])
          : this.factsOf(variable).size;
      size += Math.abs(coefficient) * (reach + Math.abs(bound));
    }
    this.work.spend(10 * dense.length + 30 * terms.length);
    return this.sparse(upper + ROUNDING * size);
  }

  /** The cut that `dense` holds, without its tiny terms, unless it hardly cuts. */
  private sparse(side: number): Cut | undefined {
    const { dense, bounds, relaxation } = this;
    let largest = 0;
    for (let j = 0; j < dense.length; j++) largest = Math.max(largest, Math.abs(dense[j]));
    const [columns, values]: number[][] = [[], []];
    let [upper, sum, norm] = [side, 0, 0];
    for (let j = 0; j < dense.length; j++) {
      const value = dense[j];
      if (value === 0) continue;
      if (Math.abs(value) * (bounds.upper[j] - bounds.lower[j]) < SMALL_TERM * largest) {
        upper -= value * (value > 0 ? bounds.lower[j] : bounds.upper[j]);
        continue;
      }
      values[columns.push(j) - 1] = value;
      sum += value * relaxation.values[j];
      norm += value * value;
    }
    const efficacy = (sum - upper) / Math.sqrt(norm);
    if (!(efficacy > LEAST_EFFICACY) || columns.length === 0) return undefined;
    return { row: new Row(columns, values, -Infinity, upper, "cut"), efficacy };
  }
}
