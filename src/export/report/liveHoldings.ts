// The holdings of a live report, largest first, each with the order that leads to it.
import { targetsOf } from "../../model/goals";
import { shareOf, SIDES } from "../../results/portfolioFigures";
import { cellWithin, referenceTo } from "../../workbook/geometry";
import type { Area } from "../../workbook/workbook";
import type { ExportedPortfolio } from "../exported";
import type { Flow } from "../flow";
import { countFormat, figureWidth, FORMATS, moneyFormat, PRICE_FORMAT, textWidth } from "../formats";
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
  readonly labels?: readonly string[];
}

export class LiveHoldings {
  readonly columns: Column[];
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
    this.columns = [...this.figureColumns(capital), ...this.groupColumns(), ...this.orderColumns()];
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
        ? { header: groupHeader(k), format: null, labels, of: (place) => `IFERROR(${atPlace(inTable(place))},"")` }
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
    return [
      ordered("Order", null, (place) => `IF(${trade(place)}>0,"${SIDES.buy}","${SIDES.sell}")`),
      ...(problem.held ? [ordered("Order lots", FORMATS.count, (place) => `ABS(${trade(place)})`)] : []),
      ordered("Order shares", countFormat([...problem.volumes]), shares),
      { header: "Price", format: PRICE_FORMAT, of: price },
      ...(problem.held ? [ordered("Order value", moneyFormat(figures.capital), value)] : []),
    ];
  }

  /** In points, of every column but the names. */
  get widths(): number[] {
    const usual = figureWidth(this.portfolio.figures.capital);
    return this.columns.slice(1).map(({ header, labels = [] }) => textWidth([header, ...labels], usual));
  }

  /** A test of whether the table has too few rows. */
  get isFull(): string {
    return `${this.listed}>=${this.rows}`;
  }

  /** Gives the table with its header. */
  put(flow: Flow): Area {
    const { columns, listed } = this;
    const rows = Array.from({ length: this.rows }, (_, i) => {
      const place = referenceTo(cellWithin(this.places, i));
      const otherwise = (ofCash?: string) => (ofCash ? `IF(${listed}=${i},${ofCash},"")` : '""');
      return columns.map(({ of, ofCash }) =>
        computed(`IF(${this.workings.isReady},IF(${place}>0,${of(place)},${otherwise(ofCash)}),"")`),
      );
    });
    flow.heading("Holdings and orders");
    const formats = columns.map(({ format }) => format);
    const table = flow.table({ isOpen: true, headers: columns.map(({ header }) => header), rows, formats });
    flow.page.style({ ...cellWithin(table, 1, 1), rows: rows.length }, { bold: true });
    formats.forEach((format, k) => {
      if (k > 0 && !format) flow.page.style({ ...cellWithin(table, 0, k), rows: table.rows }, { align: "center" });
    });
    return table;
  }
}
