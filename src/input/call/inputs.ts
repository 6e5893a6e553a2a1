import { type FunctionDeclaration, type ParameterName, parameterNamed } from "../../contract/declarations";
import { type Message, phrase } from "../../model/message";
import type { Parameter } from "../../model/parameter";
import { cellText, describeCell, isBlank } from "../cells/cell";
import { fault } from "../cells/fault";
import type { Input } from "../cells/grid";
import { isSingle, type NumberRule, readNumber } from "../cells/values";
import type { Role } from "../headers/roles";
import type { TableRead } from "./table";
import { listOf, wordKey } from "./words";

/** The inputs of one call by name, whether they came as arguments, as options, from a table or from a history. */
export class CallInputs {
  constructor(
    readonly declaration: FunctionDeclaration,
    readonly typed: ReadonlyMap<string, Input>,
    readonly table?: Omit<TableRead, "typed" | "goal">,
    /** Those that were worked out from the history. */
    private readonly estimated: ReadonlyMap<string, Input> = new Map(),
    /** On the rows of plain ranges that were left out, and on tables that were joined by name. */
    private readonly rangeNotes: readonly Message[] = [],
  ) {}

  get tableNotes(): readonly Message[] {
    return [...(this.table?.notes ?? []), ...this.rangeNotes];
  }

  withEstimates(estimates: readonly Input[]): CallInputs {
    const added = estimates.map((input) => [input.name, input] as const);
    return new CallInputs(
      this.declaration,
      this.typed,
      this.table,
      new Map([...this.estimated, ...added]),
      this.rangeNotes,
    );
  }

  withJoined(joined: readonly Input[], notes: readonly Message[]): CallInputs {
    const typed = new Map([...this.typed, ...joined.map((input) => [input.name, input] as const)]);
    return new CallInputs(this.declaration, typed, this.table, this.estimated, [...this.rangeNotes, ...notes]);
  }

  /** With a change made to every input that does not come from a table. */
  mapped(change: (input: Input) => Input, notes: readonly Message[]): CallInputs {
    const changed = (inputs: typeof this.typed) => new Map([...inputs].map(([name, input]) => [name, change(input)]));
    return new CallInputs(this.declaration, changed(this.typed), this.table, changed(this.estimated), [
      ...this.rangeNotes,
      ...notes,
    ]);
  }

  get(name: ParameterName): Input | undefined {
    return this.estimated.get(name) ?? this.typed.get(name) ?? this.table?.columns[name as Role];
  }

  /** For a fixed argument, or for an option whose presence is already known. */
  need(name: ParameterName): Input {
    const input = this.get(name);
    if (!input) throw new Error(`PORT.${this.declaration.name} has no ${name}`);
    return input;
  }

  isTyped(name: ParameterName): boolean {
    return this.typed.has(name);
  }

  isEstimated(name: ParameterName): boolean {
    return this.estimated.has(name);
  }

  defaultOf(name: ParameterName): Parameter["default"] {
    return this.declared(name)?.default;
  }

  optionalNumber(name: ParameterName, rule?: NumberRule): number | undefined {
    const input = this.get(name);
    return input && readNumber(input, rule);
  }

  /** For a fixed argument, or for an option with a default. */
  number(name: ParameterName, rule?: NumberRule): number {
    return this.optionalNumber(name, rule) ?? Number(this.defaultOf(name) ?? 0);
  }

  /** Left out or blank, a choice is its default. */
  choice(name: ParameterName): string | undefined {
    const input = this.get(name);
    const cell = input?.grid[0]?.[0];
    if (!input || (isSingle(input) && isBlank(cell))) return this.defaultOf(name)?.toString();
    const choices = (this.declared(name) ?? parameterNamed(name)).choices ?? [];
    const choice = isSingle(input) && choices.find((word) => wordKey(word) === wordKey(cellText(cell)));
    if (choice) return choice;
    const found = isSingle(input) ? describeCell(cell) : "a range";
    const quoted = choices.map((word) => `"${word}"`);
    throw fault(input, phrase`found ${found}; enter ${listOf(quoted, "or")}.`, { row: 0, column: 0 });
  }

  private declared(name: string): Parameter | undefined {
    return this.declaration.options.find((each) => each.name === name);
  }
}
