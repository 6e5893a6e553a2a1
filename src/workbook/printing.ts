// How a page with a footer is set up, alike in Excel and in a file.
import type { BarChart } from "./workbook";

/** In inches. The sizes of a report's pages follow from these. */
export const MARGINS = { left: 0.4, right: 0.4, top: 0.5, bottom: 0.75, header: 0.3, footer: 0.4 } as const;

/** In points, before the sheet is fitted to the paper. */
export const CHART_FONT_SIZE = 11;

/** Excel takes no more on one sheet. */
export const MOST_PAGE_BREAKS = 1026;

/** A footer shrinks with its page, so it is set as large as the cells. The space parts the size from a number. */
export const FOOTER_SIZE = "&11 ";

export const PAGE_NUMBER = `${FOOTER_SIZE}Page &P of &N`;

/** In a footer, & begins a code. */
export const footerText = (text: string): string => FOOTER_SIZE + text.replace(/&/g, "&&");

const MOST_LINE_LABELS = 6;

/** Every bar has its label. A line has a few. */
export const labelSpacing = ({ kind, data }: BarChart): number =>
  kind === "lines" ? Math.ceil((data.rows - 1) / MOST_LINE_LABELS) : 1;
