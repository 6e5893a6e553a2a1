import { servePreview } from "../../bin/server";
import { callFunction } from "../../src/functions/call";
import { parseReference } from "../../src/input/cells/address";
import { built } from "../support/browser";
import { withFewFrames } from "../support/previewPage";
import { HAS_WEBKIT, startWebKit } from "../support/webKit";

if (!HAS_WEBKIT) {
  process.stderr.write(
    "\nSKIPPED: the tests in WebKit, because WebKitGTK or Xvfb is missing. .ci/run names the packages.\n\n",
  );
}

(HAS_WEBKIT ? describe : describe.skip)("in WebKit, the engine of Excel for Mac", () => {
  let server, webKit;

  beforeAll(async () => {
    built("preview");
    [server, webKit] = [await servePreview(), await startWebKit()];
    await webKit.goto(server.url);
    await webKit.waitFor(() => Boolean(window.preview));
    await webKit.evaluate(withFewFrames);
  });
  afterAll(() => Promise.all([webKit?.close(), server?.close()]));

  const call = (method, ...args) =>
    webKit.evaluate((method, args) => window.preview.workbook[method](...args), method, args);
  const area = (address) => ({ sheet: "Portfolio", ...parseReference(address) });
  const read = (address) => call("read", area(address));

  const press = (label) =>
    webKit.waitFor((label) => {
      const buttons = document.querySelector("#pane iframe").contentDocument.querySelectorAll("button");
      const isNamed = (button) => [button.name, button.textContent.trim()].includes(label);
      const button = [...buttons].find((each) => isNamed(each) && !each.matches(":disabled, [aria-disabled=true]"));
      button?.click();
      return Boolean(button);
    }, label);

  /** Waits for an element of the pane that holds these words, and gives all its text. */
  const shown = (selector, words = "") =>
    webKit.waitFor(
      (selector, words) => {
        const element = document.querySelector("#pane iframe").contentDocument.querySelector(selector);
        const text = element?.value ?? element?.textContent;
        return text?.includes(words) && text;
      },
      selector,
      words,
    );

  test("the sample's formulas give the lots that Node gives, and follow the budget", async () => {
    expect(await webKit.evaluate(() => navigator.vendor)).toMatch(/Apple/);
    const columns = [await read("B7:B18"), await read("C7:C18"), await read("D7:D18")];
    expect(await read("G7:G18")).toEqual(callFunction("KNAPSACK", [...columns, await read("B4")]));
    await call("write", area("B4"), [[9000]]);
    expect(await read("G7:G18")).toEqual(callFunction("KNAPSACK", [...columns, 9000]));
  });

  test("the pane solves its sample in a worker and writes the report", async () => {
    await press("Set up");
    await press("Insert sample");
    await shown("main[data-saved=true]");
    await press("Solve");
    await shown("main", "Optimal");
    await press("Write report");
    await shown("[data-testid=notice]", "The report is on the sheet");
    const cells = (await call("read", await call("usedArea", "Lotwise report"))).flat();
    expect(cells).toContainEqual(expect.stringContaining("Optimal"));
    expect(cells.filter((cell) => cell?.code)).toEqual([]);
  });

  test("the self-check passes", async () => {
    await press("Share");
    await press("Run self-check");
    expect(await shown("textarea.self-check")).toMatch(/^Lotwise self-check: (\d+) of \1 passed/);
  });
});
