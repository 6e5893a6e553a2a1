// The holdings that the user has chosen to keep, which both Set up and the result can change.
import type { SheetModel } from "../../document/sheetModel";
import { setInput } from "../state/editing";
import type { Pane } from "../state/pane";

export const keptIn = ({ inputs: { keep } }: SheetModel): string[] =>
  keep?.kind === "rows" ? keep.rows.map(([name]) => String(name)) : [];

export function setKept(pane: Pane, name: string, isKept: boolean): void {
  const names = [...keptIn(pane.value.model).filter((other) => other !== name), ...(isKept ? [name] : [])];
  setInput(pane, "keep", names.length > 0 ? { kind: "rows", rows: names.map((each) => [each]) } : null);
}
