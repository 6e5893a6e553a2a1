// What to suggest for a name that is not known. No suggestion is better than a far-fetched one.
import { distance } from "fastest-levenshtein";
import type { Parameter } from "../../contract/declarations";
import { wordKey } from "./words";

const MOST_SUGGESTIONS = 4;
const LONGEST_NAME = 60;

const sortedLetters = (word: string) => [...word].sort().join("");

/** The edits between two words, if there are few enough for one to be a slip for the other. A swap counts once. */
function slips(typed: string, known: string): number {
  const edits = distance(typed, known);
  if (edits === 2 && sortedLetters(typed) === sortedLetters(known)) return 1;
  return edits <= Math.min(2, Math.floor(Math.min(typed.length + 2, known.length) / 4)) ? edits : Infinity;
}

/** The known words that `typed` is most likely a misspelling of. */
export function nearMatches(typed: string, known: readonly string[]): string[] {
  if (typed.length > LONGEST_NAME) return [];
  const fewest = Math.min(...known.map((word) => slips(typed, word)));
  return fewest === Infinity ? [] : known.filter((word) => slips(typed, word) === fewest);
}

/** "Maximum weights" is "max" and "weight". */
const stemsOf = (key: string) => key.split("_").map((word) => word.replace(/^(max|min)imum$/, "$1").replace(/s$/, ""));

/** Whether every word of the first starts some word of the second, in any order. */
function isPartOf(typed: string, known: string): boolean {
  const stems = stemsOf(known);
  return stemsOf(typed).every((word) => word.length > 2 && stems.some((stem) => stem.startsWith(word)));
}

/** The names of the options that were meant: by the label that the pane shows, by a slip, or by a part of the name. */
export function optionsMeant(key: string, options: readonly Parameter[]): string[] {
  const names = options.map(({ name }) => name);
  const labels = options.map(({ label }) => wordKey(label));
  const guesses = [
    names.filter((_, i) => labels[i] === key),
    nearMatches(key, names),
    nearMatches(key, labels).map((label) => names[labels.indexOf(label)]),
    names.filter((name) => isPartOf(key, name)),
  ];
  const found = guesses.find((guess) => guess.length > 0) ?? [];
  return found.length <= MOST_SUGGESTIONS ? found : [];
}
