// Looks for stalls: random calls of ordinary size, each also with a thousand times the capital.
const { each } = require("../lib/numbers");
const { PORT } = require("../lib/product");
const { randomCall } = require("../lib/randomCalls");
const { duration, percent, remark, table } = require("../lib/table");

const CALLS = 900;
const EFFORT = 0.2;
const CLOSE = 1e-4;
const SLOWEST_SHOWN = 8;

async function run({ fn, args, options }, more) {
  const start = performance.now();
  const answer = await PORT[fn](...args, { ...options, effort: EFFORT, output: "summary", ...more }).then(
    (rows) => ({ hasLots: true, gap: Object.fromEntries(rows).Gap ?? 0 }),
    (error) => {
      if (error.code !== "#N/A") throw error;
      // That nothing fits is an answer too, and a proven one.
      return { hasLots: false, gap: error.details.reason.kind === "outOfEffort" ? 1 : 0 };
    },
  );
  return { ...answer, seconds: (performance.now() - start) / 1000 };
}

/** Why the call has no answer with a thousand times the capital, or "" if it has one. A refusal counts as no answer. */
const lossAtScale = (seed) =>
  run(randomCall(seed, 1000), { gap: 0.5 }).then(
    ({ hasLots }) => (hasLots ? "" : "none at 1,000×"),
    (error) => {
      if (!error.code?.startsWith("#")) throw error;
      return `refused at 1,000×: ${error.message}`;
    },
  );

module.exports = async (chosen) => {
  const results = [];
  for (const call of chosen(each(CALLS, (seed) => ({ ...randomCall(seed), seed })))) {
    const result = await run(call);
    results.push({ ...call, ...result, loss: result.hasLots ? await lossAtScale(call.seed) : "" });
  }
  const share = (test) => `${results.filter(test).length} (${percent(results.filter(test).length / results.length)})`;
  remark(`Each call runs once, in one warm process, at an effort of ${EFFORT}.`);
  table(
    "Calls",
    "Proven",
    "Proven within 1 s",
    `Further than ${percent(CLOSE)} from the bound`,
    "No answer with 1,000× the capital",
  )(
    results.length,
    share(({ gap }) => gap === 0),
    share(({ gap, seconds }) => gap === 0 && seconds <= 1),
    share(({ gap }) => gap > CLOSE),
    share(({ loss }) => loss),
  );
  const row = table("Call", "Securities", "Capital", "Time", "Gap", "Options");
  const slowest = results.toSorted((a, b) => b.seconds - a.seconds).slice(0, SLOWEST_SHOWN);
  for (const result of new Set([...results.filter(({ gap, loss }) => gap > CLOSE || loss), ...slowest])) {
    const { id, size, capital, seconds, gap, options, loss } = result;
    row(id, size, capital, duration(seconds), loss || percent(gap), Object.keys(options).join(", "));
  }
};
