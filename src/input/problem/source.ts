import type { ParameterName } from "../../contract/declarations";
import { option, phrase } from "../../model/message";
import type { OptionSource } from "../../model/source";
import type { CallInputs } from "../call/inputs";
import { fault } from "../cells/fault";
import { listOf } from "../call/words";
import { readExposures } from "../ranges/exposures";
import { readGroups } from "../ranges/groups";
import { readPairs } from "./pairs";
import { readPerSecurity } from "../ranges/perSecurity";
import { readNeeds, readResources } from "../ranges/resources";
import type { Securities } from "../ranges/securities";
import { readWeights } from "../ranges/weights";
import { type Holdings, readLotBounds } from "./holdings";

/** Data that only limits read, so that without one of them it is a slip. */
function checkServesALimit(inputs: CallInputs, name: ParameterName, limits: readonly ParameterName[]): void {
  const taken = limits.filter((limit) => inputs.declaration.options.some((each) => each.name === limit));
  if (!inputs.isTyped(name) || taken.some((limit) => inputs.get(limit))) return;
  const partners = listOf(
    taken.map((limit) => [option(limit)]),
    "or",
  );
  throw fault(inputs.need(name), phrase`this option needs the option ${partners} as well.`);
}

/** A call's inputs, as the tables of limits and goals read them. */
export function sourceOf(inputs: CallInputs, securities: Securities, holdings: Holdings): OptionSource {
  checkServesALimit(inputs, "groups", ["group_limits", "name_limits"]);
  checkServesALimit(inputs, "uses", ["capacities", "needs"]);
  const lotBounds = readLotBounds(inputs, securities, holdings);
  return {
    number(name, range) {
      const usual = inputs.defaultOf(name as ParameterName);
      return inputs.optionalNumber(name as ParameterName, range) ?? (typeof usual === "number" ? usual : undefined);
    },
    choice: (name) => inputs.choice(name as ParameterName),
    perSecurity(name, range) {
      const input = inputs.get(name as ParameterName);
      const areWeights = name === "weights" || name === "benchmark";
      return input && (areWeights ? readWeights(input, securities) : readPerSecurity(input, securities, range));
    },
    // With holdings to sell, cash below 0 is a withdrawal.
    budget: () => inputs.number("budget", holdings.held ? {} : { least: 0 }),
    lotBounds: () => lotBounds,
    groups(name) {
      const limits = inputs.get(name);
      return limits && readGroups(inputs.need("groups"), limits, securities, name === "name_limits");
    },
    exposures() {
      const limits = inputs.get("exposure_limits");
      return limits && readExposures(inputs.need("exposures"), limits, securities);
    },
    resources() {
      const capacities = inputs.get("capacities");
      return capacities && readResources(inputs.need("uses"), capacities, securities);
    },
    needs() {
      const needs = inputs.get("needs");
      return needs && readNeeds(inputs.get("supplies") ?? inputs.need("uses"), needs, securities);
    },
    pairs(name) {
      const input = inputs.get(name);
      return input && readPairs(input, securities);
    },
  };
}
