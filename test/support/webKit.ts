// Drives WebKitGTK, which shares its engine with Excel for Mac, through its WebDriver on a virtual display.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import os from "node:os";
import path from "node:path";
import which from "which";

function miniBrowser() {
  const roots = ["/usr/libexec", "/usr/lib"].filter(fs.existsSync);
  const folders = roots.flatMap((root) => [root, ...fs.readdirSync(root).map((name) => path.join(root, name))]);
  return folders.map((folder) => path.join(folder, "webkit2gtk-4.1/MiniBrowser")).find(fs.existsSync);
}

const BROWSER = miniBrowser();

export const HAS_WEBKIT =
  Boolean(BROWSER) && ["WebKitWebDriver", "xvfb-run"].every((program) => which.sync(program, { nothrow: true }));

/** WebKit would otherwise draw through an imitation of a graphics card. */
const WITHOUT_GRAPHICS_CARD = {
  LIBGL_ALWAYS_SOFTWARE: "1",
  WEBKIT_DISABLE_COMPOSITING_MODE: "1",
  WEBKIT_DISABLE_DMABUF_RENDERER: "1",
  WEBKIT_SKIA_ENABLE_CPU_RENDERING: "1",
};

/** A page that lives for seconds does not repay it. */
const WITHOUT_LAST_COMPILER = { JSC_useFTLJIT: "false" };

const PATIENCE_MS = 60_000;

/** Asks until there is an answer, and gives it. `describe` says what was there instead. */
async function until(ask, describe) {
  const deadline = Date.now() + PATIENCE_MS;
  while (Date.now() < deadline) {
    const answer = await ask();
    if (answer) return answer;
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
  throw new Error(await describe());
}

async function freePort() {
  const server = net.createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function startWebKit() {
  const port = await freePort();
  const home = fs.mkdtempSync(path.join(os.tmpdir(), "lotwise-webkit-"));
  // In a process group of its own, so that the display, the driver and the browser can be ended together.
  const driver = spawn("xvfb-run", ["--auto-servernum", "WebKitWebDriver", `--port=${port}`, "--host=127.0.0.1"], {
    env: {
      PATH: process.env.PATH,
      HOME: home,
      TMPDIR: home,
      LANG: "en_US.UTF-8",
      ...WITHOUT_GRAPHICS_CARD,
      ...WITHOUT_LAST_COMPILER,
    },
    detached: true,
    stdio: "ignore",
  });
  const exited = once(driver, "exit");
  const stop = async () => {
    if (driver.exitCode === null) process.kill(-driver.pid);
    await exited;
    fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
  const send = async (method, route, body?) => {
    const response = await fetch(`http://127.0.0.1:${port}${route}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}. ${value.message}`);
    return value;
  };

  try {
    await until(
      () => send("GET", "/status").catch(() => driver.exitCode !== null),
      () => "WebKitWebDriver did not start.",
    );
    const alwaysMatch = { "webkitgtk:browserOptions": { binary: BROWSER, args: ["--automation"] } };
    const { sessionId } = await send("POST", "/session", { capabilities: { alwaysMatch } });
    const post = (route, body) => send("POST", `/session/${sessionId}/${route}`, body);
    await post("window/rect", { width: 800, height: 500 });
    const evaluate = (action, ...args) => post("execute/sync", { script: `return (${action})(...arguments)`, args });
    return {
      goto: (url) => post("url", { url }),
      /** Runs a function in the page. It may use nothing outside itself. */
      evaluate,
      waitFor: (action, ...args) =>
        until(
          () => evaluate(action, ...args),
          () => `WebKit waited in vain for ${JSON.stringify(args)} in ${action}`,
        ),
      close: () => send("DELETE", `/session/${sessionId}`).finally(stop),
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
