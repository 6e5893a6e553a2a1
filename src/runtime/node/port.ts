// The functions of the Node API, made from the declarations.
import { type FunctionName, FUNCTIONS } from "../../contract/declarations";
import type { Port, Result } from "./types";

/** An object of options, unlike a list or the object that stands for an error cell or a data type. */
function isOptions(value: unknown): value is object {
  if (Object.prototype.toString.call(value) !== "[object Object]") return false;
  return !["code", "type", "basicValue"].some((key) => key in (value as object));
}

function pairsOf(options: object): unknown[] {
  return Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : [name, value]));
}

/** Every function, passing its arguments to `call` as a formula would. */
export function portOn(call: (name: FunctionName, args: unknown[]) => Result | Promise<Result>): Port {
  const entries = FUNCTIONS.map(({ name, arguments: fixed }) => {
    const flatten = (arg: unknown, position: number) =>
      position >= fixed.length && isOptions(arg) ? pairsOf(arg) : [arg];
    return [name, async (...args: unknown[]) => call(name, args.flatMap(flatten))] as const;
  });
  return Object.freeze(Object.fromEntries(entries) as Record<FunctionName, (...args: unknown[]) => Promise<Result>>);
}
