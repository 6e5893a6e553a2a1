// Whole lots that meet an equation, such as investing every cent. Rounding never does, and a tree finds them only by chance.
// This meets in the middle: it lists the small changes in two halves of the positions, and pairs those that add up.
import type { Work } from "../../model/work";
import { allowedAbove, allowedBelow } from "../formulation/pieces";
import { curvatureOf, type Program } from "../formulation/program";

/** Each half lists up to this many changes, so about its square are tried. */
const MOST_CHANGES = 3e4;
const MOST_RETURNED = 300;
const MOVES = Array.from({ length: 17 }, (_, k) => k - 8);
const STEPS_PER_CHANGE = 80;

/** One more position's move, on top of a change of the positions before it. */
interface Change {
  readonly sum: number;
  /** About what it adds to the objective. */
  readonly cost: number;
  readonly position: number;
  readonly lots: number;
  readonly rest?: Change;
}

/** The cheapest changes of some positions. */
function changesOf(
  program: Program,
  row: number,
  relaxed: Float64Array,
  reducedCost: Float64Array,
  positions: number[],
  work: Work,
): Change[] {
  let changes: Change[] = [{ sum: 0, cost: 0, position: -1, lots: 0 }];
  for (const position of positions) {
    const square = program.quadratic ? curvatureOf(program, position) / 2 : 0;
    const entry = program.matrix[row * program.size + position];
    const nearest = Math.round(relaxed[position]);
    const counts = MOVES.map((move) => nearest + move).filter(
      (lots) =>
        lots >= program.lower[position] &&
        lots <= program.upper[position] &&
        allowedAbove(program, position, lots) === lots,
    );
    if (counts.length === 0) counts.push(Math.max(program.lower[position], allowedBelow(program, position, nearest)));
    const costs = counts.map((lots) => {
      const move = lots - relaxed[position];
      return Math.abs(reducedCost[position] * move) + square * move * move;
    });
    const totals = new Float64Array(changes.length * costs.length);
    changes.forEach((rest, k) => costs.forEach((cost, l) => (totals[k * costs.length + l] = rest.cost + cost)));
    const most = totals.length > MOST_CHANGES ? totals.sort()[MOST_CHANGES] : Infinity;
    const longer: Change[] = [];
    for (const rest of changes) {
      counts.forEach((lots, l) => {
        if (rest.cost + costs[l] > most || longer.length > MOST_CHANGES) return;
        longer.push({
          sum: rest.sum + entry * (lots - program.origin[position]),
          cost: rest.cost + costs[l],
          position,
          lots,
          rest,
        });
      });
    }
    changes = longer;
    work.spend(STEPS_PER_CHANGE * totals.length);
  }
  return changes.sort((a, b) => a.sum - b.sum);
}

/** Lots near a relaxed solution that meet this row, which has no terms, the most promising first. */
export function lotsOnRow(
  program: Program,
  row: number,
  relaxed: Float64Array,
  reducedCost: Float64Array,
  work: Work,
): Float64Array[] {
  // Those that are held come last and by the size of a lot, so that each half gets as many that are cheap to move.
  const isHeld = (j: number) => Number(relaxed[j] >= 1);
  const all = [...relaxed.keys()].sort((a, b) => isHeld(a) - isHeld(b) || program.unit[a] - program.unit[b]);
  const [left, right] = [0, 1].map((half) =>
    changesOf(
      program,
      row,
      relaxed,
      reducedCost,
      all.filter((_, k) => k % 2 === half),
      work,
    ),
  );
  const [least, most] = [program.lower, program.upper].map(
    (sides) => sides[program.slacks[row]] - program.rowConstant[row],
  );
  const pairs: [Change, Change][] = [];
  let end = right.length;
  for (const change of left) {
    while (end > 0 && change.sum + right[end - 1].sum > most) end--;
    for (let k = end - 1; k >= 0 && change.sum + right[k].sum >= least && pairs.length < MOST_CHANGES; k--)
      pairs.push([change, right[k]]);
  }
  pairs.sort((a, b) => a[0].cost + a[1].cost - b[0].cost - b[1].cost);
  return pairs.slice(0, MOST_RETURNED).map((pair) => {
    const lots = relaxed.slice();
    for (const half of pair)
      for (let at: Change | undefined = half; at?.rest; at = at.rest) lots[at.position] = at.lots;
    return lots;
  });
}
