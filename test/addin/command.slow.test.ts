import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import { servePreview } from "../../bin/server";
import { built } from "../support/browser";

const BIN = require.resolve("../../bin/lotwise.js");
const lotwise = (args, env = {}) =>
  spawnSync(process.execPath, [BIN, "--no-open", ...args], {
    encoding: "utf8",
    env: { ...process.env, ...env },
    timeout: 30_000,
  });

test("it serves the preview and the add-in on loopback, from any folder", async () => {
  const env = { ...process.env, LOTWISE_DIST: built(".") };
  const child = spawn(process.execPath, [BIN, "--no-open", "--port", "0"], { cwd: os.tmpdir(), env });
  try {
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(await once(child.stdout, "data"));
    const served = async (path) => (await fetch(url + path)).text();
    expect(await served("")).toBe(fs.readFileSync(built("preview/index.html"), "utf8"));
    expect(await served("addin/worker.js?build")).toBe(fs.readFileSync(built("addin/worker.js"), "utf8"));
    for (const path of ["node/index.js", "addin/..%2Fnode/index.js", "addin/%E0%A4%A"]) {
      expect((await fetch(url + path)).status).toBe(404);
    }
  } finally {
    child.kill();
  }
});

test("a range that makes no sense gets the whole file, and the server lives on", async () => {
  const server = await servePreview();
  try {
    for (const range of ["bytes=5-1", "bytes=-", "bytes=9999999-", "lines=a-b"]) {
      const response = await fetch(`${server.url}preview.css`, { headers: { range } });
      expect([response.status, await response.text()]).toEqual([
        200,
        fs.readFileSync(built("preview/preview.css"), "utf8"),
      ]);
    }
  } finally {
    await server.close();
  }
});

test("the file to open goes only to a GET with the token of the printed address", async () => {
  const server = await servePreview(0, "examples/targets.csv");
  try {
    const { origin, searchParams } = new URL(server.url);
    const ask = (path, method = "GET") => fetch(`${origin}/offered-file${path}`, { method });
    const token = `/${searchParams.get("file")}`;
    const refused = await Promise.all([ask(""), ask("/another"), ask(token, "POST")]);
    expect(refused.map(({ status }) => status)).toEqual([404, 404, 405]);
    expect(await (await ask(token)).text()).toBe(fs.readFileSync("examples/targets.csv", "utf8"));
  } finally {
    await server.close();
  }
});

test("--help lists the options", () => {
  expect(lotwise(["--help"])).toMatchObject({ status: 0, stdout: expect.stringMatching(/--port[^]*--no-open/) });
});

test.each([
  [["--port", "eighty"], /--port is "eighty"/],
  [["--port", "70000"], /0 to 65535/],
  [["--prot", "1"], /Unknown option '--prot'[^]*Usage/],
])("%j is refused with a reason", (args, reason) => {
  expect(lotwise(args)).toMatchObject({ status: 1, stderr: expect.stringMatching(reason) });
});

test("a port in use is named", async () => {
  const server = await servePreview();
  const { port } = new URL(server.url);
  const result = lotwise(["--port", port]);
  await server.close();
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining(`Port ${port} is in use`) });
});

test("without a build it says how to get one", () => {
  const result = lotwise(["--port", "0"], { LOTWISE_DIST: __dirname });
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("npm run build") });
});
