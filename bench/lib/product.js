const path = require("node:path");
const { compileFunction } = require("node:vm");
const { bundleForNode } = require("../../scripts/lib/targets");

const dist = path.resolve(process.env.LOTWISE_DIST ?? path.join(__dirname, "../../dist"));

/** These remember nothing between calls, so a repeated call is a fresh solve. */
const { PORT } = require(path.join(dist, "node"));

/** A source file that the Node API does not export, built as the package is. */
function built(file) {
  // A thread of esbuild's own would count towards the memory that is measured.
  process.env.ESBUILD_WORKER_THREADS = "0";
  const [{ text }] = bundleForNode(file, { write: false }).outputFiles;
  const bundle = { exports: {} };
  compileFunction(text, ["module", "require"])(bundle, require);
  return bundle.exports;
}

module.exports = { PORT, built };
