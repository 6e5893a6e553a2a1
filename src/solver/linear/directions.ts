// Sums to branch on. Where items can stand in for each other, as two bonds of one maturity can, a branch on one only
// moves the fraction to the next. The solutions within the cut-off then lie in a body that is long in most columns and
// thin across certain whole combinations of them, which lattice reduction finds. Each becomes a whole column.
import { reduceLattice } from "../mip/lll";
import { activityOf, grown, type Program, type Quest, Row } from "./program";
import { Relaxation, SHORT_ROW } from "./relaxation";

/** The reduction costs the cube of this. */
const MOST_COLUMNS = 120;

const isLong = ({ columns, isCut }: Row) => !isCut && columns.length > SHORT_ROW;

/** An inner product under which that body is roughly a ball: each row and column counts by how little it can move. */
function metricOf({ rows, basis }: Relaxation, core: readonly number[], reach: (j: number) => number, gap: number) {
  const gram = core.map((j, k) => new Float64Array(core.length).fill(1 / (reach(j) * reach(j)), k, k + 1));
  const placeOf = new Map(core.map((j, k) => [j, k]));
  rows.forEach((row, i) => {
    if (!isLong(row) || row.lower === row.upper) return;
    const dual = Math.abs(basis.reduced[basis.columns + i] * basis.costScale) / basis.rowScale[i];
    const weight = Math.max(dual / gap, 1 / (row.upper - row.lower));
    const own = row.columns.flatMap((j, k) => {
      const at = placeOf.get(j);
      return at === undefined ? [] : { at, value: weight * row.values[k] };
    });
    for (const left of own) for (const right of own) gram[left.at][right.at] += left.value * right.value;
  });
  return gram;
}

/** The thinnest, one for each long row, each as a row without sides. */
export function thinDirections(given: Program, quest: Quest): Row[] {
  const program = { ...given, rows: given.rows.filter(({ isCut }) => !isCut) };
  const { lower, upper, isInteger } = program;
  const wide = [...lower.keys()].filter((j) => isInteger[j] && upper[j] - lower[j] > 1);
  if (wide.length < 2) return [];
  const relaxation = new Relaxation(program, quest.work);
  const gap = quest.cutoff() - relaxation.solve(program, Infinity);
  if (!(gap > 0)) return [];
  const reach = (j: number) => Math.min(upper[j] - lower[j], gap / Math.abs(relaxation.reducedCost(j)));
  const core = wide.sort((left, right) => reach(right) - reach(left)).slice(0, MOST_COLUMNS);
  const reduced = reduceLattice(metricOf(relaxation, core, reach, gap));
  quest.work.spend(reduced?.steps ?? core.length * core.length * core.length);
  return (reduced?.duals ?? [])
    .reverse()
    .map(
      (dual) =>
        new Row(
          core.filter((_, k) => dual[k] !== 0),
          [...dual.filter(Boolean)],
          -Infinity,
          Infinity,
        ),
    )
    .filter(({ columns }) => columns.length > 1)
    .slice(0, program.rows.filter(isLong).length);
}

/** The program with a further column for each sum, and a row that ties the two. */
export function withSums(program: Program, sums: readonly Row[]): Program {
  const first = program.cost.length;
  const size = first + sums.length;
  const [lower, upper] = [grown(program.lower, size), grown(program.upper, size)];
  const ties = sums.map((sum, k) => {
    ({ least: lower[first + k], most: upper[first + k] } = activityOf(sum, program));
    return new Row([...sum.columns, first + k], [...sum.values, -1], 0, 0);
  });
  return {
    cost: grown(program.cost, size),
    offset: program.offset,
    lower,
    upper,
    isInteger: grown(program.isInteger, size).fill(1, first),
    owner: grown(program.owner, size).fill(-1, first),
    rows: [...program.rows, ...ties],
  };
}
