// Set up, for a rebalance: the accounts with their value and tax status, the targets, the rates and what to keep.
import { Dropdown, ResponsiveMode } from "office-ui-fabric-react/lib/Dropdown";
import { Link } from "office-ui-fabric-react/lib/Link";
import React, { useMemo, useState } from "react";
import { areaOf, type SheetModel, type Typed } from "../../document/sheetModel";
import { toGrid } from "../../input/cells/grid";
import { type Survey, surveyPositions } from "../../input/household/survey";
import { tidyRatio } from "../../model/decimals";
import { sumOf } from "../../model/money";
import { DataTable } from "../controls/DataTable";
import { Note } from "../controls/Note";
import { FieldFrame } from "../fields/FieldFrame";
import { typedNumber } from "../fields/sourceText";
import { TextEntry } from "../fields/TextEntry";
import { columnFormat, exact, exactPercent, finePercent, percent } from "../format";
import { Fields } from "../setup/Form";
import { setInput } from "../state/editing";
import { usePane } from "../state/pane";
import { solve } from "../state/solving";
import { fieldsOf, labelIn, taskOf } from "../tasks";
import { keptIn, setKept } from "./keeping";
import "./rebalance.css";

/** The inputs that bear on how the positions are read. */
const SURVEYED = ["positions", "accounts", "names", "groups", "held_shares", "prices", "volumes", "fx_rate"];

/** The accounts must be in sight before there are targets, and while something else is wrong, so no call is made. */
function useSurvey(): Survey | undefined {
  const { model, reading } = usePane().state;
  const grids = reading.inputs?.grids;
  return useMemo(() => {
    const given = SURVEYED.flatMap((name) => {
      const source = model.inputs[name];
      const cells =
        source?.kind === "value" ? source.value : source?.kind === "rows" ? source.rows : source && grids?.[name];
      return cells === undefined ? [] : [[name, toGrid(cells)] as const];
    });
    return model.inputs.positions && grids?.positions && surveyPositions(Object.fromEntries(given));
  }, [model, grids]);
}

const rowsOf = ({ inputs }: SheetModel, name: string) => {
  const source = inputs[name];
  return source?.kind === "rows" ? source.rows : [];
};

function Accounts({ accounts }: Survey) {
  const { pane, state } = usePane();
  const isInCells = !!areaOf(state.model.inputs.accounts);
  const amount = columnFormat(accounts.map(({ value }) => value));
  const typedRow = (name: string) => rowsOf(state.model, "accounts").find(([other]) => other === name);
  // What was typed stays in its box even if it is no number, so that it can be mended.
  const rowOf = ({ name, isTaxable, added }: Survey["accounts"][number]) =>
    typedRow(name) ?? [name, isTaxable ? "yes" : "no", added];
  const change = (index: number, column: number, value: Typed) => {
    const rows = accounts.map((account, k) =>
      rowOf(account).map((cell, c) => (k === index && c === column ? value : cell)),
    );
    setInput(pane, "accounts", { kind: "rows", rows: [["Account", "Taxable", "Add cash"], ...rows] });
  };
  const textOf = (added: Typed) => (typeof added === "string" ? added : added ? exact(added) : "");
  return (
    <section aria-labelledby="accounts-title" className="accounts">
      <h2 id="accounts-title">Accounts</h2>
      <DataTable
        label="Accounts"
        rows={accounts}
        columns={[
          { header: "Account", cell: ({ name }) => name },
          { header: "Value", cell: ({ value }) => amount(value) },
          {
            header: "Taxable",
            cell: (account, k) => (
              <input
                type="checkbox"
                aria-label={`${account.name} is taxable`}
                checked={rowOf(account)[1] === "yes"}
                disabled={isInCells}
                onChange={({ target }) => change(k, 1, target.checked ? "yes" : "no")}
              />
            ),
          },
          {
            header: "Add cash",
            cell: (account, k) => (
              <TextEntry
                className="share-entry"
                ariaLabel={`${account.name}: add cash`}
                placeholder="0"
                readOnly={isInCells}
                text={textOf(rowOf(account)[2])}
                onCommit={(text) => change(k, 2, typedNumber(text.trim()) ?? text)}
                onEnter={() => solve(pane)}
              />
            ),
          },
        ]}
      />
      <p className="quiet">Cash stays in its account. An amount below 0 withdraws.</p>
    </section>
  );
}

/** A bare number is in percent, as the weight beside it is. */
function typedWeight(text: string): Typed {
  const value = typedNumber(text);
  return value === undefined ? text : text.includes("%") ? value : tidyRatio(value / 100);
}

function Targets({ symbols, classes, accounts }: Survey) {
  const { pane, state } = usePane();
  const typed = rowsOf(state.model, "targets");
  const isAmong = (parts: Survey["symbols"], name: Typed) => parts.some((part) => part.name === name);
  const [prefersClasses, setPrefersClasses] = useState(
    typed.length === 0 || typed.some(([name]) => isAmong(classes, name)),
  );
  const isByClass = prefersClasses && classes.length > 0;
  const listed = isByClass ? classes : symbols;
  // No target acts unseen.
  const others = typed.flatMap(([name]) =>
    isAmong(listed, name)
      ? []
      : ([...symbols, ...classes].find((part) => part.name === name) ?? { name: String(name), value: 0 }),
  );
  const parts = [...listed, ...others];
  const weightOf = (name: string) => typed.find(([other]) => other === name)?.[1];
  const commit = (changed: string, text: string) => {
    const rows = parts.flatMap(({ name }) => {
      const weight = name !== changed ? weightOf(name) : text === "" ? undefined : typedWeight(text);
      return weight === undefined ? [] : [[name, weight]];
    });
    setInput(pane, "targets", rows.length > 0 ? { kind: "rows", rows } : null);
  };
  const textOf = (weight: Typed = "") => (typeof weight === "string" ? weight : exactPercent(weight));
  const whole = sumOf(accounts.map(({ value }) => value));
  const left = Number((1 - sumOf(typed.map(([, weight]) => Number(weight) || 0))).toFixed(9));
  return (
    <>
      <DataTable
        label="Target weights"
        rows={parts}
        firstRows={20}
        columns={[
          { header: isByClass ? "Class" : "Security", cell: ({ name }) => name },
          { header: "Now", cell: ({ value }) => percent(whole > 0 ? value / whole : 0) },
          {
            header: "Target",
            cell: ({ name }) => (
              <TextEntry
                className="share-entry"
                ariaLabel={`${name}: target`}
                placeholder="%"
                text={textOf(weightOf(name))}
                onCommit={(text) => commit(name, text.trim())}
                onEnter={() => solve(pane)}
              />
            ),
          },
        ]}
      />
      <p className="quiet" data-testid="left-over">
        {typed.length > 0 &&
          (left < 0 ? `That is ${finePercent(-left)} too much. ` : `That leaves ${finePercent(left)} in cash. `)}
        A blank keeps the holding, and 0 sells it.{" "}
        {classes.length > 0 && (
          <Link onClick={() => setPrefersClasses(!isByClass)}>
            {isByClass ? "List the securities" : "List the classes"}
          </Link>
        )}
      </p>
    </>
  );
}

function Keep({ symbols }: Survey) {
  const { pane, state } = usePane();
  const { model } = state;
  const kept = keptIn(model);
  const names = [...new Set([...symbols.map(({ name }) => name), ...kept])];
  const label = labelIn(model, "keep");
  return (
    <FieldFrame name="keep" label={label} help={taskOf(model).words?.keep?.help ?? ""} explained={kept.length > 0}>
      {({ id }) => (
        <Dropdown
          id={id}
          ariaLabel={label}
          placeholder="Any may be traded"
          multiSelect
          options={names.map((name) => ({ key: name, text: name }))}
          selectedKeys={kept}
          responsiveMode={ResponsiveMode.large}
          onChange={(_, option) => option && setKept(pane, option.text, !!option.selected)}
        />
      )}
    </FieldFrame>
  );
}

export function Setup() {
  const { model } = usePane().state;
  const survey = useSurvey();
  const { main } = fieldsOf(model);
  const fields = (...names: string[]) => main.filter(({ name }) => names.includes(name));
  const isTaxed = !survey || survey.accounts.some(({ isTaxable }) => isTaxable);
  // Without dates, no lot is known to be long.
  const rates = ["tax_long", "tax_short"].filter(
    (name) => model.inputs[name] ?? (isTaxed && (name === "tax_long" || survey?.table.acquired)),
  );
  return (
    <>
      {survey && <Accounts {...survey} />}
      <section aria-label="Targets">
        <Fields parameters={fields("accounts", "targets")} />
        {survey && (model.inputs.targets?.kind ?? "rows") === "rows" && <Targets {...survey} />}
      </section>
      <section aria-label="Tax">
        <Fields parameters={fields(...rates)} explained />
        {survey && !areaOf(model.inputs.keep) ? <Keep {...survey} /> : <Fields parameters={fields("keep")} />}
      </section>
    </>
  );
}

export function RowsLeftOut() {
  const { model } = usePane().state;
  const skipped = useSurvey()?.rows.skippedRows ?? [];
  const top = areaOf(model.inputs.positions)?.row ?? 0;
  return (
    <>
      {skipped.map(({ row, label, why }) => (
        <p key={row} className="quiet">
          Row {top + row + 1}
          {label && ` (“${label}”)`} is left out. <Note note={why} />
        </p>
      ))}
    </>
  );
}
