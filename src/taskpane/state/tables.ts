// From the workbook's tables to a model: finding them, suggesting a task, and adding or replacing the model's data.
import { dataArea } from "../../document/carriedOver";
import { modelFromArea } from "../../document/detect";
import { offersAround } from "../../document/offers";
import {
  areaOf,
  EMPTY_MODEL,
  historySource,
  isTableWhole,
  type SheetModel,
  TASK_NAMES,
  type TaskName,
  withInput,
} from "../../document/sheetModel";
import { type Suggestible, SUGGESTIBLE } from "../../document/suggestions";
import { tableAround } from "../../document/tableExtent";
import { missingInputs } from "../../document/terms";
import { cellText, labelKey } from "../../input/cells/cell";
import { type RecognisedHistory, recogniseHistory } from "../../input/history/recognise";
import { contains, overlaps } from "../../workbook/geometry";
import type { Area, Workbook } from "../../workbook/workbook";
import { address } from "../format";
import type { Block, Finding } from "../task";
import { blockReaders, callOf, fieldsOf, isInvesting, labelIn, taskOf } from "../tasks";
import { changeWorkbook } from "./activities";
import { addModel, NO_ADVICE, NO_FAULTS, setModel } from "./editing";
import type { Pane } from "./pane";
import { nameOf, type Notice, type PaneState, type TaskFinding } from "./paneState";
import { isEditing } from "./reading";
import { troubleOf } from "./trouble";
import { onChangeWhileShown } from "./watching";

type Taken = Awaited<ReturnType<Finding["take"]>>;

async function findingsFor(tasks: readonly TaskName[], blocks: readonly Block[], isChosen = false) {
  const byTask = tasks.map(async (task): Promise<TaskFinding[]> =>
    (await taskOf({ task }).find(blocks, isChosen)).map((found) => ({ ...found, task })),
  );
  return (await Promise.all(byTask)).flat();
}

/** Nearly any table with prices suits investing, so the other tasks have the first say. */
const NARROW_TASKS = TASK_NAMES.filter((task) => task !== "invest");

/** A download's volumes and amounts can pass for holdings. Bonds' yearly payments can pass for a history, and must not. */
const mayTake = (task: TaskName, history?: RecognisedHistory) => task !== "rebalance" || !history;

const SEARCH_PAUSE_MS = 500;

/** Keeps `findings` up to date with the workbook, until the function that it returns is called. */
export function watchForData(pane: Pane): () => void {
  let [isWanted, isDue, isSearching] = [true, false, false];
  async function search() {
    isDue = true;
    if (isSearching) return;
    isSearching = true;
    // Changes that come meanwhile wait for the next round, so that a large workbook is never read twice at once.
    while (isWanted && isDue) {
      isDue = false;
      try {
        const blocks = await (await blockReaders()).findBlocks(pane.workbook);
        const byTask = [...NARROW_TASKS, "invest" as const].map((task) =>
          findingsFor(
            [task],
            blocks.filter(({ history }) => mayTake(task, history)),
          ),
        );
        const findings = (await Promise.all(byTask)).flat();
        if (isWanted) pane.update({ findings });
      } catch (error) {
        // Nothing is offered then, and selecting a table tells what is wrong.
        isDue ||= isEditing(error);
      }
      await new Promise((resolve) => setTimeout(resolve, SEARCH_PAUSE_MS));
    }
    isSearching = false;
  }
  void search();
  const stopListening = onChangeWhileShown(pane, search);
  return () => {
    isWanted = false;
    stopListening();
  };
}

/** Selecting the same data again, to take in more rows, must not change what its model means. */
function stillToSuggest({ model: before, suggested }: PaneState, model: SheetModel, isNew: boolean): Suggestible[] {
  return SUGGESTIBLE.filter((name) =>
    model.inputs[name]
      ? suggested.includes(name) && model.inputs[name] === before.inputs[name]
      : isNew || suggested.includes(name),
  );
}

function isSameData(before: SheetModel, model: SheetModel): boolean {
  const [was, is] = [before, model].map(dataArea);
  return !!was && !!is && overlaps(was, is);
}

const [REPLACE, KEEP_BOTH] = ["Replace", "Keep both"];

/** Makes new data the model's. Other data than it had is taken only once the user has said where it should go. */
async function adopt(pane: Pane, task: TaskName, taken: Taken): Promise<void> {
  const before = pane.value;
  const model = { ...taken.model, task, id: before.model.id, name: before.model.name };
  const [data, old] = [dataArea(model), dataArea(before.model)];
  const isNew = !isSameData(before.model, model);
  const isAtStake = old && isNew && before.lost.length === 0;
  const { columns = [], problem, joined: [told, ...details] = [] } = taken;
  const text = [
    problem && `This table may not be what you meant. ${troubleOf(model, problem).message}`,
    `“${nameOf(model)}” rests on ${old && address(old)}. Use this table in its place, or keep both as two models?`,
  ];
  const question = { title: "Replace the model’s data?", text: text.filter(Boolean).join(" ") };
  const answer = isAtStake ? await pane.askUser({ ...question, answers: [REPLACE, KEEP_BOTH] }) : REPLACE;
  if (!answer) return;
  const [missing] = missingInputs(model, callOf(model)).filter((name) =>
    fieldsOf(model).main.some((field) => field.name === name),
  );
  const offers = data ? await offersAround(pane.workbook, data, taken.offers) : [];
  const more = {
    ...NO_FAULTS,
    columns,
    // A row of a table that the task reads whole is the task's to understand.
    offers: offers.filter(({ area }) => !isTableWhole(model) || !data || !contains(data, area)),
    notice: told ? { kind: "success" as const, text: told, details } : undefined,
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
  const area = selected.rows === 1 ? await tableAround(workbook, selected) : selected;
  return { area, grid: await workbook.read(area) };
}

async function adoptFinding(pane: Pane, { task, take }: TaskFinding): Promise<void> {
  await adopt(pane, task, await take(pane.workbook, carriedInto(task, pane.value.model)));
}

export function takeFinding(pane: Pane, finding: TaskFinding): Promise<void> {
  return changeWorkbook(pane, "Reading the table", () => adoptFinding(pane, finding));
}

/** Adds a table to the model, and asks first if that takes the place of other cells. */
async function extend(pane: Pane, model: SheetModel, area: Area): Promise<void> {
  const before = pane.value.model;
  const given = Object.keys(model.inputs).filter((name) => areaOf(model.inputs[name]) === area);
  const labels = (names: readonly string[]) => names.map((name) => `“${labelIn(model, name)}”`).join(" and ");
  const displaced = given.filter((name) => {
    const source = before.inputs[name];
    return source?.kind === "rows" || !overlaps(areaOf(source) ?? area, area);
  });
  const text = `The model has ${labels(displaced)} already. Use ${address(area)} instead?`;
  if (displaced.length > 0 && !(await pane.askUser({ title: "Replace what is set?", text, answers: [REPLACE] })))
    return;
  const isOther = (name: string) => !given.includes(name);
  const { suggested, lost, typos } = pane.value;
  setModel(pane, model, {
    suggested: suggested.filter(isOther),
    lost: lost.filter(isOther),
    typos: Object.fromEntries(Object.entries(typos).filter(([name]) => isOther(name))),
    notice: { kind: "success", text: `Added ${address(area)} to the model, as ${labels(given)}.` },
  });
}

/** A history of the very securities that the model's table lists gives them a risk, and forecasts if they have none. */
function withOwnHistory({ model, reading }: PaneState, area: Area, history: RecognisedHistory): SheetModel | undefined {
  const names = new Set(reading.inputs?.grids.names?.flat().map((cell) => labelKey(cellText(cell))));
  const listsPrices = isInvesting(model) && areaOf(model.inputs.prices);
  if (!listsPrices || !history.names.some((name) => names.has(labelKey(name)))) return undefined;
  const estimates = { covariance: historySource("covariance"), future_prices: historySource("future_prices") };
  const extended = { ...model, inputs: { ...estimates, ...model.inputs, history: { kind: "area", area } as const } };
  return withInput(extended, "history_type", history.type === "returns" ? { kind: "value", value: "returns" } : null);
}

const nothingFor = (task: TaskName, area: Area): Notice => ({
  kind: "warning",
  text: `The table at ${address(area)} does not look like one for “${taskOf({ task }).title}”.`,
  details: ["Select another, pick the ranges one by one, or choose another task."],
});

export function takeSelectedTable(pane: Pane): Promise<void> {
  return changeWorkbook(pane, "Reading the table", async () => {
    await pane.entries;
    const { workbook } = pane;
    const { model } = pane.value;
    const block = await selectedBlock(workbook);
    const history = recogniseHistory(block.grid);
    const extended =
      (await taskOf(model).add?.(model, block)) ?? (history && withOwnHistory(pane.value, block.area, history));
    if (extended) return extend(pane, extended, block.area);
    // The task stays when its data is selected again, or when the user chose it before any data.
    const [data, task] = [dataArea(model), model.task ?? "invest"];
    const isChosen = data ? overlaps(data, block.area) : !!model.task;
    const tasks = NARROW_TASKS.filter((other) => (isChosen ? other === task : mayTake(other, history)));
    const [finding] = await findingsFor(tasks, [block], isChosen);
    if (finding) return adoptFinding(pane, finding);
    if (isChosen && task !== "invest") return pane.update({ notice: nothingFor(task, block.area) });
    await adopt(pane, "invest", await modelFromArea(workbook, block.area, carriedInto("invest", model)));
  });
}

/** The model's data is read again as that task would read it. */
export function chooseTask(pane: Pane, task: TaskName): Promise<void> {
  return changeWorkbook(pane, "Reading the table", async () => {
    const { workbook } = pane;
    const { id, name, table } = pane.value.model;
    const area = dataArea(pane.value.model);
    if (area && task === "invest") return adopt(pane, task, await modelFromArea(workbook, area));
    const [finding] = area ? await findingsFor([task], [{ area, grid: await workbook.read(area) }], true) : [];
    if (finding) return adoptFinding(pane, finding);
    const more = { ...NO_FAULTS, ...NO_ADVICE, suggested: SUGGESTIBLE, notice: area && nothingFor(task, area) };
    setModel(pane, { ...EMPTY_MODEL, id, name, task, table }, more);
  });
}

export function takeSample(pane: Pane): Promise<void> {
  return changeWorkbook(pane, "Adding the sample", async () => {
    const { insertSample } = await import(/* webpackChunkName: "reports" */ "../../export/sample");
    const { id, name } = pane.value.model;
    setModel(pane, { ...(await insertSample(pane.workbook)), id, name }, { ...NO_FAULTS, ...NO_ADVICE });
  });
}
