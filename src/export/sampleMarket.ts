// The one invented market: the pane's sample, the preview's first workbook and the files in examples/ all show it.

export const SAMPLE_HEADERS = [
  "Name",
  "Sector",
  "Lot size",
  "Price",
  "Target price",
  "Beta",
  "Max lots",
  "Target weight",
];

/** Invented companies: the columns of `SAMPLE_HEADERS`, then the weekly swing that is each one's own. */
export const SAMPLE_SECURITIES = [
  ["Alder Grid", "Utilities", 50, 38.4, 40.9, 0.45, 6, 0.1, 0.014],
  ["Brightwater", "Utilities", 100, 21.75, 22.95, 0.35, 5, 0.08, 0.013],
  ["Cinder Labs", "Technology", 10, 212.5, 251, 1.6, 4, 0.1, 0.04],
  ["Dovetail Chips", "Technology", 25, 96.2, 111.3, 1.45, 4, 0.1, 0.034],
  ["Elmstead Foods", "Consumer", 40, 57.1, 61.6, 0.6, 5, 0.1, 0.018],
  ["Farrow Stores", "Consumer", 100, 14.85, 16.3, 0.95, 6, 0.06, 0.027],
  ["Gannet Marine", "Industry", 20, 133, 148.5, 1.15, 4, 0.08, 0.028],
  ["Hollin Steel", "Industry", 200, 8.62, 8.45, 1.3, 5, 0.04, 0.035],
  ["Ivory Clinics", "Health", 10, 305.4, 336, 0.75, 3, 0.12, 0.022],
  ["Juniper Bio", "Health", 50, 27.9, 32.6, 1.25, 4, 0.06, 0.052],
  ["Kestrel Mutual", "Finance", 30, 71.3, 77.6, 0.9, 5, 0.08, 0.02],
  ["Larkspur Credit", "Finance", 60, 44.65, 49.9, 1.2, 4, 0.08, 0.026],
] as const;

const WEEKS = 104;
/** 27 December 2024, as Excel counts days. */
const LAST_DATE = 45653;

/** Roughly normal, and the same sequence everywhere. */
function noise(): () => number {
  let state = 20241227;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return () => (uniform() + uniform() + uniform() - 1.5) * 2;
}

/** A row a week, oldest first, ending at today's prices: the date, each price, a blank, the index. */
export function sampleHistory(): (number | string)[][] {
  const draw = noise();
  let prices: number[] = SAMPLE_SECURITIES.map((security) => security[3]);
  let index = 1000;
  const rows = [];
  for (let week = 0; week <= WEEKS; week++) {
    rows.unshift([LAST_DATE - 7 * week, ...prices.map((price) => +price.toFixed(2)), "", +index.toFixed(2)]);
    const market = 0.0018 + 0.02 * draw();
    index /= 1 + market;
    prices = prices.map(
      (price, i) => price / (1 + SAMPLE_SECURITIES[i][5] * market + SAMPLE_SECURITIES[i][8] * draw()),
    );
  }
  return rows;
}
