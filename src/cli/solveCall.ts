// The call of PORT.SOLVE that a command line stands for.
import { projectsModel } from "../document/listModels";
import { lastPricesFrom } from "../input/history/estimates";
import { readHistory } from "../input/history/history";
import { recogniseHistory } from "../input/history/recognise";
import { PortError } from "../model/errors";
import { type Call, callOf, ESTIMABLE, type Given, givenIn } from "./command";
import type { CommandLine } from "./flags";
import { type Cells, InputFiles } from "./inputFiles";
import { readTableCells } from "./table";
import { UsageError } from "./usageError";

export type SolveCall = Call;

const NO_BUDGET = "Give the money to invest, such as --budget 10000. For holdings and no new cash, give --budget 0.";

/** A history with one bad cell is not recognised, and would be refused as a table that has no prices. */
function checkSpoiltHistory(cells: Cells, files: InputFiles): void {
  try {
    lastPricesFrom(readHistory({ name: "history", argument: 0, grid: cells.grid }));
  } catch (error) {
    if (!(error instanceof PortError)) throw error;
    const otherRows = cells.grid.filter((_, row) => row !== error.details.place?.row);
    if (recogniseHistory(otherRows)) throw new UsageError(files.explain(error, cells));
  }
}

/** The securities are the history's own, and their prices, forecasts and covariance all come from it. */
function onHistory(cells: Cells, given: ReadonlyMap<string, Given>, files: InputFiles): SolveCall | undefined {
  if (given.has("history")) return undefined;
  const history = recogniseHistory(cells.grid);
  if (!history) return void checkSpoiltHistory(cells, files);
  if (!given.has("goal")) {
    throw new UsageError(
      `${files.path} is a history of prices. Say what to seek, such as --goal variance or --goal sharpe.`,
    );
  }
  const estimates = ESTIMABLE.map((name) => [name, "history"] as const);
  const names = [["Name"], ...history.names.map((name) => [name])];
  return callOf("SOLVE", names, new Map<string, Given>([...estimates, ["history", cells], ...given]));
}

export async function solveCallOf(command: CommandLine, files: InputFiles): Promise<SolveCall> {
  const table = await readTableCells(files, command);
  const given = await givenIn(command, table.grid, files);
  if (!given.has("budget")) {
    if (!projectsModel(table.area, table.grid)?.model.inputs.budget) throw new UsageError(NO_BUDGET);
    // Left blank, it is that of the list of projects.
    given.set("budget", "");
  }
  return onHistory(table, given, files) ?? callOf("SOLVE", table, given);
}
