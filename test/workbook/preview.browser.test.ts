import { startBrowser } from "../support/browser";
import { openPreview } from "../support/previewPage";
import { callTogether } from "./callOrder";
import { describeWorkbook } from "./contract";

let browser, preview;

beforeAll(async () => {
  browser = await startBrowser();
  preview = await openPreview(browser, { empty: true });
  await preview.closePane();
});
afterAll(() => browser.close());

async function selectSeveral([first, ...others]) {
  await preview.click(first);
  for (const address of others) await preview.click(address, { modifiers: ["ControlOrMeta"] });
}

async function countChanges() {
  const counter = await preview.page.evaluateHandle(() => {
    const counter = { count: 0, stop: window.preview.workbook.onChange(() => counter.count++) };
    return counter;
  });
  return {
    stop: () => counter.evaluate(({ stop }) => stop()),
    count: () => preview.calculated().then(() => counter.evaluate(({ count }) => count)),
  };
}

/** Inside the page, since calls sent from here would arrive some milliseconds apart. */
const callInPage = (calls) => preview.page.evaluate(`(${callTogether})(preview.workbook, ${JSON.stringify(calls)})`);

describe("the preview as a workbook", () => {
  describeWorkbook(async () => {
    await preview.clear();
    return Object.assign(preview, { selectSeveral, countChanges, callTogether: callInPage });
  });
});
