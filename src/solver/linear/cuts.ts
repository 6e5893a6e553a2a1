// Rounds of cuts at the root, for as long as they raise its bound enough to pay for their rows.
import type { Work } from "../../model/work";
import { ConflictGraph } from "./cliques";
import type { Bounds, Quest, Row } from "./program";
import type { Relaxation } from "./relaxation";
import { type Cut, RoundingCuts } from "./rounding";

/** Of two cuts whose angle has a greater cosine, only the deeper is taken. */
const MOST_PARALLEL = 0.9;
const MOST_ROUNDS = 10;
/** The rounds may take a quarter of the work so far, or this many steps if that is more. */
const LEAST_STEPS = 5e6;
const MOST_PER_ROUND = 50;
/** A round has stalled if it adds less than this share of what the rounds so far have gained. */
const LEAST_GAIN = 0.03;
const MOST_STALLS = 2;

/** The deepest cuts that are not nearly parallel. */
function select(cuts: Cut[], columns: number, work: Work): Row[] {
  const dense = new Float64Array(columns);
  const chosen: { row: Row; norm: number }[] = [];
  for (const { row } of cuts.sort((left, right) => right.efficacy - left.efficacy)) {
    if (chosen.length === MOST_PER_ROUND) break;
    const norm = Math.sqrt(row.values.reduce((sum, value) => sum + value * value, 0));
    row.columns.forEach((j, k) => (dense[j] = row.values[k] / norm));
    const isParallel = chosen.some(({ row: { columns, values }, norm: own }) => {
      let product = 0;
      for (let k = 0; k < columns.length; k++) product += values[k] * dense[columns[k]];
      work.spend(20 + 2 * columns.length);
      return product > MOST_PARALLEL * own;
    });
    for (const j of row.columns) dense[j] = 0;
    if (!isParallel) chosen.push({ row, norm });
  }
  return chosen.map(({ row }) => row);
}

/** Solves the root with cuts, and returns its bound. Only the cuts that bind are kept. */
export function solveWithCuts(relaxation: Relaxation, bounds: Bounds, quest: Quest): number {
  const { work } = quest;
  const first = relaxation.solve(bounds, quest.cutoff());
  if (!relaxation.isSolved || first > quest.cutoff()) return first;
  const graph = new ConflictGraph(relaxation.program, work);
  const rounding = new RoundingCuts(relaxation, bounds, work);
  const until = work.steps + Math.max(LEAST_STEPS, work.steps / 4);
  let bound = first;
  for (let round = 0, stalls = 0; round < MOST_ROUNDS && stalls < MOST_STALLS; round++) {
    if (!relaxation.isSolved || bound > quest.cutoff() || quest.isOver() || work.steps > until) break;
    const cliques = graph.cuts(relaxation.values);
    const found = [...rounding.fromRows(), ...rounding.fromTableau()];
    const cuts = [...cliques, ...select(found, relaxation.values.length, work)];
    if (cuts.length === 0) break;
    relaxation.retire(2);
    relaxation.forgetWaitingCuts();
    for (const cut of cuts) relaxation.add(cut);
    const next = relaxation.solve(bounds, quest.cutoff());
    stalls = next - bound > LEAST_GAIN * (next - first) ? 0 : stalls + 1;
    bound = Math.max(bound, next);
  }
  relaxation.retire(0);
  relaxation.forgetWaitingCuts();
  return bound;
}
