// The table of a portfolio's figures, and the columns of its holdings and its orders.
import { percent, tidyRatio } from "../model/decimals";
import { goalRule, trackingCovariance } from "../model/goals";
import type { Problem } from "../model/problem";
import {
  type Column,
  figuresIn,
  type FigureTable,
  type ShownFigure,
  undecidedCell,
  type Unit,
  type View,
} from "./figures";
import type { Order, PortfolioResult, PortfolioSummary, Position } from "./portfolio";

/** A grid's summary is made without the orders, and shows no figure that needs them. */
type Portfolio = PortfolioSummary & Partial<Pick<PortfolioResult, "orders">>;

/** The cells of the report sheet, as pieces of a formula. */
export interface FigureCells {
  figure(name: FigureName): string;
  /** The range with one cell for each security. */
  column(name: "cost" | "weight" | "target" | "beta" | "held" | "lot value" | "order value" | "fee" | "gain"): string;
  shareOfCapital(amount: string): string;
  /** The cell that an option came from, or else its value. */
  option(name: string, value: number): string;
  /** The standard deviation of the holdings in money, or of the weights less their targets. */
  deviation(of: "value" | "off target"): string;
  cvar(): string;
}

export type FigureName =
  | (
      | "status"
      | "profit"
      | "return"
      | "risk"
      | "sharpe"
      | "cvar"
      | "tracking"
      | "drift"
      | "tradingCost"
      | "spent"
      | "beta"
    )
  | ("budget" | "capital" | "bought" | "sold" | "cost" | "fees" | "cashLeft" | "turnover")
  | ("bound" | "gap" | "worstProfit" | "bestProfit" | "maxRegret");

export const STATUS_LABELS = {
  optimal: "Optimal",
  bestFound: "Best found",
  feasible: "Feasible",
  infeasible: "Infeasible",
} as const;

export const SIDES = { buy: "Buy", sell: "Sell" } as const;

export const hasFees = ({ feeRate, feeFixed, feeMin }: Problem): boolean => Boolean(feeRate ?? feeFixed ?? feeMin);

export const shareOf = (part: string, whole: string): string => `IF(${whole}>0,${part}/${whole},0)`;

const lessFees = (cells: FigureCells, problem: Problem) => (hasFees(problem) ? `-${cells.figure("fees")}` : "");

/** With nothing held before, what is bought is the cost. */
function traded({ problem, orders }: Portfolio, side?: Order["side"]): number | undefined {
  return problem.held && orders?.reduce((sum, order) => sum + (!side || order.side === side ? order.value : 0), 0);
}

const ofCapital = ({ figures: { capital } }: Portfolio, amount?: number) =>
  amount && (capital > 0 ? tidyRatio(amount / capital) : 0);

const GRID_ONLY = { pane: false, report: false } as const;

export const FIGURES: FigureTable<Portfolio, FigureName, FigureCells> = {
  status: { label: "Status", ...GRID_ONLY, unit: "text", value: ({ status }) => STATUS_LABELS[status] },
  profit: {
    label: "Profit",
    report: "Expected profit",
    unit: "money",
    value: ({ figures }) => figures.profit,
    formula(cells, { problem }) {
      const { riskFree } = problem;
      const interest =
        riskFree === undefined ? "" : `+${cells.option("risk_free", riskFree)}*${cells.figure("cashLeft")}`;
      return `SUM(${cells.column("gain")})${lessFees(cells, problem)}${interest}`;
    },
  },
  return: {
    label: "Return",
    report: "Expected return",
    unit: "share",
    value: (portfolio) => ofCapital(portfolio, portfolio.figures.profit),
    formula: (cells) => cells.shareOfCapital(cells.figure("profit")),
  },
  risk: {
    label: "Risk",
    report: "Expected risk",
    unit: "share",
    value: ({ figures }) => figures.risk,
    formula(cells, { problem: { riskBasis } }) {
      const norm = `SQRT(SUMSQ(${cells.column("cost")}))`;
      const base = { budget: cells.figure("capital"), invested: cells.figure("cost"), norm }[riskBasis];
      return shareOf(cells.deviation("value"), base);
    },
  },
  sharpe: {
    label: "Sharpe ratio",
    report: "Expected Sharpe ratio",
    unit: "ratio",
    value: ({ figures }) => figures.sharpe,
    formula(cells, { problem }) {
      const onCash = `${cells.option("risk_free", problem.riskFree ?? 0)}*${cells.figure("capital")}`;
      return shareOf(`(${cells.figure("profit")}-${onCash})`, cells.deviation("value"));
    },
  },
  cvar: {
    label: "CVaR",
    pane: "Tail loss (CVaR)",
    report: ({ problem: { scenarios } }) => scenarios && `CVaR at ${percent(scenarios.confidence)}`,
    unit: "share",
    value: ({ figures }) => figures.cvar,
    formula: (cells) => cells.cvar(),
  },
  tracking: {
    label: ({ problem }) => (trackingCovariance(problem) ? "Tracking error" : "Distance"),
    pane: ({ problem }) => (trackingCovariance(problem) ? "Tracking error" : "Distance from target"),
    report: ({ problem }) => (trackingCovariance(problem) ? "Expected tracking error" : "Distance from target"),
    unit: "share",
    value: ({ figures }) => figures.tracking,
    formula: (cells, { problem }) =>
      trackingCovariance(problem)
        ? cells.deviation("off target")
        : `SQRT(SUMXMY2(${cells.column("weight")},${cells.column("target")}))`,
  },
  drift: { label: "Drift", unit: "share", value: ({ figures }) => figures.drift },
  tradingCost: { label: "Trading cost", unit: "money", value: ({ figures }) => figures.tradingCost },
  spent: { label: false, unit: "money", value: ({ figures }) => figures.spent },
  beta: {
    label: "Beta",
    unit: "ratio",
    value: ({ figures }) => figures.beta,
    formula: (cells) => `SUMPRODUCT(${cells.column("weight")},${cells.column("beta")})`,
  },
  budget: {
    label: false,
    report: "Cash on hand",
    unit: "money",
    value: ({ problem }) => problem.held && problem.budget,
    formula: (cells, { problem }) => cells.option("budget", problem.budget),
  },
  capital: {
    label: false,
    report: ({ problem }) => (problem.held ? "Capital" : "Budget"),
    unit: "money",
    value: ({ figures }) => figures.capital,
    formula: (cells, { problem }) =>
      problem.held
        ? `${cells.figure("budget")}+SUMPRODUCT(${cells.column("held")},${cells.column("lot value")})`
        : cells.option("budget", problem.budget),
  },
  bought: { label: false, pane: "Bought", unit: "money", value: (portfolio) => traded(portfolio, "buy") },
  sold: { label: false, pane: "Sold", unit: "money", value: (portfolio) => traded(portfolio, "sell") },
  cost: {
    label: "Cost",
    pane: ({ problem }) => (problem.held ? "Held after" : "Cost"),
    report: "Invested",
    unit: "money",
    value: ({ figures }) => figures.cost,
    formula: (cells) => `SUM(${cells.column("cost")})`,
  },
  fees: {
    label: "Fees",
    unit: "money",
    value: ({ figures, problem }) => (hasFees(problem) ? figures.fees : undefined),
    formula: (cells) => `SUM(${cells.column("fee")})`,
  },
  cashLeft: {
    label: "Cash left",
    unit: "money",
    value: ({ figures }) => figures.cashLeft,
    formula: (cells, { problem }) => `${cells.figure("capital")}-${cells.figure("cost")}${lessFees(cells, problem)}`,
  },
  turnover: {
    label: ({ figures }) => figures.turnover !== undefined && "Turnover",
    pane: false,
    report: "Turnover",
    unit: "share",
    value: (portfolio) => portfolio.figures.turnover ?? ofCapital(portfolio, traded(portfolio)),
    formula: (cells) => cells.shareOfCapital(`SUM(${cells.column("order value")})`),
  },
  bound: {
    label: "Bound",
    ...GRID_ONLY,
    unit: (portfolio) => unitOf(goalRule(portfolio.problem).figure),
    value: ({ proof }) => proof?.bound,
  },
  gap: { label: "Gap", ...GRID_ONLY, unit: "gap", value: ({ proof }) => proof?.gap },
  worstProfit: { label: "Worst profit", ...GRID_ONLY, unit: "money", value: ({ extremes }) => extremes?.worstProfit },
  bestProfit: { label: "Best profit", ...GRID_ONLY, unit: "money", value: ({ extremes }) => extremes?.bestProfit },
  maxRegret: {
    label: "Max regret",
    ...GRID_ONLY,
    unit: "money",
    value({ extremes }) {
      const open = extremes?.regretBetween;
      return open ? undecidedCell(open.least, open.most) : extremes?.maxRegret;
    },
  },
};

export function unitOf(name: FigureName): Unit {
  const { unit } = FIGURES[name];
  return typeof unit === "string" ? unit : "number";
}

/** Formulas may depend on the order of a summary's rows. Any other figure follows these. */
const RELEASED_ORDER: readonly FigureName[] = [
  ...(["status", "profit", "cost", "cashLeft", "return", "fees", "beta", "risk", "sharpe", "cvar"] as const),
  ...(["tracking", "turnover", "bound", "gap", "worstProfit", "bestProfit", "maxRegret"] as const),
];

/** Without a forecast the profit is only the fees, and these would mislead. */
const FROM_FORECASTS: readonly FigureName[] = ["profit", "return", "sharpe"];

/** A formula keeps its rows whether or not there is a forecast, so it leaves `hasForecast` out. */
export function portfolioFigures(portfolio: Portfolio, view: View, hasForecast = true): ShownFigure<FigureName>[] {
  const shown = figuresIn(FIGURES, portfolio, view).filter(({ name }) => hasForecast || !FROM_FORECASTS.includes(name));
  const rankOf = ({ name }: ShownFigure<FigureName>) => RELEASED_ORDER.indexOf(name) + 1 || RELEASED_ORDER.length + 1;
  return view === "grid" ? shown.sort((left, right) => rankOf(left) - rankOf(right)) : shown;
}

export const HOLDING_COLUMNS = {
  name: { label: "Name", unit: "text", value: ({ name }) => name },
  lots: { label: "Lots", unit: "count", value: ({ lots }) => lots },
  shares: { label: "Shares", unit: "count", value: ({ shares }) => shares },
  cost: { label: "Cost", unit: "money", value: ({ cost }) => cost },
  weight: { label: "Weight", unit: "share", value: ({ weight }) => weight },
  profit: { label: "Profit", unit: "money", value: ({ profit }) => profit },
  trade: { label: "Trade", unit: "count", value: ({ trade }) => trade },
} satisfies Record<string, Column<Position>>;

/** An order on a balance is in money alone. */
type OrderRow = Pick<Order, "name" | "side" | "value" | "fee"> & Partial<Pick<Order, "lots" | "shares" | "price">>;

export const ORDER_COLUMNS = {
  name: { label: "Name", unit: "text", value: ({ name }) => name },
  side: { label: "Side", unit: "text", value: ({ side }) => SIDES[side] },
  lots: { label: "Lots", unit: "count", value: ({ lots }) => lots },
  shares: { label: "Shares", unit: "count", value: ({ shares }) => shares },
  price: { label: "Price", unit: "price", value: ({ price }) => price },
  value: { label: "Value", unit: "money", value: ({ value }) => value },
  fee: { label: "Fee", unit: "money", value: ({ fee }) => fee },
} satisfies Record<string, Column<OrderRow>>;
