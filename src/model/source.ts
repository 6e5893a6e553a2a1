import type { NumberRange } from "./parameter";
import type { Exposure, Group, Need, Pair, Problem, Resource } from "./problem";

/**
 * The checked inputs of a call, from which each limit and goal reads itself. Every method throws a PortError that
 * names the cell at fault, and gives the default, or else undefined, for an option that was left out.
 */
export interface OptionSource {
  number(name: string, range?: NumberRange): number | undefined;
  choice(name: string): string | undefined;
  /** One number for each security. With `needsPrice`, a number in a row without a price is an error. */
  perSecurity(name: string, range?: NumberRange & { readonly needsPrice?: boolean }): Float64Array | undefined;

  // Inputs with a layout or a default of their own.
  budget(): number;
  lotBounds(): Pick<Problem, "minLots" | "maxLots">;
  groups(limits: "group_limits" | "name_limits"): readonly Group[] | undefined;
  exposures(): readonly Exposure[] | undefined;
  resources(): readonly Resource[] | undefined;
  needs(): readonly Need[] | undefined;
  /** Each item with each other item that it names. */
  pairs(name: "requires" | "excludes"): readonly Pair[] | undefined;
}
