// What PORT.SOLVE takes from a list of projects. A project is a security with a lot size of 1: its cost is the price,
// and its expected payoff the future price.
import { tidy } from "../../model/decimals";
import { type Message, option, phrase } from "../../model/message";
import { sumOf } from "../../model/money";
import type { ProjectList } from "../../results/portfolio";
import { cellText, describeCell, isBlank } from "../cells/cell";
import { fault, listed, rounded } from "../cells/fault";
import type { Cell, Input } from "../cells/grid";
import { checkNumber, isOmitted, lazyEvidence, type NumberRule } from "../cells/values";
import { matchHeader, type Role } from "../headers/roles";
import { vocabulary } from "../headers/vocabulary";
import { holdsNumber } from "../ranges/block";
import { SUM_TOLERANCE } from "../ranges/scenarios";
import type { Costs } from "../ranges/securities";
import { columnsHeaded } from "../tables/columns";
import type { TableDetection, TableHints } from "../tables/detectTable";
import { hasOwnBudget, projectLayout, type ProjectLayout } from "../tables/projects";
import { rowNotes } from "../tables/rows";
import { blockInput, headersFound } from "../tables/tableInputs";
import { readTable, type TableRead } from "./table";

type Typed = ReadonlyMap<string, Input>;

/** The columns of a table of securities that mean the same for projects. */
const SHARED_ROLES: readonly Role[] = ["groups", "min_lots", "max_lots", "fee_fixed"];

const UNIT = /^(?:department|division|business unit|abteilung|отдел)$/i;

const answerIn = vocabulary({ yes: "yes, y, x, true, 1, must, ja, да", no: "no, n, false, 0, nein, нет" });

const quoted = (headers: readonly string[], places: readonly number[]) => listed(places.map((k) => `"${headers[k]}"`));

/** Where several columns make up the cost or the payoff, the first stands for them. */
function detectionOf(layout: ProjectLayout, { named = {} }: TableHints = {}): TableDetection {
  const { headerRow, headers, rows, leftRows, name, cost, years, payoff, scenarios } = layout;
  const surest = (role: Role) =>
    headers
      .map((header, k) => ({ k, match: matchHeader(header) }))
      .filter(({ match }) => match?.role === role)
      .sort((left, right) => (left.match?.rank ?? 0) - (right.match?.rank ?? 0))[0]?.k;
  const unit = surest("groups") === undefined ? headers.findIndex((header) => UNIT.test(header)) : -1;
  const places = {
    ...Object.fromEntries(SHARED_ROLES.map((role) => [role, surest(role)])),
    ...(unit >= 0 && { groups: unit }),
    names: name,
    ...Object.fromEntries(Object.entries(named).map(([role, text]) => [role, columnsHeaded(headers, text)[0]])),
    prices: cost >= 0 ? cost : years[0],
    future_prices: scenarios[0] ?? payoff,
  };
  const roles = new Map(Object.entries(places).map(([role, place]) => [place, role as Role]));
  const [firstRow, endRow, isListed] = [headerRow + 1, rows[rows.length - 1] + 1, new Set(rows)];
  return {
    headerRow,
    firstRow,
    endRow,
    skippedRows: Array.from({ length: endRow - firstRow }, (_, i) => firstRow + i).filter((row) => !isListed.has(row)),
    leftRows,
    columns: headers.map((header, index) => ({ index, header, role: roles.get(index) })),
    ...{ conflicts: [], doubts: [], missing: [], cash: [], scales: new Map(), mismatches: [] },
    notes: rowNotes(leftRows, 0),
  };
}

/** The cells of a list, read as numbers or as the inputs of the call. */
class ProjectCells {
  readonly detection: TableDetection;

  constructor(
    readonly table: Input,
    readonly layout: ProjectLayout,
  ) {
    this.detection = detectionOf(layout);
  }

  fault(problem: Message, row: number, column?: number): Error {
    const security = this.layout.rows.includes(row) ? cellText(this.table.grid[row][this.layout.name]) : undefined;
    return fault(this.table, problem, { row, column, security });
  }

  /** With an entry for each row from the first project to the last. */
  numbers(column: number, rule: NumberRule = {}): Float64Array {
    const { firstRow, endRow } = this.detection;
    const cellAt = (row: number) => this.table.grid[row][column];
    const evidence = lazyEvidence(() => this.layout.rows.map(cellAt));
    const values = new Float64Array(endRow - firstRow);
    for (const row of this.layout.rows) {
      const value = checkNumber(cellAt(row), rule, evidence);
      if (typeof value === "string") throw this.fault(value, row, column);
      values[row - firstRow] = value;
    }
    return values;
  }

  numberAt(row: number, column: number, rule: NumberRule): number {
    const value = checkNumber(this.table.grid[row][column], rule);
    if (typeof value === "string") throw this.fault(value, row, column);
    return value;
  }

  /** What was worked out from some columns, standing in their place. */
  input(places: readonly number[], columns: readonly ArrayLike<Cell>[]): Input {
    const input = blockInput(this.table, this.detection, places);
    const skipped = new Set(this.detection.skippedRows.map((row) => row - this.detection.firstRow));
    return { ...input, grid: input.grid.map((_, i) => columns.map((column) => (skipped.has(i) ? null : column[i]))) };
  }

  typed(grid: Input["grid"]): Input {
    return { name: this.table.name, argument: this.table.argument, grid };
  }
}

function readCosts(cells: ProjectCells): Float64Array {
  const { cost, years, headerRow, headers } = cells.layout;
  if (cost >= 0) return cells.numbers(cost, { least: 0 });
  if (years.length === 0)
    throw cells.fault(`no column gives the cost. Head one "Cost". ${headersFound(cells.detection)}`, headerRow);
  const spent = years.map((k) => cells.numbers(k));
  const costs = spent[0].map((_, i) => tidy(spent.reduce((sum, year) => sum + year[i], 0)));
  const odd = costs.findIndex((total) => total < 0);
  if (odd < 0) return costs;
  const problem = `${quoted(headers, years)} come to ${costs[odd]}. Enter what is spent as a number above 0.`;
  throw cells.fault(problem, cells.detection.firstRow + odd, years[0]);
}

/** Undefined where the table has no row of them. */
function readChances(cells: ProjectCells): number[] | undefined {
  const { scenarios, chanceRow } = cells.layout;
  if (chanceRow < 0) return undefined;
  const chances = scenarios.map((k) => cells.numberAt(chanceRow, k, { least: 0, most: 1 }));
  const sum = sumOf(chances);
  if (Math.abs(sum - 1) <= SUM_TOLERANCE) return chances.map((chance) => chance / sum);
  throw cells.fault(`the probabilities add up to ${rounded(sum)}; a total of 1 (100%) is needed.`, chanceRow);
}

/** Scenarios that have no chances are only shown, unless nothing else says what a project brings. */
function readPayoffs(cells: ProjectCells, costs: Float64Array) {
  const { payoff, scenarios: places, isGain, headers, headerRow } = cells.layout;
  if (payoff < 0 && places.length === 0) {
    const advice = `Head one "NPV" or "Profit" for a gain, or "Payoff" for what comes back in all.`;
    throw cells.fault(`no column says what a project brings. ${advice} ${headersFound(cells.detection)}`, headerRow);
  }
  const payoffsAt = (k: number) => cells.numbers(k).map((own, i) => own + (isGain ? costs[i] : 0));
  const stated = readChances(cells);
  const chances = stated ?? (payoff < 0 ? places.map(() => 1 / places.length) : undefined);
  const scenarios = places.map((k, s) => ({ name: headers[k], chance: chances?.[s], payoffs: payoffsAt(k) }));
  const expected = chances
    ? costs.map((_, i) => scenarios.reduce((sum, { payoffs }, s) => sum + chances[s] * payoffs[i], 0))
    : payoffsAt(payoff);
  const note = `${quoted(headers, places)} count as equally likely. To weigh them, add a row "Probability".`;
  return { expected, scenarios, chances, notes: chances && !stated ? [note] : [] };
}

/** A CVaR is measured on returns, which a project without a cost or a payoff does not have. */
function scenarioInputs(cells: ProjectCells, costs: Float64Array, scenarios: NonNullable<ProjectList["scenarios"]>) {
  const { layout, detection } = cells;
  const odd = layout.rows.find((row) =>
    [costs, ...scenarios.map(({ payoffs }) => payoffs)].some((amounts) => amounts[row - detection.firstRow] <= 0),
  );
  if (odd !== undefined) throw cells.fault("a CVaR needs a cost above 0, and no loss of all of it.", odd);
  const columns = scenarios.map(({ payoffs }) => payoffs);
  const probabilities = cells.typed([scenarios.map(({ chance }) => chance)]);
  return { future_prices: cells.input(layout.scenarios, columns), probabilities };
}

/** Each column with a number in the row of budgets is capped by it. `capacities` alone are those of the years. */
function cappedColumns({ table, layout }: ProjectCells, given: Typed): readonly number[] {
  const { rows, budgetRow, name, cost, years, payoff, scenarios } = layout;
  if (given.has("uses")) return [];
  if (given.has("capacities")) return years;
  const others = [name, cost, payoff, ...scenarios];
  // The row may also have a remark, under a column of remarks.
  const holdsAmounts = (k: number) => !others.includes(k) && rows.some((row) => holdsNumber(table.grid[row][k]));
  return (table.grid[budgetRow] ?? []).flatMap((cell, k) => (!isBlank(cell) && holdsAmounts(k) ? k : []));
}

function limitInputs(cells: ProjectCells, capped: readonly number[], given: Typed): Record<string, Input> {
  if (capped.length === 0) return {};
  const { headers, budgetRow } = cells.layout;
  const amounts = cells.input(
    capped,
    capped.map((k) => cells.numbers(k)),
  );
  // A year would be taken for one more amount, were it not made a word.
  const labels = capped.map((k) => (holdsNumber(headers[k]) ? `Year ${headers[k]}` : headers[k]));
  const uses = cells.typed([labels, ...amounts.grid]);
  if (given.has("capacities")) return { uses };
  return { uses, capacities: cells.typed([capped.map((k) => cells.numberAt(budgetRow, k, { any: true }))]) };
}

/** A budget that is left blank is the table's own. Where only the years are capped, they alone bind. */
function budgetInput(cells: ProjectCells, costs: Float64Array, given: Typed): Record<string, Input> {
  const { table, layout } = cells;
  const { budgetRow, cost, years } = layout;
  const typed = given.get("budget");
  if (!typed || !isOmitted(typed) || !hasOwnBudget(table.grid, layout)) return {};
  const at = (k: number) => cells.numberAt(budgetRow, k, { least: 0 });
  if (holdsNumber(table.grid[budgetRow][cost])) return { budget: { ...typed, grid: [[at(cost)]] } };
  const spent = years.map((k) => cells.numbers(k));
  const beyondYears = costs.map((own, i) => Math.max(0, own - spent.reduce((sum, year) => sum + year[i], 0)));
  const total = sumOf([...years.map(at), ...beyondYears]);
  return { budget: { ...typed, grid: [[tidy(total)]] } };
}

function ruleInputs(cells: ProjectCells): Record<string, Input> {
  const { table, detection, layout } = cells;
  const { mandatory, ...pairs } = layout.rules;
  const inputs = Object.entries(pairs).flatMap(([name, k]) =>
    k < 0 ? [] : [[name, blockInput(table, detection, [k])]],
  );
  if (mandatory < 0) return Object.fromEntries(inputs);
  const least = blockInput(table, detection, [mandatory]).grid.map(([cell], i) => {
    const answer = isBlank(cell) ? "no" : answerIn(cellText(cell))?.kind;
    if (answer) return Number(answer === "yes");
    throw cells.fault(`found ${describeCell(cell)}; enter yes or no.`, detection.firstRow + i, mandatory);
  });
  return { ...Object.fromEntries(inputs), min_lots: cells.input([mandatory], [least]) };
}

function freeNotes({ table, layout, detection }: ProjectCells, costs: Float64Array): Message[] {
  const free = layout.rows.filter((row) => costs[row - detection.firstRow] === 0);
  const names = free.map((row) => cellText(table.grid[row][layout.name]) || `row ${row + 1}`);
  return free.length > 0 ? [`The cost is blank or 0 for ${listed(names)}, and counts as 0.`] : [];
}

/** A budget of 0 cannot be told from a blank, and so limits nothing either. */
function unlimitedNotes({ table, layout }: ProjectCells, isRead: (place: number) => boolean, given: Typed): Message[] {
  const { headers, rows, budgetRow, years } = layout;
  if (given.has("uses"))
    return budgetRow < 0 ? [] : [phrase`${option("uses")} takes the place of the table's own limits on its columns.`];
  const hasBudget = (k: number) => holdsNumber(table.grid[budgetRow]?.[k]);
  const isOpenYear = (k: number) => years.includes(k) && !hasBudget(k) && !given.has("capacities");
  const isUnread = (k: number) => k > layout.name && !isRead(k) && rows.some((row) => holdsNumber(table.grid[row][k]));
  const open = headers.flatMap((header, k) => (header && (isOpenYear(k) || isUnread(k)) ? k : []));
  const advice = `To limit a column, put an amount above 0 for it in a row "Budget" under the projects.`;
  return open.length > 0 ? [`Nothing limits ${quoted(headers, open)}. ${advice}`] : [];
}

/** Undefined unless the table is a list of projects. A call that names the prices or the forecasts means securities. */
export function readProjects(table: Input, given: Typed, asked?: string): TableRead | undefined {
  const layout = given.has("prices") || given.has("future_prices") ? undefined : projectLayout(table.grid);
  if (!layout) return undefined;
  const cells = new ProjectCells(table, layout);
  const costs = readCosts(cells);
  const { expected, scenarios, chances, notes } = readPayoffs(cells, costs);
  const read = readTable(table, given, asked, (_, hints) => detectionOf(layout, hints));

  const capped = cappedColumns(cells, given);
  const costPlaces = layout.cost >= 0 ? [layout.cost] : layout.years;
  const payoffPlaces = [
    ...layout.scenarios,
    ...(layout.payoff < 0 || (chances && scenarios.length) ? [] : [layout.payoff]),
  ];
  const prices: Costs = { ...cells.input(costPlaces.slice(0, 1), [costs]), mayBeFree: true };
  const seeksTail = chances && (asked === "cvar" || given.has("max_cvar"));
  const own = {
    prices,
    future_prices: cells.input(payoffPlaces.slice(0, 1), [expected]),
    ...(seeksTail && scenarioInputs(cells, costs, scenarios)),
    ...limitInputs(cells, capped, given),
    ...ruleInputs(cells),
  };
  const { mandatory, ...pairs } = layout.rules;
  const feeds = Object.entries({
    uses: capped,
    prices: costPlaces,
    future_prices: payoffPlaces,
    min_lots: [mandatory],
  });
  const usedAs = new Map([
    ...read.reading.columns.flatMap(({ index, usedAs }) => (usedAs ? [[index, usedAs] as const] : [])),
    ...feeds.flatMap(([name, places]) => places.map((k) => [k, name] as const)),
    ...Object.entries(pairs).map(([name, k]) => [k, name] as const),
  ]);
  const isRead = (k: number) => usedAs.has(k) || k === layout.payoff;

  const groups = detectionOf(layout).columns.find(({ role }) => role === "groups");
  const word = /npv/i.test(payoffPlaces.map((k) => layout.headers[k]).join()) ? "NPV" : "Profit";
  return {
    ...read,
    typed: new Map([...Object.entries(own), ...read.typed, ...Object.entries(budgetInput(cells, costs, given))]),
    notes: [...read.notes, ...notes, ...freeNotes(cells, costs), ...unlimitedNotes(cells, isRead, given)],
    reading: {
      ...read.reading,
      columns: read.reading.columns.map(({ index, header, why }) =>
        usedAs.has(index) ? { index, header, usedAs: usedAs.get(index) } : { index, header, why },
      ),
    },
    projects: {
      stated: layout.isGain ? word : "Payoff",
      scenarios,
      groups: groups && {
        header: groups.header,
        labels: blockInput(table, cells.detection, [groups.index]).grid.map(([cell]) => cellText(cell)),
      },
    },
  };
}
