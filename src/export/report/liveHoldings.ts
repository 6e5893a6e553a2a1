// The holdings of a live report, largest first, each with the order that leads to it.
import { targetsOf } from "../../model/goals";
import { shareOf, SIDES } from "../../results/portfolioFigures";
import { literal } from "../../workbook/formulaText";
import { cellWithin, referenceTo } from "../../workbook/geometry";
import type { Area } from "../../workbook/workbook";
import type { ExportedPortfolio } from "../exported";
import { columnWidth, fitting, type Flow, type LaidTable, PAPER } from "../flow";
import { countFormat, FORMATS, moneyFormat, moneyWidth, PRICE_FORMAT } from "../formats";
import { groupsHeading } from "./holdings";
import { groupCells, groupHeader, InputCells } from "./inputCells";
import { ANSWER, columnOf, type LiveWorkings } from "./liveWorkings";
import { computed } from "./workings";

/** Each row that is kept free would print as a blank one. */
const SPARE_ROWS = 15;

interface Column {
  readonly header: string;
  /** Null for text. */
  readonly format: string | null;
  /** For the security that stands at this place in the answer, from 1. */
  readonly of: (place: string) => string;
  readonly ofCash?: string;
  /** Those of a column of groups, which is this way of grouping. */
  readonly labels?: readonly string[];
  readonly grouping?: number;
  /** Of the columns that may go where the page is too narrow, the highest goes first. */
  readonly rank?: number;
}

export class LiveHoldings {
  private readonly columns: Column[];
  /** In points, of every column but the names. */
  readonly widths: number[];
  /** Whether the column after the weights has their targets. */
  readonly hasTargets: boolean;
  /** One of them is for the cash. */
  private readonly rows: number;
  /** A reference to the number of securities that are held or traded. */
  private readonly listed: string;
  private readonly places: Area;
  private readonly inputs: Area;
  private readonly inputsHeader: string;

  constructor(
    private readonly workings: LiveWorkings,
    private readonly portfolio: ExportedPortfolio,
    capital: string,
  ) {
    const { problem, active } = portfolio;
    this.rows = Math.min(workings.capacity, 2 * active.length + SPARE_ROWS, portfolio.securities.length + 5) + 1;
    const keys = referenceTo(this.putSortKeys());
    this.listed = workings.step("Held or traded", `IF(${workings.isReady},COUNT(${keys}),-1)`);
    this.places = workings.table("Largest first", ["Place"], this.rows, (i) => [
      computed(`IF(${this.listed}>${i},MATCH(LARGE(${keys},${i + 1}),${keys},0),0)`),
    ]);
    this.inputs = workings.putInputs();
    this.inputsHeader = workings.step("Row of the values read", `MATCH("Name",${columnOf(this.inputs, 0)},0)`);
    this.hasTargets = !!(problem.benchmark ?? targetsOf(problem));
    const [names, ...others] = [...this.figureColumns(capital), ...this.orderColumns(), ...this.groupColumns()];
    const usual = moneyWidth(portfolio.figures.capital);
    const sized = others.map((column) => ({ ...column, width: columnWidth(column.labels ?? [], usual) }));
    const kept = fitting(sized, PAPER.landscape, problem.names);
    this.columns = [names, ...kept];
    this.widths = kept.map(({ width }) => width);
  }

  /** Whole numbers that fall with the weight and then with the place, so that no two are equal. */
  private putSortKeys(): Area {
    const { answer, capacity, page } = this.workings;
    return this.workings.table("Order by weight", ["Key"], capacity, (i) => {
      const [lots, weight, trade] = [ANSWER.lots, ANSWER.weight, ANSWER.trade].map((column) =>
        referenceTo(cellWithin(answer, i + 1, column), page.sheet),
      );
      const key = `ROUND(${weight}*10^7,0)*10^6+${capacity - i}`;
      return [computed(`IF(ISNUMBER(${weight}),IF(OR(${lots}>0,N(${trade})<>0),${key},""),"")`)];
    });
  }

  private answer(column: keyof typeof ANSWER): Column["of"] {
    return (place) => this.workings.answerAt(`${place}+1`, ANSWER[column]);
  }

  /** A security's value of an input, as it was read. `otherwise` is for an input that the spill leaves out. */
  private input(name: string, otherwise = '""'): Column["of"] {
    const [all, header] = [referenceTo(this.inputs), this.inputsHeader];
    const column = this.workings.step(`Column of ${name}`, `IFERROR(MATCH("${name}",INDEX(${all},${header},0),0),0)`);
    return (place) => `IF(${column}>0,INDEX(${all},${header}+${place},${column}),${otherwise})`;
  }

  private figureColumns(capital: string): Column[] {
    const { problem, figures, positions, hasForecast } = this.portfolio;
    const [money, cash] = [moneyFormat(figures.capital), this.workings.figure("cashLeft")];
    const [aim, header] = problem.benchmark ? ["benchmark", "Benchmark"] : ["weights", "Target"];
    return [
      { header: "Name", format: null, of: this.answer("name"), ofCash: '"Cash"' },
      { header: "Weight", format: FORMATS.weight, of: this.answer("weight"), ofCash: shareOf(cash, capital) },
      ...(this.hasTargets ? [{ header, format: FORMATS.weight, of: this.input(aim) }] : []),
      { header: "Lots", format: countFormat(positions.map(({ lots }) => lots)), of: this.answer("lots") },
      { header: "Value", format: money, of: this.answer("cost"), ofCash: cash },
      ...(hasForecast ? [{ header: "Expected profit", format: money, of: this.answer("profit") }] : []),
    ];
  }

  /** The answer leaves out the rows without a price, so they are counted back in to find a security's own row. */
  private groupColumns(): Column[] {
    const { workings, portfolio, inputs, inputsHeader } = this;
    const groupings = groupCells(new InputCells(portfolio));
    if (groupings.length === 0) return [];
    const before = workings.table("Rows skipped", ["Securities above"], workings.capacity, (i) => {
      const skipped = referenceTo(cellWithin(inputs, i + 1), inputs.sheet);
      return [computed(`IF(IFERROR(${inputsHeader},0)>${i + 3},${skipped}-${portfolio.securities.start + i + 1},"")`)];
    });
    const inTable = (place: string) => `${place}+COUNTIF(${referenceTo(before)},"<"&${place})`;
    return groupings.flatMap(({ labels, atPlace }, k) =>
      atPlace
        ? {
            header: groupHeader(k),
            format: null,
            labels,
            grouping: k,
            rank: 2 + 2 * k,
            of: (place) => `IFERROR(${atPlace(inTable(place))},"")`,
          }
        : [],
    );
  }

  private orderColumns(): Column[] {
    const { problem, figures, used } = this.portfolio;
    const [trade, size, price] = [
      this.answer(problem.held ? "trade" : "lots"),
      this.input("volumes"),
      this.input("prices"),
    ];
    const rate = used.includes("fx_rate") ? this.input("fx_rate", "1") : () => "1";
    const shares = (place: string) => `ABS(${trade(place)})*${size(place)}`;
    const ordered = (header: string, format: string | null, of: Column["of"]): Column => ({
      header,
      format,
      of: (place) => `IF(${trade(place)}=0,"",IFERROR(${of(place)},""))`,
    });
    const value = (place: string) => `${shares(place)}*${price(place)}*${rate(place)}`;
    const [shareFormat, priceColumn] = [
      countFormat([...problem.volumes]),
      { header: "Price", format: PRICE_FORMAT, of: price },
    ];
    // With nothing held before, each holding is its own order to buy.
    if (!problem.held) return [ordered("Shares", shareFormat, shares), priceColumn];
    return [
      ordered("Order", null, (place) => `IF(${trade(place)}>0,"${SIDES.buy}","${SIDES.sell}")`),
      { ...ordered("Order lots", FORMATS.count, (place) => `ABS(${trade(place)})`), rank: 3 },
      ordered("Order shares", shareFormat, shares),
      priceColumn,
      { ...ordered("Order value", moneyFormat(figures.capital), value), rank: 1 },
    ];
  }

  /** A test of whether the table has too few rows. */
  get isFull(): string {
    return `${this.listed}>=${this.rows}`;
  }

  /** Gives the step that fills in the sums, once the table that they read has its place. */
  private putGroups(flow: Flow, column: number): (table: LaidTable) => void {
    const { header, labels = [], grouping = 0 } = this.columns[column];
    const groups = [...new Set(this.portfolio.positions.map(({ index }) => labels[index]))].filter(Boolean).sort();
    if (groups.length === 0) return () => undefined;
    const summed = this.columns.flatMap(({ ofCash }, k) => (k > 0 && ofCash ? k : []));
    flow.heading(groupsHeading(grouping));
    const { rows } = flow.table({
      headers: [header, ...summed.map((k) => this.columns[k].header)],
      rows: [...groups, "Cash, and any other"].map((label) => [label]),
      formats: [null, ...summed.map((k) => this.columns[k].format)],
    });
    return (table) => {
      const range = (k: number) => referenceTo(table.column(k), flow.page.sheet);
      const ofGroup = (k: number, label: string) =>
        `SUMPRODUCT(--(TRIM(${range(column)})=${literal(label)}),${range(k)})`;
      const rest = (k: number, at: number) =>
        `SUM(${range(k)})-SUM(${referenceTo(flow.page.area(rows[0], 1 + at, rows[groups.length - 1] - rows[0] + 1), flow.page.sheet)})`;
      rows.forEach((row, i) => {
        const sums = summed.map((k, at) => (i < groups.length ? ofGroup(k, groups[i]) : rest(k, at)));
        flow.page.put(row, 1, [sums.map((sum) => computed(`IF(${this.workings.isReady},${sum},"")`))]);
      });
    };
  }

  /** Gives the table with its header. Nothing can follow it, since its length changes with each solve. */
  put(flow: Flow, charted: number): Area {
    const { columns, listed } = this;
    const rows = Array.from({ length: this.rows }, (_, i) => {
      const place = referenceTo(cellWithin(this.places, i));
      const otherwise = (ofCash?: string) => (ofCash ? `IF(${listed}=${i},${ofCash},"")` : '""');
      return columns.map(({ of, ofCash }) =>
        computed(`IF(${this.workings.isReady},IF(${place}>0,${of(place)},${otherwise(ofCash)}),"")`),
      );
    });
    const groupSums = columns.flatMap(({ labels }, k) => (labels ? [this.putGroups(flow, k)] : []));
    flow.heading("Holdings and orders");
    const [headers, formats] = [columns.map(({ header }) => header), columns.map(({ format }) => format)];
    const table = flow.table({ isOpen: true, headers, rows, formats, charted });
    flow.page.style(table.column(1), { bold: true });
    for (const fillIn of groupSums) fillIn(table);
    return table.area;
  }
}
