// Recognises a broker's export, and the tables of targets and of accounts that go with it.
import { findBlocks } from "../../document/blocks";
import { tableColumns } from "../../document/detect";
import { areaOf, EMPTY_MODEL, type SheetModel, type Source, withInput } from "../../document/sheetModel";
import { tableAround } from "../../document/tableExtent";
import { isBlank, labelKey } from "../../input/cells/cell";
import type { Grid } from "../../input/cells/grid";
import { figureOf } from "../../input/headers/figures";
import { matchHeader } from "../../input/headers/roles";
import { type Survey, surveyPositions } from "../../input/household/survey";
import { labelsOf, namesOfTargets } from "../../input/household/targets";
import { accountColumnOf } from "../../input/household/words";
import { contains, enclosing, overlaps } from "../../workbook/geometry";

import type { Area, Workbook } from "../../workbook/workbook";
import { counted } from "../format";
import type { Block, Finding } from "../task";

/** A bare "Weight" in an export is the present one. */
const targetsColumn = ({ table }: Survey) =>
  table.detection.columns.find(
    ({ role, header }) =>
      role !== "future_prices" &&
      (figureOf(header) === "target" || (role === "weights" && matchHeader(header)?.rank === 0)),
  );

/** With forecasts, or with targets and nothing else that only a rebalance reads, a table suits the other goals too. */
function isForRebalancing(survey: Survey): boolean {
  const { detection, cost, acquired, price, quantity, value } = survey.table;
  if (!detection.missing.includes("future_prices")) return false;
  if (survey.accounts.length > 1) return true;
  if (!price && !quantity) return survey.table.accounts.length > 0 || (!cost && !!targetsColumn(survey));
  return (
    !!quantity &&
    !!(price ?? value) &&
    (!!(cost ?? acquired) || !detection.columns.some(({ role }) => role === "weights"))
  );
}

const surveyOf = (grid: Grid) => surveyPositions({ positions: grid });

/** One cell stands for the whole export: its titles, and the sections that follow under the same header. */
async function wholeExport(workbook: Workbook, block: Block): Promise<Block> {
  const [selected, used] = await Promise.all([workbook.selection(), workbook.usedArea(block.area.sheet)]);
  if (!used || (selected.rows > 1 && contains(selected, block.area))) return block;
  const around = enclosing(block.area, await tableAround(workbook, block.area));
  const strip = { ...around, row: used.row, rows: used.rows };
  const grid = await workbook.read(strip);
  const survey = surveyOf(grid);
  const { headerRow = 0, leftRows = [] } = survey?.table.detection ?? {};
  const [start, end] = [around.row - strip.row, around.row + around.rows - strip.row];
  const rows = survey
    ? [...survey.rows.holdings.flatMap(({ allRows }) => allRows), ...survey.rows.cash.map(({ row }) => row)]
    : [];
  const isWithin = rows.some((row) => row >= start && row < end);
  const hasSections = isWithin && leftRows.some(({ kind }) => kind === "header");
  const isTitled =
    isWithin && grid.slice(0, headerRow).every((cells) => cells.filter((cell) => !isBlank(cell)).length < 2);
  const first = isTitled ? 0 : hasSections ? Math.min(start, Math.max(0, headerRow - 2)) : start;
  const last = hasSections ? rows.reduce((most, row) => Math.max(most, row + 1), end) : end;
  return { area: { ...strip, row: strip.row + first, rows: last - first }, grid: grid.slice(first, last) };
}

/** The one block of the workbook that is a table of targets for these positions, if there is just one. */
async function targetsElsewhere(
  workbook: Workbook,
  positions: Area,
  { table, rows }: Survey,
): Promise<Source | undefined> {
  const labels = new Set(rows.holdings.flatMap((holding) => labelsOf(table, holding).map(labelKey)));
  const [found, rival] = (await findBlocks(workbook)).filter(
    ({ grid, area }) => !overlaps(area, positions) && namesOfTargets(grid)?.some((name) => labels.has(labelKey(name))),
  );
  return found && !rival ? { kind: "area", area: found.area } : undefined;
}

/** What names this table's rows or columns does not suit another. */
const OF_THE_TABLE = [
  "targets",
  "accounts",
  "cash",
  "keep",
  "names",
  "groups",
  "held_shares",
  "prices",
  "volumes",
  "fx_rate",
];

async function take(workbook: Workbook, block: Block, previous: SheetModel) {
  const whole = await wholeExport(workbook, block);
  const { area, grid } = surveyOf(whole.grid) ? whole : block;
  const survey = surveyOf(grid);
  const before = areaOf(previous.inputs.positions);
  const isSame = !!before && overlaps(before, area);
  const kept = Object.fromEntries(
    Object.entries(previous.inputs).filter(([name]) => isSame || !OF_THE_TABLE.includes(name)),
  );
  const column = survey && targetsColumn(survey);
  const targets: Source | undefined =
    kept.targets ??
    (column ? { kind: "value", value: column.header } : survey && (await targetsElsewhere(workbook, area, survey)));
  const top = Math.max(0, survey?.table.detection.headerRow ?? 0);
  const model: SheetModel = {
    ...EMPTY_MODEL,
    table: { ...area, row: area.row + top, rows: area.rows - top },
    inputs: { ...kept, positions: { kind: "area", area }, ...(targets && { targets }) },
  };
  return { model, columns: tableColumns(model, grid.slice(top)) };
}

/** Once the task `isChosen`, any table is taken, and what is wrong with it is said under Set up. */
export function findPositions(blocks: readonly Block[], isChosen = false): Finding[] {
  return blocks.flatMap((block) => {
    const survey = surveyOf(block.grid);
    if (!isChosen && !(survey?.rows.holdings.length && isForRebalancing(survey))) return [];
    const accounts = counted(survey?.accounts.length ?? 0, "account");
    return {
      area: block.area,
      description: `${counted(survey?.rows.holdings.length ?? 0, "position")} in ${accounts}`,
      take: (workbook, previous) => take(workbook, block, previous),
    };
  });
}

export function withTable(model: SheetModel, { area, grid }: Block): SheetModel | undefined {
  const positions = areaOf(model.inputs.positions);
  if (!positions || overlaps(positions, area)) return undefined;
  const listsAccounts = grid.some((cells) => new Set(cells.map(accountColumnOf).filter(Boolean)).size > 1);
  const name = listsAccounts ? "accounts" : namesOfTargets(grid) && "targets";
  return name && withInput(model, name, { kind: "area", area });
}
