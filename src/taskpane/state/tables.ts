// From the workbook's tables to a model: finding them, suggesting a task, and adding or replacing the model's data.
import { dataArea } from "../../document/carriedOver";
import { modelFromArea, modelFromSelection } from "../../document/detect";
import { offersAround } from "../../document/offers";
import { EMPTY_MODEL, type SheetModel, type TaskName } from "../../document/sheetModel";
import { type Suggestible, SUGGESTIBLE } from "../../document/suggestions";
import { missingInputs } from "../../document/terms";
import { overlaps } from "../../workbook/geometry";
import type { Workbook } from "../../workbook/workbook";
import { address } from "../format";
import type { Block, Finding } from "../task";
import { callOf, fieldsOf, LISTED_TASKS, taskOf } from "../tasks";
import { changeWorkbook } from "./activities";
import { addModel, NO_ADVICE, NO_FAULTS, setModel } from "./editing";
import type { Pane } from "./pane";
import { nameOf, type PaneState, type TaskFinding } from "./paneState";
import { troubleOf } from "./trouble";

type Taken = Awaited<ReturnType<Finding["take"]>>;

/** Investing comes last, since nearly any table with prices suits it. */
async function findingsIn(blocks: readonly Block[]): Promise<TaskFinding[]> {
  const [invest, ...others] = LISTED_TASKS;
  const byTask = [...others, invest].map(async ({ name, task }) =>
    (await task.find(blocks)).map((found) => ({ ...found, task: name })),
  );
  return (await Promise.all(byTask)).flat();
}

const dataOf = (model: SheetModel) => model.table ?? dataArea(model);

/** Selecting the same data again, to take in more rows, must not change what its model means. */
function stillToSuggest({ model: before, suggested }: PaneState, model: SheetModel, isNew: boolean): Suggestible[] {
  return SUGGESTIBLE.filter((name) =>
    model.inputs[name]
      ? suggested.includes(name) && model.inputs[name] === before.inputs[name]
      : isNew || suggested.includes(name),
  );
}

function isSameData(before: SheetModel, model: SheetModel): boolean {
  const [was, is] = [before, model].map(dataOf);
  return !!was && !!is && overlaps(was, is);
}

const [REPLACE, KEEP_BOTH] = ["Replace", "Keep both"];

/** Makes new data the model's. Other data than it had is taken only once the user has said where it should go. */
async function adopt(pane: Pane, task: TaskName, taken: Taken): Promise<void> {
  const before = pane.value;
  const model = { ...taken.model, task, id: before.model.id, name: before.model.name };
  const [data, old] = [dataOf(model), dataOf(before.model)];
  const isNew = !isSameData(before.model, model);
  const isAtStake = old && isNew && before.lost.length === 0;
  const text = `“${nameOf(model)}” rests on ${old && address(old)}. Use this table in its place, or keep both as two models?`;
  const answer = isAtStake
    ? await pane.askUser({ title: "Replace the model’s data?", text, answers: [REPLACE, KEEP_BOTH] })
    : REPLACE;
  if (!answer) return;
  const { columns = [], problem } = taken;
  const [missing] = missingInputs(model, callOf(model)).filter((name) =>
    fieldsOf(model).main.some((field) => field.name === name),
  );
  const more = {
    ...NO_FAULTS,
    columns,
    offers: data ? await offersAround(pane.workbook, data, taken.offers) : [],
    suggested: stillToSuggest(before, model, isNew || task !== (before.model.task ?? "invest")),
    tableTrouble: problem && troubleOf(model, problem),
    spotlight: problem ? undefined : missing,
  };
  if (answer === KEEP_BOTH) await addModel(pane, model, more);
  else setModel(pane, model, more);
}

/** What another task's model holds would only be in the way. */
const carriedInto = (task: TaskName, model: SheetModel) => (task === (model.task ?? "invest") ? model : EMPTY_MODEL);

async function selectedBlock(workbook: Workbook): Promise<Block> {
  const selected = await workbook.selection();
  const area = selected.rows === 1 ? await workbook.regionAround(selected) : selected;
  return { area, grid: await workbook.read(area) };
}

export function takeSelectedTable(pane: Pane): Promise<void> {
  return changeWorkbook(pane, "Reading the table", async () => {
    await pane.entries;
    const { workbook } = pane;
    const { model } = pane.value;
    const block = await selectedBlock(workbook);
    const joined = await taskOf(model).add?.(model, block);
    if (joined) return setModel(pane, joined);
    const [finding] = await findingsIn([block]);
    if (finding) return adopt(pane, finding.task, await finding.take(workbook, carriedInto(finding.task, model)));
    await adopt(pane, "invest", await modelFromSelection(workbook, carriedInto("invest", model)));
  });
}

/** The model's data is read again as that task would read it. */
export function chooseTask(pane: Pane, task: TaskName): Promise<void> {
  return changeWorkbook(pane, "Reading the table", async () => {
    const { workbook } = pane;
    const { id, name } = pane.value.model;
    const area = dataOf(pane.value.model);
    if (area && task === "invest") return adopt(pane, task, await modelFromArea(workbook, area));
    const [finding] = area ? await taskOf({ task }).find([{ area, grid: await workbook.read(area) }]) : [];
    if (finding) return adopt(pane, task, await finding.take(workbook, EMPTY_MODEL));
    const model = { ...EMPTY_MODEL, id, name, task, table: area };
    setModel(pane, model, { ...NO_FAULTS, ...NO_ADVICE, suggested: SUGGESTIBLE });
  });
}

export function takeSample(pane: Pane): Promise<void> {
  return changeWorkbook(pane, "Adding the sample", async () => {
    const { insertSample } = await import(/* webpackChunkName: "reports" */ "../../export/sample");
    const { id, name } = pane.value.model;
    setModel(pane, { ...(await insertSample(pane.workbook)), id, name }, { ...NO_FAULTS, ...NO_ADVICE });
  });
}
