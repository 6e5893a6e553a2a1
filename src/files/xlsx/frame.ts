// The frame of a sheet is all but its cells: column widths, merges, the view, print setup and charts.
import type { Chart, Sheet as StoredSheet, SheetChart, WriteSheet } from "hucre";
import { formatReference, parseReference, type Reference } from "../../input/cells/address";
import {
  CHART_FONT_SIZE,
  FOOTER_SIZE,
  footerText,
  labelSpacing,
  MARGINS,
  MOST_PAGE_BREAKS,
  PAGE_NUMBER,
} from "../../workbook/printing";
import type { BarChart } from "../../workbook/workbook";
import type { Sheet } from "../book";
import { cornersOf, referenceBetween } from "../corners";
import { DEFAULT_FONT } from "./looks";

/** A file measures columns in digits of its default font, which are 7 pixels wide. */
const POINTS_PER_DIGIT = 5.25;
/** A file often gives one width to every column up to the sheet's edge. */
const MOST_SIZED_COLUMNS = 4000;
/** Marks the charts that Lotwise drew, which are the only ones that a book can describe. */
const OWN_CHART = "Lotwise chart";
const PLAIN_AXIS = {
  majorTickMark: "none",
  minorTickMark: "none",
  labelFontSize: CHART_FONT_SIZE,
  labelFontFamily: DEFAULT_FONT.name,
} as const;
const CHART_TYPES = { bars: "bar", columns: "column", lines: "line" } as const;
const OWN_FOOTER = new RegExp(`^&L${FOOTER_SIZE}(.*)&R${PAGE_NUMBER}$`);

function storedChart(chart: BarChart, sheet: Sheet): SheetChart {
  const { title, kind = "bars", data, at, colors, numberFormat } = chart;
  const body = (offset: number) =>
    formatReference(
      { ...data, row: data.row + 1, rows: data.rows - 1, column: data.column + offset, columns: 1 },
      { absolute: true },
    );
  const series = Array.from({ length: data.columns - 1 }, (_, index) => ({
    name: String(sheet.values.get(data.row, data.column + index + 1) ?? ""),
    values: body(index + 1),
    categories: body(0),
    color: colors[index]?.slice(1),
    ...(kind === "lines" && { marker: { symbol: "none" as const } }),
  }));
  return {
    type: CHART_TYPES[kind],
    title,
    titleFontSize: 12,
    altText: title,
    frameTitle: OWN_CHART,
    series,
    anchor: { from: { row: at.row, col: at.column }, to: { row: at.row + at.rows, col: at.column + at.columns } },
    legend: series.length > 1 && "bottom",
    titleFontFamily: DEFAULT_FONT.name,
    legendFontFamily: DEFAULT_FONT.name,
    legendFontSize: CHART_FONT_SIZE,
    gapWidth: 50,
    roundedCorners: false,
    axes: {
      x: { ...PLAIN_AXIS, reverse: kind === "bars", tickLblSkip: labelSpacing(chart), tickLblPos: "low" },
      y: { ...PLAIN_AXIS, numberFormat: { formatCode: numberFormat } },
    },
  };
}

function ownChart({ frameTitle, title = "", kinds, series = [], anchor, axes }: Chart, sheet: string): BarChart[] {
  const labels = parseReference(series[0]?.categoriesRef ?? "");
  if (frameTitle !== OWN_CHART || !labels || !anchor?.to) return [];
  const { from, to } = anchor;
  return [
    {
      title,
      // Of the two kinds with bars, only the horizontal one has its axis reversed.
      ...(!axes?.x?.reverse && { kind: kinds.includes("line") ? "lines" : "columns" }),
      data: { sheet, row: labels.row - 1, column: labels.column, rows: labels.rows + 1, columns: series.length + 1 },
      at: { sheet, row: from.row, column: from.col, rows: to.row - from.row, columns: to.col - from.col },
      colors: series.map(({ color }) => `#${typeof color === "string" ? color : "000000"}`),
      numberFormat: axes?.y?.numberFormat?.formatCode ?? "General",
    },
  ];
}

export function readFrame(stored: StoredSheet, sheet: Sheet, printArea: Reference | undefined): void {
  stored.columns?.slice(0, MOST_SIZED_COLUMNS).forEach(({ width, hidden }, column) => {
    const size = width === undefined ? undefined : width * POINTS_PER_DIGIT;
    if (size !== undefined || hidden) sheet.columns.set(column, { size, hidden });
  });
  sheet.merges = (stored.merges ?? []).map(({ startRow, startCol, endRow, endCol }) =>
    referenceBetween({ startRow, startColumn: startCol, endRow, endColumn: endCol }),
  );
  sheet.frozen = stored.freezePane && { rows: stored.freezePane.rows ?? 0, columns: stored.freezePane.columns ?? 0 };
  sheet.hidden = stored.hidden ?? stored.veryHidden;
  sheet.hidesGridlines = stored.view?.showGridLines === false;
  sheet.layout = printArea && {
    printArea: { ...printArea, sheet: sheet.name },
    landscape: stored.pageSetup?.orientation === "landscape",
    charts: (stored.charts ?? []).flatMap((chart) => ownChart(chart, sheet.name)),
    pageBreaks: stored.rowBreaks?.map((row) => row + 1),
    footer: OWN_FOOTER.exec(stored.headerFooter?.oddFooter ?? "")?.[1].replace(/&&/g, "&"),
  };
}

export function frameOf(sheet: Sheet): WriteSheet {
  const { name, hidden, frozen, layout } = sheet;
  const columns = Array.from({ length: Math.max(-1, ...sheet.columns.keys()) + 1 }, (_, column) => {
    const line = sheet.columns.get(column);
    return { width: line?.size && line.size / POINTS_PER_DIGIT, hidden: line?.hidden };
  });
  const footer = layout?.footer;
  const margins = footer === undefined ? undefined : MARGINS;
  const orientation = layout?.landscape ? "landscape" : "portrait";
  return {
    name,
    hidden,
    columns,
    merges: sheet.merges.map(cornersOf).map(({ startRow, startColumn, endRow, endColumn }) => ({
      startRow,
      startCol: startColumn,
      endRow,
      endCol: endColumn,
    })),
    freezePane: frozen && frozen.rows + frozen.columns > 0 ? frozen : undefined,
    view: { showGridLines: !sheet.hidesGridlines },
    pageSetup: layout && { orientation, fitToPage: true, fitToWidth: 1, fitToHeight: 0, margins },
    headerFooter: footer === undefined ? undefined : { oddFooter: `&L${footerText(footer)}&R${PAGE_NUMBER}` },
    // The library counts the row that ends a page.
    rowBreaks: layout?.pageBreaks?.slice(0, MOST_PAGE_BREAKS).map((row) => row - 1),
    charts: layout?.charts.map((chart) => storedChart(chart, sheet)),
  };
}
