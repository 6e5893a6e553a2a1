// Options that are given a table of names and values in place of a value for each security, in order.
import { cellText } from "../cells/cell";
import type { Input } from "../cells/grid";
import { isOmitted } from "../cells/values";
import { roleOfHeader } from "../headers/roles";
import { lineOf } from "../ranges/line";
import { readReturnsAsPrices } from "../ranges/perSecurity";
import { readSecurities } from "../ranges/securities";
import { isTwoWay, joinByName, listsNames } from "../tables/byName";
import { type ParameterName, parameterNamed } from "../../contract/declarations";
import type { CallInputs } from "./inputs";
import { isPerSecurity } from "./words";

/** Several columns of groups and a block of scenarios are two-way too, and are read in order. */
export function isJoinable(inputs: CallInputs, input: Input): boolean {
  const { name } = input;
  const names = inputs.get("names");
  if (!isTwoWay(input) || !names || isTwoWay(names) || isOmitted(names)) return false;
  if (name === "groups") return listsNames(input, names);
  if (name === "future_prices" && (inputs.get("probabilities") || inputs.table?.projects)) return false;
  return name !== "lots" && isPerSecurity(parameterNamed(name as ParameterName).kind);
}

/** The prices say which rows are securities, so they are joined first, to the names as they stand. */
export function withJoinedPrices(inputs: CallInputs): CallInputs {
  const prices = inputs.typed.get("prices");
  if (!prices || !isJoinable(inputs, prices)) return inputs;
  const names = lineOf(inputs.need("names")).cells.map(cellText);
  const hasHeader = !inputs.table && roleOfHeader(names[0]) === "names";
  const joined = joinByName(prices, hasHeader ? ["", ...names.slice(1)] : names);
  if (!joined) return inputs;
  const grid = joined.input.grid.map((cells, i) => (hasHeader && i === 0 ? ["Price"] : cells));
  return inputs.withJoined([{ ...joined.input, grid }], joined.notes);
}

/** Every other such option, with a cell beside each of the prices. */
export function withJoinedTables(inputs: CallInputs): CallInputs {
  const tables = [...inputs.typed.values()].filter((input) => isJoinable(inputs, input));
  const prices = inputs.get("prices");
  if (tables.length === 0 || !prices) return inputs;
  const securities = readSecurities(prices, inputs.get("names"));
  const { priceLine, start, used, nameAt } = securities;
  const names = priceLine.cells.map((_, i) => (used[i - start] ? nameAt(i - start) : ""));
  const limits = (["group_limits", "name_limits"] as const).flatMap((name) => inputs.get(name)?.grid ?? []);
  const limited = limits
    .filter(({ length }) => length > 1)
    .map(([label]) => cellText(label))
    .filter(Boolean);
  const joined = tables.flatMap((table) => joinByName(table, names, table.name === "groups" ? limited : []) ?? []);
  const lined = joined.map(({ input, holdsReturns }) => {
    if (!holdsReturns || input.name !== "future_prices" || inputs.choice("forecast") === "return") return input;
    const future = readReturnsAsPrices(input, securities);
    return { ...input, grid: names.map((name, i) => [name ? future[i - start] : null]) };
  });
  return inputs.withJoined(
    lined,
    joined.flatMap(({ notes }) => notes),
  );
}
