// The call of PORT.SOLVE that a command line stands for, with what the other blocks of its files add by name.
import { projectsModel } from "../document/listModels";
import { GIFTS } from "../input/blocks/blocks";
import type { Start } from "../input/blocks/starts";
import { GOALS_WITHOUT_FORECAST } from "../input/call/table";
import { wordKey } from "../input/call/words";
import { formatReference } from "../input/cells/address";
import { type Call, callOf, ESTIMABLE, type Given, givenIn } from "./command";
import { type CommandLine, flagOf, shellWord } from "./flags";
import type { InputFiles } from "./inputFiles";
import { historyCells, readStart } from "./table";
import { UsageError } from "./usageError";

export type SolveCall = Call;

const NO_BUDGET = "Give the money to invest, such as --budget 10000. For holdings and no new cash, give --budget 0.";

const GOALS_OF_RISK = ["risk", "variance", "sharpe", "parity"];

/** What the flags ask for that only a history, or a covariance, can give. */
function riskAskedFor({ given }: CommandLine) {
  const words = new Map(given.map(({ parameter, text }) => [parameter.name, wordKey(text)]));
  const goal = words.get("goal") ?? "";
  const lacksCovariance = !words.has("covariance") && (GOALS_OF_RISK.includes(goal) || words.has("max_risk"));
  const saysHistory = ESTIMABLE.some((name) => words.get(name) === "history");
  return { lacksCovariance, needsHistory: lacksCovariance || saysHistory || goal === "cvar" || words.has("max_cvar") };
}

/** A block is joined unasked where the question needs it. Any other would change the question, so it is only named. */
async function join({ table, joins, histories }: Start, given: Map<string, Given>, files: InputFiles): Promise<void> {
  const goal = given.get("goal") ?? (given.has("weights") ? "weights" : undefined);
  const hasForecast =
    given.has("future_prices") || table?.gives.includes("future_prices") || joins.has("future_prices");
  const isNeeded: Partial<Record<string, unknown>> = {
    volumes: true,
    future_prices: goal ? !GOALS_WITHOUT_FORECAST.includes(String(goal)) : !table?.gives.includes("weights"),
    weights: goal ? goal === "weights" : !hasForecast,
    groups: given.has("group_limits") || given.has("name_limits"),
    covariance: histories.length === 0 && (GOALS_OF_RISK.includes(String(goal)) || given.has("max_risk")),
  };
  // Targets and holdings that each have a table of their own are there to be compared.
  if (isNeeded.weights && joins.has("weights") && !given.has("held")) isNeeded.held_shares = true;
  for (const [name, block] of joins) {
    if (given.has(name)) continue;
    const where = files.describe(block.area);
    if (isNeeded[name]) {
      given.set(name, await files.read(block.area));
      files.notes.push(`Took the ${GIFTS[name]} from ${where}, by name.`);
    } else if (!(name in isNeeded)) {
      const flag = `${flagOf(name)} ${shellWord(files.pathAlone(block.area) ?? formatReference(block.area))}`;
      files.notes.push(`The ${GIFTS[name]} in ${where} were not read. To use them, add ${flag}.`);
    }
  }
}

async function addHistory(
  { table, histories }: Start,
  line: CommandLine,
  given: Map<string, Given>,
  files: InputFiles,
) {
  const { needsHistory, lacksCovariance } = riskAskedFor(line);
  if (!needsHistory || given.has("history") || histories.length === 0) return;
  const [{ block }, ...others] = histories;
  given.set("history", await historyCells(files, histories));
  files.notes.push(
    `Took the history from ${files.describe(block.area)}${others.length > 0 ? " and the others like it" : ""}.`,
  );
  if (block.history?.type === "returns" && !given.has("history_type")) given.set("history_type", "returns");
  if (lacksCovariance) given.set("covariance", "history");
  const lacksForecast = !given.has("future_prices") && !table?.gives.includes("future_prices");
  if (given.get("goal") === "sharpe" && lacksForecast) given.set("future_prices", "history");
}

export async function solveCallOf(line: CommandLine, files: InputFiles): Promise<SolveCall> {
  const { cells, start } = await readStart(files, line, riskAskedFor(line).needsHistory);
  const isHistory = start && !start.table;
  // The headers of a history name securities, and never a column of options.
  const given = await givenIn(line, isHistory ? [] : cells.grid, files);
  if (!given.has("budget")) {
    if (isHistory || !projectsModel(cells.area, cells.grid)?.model.inputs.budget) throw new UsageError(NO_BUDGET);
    // Left blank, it is that of the list of projects.
    given.set("budget", "");
  }
  if (start) await join(start, given, files);
  if (start?.table) await addHistory(start, line, given, files);
  if (!isHistory) return callOf("SOLVE", cells, given);

  const hasAim = given.has("weights") || given.has("future_prices");
  if (!given.has("goal") && !hasAim) {
    throw new UsageError(
      `${files.path} is a history of prices. Say what to seek, such as --goal variance or --goal sharpe.`,
    );
  }
  // The securities are the history's own, and it gives whatever else is asked of it.
  const estimated = given.has("goal") ? ESTIMABLE : ["prices", ...(given.has("max_risk") ? ["covariance"] : [])];
  const estimates = estimated.map((name) => [name, "history"] as const);
  const names = [["Name"], ...start.names.map((name) => [name])];
  return callOf("SOLVE", names, new Map<string, Given>([...estimates, ["history", cells], ...given]));
}
