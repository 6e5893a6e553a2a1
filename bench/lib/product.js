const path = require("node:path");
const { compileFunction } = require("node:vm");
const { bundleForNode } = require("../../scripts/lib/targets");

const dist = path.resolve(process.env.LOTWISE_DIST ?? path.join(__dirname, "../../dist"));

/** These remember nothing between calls, so a repeated call is a fresh solve. */
const { PORT } = require(path.join(dist, "node"));

/** What internals.mjs lists, built from the source as the package is. */
const bundle = { exports: {} };
const [{ text }] = bundleForNode(path.join(__dirname, "internals.mjs"), { write: false }).outputFiles;
compileFunction(text, ["module", "require"])(bundle, require);
const internals = bundle.exports;

module.exports = { PORT, internals };
