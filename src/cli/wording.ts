import { type Mention, type Message, textOf } from "../model/message";
import { flagOf } from "./flags";

/** The arguments that the file stands for. */
const FROM_FILE = ["table", "positions"];

function asFlag({ option, subject, value }: Mention): string {
  const name = FROM_FILE.includes(option) ? option : flagOf(option);
  const typed = typeof value === "string" && value.includes(" ") ? `"${value}"` : value;
  return [name, subject === undefined ? undefined : `(${subject})`, typed]
    .filter((part) => part !== undefined)
    .join(" ");
}

/** A message with its options as they are typed on the command line: `--max-lots any`. */
export const inFlags = (message: Message): string => textOf(message, asFlag);
