const fs = require("node:fs");
const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const HtmlPlugin = require("html-webpack-plugin");
const TerserPlugin = require("terser-webpack-plugin");
const { helpPages } = require("./scripts/lib/helpPages");
const { loadSource } = require("./scripts/lib/loadSource");
const { LOCAL_SITE, manifestFor } = require("./scripts/lib/manifest");
const { FOR_OLDEST_WEBKIT, OLDEST_SAFARI } = require("./scripts/lib/oldestWebKit");

const SMALL_CSS = { loader: "css", minify: true, target: FOR_OLDEST_WEBKIT.target };
const SOLVER_SCRIPTS = /^(worker|solver)\.js/;
const TEMPLATE = path.join(__dirname, "src/taskpane/taskpane.html");
const OFFICE_JS = '<script src="https://appsforoffice.microsoft.com/lib/1/hosted/office.js"></script>';

/** What both the pane and the worker use to read cells is downloaded once. functions.js stays whole by itself. */
const SHARED_CHUNK = {
  name: "shared",
  enforce: true,
  chunks: ({ name }) => name !== "functions",
  test(module, { chunkGraph }) {
    const users = chunkGraph.getModuleChunks(module).map(({ name }) => name);
    return users.includes("taskpane") && users.includes("worker");
  },
};

/** Several views that load on demand draw charts. */
const CHARTS_CHUNK = { name: "charts", enforce: true, chunks: "async", test: /[\\/](chart\.js|@kurkle)[\\/]/ };

/** Several draw fields too, which the first page has none of. */
const FORMS_CHUNK = {
  name: "forms",
  enforce: true,
  chunks: "async",
  test: /[\\/](office-ui-fabric-react|@uifabric|taskpane[\\/](fields|controls))[\\/]/,
};

/** The pane's page, with `extraHead` placed before our own scripts. */
function page(filename, extraHead = "") {
  return new HtmlPlugin({
    filename,
    chunks: ["functions", "taskpane"],
    chunksSortMode: "manual",
    favicon: "assets/icon-32.png",
    cache: false,
    templateContent({ compilation }) {
      compilation.fileDependencies.add(TEMPLATE);
      const template = fs.readFileSync(TEMPLATE, "utf8");
      return template.replace("OLDEST_SAFARI", OLDEST_SAFARI).replace("</head>", `${extraHead}</head>`);
    },
  });
}

function metadataFor(site) {
  const { functionsMetadata } = loadSource("runtime/metadata");
  return JSON.stringify(functionsMetadata(`${site}help/functions.html`), null, 2);
}

/** The add-in as a static site. `site` is the address it will be served from, with a final slash. */
module.exports = ({ site = LOCAL_SITE, development = false } = {}) => ({
  context: __dirname,
  mode: development ? "development" : "production",
  devtool: development && "source-map",
  entry: {
    functions: "./src/runtime/functions.ts",
    // Takes its modules from functions.js, so that formulas and the pane share one engine.
    taskpane: { import: "./src/taskpane/index.tsx", dependOn: "functions" },
    worker: { import: "./src/runtime/worker.ts", publicPath: "", chunkLoading: "import-scripts" },
  },
  // Every script's address names the build, so that no stale copy is mixed in.
  output: { path: path.join(__dirname, "dist/addin"), filename: "[name].js?[fullhash]" },
  resolve: {
    extensions: [".ts", ".tsx", ".js"],
    // A Dropdown opens as a Panel only in a small `responsiveMode`, and ours all set a large one.
    alias: { [require.resolve("office-ui-fabric-react/lib/Panel.js")]: false },
  },
  module: {
    rules: [
      { test: /\.tsx?$/, loader: "esbuild-loader", options: FOR_OLDEST_WEBKIT },
      // The one library whose syntax is too new, as `npm run check:webkit` tells.
      { test: /[\\/]lru-cache[\\/].*\.js$/, loader: "esbuild-loader", options: FOR_OLDEST_WEBKIT },
      { test: /\.css$/, use: ["style-loader", "css-loader", { loader: "esbuild-loader", options: SMALL_CSS }] },
      { test: /\.(png|svg)$/, type: "asset/inline" },
    ],
  },
  optimization: {
    splitChunks: {
      cacheGroups: {
        default: false,
        defaultVendors: false,
        shared: SHARED_CHUNK,
        charts: CHARTS_CHUNK,
        forms: FORMS_CHUNK,
      },
    },
    emitOnErrors: true,
    ...(!development && { moduleIds: "size", mangleExports: "size" }),
    // The minifier built into webpack 5.114 drops statements from react-dom where one case falls into the next.
    minimizer: [
      new TerserPlugin({ exclude: SOLVER_SCRIPTS, extractComments: false }),
      // Only names and spaces are shortened here, and unused code is dropped, which leaves the solver's loops as written.
      new TerserPlugin({
        include: SOLVER_SCRIPTS,
        extractComments: false,
        terserOptions: { compress: { defaults: false, unused: true, dead_code: true } },
      }),
    ],
  },
  // A test holds the size, gzipped.
  performance: false,
  plugins: [
    page("taskpane.html", OFFICE_JS),
    // For the preview, which asks nothing of any other machine.
    page("pane.html"),
    new CopyPlugin({
      patterns: [
        { from: "assets", to: "assets" },
        { from: "manifest.xml", transform: (content) => manifestFor(site, content.toString()) },
        { from: "src/contract/declarations.ts", to: "functions.json", transform: () => metadataFor(site) },
        ...helpPages(),
      ],
    }),
  ],
});
