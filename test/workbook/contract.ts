import { formatReference } from "../../src/input/cells/address";
import { at } from "./address";
import { callTogether, describeCallOrder } from "./callOrder";

const addressOf = (area) => area && formatReference(area);

export const fault = (kind, words = "") => ({
  name: "WorkbookError",
  fault: kind,
  message: expect.stringContaining(words),
});

export const PAGE = {
  printArea: at("A1:H40"),
  landscape: true,
  charts: [
    { title: "Weights", data: at("A1:C4"), at: at("E2:H12"), colors: ["#112233", "#445566"], numberFormat: "0%" },
  ],
};

/**
 * What every implementation of `Workbook` must do. `start` gives one whose only sheet is Sheet1, with `workbook`,
 * the things a user can do to it, `selectSeveral(addresses)` and `countChanges()`. One that is not `live`
 * has no running application behind it: nothing calculates, and no user works on it. One that runs in another process
 * brings its own `callTogether(calls)`.
 */
export function describeWorkbook(start, { live = true } = {}) {
  let user, workbook;
  const [whenLive, testLive] = live ? [describe, test] : [() => {}, () => {}];

  beforeEach(async () => {
    user = await start();
    workbook = user.workbook;
    await workbook.addSheet("Data");
    await workbook.select(at("A1"));
  });

  describe("sheets", () => {
    test("are listed in order, and adding one leaves the selection where it was", async () => {
      await workbook.addSheet("Q1 'final' plan");
      expect(await workbook.sheets()).toEqual(["Sheet1", "Data", "Q1 'final' plan"]);
      expect(addressOf(await workbook.selection())).toBe("Data!A1");
    });

    test("show, as do their rows, until the user hides them", async () => {
      expect([await workbook.hiddenSheets(), await workbook.hiddenRows(at("A1:B9"))]).toEqual([[], []]);
    });

    testLive("tell which rows of an area the user has hidden", async () => {
      await user.filterOut("Data", 0, 2, 3, 9);
      expect(await workbook.hiddenRows(at("B2:C9"))).toEqual([2, 3]);
    });

    test("cannot be added under a taken or illegal name", async () => {
      await expect(workbook.addSheet("DATA")).rejects.toMatchObject(fault("failed", "already a sheet"));
      for (const name of ["", "a/b", "x".repeat(32), "'quoted'"]) {
        await expect(workbook.addSheet(name)).rejects.toMatchObject(fault("failed", "cannot name a sheet"));
      }
      expect(await workbook.sheets()).toHaveLength(2);
    });

    test("can be deleted, but not the last one", async () => {
      await workbook.deleteSheet("data");
      await expect(workbook.deleteSheet("Sheet1")).rejects.toMatchObject(fault("failed", "Could not delete"));
      expect(await workbook.sheets()).toEqual(["Sheet1"]);
    });

    test("have a used area that counts values, not formats", async () => {
      expect(await workbook.usedArea("Data")).toBeNull();
      await workbook.write(at("C3"), [[1], [null, "x"], [null, null, "gone"]]);
      await workbook.write(at("E5"), [[""]]);
      await workbook.style([{ area: at("A1:H9"), bold: true }]);
      expect(await workbook.usedArea("data")).toEqual(at("C3:D4"));
    });
  });

  describe("cells", () => {
    test("give back numbers to the last digit, booleans and blanks", async () => {
      const row = [0.1 + 0.2, 0, -1e-300, 1e30, 123456789.12345679, true, false];
      await workbook.write(at("B2"), [row]);
      expect(await workbook.read(at("A2:I2"))).toEqual([[null, ...row, null]]);
    });

    test("keep text as text, whatever it looks like", async () => {
      const texts = [
        "=1+1",
        "007",
        "12",
        "<b>x</b>",
        "TRUE",
        "#N/A",
        "2024-03-01",
        "5%",
        "-x",
        "@a",
        "'q",
        " a ",
        "Сбер",
      ];
      await workbook.write(at("A1"), [texts]);
      expect(await workbook.read(at("A1:M1"))).toEqual([texts]);
      expect(await workbook.readFormulas(at("A1:M1"))).toEqual([texts.map(() => null)]);
    });

    test("are cleared by an empty string and left alone by null or a short row", async () => {
      await workbook.write(at("A1"), [
        [1, { formula: "=1+1" }, "007"],
        [4, 5, 6],
      ]);
      await workbook.write(at("A1"), [[null, "", 7], ["x"]]);
      await workbook.write(at("A1"), []);
      expect(await workbook.read(at("A1:C2"))).toEqual([
        [1, null, 7],
        ["x", 5, 6],
      ]);
      expect(await workbook.readFormulas(at("B1"))).toEqual([[null]]);
    });

    testLive("hold formulas, with their values and errors", async () => {
      await workbook.write(at("A1"), [[{ formula: "=1+1" }, { formula: "=NA()" }, 3]]);
      expect(await workbook.read(at("A1:C1"))).toEqual([[2, { code: "#N/A" }, 3]]);
      expect(await workbook.readFormulas(at("A1:C1"))).toEqual([["=1+1", "=NA()", null]]);
    });

    testLive("calculate a formula even where they were formatted as text", async () => {
      await workbook.style([{ area: at("A1"), numberFormat: "@" }]);
      await workbook.write(at("A1"), [[{ formula: "=1+1" }]]);
      expect(await workbook.read(at("A1"))).toEqual([[2]]);
    });

    test("are read and written by the ten thousand", async () => {
      const matrix = Array.from({ length: 260 }, (_, row) => Array.from({ length: 200 }, (_, at) => row + at / 307));
      await workbook.write(at("B2"), matrix);
      const back = await workbook.read({ ...at("B2"), rows: 260, columns: 200 });
      expect(JSON.stringify(back) === JSON.stringify(matrix)).toBe(true);
    });

    test("refuse what no cell can hold or no sheet can fit, and write nothing", async () => {
      await expect(workbook.write(at("A1"), [[1, NaN]])).rejects.toMatchObject(fault("failed", "Data!B1"));
      await expect(workbook.write(at("XFD1"), [[1, 2]])).rejects.toMatchObject(fault("failed", "past the edge"));
      await expect(workbook.read(at("A1:ZZ100000"))).rejects.toMatchObject(fault("failed", "too many cells"));
      expect(await workbook.usedArea("Data")).toBeNull();
    });

    test("keep their values when styled", async () => {
      await workbook.write(at("A1"), [["007", 0.25, true]]);
      const looks = { bold: true, italic: true, fontSize: 14, color: "#112233", fill: "#EEEEEE", ruleBelow: "#000000" };
      await workbook.style([{ area: at("A1:C1"), reset: true, numberFormat: "0.0%", align: "right", ...looks }]);
      await workbook.style([{ area: at("A:B"), columnWidth: 90 }]);
      await workbook.layOutPage("Data", PAGE);
      expect(await workbook.read(at("A1:C1"))).toEqual([["007", 0.25, true]]);
    });
  });

  whenLive("a spill", () => {
    beforeEach(() => workbook.write(at("B2"), [[{ formula: "=SEQUENCE(2,2)" }]]));
    const values = [
      [1, 2],
      [3, 4],
    ];

    test("is read as values, with one formula and a known extent", async () => {
      expect(await workbook.read(at("B2:C3"))).toEqual(values);
      expect((await workbook.readFormulas(at("B2:C3"))).flat()).toEqual(["=SEQUENCE(2,2)", null, null, null]);
      expect(await workbook.spillOf(at("B2"))).toEqual(at("B2:C3"));
      expect(await workbook.spillOf(at("C3"))).toBeNull();
      expect(await workbook.usedArea("Data")).toEqual(at("B2:C3"));
    });

    test("is blocked by a value in its way, and goes with its formula", async () => {
      await workbook.write(at("C3"), [["x"]]);
      expect((await workbook.read(at("B2:C3"))).flat()).toEqual([{ code: "#SPILL!" }, null, null, "x"]);
      expect(await workbook.spillOf(at("B2"))).toBeNull();
      await workbook.write(at("C3"), [[""]]);
      expect(await workbook.read(at("B2:C3"))).toEqual(values);
      await workbook.write(at("B2"), [[""]]);
      expect(await workbook.usedArea("Data")).toBeNull();
    });

    test("can be turned into values and back", async () => {
      await workbook.write(at("B2"), values);
      expect(await workbook.read(at("B2:C3"))).toEqual(values);
      expect(await workbook.spillOf(at("B2"))).toBeNull();
      await workbook.write(at("B2"), [
        [{ formula: "=SEQUENCE(2,2)" }, ""],
        ["", ""],
      ]);
      expect(await workbook.read(at("B2:C3"))).toEqual(values);
      expect(await workbook.spillOf(at("B2"))).toEqual(at("B2:C3"));
    });

    test("moves with inserted rows", async () => {
      await user.insertRows("Data", 0, 2);
      expect(await workbook.spillOf(at("B4"))).toEqual(at("B4:C5"));
      expect(await workbook.read(at("B2:C5"))).toEqual([[null, null], [null, null], ...values]);
    });
  });

  describe("finding ranges", () => {
    beforeEach(() =>
      workbook.write(at("B2"), [["Title"], [], ["Name", "Price"], ["A", 1], ["B", null], [null, null, "corner"]]),
    );

    test("the selection follows `select` to any sheet, however far down", async () => {
      await workbook.select(at("Sheet1!C5000:D5001"));
      expect(addressOf(await workbook.selection())).toBe("Sheet1!C5000:D5001");
    });

    test("selected whole columns are clipped to the rows in use", async () => {
      await workbook.select(at("B:C"));
      expect(await workbook.selection()).toEqual(at("B2:C7"));
    });

    testLive("a selection of several areas is refused", async () => {
      await user.selectSeveral(["B4", "D9"]);
      await expect(workbook.selection()).rejects.toMatchObject(fault("selection", "Several ranges"));
    });

    testLive("the region around a cell ends at blank rows and columns, protected or not", async () => {
      expect(await workbook.regionAround(at("C5"))).toEqual(at("B4:D7"));
      expect(await workbook.regionAround(at("H20"))).toEqual(at("H20"));
      await user.protect("Data");
      expect(await workbook.regionAround(at("C5"))).toEqual(at("B4:D7"));
    });

    test("addresses, whole rows and columns, and names are resolved", async () => {
      await user.defineName("Prices", "Data!$C$5:$C$6");
      const references = ["b4:c6", "=Sheet1!$A$1", "data!C:C", "4:5", "Sheet1!B:B", " prices "];
      const resolved = await Promise.all(references.map((reference) => workbook.resolve(reference)));
      const expected = ["Data!B4:C6", "Sheet1!A1", "Data!C2:C7", "Data!B4:D5", "Sheet1!B1", "Data!C5:C6"];
      expect(resolved.map(addressOf)).toEqual(expected);
    });

    test("anything else is named in the refusal", async () => {
      for (const reference of ["Nothing", "B2:", "", "two words", "A1,B2"]) {
        await expect(workbook.resolve(reference)).rejects.toMatchObject(fault("missing", `"${reference}"`));
      }
      await expect(workbook.resolve("Gone!A1")).rejects.toMatchObject(fault("missing", '"Gone"'));
    });
  });

  describe("a tracked range", () => {
    const tracked = async (key = "prices") => addressOf(await workbook.tracked(key));
    beforeEach(() => workbook.track("prices", at("B2:B5")));

    testLive("follows inserted and deleted rows and columns, and a renamed sheet", async () => {
      await workbook.track("whole", at("C:D"));
      await user.insertRows("Data", 0, 2);
      expect(await tracked()).toBe("Data!B4:B7");
      await user.insertRows("Data", 5);
      await user.insertColumns("Data", 0);
      expect(await tracked()).toBe("Data!C4:C8");
      await user.deleteRows("Data", 3, 2);
      await user.renameSheet("Data", "Bob's data");
      expect(await tracked()).toBe("'Bob''s data'!C4:C6");
      expect(await tracked("whole")).toBe("'Bob''s data'!D:E");
    });

    testLive("is lost with its cells, and can be tied again", async () => {
      await user.deleteRows("Data", 1, 4);
      expect([await tracked(), await workbook.isTracked("prices")]).toEqual([null, true]);
      await workbook.track("prices", at("E1"));
      expect(await tracked()).toBe("Data!E1");
    });

    test("is lost with its sheet, even if another takes the name", async () => {
      await workbook.deleteSheet("Data");
      await workbook.addSheet("Data");
      expect([await tracked(), await workbook.isTracked("prices")]).toEqual([null, true]);
    });

    test("has a key of any text, and can be untied", async () => {
      await workbook.track("Prices", at("C1"));
      await workbook.track("a b/ц", at("D1"));
      expect([await tracked(), await tracked("Prices"), await tracked("a b/ц")]).toEqual([
        "Data!B2:B5",
        "Data!C1",
        "Data!D1",
      ]);
      await workbook.track("prices", null);
      await workbook.track("never tied", null);
      expect([await tracked(), await workbook.isTracked("prices")]).toEqual([null, false]);
    });
  });

  test("defined names are listed without our own", async () => {
    await user.defineName("Prices", "Data!$C$5:$C$6");
    await workbook.track("prices", at("B2:B5"));
    expect(await workbook.definedNames()).toEqual([{ name: "Prices", formula: "=Data!$C$5:$C$6" }]);
  });

  describeCallOrder((calls) => user.callTogether?.(calls) ?? callTogether(workbook, calls));

  test("settings are saved, replaced and removed", async () => {
    const text = JSON.stringify({ name: 'Сбер "A"\n', version: 1 });
    expect(await workbook.loadSetting("model")).toBeNull();
    await workbook.saveSetting("model", "old");
    await workbook.saveSetting("model", text);
    await workbook.saveSetting("empty", "");
    expect([await workbook.loadSetting("model"), await workbook.loadSetting("empty")]).toEqual([text, ""]);
    await workbook.saveSetting("model", null);
    await workbook.saveSetting("never saved", null);
    await workbook.saveSetting("empty", null);
    expect(await workbook.loadSetting("model")).toBeNull();
  });

  testLive("a listener hears of edits and sheets until it stops, but not of reading", async () => {
    const changes = await user.countChanges();
    const heard = async (action) => {
      const before = await changes.count();
      await action();
      return (await changes.count()) > before;
    };
    expect(await heard(() => user.set("Data!A1", 5))).toBe(true);
    expect(await heard(() => user.insertRows("Data", 0))).toBe(true);
    expect(await heard(() => workbook.addSheet("More"))).toBe(true);
    expect(await heard(() => user.deleteSheet("More"))).toBe(true);
    expect(await heard(() => workbook.read(at("A1:B2")))).toBe(false);
    await changes.stop();
    expect(await heard(() => user.set("Data!A1", 6))).toBe(false);
  });

  describe("refusals", () => {
    beforeEach(() => workbook.write(at("A1"), [["kept"]]));

    testLive("a protected sheet can be read but not changed", async () => {
      await user.protect("Data");
      await expect(workbook.write(at("A1"), [[1]])).rejects.toMatchObject(fault("protected", '"Data"'));
      await expect(workbook.style([{ area: at("A1"), bold: true }])).rejects.toMatchObject(fault("protected"));
      expect(await workbook.read(at("A1"))).toEqual([["kept"]]);
      await user.protect("Data", false);
      await workbook.write(at("A1"), [[1]]);
      expect(await workbook.read(at("A1"))).toEqual([[1]]);
    });

    testLive("a cell being edited holds everything up until it is left", async () => {
      await user.startEditing("C3");
      await expect(workbook.write(at("A1"), [[1]])).rejects.toMatchObject(fault("editing", "Press Enter"));
      await expect(workbook.read(at("A1"))).rejects.toMatchObject(fault("editing"));
      await expect(workbook.selection()).rejects.toMatchObject(fault("editing"));
      await user.stopEditing();
      expect(await workbook.read(at("A1"))).toEqual([["kept"]]);
    });

    test("a deleted sheet is named by every call that needs it", async () => {
      await workbook.deleteSheet("Data");
      const cell = at("A1");
      const calls = [
        ...["read", "readFormulas", "spillOf", "select", "regionAround"].map((method) => [method, cell]),
        ["write", cell, [[1]]],
        ["style", [{ area: cell, bold: true }]],
        ["track", "key", cell],
        ["usedArea", "Data"],
        ["layOutPage", "Data", PAGE],
        ["deleteSheet", "Data"],
      ];
      for (const [method, ...args] of calls) {
        await expect(workbook[method](...args)).rejects.toMatchObject(fault("missing", '"Data"'));
      }
    });
  });
}
