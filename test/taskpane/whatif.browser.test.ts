// What only a browser shows of the analyses and the backtest: their charts, the mouse and the keyboard, and drawing as a worker goes.
import { weeklyCloses } from "../estimate/closes";
import { EXAMPLE, EXAMPLE_COVARIANCE, factorMarket } from "./market";
import { audit, eventually, paneForFile } from "./pane";

const pane = paneForFile();
beforeAll(() => pane.preview.setPaneWidth(320));
beforeEach(() => pane.reset());

async function explore(section) {
  await pane.tab("What if");
  await pane.expand(section);
  await pane.control("region", section).getByRole("img").waitFor();
}

describe("the worked example", () => {
  beforeEach(async () => {
    await pane.addSheet("Risk", EXAMPLE_COVARIANCE);
    await pane.begin("Data", EXAMPLE);
    await pane.solve();
  });

  test("the ε slider shows which lots come and go, by keyboard and by mouse", async () => {
    await explore("All forecasts move");
    await pane.frame.getByRole("img", { name: /present lots are best from −6.1 to \+0.2222/ }).waitFor();
    const slider = pane.control("slider", "Shift ε");
    for (let step = 0; step < 3; step++) await slider.press("ArrowRight");
    await pane.shows("piece", /from \+0.2222 to \+0.375 In D \+1 Out E −1 Profit 1,243 at ε = \+0.3/);
    await pane.click("Next change");
    await pane.shows("piece", /from \+0.375 to \+∞ In C \+1 D \+1 Out B −1 E −1/);
    await slider.click({ position: { x: 9, y: 14 } });
    await pane.shows("piece", /from −∞ to −34 Out A −1 B −1 E −1/);
    await audit(pane);
  });

  test.each(["One forecast moves", "Each price lies in a range"])("“%s” is accessible", async (section) => {
    await explore(section);
    await audit(pane);
  });

  test("a click on the frontier picks that portfolio, and so does its row in the table", async () => {
    await pane.tab("What if");
    await pane.expand("You take more or less risk");
    await pane.fill({ Covariance: "Risk!A1:E5" });
    const points = await pane.rows("Efficient portfolios");
    const chart = pane.frame.getByRole("img", { name: /^Efficient frontier/ });
    await chart.click({ position: { x: (await chart.boundingBox()).width - 30, y: 25 } });
    await pane.shows("picked", /Picked: profit 1,190/);
    await pane.control("button", "Pick 3").press("Enter");
    await pane.shows("picked", new RegExp(`profit ${points[2][4]}, risk ${points[2][1]}`));
    await audit(pane);
    await pane.click("See its holdings");
    await pane.shows("status", "Picked from the frontier");
  });
});

test("a frontier that runs out of effort says how much is proven, and a longer search is drawn as it goes", async () => {
  const { table, covariance } = factorMarket(100);
  await pane.addSheet("Wide risk", covariance);
  await pane.begin("Wide", table, 20_000);
  await pane.addField("Effort");
  await pane.fill({ Effort: 0.02 });
  await pane.tab("What if");
  await pane.expand("You take more or less risk");
  await pane.unfold("Frontier options");
  await pane.fill({ "Points on the frontier": 200, Covariance: "'Wide risk'!A1" });
  await pane.shows("partial", /only what is known so far/);
  await pane.click("Search longer");
  await pane.frame.locator(".activity + .chart").waitFor();
  await pane.click("Stop");
  await eventually(() => pane.frame.getByRole("img", { name: /^Efficient frontier/ }).count(), 1);
});

test("tempered past means are compared, and one click shows their test", async () => {
  await pane.begin("Closes", weeklyCloses(6, 4, 120));
  await pane.goal("Best return for the risk (Sharpe ratio)");
  await pane.click("History used", "combobox");
  await pane.click("The last year", "option");
  await pane.control("slider", "Trust in forecasts").fill("0");
  await pane.solve();
  // With no trust the market is the best portfolio, and it has equal weights.
  const [, own, equal] = (await pane.rows("Compared")).find(([label]) => label === "Sharpe ratio");
  expect(own).toBe(equal);
  const verdict = (await pane.text(pane.frame.getByTestId("out-of-sample"))).replace(" See the test", "");
  expect(verdict).toMatch(/^From 2021-01-01 to 2022-04-22 this rule returned/);

  await pane.click("See the test");
  await pane.shows("backtest-verdict", verdict);
  await pane.frame.getByRole("img", { name: /^The value of the portfolio/ }).waitFor();
  await audit(pane);
  await pane.click("Write the test to a sheet");
  await pane.frame.getByText("The report is on the sheet “Lotwise backtest”.").waitFor();
  expect(await pane.preview.value("'Lotwise backtest'!A2")).toBe(verdict);
});
