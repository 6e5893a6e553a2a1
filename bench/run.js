// Usage: npm run bench -- [SECTION...] [--only PATTERN] [--cases FOLDER]
const os = require("node:os");
const { parseArgs } = require("node:util");

const SECTIONS = {
  linear: "Linear models beside HiGHS and SCIP",
  risk: "Risk models beside SCIP",
  households: "Households",
  projects: "Projects, ladders and materials beside HiGHS",
  sweep: "Random calls of ordinary size",
  knapsacks: "Generated hard knapsacks",
  growth: "Growth with the number of securities",
  rounding: "What rounding the continuous optimum costs",
  stability: "Stability",
  backtest: "Backtests",
  effort: "What an effort of 1 takes",
  mandates: "Mandates",
  files: "A large workbook on the command line",
  recorded: "Outside cases beside their recorded times",
};

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { only: { type: "string" }, cases: { type: "string" } },
  });
  const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
  if (unknown) throw new Error(`There is no section "${unknown}". Choose from: ${Object.keys(SECTIONS).join(", ")}.`);
  const pattern = new RegExp(values.only ?? "");
  const chosen = (items) => items.filter(({ id }) => pattern.test(id));

  const cores = os.cpus();
  console.log(`Node ${process.version} on ${os.type()}, ${cores.length} × ${cores[0]?.model ?? os.arch()}`);
  for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) {
    console.log(`\n## ${SECTIONS[name]}`);
    await require(`./sections/${name}`)(chosen, values.cases);
  }
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
