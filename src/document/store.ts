// Keeps the pane's models in the workbook, with their ranges tied to their cells.
import * as v from "valibot";
import { FUNCTIONS } from "../contract/declarations";
import { formatReference, parseReference, type Reference } from "../input/cells/address";
import { sameArea, sheetNamed } from "../workbook/geometry";
import { serialQueue } from "../workbook/queue";
import { type Area, type Workbook, WorkbookError } from "../workbook/workbook";
import { MODEL_SHELF, type SavedModel, type SavedModels, type SavedSource } from "./modelFormat";
import { areasIn, type SheetModel, type Source } from "./sheetModel";
import type { Solution } from "./solution";
import { isUnreadable, newKey, readStored, type Stored, unreadable, type Unreadable, untie } from "./stored";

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

  /** `saved` has the addresses of keys that a co-author tied. */
  addresses(keys: readonly string[], saved: Readonly<Record<string, string>> = {}): Record<string, string> {
    const addressOf = (key: string, area = this.lastSeen.get(key)) => (area ? formatReference(area) : saved[key]);
    const entries = [...keys].sort().map((key) => [key, addressOf(key)]);
    return Object.fromEntries(entries.filter(([, address]) => address));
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
  readonly solution?: Solution;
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

export interface Kept extends Placed {
  readonly result?: SavedResult;
}

/** The model that the workbook opens on and, in `all`, every model that it holds. */
export type Loaded =
  { readonly status: "none" } | ({ readonly status: "loaded"; readonly all: readonly Kept[] } & Kept) | Unreadable;

const DECLARED = new Set(FUNCTIONS.flatMap((f) => [...f.arguments, ...f.options].map(({ name }) => name)));

const hasUnknownInput = ({ inputs }: SavedModel) => Object.keys(inputs).some((name) => !DECLARED.has(name));

function keysOf({ table, inputs }: Pick<SavedModel, "table" | "inputs">): string[] {
  const keys = Object.values(inputs).flatMap((source) => ("key" in source ? [source.key] : []));
  return table ? [table, ...keys] : keys;
}

const areasOf = (model: SheetModel): Area[] => [...(model.table ? [model.table] : []), ...areasIn(model)];

/** Calls run in the order they were made. */
export class ModelStore {
  private readonly ties: Ties;
  /** The setting as it was last read or written, in the present format. */
  private shared?: SavedModels;
  private readonly inTurn = serialQueue();

  /** The ranges of the `earlier` models stay tied too, so that Undo finds them where their cells have gone. */
  constructor(
    private readonly workbook: Workbook,
    private readonly earlier: () => readonly SheetModel[] = () => [],
  ) {
    this.ties = new Ties(workbook);
  }

  load(): Promise<Loaded> {
    return this.inTurn(async () => {
      const stored = await this.read();
      if (stored.status !== "read") return stored;
      const { models, open, addresses } = stored.data;
      await this.ties.follow(models.flatMap(keysOf), addresses);
      const all = models.map((saved) => ({ ...this.place(saved), result: saved.result }));
      return { status: "loaded", ...(all.find(({ model }) => model.id === open) ?? all[0]), all };
    });
  }

  /**
   * Saves a model in place of the one with its id, and makes it the one to open on. Without a result, the saved one
   * stays: its fingerprint tells whether it still applies.
   */
  save(model: SheetModel, result?: SavedResult): Promise<"saved" | "blocked"> {
    return this.inTurn(async () => {
      // Read each time, since a co-author may have saved meanwhile, and with a newer version.
      if (isUnreadable(await this.catchUp())) return "blocked";
      await this.write(this.shared?.models ?? [], model, result);
      return "saved";
    });
  }

  /** Takes one of several models out. */
  remove(id: string | undefined): Promise<void> {
    return this.inTurn(async () => {
      if (isUnreadable(await this.catchUp())) return;
      const models = this.shared?.models.filter((saved) => saved.id !== id) ?? [];
      if (models.length > 0) await this.workbook.asOneStep(() => this.shelve(models, models[0].id));
    });
  }

  /** Saves over data that cannot be read. Only for when the user asks for exactly that. */
  replace(model: SheetModel): Promise<void> {
    return this.inTurn(async () => {
      await this.catchUp();
      await this.write([], model);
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
      const saved = this.shared?.models.find(({ id }) => id === model.id);
      const byAddress = saved && keysOf(saved).some((key) => this.ties.isLoose(key));
      await this.ties.tie(areasOf(model)).catch((error: unknown) => {
        // A read-only workbook ties nothing, but can still be solved, and its cells cannot move.
        if (!(error instanceof WorkbookError) || error.fault === "editing") throw error;
      });
      if (this.hasNewAreas(model)) return { model, lost: [] };
      const placed = this.place(this.describe(model));
      const hasMoved = JSON.stringify(areasOf(placed.model)) !== JSON.stringify(areasOf(model));
      return { model: hasMoved ? placed.model : model, lost: placed.lost, ...(byAddress && { byAddress }) };
    });
  }

  /** Reads the setting and follows the known areas, which together take one request. */
  private async catchUp(): Promise<Stored<SavedModels>> {
    const [stored] = await Promise.all([this.read(), this.ties.follow(this.ties.all)]);
    return stored;
  }

  private async read(): Promise<Stored<SavedModels>> {
    const stored = await readStored(this.workbook, MODEL_SHELF);
    this.shared = stored.status === "read" ? stored.data : undefined;
    // Solving without an option that only a later version knows would drop a limit in silence.
    return this.shared?.models.some(hasUnknownInput) ? unreadable("newer", MODEL_SHELF.subject) : stored;
  }

  /** New areas are tied before the save and old ones untied after, so an interruption leaves one whole model or the other. */
  private write(before: readonly SavedModel[], model: SheetModel, result?: SavedResult): Promise<void> {
    return this.workbook.asOneStep(async () => {
      await this.ties.tie(areasOf(model));
      const old = before.find(({ id }) => id === model.id);
      const saved = { ...this.describe(model), result: (result as SavedModel["result"]) ?? old?.result };
      await this.shelve(old ? before.map((other) => (other === old ? saved : other)) : [...before, saved], model.id);
    });
  }

  private async shelve(models: readonly SavedModel[], open: string | undefined): Promise<void> {
    const before = this.shared;
    const forUndo = this.earlier().flatMap((model) => areasOf(model).flatMap((area) => this.ties.keyOf(area) ?? []));
    const keys = [...models.flatMap(keysOf), ...forUndo];
    const addresses = this.ties.addresses(keys, before?.addresses);
    const checked = v.safeParse(MODEL_SHELF.schema, { format: 3, models, open, addresses });
    if (!checked.success || models.some(hasUnknownInput)) {
      throw new WorkbookError("failed", "The model was not saved, because one of its values could not be read back.");
    }
    // Opening the pane must leave the file unchanged, and so in the format that a colleague's older version reads.
    const meaning = (saved?: SavedModels) => JSON.stringify([saved?.models, saved?.open]);
    const hasMoved = Object.entries(before?.addresses ?? {}).some(([key, was]) => (addresses[key] ?? was) !== was);
    if (meaning(checked.output) === meaning(before) && !hasMoved) return;
    await this.workbook.saveSetting(MODEL_SHELF.setting, JSON.stringify(checked.output));
    this.shared = checked.output;
    const known = [
      ...this.ties.all,
      ...Object.keys(before?.addresses ?? {}),
      ...(before?.models.flatMap(keysOf) ?? []),
    ];
    await this.ties.untie([...new Set(known)].filter((key) => !keys.includes(key)));
  }

  /** All the model's areas must be tied. */
  private describe({ id, name, task, goal, table, inputs, also }: SheetModel): SavedModel {
    const keyOf = (area: Area) => this.ties.keyOf(area) ?? "";
    const sources: Record<string, SavedSource> = {};
    for (const [input, source] of Object.entries(inputs)) {
      if (!source) continue;
      if ("area" in source) sources[input] = { kind: source.kind, key: keyOf(source.area) };
      else if (source.kind === "rows") sources[input] = { kind: "rows", rows: source.rows.map((row) => [...row]) };
      else sources[input] = source;
    }
    return { id, name, task, goal, table: table && keyOf(table), inputs: sources, also: also && [...also] };
  }

  private place({ id, name, task, goal, also, ...saved }: SavedModel): Placed {
    const inputs: Record<string, Source> = {};
    const lost: string[] = [];
    for (const [input, source] of Object.entries(saved.inputs)) {
      const area = "key" in source ? this.ties.areaOf(source.key) : undefined;
      if (!("key" in source)) inputs[input] = source;
      else if (area) inputs[input] = { kind: source.kind, area };
      else lost.push(input);
    }
    const table = saved.table ? this.ties.areaOf(saved.table) : undefined;
    return { model: { id, name, task, goal, table, inputs, also }, lost };
  }
}
