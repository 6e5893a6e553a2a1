// The table of limits. docs/development.md shows how to add one.
import { memoised } from "../memoise";
import type { Descriptions } from "../parameter";
import type { Limits, Problem } from "../problem";
import type { OptionSource } from "../source";
import { exposures, groups, resources } from "./blocks";
import { budget, minInvested, minProfit } from "./capital";
import { band, maxDrift, maxGains, maxTax, washSales } from "./household";
import { maxLots, maxNames, maxWeight, minLots, minNames, minWeight } from "./positions";
import { betaLimit, maxCvar, maxRisk, maxTracking } from "./risk";
import type { Constraint, LimitRule, Threshold } from "./rule";
import { excludes, nameLimits, needs, requires } from "./rules";
import { maxTrades, maxTurnover, minTrade, trades } from "./trading";

/** These are options of PORT.REBALANCE alone. */
const HOUSEHOLD_LIMITS = { band, maxDrift, maxGains, maxTax, washSales };

/** A field of `Limits` without an entry does not compile. The solver's rows and a conflict's limits come in this order. */
const LIMITS = {
  budget,
  maxLots,
  minLots,
  maxWeight,
  minWeight,
  maxNames,
  minNames,
  minInvested,
  betaLimit,
  maxRisk,
  minProfit,
  groups,
  resources,
  exposures,
  maxTracking,
  maxCvar,
  trades,
  minTrade,
  maxTrades,
  maxTurnover,
  requires,
  excludes,
  nameLimits,
  needs,
  ...HOUSEHOLD_LIMITS,
} satisfies { readonly [Field in keyof Required<Limits>]: LimitRule<Limits[Field]> };

type Field = keyof Limits;

/** The argument or option that sets a limit. */
export type LimitName = (typeof LIMITS)[Field]["name"];
type OptionsOf<Fields extends Field> = Record<
  { [Each in Fields]: keyof (typeof LIMITS)[Each]["options"] }[Fields],
  Descriptions[string]
>;

export interface Limit extends Threshold {
  readonly name: LimitName;
}

export type NamedConstraint = Constraint & { readonly name: LimitName };

type Entry = LimitRule<unknown> & { readonly name: LimitName; readonly field: Field };

const ENTRIES = Object.entries(LIMITS).map(([field, rule]) => ({ ...rule, field }) as Entry);
const BY_NAME = Object.fromEntries(ENTRIES.map((entry) => [entry.name, entry])) as Record<LimitName, Entry>;

export const limitRule = (name: LimitName): Entry => BY_NAME[name];

const optionsOf = (isForHouseholds: boolean) =>
  Object.assign(
    {},
    ...ENTRIES.filter(({ field }) => field in HOUSEHOLD_LIMITS === isForHouseholds).map(({ options }) => options),
  );

export const LIMIT_OPTIONS: OptionsOf<Exclude<Field, keyof typeof HOUSEHOLD_LIMITS>> = optionsOf(false);
export const HOUSEHOLD_LIMIT_OPTIONS: OptionsOf<keyof typeof HOUSEHOLD_LIMITS> = optionsOf(true);

export function readLimits(source: OptionSource): Limits {
  return Object.fromEntries(ENTRIES.map(({ field, read }) => [field, read(source)])) as unknown as Limits;
}

/** Every constraint of a problem, in the order of the table. */
export const constraintsOf = memoised((problem: Problem): readonly NamedConstraint[] => {
  const all: NamedConstraint[] = [];
  for (const entry of ENTRIES) {
    const value = problem[entry.field];
    if (value === undefined) continue;
    for (const constraint of entry.constraints(value, problem)) all.push({ ...constraint, name: entry.name });
  }
  return all;
});

/** The problem without these limits. One without an `index` goes for every security. */
export function withoutLimits(problem: Problem, limits: readonly Limit[]): Problem {
  const changes = ENTRIES.flatMap(({ name, field, lifted }) => {
    const own = new Set(limits.filter((limit) => limit.name === name).map(({ side, index }) => `${side} ${index}`));
    const value = problem[field];
    if (own.size === 0 || value === undefined) return [];
    return [[field, lifted?.(value, (side, index) => own.has(`${side} ${index}`))]];
  });
  return { ...problem, ...Object.fromEntries(changes) };
}

/** The problem with another value, the same for all securities, for a limit that is set and is not a block. */
export function withLimitAt(problem: Problem, name: LimitName, value: number): Problem {
  const { field } = limitRule(name);
  const present = problem[field];
  return { ...problem, [field]: present instanceof Float64Array ? present.map(() => value) : value };
}
