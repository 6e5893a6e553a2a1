import { reportOf, runSelfCheck } from "../../src/taskpane/selfcheck/selfCheck";
import { startExcel } from "../support/excelHost";

/** The self-check on an Excel that calculates nothing, so that every formula gives #NAME?. */
async function check(spoil) {
  jest.useFakeTimers();
  try {
    const excel = startExcel();
    const verdicts = [];
    const running = runSelfCheck({ ...excel.workbook, ...spoil(excel) }, (verdict) => verdicts.push(verdict));
    await jest.runAllTimersAsync();
    await running;
    return { excel, lines: reportOf(verdicts, ["Some Excel"]).split("\n") };
  } finally {
    jest.useRealTimers();
  }
}

test("the self-check reports each way in which a host misbehaves, goes on, and still tidies up", async () => {
  const asTyped = (cell) => (cell === "007" ? 7 : cell);
  const { excel, lines } = await check(({ workbook }) => ({
    read: async (area) => (await workbook.read(area)).map((row) => row.map(asTyped)),
    onChange: () => () => {},
    layOutPage: () => new Promise(() => {}),
    regionAround: () => Promise.reject(new Error("No regions today.")),
  }));
  const expected = [
    /^Lotwise self-check: 9 of 21 passed$/,
    /^Some Excel$/,
    /^passed Numbers/,
    /^FAILED Text stays text.*Expected .*"007".* but got .*,7,/,
    /^FAILED An edit is reported.*No change was reported/,
    /^FAILED Values, formats, a chart.*no answer within a minute/,
    /^FAILED A table is found.*No regions today/,
    /^FAILED PORT.KNAPSACK answers.*#NAME\?/,
    /^passed The sheet "Lotwise check" is removed/,
  ];
  expect(lines).toEqual(expect.arrayContaining(expected.map((line) => expect.stringMatching(line))));
  expect([excel.book.sheets.length, excel.book.names, excel.book.settings.size]).toEqual([1, [], 0]);
});

test("in a workbook that takes no new sheet, it says so and does nothing else", async () => {
  const { lines } = await check((excel) => void (excel.readOnly = true));
  expect(lines.slice(3)).toEqual([expect.stringMatching(/^FAILED A scratch sheet is added.*read-only/)]);
});
