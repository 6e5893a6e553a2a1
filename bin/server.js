// Serves the preview and the add-in to this machine.
const { randomUUID } = require("node:crypto");
const { once } = require("node:events");
const fs = require("node:fs");
const http = require("node:http");
const https = require("node:https");
const path = require("node:path");
const { pipeline } = require("node:stream");
const sirv = require("sirv");

const LOOPBACK = "127.0.0.1";

/** Where the builds go. */
const DIST = path.resolve(process.env.LOTWISE_DIST || path.join(__dirname, "../dist"));

/**
 * Serves folders to this machine only. `folders` maps the start of a path to a folder, and the first match wins.
 * Port 0 is any free port; `tls` holds a key and a certificate; `routes` maps whole paths to their own handlers.
 */
async function serve(folders, { port = 0, tls, headersFor = () => ({}), routes = new Map() } = {}) {
  const mounts = Object.entries(folders).map(([prefix, folder]) => ({
    prefix,
    handle: sirv(folder, { dev: true, etag: true }),
  }));
  const respond = (request, response) => {
    if (routes.has(request.url)) return routes.get(request.url)(request, response);
    const mount = mounts.find(({ prefix }) => request.url.startsWith(prefix));
    if (!mount) return response.writeHead(404).end();
    for (const [name, value] of Object.entries(headersFor(request.url))) response.setHeader(name, value);
    request.url = request.url.slice(mount.prefix.length - 1);
    // HTTP lets a server ignore a range. No page here needs one, and sirv throws on one that runs backwards.
    delete request.headers.range;
    mount.handle(request, response);
  };
  const server = tls ? https.createServer(tls, respond) : http.createServer(respond);
  await once(server.listen(port, LOOPBACK), "listening");
  return {
    url: `${tls ? "https" : "http"}://${LOOPBACK}:${server.address().port}/`,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}

/** Hands the page the file that `lotwise open` was started on. */
function offerOf(file) {
  return (request, response) => {
    if (request.method !== "GET") return response.writeHead(405, { Allow: "GET" }).end();
    const name = encodeURIComponent(path.basename(file));
    response.writeHead(200, { "Lotwise-File-Name": name, "Cache-Control": "no-store" });
    pipeline(fs.createReadStream(file), response, () => {});
  };
}

/**
 * The preview workbook at / and the add-in it hosts at /addin/. Given a file, the preview opens it. Other web sites and
 * other accounts can reach this port too, so the file goes only to whoever has the token in `url`.
 */
async function servePreview(port = 0, file = undefined) {
  const folders = { "/addin/": path.join(DIST, "addin"), "/": path.join(DIST, "preview") };
  if (!file) return serve(folders, { port });
  const token = randomUUID();
  const server = await serve(folders, { port, routes: new Map([[`/offered-file/${token}`, offerOf(file)]]) });
  return { ...server, url: `${server.url}?file=${token}` };
}

module.exports = { DIST, serve, servePreview };
