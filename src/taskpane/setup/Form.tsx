// The fields of Set up: those in sight, where Enter solves, and those in sections that fold.
import React, { useEffect } from "react";
import type { Parameter } from "../../contract/declarations";
import { areaOf, type Typed } from "../../document/sheetModel";
import { cellText, isBlank } from "../../input/cells/cell";
import { DataTable } from "../controls/DataTable";
import { Disclosure } from "../controls/Disclosure";
import { useOpen } from "../controls/Folding";
import { troubleAt } from "../fields/FieldFrame";
import type { OptionGroup } from "../fields/layout";
import { ParameterField } from "../fields/ParameterField";
import { sourceOf } from "../fields/parameters";
import { sourceText, typedNumber, valueText } from "../fields/sourceText";
import { TextEntry } from "../fields/TextEntry";
import { setInput } from "../state/editing";
import { usePane } from "../state/pane";
import { solve } from "../state/solving";

/** Fields under Set up, where Enter solves. */
export function Fields({ parameters, explained }: { parameters: readonly Parameter[]; explained?: boolean }) {
  const { pane } = usePane();
  return (
    <>
      {parameters.map((parameter) => (
        <ParameterField key={parameter.name} parameter={parameter} explained={explained} onEnter={() => solve(pane)} />
      ))}
    </>
  );
}

/** The label, then a least and a greatest share that limit nothing. */
const unlimited = (label: string): Typed[] => [label, 0, 1];

const SHARE = { name: "group_limits", unit: "share" } as const;

/** A least and a greatest share for each group in the table, for those who have no range of limits. */
function GroupLimits() {
  const { pane, state } = usePane();
  const source = state.model.inputs.group_limits;
  const cells = (state.reading.inputs?.grids.groups ?? []).flat();
  const listed = [...new Set(cells.flatMap((cell) => (isBlank(cell) ? [] : cellText(cell))))];
  // One cap for all is where a change for one group starts from.
  const rows =
    source?.kind === "rows"
      ? source.rows
      : source?.kind === "value"
        ? listed.map((label) => [label, 0, source.value])
        : [];
  const labels = [...new Set([...listed, ...rows.map(([label]) => String(label))])];
  if (areaOf(source) || labels.length === 0) return null;

  const rowOf = (label: string) => rows.find(([other]) => other === label) ?? unlimited(label);
  const isLimit = (row: readonly Typed[], column: number) => row[column] !== unlimited("")[column];
  const commit = (label: string, column: number, text: string) => {
    const changed = [...rowOf(label)];
    changed[column] = text.trim() === "" ? unlimited(label)[column] : (typedNumber(text) ?? text);
    const next = labels
      .map((other) => (other === label ? changed : rowOf(other)))
      .filter((row) => isLimit(row, 1) || isLimit(row, 2));
    setInput(pane, "group_limits", next.length > 0 ? { kind: "rows", rows: next } : null);
  };
  const columnOf = (header: string, column: number) => ({
    header,
    cell: (label: string) => (
      <TextEntry
        className="share-entry"
        ariaLabel={`${label}: ${header.toLowerCase()}`}
        placeholder={valueText(SHARE, unlimited(label)[column])}
        text={isLimit(rowOf(label), column) ? valueText(SHARE, rowOf(label)[column]) : ""}
        onCommit={(text) => commit(label, column, text)}
      />
    ),
  });
  return (
    <DataTable
      label="Share of capital by group"
      rows={labels}
      columns={[{ header: "Group", cell: (label) => label }, columnOf("At least", 1), columnOf("At most", 2)]}
    />
  );
}

/** Closed, it still lists what is set, so that no limit acts unseen. */
export function OptionSection({ group: { title, parameters } }: { group: OptionGroup }) {
  const { state } = usePane();
  const [open, setOpen] = useOpen(title);
  const needsAttention = parameters.some(({ name }) => troubleAt(state, name) || state.spotlight === name);
  useEffect(() => {
    if (needsAttention && !open) setOpen(true);
  });

  const settings = parameters.flatMap((parameter) => {
    const source = sourceOf(state.model, parameter.name);
    if (!source) return [];
    return source.kind === "rows"
      ? parameter.label
      : `${parameter.label}: ${sourceText(parameter, source, state.columns)}`;
  });
  return (
    <Disclosure title={title} summary={open ? undefined : settings.join(" · ")} open={open} onToggle={setOpen}>
      <Fields parameters={parameters} explained />
      {parameters.some(({ name }) => name === "groups") && <GroupLimits />}
    </Disclosure>
  );
}
