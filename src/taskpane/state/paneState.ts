// All that the pane shows, as plain data.
import type { FunctionName } from "../../contract/declarations";
import type { TableColumn } from "../../document/detect";
import type { Offer } from "../../document/offers";
import type { SheetInputs } from "../../document/sheetInputs";
import { EMPTY_MODEL, type SheetModel, type TaskName } from "../../document/sheetModel";
import type { Solution } from "../../document/solution";
import type { Suggestible } from "../../document/suggestions";
import type { Extra } from "../../document/terms";
import type { RecognisedHistory } from "../../input/history/recognise";
import type { Reason, Remedy } from "../../model/errors";
import { capitalOf } from "../../model/money";
import type { Problem } from "../../model/problem";
import type { Progress } from "../../model/work";
import type { SampleUsed } from "../../results/estimates";
import type { PortfolioResult } from "../../results/portfolio";
import type { Area } from "../../workbook/workbook";
import type { Finding, Reading, Solved } from "../task";
import type { AnalysisName, AnalysisResults } from "./analyses";
import type { Store } from "./store";

export type View = "setup" | "result" | "whatif" | "share";

/** Something the user must mend, with what is known of where and how. */
export interface Trouble {
  readonly message: string;
  readonly input?: string;
  readonly cell?: Area;
  /** Each would do by itself. */
  readonly remedies?: readonly Remedy[];
  readonly reason?: Reason;
}

/** Lots that the pane can show and write, with where they came from. */
export interface Portfolio {
  /** What it was computed from. */
  readonly inputs: SheetInputs;
  /** The analysis it was picked from, if it was. */
  readonly via?: FunctionName;
  readonly solution: Solution;
  readonly result: PortfolioResult;
}

/** The outcome of an analysis, with all that it was asked. */
export type Answer<Result> =
  | { readonly inputs: SheetInputs; readonly extra: Extra; readonly effort: number; readonly result: Result }
  | { readonly inputs: SheetInputs; readonly extra: Extra; readonly stoppedAt: Progress }
  | { readonly inputs?: SheetInputs; readonly extra: Extra; readonly trouble: Trouble };

export type ActivityName = "solve" | "workbook" | "compare" | AnalysisName;

/** Work that takes long enough for a progress bar. */
export interface Activity {
  readonly label: string;
  /** A store of its own, so that frequent reports redraw the bar alone. */
  readonly progress: Store<Progress>;
  /** Absent while stopping would do harm. */
  readonly stop?: () => void;
  /** Its answer is shown already, and the user need not wait for the rest. */
  readonly isBehind?: true;
}

export interface Notice {
  readonly kind: "success" | "warning" | "error";
  readonly text: string;
  readonly details?: readonly string[];
}

export interface Question {
  readonly title: string;
  readonly text: string;
  /** The first is the primary one. Cancel is always added. */
  readonly answers: readonly string[];
  /** Asks for text, and starts with this. The first answer then replies with what was typed. */
  readonly entry?: string;
  readonly reply: (answer?: string) => void;
}

/** What Undo brings back. */
export type Step = Pick<PaneState, "model" | "offers" | "suggested" | "best" | "picked" | "solved">;

/** What the menu of models knows of one that is not open. */
type Listing = Pick<SheetModel, "id" | "name" | "task">;

export interface TaskFinding extends Finding {
  readonly task: TaskName;
}

export interface PaneState {
  readonly view: View;
  readonly model: SheetModel;
  /** The workbook's other models. */
  readonly others: readonly Listing[];
  /** The model as it was before each change, the latest last. */
  readonly steps: readonly Step[];
  /** What the workbook holds that a model could start from. Absent until it has been searched. */
  readonly findings?: readonly TaskFinding[];
  readonly columns: readonly TableColumn[];
  /** Cells near the table that could fill a field. */
  readonly offers: readonly Offer[];
  /** The inputs of a new model that the pane fills in, until the user sets them. */
  readonly suggested: readonly Suggestible[];
  /** The securities, holdings and cash, as last read. */
  readonly account?: Problem;
  /** What a task's own function reads from the cells, before any solve. */
  readonly read?: Reading;
  /** What the dates of the price history tell. */
  readonly history?: RecognisedHistory;
  /** The dates that a solve would rest on. */
  readonly samples?: readonly SampleUsed[];
  /** Text in a field that is neither a value nor cells, by input. */
  readonly typos: Readonly<Partial<Record<string, Trouble & { readonly text: string }>>>;
  /** Inputs whose cells were deleted. */
  readonly lost: readonly string[];
  /** The latest look at the cells. It has no inputs when they could not be read. */
  readonly reading: { readonly model: SheetModel; readonly revision: number; readonly inputs?: SheetInputs };
  /** What kept the table's columns from being recognised. */
  readonly tableTrouble?: Trouble;
  /** Bad input. */
  readonly trouble?: Trouble;
  /** Why the last solve gave no portfolio. */
  readonly refusal?: { readonly inputs: SheetInputs; readonly trouble: Trouble };
  /** The field that should take the focus. */
  readonly spotlight?: string;
  /** The sections that are unfolded, by title, and the fields that were added to the form, by input. */
  readonly opened: Readonly<Partial<Record<string, boolean>>>;
  /** The analysis that is open under What if. */
  readonly section?: AnalysisName;
  readonly best?: Portfolio;
  readonly picked?: Portfolio;
  /** The result of a task that has a function of its own. */
  readonly solved?: Solved;
  /** Another model's result, to stand beside this one's. */
  readonly compared?: Solved;
  readonly answers: { readonly [Name in AnalysisName]?: Answer<AnalysisResults[Name]> };
  readonly activities: Readonly<Partial<Record<ActivityName, Activity>>>;
  /** How many times the cells have changed. */
  readonly revision: number;
  readonly saved: boolean;
  /** Why the model stored in the workbook cannot be used. */
  readonly unreadable?: string;
  readonly notice?: Notice;
  readonly question?: Question;
}

export const INITIAL_STATE: PaneState = {
  view: "setup",
  model: EMPTY_MODEL,
  others: [],
  steps: [],
  columns: [],
  offers: [],
  suggested: [],
  opened: {},
  typos: {},
  lost: [],
  reading: { model: EMPTY_MODEL, revision: 0 },
  answers: {},
  activities: {},
  revision: 0,
  saved: false,
};

export const capitalIn = ({ account }: PaneState) => account && capitalOf(account);

export const listingOf = ({ id, name, task }: SheetModel): Listing => ({ id, name, task });

export const nameOf = ({ name }: Pick<SheetModel, "name">) => name ?? "Model 1";
