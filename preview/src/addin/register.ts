// Makes the add-in's functions known to Univer, and calls and cancels them as Excel would.
import {
  AsyncObject,
  BaseFunction,
  type BaseReferenceObject,
  type BaseValueObject,
  FunctionType,
  type FunctionVariantType,
  IDescriptionService,
  type IFunctionInfo,
  IFunctionService,
  type ISetRangeValuesMutationParams,
  SetRangeValuesMutation,
} from "@univerjs/preset-sheets-core";
import { ObjectMatrix } from "@univerjs/presets";
import { formatReference, SHEET_COLUMNS, SHEET_ROWS } from "../../../src/input/cells/address";
import { areaOfContents, cellArea, overlap } from "../../../src/workbook/areas";
import type { Area } from "../../../src/workbook/workbook";
import { areaOf } from "../sheet/cellData";
import { SheetCells } from "../sheet/sheetCells";
import type { Spreadsheet } from "../sheet/spreadsheet";
import { type AddinFunction, CellError, type Invocation } from "./runtime";
import { toArgument, toErrorResult, toResult, trimWholeColumns } from "./values";

/** A call under way, with its own cell and those it reads. */
interface RunningCall {
  readonly invocation: Invocation;
  readonly areas: readonly Area[];
  readonly abandon: () => void;
}

/** Cancels a call when one of its cells is edited, as Excel does. That same edit makes Univer calculate it again. */
class RunningCalls {
  private readonly calls = new Set<RunningCall>();

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly onBusy: (invocation: Invocation | undefined) => void,
  ) {
    spreadsheet.api.addEvent(spreadsheet.api.Event.CommandExecuted, ({ id, params }) => {
      if (id === SetRangeValuesMutation.id) this.cancelEdited(params as ISetRangeValuesMutationParams);
    });
  }

  async run(invocation: Invocation, areas: readonly Area[], start: () => unknown): Promise<unknown> {
    let abandon = () => {};
    const abandoned = new Promise((resolve) => (abandon = () => resolve("")));
    const call = { invocation, areas, abandon };
    this.calls.add(call);
    this.onBusy(invocation);
    try {
      return await Promise.race([start(), abandoned]);
    } finally {
      this.calls.delete(call);
      this.onBusy(undefined);
    }
  }

  private cancelEdited({ subUnitId, cellValue }: ISetRangeValuesMutationParams): void {
    const sheet = this.spreadsheet.book.getSheetBySheetId(subUnitId)?.getSheetName() ?? "";
    for (const call of this.calls) {
      let edited = false;
      new ObjectMatrix(cellValue).forValue((row, column, data) => {
        const changesContent = !data || "v" in data || "f" in data;
        edited ||= changesContent && call.areas.some((area) => overlap(area, cellArea({ sheet, row, column })));
      });
      if (!edited) continue;
      call.abandon();
      call.invocation.onCanceled?.();
    }
  }
}

/** Calls an add-in function the way Excel does. Univer's `registerAsyncFunction` hangs when a function throws. */
class AddinExecutor extends BaseFunction {
  override needsReferenceObject = true;
  /** Has the call repeated once the sheet has grown to hold its result. */
  override needsSheetRowColumnCount = true;
  private readonly grownFor = new Set<string>();

  constructor(
    private readonly definition: AddinFunction,
    private readonly spreadsheet: Spreadsheet,
    private readonly calls: RunningCalls,
  ) {
    super(definition.fullName);
  }

  override isAsync(): boolean {
    return true;
  }

  override calculate(...variants: FunctionVariantType[]): AsyncObject {
    return new AsyncObject(this.call(variants).then(toResult).catch(this.explain));
  }

  private readonly explain = (error: unknown): BaseValueObject => toErrorResult(this.definition.fullName, error);

  private async call(variants: FunctionVariantType[]): Promise<unknown> {
    const { id, parameters, run } = this.definition;
    this.checkCount(variants.length);
    const sources = variants.map((variant) => this.sourceOf(variant));
    const grids = trimWholeColumns(variants.map(toArgument), (index) => sources[index]?.rows === SHEET_ROWS);
    const args = parameters.map(({ repeating }, index) => (repeating ? grids.slice(index) : (grids[index] ?? null)));
    const cell = cellArea({ sheet: this.sheetName(this.subUnitId), row: this.row, column: this.column });
    const invocation: Invocation = {
      functionName: id,
      address: formatReference(cell),
      parameterAddresses: sources.map((area, at) =>
        area ? formatReference({ ...area, rows: grids[at]?.length ?? 1 }) : "",
      ),
    };
    const areas = [cell, ...sources.filter((area) => area !== undefined)];
    const result = await this.calls.run(invocation, areas, () => run(...args, invocation));
    if (Array.isArray(result)) this.makeRoom(invocation.address, areaOfContents(cell, result));
    return result;
  }

  /** Never twice running for one cell: a result as long as the sheet would make it grow for ever. */
  private makeRoom(address: string, spill: Area): void {
    const sheet = this.spreadsheet.book.getSheetByName(spill.sheet);
    if (!sheet) return;
    const fits = spill.row + spill.rows <= sheet.getMaxRows() && spill.column + spill.columns <= sheet.getMaxColumns();
    if (fits) this.grownFor.delete(address);
    if (fits || this.grownFor.has(address)) return;
    this.grownFor.add(address);
    new SheetCells(this.spreadsheet, sheet).growTo(spill);
  }

  /** Excel would not let such a formula be entered. */
  private checkCount(given: number): void {
    const { fullName, parameters } = this.definition;
    const required = parameters.filter(({ optional, repeating }) => !optional && !repeating);
    const most = parameters.some(({ repeating }) => repeating) ? Infinity : parameters.length;
    if (given >= required.length && given <= most) return;
    const names = required.map(({ name }) => name).join(", ");
    throw new CellError("#VALUE!", `${fullName} takes ${names}. The number of arguments given is ${given}.`);
  }

  private sourceOf(variant: FunctionVariantType): Area | undefined {
    if (!variant.isReferenceObject()) return undefined;
    const reference = variant as BaseReferenceObject;
    const area = areaOf(this.sheetName(reference.getSheetId()), reference.getRangePosition());
    if (reference.isRow()) return { ...area, columns: SHEET_COLUMNS };
    return reference.isColumn() ? { ...area, rows: SHEET_ROWS } : area;
  }

  private sheetName(id: string | null | undefined | void): string {
    return this.spreadsheet.book.getSheetBySheetId(id ?? "")?.getSheetName() ?? "";
  }
}

function helpFor({ fullName, description = "", parameters }: AddinFunction): IFunctionInfo {
  return {
    functionName: fullName,
    functionType: FunctionType.Financial,
    description,
    abstract: description,
    functionParameter: parameters.map(({ name, description: detail = "", optional, repeating }) => ({
      name,
      detail,
      example: name,
      require: optional || repeating ? 0 : 1,
      repeat: repeating ? 1 : 0,
    })),
  };
}

export function registerFunctions(
  spreadsheet: Spreadsheet,
  functions: readonly AddinFunction[],
  onBusy: (invocation: Invocation | undefined) => void,
): void {
  const calls = new RunningCalls(spreadsheet, onBusy);
  const executors = functions.map((definition) => new AddinExecutor(definition, spreadsheet, calls));
  spreadsheet.injector.get(IFunctionService).registerExecutors(...executors);
  spreadsheet.injector.get(IDescriptionService).registerDescriptions(functions.map(helpFor));
}
