// Copies a call's arguments for a worker, and digests them into the key under which its answer is remembered.
import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { plainValue } from "../input/cells/cell";
import type { Call } from "./protocol";

const BATCH = 8192;

/** Hashes numbers by their bits and all else as text, in batches, so a large range never becomes one long string. */
class Digest {
  private readonly hash = sha256.create();
  private readonly numbers = new Float64Array(BATCH);
  private count = 0;
  private text = "";

  addNumber(value: number): void {
    this.numbers[this.count++] = value;
    this.addText("#");
  }

  addText(text: string): void {
    this.text += text;
    if (this.text.length >= BATCH) this.flush();
  }

  finish(): string {
    this.flush();
    return bytesToHex(this.hash.digest());
  }

  private flush(): void {
    this.hash.update(`${this.text.length}:${this.text}`).update(new Uint8Array(this.numbers.buffer, 0, 8 * this.count));
    this.count = 0;
    this.text = "";
  }
}

/** A host's error objects would lose their code on the way to a worker, and its entities can be very large. */
function portable(cell: unknown): unknown {
  const value = plainValue(cell);
  return typeof value === "object" && value !== null ? {} : value;
}

function sameRow(row: unknown, other: unknown): boolean {
  if (!Array.isArray(row) || !Array.isArray(other) || row.length !== other.length) return false;
  for (let i = 0; i < row.length; i++) if (row[i] !== other[i]) return false;
  return true;
}

/** A copy of a call that can be sent to a worker, and a key that only an equal call shares. */
export function snapshot(name: string, args: readonly unknown[]): { call: Call; key: string } {
  const digest = new Digest();
  const copyAll = (values: readonly unknown[]): unknown[] => {
    digest.addText("[");
    const copies = new Array<unknown>(values.length);
    for (let i = 0; i < values.length; i++) {
      // A whole-column reference brings a million blank rows. As one shared row they cost little to hash and to send.
      const repeats = i > 0 && sameRow(values[i], values[i - 1]);
      if (repeats) digest.addText("=");
      copies[i] = repeats ? copies[i - 1] : copy(values[i]);
    }
    digest.addText("]");
    return copies;
  };
  const copy = (value: unknown): unknown => {
    if (Array.isArray(value)) return copyAll(value);
    const cell = portable(value);
    if (typeof cell === "number") digest.addNumber(cell);
    else digest.addText(cell === null ? "," : `${JSON.stringify(cell)};`);
    return cell;
  };
  digest.addText(JSON.stringify(name));
  return { call: { name, args: copyAll(args) }, key: digest.finish() };
}
