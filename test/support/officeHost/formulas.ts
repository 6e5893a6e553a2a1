import fs from "node:fs";
import { built } from "../browser";

const MESSAGE = { category: 1, invoke: 1000, cancel: 1001 };
const FLAG = { cancelable: 1, errorsAllowed: 4, dataTypesAllowed: 8 };
const ERROR_CODES = { 1: "#N/A", 7: "#VALUE!" };

/** Enough of Excel's own functions for the self-check. Any other formula of its own gives 0. */
const NATIVE = {
  "=1+1": 2,
  "=DATE(1970,1,1)": 25_569,
  "=NA()": { code: "#N/A" },
  "=SEQUENCE(2,2)": [
    [1, 2],
    [3, 4],
  ],
};

/** A cell on its way to a function. In the fake workbook an error is `{ code }`, and a stock has a `text` too. */
function onTheWire(cell) {
  if (cell === null || typeof cell !== "object") return cell;
  const kind = cell.text ? { type: "LinkedEntity", text: cell.text } : { type: "Error" };
  return { value: JSON.stringify({ ...kind, basicType: "Error", basicValue: cell.code }) };
}

const asMatrix = (argument) => (Array.isArray(argument) ? argument : [[argument]]).map((row) => row.map(onTheWire));

/** Excel's side of custom functions: it calls them as the built functions.json says, and takes in their results. */
export class Formulas {
  /** The message of each error that a formula in a cell gave. */
  messages = [];
  /** Newer Excels go on showing a result while the next is calculated. */
  keepsOldResults = false;
  private readonly lastResults = new Map();
  private readonly metadata = JSON.parse(fs.readFileSync(built("addin/functions.json"), "utf8"));
  private readonly awaited = new Map();
  private readonly cellResults = new Map();
  private calls = 0;
  private start;
  private readonly started = new Promise((resolve) => (this.start = resolve));

  /** `tell(category, type, message)` reaches the page, and `recalculate()` has the workbook look for new results. */
  constructor(
    private readonly tell,
    private readonly recalculate,
  ) {}

  /** The methods that the runtime calls on its host. */
  services = {
    _GetEnabledFeatures: () => [],
    _SetOsfControlContainerReadyForCustomFunctions: () => this.start(),
    SetInvocationArrayResults: (results) => {
      for (const [id, succeeded, value, code] of results) {
        this.awaited.get(id)(succeeded ? value : { code: ERROR_CODES[code] ?? code, message: value });
      }
    },
  };

  /** Gives a promise of the grid or of `{ code, message }`, and a way to cancel. An argument is a value or a grid. */
  begin(name, args, addresses = null) {
    const { allowErrorForDataTypeAny, allowCustomDataForDataTypeAny, functions } = this.metadata;
    const { parameters, options } = functions.find(({ id }) => id === name);
    const values = parameters.map(({ repeating }, index) => {
      if (!repeating) return asMatrix(args[index]);
      return args.length > index ? args.slice(index).map(asMatrix) : null;
    });
    const flags =
      FLAG.cancelable * options.cancelable +
      FLAG.errorsAllowed * allowErrorForDataTypeAny +
      FLAG.dataTypesAllowed * allowCustomDataForDataTypeAny;
    const id = ++this.calls;
    const result = new Promise((resolve) => this.awaited.set(id, resolve));
    const invocation = [id, name, values, null, flags, options.requiresParameterAddresses ? addresses : null];
    const sent = this.started.then(() => this.tell(MESSAGE.category, MESSAGE.invoke, invocation));
    const cancel = () => sent.then(() => this.tell(MESSAGE.category, MESSAGE.cancel, { invocationId: id }));
    return { result, cancel };
  }

  call(name, args, addresses) {
    return this.begin(name, args, addresses).result;
  }

  /** For the fake workbook. A PORT call of references, numbers and text is #BUSY! until its result has come. */
  calculate = (formula, read) => {
    const [, name, list] = /^=PORT\.(\w+)\(([^()]*)\)$/.exec(formula) ?? [];
    if (!name) return NATIVE[formula] ?? 0;
    const terms = list.match(/"[^"]*"|(?:'[^']*'|[^,"])+/g).flatMap((term) => term.trim() || []);
    const isReference = (term) => /^[^"\d.-]/.test(term);
    const args = terms.map((term) => (isReference(term) ? read(term) : JSON.parse(term)));
    const key = JSON.stringify([name, args]);
    if (!this.cellResults.has(key)) {
      this.cellResults.set(key, (this.keepsOldResults && this.lastResults.get(formula)) || { code: "#BUSY!" });
      const addresses = terms.map((term) => (isReference(term) ? term : ""));
      void this.call(name, args, addresses).then((result) => {
        if (result.message) this.messages.push(result.message);
        this.cellResults.set(key, result.code ? { code: result.code } : result);
        this.lastResults.set(formula, this.cellResults.get(key));
        this.recalculate();
      });
    }
    return this.cellResults.get(key);
  };
}
