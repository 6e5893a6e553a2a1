// A cell shows an option by its name. The pane shows the label of its field, and shares in percent.
import type { Mention, Message } from "../model/message";
import { choiceLabel, isShare, labelOf } from "./fields/parameters";
import { exact, exactPercent } from "./format";

function settingText({ option, value, isTyped }: Mention): string | undefined {
  if (value === undefined) return undefined;
  const text =
    typeof value === "string" ? `“${choiceLabel(value)}”` : isShare(option) ? exactPercent(value) : exact(value);
  return isTyped ? `= ${text}` : text;
}

function mentionText(mention: Mention, label: string): string {
  const { subject } = mention;
  return [`“${label}”`, subject && `(${subject})`, settingText(mention)].filter(Boolean).join(" ");
}

/** `labels` gives those of a task that has its own. */
export function inPaneWords(message: Message, labels = labelOf): string {
  if (typeof message === "string") return message;
  // An option that opens a message is its heading, and needs no quotes to stand apart from the prose.
  const isHeading = (mention: Mention, i: number) => i === 0 && mention.value === undefined && !mention.subject;
  return message
    .map((part, i) =>
      typeof part === "string"
        ? part
        : isHeading(part, i)
          ? labels(part.option)
          : mentionText(part, labels(part.option)),
    )
    .join("");
}
