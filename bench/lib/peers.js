// The solvers that we are compared with. Each takes a model in the LP format, and runs with a gap of 0 unless given one.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const loadHighs = require("highs");
const which = require("which");
const { measure } = require("./timing");

const SECONDS_ALLOWED = 10;
/** SCIP reports its time in hundredths of a second. */
const SCIP_RESOLUTION = 0.01;

let loading;

/** Loading it and writing the model out are off the clock. `check` gets each variable's value by name. */
const highs = {
  name: "HiGHS",
  build() {
    const { version } = JSON.parse(fs.readFileSync(path.join(require.resolve("highs"), "../../package.json"), "utf8"));
    return `the npm package highs ${version}, in WebAssembly, warm`;
  },
  async run(model, check, absoluteGap = 0) {
    const solver = await (loading ??= loadHighs());
    const options = { mip_rel_gap: 0, mip_abs_gap: absoluteGap, time_limit: SECONDS_ALLOWED };
    return measure(
      () => solver.solve(model, options),
      ({ Status, Columns }) => ({ ...check((name) => Columns[name]?.Primal ?? 0), proven: Status === "Optimal" }),
    );
  },
};

/** The time is the one that SCIP reports for solving, without starting it or reading the model. */
const scip = which.sync("scip", { nothrow: true }) && {
  name: "SCIP",
  build() {
    const text = execFileSync("scip", ["--version"], { encoding: "utf8" });
    const parts = [...text.matchAll(/^\s*((?:SoPlex|Ipopt|PaPILO) [\d.]+)/gm)].map(([, part]) => part);
    return `native ${/SCIP version ([\d.]+)/.exec(text)[1]} with ${parts.join(", ")}`;
  },
  run(model, check, absoluteGap = 0) {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "lotwise-bench-"));
    try {
      fs.writeFileSync(path.join(folder, "model.lp"), model);
      const settings = [`time ${SECONDS_ALLOWED}`, "gap 0", `absgap ${absoluteGap}`].map(
        (limit) => `set limits ${limit}`,
      );
      const commands = ["read model.lp", ...settings, "optimize", "display solution", "quit"];
      const log = execFileSync(
        "scip",
        commands.flatMap((command) => ["-c", command]),
        { cwd: folder, encoding: "utf8" },
      );
      const values = new Map(
        [...log.matchAll(/^(\w+)\s+(\S+)\s+\(obj:/gm)].map(([, name, value]) => [name, Number(value)]),
      );
      return {
        ...check((name) => values.get(name) ?? 0),
        proven: /\[(optimal solution found|gap limit reached)\]/.test(log),
        seconds: Math.max(SCIP_RESOLUTION, Number(/Solving Time \(sec\) : (\S+)/.exec(log)[1])),
      };
    } finally {
      fs.rmSync(folder, { recursive: true });
    }
  },
};

/** Terms of the LP format from pairs of a coefficient and a variable, one to a line, since readers limit a line's length. */
const lpTerms = (pairs) =>
  pairs
    .flatMap(([value, name]) => (value === 0 ? [] : [`${value < 0 ? "-" : "+"} ${Math.abs(value)} ${name}`]))
    .join("\n");

/** What to say above a table of a peer's times. */
const describePeer = (peer) =>
  `${peer.name} is ${peer.build()}. Where it stops at its limit of ${SECONDS_ALLOWED} s, it counts at the time it used.`;

module.exports = { highs, scip, lpTerms, describePeer };
