// An analysis that several workers share gives the answer of one thread, whatever their number and their order.
import { PARTS } from "../../src/analysis/settings";
import { resultOf } from "../../src/functions/call";
import { answer } from "../../src/runtime/answer";
import { createEngine } from "../../src/runtime/createEngine";
import { marketOf } from "../analysis/markets";
import { randomSource } from "../support/random";
import { FakeWorker } from "./fakeWorker";

// A small market stands in for one that takes seconds.
jest.replaceProperty(PARTS, "stepsAlone", 1e6);

const SIZE = 16;
const { prices, futurePrices, covariance } = marketOf(2, SIZE, "maxreturn");
const [today, future] = [[...prices], [...futurePrices]];
const matrix = today.map((_, i) => [...covariance.matrix.subarray(i * SIZE, (i + 1) * SIZE)]);
const LIMITS = ["max_lots", "any", "max_names", 5, "effort", 0.008];
const RISK = ["covariance", matrix, "max_risk", 0.16, ...LIMITS];
const BOX = [10, today, future, future, 1e5, "spread", 0.02, ...RISK];
const CALLS = [
  ["RANGES", [10, today, future, 1e5, "tolerance", 0.001, ...RISK]],
  ["RANGES", [10, today, future, 1e5, "tolerance", 0.001, "goal", "sharpe", "covariance", matrix, ...LIMITS]],
  ["FRONTIER", [10, today, future, 1e5, matrix, "gap", 0.001, ...LIMITS]],
  ["INTERVAL", [...BOX, "limit", 8]],
  ["INTERVAL", [...BOX, "output", "securities"]],
];

const pause = () => new Promise((resolve) => setImmediate(resolve));

function engineWith(workers) {
  const [solves, started] = [[], []];
  const startWorker = () => started[started.push(new FakeWorker(solves)) - 1];
  return { solves, started, engine: createEngine({ startWorker, workers, memoryBytes: 1e6 }) };
}

function work(solve) {
  const { name, args, wants, plan } = solve;
  solve.reply(answer({ name, args, wants, plan }, solve.report));
}

beforeEach(() => jest.useFakeTimers({ doNotFake: ["queueMicrotask", "setImmediate"] }));
afterEach(() => jest.useRealTimers());

test.each(CALLS)("%s, case %#", async (name, args) => {
  const alone = JSON.stringify(resultOf(name, args));
  for (const workers of [2, 3]) {
    const { engine, solves } = engineWith(workers);
    const random = randomSource(workers);
    let [result, mostAtOnce] = [undefined, 0];
    const keep = (outcome) => (result = outcome);
    engine.ask(name, args).then(keep, keep);
    for (await pause(); !result; await pause()) {
      mostAtOnce = Math.max(mostAtOnce, solves.length);
      work(solves.splice(random.whole(0, solves.length - 1), 1)[0]);
    }
    expect(JSON.stringify(result)).toBe(alone);
    expect(mostAtOnce).toBeGreaterThan(1);
  }
});

async function sharedByTwo(signal?) {
  const { engine, solves, started } = engineWith(2);
  const outcome = engine.ask(...CALLS[0], { signal }).catch((error) => error);
  await pause();
  work(solves.pop());
  await pause();
  expect(solves.map(({ plan }) => plan.share)).toEqual([0, 1].map((index) => ({ index, of: 2 })));
  return { engine, solves, started, outcome };
}

test("cancelling ends every worker that has a share", async () => {
  const controller = new AbortController();
  const { started, outcome } = await sharedByTwo(controller.signal);
  controller.abort();
  expect([(await outcome).name, ...started.map(({ terminated }) => terminated)]).toEqual(["AbortError", true, true]);
});

test("a share that fails ends the others", async () => {
  const { solves, outcome } = await sharedByTwo();
  solves[0].throw(new Error("No memory"));
  expect([(await outcome).message, solves[1].worker.terminated]).toEqual(["Lotwise could not finish: No memory", true]);
});

test("a share gives way to a new call at once", async () => {
  const { engine, solves } = await sharedByTwo();
  void engine.call("KNAPSACK", []);
  await pause();
  expect(solves.filter(({ worker }) => !worker.terminated).map(({ name }) => name)).toEqual(["RANGES", "KNAPSACK"]);
});
