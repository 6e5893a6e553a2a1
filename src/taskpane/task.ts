// What a task is: all that the pane knows of one kind of question, such as investing a sum. tasks.ts lists them.
// An entry is in the first download, so it holds data and small functions, and reaches its views through `import()`.
import type { FunctionName } from "../contract/declarations";
import type { Detection } from "../document/detect";
import type { SheetInputs } from "../document/sheetInputs";
import type { SheetModel } from "../document/sheetModel";
import type { Extra } from "../document/terms";
import type { WritePlan } from "../export/safeWrite";
import type { Grid } from "../input/cells/grid";
import type { Ask } from "../results/byFunction";
import type { ShownFigure } from "../results/figures";
import type { InputsResult } from "../results/inputs";
import type { Area, Workbook } from "../workbook/workbook";
import type { OnDemand } from "./controls/onDemand";

/** A table somewhere in the workbook. */
export interface Block {
  readonly area: Area;
  readonly grid: Grid;
}

/** Data that a task can start from. */
export interface Finding {
  readonly area: Area;
  /** Such as "14 positions in 3 accounts". */
  readonly description: string;
  /** The model of it. `previous` has the limits that may carry over. The pane fills in `task`, `id` and `name`. */
  take(workbook: Workbook, previous: SheetModel): Promise<Pick<Detection, "model"> & Partial<Detection>>;
}

/** Where each argument and option stands under Set up, by name. */
export interface Form {
  /** Say where the data is. They are in sight unless they lie in the model's table or come from its history. */
  readonly data: readonly string[];
  /** Always in sight. */
  readonly main: readonly string[];
  /** By heading, those that the user adds from a list. What is named nowhere comes last in that list. */
  readonly more: Readonly<Record<string, readonly string[]>>;
  /** The pane sets these itself. */
  readonly hidden?: readonly string[];
}

export interface Words {
  readonly label?: string;
  readonly help?: string;
  /** Shown in the empty field. */
  readonly example?: string;
}

/** A typed result, with the cells that it was found for. */
export interface Solved<Result = unknown> {
  readonly inputs: SheetInputs;
  readonly result: Result;
}

/** A result as it stands beside another model's. */
export interface Summary {
  readonly figures: readonly ShownFigure[];
  /** What is held or traded, such as "Shares", and how much of it by name. */
  readonly amounts: { readonly label: string; readonly byName: ReadonlyMap<string, number> };
}

export type Reading = Pick<InputsResult, "notes" | "table">;

/** For a task whose result is not that of the model's goal. The pane keeps it in `state.solved`. */
export interface OwnCall<Result = unknown> {
  readonly fn: FunctionName;
  /** Its result is a portfolio, and `"lots"` has it judge given ones. A search then shows its best before it ends. */
  readonly judgesLots?: boolean;
  /** What the call is told besides the model, such as today's date. */
  extra?(model: SheetModel): Extra;
  /** What it reads from the cells, where its function has no securities and budget for `engine.inputs` to read. */
  read?(inputs: SheetInputs, ask: Ask): Promise<Reading>;
  summary(solved: Solved<Result>): Promise<Summary>;
  /** What "Write report" and "Write orders" write. With `fresh`, it must overwrite nothing. */
  plan(
    workbook: Workbook,
    request: Solved<Result> & { place: "report" | "orders"; fresh: boolean },
  ): Promise<WritePlan>;
}

export interface Task {
  /** What the user wants to do. */
  readonly title: string;
  /** What in these blocks it can start from, best first. Once the user has chosen it, it need not be choosy. */
  find(blocks: readonly Block[], isChosen?: boolean): Finding[] | Promise<Finding[]>;
  /** The model with one more table, such as its targets. Undefined if this block adds nothing to it. */
  add?(model: SheetModel, block: Block): SheetModel | undefined | Promise<SheetModel | undefined>;
  /** Left out, the model's goal is called, and the result is a portfolio. */
  readonly call?: OwnCall;
  form(model: SheetModel): Form;
  /** By input, where the declared words do not suit this task. Messages use these labels too. */
  readonly words?: Readonly<Partial<Record<string, Words>>>;
  /** Takes the place of the form's main fields, to put more around them. */
  readonly Setup?: OnDemand;
  /** Stands under "What was read", below the roles of the columns. */
  readonly Read?: OnDemand;
  readonly Result: OnDemand;
  readonly WhatIf?: OnDemand;
}
