// What PORT.REBALANCE returns: the household as it was read, and the orders for it. Money is in the accounts' currency.
import type { LimitUse } from "../model/limits/check";
import type { Message } from "../model/message";
import type { TableReading } from "./inputs";
import type { Order } from "./portfolio";

export interface AccountRead {
  readonly name: string;
  readonly isTaxable: boolean;

  /** All that it holds, with its cash and what no target covers, before anything is added. */
  readonly value: number;
  readonly cash: number;
  /** Below 0 for a withdrawal. */
  readonly added: number;
}

export interface PositionRead {
  readonly account: string;
  readonly name: string;
  /** Absent for a balance, which trades in money. */
  readonly shares?: number;
  readonly price?: number;
  readonly value: number;
  /** The target that covers it. Without one it is kept, outside the weights. */
  readonly target?: string;
  /** Whether it is not traded, for want of a target or because `keep` names it. */
  readonly isKept: boolean;
  readonly taxLots: number;
}

/** A target, or cash, which comes last. */
export interface TargetRead {
  readonly name: string;
  readonly target: number;
  /** Its weight, counting what is added or withdrawn as cash. */
  readonly before: number;
}

export interface HouseholdRead extends TableReading {
  readonly accounts: readonly AccountRead[];
  readonly positions: readonly PositionRead[];
  readonly targets: readonly TargetRead[];

  readonly drift: number;
  /** The marginal rates, if either is above 0. */
  readonly rates?: { readonly long: number; readonly short: number };
  readonly notes: readonly Message[];
}

export interface AccountOrder extends Pick<Order, "name" | "side" | "value" | "fee"> {
  readonly account: string;
  /** These three are absent for a balance. A position that is sold whole may come to a fraction of a lot. */
  readonly lots?: number;
  readonly shares?: number;
  readonly price?: number;
  /** As counted for tax. Absent where a lot that is sold has no cost. */
  readonly gain?: number;
  readonly tax: number;
}

/** What is sold from one tax lot in a taxable account. */
export interface LotSold {
  readonly account: string;
  readonly name: string;
  /** A day as Excel counts them. */
  readonly acquired?: number;
  /** These two are absent for a balance. The cost is that of one share. */
  readonly shares?: number;
  readonly cost?: number;
  readonly gain?: number;
  /** Absent without its date or that of the orders. */
  readonly term?: "long" | "short";
}

/** Orders, and what they come to. Figures are free of binary noise. */
export interface Plan {
  readonly status: "optimal" | "bestFound";
  /** No orders cost less. Present with "bestFound", where the search has one. */
  readonly bound?: number;
  /** By account, with sales first, since they pay for the purchases. */
  readonly orders: readonly AccountOrder[];
  readonly lotsSold: readonly LotSold[];
  /** The weight of each of the household's targets after the orders, and the cash of each of its accounts. */
  readonly weights: readonly number[];
  readonly cash: readonly number[];
  readonly drift: number;
  readonly tradingCost: number;
  readonly tax: number;
  readonly gains: number;
  readonly fees: number;
  readonly traded: number;
  readonly cashLeft: number;
  readonly limits: readonly LimitUse[];
  /** About these orders. Those about the inputs are the household's. */
  readonly notes: readonly Message[];
}

export interface OrdersResult {
  readonly kind: "orders";
  readonly household: HouseholdRead;
  readonly plan: Plan;
}

export interface TradeoffResult {
  readonly kind: "tradeoff";
  readonly household: HouseholdRead;
  /** From the cheapest orders to the closest. */
  readonly plans: readonly Plan[];
}

/** The option `output` decides which. */
export type RebalanceResult =
  OrdersResult | TradeoffResult | { readonly kind: "inputs"; readonly household: HouseholdRead };
