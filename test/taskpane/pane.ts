// Drives the pane in a browser. Its logic is tested without one, on paneInMemory.ts.
import axe from "axe-core";
import { startBrowser } from "../support/browser";
import { openPreview } from "../support/previewPage";

export { EXAMPLE } from "./market";

/** Waits until `read` gives what `expected` matches, and fails with the last thing it gave. */
export async function eventually(read, expected) {
  const deadline = Date.now() + 40_000;
  // Each look takes time from the page that is being waited for.
  for (let pause = 40; ; pause = Math.min(1.5 * pause, 250)) {
    try {
      const value = await read();
      return expect(value).toEqual(expected instanceof RegExp ? expect.stringMatching(expected) : expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}

/** Works the pane's controls by the names a screen reader gives them. */
export class Pane {
  browser;
  preview;
  isUsed = false;

  async open() {
    this.browser = await startBrowser();
    this.preview = await openPreview(this.browser, { empty: true, locale: "en-US" });
  }

  /** Gives a test that is not the first an empty workbook, and a pane that has just opened. */
  async reset() {
    if (!this.isUsed) return;
    await this.preview.closePane();
    await this.preview.clear();
    await this.preview.reopenPane();
  }

  get frame() {
    return this.preview.pane;
  }

  control(role, name) {
    return this.frame.getByRole(role, { name, exact: true });
  }

  click(name, role = "button") {
    return this.control(role, name).click();
  }

  tab(name) {
    return this.click(name, "tab");
  }

  async expand(title) {
    const header = this.frame.getByRole("button", { name: new RegExp(`^${title}`) });
    if ((await header.getAttribute("aria-expanded")) === "false") await header.click();
  }

  async unfold(title) {
    const section = this.frame.locator("details:not([open]) > summary", { hasText: title });
    if (await section.count()) await section.click();
  }

  async fill(fields) {
    for (const [label, text] of Object.entries(fields)) {
      await this.control("textbox", label).fill(String(text));
      await this.control("textbox", label).blur();
    }
  }

  async choose(label, item) {
    await this.click(`Choose ${label}`);
    await this.frame.getByRole("menu").getByText(item, { exact: true }).click();
  }

  async goal(label) {
    await this.tab("Set up");
    await this.click("Goal", "combobox");
    await this.click(label, "option");
  }

  async text(locator) {
    return (await locator.allInnerTexts()).join(" ").replace(/\s+/g, " ").trim();
  }

  shows(testId, expected) {
    return eventually(() => this.text(this.frame.getByTestId(testId)), expected);
  }

  holds(label, expected) {
    return eventually(() => this.control("textbox", label).inputValue(), expected);
  }

  /** The field with its label and any problem shown beside it. */
  field(label) {
    return this.frame.locator(".field", { has: this.control("textbox", label) });
  }

  complains(label, expected) {
    return eventually(() => this.text(this.field(label).getByRole("alert")), expected);
  }

  total(label) {
    return this.text(this.frame.locator(`[data-total="${label}"]`));
  }

  async amount(label) {
    return Number((await this.total(label)).replaceAll(",", ""));
  }

  async rows(name) {
    await this.control("table", name).waitFor();
    return this.control("table", name)
      .locator("tbody tr")
      .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));
  }

  async lots() {
    return Object.fromEntries((await this.rows("Holdings")).map(([name, lots]) => [name, Number(lots)]));
  }

  async solve() {
    await this.tab("Set up");
    await this.click("Solve");
    await this.shows("status", "Optimal");
  }

  async write(way) {
    await this.click("Other ways to write");
    await this.click(way, "menuitem");
  }

  /** Adds a field that is not in sight, such as "Most securities". */
  async addField(label) {
    await this.click("Add a limit, a fee or an option");
    await this.click(label, "menuitem");
  }

  /** Chooses from the menu of models. */
  async models(item) {
    await this.frame.getByRole("button", { name: /^Models: / }).click();
    await this.click(item, "menuitem");
  }

  /** Puts rows on a new sheet, as text where they are text. */
  async addSheet(sheet, rows) {
    await this.preview.workbook.addSheet(sheet);
    await this.preview.workbook.write({ sheet, row: 0, column: 0 }, rows);
  }

  /** Starts a new model on a table of its own. */
  async begin(sheet, rows, budget = 10_000) {
    await this.addSheet(sheet, rows);
    await this.preview.select(`${sheet}!B2`);
    await this.click("Use selected table");
    await this.fill({ Budget: budget });
  }
}

/** One page for the file, since each takes seconds to start. Its pages must raise no error and ask for nothing off the machine. */
export function paneForFile() {
  const pane = new Pane();
  beforeAll(() => pane.open());
  afterAll(() => pane.browser?.close());
  afterEach(() => {
    pane.isUsed = true;
    expect(pane.browser.outsideRequests).toEqual([]);
    expect(pane.browser.pageErrors.splice(0)).toEqual([]);
  });
  return pane;
}

/** No serious finding in either theme, and nothing wider than the pane. */
export async function audit(pane) {
  const frame = await pane.preview.paneFrame();
  if (!(await frame.evaluate(() => "axe" in window))) await frame.evaluate(axe.source);
  const toggle = pane.preview.page.locator("#dark");
  // A change of theme draws the whole page again, so the second theme stays.
  for (const scheme of (await toggle.isChecked()) ? ["dark", "light"] : ["light", "dark"]) {
    // A real click would take the focus from the pane and close its menus.
    if ((await toggle.isChecked()) !== (scheme === "dark")) await toggle.dispatchEvent("click");
    await frame.waitForFunction((scheme) => document.documentElement.style.colorScheme === scheme, scheme);
    const findings = await frame.evaluate(async () => {
      for (const animation of document.getAnimations()) animation.cancel();
      const { violations } = await window.axe.run(document, { resultTypes: ["violations"], iframes: false });
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      return serious.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => [id, html, failureSummary]));
    });
    expect({ scheme, findings }).toEqual({ scheme, findings: [] });
  }
  expect(await frame.locator(".view").evaluate((view) => view.scrollWidth - view.clientWidth)).toBe(0);
}

/** Takes the rows, on a new sheet, as a new model's table. Counts the presses of the mouse that the pane receives. */
export async function inFiveClicks(pane, sheet, rows, steps) {
  await pane.addSheet(sheet, rows);
  await pane.preview.select(`${sheet}!B2`);
  const frame = await pane.preview.paneFrame();
  await frame.evaluate(() => {
    window.clicks = 0;
    window.onpointerdown = () => void window.clicks++;
  });
  await pane.click("Use selected table");
  await steps();
  const clicks = await frame.evaluate(() => window.clicks);
  expect(clicks).toBeGreaterThan(1);
  expect(clicks).toBeLessThanOrEqual(5);
}
