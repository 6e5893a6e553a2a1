// Seeded random numbers for the heuristics.

const MODULUS = 2147483647;

/** Numbers between 0 and 1 from a seed. Every product is exact in a double, so all engines give the same ones. */
export function seededRandom(seed: number): () => number {
  let state = (Math.abs(Math.trunc(seed)) % (MODULUS - 1)) + 1;
  const next = () => (state = (state * 48271) % MODULUS) / MODULUS;
  // Neighbouring seeds start alike.
  for (let i = 0; i < 4; i++) next();
  return next;
}
