// The field for any declared argument or option, with the menu of places that its value can come from.
import { IconButton } from "office-ui-fabric-react/lib/Button";
import { DirectionalHint, type IContextualMenuItem } from "office-ui-fabric-react/lib/ContextualMenu";
import { Dropdown, ResponsiveMode } from "office-ui-fabric-react/lib/Dropdown";
import React from "react";
import type { Parameter } from "../../contract/declarations";
import type { TableColumn } from "../../document/detect";
import { horizonText, periodsIn } from "../../document/horizon";
import { areaOf, hasHoldings, historySource, type Source } from "../../document/sheetModel";
import { roleOfHeader } from "../../input/headers/roles";
import { sameArea } from "../../workbook/geometry";
import { divided } from "../controls/menus";
import { plainerField } from "../estimates/fields";
import { enterSelection, enterText, setInput } from "../state/editing";
import { usePane } from "../state/pane";
import type { PaneState } from "../state/paneState";
import { taskOf } from "../tasks";
import { FieldFrame, Offers, SlipNote } from "./FieldFrame";
import { HELP } from "./help";
import { typedPeriods } from "./layout";
import { choiceLabel, sourceOf } from "./parameters";
import { columnAt, columnText, HISTORY_TEXT, sourceText, valueText } from "./sourceText";
import { TextEntry } from "./TextEntry";

const FROM_HISTORY = ["prices", "future_prices", "covariance", "betas"];

interface Field {
  readonly parameter: Parameter;
  readonly source?: Source;
  readonly columns: readonly TableColumn[];
  readonly onSource: (source: Source | null) => void;
  readonly onSelection: () => void;
}

/** Where a field can take its value from. Empty when the selected cells are the only place. */
function sourceMenu({ parameter, source, columns, onSource, onSelection }: Field): IContextualMenuItem[] {
  const { name, kind, choices = [] } = parameter;
  const item = (text: string, next: Source | null, checked: boolean) => ({
    key: text,
    text,
    canCheck: true,
    checked,
    onClick: () => onSource(next),
  });
  const area = areaOf(source);
  const takesReturns = name === "future_prices";
  const isReturns = source?.kind === "returns";

  const special = [
    ...(name === "max_lots" ? [...choices, 1] : choices).map((value) =>
      item(valueText(parameter, value), { kind: "value", value }, source?.kind === "value" && source.value === value),
    ),
    ...(FROM_HISTORY.includes(name) ? [item(HISTORY_TEXT, historySource(name), source?.kind === "history")] : []),
    ...(takesReturns && area
      ? [item("Read as expected returns", { kind: isReturns ? "area" : "returns", area }, isReturns)]
      : []),
  ];
  const inTable = (kind === "number" || kind === "block" ? [] : columns).map((column) => {
    const asReturns = takesReturns && roleOfHeader(column.header) === "expected_returns";
    const next: Source = { kind: asReturns ? "returns" : "area", area: column.area };
    return item(columnText(column), next, !!area && sameArea(column.area, area));
  });
  if (special.length + inTable.length === 0) return [];

  const selection = { key: "selection", text: "Use selected cells", onClick: onSelection };
  const clear = source ? [{ key: "clear", text: "Clear", onClick: () => onSource(null) }] : [];
  return divided([[selection, ...special], inTable, clear]);
}

const USUAL = ["1 month", "3 months", "6 months", "1 year", "2 years", "5 years"];

interface HorizonProps {
  readonly periods: number;
  readonly periodsPerYear: number;
  readonly onEnter?: () => void;
  readonly onChanged?: () => void;
}

/** Takes the place of "Periods ahead" where the dates tell how long a period is. */
function HorizonField({ periods, periodsPerYear, onEnter, onChanged }: HorizonProps) {
  const { pane, state } = usePane();
  const commit = (text: string) => {
    const value = periodsIn(text, periodsPerYear);
    const message = "Enter a length of time, such as “6 months” or “2 years”.";
    if (value === undefined) return pane.update({ typos: { ...pane.value.typos, periods: { text, message } } });
    setInput(pane, "periods", { kind: "value", value });
    onChanged?.();
  };
  const items = USUAL.map((text) => ({ key: text, text, onClick: () => commit(text) }));
  return (
    <FieldFrame
      name="periods"
      label="Horizon"
      help="How long you mean to hold. Profit and risk are for this long."
      explained
    >
      {(ids) => (
        <div className="entry">
          <TextEntry
            {...ids}
            text={state.typos.periods?.text ?? horizonText(periods, periodsPerYear)}
            onCommit={commit}
            onEnter={onEnter}
          />
          <IconButton
            ariaLabel="Choose Horizon"
            menuProps={{ items, alignTargetEdge: true, directionalHint: DirectionalHint.bottomRightEdge }}
          />
        </div>
      )}
    </FieldFrame>
  );
}

interface Props {
  readonly parameter: Parameter;
  /** Shows the help in full, rather than on hovering. */
  readonly explained?: boolean;
  readonly onEnter?: () => void;
  readonly onChanged?: () => void;
}

const EXAMPLES: Partial<Record<string, string>> = {
  names: "Optional",
  volumes: "1",
  budget: "e.g. 10000",
  beta_limit: "e.g. 1",
  max_risk: "e.g. 15%",
  max_weight: "No limit",
  group_limits: "e.g. 25%",
  risk_free: "e.g. 3%",
  fee_rate: "e.g. 0.1%",
  future_prices: "Column or price history",
  covariance: "Range or price history",
};

function placeholderOf(parameter: Parameter, { model, columns }: PaneState): string {
  const example = taskOf(model).words?.[parameter.name]?.example;
  if (example !== undefined) return example;
  if (parameter.name === "names" && model.inputs.prices?.kind === "history") return "All in the history";
  if (parameter.name === "budget" && hasHoldings(model)) return "0 if none";
  if (parameter.default !== undefined) return valueText(parameter, parameter.default);
  if (parameter.isDate) return "e.g. 2024-01-31";
  const column = columns.length > 0 ? "Choose a column" : "e.g. B2:B9";
  const byKind = {
    number: "",
    choice: "",
    numberOrRange: "Number or cells",
    range: column,
    labels: column,
    block: "e.g. H2:K9",
  };
  return EXAMPLES[parameter.name] ?? byKind[parameter.kind];
}

/** Some fields mean something more precise in some models. */
export function fieldLabel({ model, columns }: PaneState, { name, label }: Parameter): string {
  const own = taskOf(model).words?.[name]?.label;
  if (own) return own;
  if (model.inputs[name]?.kind === "returns") return "Expected returns";
  if (name === "budget" && hasHoldings(model)) return "Cash on hand";
  const groups = name === "group_limits" && columnAt(columns, areaOf(model.inputs.groups));
  return groups ? `Cap per ${groups.header.toLowerCase()}` : label;
}

interface ControlProps extends Props {
  readonly label: string;
  readonly ids: { readonly id: string; readonly "aria-describedby": string };
}

function Choice({ parameter, label, ids, onChanged }: ControlProps) {
  const { pane, state } = usePane();
  const source = sourceOf(state.model, parameter.name);
  const choose = (value?: string | number) => {
    setInput(
      pane,
      parameter.name,
      value === undefined || value === parameter.default ? null : { kind: "value", value },
    );
    onChanged?.();
  };
  return (
    <Dropdown
      id={ids.id}
      ariaLabel={label}
      options={(parameter.choices ?? []).map((key) => ({ key, text: choiceLabel(key) }))}
      selectedKey={source?.kind === "value" ? source.value : parameter.default}
      onChange={(_, option) => choose(option?.key)}
      responsiveMode={ResponsiveMode.large}
    />
  );
}

/** A text box with a menu of the places that its value can come from. */
function Entry({ parameter, label, ids, onEnter, onChanged }: ControlProps) {
  const { pane, state } = usePane();
  const { name } = parameter;
  const source = sourceOf(state.model, name);
  const andTell =
    <Values extends unknown[]>(change: (...values: Values) => void) =>
    (...values: Values) => {
      change(...values);
      onChanged?.();
    };
  const onSource = andTell((next: Source | null) => setInput(pane, name, next));
  const onSelection = andTell(() => enterSelection(pane, parameter));
  const items = sourceMenu({ parameter, source, columns: state.columns, onSource, onSelection });
  const text = state.typos[name]?.text ?? sourceText(parameter, source, state.columns);
  return (
    <div className="entry">
      <TextEntry
        {...ids}
        title={text}
        text={text}
        placeholder={placeholderOf(parameter, state)}
        onCommit={andTell((typed: string) => enterText(pane, parameter, typed))}
        onEnter={onEnter}
      />
      {items.length > 0 ? (
        <IconButton
          ariaLabel={`Choose ${label}`}
          menuProps={{ items, alignTargetEdge: true, directionalHint: DirectionalHint.bottomRightEdge }}
        />
      ) : (
        <IconButton
          iconProps={{ iconName: "Cells" }}
          title="Use selected cells"
          ariaLabel={`Use selected cells for ${label}`}
          onClick={() => onSelection()}
        />
      )}
    </div>
  );
}

/** The field for any declared argument or option. */
export function ParameterField(props: Props) {
  const { state } = usePane();
  const { parameter, explained, ...handlers } = props;
  const { name, kind } = parameter;
  const [periods, periodsPerYear] = [typedPeriods(state.model), state.history?.periodsPerYear];
  if (name === "periods" && periods && periodsPerYear) {
    return <HorizonField periods={periods} periodsPerYear={periodsPerYear} {...handlers} />;
  }
  const plainer = plainerField(state, name);
  if (plainer) return plainer;
  const label = fieldLabel(state, parameter);
  const help = taskOf(state.model).words?.[name]?.help ?? HELP[name] ?? parameter.help;
  const Control = kind === "choice" ? Choice : Entry;
  const notes = (
    <>
      <SlipNote parameter={parameter} />
      <Offers name={name} />
    </>
  );
  return (
    <FieldFrame name={name} label={label} help={help} explained={explained} notes={notes}>
      {(ids) => <Control {...props} label={label} ids={ids} />}
    </FieldFrame>
  );
}
