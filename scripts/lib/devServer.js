const { promisify } = require("node:util");
const webpack = require("webpack");
const { serve } = require("../../bin/server");
const addinConfig = require("../../webpack.config");

/** Excel on the web fetches functions.json from a page of its own origin, and the ribbon wants icons it may cache. */
function headersFor(url) {
  return {
    "Access-Control-Allow-Origin": "*",
    "Cache-Control": url.startsWith("/assets/") ? "max-age=3600" : "no-cache",
  };
}

/**
 * Serves the add-in over HTTPS and rebuilds it on every change. Resolves once the first build is there.
 * `entry` builds other scripts than all of the add-in's.
 */
async function startDevServer({ folder, port, tls, entry }) {
  const server = await serve({ "/": folder }, { port, tls, headersFor });
  const config = addinConfig({ development: true });
  let watching;
  await new Promise((resolve) => {
    watching = webpack({ ...config, entry: entry ?? config.entry, output: { ...config.output, path: folder } }).watch(
      {},
      (error, stats) => {
        console.log(error?.message ?? stats.toString({ preset: "errors-warnings", timings: true, version: true }));
        resolve();
      },
    );
  });
  return { url: server.url, close: () => Promise.all([server.close(), promisify(watching.close).call(watching)]) };
}

module.exports = { startDevServer };
