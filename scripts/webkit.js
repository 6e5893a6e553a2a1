// Fails if the add-in uses syntax, patterns or APIs that the oldest WebKit lacks. It needs `npm run build:addin`.
const fs = require("node:fs");
const path = require("node:path");
const ts = require("typescript");
const { DIST } = require("../bin/server");
const { newerApis, newerSyntax } = require("./lib/tooNew");
const { OLDEST_SAFARI } = require("./lib/oldestWebKit");
const { run } = require("./lib/run");
const addinConfig = require("../webpack.config");

const ROOT = path.resolve(__dirname, "..");
const MOST_QUOTES = 10;
const LONGEST_QUOTE = 160;

/** Our own code is checked by its types. That of the libraries has none, and test/office runs it without the newer APIs. */
function faultsInSource() {
  const { config } = ts.readConfigFile(path.join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const entries = Object.values(addinConfig().entry).map((entry) => path.join(ROOT, entry.import ?? entry));
  const program = ts.createProgram(entries, options);
  const own = program.getSourceFiles().filter((file) => !file.isDeclarationFile);
  return newerApis(program, own).map((fault) => path.relative(ROOT, fault));
}

function faultsInBundles() {
  const folder = path.join(DIST, "addin");
  const scripts = fs.readdirSync(folder).filter((name) => name.endsWith(".js"));
  return scripts.flatMap((name) => {
    const lines = newerSyntax(fs.readFileSync(path.join(folder, name), "utf8"));
    return lines.slice(0, MOST_QUOTES).map((line) => `${name}: ${line.slice(0, LONGEST_QUOTE)}`);
  });
}

run(async () => {
  const faults = [...faultsInSource(), ...faultsInBundles()];
  if (faults.length > 0) throw new Error([`Safari ${OLDEST_SAFARI} cannot run these:`, ...faults].join("\n"));
});
