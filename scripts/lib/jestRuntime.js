// Jest loads every module again for each test file, and V8 then optimises the solver again: a second or more a file.
const { createRequire } = require("node:module");
const path = require("node:path");
const Runtime = require("jest-runtime").default;

const ROOT = path.resolve(__dirname, "../..");

/** The layers that only compute, and the tests' own sources of problems and answers. They import nothing else of ours. */
const LOADED_ONCE = new RegExp(
  "^src/(model|results|solver|analysis|estimate|contract|input|output|functions)/" +
    "|^test/support/(enumerate|highs|problems|random)\\.ts$",
);

/** Large tools, which are not under test and run faster outside the sandbox. */
const LEFT_TO_NODE = /^(playwright-core|highs|eslint)$|\/(eslint\.config|scripts\/lib\/devServer)$/;

const modulesByEnvironment = new WeakMap();

module.exports = class SharingRuntime extends Runtime {
  constructor(config, environment, resolver, ...rest) {
    super(config, environment, resolver, ...rest);
    if (!modulesByEnvironment.has(environment)) modulesByEnvironment.set(environment, new Map());
    this.resolver = resolver;
    this.loaded = modulesByEnvironment.get(environment);
    for (const [file, { sourceMap }] of this.loaded) this.getSourceMaps().set(file, sourceMap);
  }

  requireModuleOrMock(from, name) {
    if (LEFT_TO_NODE.test(name)) return createRequire(from)(name);
    const file = /\.tsx?$/.test(from) && name.startsWith(".") && this.resolver.resolveModule(from, name);
    if (!file || !LOADED_ONCE.test(path.relative(ROOT, file).replaceAll(path.sep, "/"))) {
      return super.requireModuleOrMock(from, name);
    }
    if (!this.loaded.has(file)) {
      const exports = super.requireModuleOrMock(from, name);
      this.loaded.set(file, { exports, sourceMap: this.getSourceMaps().get(file) });
    }
    return this.loaded.get(file).exports;
  }
};
