// `lotwise backtest`: PORT.BACKTEST on a file of past prices.
import { callFunction, resultOf } from "../functions/call";
import { wordKey } from "../input/call/words";
import { backtestGrid } from "../output/comparisonGrids";
import { backtestOutline, recordSection, valuesTable } from "../results/comparison";
import { type Command, callOf, givenIn } from "./command";
import { readableGrid, readableSections } from "./readable";
import { outlineReport } from "./reportFile";
import { readTableCells } from "./table";

export const BACKTEST: Command = {
  name: "backtest",
  fn: "BACKTEST",
  usage: "backtest FILE... --budget N",
  summary: "Tests a goal on past prices, in whole lots and beside equal weights.",
  examples: [
    "backtest closes.csv --budget 100000",
    "backtest closes.csv --budget 100000 --goal sharpe --periods 52 --fee-rate 0.1% --out past.xlsx",
  ],
  common: [
    ...["budget", "goal", "output", "every", "window", "since", "until", "periods", "trust"],
    ...["volumes", "max_weight", "max_names", "fee_rate", "fee_fixed"],
  ],
  required: { budget: "Give the money to start with, such as --budget 10000." },
  async call(line, files) {
    const history = await readTableCells(files, line);
    // The headers of a history name securities, and never a column of options.
    return callOf("BACKTEST", history, await givenIn(line, [], files));
  },
  answer({ given, args }, files, onProgress) {
    const output = wordKey(String(given.get("output") ?? "summary"));
    if (output === "inputs") {
      const grid = callFunction("BACKTEST", args);
      return { grid, readable: readableGrid(grid), notes: [] };
    }
    const result = resultOf("BACKTEST", args, { onProgress });
    const grid = backtestGrid(result, output);
    const section =
      output === "values" ? { title: "Value", table: valuesTable(result) } : recordSection({ ...result, notes: [] });
    const unproven = result.trades.filter(({ status }) => status === "bestFound").length;
    const doubt = `${unproven} of the ${result.trades.length} solves are not proven best. Raise --effort, or accept a --gap.`;
    return {
      grid,
      readable: output === "lots" ? readableGrid(grid) : readableSections([section]),
      notes: result.notes,
      doubt: unproven > 0 && !given.has("gap") ? doubt : undefined,
      report: () => outlineReport(files, backtestOutline(result)),
    };
  },
};
