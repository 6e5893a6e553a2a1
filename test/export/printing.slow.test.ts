// How the sheets break into pages, for a long report and a long outline.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { openFile } from "../../src/cli/disk";
import { PAPER } from "../../src/export/flow";
import { outlineSheet } from "../../src/export/outlineSheet";
import { ROW_HEIGHT } from "../../src/export/page";
import { tabulate } from "../../src/results/figures";
import { SOFFICE } from "../cli/libreOffice";
import { scratchFolder, solve } from "../cli/support";
import { rowsOf } from "../files/support";

const { folder, file } = scratchFolder();

const COLUMNS = {
  name: {
    label: "Name",
    unit: "text",
    value: (i) => `Item ${i}${i % 7 ? "" : " of the International Consolidated Group"}`,
  },
  cost: { label: "Cost", unit: "money", value: (i) => 1234.5 * i },
};

test.each([1, ...Array.from({ length: 16 }, (_, i) => 30 + i), 130])(
  "after %i rows, no page overflows or begins within a table",
  (count) => {
    const section = (title, rows) => ({ title, table: tabulate(COLUMNS, [...Array(rows).keys()]), notes: ["A note."] });
    const outline = { title: "Title", headline: "Optimal", sections: [section("First", count), section("Second", 60)] };
    const { contents, styles, layout } = outlineSheet(outline, "Sheet", new Date()).pages[0].part();
    const heights = Array(layout.printArea.rows).fill(ROW_HEIGHT);
    for (const { area, rowHeight } of styles) if (rowHeight) heights.fill(rowHeight, area.row, area.row + area.rows);
    const starts = [0, ...layout.pageBreaks];
    const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
    expect(starts.length).toBeGreaterThan(1);
    starts.forEach((start, page) => {
      expect(sum(heights.slice(start, starts[page + 1]))).toBeLessThanOrEqual(PAPER.upright.height);
      expect(["Title", "Second", "Name"]).toContain((contents[start] ?? contents[start + 1])[0]);
      if (page > 0) expect(contents[start - 1]?.[0] ?? "").not.toMatch(/^(Second|Name)$/);
    });
    expect(sum(styles.flatMap(({ columnWidth }) => columnWidth ?? []))).toBeLessThanOrEqual(PAPER.upright.width);
  },
);

describe("the command's workbook", () => {
  const [list, out] = [file("list.csv"), file("report.xlsx")];
  let book;

  beforeAll(async () => {
    const rows = Array.from({ length: 90 }, (_, i) => `Company ${i},${["Oil", "Banks"][i % 2]},${10 + i},${12 + i}`);
    fs.writeFileSync(list[0], ["Name,Sector,Price,Target price", ...rows].join("\n"));
    await solve(list, "--budget 9000 --out", out);
    ({ book } = await openFile(out[0]));
  });

  test("opens with the report, which sums by group and does not repeat the holdings as orders", async () => {
    expect(book.sheets.map(({ name }) => name)).toEqual(["Lotwise report", "list", "Lotwise workings"]);
    const labels = (await rowsOf(book, "Lotwise report")).map(([label]) => label);
    expect(labels).toEqual(expect.arrayContaining(["Holdings", "By group", "Oil", "Compared"]));
    expect(labels).not.toContain("Orders");
  });

  (SOFFICE ? test : test.skip)("prints in LibreOffice on its own pages, and one for each other sheet", () => {
    const profile = `-env:UserInstallation=${pathToFileURL(file("profile")[0])}`;
    spawnSync(SOFFICE, [profile, "--headless", "--convert-to", "pdf", "--outdir", folder, ...out], {
      timeout: 100_000,
    });
    const pages = fs.readFileSync(file("report.pdf")[0], "latin1").match(/\/Type ?\/Page\b/g).length;
    const { pageBreaks } = book.sheets[0].layout;
    expect([pageBreaks.length > 1, pages]).toEqual([true, pageBreaks.length + 3]);
  });
});
