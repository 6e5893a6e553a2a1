const { availableParallelism } = require("node:os");

module.exports = {
  roots: ["<rootDir>/src", "<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  testEnvironment: "<rootDir>/scripts/lib/jestEnvironment.js",
  runtime: "<rootDir>/scripts/lib/jestRuntime.js",
  testSequencer: "<rootDir>/scripts/lib/jestSequencer.js",
  // Two libraries come only as ES modules, which Jest cannot load as they are.
  transform: { "\\.tsx?$|node_modules.(hucre|saxen)\\b.*js$": "<rootDir>/scripts/lib/jestTransform.js" },
  transformIgnorePatterns: ["/node_modules/(?!hucre/|saxen/)"],
  // So that the pane's views can be drawn to text outside a browser.
  moduleNameMapper: {
    "^office-ui-fabric-react/lib/(.*)": "office-ui-fabric-react/lib-commonjs/$1",
    "\\.css$": "<rootDir>/test/taskpane/noStyles.js",
  },
  // Jest looks any other global up through a proxy, which slows the solver's loops several times over.
  sandboxInjectedGlobals: [
    ...["Math", "Number", "Infinity", "Array", "Object", "Boolean", "String", "Map", "Set"],
    ...["Float64Array", "Int32Array", "Int8Array", "Uint8Array"],
  ],
  // One more than the cores, since a browser test often waits. More than four browsers at once gain nothing.
  maxWorkers: Math.min(4, availableParallelism() + 1),
  testTimeout: 120_000,
  // A worker with a large heap can need more than the usual half second to end.
  workerGracefulExitTimeout: 5000,
  // V8's own counters, because instrumented solver loops would be many times slower.
  coverageProvider: "v8",
  collectCoverageFrom: ["src/**/*.{ts,tsx}"],
  coverageReporters: ["text-summary", "html"],
};
