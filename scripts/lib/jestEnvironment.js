// One sandbox for all the test files of a worker, so that jestRuntime.js can hand them the same compiled modules.
const { TestEnvironment } = require("jest-environment-node");

module.exports = class KeptEnvironment extends TestEnvironment {
  static kept;

  constructor(config, context) {
    if (KeptEnvironment.kept) return KeptEnvironment.kept;
    super(config, context);
    // Every `expect` takes a stack trace, whether or not it fails, and Jest's are a hundred frames deep.
    this.global.Error.stackTraceLimit = 12;
    // A watched module may change, and coverage counts only the modules that a file loads for itself.
    const { watch, watchAll, collectCoverage } = config.globalConfig;
    if (watch || watchAll || collectCoverage) return;
    this.firstGlobals = new Set(Reflect.ownKeys(this.global));
    KeptEnvironment.kept = this;
  }

  /** The next file finds real timers, and none of the globals that this one added. */
  async teardown() {
    if (this !== KeptEnvironment.kept) return super.teardown();
    this.fakeTimersModern.dispose();
    for (const name of Reflect.ownKeys(this.global)) {
      if (!this.firstGlobals.has(name)) Reflect.deleteProperty(this.global, name);
    }
  }
};
