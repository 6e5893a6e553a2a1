// Judging the columns of a history. Each pass looks at what is known so far and returns what it has found.
import { PortError } from "../../model/errors";
import { type Message, phrase, typed } from "../../model/message";
import { stepsOf } from "../cells/calendar";
import { cellText, errorCode, shorten } from "../cells/cell";
import { fault } from "../cells/fault";
import { lastOf } from "../cells/grid";
import { hasPercentSign } from "../cells/numerals";
import { type Field, fieldOf, splitHeader } from "../headers/historyFields";
import { holdsNumber } from "../ranges/block";
import { isAbbreviated, isGap, mostly, oncePerText, roughNumbers } from "../ranges/contents";
import { isCalendarDate, serialsAmong, timeOf } from "./dateColumns";
import { type Frame, headerOf, LOOK_AHEAD } from "./frame";
import type { Section } from "./sections";

/** What a pass can find out about a column. */
interface Traits {
  readonly field?: Field;
  /** The word that gave the field, where that is not its nearest header. */
  readonly fieldHeader?: string;
  /** The security that its header names beside the field: "ALD" for "ALD.Close". */
  readonly owner?: string;
  /** Why it is no security's prices. */
  readonly leftBecause?: Message;
}

/** A column of a section, and what the passes have found so far. */
export interface Column extends Traits {
  readonly column: number;
  readonly header: string;
  readonly holds: "numbers" | "words" | "nothing";
  /** Its values on the first dates, oldest first, with NaN for a gap. */
  readonly values: readonly number[];
  /** Whether they are written with a percent sign. */
  readonly inPercent: boolean;
}

export interface Finding extends Traits {
  readonly column: number;
  /** Two readings that the cells leave open. */
  readonly doubt?: string;
}

export type Pass = (judging: Judging) => Finding[];

/** The columns of one section while they are being judged. */
export interface Judging {
  readonly frame: Frame;
  readonly section: Section;
  readonly columns: readonly Column[];
  /** Whether a row is one security on one date. */
  readonly isLong: boolean;
  /** Whether the dates are days or weeks apart. */
  readonly stepsAreShort: boolean;
  /** The first date of the sample; NaN without dates. */
  readonly firstTime: number;
  /** They are refused unless the call names its columns. */
  readonly doubts: readonly PortError[];
}

/** Some rows of one security, oldest first as far as their dates show it, and whether those are days or weeks. */
function sampleOf({ dates }: Section, rows: readonly number[]): { sample: number[]; stepsAreShort: boolean } {
  const sample = rows.slice(0, LOOK_AHEAD);
  if (!dates) return { sample, stepsAreShort: false };
  const cells = sample.map(dates.cellAt);
  const steps = stepsOf(serialsAmong(cells) ?? cells.map(timeOf));
  const stepsAreShort = cells.every(isCalendarDate) && mostly(steps, (step) => Math.abs(step) < 9);
  return { sample: mostly(steps, (step) => step < 0) ? sample.reverse() : sample, stepsAreShort };
}

/** `rows` are all the rows of the section, and `ownRows` those of any one security of a long table. */
export function startJudging(
  frame: Frame,
  section: Section,
  rows: readonly number[],
  ownRows?: readonly number[],
): Judging {
  const { sample, stepsAreShort } = sampleOf(section, ownRows ?? rows);
  const { grid } = frame.input;
  const isFigure = oncePerText((cell) => holdsNumber(cell) || isAbbreviated(cell));
  const columns = section.columns.map((column): Column => {
    const has = (test: (cell: unknown) => unknown) => rows.some((row) => test(grid[row][column]));
    const hasNumbers = has(isFigure);
    const hasWords = !hasNumbers && has((cell) => !isGap(cell) && !errorCode(cell) && cellText(cell));
    const holds = hasWords ? "words" : hasNumbers || has((cell) => !isGap(cell)) ? "numbers" : "nothing";
    const cells = sample.map((row) => grid[row][column]);
    const inPercent = mostly(cells, hasPercentSign);
    return { column, header: headerOf(frame, column), holds, values: roughNumbers(cells), inPercent };
  });
  return {
    frame,
    section,
    columns,
    isLong: ownRows !== undefined,
    stepsAreShort,
    firstTime: sample.length > 0 ? timeOf(section.dates?.cellAt(sample[0])) : NaN,
    doubts: [],
  };
}

/** The columns of numbers that may still be prices. */
export const stillOpen = ({ columns }: Judging): Column[] =>
  columns.filter(({ holds, leftBecause }) => holds === "numbers" && !leftBecause);

/** Whether the header is this field's, alone or joined to a security. */
export const mentions = ({ header }: Column, field: Field): boolean =>
  (fieldOf(header) ?? splitHeader(header)?.field) === field;

export const leave = (columns: readonly Column[], leftBecause: Message): Finding[] =>
  columns.map(({ column }) => ({ column, leftBecause }));

export const doubt = ({ column }: Column, problem: string): Finding[] => [{ column, doubt: problem }];

export const spoken = ({ header: nearest, fieldHeader: header = nearest, column }: Column): string =>
  header ? `"${shorten(header)}"` : `column ${column + 1}`;

function refusal({ input, headerRows }: Frame, { column, header }: Column, problem: string): PortError {
  const byName = header ? phrase`, or pick them by their headers with ${typed("names")}` : "";
  const spot = { row: lastOf(headerRows), column };
  return fault(input, phrase`${problem} Select only the dates and the closing prices${byName}.`, spot);
}

/** What is known once a pass has been made. The first reason to leave a column stands. */
export function afterPass(judging: Judging, pass: Pass): Judging {
  const findings = pass(judging);
  if (findings.length === 0) return judging;
  const columns = new Map(judging.columns.map((own) => [own.column, own]));
  const doubts = [...judging.doubts];
  for (const { doubt: problem, ...found } of findings) {
    const own = columns.get(found.column) as Column;
    columns.set(own.column, { ...own, ...found, leftBecause: own.leftBecause ?? found.leftBecause });
    if (problem) doubts.push(refusal(judging.frame, own, problem));
  }
  return { ...judging, columns: [...columns.values()], doubts };
}
