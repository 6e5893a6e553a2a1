// A sheet's charts and its set-up for printing, in Excel.
import { checkOnSheet } from "../areas";
import { cellWithin } from "../geometry";
import { CHART_FONT_SIZE, footerText, MARGINS, MOST_PAGE_BREAKS, PAGE_NUMBER } from "../printing";
import type { BarChart, PageLayout } from "../workbook";
import { checkUnprotected, rangeIn, sheetOf } from "./ranges";
import type { Requests } from "./requests";

const CHART_TYPES = { bars: "BarClustered", columns: "ColumnClustered", lines: "Line" } as const;

function addChart(sheet: Excel.Worksheet, wanted: BarChart): void {
  const { title, kind = "bars", data, at, colors, numberFormat } = wanted;
  const series = data.columns - 1;
  // Given the first column too, Excel would draw years or dates as one more series.
  const values = { ...cellWithin(data, 0, 1), rows: data.rows, columns: series };
  const chart = sheet.charts.add(CHART_TYPES[kind], rangeIn(sheet, values), "Columns");
  const { categoryAxis, valueAxis } = chart.axes;
  categoryAxis.setCategoryNames(rangeIn(sheet, { ...cellWithin(data, 1), rows: data.rows - 1 }));
  chart.title.text = title;
  chart.legend.visible = series > 1;
  if (series > 1) chart.legend.position = "Bottom";
  // Excel draws the first bar at the bottom, and the categories through the bars when some are negative.
  if (kind === "bars") categoryAxis.reversePlotOrder = true;
  categoryAxis.tickLabelPosition = "Low";
  valueAxis.numberFormat = numberFormat;
  for (const part of [categoryAxis, valueAxis, ...(series > 1 ? [chart.legend] : [])]) {
    part.format.font.size = CHART_FONT_SIZE;
  }
  colors.slice(0, series).forEach((color, index) => {
    const { format } = chart.series.getItemAt(index);
    if (kind === "lines") format.line.color = color;
    else format.fill.setSolidColor(color);
  });
  chart.setPosition(rangeIn(sheet, cellWithin(at)), rangeIn(sheet, cellWithin(at, at.rows - 1, at.columns - 1)));
}

function numberPages({ pageLayout }: Excel.Worksheet, footer: string): void {
  pageLayout.setPrintMargins("Inches", { ...MARGINS });
  const everyPage = pageLayout.headersFooters.defaultForAllPages;
  everyPage.leftFooter = footerText(footer);
  everyPage.rightFooter = PAGE_NUMBER;
}

export async function layOutPage(excel: Requests, name: string, layout: PageLayout): Promise<void> {
  const { printArea, landscape, charts, pageBreaks, footer } = layout;
  [printArea, ...charts.flatMap(({ data, at }) => [data, at])].forEach(checkOnSheet);
  await excel.change({
    action: `lay out the sheet "${name}"`,
    sheet: name,
    looksAt: `charts of ${name}`,
    alters: `charts of ${name}`,
    look(context) {
      const check = checkUnprotected(context, name);
      const before = sheetOf(context, name).charts.load("count");
      return () => {
        check();
        return before.count;
      };
    },
    apply(context, oldCharts) {
      const sheet = sheetOf(context, name);
      sheet.showGridlines = false;
      for (let index = oldCharts - 1; index >= 0; index--) sheet.charts.getItemAt(index).delete();
      charts.forEach((chart) => addChart(sheet, chart));
      sheet.pageLayout.setPrintArea(rangeIn(sheet, printArea));
      sheet.pageLayout.orientation = landscape ? "Landscape" : "Portrait";
      // Zero stands for as many pages as it takes.
      sheet.pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: 0 };
      if (footer !== undefined) numberPages(sheet, footer);
      if (pageBreaks) sheet.horizontalPageBreaks.removePageBreaks();
      for (const row of pageBreaks?.slice(0, MOST_PAGE_BREAKS) ?? []) {
        sheet.horizontalPageBreaks.add(rangeIn(sheet, cellWithin({ sheet: name, row, column: 0 })));
      }
    },
  });
}
