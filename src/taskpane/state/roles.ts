// What each column of the model's data is taken for, and how the user's correction changes the model.
import type { TableColumn } from "../../document/detect";
import { areaOf, isTableWhole, type SheetModel, type Source } from "../../document/sheetModel";
import { cellText } from "../../input/cells/cell";
import { optionFor, type Role, ROLE_LABELS } from "../../input/headers/roles";
import { contains, sameArea } from "../../workbook/geometry";
import { parametersOf } from "../fields/parameters";
import { columnText } from "../fields/sourceText";
import { callOf, labelIn, taskOf } from "../tasks";
import { setInput } from "./editing";
import type { Pane } from "./pane";

const UNUSED = { key: "", text: "Not used" };

export interface ColumnRole {
  readonly column: string;
  readonly role: string;
  readonly choices: readonly { readonly key: string; readonly text: string; readonly disabled?: boolean }[];
  choose(role: string): void;
}

function roleChoices(model: SheetModel): { key: Role; text: string }[] {
  const { words, form } = taskOf(model);
  const { hidden = [] } = form(model);
  const roles = Object.keys(ROLE_LABELS) as Role[];
  return roles
    .filter((role) => parametersOf(callOf(model), [optionFor(role)]).length > 0 && !hidden.includes(role))
    .map((role) => ({ key: role, text: words?.[role]?.label ?? ROLE_LABELS[role] }));
}

/** A column's role is the input that holds its cells. */
function asRange(pane: Pane, column: TableColumn): ColumnRole {
  const { model } = pane.value;
  const holders = Object.entries(model.inputs).filter(([, source]) => {
    const area = areaOf(source);
    return area && contains(area, column.area);
  });
  const own = holders.filter(([, source]) => sameArea(areaOf(source) ?? column.area, column.area));
  const [name = "", source] = own[0] ?? holders[0] ?? [];
  const role = source?.kind === "returns" ? "expected_returns" : name;
  const choices = [UNUSED, ...roleChoices(model)];
  const isListed = choices.some(({ key }) => key === role);
  return {
    column: columnText(column),
    role,
    choices: isListed ? choices : [...choices, { key: role, text: labelIn(model, role) }],
    choose(next) {
      for (const [holder] of holders) setInput(pane, holder, withoutColumn(model.inputs[holder], column));
      const kind = next === "expected_returns" ? "returns" : "area";
      if (next) setInput(pane, optionFor(next as Role), { kind, area: column.area });
    },
  };
}

/** A block of several columns can give up its first or its last. Any other input goes whole. */
function withoutColumn(source: Source | undefined, { area: { column } }: TableColumn): Source | null {
  const area = areaOf(source);
  if (!area || area.columns === 1 || ![area.column, area.column + area.columns - 1].includes(column)) return null;
  return {
    kind: "area",
    area: { ...area, column: area.column + Number(column === area.column), columns: area.columns - 1 },
  };
}

/** A function that takes the whole table finds its columns itself, unless an option names one by its header. */
function byHeader(pane: Pane, column: TableColumn, index: number): ColumnRole {
  const { model, read } = pane.value;
  const choices = roleChoices(model);
  const named = choices.filter(({ key }) => {
    const source = model.inputs[key];
    return source?.kind === "value" && source.value === column.header;
  });
  const found = read?.table?.columns.find((each) => each.index === index)?.usedAs;
  const label = found && (choices.find(({ key }) => key === found)?.text ?? labelIn(model, found));
  const asFound =
    named[0] || !read ? "As found" : (label?.replace(/^./, (first) => first.toUpperCase()) ?? UNUSED.text);
  return {
    column: columnText(column),
    role: named[0]?.key ?? "",
    choices: [{ key: "", text: asFound }, ...choices.filter(({ text }) => text !== asFound)],
    choose(next) {
      for (const { key } of named) setInput(pane, key, null);
      if (next) setInput(pane, next, { kind: "value", value: column.header });
    },
  };
}

const SECURITY = { key: "security", text: "Security" };

/** Where the prices come from a history, its securities are all its columns, or else those in `names`. */
function historyRows(pane: Pane, all: readonly string[]): ColumnRole[] {
  const { model, reading } = pane.value;
  const { names } = model.inputs;
  const listed = names?.kind === "rows" ? names.rows : reading.inputs?.grids.names;
  const used = new Set(names && listed ? listed.flat().map(cellText) : all);
  return all.map((name) => ({
    column: name,
    role: used.has(name) ? SECURITY.key : "",
    choices: [SECURITY, { ...UNUSED, disabled: used.size === 1 }],
    choose(next) {
      const kept = all.filter((other) => (other === name ? next : used.has(other)));
      setInput(pane, "names", kept.length < all.length ? { kind: "rows", rows: kept.map((other) => [other]) } : null);
    },
  }));
}

export function columnRoles(pane: Pane): ColumnRole[] {
  const { model, columns, history } = pane.value;
  const { table, inputs } = model;
  if (!table) return inputs.prices?.kind === "history" && history ? historyRows(pane, history.names) : [];
  const isWhole = isTableWhole(model);
  return columns.map((column, index) => (isWhole ? byHeader(pane, column, index) : asRange(pane, column)));
}
