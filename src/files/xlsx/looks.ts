// Between our looks and the styles of the xlsx library.
import { type BorderSide, type CellStyle, type Color, type FontStyle, resolveThemeColor } from "hucre";
import type { Look } from "../book";

/** Columns are measured in its digits. Every system has it or a twin; without Calibri, a page prints a quarter smaller. */
export const DEFAULT_FONT = { name: "Arial", size: 10 } as const satisfies FontStyle;

/** Excel's first eight numbered colours, which it lists twice. The rest of that old palette is not kept. */
const NUMBERED_COLOURS = ["000000", "FFFFFF", "FF0000", "00FF00", "0000FF", "FFFF00", "FF00FF", "00FFFF"];

function colourOf(color: Color | undefined, theme: string[]): string | undefined {
  if (color?.rgb) return `#${color.rgb.slice(-6).toUpperCase()}`;
  if (color?.indexed !== undefined) return color.indexed < 16 ? `#${NUMBERED_COLOURS[color.indexed % 8]}` : undefined;
  if (color?.theme === undefined || color.theme >= theme.length) return undefined;
  // A theme lists dark before light, and a style counts light before dark.
  return `#${resolveThemeColor(theme, color.theme < 4 ? color.theme ^ 1 : color.theme, color.tint)}`;
}

const oneOf = <T extends string>(value: string | undefined, ...known: T[]) => known.find((each) => each === value);

/** Undefined where the style sets nothing that a look holds. */
export function lookOf({ numFmt, font, fill, border, alignment }: CellStyle, theme: string[]): Look | undefined {
  const rule = (side?: BorderSide) => side && (colourOf(side.color, theme) ?? "#000000");
  const look: Look = {
    numberFormat: numFmt === "General" ? undefined : numFmt,
    fontName: font?.name === DEFAULT_FONT.name ? undefined : font?.name,
    fontSize: font?.size === DEFAULT_FONT.size ? undefined : font?.size,
    bold: font?.bold,
    italic: font?.italic,
    underline: Boolean(font?.underline),
    color: colourOf(font?.color, theme),
    fill: fill?.type === "pattern" && fill.pattern === "solid" ? colourOf(fill.fgColor, theme) : undefined,
    align: oneOf(alignment?.horizontal, "left", "center", "right"),
    verticalAlign: oneOf(alignment?.vertical, "top", "center"),
    wrap: alignment?.wrapText,
    ruleAbove: rule(border?.top),
    ruleBelow: rule(border?.bottom),
    ruleLeft: rule(border?.left),
    ruleRight: rule(border?.right),
  };
  const set = Object.entries(look).filter(([, value]) => value);
  return set.length > 0 ? Object.fromEntries(set) : undefined;
}

export function styleOf(look: Look): CellStyle {
  const color = (hex?: string) => (hex ? { rgb: hex.slice(1) } : undefined);
  const side = (hex?: string): BorderSide | undefined => (hex ? { style: "thin", color: color(hex) } : undefined);
  const { fontName: name = DEFAULT_FONT.name, fontSize: size = DEFAULT_FONT.size, bold, italic, underline } = look;
  const isAligned = look.align ?? look.verticalAlign ?? look.wrap;
  return {
    numFmt: look.numberFormat === "General" ? undefined : look.numberFormat,
    font: { name, size, bold, italic, underline, color: color(look.color) },
    fill: look.fill ? { type: "pattern", pattern: "solid", fgColor: color(look.fill) } : undefined,
    border: {
      top: side(look.ruleAbove),
      bottom: side(look.ruleBelow),
      left: side(look.ruleLeft),
      right: side(look.ruleRight),
    },
    alignment: isAligned ? { horizontal: look.align, vertical: look.verticalAlign, wrapText: look.wrap } : undefined,
  };
}
