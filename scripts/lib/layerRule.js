const path = require("node:path");

const SOURCE = path.resolve(__dirname, "../../src");

/** What every part of the solver may use. */
const SOLVER_BASE = ["model", "solver/request", "solver/feasibility", "solver/tolerances", "solver/decimalUnit"];

/** Reading cells as tables and ranges. It stops short of input/problem, which only the worker runs. */
const SHEET_READING = ["input/cells", "input/headers", "input/ranges", "input/tables"];

/** What the pane's side knows of a call: its declarations, its cells and its typed result. */
const CALLER = ["model", "contract", "results", ...SHEET_READING, "workbook"];

/**
 * What each folder under src may import besides itself: whole folders, or single modules. A file belongs to the
 * innermost folder that is listed.
 */
const LAYERS = {
  model: [],
  contract: ["model"],
  results: ["model"],
  estimate: ["model"],

  solver: ["model"],
  "solver/knapsack": SOLVER_BASE,
  "solver/formulation": SOLVER_BASE,
  "solver/qp": [...SOLVER_BASE, "solver/formulation"],
  "solver/heuristics": [...SOLVER_BASE, "solver/formulation"],
  "solver/mip": [...SOLVER_BASE, "solver/formulation", "solver/qp", "solver/heuristics"],
  "solver/tail": [...SOLVER_BASE, "solver/mip", "solver/formulation", "solver/linear"],
  "solver/ratio": [...SOLVER_BASE, "solver/formulation", "solver/searcher"],
  "solver/linear": [
    ...SOLVER_BASE,
    "solver/formulation",
    "solver/heuristics",
    "solver/mip/incumbent",
    "solver/mip/lll",
  ],
  "solver/rebalance": ["model", "solver"],
  "solver/diagnosis": [...SOLVER_BASE, "solver/solve"],
  analysis: ["model", "results", "solver"],

  "input/cells": ["model"],
  "input/headers": ["model", "input/cells"],
  "input/ranges": ["model", "results", "estimate", "input/cells", "input/headers"],
  "input/tables": ["model", "results", ...SHEET_READING],
  "input/history": ["model", "results", "estimate", ...SHEET_READING],
  "input/blocks": ["model", "results", "input/history", ...SHEET_READING],
  "input/call": ["model", "contract", "results", "input/history", ...SHEET_READING],
  "input/problem": ["model", "contract", "results", "estimate", "input"],
  "input/household": ["model", "contract", "results", "estimate", "input"],

  output: ["model", "contract", "results", "input/cells"],
  functions: ["model", "contract", "results", "estimate", "solver", "analysis", "input", "output"],
  runtime: ["model", "contract", "results", "input/cells", "functions"],
  "index.ts": ["model", "results", "functions", "runtime"],

  workbook: ["input/cells"],
  document: [...CALLER, "input/history", "input/blocks", "input/household"],
  // To make room for a live formula, export must know the grid that it will spill.
  export: [...CALLER, "input/call", "output/portfolioGrids", "document"],
  sharing: ["input/cells", "workbook", "document"],
  taskpane: [...CALLER, "input/history", "input/blocks", "input/household", "runtime", "document", "export", "sharing"],

  files: ["model", "contract", "input/cells", "workbook"],
  cli: [...CALLER, "input", "output", "functions", "runtime", "document", "export", "files"],
};

const isWithin = (module, folder) => `${module}/`.startsWith(`${folder}/`);

function layerOf(file) {
  const enclosing = Object.keys(LAYERS).filter((folder) => isWithin(file, folder));
  return enclosing.sort((first, second) => second.length - first.length)[0] ?? path.posix.dirname(file);
}

const withinSource = (file) => path.relative(SOURCE, file).split(path.sep).join("/");

/** An ESLint rule. It resolves each relative import, so it holds at any depth and for `import()` too. */
module.exports = {
  meta: {
    type: "problem",
    schema: [],
    messages: {
      direction: "{{layer}} may not import {{target}}. It may import: {{allowed}}.",
      unlisted: "{{layer}} is not a layer. Add it to scripts/lib/layerRule.js.",
    },
  },
  create(context) {
    const layer = layerOf(withinSource(context.filename));
    const allowed = LAYERS[layer];
    if (!allowed) return { Program: (node) => context.report({ node, messageId: "unlisted", data: { layer } }) };
    const check = ({ source }) => {
      if (typeof source?.value !== "string" || !source.value.startsWith(".")) return;
      const target = withinSource(path.resolve(path.dirname(context.filename), source.value));
      if ([layer, ...allowed].some((folder) => isWithin(target, folder))) return;
      const data = { layer, target, allowed: allowed.join(", ") || "nothing" };
      context.report({ node: source, messageId: "direction", data });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
