// What the self-check tries: all that Lotwise takes for granted of a workbook and of formulas.
import type { Grid } from "../../input/cells/grid";
import { serialOf1970 } from "../../model/dateSystem";
import { overlaps } from "../../workbook/geometry";
import type { Area, Content, Workbook, WorkbookError } from "../../workbook/workbook";

/** Where the checks may write: a sheet of their own, and a key for a setting and a tracked range. */
export interface Scratch {
  readonly workbook: Workbook;
  readonly sheet: string;
  readonly key: string;
  /** An address on that sheet. */
  at(address: string): Area;
}

/** One thing that Lotwise takes for granted. It throws if the host does otherwise. */
interface Check {
  readonly title: string;
  run(scratch: Scratch): Promise<void>;
}

const LONGEST_QUOTE = 300;

function withSortedKeys(_: string, value: unknown): unknown {
  const isRecord = typeof value === "object" && value !== null && !Array.isArray(value);
  return isRecord ? Object.fromEntries(Object.entries(value).sort()) : value;
}

function expectSame(found: unknown, expected: unknown): void {
  const [got, wanted] = [found, expected].map((value) => JSON.stringify(value, withSortedKeys) ?? "nothing");
  if (got === wanted) return;
  throw new Error(`Expected ${wanted.slice(0, LONGEST_QUOTE)} but got ${got.slice(0, LONGEST_QUOTE)}.`);
}

const PATIENCE_MS = 20_000;
const PAUSE_MS = 200;

/** What `look` gives once it is ready, or what it gave last when time ran out. */
async function onceReady<T>(look: () => T | Promise<T>, isReady: (found: T) => boolean): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    const found = await look();
    if (isReady(found) || Date.now() > deadline) return found;
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  }
}

const isPending = (cell: unknown) => cell === null || /#BUSY!|#GETTING_DATA/.test(JSON.stringify(cell));

/** Enters a formula in the area's corner, and gives the area's values once it has been calculated. */
async function calculate(workbook: Workbook, area: Area, formula: string): Promise<Grid> {
  await workbook.write(area, [[{ formula }]]);
  return onceReady(
    () => workbook.read(area),
    ([[corner]]) => !isPending(corner),
  );
}

const NUMBERS = [0, 0.1, -1234.56789012345, 1e-30, 1e30, true, false];
const TEXTS = ["=1+1", "007", "TRUE", "#N/A", "2024-03-01", "5%", "-x", "@a", "'q", " a ", "Сбер"];

/** The contract of `Workbook`, as far as it can be tried without a user. Each check has cells of its own. */
const WORKBOOK_CHECKS: readonly Check[] = [
  {
    title: "Numbers, logical values and blanks are read as they were written",
    async run({ workbook, at }) {
      await workbook.write(at("A1"), [NUMBERS]);
      expectSame(await workbook.read(at("A1:H1")), [[...NUMBERS, null]]);
    },
  },
  {
    title: "Text stays text, whatever it looks like",
    async run({ workbook, at }) {
      await workbook.write(at("A3"), [TEXTS]);
      expectSame(await workbook.read(at("A3:K3")), [TEXTS]);
      expectSame(await workbook.readFormulas(at("A3:K3")), [TEXTS.map(() => null)]);
    },
  },
  {
    title: "A write can clear one cell and leave another alone",
    async run({ workbook, at }) {
      await workbook.write(at("A5"), [[1, 2, 3]]);
      await workbook.write(at("A5"), [[null, "", 7]]);
      expectSame(await workbook.read(at("A5:C5")), [[1, null, 7]]);
    },
  },
  {
    title: "Formulas calculate, even in a cell formatted as text, and errors are told from text",
    async run({ workbook, at }) {
      await workbook.style([{ area: at("A7"), numberFormat: "@" }]);
      expectSame(await calculate(workbook, at("A7"), "=1+1"), [[2]]);
      expectSame(await calculate(workbook, at("B7"), "=NA()"), [[{ code: "#N/A" }]]);
      expectSame(await workbook.readFormulas(at("A7:B7")), [["=1+1", "=NA()"]]);
    },
  },
  {
    title: "A formula spills, and its extent is known",
    async run({ workbook, at }) {
      expectSame((await calculate(workbook, at("A9:B10"), "=SEQUENCE(2,2)")).flat(), [1, 2, 3, 4]);
      expectSame(await workbook.spillOf(at("A9")), at("A9:B10"));
      expectSame((await workbook.readFormulas(at("A9:B10"))).flat(), ["=SEQUENCE(2,2)", null, null, null]);
    },
  },
  {
    title: "A table is found from one of its cells, from the selection and from an address",
    async run({ workbook, sheet, at }) {
      await workbook.write(at("B13"), [
        ["Name", "Price"],
        ["A", 1],
      ]);
      await workbook.select(at("C14"));
      expectSame(await workbook.regionAround(await workbook.selection()), at("B13:C14"));
      expectSame(await workbook.resolve(`'${sheet}'!$B$13:$C$14`), at("B13:C14"));
    },
  },
  {
    title: "A range is remembered under a hidden name, moved and forgotten",
    async run({ workbook, key, at }) {
      for (const area of [at("B13:B14"), at("C14"), null]) {
        await workbook.track(key, area);
        expectSame([await workbook.tracked(key), await workbook.isTracked(key)], [area, area !== null]);
      }
    },
  },
  {
    title: "A setting is saved, replaced and removed",
    async run({ workbook, key }) {
      for (const text of ["old", '{"name":"Сбер \\"A\\""}', null]) {
        await workbook.saveSetting(key, text);
        expectSame(await workbook.loadSetting(key), text);
      }
    },
  },
  {
    title: "Dates are counted from the same day as in the workbook",
    async run({ workbook, at }) {
      expectSame(await calculate(workbook, at("J17"), "=DATE(1970,1,1)"), [[serialOf1970()]]);
    },
  },
  {
    title: "Hidden rows and sheets, and the way of calculating, can be asked for",
    async run({ workbook, sheet, at }) {
      const [rows, sheets] = await Promise.all([
        workbook.hiddenRows(at("A1:B9")),
        workbook.hiddenSheets(),
        workbook.calculatesManually(),
        workbook.isCalculating(),
      ]);
      expectSame([rows, sheets.includes(sheet)], [[], false]);
    },
  },
  {
    title: "Of several changes sent together, a bad one fails alone",
    async run({ workbook, sheet, at }) {
      const outcomes = await Promise.allSettled([
        workbook.write(at("A17"), [[1]]),
        workbook.select({ ...at("A1"), sheet: `${sheet} absent` }),
        workbook.write(at("B17"), [[2]]),
      ]);
      const faults = outcomes.map((outcome) => "reason" in outcome && (outcome.reason as WorkbookError).fault);
      expectSame([faults, await workbook.read(at("A17:B17"))], [[false, "missing", false], [[1, 2]]]);
    },
  },
  {
    title: "An edit is reported, with its place",
    async run({ workbook, at }) {
      let isHeard = false;
      const touches = (area: Area) => overlaps(area, at("A19"));
      const stop = workbook.onChange((areas) => (isHeard ||= !areas || areas.some(touches)));
      try {
        await workbook.write(at("A19"), [[1]]);
        if (!(await onceReady(() => isHeard, Boolean))) throw new Error("No change was reported.");
      } finally {
        stop();
      }
    },
  },
  {
    title: "Values, formats, a chart and a print layout are written as one action",
    async run({ workbook, sheet, at }) {
      const rows = [
        ["Name", "Weight"],
        ["A", 0.25],
      ];
      const chart = {
        title: "Weights",
        data: at("A21:B22"),
        at: at("D21:H28"),
        colors: ["#0F6CBD"],
        numberFormat: "0%",
      };
      const look = { bold: true, fill: "#EEEEEE", wrap: true, ruleBelow: "#000000", numberFormat: "0.0%" };
      await workbook.asOneStep(async () => {
        await workbook.write(at("A21"), rows);
        await workbook.style([{ area: at("A21:B22"), reset: true, ...look }]);
        await workbook.layOutPage(sheet, { printArea: at("A21:H28"), landscape: true, charts: [chart] });
      });
      expectSame(await workbook.read(at("A21:B22")), rows);
    },
  },
  {
    title: "60,000 cells are written and read in chunks",
    async run({ workbook, at }) {
      const area = at("A101:GR400");
      const matrix = Array.from({ length: area.rows }, (_, row) =>
        Array.from({ length: area.columns }, (_, column) => row + column / 256),
      );
      await workbook.write(area, matrix);
      (await workbook.read(area)).forEach((cells, row) => expectSame(cells, matrix[row]));
    },
  },
];

/** Lot size, price and future price. The first has the best return, but the other two fill a budget of 100. */
const SECURITIES = [
  [1, 60, 72],
  [1, 50, 59],
  [1, 50, 59],
];

interface Example {
  readonly title: string;
  readonly securities?: readonly (readonly Content[])[];
  /** What follows the three columns in the formula. */
  readonly rest: string;
  readonly expected: readonly unknown[];
}

const EXAMPLES: readonly Example[] = [
  { title: "PORT.KNAPSACK answers when its options are left out", rest: "100", expected: [0, 1, 1] },
  { title: "Several options reach a formula", rest: '120,"max_lots",2,"effort",1', expected: [2, 0, 0] },
  {
    title: "A blank row among the securities is passed over",
    securities: [SECURITIES[0], ["", "", ""], ...SECURITIES.slice(1)],
    rest: "100",
    expected: [0, 0, 1, 1],
  },
  {
    title: "A price that is text gives #VALUE!",
    securities: [[1, "soon", 72]],
    rest: "100",
    expected: [{ code: "#VALUE!" }],
  },
  { title: "Limits that no portfolio meets give #N/A", rest: '10,"min_names",1', expected: [{ code: "#N/A" }] },
];

const FIRST_ROW = 31;
const ROWS_EACH = 6;

/** PORT formulas entered in cells, so that Excel itself passes the arguments and takes the results. */
const FORMULA_CHECKS: readonly Check[] = EXAMPLES.map(({ title, securities = SECURITIES, rest, expected }, index) => ({
  title,
  async run({ workbook, at }) {
    const top = FIRST_ROW + index * ROWS_EACH;
    const column = (letter: string, rows = securities.length) => `${letter}${top}:${letter}${top + rows - 1}`;
    await workbook.write(at(`A${top}`), securities);
    const formula = `=PORT.KNAPSACK(${column("A")},${column("B")},${column("C")},${rest})`;
    const results = await calculate(workbook, at(column("E", expected.length)), formula);
    expectSame(results.flat(), expected);
  },
}));

export const CHECKS = [...WORKBOOK_CHECKS, ...FORMULA_CHECKS];
