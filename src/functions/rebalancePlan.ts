// Describes a household, and the orders that lead it to some lots.
import { cashTargetOf, classWeights, driftOf } from "../model/allocation";
import { labelKey } from "../input/cells/cell";
import { listed } from "../input/cells/fault";
import type { Household } from "../input/household/household";
import { percent, tidy, tidyRatio } from "../model/decimals";
import { figuresOf } from "../model/figures";
import { type LimitUse, limitUses } from "../model/limits/check";
import { type Message, option, phrase, typed } from "../model/message";
import { orderValue, sumOf, tradeFee } from "../model/money";
import type { Lots } from "../model/problem";
import { GAIN, lotsSoldFrom, TAX } from "../model/taxes";
import type { AccountOrder, HouseholdRead, LotSold, Plan } from "../results/rebalance";

/** Whole lots miss a target by a little. By more than this share of capital, the user should hear why. */
const FAR_OFF = 0.02;

/** Sums of money here have many terms, each of which was rounded. */
const money = (amount: number, size: number) => tidy(amount, 16 * size);

const share = (weight: number) => (Math.abs(weight) < 1e-14 ? 0 : tidyRatio(tidy(weight, 16)));

export function describeHousehold(household: Household): HouseholdRead {
  const { problem, rules, accounts, positions, columns, skippedRows, notes } = household;
  const { allocation, held } = problem;
  const weights = classWeights(problem, allocation, held);
  const targets = [...allocation.classes, { name: "Cash", weight: share(cashTargetOf(allocation)) }];
  return {
    accounts,
    positions,
    targets: targets.map(({ name, weight }, k) => ({ name, target: weight, before: share(weights[k]) })),

    drift: share(driftOf(problem, allocation, held)),
    rates: rules.long > 0 || rules.short > 0 ? { long: rules.long, short: rules.short } : undefined,
    columns,
    skippedRows,
    notes,
  };
}

function lotsSold({ problem, traded }: Household, i: number, count: number): LotSold[] {
  const { account, name, volume, isBalance, taxLots } = traded[i];
  return lotsSoldFrom(problem, i, count).flatMap((lots, k) => {
    const { acquired, cost, gain, term } = taxLots[k];
    const shares = Number((lots * volume).toPrecision(12));
    // Fractions that add up to a whole may leave a speck for the next lot.
    if (lots < 1e-9) return [];
    const known = cost === undefined ? undefined : tidyRatio(shares * gain);
    const counts = !isBalance && { shares, cost: cost && tidyRatio(cost) };
    return { account: account.name, name, acquired, ...counts, gain: known, term };
  });
}

function orderFor(household: Household, i: number, count: number): AccountOrder {
  const { problem, traded } = household;
  const { account, name, isBalance, price, volume } = traded[i];
  const lots = Number(Math.abs(count - problem.held[i]).toPrecision(15));
  const value = orderValue(problem, i, count);
  return {
    account: account.name,
    name,
    side: count < problem.held[i] ? "sell" : "buy",
    ...(!isBalance && { lots, shares: tidyRatio(lots * volume), price }),
    value: money(value, value),
    fee: tidyRatio(tradeFee(problem, i, count)),
    gain: lotsSold(household, i, count).some(({ gain }) => gain === undefined)
      ? undefined
      : money(GAIN.at(problem, i, count), value),
    tax: money(TAX.at(problem, i, count), value),
  };
}

/** The wash-sale rule and the side of a trade have no figure to show, and a band shows the side that is nearer. */
const isShown = ({ name, side, used }: LimitUse) =>
  name === "band" ? used < 0 === (side === "least") : name !== "wash_days" && name !== "trades";

function planNotes({ inputs, problem, rules }: Household, plan: Omit<Plan, "notes">): Message[] {
  const { classes } = problem.allocation;
  const notes: Message[] = [];
  const namesOf = (found: readonly { name: string }[]) => listed([...new Set(found.map(({ name }) => name))], 4);
  const unknown = plan.orders.filter(({ gain }) => gain === undefined);
  if (unknown.length > 0) notes.push(`The gain on ${namesOf(unknown)} is not counted, for want of a cost.`);
  if (rules.long === 0 && rules.short === 0 && (plan.gains > 0 || rules.harvest || inputs.isTyped("max_tax"))) {
    notes.push(phrase`No tax rate is given, so the orders take no account of tax. Give yours as ${typed("tax_long")}.`);
  }
  const losses = plan.lotsSold.filter(({ gain = 0 }) => gain < 0);
  if (losses.length > 0 && rules.washDays > 0) {
    notes.push(
      `For the loss to count, buy no ${namesOf(losses)} in any account for ${rules.washDays} days, not even with dividends.`,
    );
  }
  const boughtBack = losses.filter(({ name }) =>
    plan.orders.some((order) => order.side === "buy" && labelKey(order.name) === labelKey(name)),
  );
  if (boughtBack.length > 0) {
    notes.push(
      phrase`${namesOf(boughtBack)} is sold at a loss in one account and bought in another. Where that is a wash sale, add ${typed("wash_days", 30)}.`,
    );
  }
  const costly = plan.orders.filter(({ fee, value }) => fee > value);
  if (costly.length > 0) {
    notes.push(
      phrase`The fee is more than the order is worth for ${namesOf(costly)}. ${option("min_trade")} keeps such orders out.`,
    );
  }
  const misses = [...classes, { name: "Cash", weight: cashTargetOf(problem.allocation) }].map(
    ({ name, weight }, k) => ({
      name,
      miss: plan.weights[k] - weight,
    }),
  );
  const { name, miss } = misses.reduce((worst, each) => (Math.abs(each.miss) > Math.abs(worst.miss) ? each : worst));
  if (
    Math.abs(miss) > FAR_OFF &&
    problem.band === undefined &&
    problem.maxDrift === undefined &&
    !problem.allocation.covariance
  ) {
    const causes =
      problem.accounts.length > 1
        ? "whole lots, the limits and each account's own cash and securities"
        : "whole lots and the limits";
    notes.push(
      `${name} ends ${percent(Math.abs(miss))} of capital ${miss > 0 ? "above" : "below"} its target: ${causes} allow little better.`,
    );
  }
  return notes;
}

export function describePlan(household: Household, lots: Lots, proof: Pick<Plan, "status" | "bound">): Plan {
  const { problem } = household;
  const { drift = 0, tradingCost = 0, fees } = figuresOf(problem, lots);
  const byAccount = problem.accounts.map(({ positions }) => {
    const own = positions.filter((i) => lots[i] !== problem.held[i]).map((i) => orderFor(household, i, lots[i]));
    return [...own.filter(({ side }) => side === "sell"), ...own.filter(({ side }) => side === "buy")];
  });
  const orders = byAccount.flat();
  const traded = sumOf(orders.map(({ value }) => value));
  const total = (amounts: readonly number[], start = 0) => money(start + sumOf(amounts), traded + Math.abs(start));
  const cash = problem.accounts.map((account, a) =>
    Math.max(
      0,
      total(
        byAccount[a].map(({ side, value, fee }) => (side === "sell" ? value : -value) - fee),
        account.cash,
      ),
    ),
  );
  const totalOf = (amount: typeof GAIN) => total([...lots].map((count, i) => amount.at(problem, i, count)));
  const plan = {
    ...proof,
    orders,
    lotsSold: [...lots].flatMap((count, i) => lotsSold(household, i, count)),
    weights: [...classWeights(problem, problem.allocation, lots)].map(share),
    cash,
    drift: share(drift),
    tradingCost: total([tradingCost]),
    tax: totalOf(TAX),
    gains: totalOf(GAIN),
    fees: total([fees]),
    traded: total([traded]),
    cashLeft: total(cash),
    limits: limitUses(problem, lots).filter(isShown),
  };
  return { ...plan, notes: planNotes(household, plan) };
}
