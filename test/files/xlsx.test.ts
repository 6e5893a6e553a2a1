import fs from "node:fs";
import { DOMParser, onErrorStopParsing } from "@xmldom/xmldom";
import { zipSync } from "fflate";
import { newBook, newSheet } from "../../src/files/book";
import { keepCalculable } from "../../src/files/calculable";
import { FileWorkbook } from "../../src/files/fileWorkbook";
import { readBook } from "../../src/files/read";
import { keepStorableFormulas } from "../../src/files/storable";
import { formulaAsStored, formulaAsTyped, needsArray } from "../../src/files/xlsx/formulas";
import { writeXlsx } from "../../src/files/xlsx/write";
import { startExcel } from "../support/excelHost";
import { at } from "../workbook/address";
import { cellOf, entriesOf, partsOf, read, relationships, rowsOf, workbookParts, zipOf } from "./support";

const MODEL = JSON.stringify({ format: 1, name: 'Сбер <"A"> & co\n' });
const VALUES = [
  0.1 + 0.2,
  -1e-300,
  1e30,
  true,
  "=1+1",
  "007",
  "#N/A",
  " a\r\nb\u0001 _x0041_ <&> 📈",
  { code: "#DIV/0!" },
];
const CHART = { title: "Weights", data: at("A3:B5"), at: at("D8:H20"), colors: ["#14452F"], numberFormat: "0%" };

async function fullBook() {
  const book = newBook([newSheet("Data"), { ...newSheet("Bob's <notes>"), hidden: true }, newSheet("History")]);
  const [sheet] = book.sheets;
  const workbook = new FileWorkbook(book);
  VALUES.forEach((value, column) => sheet.values.set(0, column, value));
  await workbook.write(at("A3"), [
    ["Name", "Weight", { formula: "=SUM(B4:B5)", value: 1 }, { formula: "=B4*2" }],
    ["A", 0.25, "Status", "Optimal"],
    ["B", 0.75, "Profit", 1190],
  ]);
  sheet.formulas.set(3, 2, { text: '=PORT.SOLVE(A3:B5,100,"output","summary")', spill: { rows: 2, columns: 2 } });
  await workbook.style([
    { area: at("A3:B3"), bold: true, color: "#FFFFFF", fill: "#14452F", wrap: true, columnWidth: 105 },
    { area: at("B4:B6"), numberFormat: '0.0%;"none"', align: "right", ruleBelow: "#C3D1C9" },
  ]);
  await workbook.layOutPage("Data", { printArea: at("A1:H20"), landscape: true, charts: [CHART] });
  Object.assign(sheet, { merges: [{ row: 6, column: 0, rows: 1, columns: 2 }], frozen: { rows: 1, columns: 0 } });
  sheet.rows.set(1, { size: 30, hidden: true });
  book.names.push({ name: "Rate", formula: "=0.05" }, { name: "Own", formula: "=Data!$B$4", sheet: "Data" });
  await workbook.track("model_a", at("B4:B5"));
  await workbook.saveSetting("lotwise.model", MODEL);
  return book;
}

describe("a workbook that we write", () => {
  let book, bytes, parts;
  beforeAll(async () => {
    book = await fullBook();
    bytes = await writeXlsx(book);
    parts = partsOf(bytes);
  });

  test("keeps every value, formula, format, name and setting when opened, saved and opened again", async () => {
    const once = await read("a.xlsx", bytes);
    const twice = await read("b.xlsx", await writeXlsx(once.book));
    for (const { book: back, losses } of [once, twice]) {
      const [before, after] = [book, back].map(({ sheets: [{ values, formulas, looks, ...frame }] }) => ({
        ...frame,
        values: entriesOf(values),
        formulas: entriesOf(formulas, ({ text, spill }) => ({ text, spill })),
        looks: entriesOf(looks),
      }));
      expect(after).toEqual(before);
      expect([back.names, back.settings, losses]).toEqual([book.names, book.settings, []]);
      expect(back.sheets[1]).toMatchObject({ name: "Bob's <notes>", hidden: true });
    }
  });

  test("lays out a PORT formula and its spill as Excel does, and leaves other formulas plain", () => {
    const sheet = parts["xl/worksheets/sheet1.xml"];
    expect(sheet).toContain('<c r="C4" t="str" cm="1"><f t="array" ref="C4:D5">_xldudf_PORT_SOLVE(A3:B5,100,');
    expect(sheet).toContain('<c r="D4" t="str"><v>Optimal</v></c>');
    expect(sheet).toContain('<c r="C3"><f>SUM(B4:B5)</f><v>1</v></c><c r="D3"><f ca="1">B4*2</f></c>');
    expect(sheet).toContain('<c r="E1" t="inlineStr"><is><t>=1+1</t></is></c>');
    expect(parts["xl/metadata.xml"]).toMatch(/XLDAPR.*fDynamic="1"/);
    expect(parts["xl/workbook.xml"]).toMatch(/name="_lotwise_model_a" hidden="1".*<calcPr calcId="191029"\/>/);
  });

  test("names the add-in as the manifest does, and holds the model as a JSON string", () => {
    const parse = (xml) => new DOMParser({ onError: onErrorStopParsing }).parseFromString(xml, "text/xml");
    const first = (xml, name) => parse(xml).getElementsByTagName(name)[0];
    const [manifest, extension] = [
      fs.readFileSync("manifest.xml", "utf8"),
      parts["xl/webextensions/webextension1.xml"],
    ];
    const reference = first(extension, "we:reference");
    expect(reference.getAttribute("id")).toBe(first(manifest, "Id").textContent);
    expect(reference.getAttribute("version")).toBe(first(manifest, "Version").textContent);
    expect(JSON.parse(first(extension, "we:property").getAttribute("value"))).toBe(MODEL);
    expect(extension).toContain("<we:customFunctionIds>_xldudf_PORT_KNAPSACK</we:customFunctionIds>");
    expect(parts["_rels/.rels"]).toContain("xl/webextensions/taskpanes.xml");
    Object.values(parts).forEach(parse);
    const declared = [...parts["[Content_Types].xml"].matchAll(/PartName="\/([^"]+)"/g)].map(([, path]) => path);
    expect(
      Object.keys(parts)
        .filter((path) => !/\.rels$|^\[/.test(path))
        .sort(),
    ).toEqual(declared.sort());
  });
});

describe("a workbook with a model and no PORT formula", () => {
  async function written() {
    const book = await fullBook();
    book.sheets[0].formulas.set(3, 2, undefined);
    return writeXlsx(book);
  }

  test("names no add-in, and opens again with its model", async () => {
    const bytes = await written();
    expect(JSON.stringify(partsOf(bytes))).not.toMatch(/webextension|_xldudf_|71755ecb/i);
    expect((await read("a.xlsx", bytes)).book.settings).toEqual(new Map([["lotwise.model", MODEL]]));
  });

  test("gives its model to the pane in Excel, until that is changed or removed", async () => {
    const excel = startExcel();
    excel.book.customXml.push('<other xmlns="urn:other"/>', partsOf(await written())["customXml/item1.xml"]);
    const { workbook } = excel;
    expect([await workbook.loadSetting("lotwise.model"), excel.writes]).toEqual([MODEL, 0]);
    for (const text of ["changed", null]) {
      await workbook.saveSetting("lotwise.model", text);
      expect(await workbook.loadSetting("lotwise.model")).toBe(text);
    }
  });

  test("takes what Excel saved since in place of what it carried", async () => {
    const parts = partsOf(await writeXlsx(await fullBook()));
    const path = "xl/webextensions/webextension1.xml";
    const settingsWith = async (json) => {
      const changed = { ...parts, [path]: parts[path].replace(/value="[^"]*"/, `value="${json}"`) };
      return [...(await read("a.xlsx", zipOf(changed))).book.settings.values()];
    };
    expect([await settingsWith("&quot;later&quot;"), await settingsWith("false")]).toEqual([["later"], []]);
  });
});

test("a text too long for a cell is cut between two characters, and the user is told", async () => {
  const [sheet, notes] = [newSheet("Data"), []];
  sheet.values.set(1, 0, "📈".repeat(20_000));
  const { book } = await read("a.xlsx", await writeXlsx(newBook([sheet]), (note) => notes.push(note)));
  expect(cellOf(book.sheets[0].values, "A2")).toBe("📈".repeat(16_383));
  expect(notes).toEqual([expect.stringContaining("Data!A2 is cut")]);
});

test.each(["R2000_closes", "R1000V", "C1_data", "rc2x"])(
  "the sheet %s is quoted, as it starts like a cell",
  async (name) => {
    const workbook = new FileWorkbook(newBook([newSheet(name)]));
    await workbook.track("prices", { ...at("A1:B2"), sheet: name });
    expect(partsOf(await writeXlsx(workbook.book))["xl/workbook.xml"]).toContain(`>'${name}'!$A$1:$B$2<`);
  },
);

describe("formulas", () => {
  function stored(text) {
    const sheet = newSheet("Data");
    sheet.formulas.set(0, 0, { text });
    sheet.values.set(0, 0, { code: "#N/A" });
    const notes = keepStorableFormulas(newBook([sheet]), (name, count) => name !== "SUM" || count > 0);
    return { notes, formula: sheet.formulas.get(0, 0)?.text, value: sheet.values.get(0, 0) };
  }

  test.each(
    [
      ...["=PORT.SOLVE(A1:D8;100)", "=SUM(1;2)", "=1+", "=@B2:B30)", '="open', "={1,2;3}", "=1+SUM()", "=1,5"],
      ...[`=LEN("${"x".repeat(256)}")`, `=1${"+1".repeat(4100)}`],
    ].map((text) => [text.slice(0, 30), text]),
  )("%s is saved as text, since Excel would refuse the file", (_, text) => {
    expect(stored(text)).toEqual({ notes: [expect.stringContaining("Data!A1")], value: text });
  });

  test.each([
    ...['=PORT.SOLVE(A:D,100,"a;b",)', "={1,2;3,4}", "=SUM(A1#)", "=@B2:B30", "=SUM('My data'!#REF!,#REF!A1)"],
    ...["=LAMBDA(a,[b],a+b)(1)", "=Цена*2%", "=SUM((A1,B2))"],
  ])("%s stays a formula", (text) => {
    expect(stored(text)).toMatchObject({ notes: [], formula: text });
  });

  test.each([
    '_xlfn._xlws.PY(0,1)&_xlfn.TRANSLATE(A1,"en")&_xlfn.FIELDVALUE(A1,"Price")',
    "SUM(_xlfn._TRO_TRAILING(A:A))+_xlfn.BYROW(A1:B2,_xleta.SUM)",
    "_xlfn.LAMBDA(_xlpm.a,_xlop.b,IF(_xlfn.ISOMITTED(_xlpm.b),_xlpm.a,_xlpm.b))(1)",
  ])("%s keeps its prefixes through opening and saving", (spelt) => {
    expect(formulaAsStored(formulaAsTyped(spelt))).toBe(spelt);
  });

  test("spell @ as a function", () => {
    expect(formulaAsStored("=@B2:B30+@INDEX(A:A,(1))")).toBe("_xlfn.SINGLE(B2:B30)+_xlfn.SINGLE(INDEX(A:A,(1)))");
  });

  test.each([
    ['=PORT.KNAPSACK(A:A,"PORT.SOLVE(")', '_xldudf_PORT_KNAPSACK(A:A,"PORT.SOLVE(")'],
    ["=SORT(UNIQUE(A1:A9))+STDEV.S(B1:B9)", "_xlfn._xlws.SORT(_xlfn.UNIQUE(A1:A9))+_xlfn.STDEV.S(B1:B9)"],
    [
      "=LET(x, Rate, f, LAMBDA(y, y*x), f(x))",
      "_xlfn.LET(_xlpm.x, Rate, _xlpm.f, _xlfn.LAMBDA(_xlpm.y, _xlpm.y*_xlpm.x), _xlpm.f(_xlpm.x))",
    ],
  ])("%s is spelt as files spell it", (typed, stored) => {
    expect([formulaAsStored(typed), formulaAsTyped(stored)]).toEqual([stored, typed]);
  });

  test("refer to a whole spill by a function", () => {
    expect(formulaAsStored("=SUM(Data!A1#,#N/A)")).toBe("SUM(_xlfn.ANCHORARRAY(Data!A1),#N/A)");
  });

  test("are marked as arrays wherever Excel would otherwise narrow a range", () => {
    expect(["=A1*2", "=SUM(A1:A9)/INDEX(B:B,MATCH(1,C1:C9,0))"].map(needsArray)).toEqual([false, false]);
    const arrays = ["=SUM(A1:A9*2)", "=SUMPRODUCT(IF(A1:A9>0,1,0))", "=SUM(COUNTIF(A:A,B1:B2))", "=PORT.EXPECTED(1,1)"];
    expect(arrays.filter((formula) => !needsArray(formula))).toEqual([]);
  });
});

describe("a workbook from another program", () => {
  const open = (options, more = {}) => read("theirs.xlsx", zipOf({ ...workbookParts(options), ...more }));

  test("gives rich, inline and escaped text, exact amounts, and cells without addresses", async () => {
    const { book } = await open({
      texts: '<si><r><t>Al</t></r><r><t xml:space="preserve">der </t></r><rPh><t>guide</t></rPh></si><si><t/></si>',
      formats: ["#,##0.00 [$€-de-DE]"],
      rows: `<row><c t="s"><v>0</v></c><c t="inlineStr"><is><t>&#128200;&amp;_x000A_</t></is></c><c t="s"><v>1</v></c></row>
        <row r="3"><c r="B3" s="1"><v>60.123456789012</v></c><c t="d"><v>2024-01-31T12:00:00</v></c></row>`,
    });
    expect(await rowsOf(book)).toEqual([
      ["Alder ", "📈&\n", null],
      [null, null, null],
      [null, 60.123456789012, 45322.5],
    ]);
    expect(cellOf(book.sheets[0].looks, "B3")).toEqual({ numberFormat: "#,##0.00 [$€-de-DE]" });
  });

  test.each([
    ['<c t="inlineStr"><v>40</v><is><t>40</t></is></c>', "40"],
    ['<c t="inlineStr"><is><r><t>A</t></r><r><t>LD</t></r></is><v>0</v></c>', "ALD"],
    ['<c t="inlineStr"><v>ALD</v></c>', "ALD"],
    ["<c><v>40</v><is><t>40</t></is></c>", 40],
    ['<c t="s"><v>0</v><is><t>ALD</t></is></c>', "shared"],
    ["<c><is><t>007</t></is></c>", "007"],
    ["<c><v> </v></c>", null],
    ['<c t="b"><v>TRUE</v></c>', true],
    ["<c><v>NaN</v></c>", { code: "#NUM!" }],
    ["<c><v>n/a</v></c>", "n/a"],
    ...[
      ["18:00:00", 0.75],
      ["T18:00:00.000Z", 0.75],
      ["1899-12-30T18:00", 0.75],
      ["1900-01-01", 1],
      ["2024-01-31 18:00:00", 45322.75],
      ["2024-01-31T00:00:00+09:00", 45322],
      ["PT36H", 1.5],
      ["45322", 45322],
      ["2024-13-45", "2024-13-45"],
    ].map(([iso, value]) => [`<c t="d"><v>${iso}</v></c>`, value]),
  ])("reads %s as %j", async (cell, value) => {
    const { book } = await open({ texts: "<si><t>shared</t></si>", rows: `<row>${cell}<c><v>1</v></c></row>` });
    expect(await rowsOf(book)).toEqual([[value, 1]]);
  });

  test("takes a row's number from its cells where it has none", async () => {
    expect(await rowsOf((await open({ rows: '<row><c r="B2"><v>1</v></c></row>' })).book)).toEqual([
      [null, null],
      [null, 1],
    ]);
  });

  test("passes over modules, dialogs and charts, and takes an empty sheet and a part in another letter case", async () => {
    const parts = workbookParts({ rows: "<row><c><v>1</v></c></row>" });
    const ids = { Module1: 'r:id=""', Module2: "", Dialog: 'r:id="rId2"', Chart: 'r:id="rId3"', Empty: 'r:id="rId4"' };
    const sheets = Object.entries(ids).map(([name, id]) => `<sheet name="${name}" sheetId="9" ${id}/>`);
    const { book } = await read(
      "theirs.xlsm",
      zipOf({
        ...parts,
        "xl/workbook.xml": parts["xl/workbook.xml"].replace("<sheets>", `<sheets>${sheets.join("")}`),
        "xl/_rels/workbook.xml.rels": relationships(
          ["worksheet", "Worksheets/Sheet1.xml"],
          ["dialogsheet", "dialogsheets/sheet1.xml"],
          ["chartsheet", "chartsheets/sheet1.xml"],
          ["worksheet", "worksheets/sheet2.xml"],
        ),
        "xl/worksheets/sheet2.xml": "<worksheet/>",
      }),
    );
    expect([book.sheets.map(({ name }) => name), await rowsOf(book, "Data")]).toEqual([["Empty", "Data"], [[1]]]);
  });

  test.each([
    ['calcMode="manual" calcOnSave="0"', true],
    ['calcMode="manual"', false],
  ])("with %s may hold old results: %s", async (mode, mayBeOld) => {
    const { book } = await open({ rows: "", names: `<calcPr ${mode}/>` });
    expect(await new FileWorkbook(book).calculatesManually()).toBe(mayBeOld);
  });

  test("has its dates counted from 1900 and its filled-down formulas written out", async () => {
    const { book } = await open({
      settings: '<workbookPr date1904="1"/>',
      formats: ["yyyy-mm-dd"],
      rows: `<row r="1"><c r="A1" s="1"><v>43860</v></c><c r="B1"><f t="shared" si="0" ref="B1:B2">A1+$A$1</f><v>5</v></c></row>
        <row r="2"><c r="A2" s="1" t="d"><v>2024-01-31</v></c><c r="B2"><f t="shared" si="0"/><v>6</v></c></row>`,
    });
    expect(await rowsOf(book)).toEqual([
      [45322, 5],
      [45322, 6],
    ]);
    expect(cellOf(book.sheets[0].formulas, "B2").text).toBe("=A2+$A$1");
  });

  test("has references to its tables turned into addresses, and what is lost listed", async () => {
    const { book, losses } = await open(
      {
        rows: '<row r="2"><c r="D2"><f>Stocks[[#This Row],[Price]]/SUM(Stocks[Price])+ROWS(Stocks[#All])</f><v>1</v></c></row>',
        afterCells: '<conditionalFormatting sqref="A1"/><tableParts><tablePart r:id="rId1"/></tableParts>',
      },
      {
        "xl/worksheets/_rels/sheet1.xml.rels": relationships(["table", "../tables/table1.xml"]),
        "xl/tables/table1.xml": `<table name="Stocks" displayName="Stocks" ref="A1:B5" totalsRowCount="1"><tableColumns>
          <tableColumn name="Name"/><tableColumn name="Price"/></tableColumns></table>`,
        "xl/charts/chart1.xml": "<chartSpace/>",
        "xl/pivotTables/pivotTable1.xml": "<pivotTableDefinition/>",
        "xl/vbaProject.bin": "",
      },
    );
    expect(cellOf(book.sheets[0].formulas, "D2").text).toBe("=B2/SUM($B$2:$B$4)+ROWS($A$1:$B$5)");
    expect(book.names).toEqual([{ name: "Stocks", formula: "=Data!$A$2:$B$4" }]);
    expect(losses).toEqual([
      "1 chart",
      "1 pivot table",
      "macros",
      "conditional formats",
      expect.stringContaining("1 Excel table"),
    ]);
  });

  test("keeps only the values of links to other workbooks, direct or through a name", async () => {
    const { book, losses } = await open({
      names: '<definedNames><definedName name="Rate">[1]Rates!$A$1</definedName></definedNames>',
      rows: `<row><c><f>'[1]My prices'!A1</f><v>6</v></c><c><f>rate*2</f><v>7</v></c><c><f>A1&amp;"[1]"</f><v>8</v></c></row>`,
    });
    expect([book.names, entriesOf(book.sheets[0].formulas).length, await rowsOf(book)]).toEqual([[], 1, [[6, 7, 8]]]);
    expect(losses).toEqual([expect.stringContaining("3 links to other workbooks")]);
  });

  test("keeps only the values of formulas that the preview cannot calculate", async () => {
    const { book } = await open({
      rows: `<row><c><f>_xll.QUOTE("A")</f><v>5</v></c><c><f>STOCKHISTORY("A")</f><v>6</v></c>
        <c><f t="array" ref="C1:C3">_xlfn.SEQUENCE(3)</f><v>1</v></c><c><f>SUM(_xlfn.ANCHORARRAY(C1))</f><v>6</v></c></row>`,
    });
    const losses = keepCalculable(book, (name) => ["SUM", "SEQUENCE"].includes(name));
    expect(losses).toEqual([expect.stringContaining("Data!A1 and 1 more"), expect.stringContaining("Data!D1")]);
    expect(entriesOf(book.sheets[0].formulas, ({ text }) => text)).toEqual([
      [0, 2, "=SEQUENCE(3)"],
      [0, 3, "=SUM($C$1:$C$3)"],
    ]);
    expect(await rowsOf(book)).toEqual([[5, 6, 1, 6]]);
  });
});

describe("a bad file is refused with its name and the cause", () => {
  const parts = workbookParts({ rows: "<row><c><v>1</v></c></row>" });
  const whole = zipOf(parts);
  const withSheet = (change) =>
    zipOf({ ...parts, "xl/worksheets/sheet1.xml": change(parts["xl/worksheets/sheet1.xml"]) });
  const compoundFile = (stream) =>
    Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.from(stream, "utf16le")]);

  /** Only the checksum shows it. */
  function withDigitChanged() {
    const bytes = Buffer.from(zipOf(parts, 0));
    bytes.write("<v>7", bytes.indexOf("<v>1"));
    return bytes;
  }

  /** Only the archive's directory says so. Unpacking would find a few bytes. */
  function claimingGigabytes() {
    const bytes = Buffer.from(zipSync({ "xl/workbook.xml": new Uint8Array(9) }, { level: 0 }));
    bytes.writeUInt32LE(3e9, bytes.indexOf("PK\x01\x02") + 24);
    return bytes;
  }

  test.each([
    ["is cut short", whole.slice(0, whole.length - 60)],
    ["cut short or damaged", withDigitChanged()],
    ["is encrypted", compoundFile("EncryptedPackage")],
    ["old binary .xls", compoundFile("Workbook")],
    ["is empty", ""],
    ["not an .xlsx workbook", "Name,Price"],
    ["OpenDocument", zipOf({ "content.xml": "<a/>" })],
    ["no Excel workbook", zipOf({ "notes.txt": "" })],
    ['the sheet "Data" is incomplete', withSheet((xml) => xml.slice(0, xml.indexOf("</row>")))],
    ["not valid XML", withSheet((xml) => xml.replace("</c>", ""))],
    ["the value of A1", withSheet((xml) => xml.replace("<c>", '<c t="s">'))],
    [
      "too large: it has 17,165,139,968 cells",
      withSheet((xml) => xml.replace("<v>", '<f t="array" ref="A900:XFD1048576">1</f><v>')),
    ],
    ["unpacks to 3,000 MB, and the limit is 500 MB", claimingGigabytes()],
  ])("%s", async (cause, content) => {
    await expect(read("plan.xlsx", content)).rejects.toThrow(new RegExp(`^plan.xlsx .*${cause.replace(/^is /, "")}`));
  });

  test("too large a file is not even loaded", async () => {
    const arrayBuffer = jest.fn();
    await expect(readBook({ name: "plan.xlsx", size: 3e8, arrayBuffer })).rejects.toThrow(
      "300 MB, and the limit is 200 MB",
    );
    expect(arrayBuffer).not.toHaveBeenCalled();
  });

  test("too many cells are refused before they are read", async () => {
    await expect(read("wide.csv", ",".repeat(12_000_001))).rejects.toThrow(
      "wide.csv is too large: it has 12,000,001 cells",
    );
  });
});
