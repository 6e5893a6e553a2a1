// A quick first solution: fixes one fractional column after another to a whole value, and solves again each time.
import { INTEGRALITY, type Quest } from "./program";
import type { Domain } from "./propagation";
import type { Relaxation } from "./relaxation";

/** The fractional gate or choice that is nearest to 1, as it settles much else; failing that, the column nearest to whole. */
function nearestToWhole(relaxation: Relaxation, { lower, upper }: Domain): number {
  const { values, program, basis } = relaxation;
  let best = -1;
  let least = Infinity;
  for (let i = 0; i < basis.rows; i++) {
    const j = basis.head[i];
    const distance = relaxation.fractionAt(i);
    if (distance < INTEGRALITY || program.owner[j] < 0) continue;
    const rank = upper[j] - lower[j] === 1 ? upper[j] - values[j] : 1 + distance;
    if (rank < least) [best, least] = [j, rank];
  }
  return best;
}

/** Starts from a solved relaxation, and leaves the domain as it was. */
export function dive(relaxation: Relaxation, domain: Domain, quest: Quest): void {
  const { values } = relaxation;
  const start = domain.mark;
  const holds = (j: number, value: number) => {
    const { mark } = domain;
    const cutoff = quest.cutoff();
    if (domain.narrow(j, value, value) && domain.propagate() && relaxation.solve(domain, cutoff) <= cutoff) return true;
    domain.undo(mark);
    return false;
  };
  while (relaxation.isSolved && !quest.isOver()) {
    const j = nearestToWhole(relaxation, domain);
    if (j < 0) {
      quest.offer(values);
      break;
    }
    const below = Math.floor(values[j]);
    const goesUp = domain.upper[j] - domain.lower[j] === 1 || values[j] - below > 0.5;
    if (!holds(j, below + Number(goesUp)) && !holds(j, below + Number(!goesUp))) break;
  }
  domain.undo(start);
}
