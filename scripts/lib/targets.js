// The four builds, each skipped when nothing that it read has changed.
const { execSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const { promisify } = require("node:util");
const { stampAt } = require("./stamp");

const ROOT = path.resolve(__dirname, "../..");
const inRoot = (...parts) => path.join(ROOT, ...parts);

/** A cache of its own for each output folder, so that builds can run side by side. */
function cacheFor(folder) {
  const key = createHash("sha256").update(folder).digest("hex").slice(0, 12);
  return inRoot("node_modules/.cache/lotwise", key);
}

/** What takes most of a bundle's time, and only makes it smaller. */
const UNOPTIMISED = { minimize: false, concatenateModules: false, usedExports: false, innerGraph: false };

/** Runs a webpack configuration into `folder`, and returns the files it read. */
async function bundle(config, folder, { draft = false } = {}) {
  const webpack = require("webpack");
  const { thirdPartyNotices } = require("./notices");
  const stats = await promisify(webpack)({
    ...config,
    output: { ...config.output, path: folder, clean: true },
    optimization: { ...config.optimization, ...(draft && UNOPTIMISED) },
    cache: { type: "filesystem", cacheLocation: cacheFor(folder), buildDependencies: { config: settingsFiles() } },
    plugins: [...(config.plugins ?? []), thirdPartyNotices],
  });
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
  if (stats.hasWarnings()) console.error(stats.toString("errors-warnings"));
  const { fileDependencies, contextDependencies } = stats.compilation;
  const files = [...fileDependencies].filter((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
  return [...files, ...contextDependencies];
}

function settingsFiles() {
  return ["webpack.config.js", "webpack.cli.config.js", "tsconfig.json"].map((name) => inRoot(name));
}

/** As one file, which loads in half the time of hundreds, and whose first calls are a tenth quicker. */
function bundleForNode(entry, options) {
  const settings = { bundle: true, platform: "node", target: "node20", packages: "external", logLevel: "error" };
  return require("esbuild").buildSync({ absWorkingDir: ROOT, entryPoints: [entry], ...settings, ...options });
}

/** The Node API, and its types. */
function compileForNode(folder) {
  const ts = require("typescript");
  const { config } = ts.readConfigFile(inRoot("tsconfig.node.json"), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT, { outDir: folder });
  const program = ts.createProgram(fileNames, options);
  fs.rmSync(folder, { recursive: true, force: true });
  const faults = [
    ...program.getOptionsDiagnostics(),
    ...program.getSyntacticDiagnostics(),
    ...program.emit().diagnostics,
  ];
  if (faults.length > 0) throw new Error(ts.formatDiagnostics(faults, ts.createCompilerHost(options)));
  bundleForNode("src/index.ts", { outdir: folder });
  return program.getSourceFiles().map(({ fileName }) => path.resolve(fileName));
}

/** The preview is a package of its own, because its spreadsheet needs a later React than Fabric allows. */
function installPreviewPackages() {
  const stamp = stampAt(inRoot("preview/node_modules/.lotwise-installed"));
  if (stamp.isCurrent()) return;
  // An outer `npm install --global`, `--omit=dev` or `--dry-run` hands its settings down to this one.
  const inherited = /^npm_config_(global|location|prefix|local_prefix|dry_run|json|package_lock)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  execSync("npm ci --include=dev --no-audit --no-fund", { cwd: inRoot("preview"), env, stdio: ["ignore", 2, 2] });
  stamp.record([inRoot("preview/package-lock.json")]);
}

/** With esbuild, because webpack takes minutes to shrink Univer, and a page of it starts the sooner for being small. */
async function bundlePreview(folder) {
  installPreviewPackages();
  const { NOTICES, noticesFor } = require("./notices");
  fs.rmSync(folder, { recursive: true, force: true });
  const { metafile } = await require("esbuild").build({
    absWorkingDir: ROOT,
    entryPoints: { preview: "preview/src/main.ts" },
    outdir: folder,
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2020",
    minify: true,
    metafile: true,
    logLevel: "error",
  });
  const sources = Object.keys(metafile.inputs).map((file) => inRoot(file));
  const statics = inRoot("preview/static");
  fs.cpSync(statics, folder, { recursive: true });
  fs.copyFileSync(
    inRoot("preview/node_modules/@univerjs/preset-sheets-core/lib/index.css"),
    path.join(folder, "univer.css"),
  );
  fs.writeFileSync(path.join(folder, NOTICES), noticesFor(sources));
  const copied = fs.readdirSync(statics).map((name) => path.join(statics, name));
  return [...sources, statics, ...copied, inRoot("preview/package-lock.json")];
}

function bundleAddin(folder, settings = {}) {
  return bundle(require(inRoot("webpack.config.js"))(settings), folder, settings);
}

function bundleCommand(folder, settings) {
  return bundle(require(inRoot("webpack.cli.config.js")), folder, settings);
}

const TARGETS = { node: compileForNode, cli: bundleCommand, addin: bundleAddin, preview: bundlePreview };

/** Builds a target into `folder`, unless nothing it was built from has changed. Returns whether it did. */
async function build(target, folder, { draft = false } = {}) {
  const stamp = stampAt(`${cacheFor(folder)}.json`);
  if (fs.existsSync(folder) && stamp.isCurrent()) return false;
  stamp.clear();
  const startedAt = Date.now();
  const sources = await TARGETS[target](folder, { draft });
  // A draft leaves no stamp, so that the next proper build replaces it.
  if (draft) return true;
  const settings = [
    ...settingsFiles(),
    inRoot("package.json"),
    inRoot("package-lock.json"),
    inRoot("tsconfig.node.json"),
  ];
  const inputs = [...sources, ...settings, ...Object.keys(require.cache)];
  stamp.record(
    inputs.filter((file) => !path.relative(ROOT, file).split(path.sep).includes("node_modules")),
    startedAt,
  );
  return true;
}

module.exports = { TARGETS, build, bundleAddin, bundleForNode };
