// Number formats, colours and column widths that every written sheet shares.
import type { Unit } from "../results/figures";
import type { Styling } from "../workbook/workbook";

export const FORMATS = {
  money: "#,##0.00",
  count: "#,##0",
  trade: "+#,##0;-#,##0;0",
  share: "0.00%",
  weight: "0.0%",
  ratio: "0.00",
  /** For amounts that may be far below a cent. */
  fine: "#,##0.00###",
  /** For values that were rounded before they were written, so that all their digits show. */
  rounded: "#,##0.00########",
  roundedShare: "#,##0.0########%",
  plain: "General",
} as const;

/** Spelled out, since the preview's spreadsheet reads no exponent in a format. */
const ENDLESS = "1000000000000000";

/** Shows the ±1E+30 that stands for no limit as words. */
export const endFormat = (format: string): string => `[>=${ENDLESS}]"no limit";[<=-${ENDLESS}]"no limit";${format}`;

/** For what is left of a limit: red once it is broken. */
export const roomFormat = (format: string): string => `[>=${ENDLESS}]"no limit";[Red][<0]-${format};${format}`;

/** Cents say nothing beside a capital of this size. */
const WHOLE_MONEY = 1e6;

export const moneyFormat = (capital: number): string => (capital < WHOLE_MONEY ? FORMATS.money : FORMATS.count);

/** The format with the fewest decimals, up to `most`, that shows all of these numbers in full. */
export function fittingFormat(numbers: readonly number[], most: number): string {
  const fits = (decimals: number) => numbers.every((each) => Math.abs(each - Number(each.toFixed(decimals))) < 1e-11);
  let decimals = 0;
  while (decimals < most && !fits(decimals)) decimals++;
  return decimals === 0 ? FORMATS.count : `${FORMATS.count}.${"0".repeat(decimals)}`;
}

/** For lots and shares, which have no decimals unless some are odd lots or fractions. */
export const countFormat = (counts: readonly number[]): string => fittingFormat(counts, 4);

/** Cents, and more decimals only for a price too small for them. */
export const PRICE_FORMAT = `[<1]0.00###;${FORMATS.money}`;

const UNIT_FORMATS: Readonly<Record<Unit, string>> = {
  money: FORMATS.money,
  price: PRICE_FORMAT,
  share: FORMATS.share,
  gap: FORMATS.share,
  ratio: FORMATS.ratio,
  count: FORMATS.count,
  date: "yyyy-mm-dd",
  number: FORMATS.plain,
  text: FORMATS.plain,
};

/** Money has cents unless it is read beside a large `capital`. */
export const unitFormat = (unit: Unit, capital = 0): string =>
  unit === "money" ? moneyFormat(capital) : UNIT_FORMATS[unit];

/** In points: room for sums up to this size with their separators and cents. */
export const figureWidth = (size: number): number => Math.max(68, 26 + 8 * Math.abs(size).toFixed(0).length);

/** In points, of Arial at 11 pt, which is wider than Excel's other usual fonts. */
function letterWidth(letter: string): number {
  if (" .,:;'()ijlftrI-".includes(letter)) return 3.1;
  if (letter >= "\u2e80") return 11;
  return "mwMW%".includes(letter) ? 9.6 : letter === letter.toLowerCase() ? 6.1 : 7.7;
}

const CELL_PADDING = 5;

/** In points, of a cell that holds this text on one line. */
export function textWidth(text: string): number {
  let width = CELL_PADDING;
  for (const letter of text) width += letterWidth(letter);
  return width;
}

/** The same for a number, in any of the formats above. */
export function numberWidth(value: number, format: string): number {
  if (Math.abs(value) >= Number(ENDLESS)) return textWidth("no limit");
  if (format === UNIT_FORMATS.date) return Math.ceil(textWidth(format.replace(/\w/g, "0")));
  const parts = format.split(";");
  const own = format === PRICE_FORMAT && value < 1 ? parts[0] : parts[parts.length - 1];
  const [, least = "", optional = ""] = /\.(0*)(#*)/.exec(own) ?? [];
  const text = value.toLocaleString("en-US", {
    style: own.includes("%") ? "percent" : "decimal",
    minimumFractionDigits: least.length,
    maximumFractionDigits: least.length + optional.length,
  });
  return Math.ceil(textWidth(text)) + 2;
}

/** Of a report's column of figures: room for any part of this capital. */
export const moneyWidth = (capital: number): number => Math.max(60, numberWidth(capital, moneyFormat(capital)));

export const COLOURS = {
  ink: "#14452F",
  accent: "#C98A1B",
  alarm: "#B3261E",
  muted: "#656F6A",
  wash: "#E8F2EC",
  rule: "#C3D1C9",
} as const;

export const LOOK = {
  title: { bold: true, fontSize: 18, color: COLOURS.ink },
  heading: { bold: true, fontSize: 13, color: COLOURS.ink },
  remark: { color: COLOURS.muted },
  alarm: { bold: true, color: COLOURS.alarm },
  header: { bold: true, color: "#FFFFFF", fill: COLOURS.ink },
  total: { bold: true, fill: COLOURS.wash },
} as const satisfies Record<string, Styling>;
