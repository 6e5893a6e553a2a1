// The public contract as plain data, gathered from the families of functions. Excel's metadata, the pane's forms and
// the reference page are made from it.
import type { GoalKind } from "../model/goals";
import type { Parameter } from "../model/parameter";
import { ANALYSES } from "./analyses";
import { BACKTESTS } from "./backtest";
import { ESTIMATES } from "./estimates";
import { NEEDS } from "./needs";
import { SHARED } from "./parameters";
import { PORTFOLIOS, SOLVE_GOALS } from "./portfolios";
import { REBALANCING } from "./rebalance";

export type { Parameter, ValueKind } from "../model/parameter";

const DESCRIPTIONS = {
  ...SHARED,
  ...PORTFOLIOS.parameters,
  ...NEEDS.parameters,
  ...REBALANCING.parameters,
  ...ANALYSES.parameters,
  ...BACKTESTS.parameters,
  ...ESTIMATES.parameters,
};

const SIGNATURES = {
  ...PORTFOLIOS.signatures,
  ...NEEDS.signatures,
  ...REBALANCING.signatures,
  ...ANALYSES.signatures,
  ...BACKTESTS.signatures,
  ...ESTIMATES.signatures,
};

export type ParameterName = keyof typeof DESCRIPTIONS;
export type FunctionName = keyof typeof SIGNATURES;

export interface FunctionDeclaration {
  /** Without the namespace. It is also the function's id in Excel, so it never changes. */
  readonly name: FunctionName;
  readonly label: string;
  readonly help: string;
  /** The fixed arguments, in order. All are required. */
  readonly arguments: readonly Parameter[];
  /** The options it takes, with the choices and defaults they have in this function. */
  readonly options: readonly Parameter[];
  /** Left out, the options decide. */
  readonly goal?: GoalKind;
  /** Whether the goal's target weights are those of risk parity. */
  readonly seeksParity?: boolean;
  /** Whether it solves on many dates of its history, with new prices and estimates on each. */
  readonly rolls?: boolean;
}

export interface OptionDeclaration extends Parameter {
  readonly functions: readonly FunctionName[];
}

export const parameterNamed = (name: ParameterName): Parameter => ({ name, ...DESCRIPTIONS[name] });

function declare(name: FunctionName): FunctionDeclaration {
  const { label, help, arguments: fixed, options, goal, seeksParity, rolls, own } = SIGNATURES[name];
  const parameter = (key: string) => ({ ...parameterNamed(key as ParameterName), ...own?.[key] });
  return {
    name,
    label,
    help,
    goal,
    seeksParity,
    rolls,
    arguments: fixed.map(parameter),
    options: options.filter((key) => !fixed.includes(key)).map(parameter),
  };
}

export const FUNCTIONS: readonly FunctionDeclaration[] = (Object.keys(SIGNATURES) as FunctionName[]).map(declare);

export const OPTIONS: readonly OptionDeclaration[] = (Object.keys(DESCRIPTIONS) as ParameterName[])
  .map((name) => ({
    ...parameterNamed(name),
    functions: FUNCTIONS.filter(({ options }) => options.some((option) => option.name === name)).map((f) => f.name),
  }))
  .filter(({ functions }) => functions.length > 0);

/** The last, repeating argument of every function that has options. */
export const OPTIONS_ARGUMENT = {
  name: "options",
  help: 'Optional names and values in turn, such as "max_lots", 3. A two-column range of names and values works too.',
} as const;

export function functionNamed(name: string): FunctionDeclaration | undefined {
  return FUNCTIONS.find((declaration) => declaration.name === name);
}

/** PORT.SOLVE once its goal is known. */
export function withGoal(declaration: FunctionDeclaration, word: string | undefined): FunctionDeclaration {
  const name = SOLVE_GOALS[word as keyof typeof SOLVE_GOALS];
  if (!name) return declaration;
  const { goal = "profit", seeksParity, own } = SIGNATURES[name];
  const options = declaration.options.map((option) => ({ ...option, ...own?.[option.name] }));
  return { ...declaration, goal, seeksParity, options };
}
