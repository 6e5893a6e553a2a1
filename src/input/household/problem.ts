// Makes the model's problem of a household's positions, and checks that its accounts can pay what is taken from them.
import type { ParameterName } from "../../contract/declarations";
import { tidy } from "../../model/decimals";
import { readLimits } from "../../model/limits/table";
import { phrase, typed } from "../../model/message";
import { capitalOf, lotCosts, orderValue, sumOf, tradeFee, withOddLots } from "../../model/money";
import { SHARE } from "../../model/parameter";
import type { Limits, Problem } from "../../model/problem";
import type { CallInputs } from "../call/inputs";
import { counted, fault } from "../cells/fault";
import { MAX_COVARIANCE } from "../cells/sizeLimits";
import { MOST_LOTS, splitIntoLots } from "../problem/holdings";
import type { AccountTerms } from "./accounts";
import { sharesOf } from "./positions";
import type { Target } from "./targets";
import type { Lot, TaxedPosition } from "./taxLots";

export interface TradedPosition extends TaxedPosition {
  readonly account: AccountTerms;
  readonly target: Target;
  /** In their order of sale. */
  readonly taxLots: readonly Lot[];
}

export type HouseholdProblem = Problem & Required<Pick<Problem, "accounts" | "allocation" | "held">>;

interface Parts extends Pick<Limits, "washSales"> {
  readonly traded: readonly TradedPosition[];
  readonly targets: readonly Target[];
  /** Each account with its cash, before anything is added. */
  readonly cash: ReadonlyMap<AccountTerms, number>;
  readonly harvest: boolean;
}

function problemOf(inputs: CallInputs, { traded, targets, cash, washSales, harvest }: Parts): HouseholdProblem {
  const each = (of: (position: TradedPosition) => number) => Float64Array.from(traded, of);
  const optional = (of: (position: TradedPosition) => number, usual = 0) =>
    traded.every((position) => of(position) === usual) ? undefined : each(of);
  const members = new Map<AccountTerms | Target, number[]>([...cash.keys(), ...targets].map((whole) => [whole, []]));
  traded.forEach(({ account, target }, i) => [account, target].forEach((whole) => members.get(whole)?.push(i)));
  const [prices, volumes] = [each(({ price }) => price), each(({ volume }) => volume)];
  const { held = each(() => 0), oddLots } = splitIntoLots(each(sharesOf), (i) => volumes[i]);
  const now = withOddLots({ oddLots }, held);
  const accounts = [...cash].map(([account, amount]) => ({
    name: account.name,
    cash: tidy(amount + account.added, Math.abs(amount) + Math.abs(account.added)),
    positions: members.get(account) ?? [],
  }));
  const none = () => undefined;
  const limits = readLimits({
    number: (name, range) => inputs.optionalNumber(name as ParameterName, range),
    choice: (name) => inputs.choice(name as ParameterName),
    perSecurity: (name) => (name === "min_trade" ? optional(({ minTrade }) => minTrade) : undefined),
    budget: () => sumOf(accounts.map((account) => account.cash)),
    lotBounds: () => ({
      minLots: now.map((count, i) => (traded[i].isKept ? count : 0)),
      maxLots: now.map((count, i) => (traded[i].isKept ? count : Infinity)),
    }),
    groups: none,
    exposures: none,
    resources: none,
    needs: none,
    pairs: none,
  });
  const classes = targets
    .map((target) => ({ name: target.name, weight: target.weight ?? 0, positions: members.get(target) ?? [] }))
    .filter(({ positions }) => positions.length > 0);
  return {
    ...limits,
    washSales,
    names: traded.map(({ name }) => name),
    accounts,
    volumes,
    prices,
    futurePrices: prices,
    fxRates: optional(({ fxRate }) => fxRate, 1),
    goal: { kind: "cost", saleCost: inputs.number("sale_cost", SHARE), harvest },
    riskBasis: "budget",
    held,
    oddLots,
    sellsOddLots: oddLots !== undefined,
    allocation: { classes },
    taxLots: traded.map(({ taxLots, volume }) =>
      taxLots.map(({ shares, gain, tax }) => ({ lots: shares / volume, gain: gain * volume, tax: tax * volume })),
    ),
    feeRate: optional(({ fees }) => fees.rate),
    feeFixed: optional(({ fees }) => fees.fixed),
    feeMin: optional(({ fees }) => fees.least),
  };
}

const cents = (money: number) => Math.floor(money * 100 + 1e-6) / 100;

/** An account must be able to pay what is withdrawn from it, and any debt. */
function checkCover(inputs: CallInputs, problem: HouseholdProblem, parts: Parts): void {
  const [{ traded }, terms] = [parts, [...parts.cash.keys()]];
  problem.accounts.forEach(({ cash, positions }, a) => {
    const sellable = positions.filter((i) => !traded[i].isKept && problem.trades !== "buy");
    const proceeds = sellable.map((i) => {
      const none = -(problem.oddLots?.[i] ?? 0);
      return Math.max(0, orderValue(problem, i, none) - tradeFee(problem, i, none));
    });
    const lacking = -cash - sumOf(proceeds);
    if (lacking <= 1e-6) return;
    const { name, label, added, fault: refuse } = terms[a];
    const who = label.name ? name : "the account";
    const means =
      problem.trades === "buy"
        ? phrase`with ${typed("trades", "buy")}`
        : `by selling all that has a target${sellable.length < positions.length ? " and is not kept" : ""}`;
    const most = cents(-added - lacking);
    if (refuse && most >= 0) {
      throw refuse(phrase`${who} cannot pay out ${-added}: ${means} it has ${most}. Withdraw that much or less.`);
    }
    const problemText = phrase`the cash of ${who} is below 0, and stays so ${means}. Add ${-cents(-lacking)} more to it.`;
    throw refuse?.(problemText) ?? fault(inputs.need("positions"), problemText);
  });
}

function checkSize(inputs: CallInputs, problem: Problem): void {
  const refuse = (cause: string) => fault(inputs.need("positions"), cause);
  const { names } = problem;
  if (names.length > MAX_COVARIANCE) {
    throw refuse(
      `found ${counted(names.length, "position")}; at most ${counted(MAX_COVARIANCE, "position")} can be traded.`,
    );
  }
  const capital = capitalOf(problem);
  const tiny = lotCosts(problem).findIndex((cost) => capital > MOST_LOTS * cost);
  if (tiny >= 0)
    throw refuse(`the accounts could hold over ${MOST_LOTS.toExponential()} lots of ${names[tiny]}; use larger lots.`);
}

export function checkedProblem(inputs: CallInputs, parts: Parts): HouseholdProblem {
  const problem = problemOf(inputs, parts);
  checkSize(inputs, problem);
  checkCover(inputs, problem, parts);
  return problem;
}
