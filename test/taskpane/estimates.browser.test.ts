// What only a browser shows: the slider, the comparison that arrives by itself, and the backtest's chart.
import { weeklyCloses } from "../estimate/closes";
import { audit, paneForFile } from "./pane";

const pane = paneForFile();

test("tempered past means are compared, and one click shows their test", async () => {
  await pane.preview.setPaneWidth(320);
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
