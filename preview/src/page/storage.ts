import { CommandType } from "@univerjs/presets";
import { del, get, set } from "idb-keyval";
import type { Snapshot, Spreadsheet } from "../sheet/spreadsheet";
import { showNotice } from "./elements";

const STORED_AS = "lotwise-preview-workbook";
const PAUSE_MS = 300;

export function loadStored(): Promise<Snapshot | undefined> {
  return get<Snapshot>(STORED_AS);
}

/** Keeps the workbook in the browser's own database, a moment after each change. */
export class Autosave {
  private source?: Spreadsheet;
  private timer?: number;
  private unsaved = false;

  /** The workbook that is open, unless it failed to open. */
  get spreadsheet(): Spreadsheet | undefined {
    return this.source;
  }

  follow(spreadsheet: Spreadsheet): void {
    this.source = spreadsheet;
    spreadsheet.api.addEvent(spreadsheet.api.Event.CommandExecuted, ({ type, options }) => {
      // Local mutations are calculation results, which opening the workbook brings back.
      if (type === CommandType.MUTATION && !options?.onlyLocal) this.noteChange();
    });
    window.addEventListener("beforeunload", (event) => {
      if (!this.unsaved) return;
      event.preventDefault();
      void this.flush();
    });
  }

  noteChange(): void {
    if (!this.source) return;
    this.unsaved = true;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.flush(), PAUSE_MS);
  }

  async flush(): Promise<void> {
    if (!this.source || !this.unsaved) return;
    const timer = this.timer;
    clearTimeout(timer);
    try {
      await set(STORED_AS, this.source.book.save());
      if (timer === this.timer) this.unsaved = false;
    } catch {
      showNotice("This browser would not store the workbook. Save it to a file before you leave.");
    }
  }

  /** Loads the page afresh on another workbook, or on the sample, so that the pane starts as it would in Excel. */
  async replaceWith(snapshot?: Snapshot): Promise<void> {
    const source = this.source;
    // A save that came after this one would bring the old workbook back.
    this.source = undefined;
    try {
      await (snapshot ? set(STORED_AS, snapshot) : del(STORED_AS));
    } catch (error) {
      this.source = source;
      throw error;
    }
    this.unsaved = false;
    location.reload();
  }
}
