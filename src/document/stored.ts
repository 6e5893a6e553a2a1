import * as v from "valibot";
import type { Workbook } from "../workbook/workbook";

export interface Unreadable {
  readonly status: "newer" | "damaged";
  readonly message: string;
}

export type Stored<T> = { readonly status: "none" } | { readonly status: "read"; readonly data: T } | Unreadable;

/** One kind of versioned JSON kept in the workbook's settings. */
export interface Shelf<T> {
  readonly setting: string;
  /** The subject of a message, such as "The model saved in this workbook". */
  readonly subject: string;
  readonly format: number;
  readonly schema: v.GenericSchema<unknown, T>;
}

export function unreadable(status: Unreadable["status"], subject: string): Unreadable {
  const message =
    status === "newer"
      ? `${subject} comes from a newer version of Lotwise and has been left as it is. Update the add-in to use it.`
      : `${subject} is damaged and has been left as it is. An earlier copy of the file may still hold it.`;
  return { status, message };
}

export const isUnreadable = <T>(stored: Stored<T>): stored is Unreadable => "message" in stored;

const Versioned = v.pipe(v.string(), v.parseJson(), v.looseObject({ format: v.pipe(v.number(), v.integer()) }));

export async function readStored<T>(workbook: Workbook, shelf: Shelf<T>): Promise<Stored<T>> {
  const text = await workbook.loadSetting(shelf.setting);
  if (text === null) return { status: "none" };
  const versioned = v.safeParse(Versioned, text);
  if (!versioned.success) return unreadable("damaged", shelf.subject);
  if (versioned.output.format > shelf.format) return unreadable("newer", shelf.subject);
  const checked = v.safeParse(shelf.schema, versioned.output);
  return checked.success ? { status: "read", data: checked.output } : unreadable("damaged", shelf.subject);
}

/** A key under which the workbook tracks an area. */
export const TrackingKey = v.pipe(v.string(), v.regex(/^[a-z0-9_]+$/));

/** Random, so that two people editing one workbook never tie the same key to different cells. */
export const newKey = (prefix: string): string => `${prefix}_${Math.random().toString(36).slice(2, 12)}`;

/** A key left tied harms nothing, so failing to untie it must not fail the work that came before. */
export async function untie(workbook: Workbook, keys: Iterable<string>): Promise<void> {
  await Promise.allSettled(Array.from(keys, (key) => workbook.track(key, null)));
}
