import fs from "node:fs";
import { callFunction } from "../../src/functions/call";
import { FUNCTIONS } from "../../src/contract/declarations";
import { dataRows } from "../export/reportCases";
import { startBrowser } from "../support/browser";
import { openPreview } from "../support/previewPage";
import { eventually } from "../taskpane/pane";

const EXAMPLE = [
  ["Name", "Lot size", "Price", "Target price"],
  ["A", 100, 42, 48.3],
  ["B", 10, 310, 344],
  ["C", 50, 56, 62.5],
  ["D", 200, 12.5, 13.4],
  ["E", 20, 95, 106],
];
const LOTS = "B2:B6,C2:C6,D2:D6,10000";

let browser, preview;
const column = async (address) => (await preview.values(address)).flat();

beforeAll(async () => {
  browser = await startBrowser();
  preview = await openPreview(browser);
});
afterAll(() => browser.close());
afterEach(() => expect([browser.outsideRequests, browser.pageErrors.splice(0)]).toEqual([[], []]));

/** Wraps what the functions bundle associates, to see the calls and to hold one up. */
function watchCalls() {
  window.calls = [];
  Object.defineProperty(window, "CustomFunctions", {
    configurable: true,
    set(runtime) {
      const watched =
        (run) =>
        async (...args) => {
          const call = { invocation: args.at(-1), args, cancelled: false };
          window.calls.push(call);
          if (args[3]?.[0]?.[0] !== 12345) return run(...args);
          return new Promise(() => (call.invocation.onCanceled = () => (call.cancelled = true)));
        };
      const value = { ...runtime, associate: (id, run) => runtime.associate(id, watched(run)) };
      Object.defineProperty(window, "CustomFunctions", { value });
    },
  });
}

function storedText() {
  return new Promise((resolve) => {
    indexedDB.open("keyval-store").onsuccess = ({ target: { result: database } }) => {
      const request = database.transaction("keyval").objectStore("keyval").getAll();
      request.onsuccess = () => resolve(JSON.stringify(request.result));
    };
  });
}

describe("the sample", () => {
  beforeAll(async () => {
    if (!(await preview.workbook.sheets()).includes("Portfolio")) await preview.resetToSample();
  });

  test("opens with live results, and no error on either sheet", async () => {
    const inputs = await Promise.all(["B7:B18", "C7:C18", "D7:D18", "B4"].map((address) => preview.values(address)));
    expect(await preview.values("G7:G18")).toEqual(callFunction("KNAPSACK", inputs));
    expect(await preview.values("K7:L7")).toEqual([["Status", "Optimal"]]);
    expect(await preview.shown("I7")).toEqual([["no limit"]]);
    for (const sheet of await preview.workbook.sheets()) {
      const cells = await preview.workbook.read(await preview.workbook.usedArea(sheet));
      expect(cells.flat().filter((cell) => cell?.code)).toEqual([]);
    }
  });

  test("offers every function, with its help, as a name is typed", async () => {
    await preview.startEditing("A21", "=PORT.STAB");
    await preview.page.getByText(FUNCTIONS.find(({ name }) => name === "STABILITY").help).waitFor();
    await preview.stopEditing();
    await preview.set("A21", [FUNCTIONS.map(({ name }) => `=PORT.${name}()`)]);
    const results = await preview.workbook.read({ ...(await preview.area("A21")), columns: FUNCTIONS.length });
    expect(results[0]).toEqual(FUNCTIONS.map(() => ({ code: "#VALUE!" })));
    expect(await preview.errorMessage("A21")).toContain("volumes, prices, future_prices, budget");
    await preview.set("A21", [FUNCTIONS.map(() => "")]);
  });
});

describe("a table of one's own", () => {
  beforeAll(async () => {
    await preview.page.addInitScript(watchCalls);
    await preview.newWorkbook();
  });
  // The blanks clear what another test has written beside the table.
  beforeEach(() => preview.set("A1", dataRows({ A1: EXAMPLE })));

  test("is pasted in, and a typed formula spills beside it and follows a new price", async () => {
    await preview.set(
      "A1",
      EXAMPLE.map((row) => row.map(() => "")),
    );
    await preview.paste("A1", EXAMPLE.map((row) => row.join("\t")).join("\n"));
    expect(await preview.values("A1:D6")).toEqual(EXAMPLE);
    await preview.type("F2", `=PORT.KNAPSACK(${LOTS})`);
    expect(await column("F2:F7")).toEqual([1, 1, 0, 0, 1, null]);
    await preview.type("D5", "13.7");
    expect(await column("F2:F6")).toEqual([1, 1, 0, 1, 0]);
  });

  test("an error's message names the cell, moves with its formula, and goes when the cell is mended", async () => {
    await preview.set("F2", `=PORT.KNAPSACK(${LOTS})`);
    await preview.set("C4", "<b>soon</b>");
    expect(await preview.value("F2")).toEqual({ code: "#VALUE!" });
    expect(await preview.errorMessage("F2")).toMatch(/^#VALUE! Sheet1!C4: .*<b>soon<\/b>/);
    await preview.page
      .locator(":not(#message)", { hasText: /^Sheet1!C4: .*<b>soon<\/b>/ })
      .first()
      .waitFor();
    await preview.insertRows("Sheet1", 0);
    expect(await preview.errorMessage("F3")).toContain("Sheet1!C5");
    await preview.deleteRows("Sheet1", 0);
    await preview.set("C4", 56);
    expect(await preview.errorMessage("F2")).toBeNull();
  });

  test("arguments arrive as in Excel: grids, blanks, errors, text, options and addresses", async () => {
    await preview.workbook.write(await preview.area("H1"), [["007", true, "", { formula: "=NA()" }]]);
    await preview.set("H3", `=PORT.KNAPSACK(H1:K1,J1,{1,2;3,4},5,"names",A2)`);
    const { args, invocation } = await preview.page.evaluate(() => JSON.parse(JSON.stringify(window.calls.at(-1))));
    expect(args.slice(0, -1)).toMatchObject([
      [["007", true, null, { code: "#N/A" }]],
      [[null]],
      [
        [1, 2],
        [3, 4],
      ],
      [[5]],
      [[["names"]], [["A"]]],
    ]);
    expect(invocation.address).toBe("Sheet1!H3");
    expect(invocation.parameterAddresses).toEqual(["Sheet1!H1:K1", "Sheet1!J1", "", "", "", "Sheet1!A2"]);
  });

  test("whole columns work, results feed other formulas, and names in results stay text", async () => {
    await preview.workbook.write(await preview.area("A2"), [["007"], ["=1+1"], ["TRUE"]]);
    await preview.set("M1", [["=PORT.SOLVE(A:D,10000)"]]);
    await preview.set("H8", [[`=SUM(PORT.KNAPSACK(${LOTS}))`, `=PORT.EVALUATE(${LOTS},PORT.KNAPSACK(${LOTS}))`]]);
    await preview.set("F2", "=PORT.KNAPSACK(B:B,C:C,D:D,10000)");
    expect(await column("F2:F7")).toEqual([1, 1, 0, 0, 1, null]);
    expect(await preview.errorMessage("M1")).toBeNull();
    expect(await column("M2:M4")).toEqual(["007", "=1+1", "TRUE"]);
    expect([await preview.value("H8"), await preview.value("J9")]).toEqual([3, 1190]);
  });

  test("the sheet grows to hold a result", async () => {
    await preview.set("AY998", `=PORT.KNAPSACK(${LOTS},"output","report")`);
    expect(await preview.values("AY1003:AZ1003")).toEqual([[expect.anything(), 1]]);
    await preview.set("AY998", "");
  });

  test("whole rows work, and a result as long as the sheet does not make it grow for ever", async () => {
    await preview.workbook.addSheet("Across");
    await preview.set(
      "Across!A1",
      [1, 2, 3].map((at) => EXAMPLE.slice(1).map((row) => row[at])),
    );
    await preview.set("Across!B5", "=PORT.KNAPSACK(1:1,2:2,3:3,10000)");
    expect(await preview.values("Across!B5:G5")).toEqual([[1, 1, 0, 0, 1, null]]);
    await preview.set("Across!B5", "=PORT.KNAPSACK(1,2:2*1,3:3*1,100)");
    expect(await preview.value("Across!B5")).toEqual({ code: expect.stringMatching(/#SPILL!|#REF!/) });
    await preview.deleteSheet("Across");
  });

  test("styling shows in the cells", async () => {
    await preview.set("H20", [[1e30, -0.0525]]);
    const looks = { numberFormat: '[>=1E+29]"no limit";[<=-1E+29]"no limit";0.0%', bold: true, fill: "#EEEEEE" };
    await preview.workbook.style([{ area: await preview.area("H20:I20"), ...looks, align: "right", columnWidth: 90 }]);
    expect(await preview.shown("H20:I20")).toEqual([["no limit", "-5.3%"]]);
    const applied = await preview.page.evaluate(() => {
      const sheet = window.preview.book.getActiveSheet();
      return { ...sheet.getRange("I20").getCellStyleData(), width: sheet.getColumnWidth(8) };
    });
    expect(applied).toMatchObject({ bl: 1, bg: { rgb: "#EEEEEE" }, ht: 3, width: 120 });
  });

  test("a formula's text stays text when its number format changes", async () => {
    await preview.set("H22", '=TEXT(800,"0.00")');
    const area = await preview.area("H22");
    for (const change of [{ numberFormat: "0.0%" }, { reset: true }]) {
      await preview.workbook.style([{ area, ...change }]);
      expect([change, await preview.value("H22")]).toEqual([change, "800.00"]);
    }
  });

  test("editing an input cancels the call under way", async () => {
    // A read by the pane would wait for the held call, and the click that edits its cell would queue behind that read.
    await preview.closePane();
    await preview.set("H1", [[10000], ["=PORT.KNAPSACK(B2:B6,C2:C6,D2:D6,H1)"]]);
    await preview.workbook.write(await preview.area("H1"), [[12345]]);
    await preview.page.getByText("Calculating Sheet1!H2").waitFor();
    await preview.type("H1", "4200");
    expect(await preview.page.evaluate(() => window.calls.filter((call) => call.cancelled).length)).toBe(1);
    expect(await column("H2:H6")).toEqual([1, 0, 0, 0, 0]);
  });

  test("survives a reload, a file and a colleague's look, with its settings and tracked ranges", async () => {
    const { workbook, page } = preview;
    const prices = await preview.area("C2:C6");
    const expectKept = async () => {
      expect(await column("F2:F6")).toEqual([1, 1, 0, 0, 1]);
      expect(await workbook.tracked("prices")).toEqual(prices);
      expect(await workbook.loadSetting("note")).toBe("kept");
    };
    await preview.set("F2", `=PORT.KNAPSACK(${LOTS})`);
    await workbook.track("prices", prices);
    await workbook.saveSetting("note", "kept");
    await eventually(() => page.evaluate(storedText), /"setting:note":"kept"/);
    const file = await preview.saveFile();

    // Each switch loads the page again, on what the browser has stored.
    await preview.toggleAddin();
    expect(await column("F2:F3")).toEqual([{ code: "#NAME?" }, null]);
    expect(await page.locator("iframe").count()).toBe(0);
    await preview.set("C2", 1000);
    await preview.toggleAddin();
    await expectKept();

    await preview.resetToSample();
    expect([await workbook.sheets(), await workbook.loadSetting("note")]).toEqual([["Portfolio", "Risk"], null]);
    await preview.openFile(file);
    await expectKept();
  });

  test("is kept when a file is not a workbook, or when replacing it is called off", async () => {
    const { page } = preview;
    const saved = JSON.parse(fs.readFileSync(await preview.saveFile(), "utf8"));
    const files = [
      ["Name,Price", "was not saved by this preview"],
      [JSON.stringify({ ...saved, version: 2 }), "newer version"],
      [JSON.stringify({ ...saved, workbook: { sheetOrder: ["gone"] } }), "is damaged"],
    ];
    for (const [text, complaint] of files) {
      await page.setInputFiles("#file", { name: "x.json", mimeType: "application/json", buffer: Buffer.from(text) });
      await page.getByText(complaint).waitFor();
    }
    await page.locator("#new").click();
    await page.locator("#question").getByRole("button", { name: "Cancel" }).click();
    expect(await preview.values("A1:D6")).toEqual(EXAMPLE);
  });
});

test("the switch sets the theme of the pane's host", async () => {
  await preview.reopenPane();
  const frame = await preview.paneFrame();
  await frame.evaluate(() => {
    window.themes = [];
    frameElement.previewHost.theme.onChange((dark) => window.themes.push(dark));
  });
  await preview.setDark(true);
  await preview.setDark(false);
  expect(await frame.evaluate(() => window.themes)).toEqual([true, false]);
});
