// Turns the bytes of a text file into letters, working out the encoding where the file states none.
import { analyse } from "chardet";
import { FileError, occurrences } from "../fileError";

export interface Decoded {
  readonly text: string;
  /** Set when nothing in the file said which encoding it uses, and it is not plain UTF-8. */
  readonly guessedEncoding?: string;
}

/** UTF-8 and the code pages of Windows, by the scripts that they are for. */
export const ENCODINGS = {
  "utf-8": "Unicode",
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  "windows-1258": "Vietnamese",
  "windows-874": "Thai",
  shift_jis: "Japanese",
  gb18030: "Simplified Chinese",
  big5: "Traditional Chinese",
  "euc-kr": "Korean",
} as const;

/** The detector names the ISO twin of a code page unless it meets one of the few signs that only Windows has. */
const WINDOWS_TWINS: Readonly<Record<string, string>> = {
  "iso-8859-1": "windows-1252",
  "iso-8859-2": "windows-1250",
  "iso-8859-7": "windows-1253",
  "iso-8859-8": "windows-1255",
  "iso-8859-9": "windows-1254",
};

const LATIN = /^windows-125[02478]$/;
/** The share of a word's letters that may be accented in a language that is written in Latin letters. */
const MOST_ACCENTED = 0.6;
const SAMPLE_BYTES = 100_000;

/** Undefined if the bytes are not valid in this encoding. A byte-order mark is dropped. */
function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    // Unless it streams, Node 20 reads windows-1252 as Latin-1 and loses the euro sign.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** By the byte-order mark, or else by the zero bytes that digits and separators have in UTF-16. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 2000);
  const [even, odd] = [0, 1].map((side) => start.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.max(even, odd) < start.length / 8) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/**
 * Most likely first. Numbers say nothing of a language, so the detector is shown only words. In a script other than
 * Latin those are only the words in that script, or a few English headers would outweigh them.
 */
function likelyCodePages(bytes: Uint8Array): string[] {
  const words =
    Array.from(bytes.subarray(0, SAMPLE_BYTES), (byte) => String.fromCharCode(byte))
      .join("")
      .match(/[@-\xff]{2,}/g) ?? [];
  const foreign = words.filter((word) => /[\x80-\xff]/.test(word)).join(" ");
  const isLatin = occurrences(foreign, /[\x80-\xff]/g) <= MOST_ACCENTED * occurrences(foreign, /[^ ]/g);
  const sample = Uint8Array.from(isLatin ? words.join(" ") : foreign, (letter) => letter.charCodeAt(0));
  const detected = analyse(sample).map(({ name }) => WINDOWS_TWINS[name.toLowerCase()] ?? name.toLowerCase());
  const fitting = detected.filter((name) => name in ENCODINGS && LATIN.test(name) === isLatin);
  return [...fitting, isLatin ? "windows-1252" : "windows-1251"];
}

/** UTF-8 with a few broken bytes is still UTF-8. Text in a code page hardly ever forms valid sequences. */
function asBrokenUtf8(bytes: Uint8Array): string | undefined {
  const text = new TextDecoder().decode(bytes);
  return occurrences(text, /[\x80-\ufffc]/g) > 3 * occurrences(text, /\ufffd/g) ? text : undefined;
}

function decodeAsTold(bytes: Uint8Array, encoding: string): string {
  try {
    new TextDecoder(encoding);
  } catch {
    throw new FileError(`cannot be read as "${encoding}", which is not the name of an encoding.`, "encoding");
  }
  const text = decodeAs(encoding, bytes);
  if (text === undefined) throw new FileError(`is not valid ${encoding} text.`, "encoding");
  return text;
}

/** `encoding` is for files that do not state their own: a byte-order mark overrules it. */
export function decode(bytes: Uint8Array, encoding?: string): Decoded {
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const known = hasUtf8Mark ? "utf-8" : (utf16Of(bytes) ?? encoding);
  if (known) return { text: decodeAsTold(bytes, known) };
  const utf8 = decodeAs("utf-8", bytes);
  if (utf8 !== undefined) return { text: utf8 };
  const broken = asBrokenUtf8(bytes);
  if (broken !== undefined) return { text: broken, guessedEncoding: "utf-8" };
  for (const guessedEncoding of likelyCodePages(bytes)) {
    const text = decodeAs(guessedEncoding, bytes);
    if (text !== undefined) return { text, guessedEncoding };
  }
  throw new FileError("is in an encoding that could not be recognised.", "encoding");
}
