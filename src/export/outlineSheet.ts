// Any outline as a sheet of plain values that prints well.
import type { Heading, ShownFigure, Unit, Value } from "../results/figures";
import { isEmptySection, type Outline, type OutlineChart, type OutlineTable, type Section } from "../results/outline";
import type { Area } from "../workbook/workbook";
import { columnWidth, Flow } from "./flow";
import { COLOURS, countFormat, FORMATS, LOOK, numberWidth, unitFormat } from "./formats";
import { dateText, inPlainWords } from "./wording";
import type { WrittenSheet } from "./writtenSheets";

const CHART_ROWS = 20;
const MOST_CHARTED = { bars: 12, columns: 24, lines: 24 };
/** In rows: longer notes may part from their table. */
const MOST_TRAILING = 6;
const NARROWEST_COLUMN = 44;

const numbersIn = (values: readonly Value[]) => values.filter((value) => typeof value === "number");

/** One format for numbers that are read together. */
function formatOf(unit: Unit, values: readonly Value[]): string {
  const numbers = numbersIn(values);
  return unit === "count" || unit === "number" ? countFormat(numbers) : unitFormat(unit);
}

function formatsOf({ columns, rows, totals = [], rowUnits }: OutlineTable) {
  const formats = columns.map(({ unit }, k) =>
    unit === "text"
      ? null
      : formatOf(
          unit,
          [...rows, ...totals].map((row) => row[k]),
        ),
  );
  const formatAt = (row: number, k: number) =>
    rowUnits && columns[k].unit === "number" ? formatOf(rowUnits[row], rows[row]) : undefined;
  return { formats, formatAt };
}

const heading = (label: string, unit: Unit): Heading => ({ name: label, label, unit });

const asTable = (figures: readonly ShownFigure[]): OutlineTable => ({
  columns: [heading("Figure", "text"), heading("Value", "number")],
  rows: figures.map(({ label, value }) => [label, value]),
  rowUnits: figures.map(({ unit }) => unit),
});

const tablesIn = (sections: readonly Section[]): OutlineTable[] =>
  sections.flatMap(({ figures, table, chart }) => [
    ...(figures ? [asTable(figures)] : []),
    ...(table && !chart?.hidesTable ? [table] : []),
  ]);

/** Of each column but the first, so that it holds its part of every table. */
export function columnWidths(sections: readonly Section[]): number[] {
  const widths: number[] = [];
  for (const table of tablesIn(sections)) {
    const { formats, formatAt } = formatsOf(table);
    table.columns.forEach(({ label }, k) => {
      const cells = [...table.rows, ...(table.totals ?? [])].map((row) => row[k] ?? "");
      const texts = [...label.split(" "), ...cells.filter((cell) => typeof cell === "string")];
      widths[k] = cells.reduce<number>(
        (widest, cell, i) => {
          const format = (i < table.rows.length && formatAt(i, k)) || formats[k] || FORMATS.plain;
          return typeof cell === "number" ? Math.max(widest, numberWidth(cell, format) + 4) : widest;
        },
        columnWidth(texts, widths[k] ?? NARROWEST_COLUMN),
      );
    });
  }
  return widths.slice(1);
}

function putTable(flow: Flow, table: OutlineTable, noteRows = 0, charted?: number): Area {
  const { columns, rows, totals = [] } = table;
  const { formats, formatAt } = formatsOf(table);
  const headers = columns.map(({ label }) => label);
  const { area } = flow.table({ headers, rows, formats, formatAt, charted, trailing: totals.length + noteRows });
  if (formats[0]) flow.page.style({ ...area, columns: 1 }, { align: "left" });
  for (const row of totals) flow.totals(row, formats);
  return area;
}

function putChart(
  flow: Flow,
  { title, kind, series, hidesTable }: OutlineChart,
  table: OutlineTable,
  noteRows: number,
): void {
  const charted = hidesTable ? table.rows.length : Math.min(table.rows.length, MOST_CHARTED[kind]);
  const height = kind === "bars" ? 5 + Math.ceil(charted * (series > 1 ? 1.4 : 1)) : CHART_ROWS;
  // A gap, the header and the rows that are drawn.
  const at = flow.space(height, hidesTable ? 0 : 2 + charted + noteRows);
  if (!hidesTable) flow.gap();
  const headers = table.columns.map(({ label }) => label);
  const data = hidesTable
    ? flow.aside({ headers, rows: table.rows, formats: formatsOf(table).formats })
    : putTable(flow, table, noteRows, charted);
  flow.chart({
    title: charted < table.rows.length ? `${title}: the first ${charted}` : title,
    kind: kind === "bars" ? undefined : kind,
    data: { ...data, rows: 1 + charted, columns: 1 + series },
    at,
    colors: [COLOURS.ink, COLOURS.accent, COLOURS.rule].slice(0, series),
    numberFormat: table.columns[1].unit === "share" ? "0%" : "#,##0",
  });
}

export function putSection(flow: Flow, section: Section): void {
  if (isEmptySection(section)) return;
  const { title, lead, figures, chart, table, notes = [] } = section;
  const remarks = notes.map(inPlainWords);
  const noteRows = Math.min(flow.rowsFor(remarks), MOST_TRAILING);
  flow.heading(title);
  if (lead && (figures?.length || table?.rows.length)) flow.lead(inPlainWords(lead));
  else if (lead) flow.paragraph(inPlainWords(lead));
  if (figures?.length) putTable(flow, asTable(figures));
  if (table?.rows.length) {
    if (figures?.length) flow.gap();
    if (chart) putChart(flow, chart, table, noteRows);
    else putTable(flow, table, noteRows);
  }
  flow.paragraphs(remarks, LOOK.remark);
}

export function outlineSheet({ title, headline, sections }: Outline, sheet: string, date: Date): WrittenSheet {
  const names = tablesIn(sections).flatMap(({ rows }) => rows.map(([name]) => String(name)));
  const flow = new Flow(sheet, names, columnWidths(sections), `${title}, ${dateText(date)}`);
  flow.title(title);
  flow.paragraph(headline, { bold: true });
  flow.line(`Written on ${dateText(date)}. This sheet holds values, and does not follow the inputs.`, LOOK.remark);
  const flag = flow.line("", LOOK.alarm);
  for (const section of sections) putSection(flow, section);
  return { pages: [flow.finish()], flag };
}
