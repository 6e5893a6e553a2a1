// Files that the preview of an earlier release saved, opened in today's.
import fs from "node:fs";
import path from "node:path";
import { paneForFile } from "../taskpane/pane";

const pane = paneForFile();

/** A folder beside the repository may hold further files that releases wrote. */
const OUTSIDE = path.join(__dirname, "../../../shared/released");
const WITH_FEES = { Profit: "11,685.07", Fees: "72.08", "Cash left": "18.82" };

const FILES = [
  [path.join(__dirname, "released/format2.lotwise.json"), { Profit: "4,574.05", Fees: "50.99", "Cash left": "62.79" }],
  [path.join(OUTSIDE, "b07e325.lotwise.json"), WITH_FEES],
  [path.join(OUTSIDE, "b07e325.xlsx"), WITH_FEES],
  [path.join(OUTSIDE, "b7e399d.lotwise.json"), {}],
].flatMap(([file, figures], i) => (i === 0 || fs.existsSync(file) ? { name: path.basename(file), file, figures } : []));

test.each(FILES)("$name opens on its result, and solves to it again", async ({ file, figures }) => {
  const shown = async () => {
    await pane.shows("room", /within [1-9][\d.,]* /);
    for (const [label, text] of Object.entries(figures)) expect(await pane.total(label)).toBe(text);
    return pane.rows("Holdings");
  };
  await pane.preview.openFile(file);
  await pane.shows("status", "Optimal");
  const saved = await shown();
  await pane.solve();
  expect(await shown()).toEqual(saved);
});
