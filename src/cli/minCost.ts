// `lotwise mincost`: PORT.MINCOST on a table of items with a row of needs.
import { needsModel } from "../document/listModels";
import { areaOf, EMPTY_MODEL } from "../document/sheetModel";
import { callFunction, resultOf } from "../functions/call";
import { columnsHeaded } from "../input/tables/columns";
import { needsReportGrid, needsSummaryGrid } from "../output/needsGrids";
import { lotsGrid, ordersGrid } from "../output/portfolioGrids";
import { needsOutline } from "../results/needsOutline";
import { withNotes } from "../results/outline";
import { cellWithin } from "../workbook/geometry";
import { type Call, callOf, type Command, type Given, givenIn, isCells } from "./command";
import type { CommandLine } from "./flags";
import type { Cells, InputFiles } from "./inputFiles";
import { sourcesGiven } from "./model";
import { readableGrid, readableOutline } from "./readable";
import { outlineReport } from "./reportFile";
import { doubtAbout } from "./solve";
import { readTableCells } from "./table";
import { UsageError } from "./usageError";

const NO_NEEDS =
  'A column "Price" is needed, and under the items a row "Need" with the amount needed in each column of supplies. ' +
  "For another layout, give the cells as --prices, --supplies and --needs.";

/** The inputs that the table has, with the flags in their place. A flag may name a column by its header. */
async function inputsIn(table: Cells, line: CommandLine, files: InputFiles): Promise<Map<string, Given>> {
  const { table: area, inputs = {} } = needsModel(table.area, table.grid)?.model ?? {};
  const [headers, prices] = [area && table.grid[area.row - table.area.row], areaOf(inputs.prices)];
  const given = new Map<string, Given>();
  for (const [name, source] of Object.entries(inputs)) {
    if (source?.kind === "area") given.set(name, await files.read(source.area));
    if (source?.kind === "value") given.set(name, source.value);
  }
  for (const [name, value] of await givenIn(line, headers ? [headers] : [], files)) {
    const [header, ...others] = isCells(value) ? [] : [value].flat();
    const [place] = typeof header === "string" && headers && !others.length ? columnsHeaded(headers, header) : [];
    const column = prices && place !== undefined && { ...prices, column: cellWithin(table.area, 0, place).column };
    given.set(name, column ? await files.read(column) : value);
  }
  return given;
}

async function callIn(line: CommandLine, files: InputFiles): Promise<Call> {
  const given = await inputsIn(await readTableCells(files, line), line, files);
  if (!["prices", "supplies", "needs"].every((name) => given.has(name)))
    throw new UsageError(`${files.path}: ${NO_NEEDS}`);
  const volumes = given.get("volumes") ?? 1;
  const others = new Map([...given].filter(([name]) => name !== "volumes"));
  return { ...callOf("MINCOST", isCells(volumes) ? volumes : [[volumes]], others), table: undefined, given };
}

export const MINCOST: Command = {
  name: "mincost",
  fn: "MINCOST",
  usage: "mincost FILE",
  summary: "Finds the cheapest whole lots that meet a row of needs, such as materials or a ladder of bonds.",
  examples: ["mincost materials.csv --fee-fixed 25", "mincost ladder.csv --carry 2% --out ladder.xlsx"],
  common: ["output", "carry", "volumes", "max_lots", "max_names", "fee_fixed", "fee_rate", "held"],
  required: {},
  call: callIn,
  answer(call, files, onProgress) {
    const output = call.given.get("output") ?? "report";
    if (output === "inputs" || output === "comparison") {
      const grid = callFunction("MINCOST", call.args, { onProgress });
      return { grid, readable: readableGrid(grid), notes: [] };
    }
    const result = resultOf("MINCOST", call.args, { onProgress });
    const outline = needsOutline(result);
    const grids = { summary: needsSummaryGrid, orders: ordersGrid, report: needsReportGrid };
    const grid =
      output === "lots" ? lotsGrid(result.securities, result.lots) : grids[output as keyof typeof grids](result);
    return {
      grid,
      readable: output === "report" ? readableOutline(outline) : readableGrid(grid),
      notes: result.notes,
      doubt: doubtAbout(result, call),
      report: () =>
        outlineReport(files, withNotes(outline, result.notes), {
          ...EMPTY_MODEL,
          task: "needs",
          inputs: sourcesGiven(call),
        }),
    };
  },
};
