// A row of the report for each constraint. What a limit measures comes from its entry in the table of limits. A limit
// on each security gets one row, for whichever security has the least room now.
import { type ParameterName, parameterNamed } from "../../contract/declarations";
import type { ReportCells, SecurityConstraint, Side } from "../../model/limits/rule";
import { constraintsOf, limitRule, type NamedConstraint } from "../../model/limits/table";
import { allowance } from "../../model/money";
import { NAME } from "../../model/sums";
import { shareOf } from "../../results/portfolioFigures";
import { literal } from "../../workbook/formulaText";
import type { Area, Content } from "../../workbook/workbook";
import type { Flow } from "../flow";
import { endFormat, FORMATS, moneyFormat, roomFormat } from "../formats";
import { constant, exposureCells, limitCell, resourceCells, UNCAPPED } from "./inputCells";
import { computed, type Draft, type Value } from "./workings";

/** It adds the columns that a limit needs to the workings. */
function reportCells({ portfolio, cells, securities, figure }: Draft): ReportCells {
  const { groups = [], exposures = [], resources = [] } = portfolio.problem;
  const spent = () => (securities.has("fee") ? `${figure("cost")}+${figure("fees")}` : figure("cost"));
  return {
    figure: (name) => (name === "spent" ? spent() : figure(name)),
    column: (name) => securities.all(name),
    shareOfCapital: (amount) => shareOf(amount, figure("capital")),
    option: (name, value) => cells.single(name, value),
    group(limit) {
      const { label, column = 0 } = groups[limit.index ?? 0];
      const isMember = `--(${securities.all(`group ${column}`)}=${literal(label)})`;
      return { isMember, allowed: limitCell(cells, "group_limits", limit) };
    },
    exposure(limit) {
      const exposure = exposures[limit.index ?? 0];
      const [key, formula] = [`exposure ${limit.index}`, exposureCells(cells, exposure)];
      securities.add(key, { header: exposure.label, format: FORMATS.plain, formula, value: (i) => exposure.values[i] });
      return { values: securities.all(key), allowed: limitCell(cells, "exposure_limits", limit) };
    },
    resource({ index = 0 }) {
      const { name, perLot } = resources[index];
      const [key, { capacity, formula }] = [`resource ${index}`, resourceCells(cells, index)];
      securities.add(key, { header: name, format: FORMATS.plain, formula, value: (i) => perLot[i] });
      return { perLot: securities.all(key), capacity };
    },
  };
}

/** An expression, and what it came to at the solve. */
type Amount = readonly [string, number];

/** A test of one column of the workings, as a formula spells it and as a function. */
interface Condition {
  readonly column: string;
  readonly test: string;
  readonly holds: (value: number) => boolean;
}

const IS_HELD: Condition = { column: "lots", test: ">0", holds: (lots) => lots > 0 };
const HAS_WHOLE_LOT: Condition = { column: "lots", test: ">=1", holds: (lots) => lots >= 1 };
const IS_TRADED: Condition = { column: "trade", test: "<>0", holds: (trade) => trade !== 0 };

/** Which securities a limit can bind; undefined for all. */
function conditionOf({ of, side }: SecurityConstraint): Condition | undefined {
  switch (of) {
    case "lots":
      return side === "most" ? IS_HELD : undefined;
    case "weight":
      return side === "most" ? IS_HELD : HAS_WHOLE_LOT;
    case "trade":
    case "order value":
      return IS_TRADED;
  }
}

/** Adds each security's bound and room to the workings, under the keys `name` and `room`. */
function addRooms({ cells, securities }: Draft, constraint: SecurityConstraint, name: ParameterName, room: string) {
  const { side, of, values } = constraint;
  const { label, kind } = parameterNamed(name);
  const format = endFormat(of === "weight" ? FORMATS.share : FORMATS.plain);
  const bound = (i: number) => Math.min(values[i], UNCAPPED);
  const formula = kind === "choice" ? (i: number) => constant(values[i]) : cells.each(name, values);
  securities.add(name, { header: label, format, formula, value: bound });
  const condition = conditionOf(constraint);
  securities.add(room, {
    header: "Room",
    format,
    formula(i) {
      const [own, limit] = [securities.one(of, i), securities.one(name, i)];
      const left = side === "most" ? `${limit}-${own}` : `${own}-${limit}`;
      return condition
        ? `IF(${securities.one(condition.column, i)}${condition.test},${left},${literal(UNCAPPED)})`
        : left;
    },
    value(i) {
      if (condition && !condition.holds(securities.number(condition.column, i))) return UNCAPPED;
      return (bound(i) - securities.number(of, i)) * (side === "most" ? 1 : -1);
    },
  });
}

function tightestSecurity(draft: Draft, constraint: SecurityConstraint & { readonly name: string }) {
  const { securities } = draft;
  const { name, side, of } = constraint;
  const room = `${name} room`;
  addRooms(draft, constraint, name as ParameterName, room);
  const rooms = securities.all(room);
  const roomOf = (i: number) => securities.number(room, i);
  const tightest = securities.order.reduce((least, i) => (roomOf(i) < roomOf(least) ? i : least));
  const picked = (key: string): [string, Value] => [
    `INDEX(${securities.all(key)},MATCH(MIN(${rooms}),${rooms},0))`,
    securities.value(key, tightest),
  ];
  const ifBinding = <Own extends Value>(key: string, otherwise: Own) =>
    [
      `IF(MIN(${rooms})>=${literal(UNCAPPED / 10)},${literal(otherwise)},${picked(key)[0]})`,
      (roomOf(tightest) >= UNCAPPED / 10 ? otherwise : picked(key)[1]) as Own,
    ] as const;
  return {
    used: ifBinding<number>(of, 0),
    allowed: side === "least" ? ifBinding<number>(name, 0) : (picked(name) as Amount),
    nearest: computed(...ifBinding("name", "")),
  };
}

export interface LimitRow {
  readonly label: string;
  readonly side: Side;
  readonly format: string;
  readonly used: Amount;
  readonly allowed: Amount;
  /** The size by which the rounding of its amounts goes. */
  readonly size: number;
  /** For a limit on each security: the name of the one nearest to it. */
  readonly nearest?: Content;
  /** Whether it follows only the lots, and not the cells that state it. */
  readonly isFixed?: boolean;
}

type OnEach = Extract<NamedConstraint, SecurityConstraint>;
type OnAll = Exclude<NamedConstraint, SecurityConstraint>;

const optionOf = ({ name }: NamedConstraint) => parameterNamed(name as ParameterName);

/** Every problem has bounds on lots, which deserve a row only if they bound something. */
const isShown = (constraint: NamedConstraint) =>
  constraint.kind !== "security" ||
  constraint.of !== "lots" ||
  constraint.values.some((value) => value > 0 && value < Infinity);

/** Those on the whole portfolio, then those on each security, then those on each group or resource. */
const rankOf = (constraint: NamedConstraint) =>
  constraint.kind === "security" ? 1 : constraint.subject === undefined ? 0 : 2;

function portfolioFormat(constraint: OnAll, capital: number): string {
  const { unit, kind } = optionOf(constraint);
  if (unit) return unit === "money" ? moneyFormat(capital) : FORMATS[unit];
  // A limit in a block may be a share, such as a yield, or a score.
  const isFraction = constraint.kind === "linear" && constraint.isShare && Math.abs(constraint.value) <= 1;
  return kind === "number" ? "0.000" : isFraction ? FORMATS.share : FORMATS.money;
}

/** For a limit on lots and names that has no formulas of its own. It follows the lots, and keeps its terms as solved. */
function sumFormula({ securities, portfolio }: Draft, constraint: OnAll): string {
  const { name, subject = name, index } = constraint;
  const { perLot, terms = [] } = constraint.kind === "linear" ? constraint.sum : {};
  const column = (kind: string, value: (i: number) => number) => {
    const key = `${name} ${index} ${kind}`;
    securities.add(key, { header: subject, format: FORMATS.plain, value });
    return securities.all(key);
  };
  const lots = securities.all("lots");
  const counts = terms.map(({ amount, weight, positions = [...portfolio.lots.keys()] }, k) => {
    if (amount !== NAME) throw new Error(`The limit ${name} has no formulas`);
    const weights = new Map(positions.map((i, at) => [i, typeof weight === "number" ? weight : weight[at]]));
    return `SUMPRODUCT(${column(`names ${k}`, (i) => weights.get(i) ?? 0)},--(${lots}>=1))`;
  });
  return [...(perLot ? [`SUMPRODUCT(${column("lots", (i) => perLot[i])},${lots})`] : []), ...counts].join("+") || "0";
}

function portfolioRow(draft: Draft, constraint: OnAll): LimitRow {
  const { name, side, value, subject, index } = constraint;
  const { limits, figures } = draft.portfolio;
  const { label, unit } = optionOf(constraint);
  const rule = limitRule(name);
  const cells = reportCells(draft);
  const isFixed = !("formulas" in rule);
  const { used, allowed = cells.option(name, value) } = isFixed
    ? { used: sumFormula(draft, constraint), allowed: constant(value) }
    : rule.formulas(cells, constraint);
  const use = limits.find((other) => other.name === name && other.side === side && other.index === index);
  return {
    label: subject === undefined ? label : rule.sideLabels ? `${subject}, at ${side}` : subject,
    side,
    format: portfolioFormat(constraint, figures.capital),
    used: [used, use?.used ?? 0],
    allowed: [allowed, value],
    size: unit === "money" ? figures.capital : value,
    isFixed,
  };
}

/** One row for all the rules of a kind between two securities, which counts those that are broken. */
function pairsRow({ securities, portfolio }: Draft, name: "requires" | "excludes"): LimitRow[] {
  const pairs = portfolio.problem[name] ?? [];
  if (pairs.length === 0) return [];
  const { label } = parameterNamed(name);
  const others = new Map<number, number[]>();
  for (const { item, other } of pairs) if (!others.get(item)?.push(other)) others.set(item, [other]);
  const [test, isHeld] = [name === "requires" ? "<1" : ">=1", (i: number) => securities.number("lots", i) >= 1];
  const breaks = (other: number) => isHeld(other) === (name === "excludes");
  securities.add(name, {
    header: `${label}: broken`,
    format: FORMATS.count,
    formula(i) {
      const tests = others.get(i)?.map((other) => `(${securities.one("lots", other)}${test})`);
      return tests ? `(${securities.one("lots", i)}>=1)*(${tests.join("+")})` : "0";
    },
    value: (i) => (isHeld(i) ? (others.get(i) ?? []).filter(breaks).length : 0),
  });
  const used = [`SUM(${securities.all(name)})`, securities.sum(name)] as const;
  return [
    {
      label: `${label}: rules broken`,
      side: "most",
      format: FORMATS.count,
      used,
      allowed: ["0", 0],
      size: 1,
      isFixed: true,
    },
  ];
}

function securityRow(draft: Draft, constraint: OnEach): LimitRow {
  const { name, side, of } = constraint;
  const { label, unit, kind } = optionOf(constraint);
  const format = unit === "share" ? FORMATS.share : (draft.securities.format(of) ?? FORMATS.plain);
  const word = kind === "choice" && limitRule(name).sideLabels?.[side];
  return {
    label: word ? `${label}: ${word} only` : label,
    side,
    format: format === FORMATS.trade ? FORMATS.count : format,
    size: unit === "money" ? draft.portfolio.figures.capital : 1,
    ...tightestSecurity(draft, constraint),
  };
}

/** Adds the columns that the limits need to the workings. */
export function limitRows(draft: Draft): LimitRow[] {
  const rows = constraintsOf(draft.portfolio.problem)
    .filter((constraint) => isShown(constraint) && !limitRule(constraint.name).isYesOrNo)
    .sort((left, right) => rankOf(left) - rankOf(right))
    .map((each) => (each.kind === "security" ? securityRow(draft, each) : portfolioRow(draft, each)));
  return [...rows, ...pairsRow(draft, "requires"), ...pairsRow(draft, "excludes")];
}

/** Twice the solver's own allowance, since the sheet rounds differently. */
const toleranceOf = ({ size }: LimitRow) => Number((2 * allowance(Math.max(Math.abs(size), 1))).toPrecision(1));

/** What was left of a limit at the solve; below 0 if it was broken. */
export function roomOf(limit: LimitRow): number {
  const room = (limit.allowed[1] - limit.used[1]) * (limit.side === "most" ? 1 : -1);
  return Math.abs(room) <= toleranceOf(limit) ? 0 : room;
}

/** The cells of a limit that stands in this row of the report, counted from 1. */
function limitCells(limit: LimitRow, row: number): Content[] {
  const room = limit.side === "most" ? `C${row}-B${row}` : `B${row}-C${row}`;
  return [
    limit.label,
    computed(...limit.used),
    computed(...limit.allowed),
    computed(`IF(ABS(${room})<=${literal(toleranceOf(limit))},0,${room})`, roomOf(limit)),
    computed(`IF(D${row}>=0,"✓ Holds","✗ Broken")`, roomOf(limit) >= 0 ? "✓ Holds" : "✗ Broken"),
  ];
}

/** Gives the cells with the room that is left of each limit. */
export function putLimits(flow: Flow, limits: readonly LimitRow[]): Area {
  flow.heading("Limits");
  const named = limits.some(({ nearest }) => nearest);
  const { column, rows } = flow.table({
    headers: ["Limit", "Used", "Allowed", "Room left", "State", ...(named ? ["Nearest", ""] : [])],
    rows: limits.map((limit) => (row: number) => limitCells(limit, row + 1)),
    formats: [null, FORMATS.money, FORMATS.money, FORMATS.money, null],
    formatAt: (row, column) => [undefined, endFormat, endFormat, roomFormat][column]?.(limits[row].format),
  });
  // A name spills to the right, over columns that are each too narrow for it.
  limits.forEach(({ nearest }, i) => nearest && flow.page.put(rows[i], 5, [[nearest]], { wrap: false }));
  return column(3);
}
