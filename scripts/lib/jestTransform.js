// Compiles TypeScript and ES modules for Jest with esbuild, which also compiles the add-in.
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const { transformSync, version } = require("esbuild");

const tsconfigRaw = fs.readFileSync(path.join(__dirname, "../../tsconfig.json"), "utf8");
const settings = version + tsconfigRaw + fs.readFileSync(__filename, "utf8");

/** esbuild exports through getters, which slow the solver's loops. With no import cycles, plain values do as well. */
const PLAIN_EXPORTS = `if (module.exports.__esModule) {
  module.exports = Object.defineProperty({ ...module.exports }, "__esModule", { value: true });
}`;

module.exports = {
  getCacheKey: (source, file) => createHash("sha256").update(settings).update(file).update(source).digest("hex"),
  process: (source, file) =>
    transformSync(source, {
      loader: path.extname(file).slice(1).replace("mjs", "js"),
      format: "cjs",
      target: "node20",
      supported: { "dynamic-import": false },
      // Of the globals in the solver's loops, this is the one that `sandboxInjectedGlobals` cannot take.
      define: { NaN: "Number.NaN" },
      sourcefile: file,
      sourcemap: true,
      tsconfigRaw,
      footer: PLAIN_EXPORTS,
    }),
};
