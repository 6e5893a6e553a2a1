// What the user does to the model, and taking it back.
import type { Parameter } from "../../contract/declarations";
import { type SheetModel, type Source, withInput } from "../../document/sheetModel";
import { newKey } from "../../document/stored";
import { SUGGESTIBLE } from "../../document/suggestions";
import { isBlank } from "../../input/cells/cell";
import { parseNumber } from "../../input/cells/values";
import { contains } from "../../workbook/geometry";
import { type Area, WorkbookError } from "../../workbook/workbook";
import { isExtraLimit } from "../fields/parameters";
import { percentSlip } from "../fields/slips";
import { typedSource } from "../fields/sourceText";
import { blockReaders } from "../tasks";
import { dropActivity } from "./activities";
import { messageOf, type Pane } from "./pane";
import { type ActivityName, capitalIn, listingOf, nameOf, type PaneState, type Step } from "./paneState";
import { recheck, save } from "./reading";

export const NO_FAULTS = { tableTrouble: undefined, typos: {}, lost: [] };
export const NO_ADVICE = { offers: [], suggested: [], account: undefined };

const NO_RESULTS = { best: undefined, picked: undefined, solved: undefined, answers: {}, section: undefined };

const MOST_STEPS = 30;

export const isEmptyModel = ({ task, table, inputs }: SheetModel) =>
  !task && !table && Object.keys(inputs).length === 0;

export const stepOf = ({ model, offers, suggested, best, picked, solved }: PaneState): Step => {
  return { model, offers, suggested, best, picked, solved };
};

/** Changes that are made at once, as by one click, are one step. */
function stepsWithPresent(pane: Pane): readonly Step[] {
  const { steps } = pane.value;
  if (pane.isInStep) return steps;
  pane.isInStep = true;
  void Promise.resolve().then(() => (pane.isInStep = false));
  return [...steps, stepOf(pane.value)].slice(-MOST_STEPS);
}

export function setModel(pane: Pane, model: SheetModel, more: Partial<PaneState> = {}): void {
  const suggested = more.suggested ?? pane.value.suggested;
  // A model's first history has no settings yet, however old the model is.
  const isFirstHistory = model.inputs.history && !pane.value.model.inputs.history;
  const unset = isFirstHistory ? (["periods", "dates"] as const).filter((name) => !model.inputs[name]) : [];
  if (pane.firstReports === "untouched") pane.firstReports = "outdated";
  pane.update({
    model,
    steps: stepsWithPresent(pane),
    saved: false,
    trouble: undefined,
    notice: undefined,
    ...more,
    suggested: SUGGESTIBLE.filter((name) => [...suggested, ...unset].includes(name)),
  });
  void recheck(pane);
}

/** Drops all that belongs to the model that was open. */
export function leaveModel(pane: Pane, next: Pick<PaneState, "model"> & Partial<PaneState>): void {
  for (const name of Object.keys(pane.value.activities) as ActivityName[]) {
    if (name !== "workbook") dropActivity(pane, name);
  }
  const read = { columns: [], read: undefined, history: undefined, samples: undefined, findings: undefined };
  const shown = { trouble: undefined, refusal: undefined, notice: undefined, compared: undefined, opened: {} };
  const blank = { ...NO_FAULTS, ...NO_ADVICE, ...NO_RESULTS, ...read, ...shown };
  pane.update({ ...blank, steps: [], saved: false, view: "setup", ...next });
}

export async function saveBeforeLeaving(pane: Pane): Promise<void> {
  await pane.entries;
  const { saved, lost } = pane.value;
  // With cells lost, the workbook keeps the model as it was before.
  if (saved || lost.length > 0) return;
  await save(pane);
  if (!pane.value.saved) throw new Error("This model is not saved in the workbook, so it has to stay open.");
}

/** Puts the open model away, and opens this one as a new model beside it. */
export async function addModel(pane: Pane, model: SheetModel, more: Partial<PaneState> = {}): Promise<void> {
  await saveBeforeLeaving(pane);
  const others = [...pane.value.others, listingOf(pane.value.model)];
  let count = others.length + 1;
  while (others.some((other) => nameOf(other) === `Model ${count}`)) count++;
  leaveModel(pane, { model: { ...model, id: newKey("id"), name: `Model ${count}` }, others, ...more });
  void recheck(pane);
}

export function undo(pane: Pane): void {
  const { model, others, steps } = pane.value;
  const step = steps[steps.length - 1];
  if (!step) return;
  const next = {
    ...step,
    steps: steps.slice(0, -1),
    ...NO_FAULTS,
    trouble: undefined,
    notice: undefined,
    saved: false,
  };
  dropActivity(pane, "solve");
  // A deleted model comes back beside the one that took its place.
  if (step.model.id !== model.id) leaveModel(pane, { ...next, others: [...others, listingOf(model)] });
  else pane.update({ ...next, ...(!step.best && !step.picked && !step.solved && { view: "setup" }) });
  void recheck(pane);
}

export function setInput(pane: Pane, name: string, source: Source | null): void {
  const { model, typos, lost, tableTrouble } = pane.value;
  const suggested = isEmptyModel(model) ? SUGGESTIBLE : pane.value.suggested;
  const others = (model.also ?? []).filter((other) => other !== name);
  const also = !source ? others : isExtraLimit(model, name) ? [...others, name] : model.also;
  const isColumn = source && "area" in source;
  setModel(
    pane,
    { ...withInput(model, name, source), also },
    {
      suggested: suggested.filter((other) => other !== name),
      typos: { ...typos, [name]: undefined },
      lost: lost.filter((other) => other !== name),
      // A field stays where it is when it is emptied.
      opened: source ? pane.value.opened : { ...pane.value.opened, [name]: true },
      tableTrouble: isColumn ? undefined : tableTrouble,
    },
  );
}

const WHOLE_BLOCKS = [
  "covariance",
  "history",
  "exposures",
  "exposure_limits",
  "table",
  "positions",
  "targets",
  "accounts",
];

/** One cell of a table stands for its column or, in a table beside the model's, for all of that, matched by name. */
async function fitCell({ workbook, value }: Pane, { kind, name }: Parameter, cell: Area): Promise<Area> {
  if (WHOLE_BLOCKS.includes(name)) return workbook.regionAround(cell);
  if (name === "group_limits") {
    // One cell may also hold a cap for all groups.
    const block = await workbook.regionAround(cell);
    return block.rows > 1 && [2, 3].includes(block.columns) ? block : cell;
  }
  if (kind === "number" || kind === "block") return cell;
  const { table } = value.model;
  const column = table && contains(table, cell) && value.columns.find(({ area }) => area.column === cell.column);
  return column ? column.area : ((await (await blockReaders()).joinableAround(workbook, cell, name)) ?? cell);
}

/** The header of a column of numbers is left out. */
async function fitArea(pane: Pane, parameter: Parameter, area: Area): Promise<Area> {
  const [{ workbook }, { kind }] = [pane, parameter];
  if (area.rows * area.columns === 1) return fitCell(pane, parameter, area);
  if ((kind !== "range" && kind !== "numberOrRange") || Math.min(area.rows, area.columns) > 1) return area;
  const [[first]] = await workbook.read({ ...area, rows: 1, columns: 1 });
  const isHeader = typeof first === "string" && !isBlank(first) && !/\d|^any$/i.test(first) && !parseNumber(first);
  if (!isHeader) return area;
  return area.columns === 1
    ? { ...area, row: area.row + 1, rows: area.rows - 1 }
    : { ...area, column: area.column + 1, columns: area.columns - 1 };
}

function enterArea(pane: Pane, parameter: Parameter, text: string, find: () => Promise<Area>): void {
  pane.entries = pane.entries.then(async () => {
    try {
      const area = await fitArea(pane, parameter, await find());
      setInput(pane, parameter.name, { kind: "area", area });
    } catch (error) {
      const isUnknown = error instanceof WorkbookError && error.fault === "missing" && !text.includes("!");
      const wanted = parameter.kind === "number" ? "a number or a cell’s address" : "an address such as B2:B9";
      const message = isUnknown ? `“${text}” is not understood. Enter ${wanted}.` : messageOf(error);
      pane.update({ typos: { ...pane.value.typos, [parameter.name]: { text, message } } });
    }
  });
}

export function enterText(pane: Pane, parameter: Parameter, text: string): void {
  const source = typedSource(parameter, text, pane.value.columns);
  const isPercent = source?.kind === "value" && text.includes("%");
  const slip = isPercent && percentSlip(parameter, Number(source.value), capitalIn(pane.value));
  if (slip)
    pane.update({
      typos: {
        ...pane.value.typos,
        [parameter.name]: { text, message: slip.text, remedies: slip.meant && [slip.meant] },
      },
    });
  else if (source !== undefined) setInput(pane, parameter.name, source);
  else enterArea(pane, parameter, text, () => pane.workbook.resolve(text.trim()));
}

export function enterSelection(pane: Pane, parameter: Parameter): void {
  pane.entries = pane.entries.then(() =>
    pane.attempt(async () => {
      const selected = await pane.workbook.selection();
      setInput(pane, parameter.name, { kind: "area", area: await fitArea(pane, parameter, selected) });
    }),
  );
}
