import nodeConsole from "node:console";
import { once } from "node:events";
import fs from "node:fs";
import https from "node:https";
import os from "node:os";
import path from "node:path";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { generateCertificates } from "office-addin-dev-certs";
import { startDevServer } from "../../scripts/lib/devServer";
import { manifestFor, siteAddress } from "../../scripts/lib/manifest";
import { built } from "../support/browser";

const read = (name) => fs.readFileSync(built(name), "utf8");
const scriptsOf = (page) => [...read(page).matchAll(/<script[^>]* src="([^"?]+)/g)].map(([, source]) => source);

describe("the built add-in", () => {
  test("loads office.js from Microsoft in Excel's page, and not at all in the preview's", () => {
    const own = ["functions.js", "shared.js", "taskpane.js"];
    const officeJs = "https://appsforoffice.microsoft.com/lib/1/hosted/office.js";
    expect(scriptsOf("addin/taskpane.html")).toEqual([officeJs, ...own]);
    expect(read("addin/taskpane.html").split("</head>")[0]).toContain(officeJs);
    expect(scriptsOf("addin/pane.html")).toEqual(own);
  });

  test("first loads under 450 kB of scripts gzipped, worker and all", () => {
    const scripts = [...scriptsOf("addin/pane.html"), "worker.js"];
    expect(scripts.reduce((sum, name) => sum + gzipSync(read(`addin/${name}`)).length, 0)).toBeLessThan(450_000);
  });

  test.each([
    ["addin", ["react", "office-ui-fabric-react", "chart.js", "comlink", "object-assign", "style-loader"]],
    ["cli", ["hucre", "fflate", "papaparse"]],
    ["preview", ["react", "rxjs", "@univerjs/core", "@univerjs/protocol", "franc-min", "ot-json1", "unicount"]],
  ])("%s carries the licences of what it bundles, and none of Microsoft's client", (folder, packages) => {
    const notices = read(`${folder}/THIRD-PARTY-NOTICES.txt`);
    for (const name of packages) expect(notices).toMatch(new RegExp(`^${name} \\d`, "m"));
    const withoutTerms = notices
      .split(/^={80}$/m)
      .filter((notice) => !/permission|redistribution|Apache License/i.test(notice));
    expect(withoutTerms).toEqual([]);
    expect(notices).not.toContain("@microsoft/office-js");
  });

  test("has help pages whose links all lead somewhere", () => {
    const links = fs
      .readdirSync(built("addin/help"))
      .filter((page) => page.endsWith(".html"))
      .flatMap((page) =>
        [...read(`addin/help/${page}`).matchAll(/ (?:href|src)="([^":]+)"/g)].map(([, to]) => [page, to]),
      );
    const broken = links.filter(([page, to]) => {
      const [file, anchor] = decodeURI(to).split("#");
      const target = path.join(built("addin/help"), file || page);
      return !fs.existsSync(target) || (anchor && !fs.readFileSync(target, "utf8").includes(`id="${anchor}"`));
    });
    expect(links.length).toBeGreaterThan(20);
    expect(broken).toEqual([]);
  });
});

describe("a site's address", () => {
  test.each([
    ["https://example.com", "https://example.com/"],
    ["https://Example.com:8443/add ins/lotwise//", "https://example.com:8443/add%20ins/lotwise/"],
  ])("%s is %s", (given, address) => expect(siteAddress(given)).toBe(address));

  test.each(["http://example.com", "example.com", "https://example.com/?v=1", "https://me:pw@example.com/"])(
    "%s is refused",
    (given) => expect(() => siteAddress(given)).toThrow(/address/),
  );

  test("replaces the local one throughout the manifest, escaped for XML", () => {
    const manifest = manifestFor("https://example.com/r&d/$&/", read("addin/manifest.xml"));
    expect(manifest).not.toContain("localhost");
    expect(manifest).toContain('"https://example.com/r&amp;d/$&amp;/taskpane.html"');
  });
});

test("the sideloading server answers over HTTPS with the headers that Excel needs", async () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "lotwise-"));
  const files = ["ca.crt", "localhost.crt", "localhost.key"].map((name) => path.join(folder, name));
  jest.spyOn(console, "log").mockImplementation(() => {});
  // The server runs outside Jest's sandbox, with a console of its own.
  jest.spyOn(nodeConsole, "log").mockImplementation(() => {});
  await generateCertificates(...files);
  const [ca, cert, key] = files.map((file) => fs.readFileSync(file));
  // The pane and the solver would take ten seconds to build, and are served like any other file.
  const entry = { functions: "./src/runtime/functions.ts" };
  const server = await startDevServer({ folder: path.join(folder, "site"), port: 0, entry, tls: { cert, key } });
  try {
    const get = async (file) => (await once(https.get(server.url + file, { ca }), "response"))[0];
    expect((await get("assets/icon-32.png")).resume().headers["cache-control"]).toMatch(/^max-age/);
    const response = await get("functions.json");
    expect(response.headers).toMatchObject({ "content-type": "application/json", "access-control-allow-origin": "*" });
    expect(await text(response)).toBe(read("addin/functions.json"));
  } finally {
    await server.close();
    fs.rmSync(folder, { recursive: true });
  }
});
