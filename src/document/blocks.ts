// From a workbook's blocks to a model: what can be started from, and what another block adds to it by name.
import { type Block, blockOfCells, blocksIn, type Cells, describeBlock, GIFTS } from "../input/blocks/blocks";
import { type NamedHistory, oneHistory } from "../input/blocks/oneHistory";
import { type Start, startsAmong } from "../input/blocks/starts";
import { formatReference } from "../input/cells/address";
import { counted, listed } from "../input/cells/fault";
import { freeEnding, sameArea } from "../workbook/geometry";
import { readSheets } from "../workbook/survey";
import type { Area, Workbook } from "../workbook/workbook";
import { dataArea } from "./carriedOver";
import { type Detection, modelFromArea } from "./detect";
import { areaOf, hasHoldings, historySource, type SheetModel, type Source } from "./sheetModel";

/** Of a larger sheet, the top rows show what it holds. */
const MOST_CELLS = 200_000;
const HISTORY_SHEET = "Lotwise history";

/** Every block of every sheet that shows. One that runs on below the rows that were read has its whole area. */
export async function findBlocks(workbook: Workbook): Promise<Block[]> {
  const sheets = (await readSheets(workbook, MOST_CELLS)).filter(({ isHidden }) => !isHidden);
  const bySheet = sheets.map(async (sheet) => {
    const blocks = blocksIn(sheet);
    const used = sheet.isWhole ? null : await workbook.usedArea(sheet.area.sheet);
    const end = sheet.area.row + sheet.area.rows;
    return blocks.map(({ area, ...block }) => {
      const rows = used && area.row + area.rows === end ? used.row + used.rows - area.row : area.rows;
      return { ...block, area: { ...area, rows } };
    });
  });
  return (await Promise.all(bySheet)).flat();
}

/** A model's history is one range, so several are copied to a new sheet. */
async function historyArea(workbook: Workbook, parts: readonly NamedHistory[]): Promise<Area> {
  if (parts.length === 1) return parts[0].block.area;
  const whole = parts.map(async ({ block, names }) => ({
    names,
    block: { ...block, grid: await workbook.read(block.area) },
  }));
  return writeHistory(workbook, oneHistory(await Promise.all(whole)));
}

export async function writeHistory(workbook: Workbook, rows: readonly (readonly (number | string)[])[]): Promise<Area> {
  const sheet = HISTORY_SHEET + freeEnding(await workbook.sheets(), [HISTORY_SHEET]);
  const area = { sheet, row: 0, column: 0, rows: rows.length, columns: rows[0].length };
  await workbook.asOneStep(async () => {
    await workbook.addSheet(sheet);
    await workbook.write(area, rows);
  });
  return area;
}

/** `names` are the options that the block is to give. Targets without a forecast leave one thing to ask for. */
function joining(model: SheetModel, { area }: Block, names: readonly string[]): SheetModel {
  const sources = names.map((name): [string, Source] => [name, { kind: "area", area }]);
  const inputs = { ...model.inputs, ...Object.fromEntries(sources) };
  if (names.includes("held")) delete inputs.held_shares;
  else if (names.includes("held_shares")) delete inputs.held;
  const aimsAtWeights = names.includes("weights") && (!areaOf(inputs.future_prices) || hasHoldings({ inputs }));
  return { ...model, inputs, goal: aimsAtWeights ? "ALLOCATE" : model.goal };
}

/** These describe the securities. Any other block could change what is asked, so it is only offered. */
const TAKEN_UNASKED = ["volumes", "future_prices", "weights", "groups"];

async function modelFromStart(
  workbook: Workbook,
  { table, histories, joins }: Start,
  previous: SheetModel,
): Promise<Detection> {
  // Beside a table, several histories are copied only if it has nothing else to go by.
  const needsHistory =
    !table || !["future_prices", "weights"].some((name) => table.gives.includes(name) || joins.has(name));
  const history =
    histories.length === 1 || (needsHistory && histories.length > 0)
      ? await historyArea(workbook, histories)
      : undefined;
  const first = await modelFromArea(workbook, (table?.area ?? history) as Area, previous);
  let { model } = first;
  const joined =
    histories.length > 1 && history
      ? [
          `The prices of ${counted(histories.length, "security", "securities")} were copied to the sheet "${history.sheet}".`,
        ]
      : [];
  const offers = [...first.offers];
  for (const [name, block] of joins) {
    const where = formatReference(block.area);
    if (!TAKEN_UNASKED.includes(name))
      offers.push({ input: name, area: block.area, label: `${GIFTS[name]} in ${where}` });
    else if (!areaOf(model.inputs[name])) {
      model = joining(model, block, [name]);
      joined.push(`The ${GIFTS[name]} are from ${where}, matched by name.`);
    }
  }
  // Beside target weights, a quantity is what is held now.
  const held = model.goal === "ALLOCATE" && !hasHoldings(model) && offers.find(({ input }) => input === "held_shares");
  if (held) model = { ...model, inputs: { ...model.inputs, held_shares: { kind: "area", area: held.area } } };
  if (table && history && !model.inputs.history && histories[0].block.history?.type === "prices") {
    const estimates = needsHistory ? ["covariance", "future_prices"] : ["covariance"];
    const inputs = {
      history: { kind: "area", area: history } as const,
      ...Object.fromEntries(estimates.map((name) => [name, historySource(name)])),
    };
    const goal = needsHistory && !table.mayGiveWeights ? "MINVAR" : model.goal;
    model = { ...model, goal, inputs: { ...inputs, ...model.inputs } };
    joined.push(`The past prices are from ${formatReference(history)}.`);
  }
  return { ...first, model, offers, joined };
}

/** What there is to invest in, best first. A history with a fault comes last, so that taking it points at the cell. */
export function startsIn(cells: readonly Cells[]) {
  const blocks = cells.map(blockOfCells);
  const starts = startsAmong(blocks).filter(({ table }) => table?.kind !== "projects");
  const found = starts.map((start) => {
    const { table, histories } = start;
    const block = table ?? histories[0].block;
    const isApart = !table && histories.length > 1;
    return {
      area: block.area,
      description: isApart
        ? `past prices of ${listed(start.names, 3)}, each in a table of its own`
        : describeBlock(block),
      take: (workbook: Workbook, previous: SheetModel) => modelFromStart(workbook, start, previous),
    };
  });
  const spoilt = blocks
    .filter(({ problem }) => problem)
    .map((block) => ({
      area: block.area,
      description: describeBlock(block),
      take: (workbook: Workbook, previous: SheetModel) => modelFromArea(workbook, block.area, previous),
    }));
  return [...found, ...spoilt].map((each) => ({
    ...each,
    description: each.description.replace(/^./, (first) => first.toUpperCase()),
  }));
}

/** The model with a table of lot sizes, targets, forecasts, groups, holdings or caps added. Undefined for any other. */
export function withBlock(model: SheetModel, cells: Cells): SheetModel | undefined {
  const data = dataArea(model);
  const block = blockOfCells(cells);
  const { kind, gives, mayGiveWeights } = block;
  if (!data || !["list", "caps", "covariance"].includes(kind) || sameArea(data, cells.area)) return undefined;
  // The user has picked it, so a plain "Weight" is a target.
  return joining(model, block, gives.length === 0 && mayGiveWeights ? ["weights"] : gives);
}

/** The table that a cell lies in, if that gives this option by name. One cell of it would stand for every security. */
export async function joinableAround(workbook: Workbook, cell: Area, name: string): Promise<Area | undefined> {
  const area = await workbook.regionAround(cell);
  const { kind, gives, mayGiveWeights } = blockOfCells({ area, grid: await workbook.read(area) });
  return kind !== "other" && (gives.includes(name) || (name === "weights" && mayGiveWeights)) ? area : undefined;
}
