import type { Figures } from "../model/figures";
import type { LimitUse } from "../model/limits/check";
import type { Message } from "../model/message";
import type { Lots, Problem } from "../model/problem";
import type { SampleUsed } from "./estimates";
import type { Extremes, RobustChoice } from "./analysis";
import type { SecurityList } from "./securities";

/** One security of a portfolio, held or not. */
export interface Position {
  /** Its place in a list of lots. */
  readonly index: number;
  readonly name: string;
  /** With any odd lot. */
  readonly lots: number;
  readonly shares: number;
  readonly cost: number;
  readonly weight: number;
  /** After its own fee, so that the positions add up to the total, less any interest on cash. */
  readonly profit: number;
  /** Lots bought, or sold if below 0. Absent when nothing was held before. */
  readonly trade?: number;
  /** Its share of the portfolio's variance, given a covariance. The shares add up to 1. */
  readonly riskShare?: number;
}

export interface Order {
  /** The security's place in a list of lots. */
  readonly index: number;
  readonly name: string;
  readonly side: "buy" | "sell";
  /** Whole, and above 0 on either side. */
  readonly lots: number;
  readonly shares: number;
  /** In the security's own unit. The value and the fee are in that of the budget. */
  readonly price: number;
  readonly value: number;
  readonly fee: number;
}

/** Some lots, and what the search or the check that gave them has shown. */
export interface ChosenLots {
  /** A search gives the first two; judging given lots gives the others. */
  readonly status: "optimal" | "bestFound" | "feasible" | "infeasible";
  readonly lots: Lots;
  /** The best that the goal could be, in its own unit, and the share by which these lots may fall short of it. */
  readonly proof?: { readonly bound: number; readonly gap: number };
  /** False if the lots are proven too loosely to be shown without their status. */
  readonly isTrusted?: boolean;
  /** Between low and high prices. */
  readonly extremes?: Extremes & Pick<RobustChoice, "rivals">;
}

/** What a list of projects says beyond its problem. */
export interface ProjectList {
  /** What it says that a project brings. Only a payoff includes the cost, as a future price does. */
  readonly stated: "NPV" | "Profit" | "Payoff";
  /** The payoffs are future prices, with an entry for each row. */
  readonly scenarios: readonly { readonly name: string; readonly chance?: number; readonly payoffs: Float64Array }[];
  readonly groups?: { readonly header: string; readonly labels: readonly string[] };
}

/** Some lots and what they come to as a whole. Figures are free of binary noise. */
export interface PortfolioSummary extends ChosenLots {
  /** With the odd lots, as cells show them and as the argument `lots` takes them. */
  readonly lots: Float64Array;
  /** Without the odd lots, as the model takes them. */
  readonly wholeLots: Lots;
  readonly isTrusted: boolean;
  /** The checked problem that the lots answer. */
  readonly problem: Problem;
  readonly securities: SecurityList;
  readonly figures: Figures;
  readonly limits: readonly LimitUse[];
  /** The dates behind the estimates, where the call has a history. */
  readonly samples?: readonly SampleUsed[];
  /** Present where the table was a list of projects. */
  readonly projects?: ProjectList;
  /** About input that is valid but may not be what was meant. */
  readonly notes: readonly Message[];
}

/** All that is shown about some lots. */
export interface PortfolioResult extends PortfolioSummary {
  /** Padding is left out. */
  readonly positions: readonly Position[];
  /** Sales first, since they pay for the purchases. */
  readonly orders: readonly Order[];
}
