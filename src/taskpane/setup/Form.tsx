// The fields of Set up: those that are always in sight, those that are set, and the list that adds any other.
import { DefaultButton } from "office-ui-fabric-react/lib/Button";
import { ContextualMenuItemType } from "office-ui-fabric-react/lib/ContextualMenu";
import React, { useEffect } from "react";
import type { Parameter } from "../../contract/declarations";
import { areaOf, type Typed } from "../../document/sheetModel";
import { missingInputs } from "../../document/terms";
import { cellText, isBlank } from "../../input/cells/cell";
import { contains } from "../../workbook/geometry";
import { DataTable } from "../controls/DataTable";
import { Folding } from "../controls/Folding";
import { troubleAt } from "../fields/FieldFrame";
import { fieldLabel, ParameterField } from "../fields/ParameterField";
import { parametersOf, sourceOf } from "../fields/parameters";
import { typedNumber, valueText } from "../fields/sourceText";
import { TextEntry } from "../fields/TextEntry";
import { setInput } from "../state/editing";
import { usePane } from "../state/pane";
import type { PaneState } from "../state/paneState";
import { solve } from "../state/solving";
import { bearsOnSolve, callOf, fieldsOf, setupParameters } from "../tasks";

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
    <Folding title="Set each group by itself">
      <DataTable
        label="Share of capital by group"
        rows={labels}
        columns={[{ header: "Group", cell: (label) => label }, columnOf("At least", 1), columnOf("At most", 2)]}
      />
    </Folding>
  );
}

/** Values that the pane sets itself, and that say nothing new. An empty budget leaves the limits to a list's own row. */
const USUAL_VALUES: Partial<Record<string, Typed>> = { dates: "common", budget: "" };

/** The line above the fields names the table's columns and the history, so their own fields would only repeat it. */
function isPlain({ model }: PaneState, name: string): boolean {
  const [source, area] = [model.inputs[name], areaOf(model.inputs[name])];
  if (source?.kind === "value")
    return source.value === (USUAL_VALUES[name] ?? parametersOf(callOf(model), [name])[0]?.default);
  if (name === "history") return model.inputs.prices?.kind === "history";
  return source?.kind === "history" || (!!area && !!model.table && contains(model.table, area));
}

/** Those of these fields that are in sight. No limit acts unseen, and no field is shown that nothing calls for. */
export function useFieldsInSight(parameters: readonly Parameter[]): Parameter[] {
  const { pane, state } = usePane();
  const { model, opened } = state;
  const missing = missingInputs(model, callOf(model));
  const isCalledFor = (name: string) => missing.includes(name) || state.spotlight === name || !!troubleAt(state, name);
  const acts = (name: string) => !!sourceOf(model, name) && bearsOnSolve(model, name);
  const isWanted = (name: string) => opened[name] || isCalledFor(name) || (acts(name) && !isPlain(state, name));
  // Some limits rest on a second input, and say so.
  const companions = setupParameters(model).flatMap(({ name, needs = [] }) => (isWanted(name) ? needs : []));
  const isCompanion = (name: string) => companions.includes(name) && !isPlain(state, name);
  // A field that was pointed at must not vanish under the hands of the user who mends it.
  const pointedAt = parameters.find(
    ({ name }) => !opened[name] && (state.spotlight === name || troubleAt(state, name)),
  );
  useEffect(() => {
    if (pointedAt) pane.update({ opened: { ...pane.value.opened, [pointedAt.name]: true } });
  }, [pane, pointedAt]);
  return parameters.filter(({ name }) => isWanted(name) || isCompanion(name));
}

export function MoreFields() {
  const { pane, state } = usePane();
  const { data, more } = fieldsOf(state.model);
  const shown = useFieldsInSight(more.flatMap(({ parameters }) => parameters));
  const inSight = [...shown, ...useFieldsInSight(data)];
  const add = (name: string) => pane.update({ opened: { ...pane.value.opened, [name]: true }, spotlight: name });
  const items = [...more, { heading: "Data", parameters: data }].flatMap(({ heading, parameters }) => {
    const left = parameters
      .filter((parameter) => !inSight.includes(parameter))
      .filter(({ needs }) => state.model.inputs.history || !needs?.includes("history"))
      .map((parameter) => ({
        key: parameter.name,
        text: fieldLabel(state, parameter),
        onClick: () => add(parameter.name),
      }));
    return left.length > 0 ? [{ key: heading, text: heading, itemType: ContextualMenuItemType.Header }, ...left] : [];
  });
  return (
    <section aria-label="Limits and options">
      {state.model.inputs.groups && bearsOnSolve(state.model, "group_limits") && <GroupLimits />}
      <Fields parameters={shown} explained />
      <DefaultButton
        className="lesser"
        text="Add a limit, a fee or an option"
        menuProps={{
          items,
          useTargetWidth: true,
          shouldFocusOnContainer: false,
          calloutProps: { preventDismissOnScroll: true },
        }}
      />
    </section>
  );
}
