// Makes a program smaller and tighter without losing its best score. It serves the root, each restart and each neighbourhood.
import { activityOf, type Bounds, isIntegral, type Program, type Quest, ROUNDING, Row } from "./program";
import { Domain } from "./propagation";

const MOST_ROUNDS = 4;

interface Presolved {
  readonly program: Program;
  /** For each of its columns, the one that it was. */
  readonly origins: readonly number[];
  /** The same quest in its columns. */
  readonly quest: Quest;
}

/**
 * Dual bound tightening. A column that does not lower the score need not rise past the value at which every row that it
 * helps holds whatever the others do; and the same downwards.
 */
function dropDominatedValues({ cost, rows, isInteger }: Program, domain: Domain): void {
  const { lower, upper } = domain;
  const [highestUseful, lowestUseful] = [lower.slice(), upper.slice()];
  for (const row of rows) {
    if (row.isCut) continue;
    const { least, most, size } = activityOf(row, domain);
    const shortfall = row.lower - least;
    const excess = most - row.upper;
    const margin = ROUNDING * size;
    for (let k = 0; k < row.columns.length; k++) {
      const j = row.columns[k];
      const rate = Math.abs(row.values[k]);
      const byRising = row.values[k] > 0 ? shortfall : excess;
      const byFalling = row.values[k] > 0 ? excess : shortfall;
      if (byRising > 0) highestUseful[j] = Math.max(highestUseful[j], lower[j] + (byRising + margin) / rate);
      if (byFalling > 0) lowestUseful[j] = Math.min(lowestUseful[j], upper[j] - (byFalling + margin) / rate);
    }
  }
  for (let j = 0; j < cost.length; j++) {
    const most =
      cost[j] < 0 ? upper[j] : Math.min(upper[j], isInteger[j] ? Math.ceil(highestUseful[j]) : highestUseful[j]);
    const least = cost[j] > 0 ? lower[j] : isInteger[j] ? Math.floor(lowestUseful[j]) : lowestUseful[j];
    domain.narrow(j, Math.min(least, most), most);
  }
}

/** Coefficient tightening: where one step of a whole column makes a one-sided row slack, it need count for no more. */
function tightened(row: Row, room: number, { lower, upper, isInteger }: Bounds & Pick<Program, "isInteger">): Row {
  const isLarge = (value: number, k: number) => isInteger[row.columns[k]] === 1 && Math.abs(value) > room * 1.001;
  if (!row.values.some(isLarge)) return row;
  const sign = row.upper < Infinity ? 1 : -1;
  let shift = 0;
  let size = Math.abs(sign > 0 ? row.upper : row.lower);
  const values = row.values.map((value, k) => {
    if (!isLarge(value, k)) return value;
    const kept = Math.sign(value) * room;
    const end = sign * value > 0 ? upper[row.columns[k]] : lower[row.columns[k]];
    shift += (kept - value) * end;
    size += Math.abs(value * end);
    return kept;
  });
  shift += sign * ROUNDING * size;
  return new Row(row.columns, values, row.lower + shift, row.upper + shift, row.kind);
}

/** The row in the columns that are left, with the sides that can bind. Undefined if neither can. */
function reducedRow(row: Row, placeOf: Int32Array, fixed: Float64Array, left: Omit<Program, "rows">): Row | undefined {
  const columns: number[] = [];
  const values: number[] = [];
  let shift = 0;
  let shiftSize = 0;
  for (let k = 0; k < row.columns.length; k++) {
    const j = row.columns[k];
    if (placeOf[j] >= 0) {
      columns.push(placeOf[j]);
      values.push(row.values[k]);
    } else {
      shift += row.values[k] * fixed[j];
      shiftSize += Math.abs(row.values[k] * fixed[j]);
    }
  }
  const margin = ROUNDING * shiftSize;
  if (columns.length === 0 && shift + margin >= row.lower && shift - margin <= row.upper) return undefined;
  const own = new Row(columns, values, row.lower - shift - margin, row.upper - shift + margin, row.kind);
  const isWhole = isIntegral(own, left.isInteger);
  const { least, most, size } = activityOf(own, left);
  own.lower = least >= own.lower ? -Infinity : isWhole ? Math.ceil(own.lower) : own.lower;
  own.upper = most <= own.upper ? Infinity : isWhole ? Math.floor(own.upper) : own.upper;
  if (own.lower > -Infinity && own.upper < Infinity) return own;
  const room = Math.max(most - own.upper, own.lower - least);
  if (room === -Infinity) return undefined;
  const tight = tightened(own, isWhole ? room : room + ROUNDING * size, left);
  return isWhole && tight !== own
    ? new Row(columns, tight.values, Math.ceil(tight.lower), Math.floor(tight.upper), row.kind)
    : tight;
}

/** Undefined if the program is infeasible. */
export function presolve(given: Program, quest: Quest): Presolved | undefined {
  const { work } = quest;
  const domain = new Domain(given, given.rows, work);
  const entries = given.rows.reduce((total, { columns }) => total + columns.length + 8, 0);
  if (given.lower.some((least, j) => least > given.upper[j]) || !domain.propagateAll()) return undefined;
  for (let round = 0, mark = -1; round < MOST_ROUNDS && domain.mark > mark; round++) {
    mark = domain.mark;
    dropDominatedValues(given, domain);
    work.spend(15 * (entries + given.cost.length));
    if (!domain.propagate()) return undefined;
  }
  work.spend(10000 + 30 * entries);

  const { lower, upper } = domain;
  const origins: number[] = [];
  const placeOf = new Int32Array(lower.length);
  let { offset } = given;
  for (let j = 0; j < lower.length; j++) {
    placeOf[j] = lower[j] < upper[j] ? origins.push(j) - 1 : -1;
    if (placeOf[j] < 0) offset += given.cost[j] * lower[j] - ROUNDING * Math.abs(given.cost[j] * lower[j]);
  }
  const pick = <Values extends Float64Array | Int32Array | Uint8Array>(values: Values) =>
    values.filter((_, j) => placeOf[j] >= 0) as Values;
  const left = {
    cost: pick(given.cost),
    offset,
    lower: pick(lower),
    upper: pick(upper),
    isInteger: pick(given.isInteger),
    owner: pick(given.owner),
  };
  const rows: Row[] = [];
  for (const row of given.rows) {
    const reduced = reducedRow(row, placeOf, lower, left);
    if (reduced && reduced.lower > reduced.upper) return undefined;
    if (reduced) rows.push(reduced);
  }
  const restore = (values: Float64Array) => {
    const all = lower.slice();
    for (let k = 0; k < origins.length; k++) all[origins[k]] = values[k];
    return all;
  };
  const own: Quest = { ...quest, offer: (values) => quest.offer(restore(values)) };
  return { program: { ...left, rows }, origins, quest: own };
}
