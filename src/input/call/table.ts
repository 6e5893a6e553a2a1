// What PORT.SOLVE takes from its table, which depends on its goal and its other options.
import { type ParameterName, parameterNamed } from "../../contract/declarations";
import { PortError } from "../../model/errors";
import { type Message, phrase, typed } from "../../model/message";
import type { TableReading } from "../../results/inputs";
import type { ProjectList } from "../../results/portfolio";
import { shorten } from "../cells/cell";
import { fault, listed } from "../cells/fault";
import type { Cell, Input } from "../cells/grid";
import type { Figure } from "../headers/figures";
import { matchHeader, optionFor, type Role, ROLE_LABELS, roleOfHeader } from "../headers/roles";
import { recogniseHistory } from "../history/recognise";
import { holdsNumber } from "../ranges/block";
import { filledLength, isHeading } from "../ranges/line";
import { readPerSecurity } from "../ranges/perSecurity";
import { readSecurities } from "../ranges/securities";
import { isTwoWay, listsNames } from "../tables/byName";
import { quoted, type TableColumn } from "../tables/columns";
import { detectTable, type TableDetection } from "../tables/detectTable";
import { onePositionEach } from "../tables/positions";
import { TAKEN_FOR } from "../tables/rows";
import {
  blockInput,
  columnInput,
  type ColumnInputs,
  columnInputs,
  type Feed,
  feedsOf,
  keeping,
  missingColumn,
  withFuturePrices,
} from "../tables/tableInputs";
import { groupPlaces, namedHeaders, namedPlaces, needsHeader, takesBlock } from "./namedColumns";
import { saysHistory } from "./words";

type Typed = ReadonlyMap<string, Input>;

/** Columns that PORT.SOLVE has no use for. */
const UNUSED: readonly Role[] = ["low_prices", "high_prices", "direction", "lots"];

/** Columns that bear on the lots only beside another option. */
const PARTNERS: Partial<Record<Role, readonly string[]>> = {
  betas: ["beta_limit"],
  groups: ["group_limits", "name_limits"],
  volatilities: ["covariance"],
  benchmark: ["max_tracking"],
};

/** Columns that an option of another name replaces. */
const REPLACED_BY: Partial<Record<Role, string>> = { held: "held_shares", held_shares: "held" };

export const GOALS_WITHOUT_FORECAST = ["variance", "cvar", "weights", "parity"];

export interface TableRead {
  /** The typed inputs, with each range lined up with the table and each header replaced by its column. */
  readonly typed: Map<string, Input>;
  readonly columns: ColumnInputs;
  readonly detection: TableDetection;
  readonly feeds: readonly Feed[];
  /** The goal that was asked for, or that the table implies. */
  readonly goal?: string;
  readonly notes: readonly Message[];
  readonly reading: TableReading;
  /** Present for a list of projects. */
  readonly projects?: ProjectList;
}

/** The table, as one call sees it. */
interface Setting {
  readonly table: Input;
  readonly detection: TableDetection;
  readonly given: Typed;
  /** The columns that options name by their headers. */
  readonly named: ReadonlyMap<string, number[]>;
  readonly goal?: string;
}

const columnWith = ({ columns }: TableDetection, wanted: Role) => columns.find(({ role }) => role === wanted);

/** A column that the call does not use may hold what it likes, as may one that a typed option replaces. */
function isUsed({ given, named, goal }: Setting, role: Role): boolean {
  const name = optionFor(role);
  if (given.has(name)) return named.has(name) && !takesBlock(name);
  if (role === "weights") return goal === "weights";
  const [partners, rival] = [PARTNERS[role], REPLACED_BY[role]];
  return (
    !UNUSED.includes(role) &&
    (!partners || partners.some((partner) => given.has(partner))) &&
    !(rival && given.has(rival))
  );
}

/** The usual causes of a missing price or forecast are a history that should give it, or that is the table itself. */
function missingFigure({ table, detection, given }: Setting, role: "prices" | "future_prices"): Error {
  if (recogniseHistory(table.grid)) {
    const formula = 'PORT.MAXSHARPE(1, "history", "history", budget, "history", "history", this range)';
    return fault(
      table,
      `this is a price history, but a row for each security is needed. To solve from it alone, use ${formula}.`,
    );
  }
  const hint = given.has("history") ? phrase` To take it from the history, add ${typed(role, "history")}.` : "";
  return missingColumn(table, detection, role, hint);
}

const isInDoubt = ({ doubts }: TableDetection) => doubts.some(({ role }) => role === "future_prices");

function checkColumns(setting: Setting): void {
  const { table, detection, given, goal = "profit" } = setting;
  const lacks = (role: Role) => detection.missing.includes(role) && !given.has(role);
  if (lacks("prices")) throw missingFigure(setting, "prices");
  if (goal === "weights" && !given.has("weights") && !columnWith(detection, "weights")) {
    throw missingColumn(table, detection, "weights");
  }
  if (lacks("future_prices") && !isInDoubt(detection) && !GOALS_WITHOUT_FORECAST.includes(goal)) {
    throw missingFigure(setting, "future_prices");
  }
}

/** Without a limit on it, beta is only a line of the summary, which a fault in its column costs and no more. */
function betasToShow({ table, detection, given }: Setting, columns: ColumnInputs): { betas?: Input; note?: Message } {
  if (given.has("betas") || columns.betas || !columns.prices || !columnWith(detection, "betas")) return {};
  const securities = readSecurities(columns.prices, columns.names);
  try {
    const { betas } = columnInputs(
      table,
      keeping(detection, (role) => role === "prices" || role === "betas"),
    );
    if (betas) readPerSecurity(betas, securities);
    return { betas };
  } catch (error) {
    if (!(error instanceof PortError)) throw error;
    return { note: phrase`Beta is not shown: ${error.words}` };
  }
}

function weightsNote({ detection, given, goal }: Setting): Message | undefined {
  const column = columnWith(detection, "weights");
  if (!column || given.has("weights")) return undefined;
  const mayBePresent = matchHeader(column.header)?.role === "weights" && matchHeader(column.header)?.rank !== 0;
  if (goal === "weights") return mayBePresent ? `${quoted(column)} is taken as the target weights.` : undefined;
  return mayBePresent
    ? undefined
    : phrase`${quoted(column)} was not read. To aim at these target weights, add ${typed("goal", "weights")}.`;
}

function cashNote({ detection: { cash } }: Setting, startsFromHoldings: boolean): Message | undefined {
  if (!startsFromHoldings || cash.length === 0) return undefined;
  return `The table's cash, ${listed(cash.map(({ value }) => String(value)))}, is not added to the budget.`;
}

/**
 * A range selected alongside a table takes in its title, header and totals too. This cuts it down to the rows of the
 * securities; any other range comes back as it is.
 */
function besideTable(range: Input, table: Input, detection: TableDetection, holds: "labels" | "numbers"): Input {
  const { headerRow, firstRow, endRow, skippedRows } = detection;
  const { grid } = range;
  const count = endRow - firstRow;
  const runsOn = grid.some((cells, row) => row >= count && filledLength(cells) > 0);
  const withHeader = runsOn && grid.length === table.grid.length && !grid[headerRow]?.some(holdsNumber);
  const startsWithNumbers = holds === "numbers" && !grid[0].some(isHeading);
  // A blank first cell may stand beside the header, with the range ending above the totals.
  const mayBeShifted = filledLength(grid[0]) === 0 && [count + 1, endRow].includes(grid.length);
  const withoutHeader =
    startsWithNumbers && !mayBeShifted && [count, table.grid.length - firstRow].includes(grid.length);
  if (grid.length === 1 || (!withHeader && !withoutHeader)) return range;
  const first = withHeader ? firstRow : 0;
  const isStray = (cells: readonly Cell[], i: number) =>
    filledLength(cells) > 0 && filledLength(table.grid[endRow + i]) === 0;
  if (grid.slice(first + count).some(isStray)) return range;
  const skipped = new Set(skippedRows);
  return {
    ...range,
    origin: { row: first, column: 0 },
    grid: grid.slice(first, first + count).map((cells, i) => (skipped.has(firstRow + i) ? [null] : cells)),
  };
}

function linedUp(setting: Setting, columns: ColumnInputs): Map<string, Input> {
  const { table, detection, given, named } = setting;
  const lined = (name: string, input: Input): Input => {
    const places = named.get(name);
    if (places && takesBlock(name)) return blockInput(table, detection, places, needsHeader(name));
    // One column may serve two options, though it has only one role.
    if (places)
      return (
        columns[name as Role] ?? columnInput(table, detection, { ...detection.columns[places[0]], role: name as Role })
      );
    const { kind } = parameterNamed(name as ParameterName);
    // A table of names is joined by name later, whatever its length.
    if (isTwoWay(input) && (kind !== "labels" || (columns.names && listsNames(input, columns.names)))) {
      if (name !== "future_prices" || !given.has("probabilities")) return input;
    }
    if (kind === "labels") return besideTable(input, table, detection, "labels");
    return kind === "numberOrRange" || kind === "range" ? besideTable(input, table, detection, "numbers") : input;
  };
  return new Map([...given].map(([name, input]) => [name, lined(name, input)]));
}

function settingOf(table: Input, given: Typed, asked: string | undefined, detect: typeof detectTable): Setting {
  const headers = namedHeaders(given);
  const elsewhere = [...given.keys()].filter(
    (name) => !(name in headers || (name === "future_prices" && headers.expected_returns)),
  );
  const prices = given.get("prices");
  const pricedBy = prices && saysHistory(prices) ? given.get("history")?.grid : undefined;
  const hints = { named: headers, given: new Set(elsewhere), pricedBy };
  const detection = detect(table.grid, hints);
  const named = namedPlaces(given, detection);
  const inBlocks = new Set([...named].flatMap(([name, places]) => (takesBlock(name) ? places : [])));
  const { notes } = inBlocks.size > 0 ? detect(table.grid, { ...hints, inBlocks }) : detection;
  const hasForecast =
    given.has("future_prices") || !detection.missing.includes("future_prices") || isInDoubt(detection);
  const goal = asked ?? (!hasForecast && columnWith(detection, "weights") ? "weights" : undefined);
  return { table, detection: { ...detection, notes }, given, named, goal };
}

const WHY_LEFT: Partial<Record<Figure, string>> = {
  quantity: "It counts the shares held, which are read only when asked for.",
  value: "Values are worked out from the prices.",
  amount: "Values are worked out from the prices.",
  multiplier: "It is not taken as the lot size.",
  "face value": "Prices are read as money.",
  currency: "Prices are not converted by their currency.",
  "exchange rate": "Exchange rates are read only when asked for.",
  target: "It holds neither the forecast nor weights that add up to 100%.",
  "market data": "It is market data.",
  ratio: "It is market data.",
};

function whyLeft({ header, role, figure }: TableColumn, columns: readonly TableColumn[]): Message {
  if (role) return "This model does not use it.";
  const wanted = roleOfHeader(header);
  const rival = wanted && columns.find((column) => column.role === wanted);
  if (rival) return `"${shorten(rival.header)}" is read instead.`;
  if (figure) return WHY_LEFT[figure] ?? "It has no bearing on the answer.";
  return header ? "Its header is not a known one." : "It has no header.";
}

/** The columns taken and left, and the rows skipped. */
function readingOf({ columns, leftRows }: TableDetection, feeds: readonly Feed[]): TableReading {
  const usedAs = new Map(feeds.flatMap(({ name, places }) => places.map((place) => [place, name])));
  return {
    columns: columns.map((column) => {
      const { index, header } = column;
      return {
        index,
        header,
        ...(usedAs.has(index) ? { usedAs: usedAs.get(index) } : { why: whyLeft(column, columns) }),
      };
    }),
    skippedRows: leftRows.map(({ row, label, kind }) => ({ row, label, why: `It is taken for ${TAKEN_FOR[kind]}.` })),
  };
}

/** `groups` are the places of the columns that the call's limits on groups need. */
function feedsFor({ detection, named }: Setting, columns: ColumnInputs, groups: readonly number[]): Feed[] {
  const isRead = (role: Role) => columns[role]?.origin !== undefined && (role !== "groups" || groups.length === 0);
  const byRole = feedsOf(keeping(detection, isRead));
  const chosen = [...named, ...(groups.length > 0 ? [["groups", groups] as const] : [])]
    .filter(([name]) => !byRole.some((feed) => feed.name === name))
    .map(([name, places]) => ({ name, places, withHeader: places.length > 1 || needsHeader(name) }));
  return [...byRole, ...chosen];
}

/** The inputs that may have a cell for each row of the table. */
const perRow = (inputs: Partial<Record<string, Input>>) =>
  Object.entries(inputs).filter((entry): entry is [string, Input] => entry[0] in ROLE_LABELS && entry[1] !== undefined);

export function readTable(table: Input, given: Typed, asked?: string, detect = detectTable): TableRead {
  const setting = settingOf(table, given, asked, detect);
  const { detection, goal } = setting;
  checkColumns(setting);
  const limits = ["group_limits", "name_limits"].flatMap((name) => given.get(name)?.grid ?? []);
  const groups = given.has("groups") || limits.length === 0 ? [] : groupPlaces(table, detection, limits);
  const plain = columnInputs(
    table,
    keeping(detection, (role) => isUsed(setting, role) && !(role === "groups" && groups.length > 0)),
  );
  // Returns are turned into prices here only if the table has the prices too.
  const passesReturns = plain.expected_returns !== undefined && !plain.prices;
  const columns = passesReturns ? { ...plain, future_prices: plain.expected_returns } : withFuturePrices(plain);
  const { betas, note } = betasToShow(setting, columns);
  if (betas) columns.betas = betas;
  if (groups.length > 0) columns.groups = blockInput(table, detection, groups);
  const lined = linedUp(setting, columns);
  if (passesReturns) lined.set("forecast", { name: "forecast", argument: table.argument, grid: [["return"]] });
  const holds = (["held", "held_shares"] as const).some((name) => lined.has(name) || columns[name]);
  const { merged, notes: onPositions } = onePositionEach(
    new Map([...perRow(columns), ...perRow(Object.fromEntries(lined))]),
  );
  for (const [name, input] of merged) {
    if (lined.has(name)) lined.set(name, input);
    if (columns[name as Role]) columns[name as Role] = input;
  }
  const notes = [...detection.notes, ...onPositions, weightsNote(setting), cashNote(setting, holds), note];
  const feeds = feedsFor(setting, columns, groups);
  return {
    typed: lined,
    columns,
    detection,
    feeds,
    goal,
    notes: notes.filter((each) => each !== undefined),
    reading: readingOf(detection, feeds),
  };
}
