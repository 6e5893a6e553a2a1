// The choice of where to split a node.
import { allowedAbove, allowedBelow, hasChoices, inOnePiece, isLinearBetween, pieceAt } from "../formulation/pieces";
import type { Count, Program, SteppedRow } from "../formulation/program";
import { addMove, costOfMove } from "../formulation/terms";
import { keepsTerms } from "../formulation/twins";
import type { Node } from "../qp/node";
import { SEARCH_TOLERANCES } from "../tolerances";
import type { Pseudocosts, Split } from "./pseudocosts";
import { countToSpare, weighZeros } from "./counts";

const { INTEGRALITY, NARROWEST_RANGE, NEGLIGIBLE_SECANT_GAP, NEGLIGIBLE_WEIGHT, STEP_MARGIN } = SEARCH_TOLERANCES;

/** A split whose sides both take this share of the gap is made first, since it lets reduced costs fix more positions. */
export const DECISIVE_PENALTY = 0.03;
/** Added to the diagonal of K⁻¹, so that a column which the rows pin does not get an infinite penalty. */
const LEAST_INVERSE_DIAGONAL = 0.01;
/** The invested share is split once its secant gap is this share of the gap to the cut-off. */
const SECANT_GAP_SHARE = 0.3;
/** A kink goes before the names once its secant gap is this share of the gap to the cut-off. */
const KINK_GAP_SHARE = 0.02;
/** A split of the invested share leaves each side at least this share of the range. */
const SPLIT_MARGIN = 0.1;
/** Below this share of a fractional security's lot, splitting that security decides more. */
const NARROWEST_SHARE_OF_LOT = 0.05;
/** The product score adds this share of the larger penalty to the smaller, so that a penalty of 0 does not hide it. */
const LARGER_PENALTY_SHARE = 0.1;
/** Twins with a narrower range than this can share their lots in too few ways to matter. */
const FEWEST_SHARED_LOTS = 4;
/** Where nothing else decides, a basic variable is split before any nonbasic one. */
const BASIC_PRIORITY = 1e9;

export interface Floor {
  readonly position: number;
  readonly lots: number;
}

/** The least value of a variable on the upper side of a split. */
export function firstAbove({ positions, slacks, stepped }: Program, variable: number, split: number): number {
  if (variable < positions) return Math.floor(split) + 1;
  return stepped && variable === slacks[stepped.row] ? split + (1 - 2 * STEP_MARGIN) * stepped.step : split;
}

/**
 * Chooses how to split a solved node: into values up to `split`, and values above it. The choice goes to the split
 * with the greatest product of branching penalties, which estimate from K⁻¹ how far each side raises the bound.
 */
export class Brancher {
  variable = -1;
  split = NaN;
  downFirst = false;
  /** Whether the split is between two neighbouring counts of lots, and not about a fee, a minimum or a name. */
  isRounding = false;
  /** The smaller of the chosen split's two penalties. */
  leastPenalty = 0;
  /** Set once the search is long enough to pay for measuring; `measured` is then the split that it chose, if it did. */
  pseudocosts?: Pseudocosts = undefined;
  measured?: Split = undefined;
  /** What the split's upper side also keeps to. */
  implied?: Floor = undefined;
  private readonly splits: Split[] = [];
  private best = 0;

  private readonly hasChoices: boolean;
  private readonly zeroWeights: Float64Array;
  /** For each row, the true terms less those of the relaxation. */
  private readonly understated: Float64Array;

  constructor(private readonly node: Node) {
    this.hasChoices = hasChoices(node.program);
    this.zeroWeights = new Float64Array(node.program.size);
    this.understated = new Float64Array(node.program.rows);
  }

  /** False if the relaxed solution is whole and its terms are exact. `gap` is how far the bound is from the cut-off. */
  choose(gap: number, cutoff: number): boolean {
    const { node } = this;
    const { program } = node;
    this.variable = -1;
    this.best = -1;
    node.steps += 25 * node.columns;
    if (this.pseudocosts) this.splits.length = 0;
    if (program.stepped && this.chooseStep(program.stepped)) return true;
    if (!this.pseudocosts && this.chooseKink(gap)) return true;
    if (node.isLifted && this.chooseIndicator(node.termCosts.idle)) return true;
    const { names, orders } = program;
    if (names && this.chooseIndicator(names.zeroAt, names)) return true;
    if (orders && this.chooseIndicator(orders.zeroAt, orders)) return true;
    if (program.twins.length > 0 && this.chooseTwins()) return true;
    let invested = -1;
    for (let c = 0; c < node.columns; c++) {
      const j = node.columnVariable[c];
      if (j >= program.positions) {
        if (program.nonlinear[j] === 1) invested = c;
        continue;
      }
      if (program.nonlinear[j] === 1) this.considerCombination(c);
      this.considerFraction(c);
    }
    if (this.pseudocosts && this.splits.length > 1) {
      const { split, down, up } = this.pseudocosts.best(this.splits, cutoff);
      this.take(split.variable, split.split, down === up ? split.downFirst : down < up);
      this.isRounding = split.isRounding;
      this.leastPenalty = Math.max(down, up) === Infinity ? gap : Math.min(down, up);
      this.measured = split;
      if (invested >= 0) this.chooseInvested(invested, gap);
      if (!this.isRounding || this.leastPenalty >= DECISIVE_PENALTY * gap) return true;
    }
    const decidesLittle = !program.quadratic || this.leastPenalty < DECISIVE_PENALTY * gap;
    if (this.hasChoices && (this.variable < 0 || (this.isRounding && decidesLittle))) this.chooseUnderstated();
    if (invested >= 0) this.chooseInvested(invested, gap);
    return this.variable >= 0;
  }

  /** Splits off the other pieces of the position that has most room for them. False if each lies in one piece. */
  chooseUndecided(): boolean {
    const { node } = this;
    const { program, lower, upper } = node;
    let widest = 0;
    for (let i = 0; this.hasChoices && i < node.unfixedPositions; i++) {
      const j = node.unfixed[i];
      const width = (upper[j] - lower[j]) / program.unit[j];
      if (width <= widest || isLinearBetween(program, j, lower[j], upper[j])) continue;
      if (this.splitAtPiece(j)) widest = width;
    }
    node.steps += 10 * node.unfixedCount;
    return widest > 0;
  }

  /** For a node whose solution is whole yet neither pruned nor accepted. False once every security is fixed. */
  chooseAny(): boolean {
    const { node } = this;
    const { program, lower, upper } = node;
    let widest = 0;
    this.variable = -1;
    for (let i = 0; i < node.unfixedCount; i++) {
      const j = node.unfixed[i];
      if (j >= program.positions) continue;
      const width = ((upper[j] - lower[j]) / program.unit[j]) * (node.columnsOf[j] > 0 ? BASIC_PRIORITY : 1);
      if (width <= widest) continue;
      widest = width;
      const value = Math.round(node.value[j]);
      const split =
        value >= lower[j] && value <= upper[j] ? Math.max(lower[j], Math.min(value, upper[j] - 1)) : lower[j];
      this.take(j, split, value <= split);
    }
    return this.variable >= 0;
  }

  /**
   * While the true count of names or orders is over its cap, the holding or trade that counts only in part, and would cost
   * most to do without, is taken in or shut out. A lifted objective is exact only for whole names, so there they always go first.
   */
  private chooseIndicator(idle: Float64Array, cap?: Count): boolean {
    const { node, zeroWeights } = this;
    const { value } = node;
    weighZeros(node, idle, zeroWeights);
    let uncounted = 0;
    let largest = 0;
    for (let c = 0; c < node.columns; c++) {
      const j = node.columnVariable[c];
      const zeroAt = idle[j];
      const lots = value[j] - zeroAt;
      const weight = zeroWeights[j];
      zeroWeights[j] = 0;
      const isDecided = zeroAt < node.lower[j] || zeroAt > node.upper[j] || node.lower[j] === node.upper[j];
      if (weight < NEGLIGIBLE_WEIGHT || Math.abs(lots) <= INTEGRALITY || isDecided) continue;
      uncounted += weight;
      const size = this.penalty(c, lots);
      if (size <= largest) continue;
      largest = size;
      if (lots > 0) this.take(j, Math.min(zeroAt, node.upper[j] - 1), false);
      else this.take(j, Math.max(zeroAt - 1, node.lower[j]), true);
    }
    if (largest > 0 && (!cap || uncounted > countToSpare(node, cap) + INTEGRALITY)) return true;
    this.variable = -1;
    return false;
  }

  /**
   * A combination of points from different pieces understates a count or a fee, also in a row that has no price. If the
   * true terms would break a row, no rounding can mend that, so the position that adds most to it is split.
   */
  private chooseUnderstated(): void {
    const { node, understated } = this;
    const { program, columnVariable, columnPoint, columnWeight, nonbasicPoint, value, lower, upper } = node;
    const mixed = new Set<number>();
    for (let c = 0; c < node.columns; c++) {
      const j = columnVariable[c];
      if (
        j < program.positions &&
        !inOnePiece(program, j, nonbasicPoint[j], columnPoint[c]) &&
        inOnePiece(program, j, value[j], value[j])
      )
        mixed.add(j);
    }
    if (mixed.size === 0) return;
    const addError = (j: number) => {
      addMove(program, j, nonbasicPoint[j], value[j], 1, understated);
      for (let c = 0; c < node.columns; c++)
        if (columnVariable[c] === j)
          addMove(program, j, nonbasicPoint[j], columnPoint[c], -columnWeight[c], understated);
    };
    understated.fill(0);
    mixed.forEach(addError);
    node.steps += mixed.size * (30 + node.columns);
    const excesses = understated.map((error, r) => {
      const slack = program.slacks[r];
      return value[slack] + error - Math.max(lower[slack], Math.min(upper[slack], value[slack] + error));
    });
    const row = excesses.reduce((worst, excess, r) => (Math.abs(excess) > Math.abs(excesses[worst]) ? r : worst), 0);
    if (!(Math.abs(excesses[row]) > NEGLIGIBLE_WEIGHT)) return;
    let most = 0;
    for (const j of mixed) {
      understated.fill(0);
      addError(j);
      const error = understated[row] * Math.sign(excesses[row]);
      if (error > most && this.splitAtPiece(j)) most = error;
    }
  }

  /** Parts the piece that a position's value lies in from those on one side of it. False if it has no others. */
  private splitAtPiece(j: number): boolean {
    const { program, lower, upper, value } = this.node;
    // A value may pass its bound by a last digit, and a split at a piece beyond that would leave the node as it is.
    const piece = pieceAt(program.pieces, j, Math.max(lower[j], Math.min(upper[j], value[j])));
    const first = program.pieces.first[piece];
    const last = program.pieces.last[piece];
    if (lower[j] < first) this.take(j, Math.max(lower[j], first - 1), false);
    else if (last < upper[j]) this.take(j, last, true);
    return lower[j] < first || last < upper[j];
  }

  /**
   * Where an exchange between twins changes nothing, any portfolio can be exchanged until one of them is at the end of its
   * range. So only those are searched, with the few counts that are then left to that twin.
   */
  private chooseTwins(): boolean {
    const { node } = this;
    const { program, lower, upper, columnsOf } = node;
    const range = (j: number) => upper[j] - lower[j];
    for (const twins of program.twins) {
      const { first, second, gained, given } = twins;
      if (columnsOf[first] + columnsOf[second] === 0 || Math.min(range(first), range(second)) === 0) continue;
      if (Math.max(range(first), range(second)) < FEWEST_SHARED_LOTS) continue;
      const undecided = [first, second].find((j) => !isLinearBetween(program, j, lower[j], upper[j]));
      if (undecided !== undefined) return this.splitAtPiece(undecided);
      node.steps += 200 + 10 * program.rows;
      if (!keepsTerms(program, twins, lower, upper)) continue;
      const short = range(second) < given ? second : range(first) < gained ? first : -1;
      if (short >= 0) this.take(short, lower[short], true);
      else this.take(second, lower[second] + given - 1, true);
      if (short < 0) this.implied = { position: first, lots: upper[first] - gained + 1 };
      return true;
    }
    return false;
  }

  private chooseStep({ row, offset, step }: SteppedRow): boolean {
    const { program, value, lower, upper } = this.node;
    const slack = program.slacks[row];
    const steps = (value[slack] - offset) / step;
    const split = offset + (Math.floor(steps) + STEP_MARGIN) * step;
    const isBetween = Math.abs(steps - Math.round(steps)) > 2 * STEP_MARGIN;
    if (!isBetween || value[slack] < lower[slack] || value[slack] > upper[slack]) return false;
    this.take(slack, split, steps < Math.floor(steps) + 0.5);
    return true;
  }

  /** Where distance is rewarded, the hull passes under the kink at its start. The widest such gap is split first. */
  private chooseKink(gap: number): boolean {
    const { program, columns, columnVariable, columnPoint, nonbasicPoint, value } = this.node;
    for (let c = 0; c < columns; c++) {
      const j = columnVariable[c];
      const kink = program.rest[j];
      if (program.nonlinear[j] === 0 || (kink - nonbasicPoint[j]) * (columnPoint[c] - kink) <= 0) continue;
      const secantGap = this.secantGap(c);
      if (secantGap > KINK_GAP_SHARE * gap && this.consider(j, kink, secantGap, secantGap))
        this.downFirst = value[j] <= kink;
    }
    return this.variable >= 0;
  }

  /** Overrules the choice of a security, unless the range is already much narrower than one of its lots. */
  private chooseInvested(c: number, gap: number): void {
    const { node } = this;
    const j = node.columnVariable[c];
    const low = node.lower[j];
    const high = node.upper[j];
    const narrowest = Math.max(
      NARROWEST_RANGE * high,
      this.variable < 0 ? 0 : NARROWEST_SHARE_OF_LOT / node.program.unit[this.variable],
    );
    if (this.secantGap(c) <= SECANT_GAP_SHARE * gap + NEGLIGIBLE_SECANT_GAP || high - low <= narrowest) return;
    const margin = SPLIT_MARGIN * (high - low);
    this.take(j, Math.max(low + margin, Math.min(high - margin, node.value[j])), false);
  }

  private considerFraction(c: number): void {
    const { node } = this;
    const j = node.columnVariable[c];
    const split = Math.max(node.lower[j], Math.floor(node.value[j]));
    const down = node.value[j] - split;
    const up = Math.floor(split) + 1 - node.value[j];
    if (down <= INTEGRALITY || up <= INTEGRALITY) return;
    if (this.consider(j, split, this.penalty(c, down), this.penalty(c, up), true)) this.isRounding = true;
  }

  /** A combination of points from different pieces avoids a least size or a fee, or understates a concave square. */
  private considerCombination(c: number): void {
    const { node } = this;
    const { program } = node;
    const j = node.columnVariable[c];
    const weight = node.columnWeight[c];
    const low = Math.min(node.nonbasicPoint[j], node.columnPoint[c]);
    const high = Math.max(node.nonbasicPoint[j], node.columnPoint[c]);
    if (weight < NEGLIGIBLE_WEIGHT || (node.columnsOf[j] === 1 && weight > 1 - NEGLIGIBLE_WEIGHT) || high - low <= 1)
      return;
    const value = node.value[j];
    const below = allowedBelow(program, j, Math.floor(value + INTEGRALITY));
    const above = allowedAbove(program, j, Math.ceil(value - INTEGRALITY));
    if (above - below > 1) {
      this.consider(j, below, this.penalty(c, value - below), this.penalty(c, above - value));
    } else if (!inOnePiece(program, j, low, high)) {
      const secantGap = this.secantGap(c);
      const piece = pieceAt(program.pieces, j, value);
      const first = program.pieces.first[piece];
      const last = program.pieces.last[piece];
      if (secantGap <= 0) return;
      const kink = program.rest[j];
      if (this.pseudocosts && low < kink && kink < high)
        this.list(j, value < kink ? kink - 1 : kink, false, value < kink);
      if (low < first) this.consider(j, Math.max(low, first - 1), this.penalty(c, value - first + 1), secantGap);
      if (high > last) this.consider(j, last, secantGap, this.penalty(c, last + 1 - value));
    } else if (program.square[j] < 0) {
      const secantGap = this.secantGap(c);
      this.consider(j, Math.max(low, Math.min(high - 1, Math.floor(value))), secantGap, secantGap);
    }
  }

  /** How far the hull of a column's variable lies below its own terms. All points of a basic variable cost the same. */
  private secantGap(c: number): number {
    const { program, columnVariable, nonbasicPoint, value, reducedCost, termCosts } = this.node;
    const j = columnVariable[c];
    return Math.max(0, costOfMove(program, j, nonbasicPoint[j], value[j], reducedCost[j], termCosts));
  }

  /** The branching penalty: about what moving a column's variable by this many lots adds to the bound. Without curvature, its size. */
  private penalty(c: number, lots: number): number {
    const { program, inverse, columnVariable, columnLots } = this.node;
    const unit = program.unit[columnVariable[c]];
    if (!program.quadratic) return Math.abs(lots) / unit;
    const inverseDiagonal = Math.max(0, inverse.diagonal(program.rows + c)) * columnLots[c] * columnLots[c];
    return (lots * lots) / (2 * (inverseDiagonal + LEAST_INVERSE_DIAGONAL * unit * unit));
  }

  private consider(j: number, split: number, down: number, up: number, isRounding = false): boolean {
    if (this.pseudocosts) this.list(j, split, isRounding, down < up);
    const larger = Math.max(down, up);
    const score = (Math.min(down, up) + LARGER_PENALTY_SHARE * larger) * larger;
    if (score <= this.best || split < this.node.lower[j] || split >= this.node.upper[j]) return false;
    this.best = score;
    this.leastPenalty = Math.min(down, up);
    this.take(j, split, down < up);
    return true;
  }

  private list(variable: number, split: number, isRounding: boolean, downFirst: boolean): void {
    const { node, splits } = this;
    const isListed = splits.some((other) => other.variable === variable && other.split === split);
    if (isListed || split < node.lower[variable] || split >= node.upper[variable]) return;
    let down = isRounding ? node.value[variable] - split : Number(node.nonbasicPoint[variable] > split);
    for (let c = 0; !isRounding && c < node.columns; c++) {
      if (node.columnVariable[c] === variable)
        down +=
          node.columnWeight[c] * (Number(node.columnPoint[c] > split) - Number(node.nonbasicPoint[variable] > split));
    }
    splits.push({ variable, split, isRounding, downFirst, down, up: 1 - down });
  }

  private take(j: number, split: number, downFirst: boolean): void {
    this.variable = j;
    this.split = split;
    this.downFirst = downFirst;
    this.isRounding = false;
    this.measured = this.implied = undefined;
  }
}
