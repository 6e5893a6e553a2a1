// What the terminal adds below an answer that rests on past prices: the dates used, and which holdings rest on noise.
import { dataNotes } from "../document/estimates";
import { supports } from "../document/relevance";
import { argumentsFor, readInputs } from "../document/sheetInputs";
import { toleranceOf } from "../document/tolerance";
import { briefEffort } from "../export/stability";
import { PortError } from "../model/errors";
import { phrase } from "../model/message";
import type { Section } from "../results/outline";
import type { PortfolioResult } from "../results/portfolio";
import { NOISE_TITLE, roomSections } from "../results/portfolioOutline";
import type { Call } from "./command";
import type { InputFiles } from "./inputFiles";
import { modelOf } from "./model";
import { ask } from "./reportFile";

/** The answer waits for this, so its search is a short one. A report makes the full one. */
async function noiseSections({ workbook }: InputFiles, call: Call, { lots }: PortfolioResult): Promise<Section[]> {
  const model = modelOf(call);
  const tolerance = toleranceOf(model);
  if (!tolerance || !supports(model, "RANGES")) return [];
  try {
    const args = argumentsFor(await readInputs(workbook, model, ask), "RANGES", {
      tolerance,
      effort: briefEffort(model),
    });
    return roomSections(await ask("RANGES", [...args, "lots", lots]));
  } catch (error) {
    if (!(error instanceof PortError)) throw error;
    return [{ title: NOISE_TITLE, notes: [phrase`This could not be worked out. ${error.words}`] }];
  }
}

export async function basisSections(files: InputFiles, call: Call, portfolio: PortfolioResult): Promise<Section[]> {
  const hasPastMeans = call.given.get("future_prices") === "history";
  return [
    ...(hasPastMeans ? await noiseSections(files, call, portfolio) : []),
    { title: "Dates", notes: dataNotes({ notes: [] }, portfolio.samples) },
  ];
}
