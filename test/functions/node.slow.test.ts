// Threads need the built package: `npm test` builds it first.
import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { built } from "../support/browser";
import { errorOf } from "./formula";
import { hardCall } from "./markets";

const lotwise = require(built("node/index.js"));
const { PORT, createPort } = lotwise;
const args = [1, [10, 20, 30], [12, 21, 36], 40];

test("the package exports two things", () => {
  expect(Object.keys(lotwise).sort()).toEqual(["PORT", "createPort"]);
});

test("an ES module can import them by name", () => {
  const entry = JSON.stringify(pathToFileURL(built("node/index.js")));
  const program = `import { PORT, createPort } from ${entry};
    for (const port of [PORT, createPort()]) console.log(String(await port.KNAPSACK(...${JSON.stringify(args)})));`;
  const output = execFileSync(process.execPath, ["--input-type=module", "--eval", program], { encoding: "utf8" });
  expect(output).toBe("1,0,1\n1,0,1\n");
});

test.each([
  ["flat lists", [...args, "max_lots", 1]],
  ["grids", [[[1]], [[10], [20], [30]], [[12], [21], [36]], [[40]], [["max_lots"]], [[1]]]],
  ["typed arrays", [1, Float64Array.of(10, 20, 30), Int32Array.of(12, 21, 36), 40]],
  ["omitted options", [...args, null, [[null]], undefined]],
  ["an object of options", [...args, { max_lots: [1, 1, 1], max_risk: undefined }]],
])("it takes %s", async (_, given) => {
  expect(await PORT.KNAPSACK(...given)).toEqual([[1], [0], [1]]);
});

test.each([
  ["in place", PORT],
  ["on a thread", createPort()],
])("%s it answers, or rejects with a code and a message", async (_, port) => {
  expect(await port.KNAPSACK(...args)).toEqual([[1], [0], [1]]);
  expect(await errorOf(port.KNAPSACK(...args, "max_lots", { code: "#N/A" }))).toMatchObject({
    code: "#VALUE!",
    message: expect.stringMatching(/max_lots.*#N\/A/),
  });
  const { code, details } = await errorOf(port.KNAPSACK(...args, { min_profit: 9 }));
  expect([code, details.remedy]).toEqual(["#N/A", { name: "min_profit", value: 8 }]);
});

test("a signal stops a search that has reported progress, and refuses later calls", async () => {
  const controller = new AbortController();
  const reports = [];
  const onProgress = (progress) => {
    reports.push(progress);
    setTimeout(() => controller.abort());
  };
  const port = createPort({ signal: controller.signal, onProgress });
  expect((await errorOf(port.MAXRETURN(...hardCall(), { effort: 100 }))).name).toBe("AbortError");
  expect(reports[0].spent).toBeGreaterThan(0);
  expect((await errorOf(port.KNAPSACK(...args))).name).toBe("AbortError");
});

test("a listener that throws stops the call", async () => {
  const stop = new Error("stop");
  const onProgress = () => {
    throw stop;
  };
  expect(await errorOf(createPort({ onProgress }).MAXRETURN(...hardCall(), { effort: 100 }))).toBe(stop);
});
