// The Set up tab of any task: what the user wants to do, the data, and the fields of that task.
import { ActionButton } from "office-ui-fabric-react/lib/Button";
import { Dropdown, ResponsiveMode } from "office-ui-fabric-react/lib/Dropdown";
import { Link } from "office-ui-fabric-react/lib/Link";
import React, { useEffect } from "react";
import { dataArea } from "../../document/carriedOver";
import type { TableColumn } from "../../document/detect";
import { dataNotes } from "../../document/estimates";
import { areaOf, areasIn, isTableWhole, TASK_NAMES, type TaskName } from "../../document/sheetModel";
import { overlaps } from "../../workbook/geometry";
import { Banner } from "../controls/Banner";
import { Folding } from "../controls/Folding";
import { Note, Notes } from "../controls/Note";
import { onDemand } from "../controls/onDemand";
import { CellLink, TroubleText } from "../controls/TroubleText";
import { Offers } from "../fields/FieldFrame";
import { hasHeader } from "../fields/sourceText";
import { address, counted, shortList } from "../format";
import { setModel } from "../state/editing";
import { currentTrouble } from "../state/freshness";
import { usePane } from "../state/pane";
import { chooseTask, takeSelectedTable } from "../state/tables";
import { fieldsOf, labelIn, setupParameters, taskOf } from "../tasks";
import { Fields, MoreFields, useFieldsInSight } from "./Form";

const Roles = onDemand(async () => (await import(/* webpackChunkName: "read" */ "./Roles")).Roles);

/** Troubles that have no field to stand beside. */
function GeneralTroubles() {
  const { pane, state } = usePane();
  const trouble = currentTrouble(state);
  const hasField = (input?: string) => setupParameters(state.model).some(({ name }) => name === input);
  const isFieldless = !!state.spotlight && !hasField(state.spotlight);
  const general = trouble && !hasField(trouble.input) ? trouble : undefined;
  useEffect(() => {
    if (general || isFieldless) document.querySelector(".view")?.scrollTo(0, 0);
    if (isFieldless) pane.update({ spotlight: undefined });
  }, [pane, general, isFieldless]);
  return (
    <>
      {state.lost.length > 0 && (
        <Banner kind="error">
          <p>
            Cells that the model used were deleted: {shortList(state.lost.map((name) => labelIn(state.model, name)))}.
            Pick them again.
          </p>
          <Link onClick={() => setModel(pane, state.model, { lost: [] })}>Go on without them</Link>
        </Banner>
      )}
      {general && (
        <Banner kind="error">
          <TroubleText trouble={general} />
        </Banner>
      )}
    </>
  );
}

function TaskChoice() {
  const { pane, state } = usePane();
  return (
    <Dropdown
      className="task"
      ariaLabel="Task"
      options={TASK_NAMES.map((task) => ({ key: task, text: taskOf({ task }).title }))}
      selectedKey={state.model.task ?? "invest"}
      responsiveMode={ResponsiveMode.large}
      onChange={(_, option) => option && chooseTask(pane, option.key as TaskName)}
    />
  );
}

/** Where the data lies, and which of its columns count. */
function Sources() {
  const { model, history, columns } = usePane().state;
  const pastPrices = model.inputs.prices?.kind === "history" && areaOf(model.inputs.history);
  const areas = areasIn(model);
  const isUsed = (column: TableColumn) => areas.some((area) => overlaps(area, column.area));
  const listed = (some: readonly TableColumn[]) => some.map(({ header }) => `“${header}”`);
  const [used, unused] = [columns.filter(isUsed), columns.filter((column) => !isUsed(column) && hasHeader(column))];
  return (
    <>
      {model.table && (
        <p className="quiet" data-testid="columns">
          From the table at <CellLink area={model.table}>{address(model.table)}</CellLink>
          {used.length > 0 && !isTableWhole(model) && `: ${shortList(listed(used), 9)}`}.
          {unused.length > 0 && ` Not used: ${shortList(listed(unused))}.`}
        </p>
      )}
      {pastPrices && (
        <p className="quiet" data-testid="source">
          {history ? (
            <>
              From the {history.frequency} prices of{" "}
              {counted(
                model.inputs.names?.kind === "rows" ? model.inputs.names.rows.length : history.names.length,
                "security",
                "securities",
              )}
              , <Note note={`${history.from} to ${history.to}`} />,
            </>
          ) : (
            "From the prices"
          )}{" "}
          at <CellLink area={pastPrices}>{address(pastPrices)}</CellLink>
        </p>
      )}
    </>
  );
}

function Data() {
  const { pane, state } = usePane();
  const { model, tableTrouble, reading, samples, read } = state;
  const { Read, call } = taskOf(model);
  const { data, main } = fieldsOf(model);
  const inSight = useFieldsInSight(data);
  // Without a table, each range is picked by itself.
  const isByHand = !dataArea(model);
  const fields = data.filter((field) => inSight.includes(field) || (isByHand && field.name !== "history"));
  // A table that was found for a field which is out of sight is offered here.
  const tables = state.offers.filter(({ area, input }) => area.columns > 1 && !model.inputs[input]);
  const placed = [...main, ...fields].map(({ name }) => name);
  const unplaced = [...new Set(tables.map(({ input }) => input))].filter(
    (name) => ![...placed, "held_shares"].includes(name),
  );
  const notes = reading.inputs ? dataNotes(reading.inputs, samples) : [];
  return (
    <section aria-labelledby="data-title">
      <div className="heading">
        <h2 id="data-title">Data</h2>
        <ActionButton
          iconProps={{ iconName: "Table" }}
          text="Use selected table"
          onClick={() => takeSelectedTable(pane)}
        />
      </div>
      <Sources />
      {tableTrouble && (
        <Banner kind="warning">
          <TroubleText trouble={tableTrouble} />
          <p>You can also say what each column is, under “What was read”.</p>
        </Banner>
      )}
      <Fields parameters={fields} />
      {unplaced.map((name) => (
        <Offers key={name} name={name} />
      ))}
      <Notes warnings={reading.inputs?.cautions} remarks={call ? read?.notes : notes} />
      <Folding title="What was read">
        <Roles />
        {Read && <Read />}
      </Folding>
    </section>
  );
}

export function SetupView() {
  const { model } = usePane().state;
  const { Setup } = taskOf(model);
  return (
    <>
      <GeneralTroubles />
      <TaskChoice />
      <Data />
      {Setup ? (
        <Setup />
      ) : (
        <section aria-label="Settings">
          <Fields parameters={fieldsOf(model).main} explained />
        </section>
      )}
      <MoreFields />
      <p className="quiet">
        <Link href="help/pane.html" target="_blank" rel="noopener">
          Help
        </Link>
      </p>
    </>
  );
}
