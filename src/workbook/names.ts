// Excel's rules for names, and the hidden names behind tracked ranges.
import { faults } from "./faults";

const TRACKING_PREFIX = "_lotwise_";

/** The hidden defined name behind a tracked key. Names ignore case and allow few signs, so the rest is spelt in hex. */
export function trackingName(key: string): string {
  return TRACKING_PREFIX + key.replace(/[^a-z0-9_]/g, (sign) => `.${sign.charCodeAt(0).toString(16)}.`);
}

export const isTrackingName = (name: string): boolean => name.startsWith(TRACKING_PREFIX);

/** Excel ignores letter case in the names of sheets, ranges and tables. */
export function sameName(first: string, second: string): boolean {
  return first.toLowerCase() === second.toLowerCase();
}

export function checkNewSheetName(name: string, existing: readonly string[]): void {
  if (!/^(?!')[^:\\/?*[\]]{1,31}$/.test(name) || name.endsWith("'")) throw faults.badSheetName(name);
  if (existing.some((sheet) => sameName(sheet, name))) throw faults.sheetExists(name);
}
