import { findBlocks, joinableAround, startsIn, withBlock } from "../../src/document/blocks";
import { modelFromArea } from "../../src/document/detect";
import { argumentsFor, readInputs } from "../../src/document/sheetInputs";
import { EMPTY_MODEL } from "../../src/document/sheetModel";
import { FileWorkbook } from "../../src/files/fileWorkbook";
import { writeXlsx } from "../../src/files/xlsx/write";
import { callFunction, resultOf } from "../../src/functions/call";
import { DATE_STYLES, randomMarket } from "../input/histories";
import { bookOf, randomWorkbook } from "../input/workbooks";
import { randomSource } from "../support/random";
import { rowsFrom, scratchFolder, solve } from "./support";

const { file } = scratchFolder();
const xlsx = async (sheets) => file("book.xlsx", await writeXlsx(bookOf(sheets)));
const csv = (name, rows) => file(name, rows.map((row) => row.join(",")).join("\n"));
const value = (value) => ({ kind: "value", value });
const ask = async (name, args) => resultOf(name, args);

async function paneLots(workbook, model, more = {}) {
  const funded = { ...model, inputs: { ...model.inputs, budget: value(20000), max_lots: value("any"), ...more } };
  return callFunction(model.goal, argumentsFor(await readInputs(workbook, funded, ask), model.goal)).flat();
}

test("in any workbook, the command and the pane find the inputs among the decoys", async () => {
  const seen = {};
  for (let seed = 0; seed < 50; seed++) {
    const { source, decoys, isShared, table, history, sheets } = randomWorkbook(randomSource(seed));
    const goal = source === "table" ? [] : ["goal", "variance", "history", history, "min_invested", 0.9];
    const expected = callFunction("SOLVE", [table, 20000, "max_lots", "any", "output", "lots", ...goal]).flat();
    const flags = `--budget 20000 --max-lots any --output lots${source === "table" ? "" : " --goal variance --min-invested 0.9"}`;
    const found = await rowsFrom(await xlsx(sheets), flags).then(
      (rows) => rows.flat(),
      ({ message }) => message,
    );
    const workbook = new FileWorkbook(bookOf(sheets));
    const [start] = startsIn(await findBlocks(workbook));
    const inPane = await start
      ?.take(workbook, EMPTY_MODEL)
      .then(({ model }) => paneLots(workbook, model, source === "table" ? {} : { min_invested: value(0.9) }))
      .catch(({ message }) => message);
    expect({ seed, found, inPane }).toEqual({ seed, found: expected, inPane: expected });
    for (const kind of [source, ...decoys, isShared && "shared"]) seen[kind] = (seen[kind] ?? 0) + 1;
  }
  expect(Object.keys(seen).length).toBe(12);
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(3);
});

const { names, dates, bars } = randomMarket(randomSource(1), 3, 20);
const HISTORY = [
  ["Date", ...names],
  ...dates.map((date, t) => [DATE_STYLES.iso(date), ...bars.map((own) => own[t].close)]),
];
const download = (k) => [["Date", "Close"], ...HISTORY.slice(1).map((row) => [row[0], row[k + 1]])];
const LEAST_RISK = "--budget 20000 --goal variance";

describe("a history", () => {
  test("may be a file for each security, which names it, and a fault names its file", async () => {
    const files = names.map((name, k) => csv(`${name}.csv`, download(k)));
    expect(await rowsFrom(...files, LEAST_RISK)).toEqual(await rowsFrom(csv("all.csv", HISTORY), LEAST_RISK));
    expect((await rowsFrom(files[0], LEAST_RISK))[1][0]).toBe("ALD");
    csv("BIR.csv", download(1).with(5, [HISTORY[5][0], "soon"]));
    expect(await solve(...files, LEAST_RISK)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/BIR.csv, B6.*"soon"/),
    });
  });

  test("may be a titled table for each security, one under another", async () => {
    const stacked = names.flatMap((name, k) => [[name], ...download(k), []]);
    expect(await rowsFrom(await xlsx({ Data: stacked }), LEAST_RISK)).toEqual(
      await rowsFrom(csv("all.csv", HISTORY), LEAST_RISK),
    );
  });

  test("gives its own error, even behind a dashboard", async () => {
    const book = await xlsx({
      Dashboard: [
        ["Stock", "Weight"],
        ["ALD", 1],
      ],
      Prices: HISTORY.with(9, [HISTORY[8][0], 1, 2, 3]),
    });
    expect((await solve(book, LEAST_RISK)).stderr).toMatch(/Prices!A10: .*a second time/);
  });

  test("may have a security named Cash", async () => {
    const rows = await rowsFrom(csv("cash.csv", HISTORY.with(0, ["Date", "Stocks", "Cash", "Bonds"])), LEAST_RISK);
    expect(rows.slice(1, 4).map(([name]) => name)).toEqual(["Stocks", "Cash", "Bonds"]);
  });

  test("keeps its names when narrowed to some rows or columns, in the command and the pane", async () => {
    const part = [HISTORY[0], ...HISTORY.slice(6, 18)].map(([date, , ...others]) => [date, ...others]);
    const expected = await rowsFrom(csv("part.csv", part), LEAST_RISK);
    expect(await rowsFrom(csv("all.csv", HISTORY), LEAST_RISK, "--range C7:D18")).toEqual(expected);
    const workbook = new FileWorkbook(bookOf({ Prices: HISTORY }));
    const { model } = await modelFromArea(workbook, { sheet: "Prices", row: 6, column: 2, rows: 12, columns: 2 });
    expect(await paneLots(workbook, model)).toEqual(expected.slice(1, 3).map((row) => row[1]));
  });
});

describe("other blocks", () => {
  const sheets = {
    List: [
      ["Ticker", "Price", "Target price"],
      ["ALD", 20, 26],
      ["BIR", 50, 55],
      ["CED", 10, 12],
    ],
    Lots: [
      ["Ticker", "Lot size", "Sector"],
      ["CED", 100, "Energy"],
      ["BIR", 5, "Finance"],
      ["ALD", 10, "Energy"],
    ],
    Caps: [
      ["Sector", "Max"],
      ["Energy", 0.5],
      ["Health", 0.2],
    ],
  };

  test("the command says what it took, and how to add what it did not", async () => {
    const { stderr } = await solve(await xlsx(sheets), "--budget 20000 --max-lots any");
    expect(stderr).toMatch(
      /Read .*List!A1:C4: 3 securities with forecasts\.\nTook the lot sizes from .*Lots!A1:C4, by name/,
    );
    expect(stderr).toMatch(/add --group-limits .?Caps!A1:B3/);
  });

  test("a report follows tables that are joined by name", async () => {
    const flags = "--budget 20000 --max-lots any --group-limits Caps --output lots --format csv --out";
    expect(await solve(await xlsx(sheets), flags, file("joined.xlsx"))).toMatchObject({
      status: 0,
      stdout: "50\n40\n0\n",
    });
  });

  test("the pane adds them to its model, and takes one cell of such a table for the whole", async () => {
    const workbook = new FileWorkbook(bookOf(sheets));
    const [list, lots, caps] = await findBlocks(workbook);
    const { model } = await modelFromArea(workbook, list.area);
    expect(await paneLots(workbook, withBlock(withBlock(model, lots), caps))).toEqual([50, 40, 0]);
    expect(withBlock(model, list)).toBeUndefined();
    expect(await joinableAround(workbook, { ...lots.area, row: 2, column: 1, rows: 1, columns: 1 }, "volumes")).toEqual(
      lots.area,
    );
  });
});

test("a run on defaults ends with the command that gives the pane's answer", async () => {
  const { stderr } = await solve("examples/targets.csv --budget 100000");
  const [, command] = /\n {2}lotwise solve (.*)\n$/.exec(stderr);
  expect(command).toBe("examples/targets.csv --budget 100000 --max-lots any --max-weight 20%");
  expect((await solve(command)).stderr).not.toMatch(/lotwise solve/);
});
