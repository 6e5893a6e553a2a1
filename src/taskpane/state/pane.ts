import { createContext, useContext } from "react";
import type { SheetInputs } from "../../document/sheetInputs";
import type { Solution } from "../../document/solution";
import { ModelStore } from "../../document/store";
import type { Host } from "../../workbook/host";
import type { Workbook } from "../../workbook/workbook";
import { INITIAL_STATE, type PaneState, type Question } from "./paneState";
import { Store } from "./store";

/** One open pane: its state, and its ties to the workbook. */
export class Pane extends Store<PaneState> {
  readonly workbook: Workbook;
  readonly modelStore: ModelStore;
  /** Settles once every field has taken in what was typed or picked. */
  entries: Promise<unknown> = Promise.resolve();
  /** A read under way, which callers that want the same one share. */
  read?: Promise<SheetInputs>;
  recheckTimer?: ReturnType<typeof setTimeout>;
  /** While it is set, further changes to the model belong to the last step of Undo. */
  isInStep = false;
  /** Of several picks in quick succession, the one that counts. */
  lastPick?: Solution;
  /** Reports of the first release are looked for once, when the user edits a model that the workbook came with. */
  firstReports: "none" | "untouched" | "outdated" = "none";

  constructor(readonly host: Host) {
    super(INITIAL_STATE);
    this.workbook = host.workbook;
    this.modelStore = new ModelStore(host.workbook, () => this.value.steps.map(({ model }) => model));
  }

  /** Resolves to the answer chosen, or to nothing on Cancel. */
  askUser(question: Omit<Question, "reply">): Promise<string | undefined> {
    return new Promise((resolve) => {
      const reply = (answer?: string) => {
        this.update({ question: undefined });
        resolve(answer);
      };
      this.update({ question: { ...question, reply } });
    });
  }

  /** Runs an action and shows its failure, if any, as a notice. */
  async attempt(action: () => Promise<unknown>): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.update({ notice: { kind: "error", text: messageOf(error) } });
    }
  }
}

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

export const PaneContext = createContext<{ pane: Pane; state: PaneState } | undefined>(undefined);

export function usePane(): { pane: Pane; state: PaneState } {
  const context = useContext(PaneContext);
  if (!context) throw new Error("A view of the pane was drawn outside App.");
  return context;
}
