import { splitPasted } from "../../src/files/text/pasted";
import { csvOf } from "../../src/files/text/write";
import { read, rowsOf } from "./support";

const rowsIn = async (content, options?) => rowsOf((await read("list.csv", content, options)).book);

/** The bytes of a text in a code page that has one byte for each of its letters. */
function encode(text, encoding) {
  const letters = new TextDecoder(encoding).decode(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    { stream: true },
  );
  return Uint8Array.from([...text], (letter) => letters.indexOf(letter));
}

const TABLE = [
  ["Name", "Lot size", "Price"],
  ["Alder, Inc.", 1000, 1234.5],
  ["Birch", 10, 0.25],
];

test.each([
  ["commas", 'Name,Lot size,Price\n"Alder, Inc.",1000,1234.5\nBirch,10,0.25\n'],
  ["spaces after commas", 'Name,Lot size,Price\n"Alder, Inc.", 1000, "1,234.5"\nBirch, 10, .25'],
  ["thousands in quotes", 'Name,Lot size,Price\r\n"Alder, Inc.","1,000","1,234.50"\r\nBirch,10,0.25\r\n'],
  ["semicolons and decimal commas", "Name;Lot size;Price\nAlder, Inc.;1.000;1.234,5\nBirch;10;0,25\n"],
  ["tabs and spaced thousands", "Name\tLot size\tPrice\rAlder, Inc.\t1 000\t1\u00a0234,5\rBirch\t10\t2,5E-01\r"],
  ["a line that states the separator", "sep=|\nName|Lot size|Price\nAlder, Inc.|1000|1234.5\nBirch|10|0.25\n\x1a"],
  ["decimal commas in quotes", 'Name,Lot size,Price\n"Alder, Inc.",1.000,"1234,5"\nBirch,10,"0,25"\n'],
])("a table with %s gives the same cells", async (_, text) => {
  expect(await rowsIn(text)).toEqual(TABLE);
});

test("a title with a comma and a remark above the table do not change how it is split", async () => {
  const rows = await rowsIn("Prices, March\nAccount;Pension\n\nName;Price;Target\nA;1,5;2,5\nB;3,5;4,5\n");
  expect(rows.slice(3)).toEqual([
    ["Name", "Price", "Target"],
    ["A", 1.5, 2.5],
    ["B", 3.5, 4.5],
  ]);
});

test("a number that could be read two ways stays text, unless the decimal mark is given", async () => {
  const text = "Name;Price\nA;1,234\nB;12\n";
  expect((await rowsIn(text))[1]).toEqual(["A", "1,234"]);
  expect((await rowsIn(text, { decimal: "comma" }))[1]).toEqual(["A", 1.234]);
  expect((await rowsIn(text, { decimal: "point" }))[1]).toEqual(["A", 1234]);
});

test("codes, dates, units and formulas stay text", async () => {
  const fields = ["0700", "1E5", "1234567890123456789", "31.01.2024", "2024-01-31", "12%", "$5", "=1+1", "TRUE"];
  expect((await rowsIn(`${fields.join(",")}\n`))[0]).toEqual(fields);
  expect((await read("list.csv", "=1+1,2")).book.sheets[0].formulas.isEmpty).toBe(true);
});

describe("encodings", () => {
  const text = "Name;Kurs\nMüller Söhne;5 €\n";
  const utf16 = (start) => Buffer.from(start + text, "utf16le");

  test.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16", utf16("\ufeff")],
    ["UTF-16 without a mark", utf16("")],
    ["big-endian UTF-16", utf16("\ufeff").swap16()],
  ])("%s needs no guess", async (_, bytes) => {
    const { book, guessedEncoding } = await read("list.csv", bytes);
    expect([guessedEncoding, await rowsOf(book)]).toEqual([
      undefined,
      [
        ["Name", "Kurs"],
        ["Müller Söhne", "5 €"],
      ],
    ]);
  });

  test.each([
    ["windows-1252", "Wertpapier;Losgröße;Kurs in €", "Müller und Söhne"],
    ["windows-1251", "Название;Размер лота;Цена", "Северная верфь"],
    ["windows-1251", "Name;Lot size;Current price", "Северная верфь"],
    ["windows-1250", "Název;Počet akcií;Cílová cena", "Železárny Přerov"],
  ])("%s is guessed, and the guess is told", async (encoding, header, name) => {
    const { book, guessedEncoding } = await read("list.csv", encode(`${header}\n${name};10;12,5\n`, encoding));
    expect([guessedEncoding, await rowsOf(book)]).toEqual([encoding, [header.split(";"), [name, 10, 12.5]]]);
  });

  test("one broken byte does not turn UTF-8 into a code page", async () => {
    const { book, guessedEncoding } = await read(
      "list.csv",
      Buffer.concat([Buffer.from("Верфь;1\n"), Buffer.of(0xeb)]),
    );
    expect([guessedEncoding, (await rowsOf(book))[0]]).toEqual(["utf-8", ["Верфь", 1]]);
  });

  test("one that is given is used, and one that does not exist is refused", async () => {
    const bytes = encode("Ω;1\n", "windows-1253");
    expect(await rowsIn(bytes, { encoding: "windows-1253" })).toEqual([["Ω", 1]]);
    await expect(rowsIn(bytes, { encoding: "greekish" })).rejects.toThrow(/list.csv .*"greekish"/);
  });
});

test.each([
  ["Name,Price,Target\nA,5,6\nB,1,234.5,1,300\nC,7,8\n", "5 fields in row 3, under a header of 3"],
  ["Name,Price,Target\nA,12,5,13,5\nB,14,5,15,5\n", "5 fields in row 2, under a header of 3"],
  ['Name,Price\n"Alder,5\nBirch,6\n', "a quote in row 2"],
  ["<html><table><tr><td>1", "a web page"],
  [" \n\n", "is empty"],
])("%j is refused rather than misread", async (text, cause) => {
  await expect(rowsIn(text)).rejects.toThrow(new RegExp(`^list.csv .*${cause}`));
});

test("written CSV keeps a name such as =1+1 as text, and reads back as it was", async () => {
  const rows = [["=1+1", -5, "@home", 'a "b", c', "-x"]];
  expect(csvOf(rows)).toBe(`"'=1+1",-5,"'@home","a ""b"", c","'-x"\n`);
  expect(await rowsIn(csvOf(rows))).toEqual(rows);
});

test("pasted text is split only when it is a table", () => {
  expect(splitPasted("Name;Price\nA;1,5\n")).toEqual([
    ["Name", "Price"],
    ["A", 1.5],
  ]);
  const columns = ["Price\n1,5\n2,5\n3,5", "1,234\n2,345", "Alder, Inc.\nBirch, Ltd", "a\t1,2\nb\t3,4", "=SUM(1,2)"];
  expect(columns.map(splitPasted)).toEqual(columns.map(() => undefined));
});

test("CSV carries no commands for the terminal that it may be printed in", () => {
  const rows = [["\x1b]0;title\x07ALD", "\x9b31mBIR\r", "\u202eCED", "two\nlines", "\r=1+1"]];
  expect(csvOf(rows)).toBe(`" ]0;title ALD"," 31mBIR "," CED","two\nlines","' =1+1"\n`);
});
