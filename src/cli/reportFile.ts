import { isDeepStrictEqual } from "node:util";
import { argumentsFor, readInputs } from "../document/sheetInputs";
import { solutionOf } from "../document/solution";
import { ModelStore } from "../document/store";
import { planExport } from "../export/planExport";
import { applyPlan } from "../export/safeWrite";
import { writeXlsx } from "../files/xlsx/write";
import { resultOf } from "../functions/call";
import type { Message } from "../model/message";
import type { Ask } from "../results/byFunction";
import type { PortfolioResult } from "../results/portfolio";
import type { InputFiles } from "./inputFiles";
import { modelOf } from "./model";
import type { SolveCall } from "./solveCall";
import { UsageError } from "./usageError";

const ask: Ask = async (name, args) => resultOf(name, args);

/** What a report says of some lots, whichever way the problem was stated. */
const substanceOf = ({ problem, figures, limits }: PortfolioResult) => ({
  goal: problem.goal.kind,
  figures: [figures.cost, figures.profit, figures.fees, figures.tracking],
  limits,
});

/** The input sheets with the pane's report and the model added, as the bytes of an .xlsx file. */
export async function reportFile(
  { workbook }: InputFiles,
  call: SolveCall,
  portfolio: PortfolioResult,
): Promise<{ bytes: Uint8Array; notes: readonly Message[] }> {
  const [model, solution] = [modelOf(call), solutionOf(portfolio)];
  const inputs = await readInputs(workbook, model, ask);
  const restated = await ask(model.goal, [...argumentsFor(inputs, model.goal), "lots", solution.lots]);
  if (!isDeepStrictEqual(substanceOf(restated), substanceOf(portfolio))) {
    throw new UsageError("A report sheet cannot follow the inputs as they are laid out here. Give --out a .csv file.");
  }
  const plan = await planExport(workbook, { inputs, solution, ask, place: "report", as: "values", fresh: true });
  await applyPlan(workbook, plan);
  const [report, notes] = [plan.area.sheet, plan.notes];
  await new ModelStore(workbook).save(model, { solution, fingerprint: inputs.fingerprint });
  // The report goes first, so that printing the workbook starts with it.
  workbook.book.sheets.sort((left, right) => Number(right.name === report) - Number(left.name === report));
  return { bytes: await writeXlsx(workbook.book), notes };
}
