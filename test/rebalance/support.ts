// Reads what PORT.REBALANCE spills.
import { PORT } from "../../src";

export const records = ([header, ...rows]) =>
  rows.map((row) => Object.fromEntries(header.flatMap((label, k) => (label === "" ? [] : [[label, row[k]]]))));

/** The tables of a grid, which blank rows part. */
export function blocksOf(grid) {
  const blocks = [[]];
  for (const row of grid) {
    if (row.every((cell) => cell === "")) blocks.push([]);
    else blocks.at(-1).push(row);
  }
  return blocks;
}

export async function reportOf(positions, targets, options = {}) {
  const [orders, summary, weights, limits] = blocksOf(await PORT.REBALANCE(positions, targets, options));
  return {
    orders: records(orders),
    /** Each order as "IRA: Sell 10 ASH", or for a balance with its value. */
    said: records(orders).map(
      ({ Account, Side, Shares, Value, Name }) => `${Account}: ${Side} ${Shares || Value} ${Name}`,
    ),
    summary: Object.fromEntries(summary),
    targets: records(weights),
    limits: records(limits),
  };
}
