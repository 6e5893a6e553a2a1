// Remarks on the data and on a result.
import { Link } from "office-ui-fabric-react/lib/Link";
import React from "react";
import { decides } from "../../document/relevance";
import type { SheetModel } from "../../document/sheetModel";
import type { Message } from "../../model/message";
import { counted } from "../format";
import { usePane } from "../state/pane";
import { labelIn } from "../tasks";
import { inPaneWords } from "../words";
import { useOpen } from "./Folding";

/** A remark on the data, with no date broken across two lines. */
export function Note({ note }: { note: Message }) {
  const { model } = usePane().state;
  const parts = inPaneWords(note, (name) => labelIn(model, name)).split(/(\d{4}-\d\d-\d\d)/);
  return <>{parts.map((part, i) => (i % 2 === 1 ? <time key={i}>{part}</time> : part))}</>;
}

/** A note may end in a link that acts on it. */
export type Remark = Message | { readonly words: Message; readonly link: string; act(): void };

interface NotesProps {
  /** About input that may not be what was meant. They come first. */
  readonly warnings?: readonly Remark[];
  readonly remarks?: readonly Remark[];
}

/** Any number of notes take one line, which counts them and begins the first, until the user unfolds it. */
export function Notes({ warnings = [], remarks = [] }: NotesProps) {
  const [open, setOpen] = useOpen(`Notes on ${usePane().state.view}`);
  const all = [...warnings, ...remarks].map((note) =>
    typeof note === "object" && "link" in note ? note : { words: note, link: "", act: undefined },
  );
  if (all.length === 0) return null;
  return (
    <details
      className={`notes ${warnings.length > 0 ? "warning" : "info"}`}
      open={open}
      onToggle={(event) => setOpen((event.target as HTMLDetailsElement).open)}
    >
      <summary>
        <b>{counted(all.length, "note")}</b>
        {!open && (
          <span aria-hidden="true">
            {" "}
            <Note note={all[0].words} />
          </span>
        )}
      </summary>
      <div data-testid="note">
        {all.map(({ words, link, act }, i) => (
          <p key={i}>
            <Note note={words} /> {link && <Link onClick={act}>{link}</Link>}
          </p>
        ))}
      </div>
    </details>
  );
}

export function pastMeansNote(model: SheetModel): string | undefined {
  if (model.inputs.future_prices?.kind !== "history") return undefined;
  const effect = decides(model, "future_prices")
    ? "This goal leans on them, and will favour past winners."
    : "Here they affect only the profit shown.";
  return `The forecasts are averages of past returns, which say little about the future. ${effect}`;
}
