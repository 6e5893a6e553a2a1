// Values that the pane fills in for a new model, where a formula's default would give a poor first answer.
// They become ordinary inputs, so a saved model never depends on these rules.
import { functionNamed } from "../contract/declarations";
import { capitalOf, lotCosts, sumOf } from "../model/money";
import type { Problem } from "../model/problem";
import { goalFunctionRule } from "./goalFunctions";
import type { SheetModel, Source, Typed } from "./sheetModel";

/** In order: each may depend on those before it. */
export const SUGGESTIBLE = ["max_lots", "max_weight", "periods", "dates"] as const;
export type Suggestible = (typeof SUGGESTIBLE)[number];

export interface Circumstances {
  /** The securities, the holdings and the budget, without any limit. Absent while they cannot be read. */
  readonly account?: Problem;
  /** The header over the names. */
  readonly namesHeader?: string;
  /** Steps of the price history in a year. */
  readonly periodsPerYear?: number;
}

const PROJECTS = /proje[ck]?t|proyecto|progetto|проект|initiative|项目|プロジェクト/i;

/** A lot is large from this share of the capital. */
const LARGE_LOT = 0.1;
const TIGHTEST_CAP_PERCENT = 10;

const sortedCosts = (account: Problem) =>
  lotCosts(account)
    .filter((cost) => cost > 0)
    .sort();

function typicalLotShare(account: Problem): number {
  const [costs, capital] = [sortedCosts(account), capitalOf(account)];
  return capital > 0 ? (costs[costs.length >> 1] ?? 0) / capital : 0;
}

/** The question is which lots to take, not how many: they are projects, or large and more than the budget can buy. */
function isYesOrNo(account: Problem, namesHeader = ""): boolean {
  if (account.held) return false;
  const costOfAll = sumOf(sortedCosts(account));
  return PROJECTS.test(namesHeader) || (typicalLotShare(account) >= LARGE_LOT && costOfAll >= capitalOf(account));
}

/** A round share at which half of the securities can take all the money, and two typical lots fit in a position. */
export function positionCap(account: Problem): number | undefined {
  const needed = 2 * Math.max(1 / sortedCosts(account).length, typicalLotShare(account));
  const percent = Math.max(TIGHTEST_CAP_PERCENT, 5 * Math.ceil(20 * needed));
  return percent < 100 ? percent / 100 : undefined;
}

export const defaultsToOneLot = ({ goal }: SheetModel): boolean =>
  functionNamed(goal)?.options.find(({ name }) => name === "max_lots")?.default === 1;

const typed = (value: Typed | undefined): Source | null => (value === undefined ? null : { kind: "value", value });

/** Null is no value, and undefined is that too little is known to say. */
export function suggestionFor(
  name: Suggestible,
  model: SheetModel,
  { account, namesHeader, periodsPerYear }: Circumstances,
): Source | null | undefined {
  switch (name) {
    case "max_lots":
      return account && typed(defaultsToOneLot(model) && isYesOrNo(account, namesHeader) ? 1 : "any");
    case "max_weight": {
      const lots = model.inputs.max_lots;
      const isUnbounded = goalFunctionRule(model.goal).seeksProfit && lots?.kind === "value" && lots.value === "any";
      return account && typed(isUnbounded ? positionCap(account) : undefined);
    }
    case "periods":
      return typed(periodsPerYear);
    case "dates":
      return typed(model.inputs.history && "common");
  }
}
