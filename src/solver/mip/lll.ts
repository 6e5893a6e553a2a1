// Lenstra–Lenstra–Lovász reduction of a lattice basis.

/** δ of the Lovász condition. Near 1 it gives the shortest vectors. */
const LOVASZ = 0.99;
/** Rounding can make the swaps cycle. */
const MOST_SWAPS = 20000;
/** Past this the products of entries would no longer be exact. */
const GREATEST_ENTRY = 1e6;

export interface LatticeBasis {
  /** Whole vectors whose whole combinations are all the whole vectors. */
  readonly vectors: Float64Array[];
  /** `duals[i]` · x is the multiple of `vectors[i]` in x. */
  readonly duals: Float64Array[];
  readonly steps: number;
}

export function addMultiple(target: Float64Array, source: Float64Array, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

function largestOf(entries: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < entries.length; i++) largest = Math.max(largest, Math.abs(entries[i]));
  return largest;
}

/**
 * Lenstra–Lenstra–Lovász reduction: a basis of short, nearly orthogonal vectors under the inner product `gram`, which
 * it overwrites. Rounding can only make the basis less reduced, never any less a basis.
 */
export function reduceLattice(gram: Float64Array[]): LatticeBasis | undefined {
  const size = gram.length;
  const identity = () => gram.map((_, i) => new Float64Array(size).fill(1, i, i + 1));
  const [vectors, duals, projections] = [identity(), identity(), identity()];
  const lengths = new Float64Array(size);
  let steps = 0;
  let isTooLarge = false;

  const orthogonalise = (k: number) => {
    const own = projections[k];
    lengths[k] = gram[k][k];
    for (let i = 0; i < k; i++) {
      let product = gram[k][i];
      for (let l = 0; l < i; l++) product -= projections[i][l] * own[l] * lengths[l];
      own[i] = product / lengths[i];
      lengths[k] -= own[i] * product;
    }
    steps += k * k + 20 * size;
  };
  const sizeReduce = (k: number, i: number) => {
    const multiple = Math.round(projections[k][i]);
    if (multiple === 0) return;
    addMultiple(vectors[k], vectors[i], -multiple);
    addMultiple(duals[i], duals[k], multiple);
    isTooLarge ||= largestOf(vectors[k]) > GREATEST_ENTRY || largestOf(duals[i]) > GREATEST_ENTRY;
    addMultiple(projections[k], projections[i], -multiple);
    addMultiple(gram[k], gram[i], -multiple);
    for (const row of gram) row[k] -= multiple * row[i];
    steps += 8 * size;
  };
  const swap = (k: number) => {
    for (const list of [vectors, duals, gram]) [list[k - 1], list[k]] = [list[k], list[k - 1]];
    for (const row of gram) {
      const entry = row[k];
      row[k] = row[k - 1];
      row[k - 1] = entry;
    }
  };

  for (let k = 0, swaps = 0; k < size && swaps < MOST_SWAPS;) {
    orthogonalise(k);
    if (!(lengths[k] > 0)) return undefined;
    for (let i = k - 1; i >= 0; i--) sizeReduce(k, i);
    if (isTooLarge) return undefined;
    const projection = k > 0 ? projections[k][k - 1] : 0;
    if (k === 0 || lengths[k] >= (LOVASZ - projection * projection) * lengths[k - 1]) {
      k++;
    } else {
      swap(k--);
      swaps++;
    }
  }
  return { vectors, duals, steps };
}
