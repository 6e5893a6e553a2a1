// Keeps the pane's model in the workbook, with its ranges tied to their cells.
import * as v from "valibot";
import { FUNCTIONS } from "../contract/declarations";
import { formatReference, parseReference, type Reference } from "../input/cells/address";
import { sameArea, sheetNamed } from "../workbook/geometry";
import { serialQueue } from "../workbook/queue";
import { type Area, type Workbook, WorkbookError } from "../workbook/workbook";
import { MODEL_SHELF, type SavedModel, type SavedSource } from "./modelFormat";
import { areaOf, type SheetModel, type Source } from "./sheetModel";
import type { Solution } from "./solution";
import { isUnreadable, newKey, parseStored, type Stored, unreadable, type Unreadable, untie } from "./stored";

/** Ties the areas of a model to keys that the workbook tracks, and remembers where each was last seen. */
class Ties {
  /**
   * An area is tied when first seen and known by identity from then on. Its numbers go stale as soon as a row is
   * inserted, so tying it afresh on a later save would move the model onto the wrong cells.
   */
  private readonly keys = new WeakMap<Area, string>();
  private readonly lastSeen = new Map<string, Area>();
  private readonly deleted = new Set<string>();
  /** Keys that the workbook no longer tracks, as after Undo. Their areas are taken to be where they were last seen. */
  private readonly loose = new Set<string>();

  constructor(private readonly workbook: Workbook) {}

  get all(): string[] {
    return [...this.lastSeen.keys()];
  }

  keyOf(area: Area): string | undefined {
    const key = this.keys.get(area);
    return key && this.lastSeen.has(key) ? key : undefined;
  }

  /** Undefined if its cells were deleted. */
  areaOf(key: string): Area | undefined {
    return this.deleted.has(key) ? undefined : this.lastSeen.get(key);
  }

  isLoose(key: string): boolean {
    return this.loose.has(key);
  }

  addresses(keys: readonly string[]): Record<string, string> {
    const seen = [...this.lastSeen].filter(([key]) => keys.includes(key));
    return Object.fromEntries(seen.map(([key, area]) => [key, formatReference(area)]).sort());
  }

  /** Looks up where the keys' cells are now. `saved` has the addresses to fall back on for keys not seen before. */
  async follow(keys: readonly string[], saved: Readonly<Record<string, string>> = {}): Promise<void> {
    if (keys.length === 0) return;
    const { workbook } = this;
    const lookUp = (key: string) => Promise.all([workbook.tracked(key), workbook.isTracked(key)]);
    const [sheets, found] = await Promise.all([workbook.sheets(), Promise.all(keys.map(lookUp))]);
    keys.forEach((key, index) => {
      const [now, isTracked] = found[index];
      const area = isTracked ? now : onSheets(sheets, this.areaOf(key) ?? parseReference(saved[key] ?? ""));
      if (area) this.remember(key, this.unlessSame(key, area));
      else this.deleted.add(key);
      if (area && !isTracked) this.loose.add(key);
      else this.loose.delete(key);
    });
  }

  /** Has the workbook track those of the areas that it does not track yet, or no longer. */
  async tie(areas: readonly Area[]): Promise<void> {
    const tieOne = async (area: Area) => {
      const known = this.keyOf(area);
      if (known && !this.loose.has(known)) return;
      const [key, target] = known ? [known, this.areaOf(known) ?? area] : [newKey("model"), area];
      await this.workbook.track(key, target);
      this.remember(key, target);
      this.loose.delete(key);
    };
    await Promise.all([...new Set(areas)].map(tieOne));
  }

  untie(keys: readonly string[]): Promise<void> {
    keys.forEach((key) => this.lastSeen.delete(key));
    return untie(this.workbook, keys);
  }

  /** An area that has not moved keeps its identity, and so does a model made of such areas. */
  private unlessSame(key: string, area: Area): Area {
    const before = this.lastSeen.get(key);
    return before && sameArea(before, area) ? before : { ...area };
  }

  private remember(key: string, area: Area): void {
    this.keys.set(area, key);
    this.lastSeen.set(key, area);
    this.deleted.delete(key);
  }
}

/** Null unless the reference is to one of the sheets. */
function onSheets(sheets: readonly string[], reference: Reference | undefined): Area | null {
  const sheet = sheetNamed(sheets, reference?.sheet ?? "");
  return reference && sheet ? { ...reference, sheet } : null;
}

export interface SavedResult {
  readonly solution: Solution;
  /** Of the inputs it was found for. */
  readonly fingerprint: string;
}

export interface Placed {
  readonly model: SheetModel;
  /** The inputs whose cells were deleted. The model no longer has them. */
  readonly lost: string[];
  /** Set when a hidden name had gone, so that its range was taken to be where it was last seen. */
  readonly byAddress?: true;
}

export type Loaded =
  { readonly status: "none" } | ({ readonly status: "loaded"; readonly result?: SavedResult } & Placed) | Unreadable;

const DECLARED = new Set(FUNCTIONS.flatMap((f) => [...f.arguments, ...f.options].map(({ name }) => name)));

const hasUnknownInput = ({ inputs }: SavedModel) => Object.keys(inputs).some((name) => !DECLARED.has(name));

function keysOf({ table, inputs }: Pick<SavedModel, "table" | "inputs">): string[] {
  const keys = Object.values(inputs).flatMap((source) => ("key" in source ? [source.key] : []));
  return table ? [table, ...keys] : keys;
}

function areasOf({ table, inputs }: SheetModel): Area[] {
  return [table, ...Object.values(inputs).map(areaOf)].flatMap((area) => area ?? []);
}

/** Keeps one model in a workbook. Calls run in the order they were made. */
export class ModelStore {
  private readonly ties: Ties;
  /** The setting as it was last read or written, and the keys of the model in it. */
  private shared: { readonly text: string | null; readonly keys: readonly string[] } = { text: null, keys: [] };
  private readonly inTurn = serialQueue();

  constructor(private readonly workbook: Workbook) {
    this.ties = new Ties(workbook);
  }

  load(): Promise<Loaded> {
    return this.inTurn(async () => {
      const stored = await this.read();
      if (stored.status !== "read") return stored;
      await this.ties.follow(keysOf(stored.data), stored.data.addresses);
      return { status: "loaded", ...this.place(stored.data), result: stored.data.result };
    });
  }

  /** Without a result, the saved one stays: its fingerprint tells whether it still applies. */
  save(model: SheetModel, result?: SavedResult): Promise<"saved" | "blocked"> {
    return this.inTurn(async () => {
      // Read each time, since a co-author with a newer version may have saved meanwhile.
      const stored = await this.catchUp();
      if (isUnreadable(stored)) return "blocked";
      await this.write(model, result ?? (stored.status === "read" ? stored.data.result : undefined));
      return "saved";
    });
  }

  /** Saves over data that cannot be read. Only for when the user asks for exactly that. */
  replace(model: SheetModel): Promise<void> {
    return this.inTurn(async () => {
      await this.catchUp();
      await this.write(model);
    });
  }

  /** Whether saving or refreshing this model would give the workbook new ranges to track. */
  hasNewAreas(model: SheetModel): boolean {
    return areasOf(model).some((area) => !this.ties.keyOf(area));
  }

  /** The model with its areas where they are now. */
  refresh(model: SheetModel): Promise<Placed> {
    return this.inTurn(async () => {
      await this.catchUp();
      // A co-author's save unties the areas that it no longer needs, which is no accident to report.
      const byAddress = this.shared.keys.some((key) => this.ties.isLoose(key));
      await this.ties.tie(areasOf(model)).catch((error: unknown) => {
        // A read-only workbook ties nothing, but can still be solved, and its cells cannot move.
        if (!(error instanceof WorkbookError) || error.fault === "editing") throw error;
      });
      if (this.hasNewAreas(model)) return { model, lost: [] };
      const placed = this.place(this.describe(model));
      const hasMoved = JSON.stringify(placed.model) !== JSON.stringify(inOrder(model));
      return { model: hasMoved ? placed.model : model, lost: placed.lost, ...(byAddress && { byAddress }) };
    });
  }

  /** Reads the setting and follows the known areas, which together take one request. */
  private async catchUp(): Promise<Stored<SavedModel>> {
    const [stored] = await Promise.all([this.read(), this.ties.follow(this.ties.all)]);
    return stored;
  }

  private async read(): Promise<Stored<SavedModel>> {
    const text = await this.workbook.loadSetting(MODEL_SHELF.setting);
    const stored = parseStored(text, MODEL_SHELF);
    this.shared = { text, keys: stored.status === "read" ? keysOf(stored.data) : this.shared.keys };
    // Solving without an option that only a later version knows would drop a limit in silence.
    return stored.status === "read" && hasUnknownInput(stored.data) ? unreadable("newer", MODEL_SHELF.subject) : stored;
  }

  /** New areas are tied before the save and old ones untied after, so an interruption leaves one whole model or the other. */
  private write(model: SheetModel, result?: SavedResult): Promise<void> {
    return this.workbook.asOneStep(async () => {
      await this.ties.tie(areasOf(model));
      const saved = this.describe(model);
      const checked = v.safeParse(MODEL_SHELF.schema, { ...saved, result });
      if (!checked.success || hasUnknownInput(saved)) {
        throw new WorkbookError("failed", "The model was not saved, because one of its values could not be read back.");
      }
      const [text, keys] = [JSON.stringify(checked.output), keysOf(saved)];
      // Opening the pane should not leave the file with unsaved changes.
      if (text !== this.shared.text) await this.workbook.saveSetting(MODEL_SHELF.setting, text);
      const spare = [...new Set([...this.ties.all, ...this.shared.keys])].filter((key) => !keys.includes(key));
      this.shared = { text, keys };
      await this.ties.untie(spare);
    });
  }

  /** All the model's areas must be tied. */
  private describe({ goal, table, inputs, also }: SheetModel): SavedModel {
    const keyOf = (area: Area) => this.ties.keyOf(area) ?? "";
    const sources: Record<string, SavedSource> = {};
    for (const [name, source] of Object.entries(inputs)) {
      if (!source) continue;
      if ("area" in source) sources[name] = { kind: source.kind, key: keyOf(source.area) };
      else sources[name] = source.kind === "rows" ? { kind: "rows", rows: source.rows.map((row) => [...row]) } : source;
    }
    const saved = { goal, table: table && keyOf(table), inputs: sources, also: also && [...also] };
    return { format: 2, ...saved, addresses: this.ties.addresses(keysOf(saved)) };
  }

  private place(saved: SavedModel): Placed {
    const inputs: Record<string, Source> = {};
    const lost: string[] = [];
    for (const [name, source] of Object.entries(saved.inputs)) {
      const area = "key" in source ? this.ties.areaOf(source.key) : undefined;
      if (!("key" in source)) inputs[name] = source;
      else if (area) inputs[name] = { kind: source.kind, area };
      else lost.push(name);
    }
    const table = saved.table ? this.ties.areaOf(saved.table) : undefined;
    return { model: { goal: saved.goal, table, inputs, also: saved.also }, lost };
  }
}

const inOrder = ({ goal, table, inputs, also }: SheetModel): SheetModel => ({ goal, table, inputs, also });
