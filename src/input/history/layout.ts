// Finds what each row and column of a history is, before any date or price is read.
import type { HistoryType } from "../../estimate/returns";
import { PortError } from "../../model/errors";
import type { SkippedRow } from "../../results/inputs";
import { fault } from "../cells/fault";
import { type Input, lastOf } from "../cells/grid";
import { fieldOf } from "../headers/historyFields";
import { roleOfHeader } from "../headers/roles";
import { BY_CONTENTS, findCounters } from "./byContents";
import { BY_HEADERS } from "./byHeaders";
import { entryRowsOf, hasValue } from "./entryRows";
import { type Frame, frameOf } from "./frame";
import {
  afterPass,
  type Column,
  doubt,
  type Finding,
  type Judging,
  leave,
  type Pass,
  spoken,
  startJudging,
  stillOpen,
} from "./judging";
import { asLongTable, type LongTable } from "./longTable";
import { type Section, sectionsOf } from "./sections";

/** A section whose rows and columns have been judged. */
export interface JudgedSection {
  readonly section: Section;
  readonly columns: readonly Column[];
  /** The rows with a value in one of the columns that are read. */
  readonly rows: readonly number[];
  readonly long?: LongTable;
}

/** Where everything stands in a history, before any date or price is read. */
export interface Layout {
  readonly frame: Frame;
  readonly sections: readonly JudgedSection[];
  readonly skippedRows: readonly SkippedRow[];
  readonly doubts: readonly PortError[];
}

export const isRead = ({ leftBecause }: Column): boolean => !leftBecause;

/** Results go by position, so words among the prices are an error and a blank column among them keeps its place. */
function findWordsAndBlanks(judging: Judging, standsAlone: boolean): Finding[] {
  const { frame, section, columns, isLong } = judging;
  const open = stillOpen(judging);
  const [first, last] = [open[0]?.column, lastOf(open)?.column ?? Infinity];
  const isDownload = !standsAlone || open.some(({ field }) => field && columns.some(({ leftBecause }) => leftBecause));
  return columns.flatMap((own) => {
    const { column, header, holds, field } = own;
    const isKnown = fieldOf(header) === "other" || roleOfHeader(header) === "names";
    if (holds === "nothing") {
      const inMargin = !header && (isDownload || column > last || column < (section.dates?.column ?? 0));
      const isSpare = isLong || (!field && (inMargin || isKnown || (isDownload && standsAlone)));
      return isSpare ? leave([own], "It is blank.") : [];
    }
    if (holds === "numbers") return [];
    if (!section.dates && column < first && !own.leftBecause) {
      // Without a date column, words in the first column may be dates that we cannot read.
      const advice = "If each row is a security, put dates across the top or wrap the range in TRANSPOSE.";
      throw fault(frame.input, `found words, not dates or prices. ${advice}`, { column });
    }
    return isDownload || isKnown || column < first || column > last ? leave([own], "It holds words.") : [];
  });
}

const findSecondPrice: Pass = (judging) => {
  const [first, second] = stillOpen(judging);
  if (!judging.isLong || !second) return [];
  return doubt(
    second,
    `each row is one security on one date, but ${spoken(first)} and ${spoken(second)} could each be its price.`,
  );
};

/** From the surest evidence to the weakest. Each sees only what the earlier ones have left open. */
const passesFor = (long: LongTable | undefined, isOnlySection: boolean): Pass[] => [
  () => (long ? [{ column: long.nameColumn, leftBecause: "It names the securities." }] : []),
  findCounters,
  ...BY_HEADERS,
  ...BY_CONTENTS,
  (judging) => findWordsAndBlanks(judging, isOnlySection && !long),
  findSecondPrice,
];

export function layoutOf(input: Input, type: HistoryType): Layout {
  const outline = frameOf(input, type);
  const found = sectionsOf(outline).map((section) => ({ section, ...entryRowsOf(outline, section) }));
  // Rows above the first date belong to the header.
  const leading = found[0].leading;
  const frame = {
    ...outline,
    headerRows: [...outline.headerRows, ...leading],
    top: Math.max(outline.top, (lastOf(leading) ?? -1) + 1),
  };
  const doubts: PortError[] = [];
  const sections = found.map(({ section, rows }) => {
    const long = asLongTable(frame, section, rows);
    const longest = long?.securities.reduce((best, next) => (next.rows.length > best.rows.length ? next : best));
    const start = startJudging(frame, section, rows, longest?.rows);
    const judging = passesFor(long, found.length === 1).reduce(afterPass, start);
    const { columns } = judging;
    if (long && judging.doubts.length > 0) throw judging.doubts[0];
    doubts.push(...judging.doubts);
    const read = { ...section, columns: columns.filter(isRead).map(({ column }) => column) };
    return { section, columns, long, rows: rows.filter((row) => hasValue(frame, read, row)) };
  });
  const skipped = new Map(found.flatMap((each) => each.skipped).map((each) => [each.row, each]));
  return { frame, sections, doubts, skippedRows: [...skipped.values()] };
}
