// The workbook that the command writes: a report, and then the sheets that it was made from.
import { isDeepStrictEqual } from "node:util";
import { sourcesOf } from "../document/detect";
import { argumentsFor, readInputs } from "../document/sheetInputs";
import { type SheetModel, withInput } from "../document/sheetModel";
import { solutionOf } from "../document/solution";
import { ModelStore } from "../document/store";
import { firstPage } from "../export/flow";
import { USUAL_WIDTH } from "../export/page";
import { planExport, planOutline } from "../export/planExport";
import { applyPlan, type WritePlan } from "../export/safeWrite";
import { type Book, usedCells } from "../files/book";
import { writeXlsx } from "../files/xlsx/write";
import { resultOf } from "../functions/call";
import { detectTable } from "../input/tables/detectTable";
import { feedsOf } from "../input/tables/tableInputs";
import type { Message } from "../model/message";
import type { Ask } from "../results/byFunction";
import type { Outline } from "../results/outline";
import type { PortfolioResult } from "../results/portfolio";
import type { InputFiles } from "./inputFiles";
import { modelOf } from "./model";
import type { SolveCall } from "./solveCall";
import { UsageError } from "./usageError";

interface Report {
  readonly bytes: Uint8Array;
  readonly notes: readonly Message[];
}

export const ask: Ask = async (name, args) => resultOf(name, args);

/** What a report says of some lots, whichever way the problem was stated. */
const substanceOf = ({ problem, figures, limits }: PortfolioResult) => ({
  goal: problem.goal.kind,
  figures: [figures.cost, figures.profit, figures.fees, figures.tracking],
  limits,
});

/** Printing the whole workbook gives the report first, and then a page of each other sheet, not years of prices. */
async function printable(book: Book, plan: WritePlan): Promise<Report> {
  const [report, notes] = [plan.area.sheet, [...plan.notes]];
  book.sheets.sort((left, right) => Number(right.name === report) - Number(left.name === report));
  for (const sheet of book.sheets) {
    const used = usedCells(sheet);
    sheet.layout ??=
      used && firstPage({ ...used, sheet: sheet.name }, (k) => sheet.columns.get(k)?.size ?? USUAL_WIDTH);
  }
  return { bytes: await writeXlsx(book, (note) => notes.push(note)), notes };
}

/** The call reads a column of groups only for a limit on them, but the report sums the holdings by it. */
function withGroups(model: SheetModel, { table }: SolveCall): SheetModel {
  if (!table || !model.table || model.inputs.groups) return model;
  const detection = detectTable(table.grid);
  const { groups } = sourcesOf(table.area, detection, feedsOf(detection)).inputs;
  return groups ? withInput(model, "groups", groups) : model;
}

/** The input sheets with the pane's report and the model added, as the bytes of an .xlsx file. */
export async function reportFile(
  { workbook }: InputFiles,
  call: SolveCall,
  portfolio: PortfolioResult,
): Promise<Report> {
  const [model, solution] = [withGroups(modelOf(call), call), solutionOf(portfolio)];
  const inputs = await readInputs(workbook, model, ask);
  const restated = await ask(model.goal, [...argumentsFor(inputs, model.goal), "lots", solution.lots]);
  if (!isDeepStrictEqual(substanceOf(restated), substanceOf(portfolio))) {
    throw new UsageError("A report sheet cannot follow the inputs as they are laid out here. Give --out a .csv file.");
  }
  const plan = await planExport(workbook, { inputs, solution, ask, place: "report", as: "values", fresh: true });
  await applyPlan(workbook, plan);
  await new ModelStore(workbook).save(model, { solution, fingerprint: inputs.fingerprint });
  return printable(workbook.book, plan);
}

/** The input sheets with the report of any other result. A `model` is saved with it, for the pane to open. */
export async function outlineReport({ workbook }: InputFiles, outline: Outline, model?: SheetModel): Promise<Report> {
  const inputs = model && (await readInputs(workbook, model, ask));
  const plan = await planOutline(workbook, { outline, inputs, fresh: true });
  await applyPlan(workbook, plan);
  if (inputs) await new ModelStore(workbook).save(inputs.model, { fingerprint: inputs.fingerprint });
  return printable(workbook.book, plan);
}
