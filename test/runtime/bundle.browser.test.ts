// The built functions.js and worker.js in Chromium, called as Excel calls them.
import { callFunction } from "../../src/functions/call";
import { FUNCTIONS } from "../../src/contract/declarations";
import { startBrowser } from "../support/browser";
import { example } from "../support/problems";
import { randomSource } from "../support/random";

const column = (values) => values.map((value) => [value]);
const EXAMPLE = [...[example.volumes, example.prices, example.futurePrices].map(column), [[example.budget]]];
const BEST_LOTS = column([1, 1, 0, 0, 1]);

/** Thirty tight resources over 250 securities: far beyond a proof, so the solve runs until it is cancelled. */
function endless(seed) {
  const random = randomSource(seed);
  const uses = Array.from({ length: 250 }, () => Array.from({ length: 30 }, () => random.whole(1, 1000)));
  const futurePrices = uses.map((row) => [row.reduce((sum, use) => sum + use) / 30 + random.whole(2, 500)]);
  const options = [[["uses"]], uses, [["capacities"]], [Array(30).fill(60_000)], [["effort"]], [[50]]];
  return [[[1]], uses.map(() => [1]), futurePrices, [[250]], options];
}

function installHost() {
  const handlers = {};
  window.CustomFunctions = {
    associate: (id, handler) => (handlers[id] = handler),
    Error: class extends Error {
      constructor(code, message) {
        super(message);
        this.code = code;
      }
    },
    ErrorCode: { invalidValue: "#VALUE!", notAvailable: "#N/A" },
  };
  window.invocations = [];
  window.call = (id, args, invocation = {}) => {
    window.invocations.push(invocation);
    return handlers[id](...args, invocation).catch(({ code, message }) => ({ code, message }));
  };
}

let browser;
let page;

const open = async () => {
  await page.addInitScript(installHost);
  await page.goto(`${browser.url}addin/help/hosting.html`);
  await page.addScriptTag({ url: "../functions.js" });
};
const knapsack = (args) => page.evaluate((args) => window.call("KNAPSACK", args), args);

beforeAll(async () => (browser = await startBrowser()));
beforeEach(async () => (page = await browser.newPage()));
afterEach(() => page.context().close());
afterAll(() => browser.close());

test("a formula is solved in a worker, and the page never loads the solver", async () => {
  const requested = [];
  page.on("request", (request) => requested.push(request.url()));
  await open();
  expect(await knapsack([...EXAMPLE, null])).toEqual(BEST_LOTS);
  expect(page.workers().map((worker) => worker.url())).toEqual([`${browser.url}addin/worker.js`]);
  expect(requested.join()).not.toContain("solver.js");
});

test("every function gives from the minified worker exactly what its source gives in Node", async () => {
  const random = randomSource(3);
  const history = Array.from({ length: 12 }, () => example.prices.map((price) => price * random.between(0.9, 1.1)));
  const values = {
    volumes: EXAMPLE[0],
    prices: EXAMPLE[1],
    future_prices: EXAMPLE[2],
    budget: EXAMPLE[3],
    low_prices: column(example.lowPrices),
    high_prices: column(example.highPrices),
    betas: column(example.betas),
    beta_limit: [[1]],
    covariance: example.covariance,
    min_profit: [[800]],
    max_risk: [[0.18]],
    weights: column([0.4, 0.3, 0, 0.1, 0.2]),
    lots: BEST_LOTS,
    table: [["Price", "Future price"], ...example.prices.map((price, i) => [price, example.futurePrices[i]])],
    scenario_prices: example.lowPrices.map((low, i) => [low, example.highPrices[i]]),
    probabilities: [[0.3, 0.7]],
    history,
    market: history.map(([first, second]) => [first + second]),
    market_weights: column([4, 3, 1, 1, 2]),
    views: [
      ["Buy", "Against", "Return"],
      [1, 2, 0.03],
    ],
    supplies: column([3, 1, 2, 5, 1]),
    needs: [[12]],
    positions: [
      ["Symbol", "Quantity", "Price"],
      ["A", 70, 42],
      ["B", 3, 310],
    ],
    targets: [
      ["A", 0.5],
      ["B", 0.5],
    ],
  };
  await open();
  for (const { name, arguments: fixed } of FUNCTIONS) {
    const args = fixed.map((argument) => values[argument.name]);
    const grid = await page.evaluate(([name, args]) => window.call(name, [...args, null]), [name, args]);
    expect({ name, grid }).toEqual({ name, grid: callFunction(name, args) });
  }
});

test("an error cell among the prices is named, with its address", async () => {
  await open();
  const error = await page.evaluate((args) => {
    args[1][2][0] = new CustomFunctions.Error("#N/A");
    return window.call("KNAPSACK", [...args, null], { parameterAddresses: ["", "Sheet1!C2:C6", "", ""] });
  }, EXAMPLE);
  expect(error).toEqual({ code: "#VALUE!", message: expect.stringMatching(/^Sheet1!C4: prices.*#N\/A/) });
});

test("a short solve gets past endless ones, and cancelling those ends their workers", async () => {
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 }));
  await open();
  await page.evaluate(
    (calls) => void (window.long = calls.map((args) => window.call("KNAPSACK", args))),
    [1, 2].map(endless),
  );
  expect(await knapsack([...EXAMPLE, null])).toEqual(BEST_LOTS);
  const ended = await page.evaluate(() => {
    window.invocations.forEach((invocation) => invocation.onCanceled());
    return Promise.all(window.long);
  });
  expect(ended).toEqual(Array(2).fill({ code: "#N/A", message: "The solve was cancelled." }));
  while (page.workers().length > 0) await page.workers()[0].waitForEvent("close");
  expect(await knapsack([...EXAMPLE, [[["max_lots"]], [[1]]]])).toEqual(BEST_LOTS);
});

test("a worker that crashes on a call is replaced", async () => {
  await open();
  await knapsack([...EXAMPLE, [[["max_lots"]], [[2]]]]);
  const [first] = page.workers();
  await first.evaluate(() => {
    self.postMessage = () => reportError(new Error("Crashed"));
  });
  expect(await knapsack([...EXAMPLE, null])).toEqual(BEST_LOTS);
  expect(page.workers().at(-1)).not.toBe(first);
});

test.each([
  ["there is no Worker", () => page.addInitScript(() => delete window.Worker)],
  ["worker.js cannot be fetched", () => page.context().route("**/worker.js*", (route) => route.abort())],
])("formulas still work when %s", async (_, sabotage) => {
  await sabotage();
  await open();
  const fallback = page.waitForRequest(/solver\.js/);
  expect(await knapsack([...EXAMPLE, null])).toEqual(BEST_LOTS);
  await fallback;
});

test("Excel's page registers every function with Microsoft's own office.js", async () => {
  await page.route("https://appsforoffice.microsoft.com/**", (route) =>
    route.request().url().endsWith("/hosted/office.js")
      ? route.fulfill({ path: require.resolve("@microsoft/office-js/dist/office.js") })
      : route.abort(),
  );
  await page.goto(`${browser.url}addin/taskpane.html`);
  const registered = await page.evaluate(() => Object.keys(CustomFunctions._association.mappings));
  expect(registered).toEqual(FUNCTIONS.map(({ name }) => name));
  const lots = await page.evaluate(
    (args) => CustomFunctions._association.mappings.KNAPSACK(...args, null, {}),
    EXAMPLE,
  );
  expect(lots).toEqual(BEST_LOTS);
});
