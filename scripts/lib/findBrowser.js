const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const which = require("which");

/** The shell has no window to draw, so the tests are quickest in it. */
const APT_PACKAGES = ["chromium-headless-shell", "chromium"];
const COMMANDS = [
  ...APT_PACKAGES,
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "microsoft-edge",
];

const V8_FLAGS = [
  // Under a debugger, V8 would otherwise parse functions a second time for each stack trace: a fifth of a page's start.
  "--no-enable-lazy-source-positions",
  // A new page would collect its garbage hundreds of times while its heap grows, and then compile what it had dropped.
  ...["--min-semi-space-size=64", "--initial-old-space-size=1024", "--no-flush-bytecode"],
  // A page lives for seconds: too short to repay the best compiler, and the other cores are busy with other tests.
  ...["--no-turbofan", "--invocation-count-for-maglev=3000", "--single-threaded-gc"],
];

const UNWANTED_FEATURES = [
  // Every new window would load two hidden pages for its address bar.
  ...["WebUIOmniboxPopup", "WebUIOmniboxAimPopup"],
  // This list replaces Playwright's, so it repeats those that Playwright needs off to drive a page.
  ...["AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "PaintHolding", "HttpsUpgrades"],
  // And those that would call a server.
  ...["AimEnabled", "MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints", "PreconnectToSearch"],
];

/** With these the browser reaches nothing but this machine. */
const BROWSER_FLAGS = [
  "--disable-gpu",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  `--disable-features=${UNWANTED_FEATURES.join(",")}`,
  `--js-flags=${V8_FLAGS.join(" ")}`,
];

function usualPlaces() {
  const { PROGRAMFILES, LOCALAPPDATA, "PROGRAMFILES(X86)": PROGRAMFILES_X86 } = process.env;
  const onWindows = [PROGRAMFILES, PROGRAMFILES_X86, LOCALAPPDATA]
    .filter(Boolean)
    .flatMap((folder) =>
      ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"].map((file) =>
        path.join(folder, file),
      ),
    );
  const onMac = ["Google Chrome", "Chromium", "Microsoft Edge"].map(
    (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
  );
  return [...onWindows, ...onMac, "/opt/google/chrome/chrome", require("playwright-core").chromium.executablePath()];
}

function installedBrowser() {
  const chosen = process.env.LOTWISE_BROWSER;
  if (chosen) {
    const found = which.sync(chosen, { nothrow: true });
    if (!found) throw new Error(`LOTWISE_BROWSER is "${chosen}", but there is no such program.`);
    return found;
  }
  const onPath = COMMANDS.map((command) => which.sync(command, { nothrow: true }));
  return onPath.find(Boolean) ?? usualPlaces().find(fs.existsSync);
}

const succeeds = (command, ...args) => spawnSync(command, args, { stdio: ["ignore", 2, 2] }).status === 0;

function installWithApt() {
  if (!which.sync("apt-get", { nothrow: true })) return;
  const asRoot = process.getuid() === 0 ? [] : ["sudo", "--non-interactive"];
  const apt = (...args) => succeeds(...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args);
  // One unreachable source fails the update, though the one with Chromium may have answered.
  apt("update");
  APT_PACKAGES.some((name) => apt("install", "--yes", "--no-install-recommends", name, "fonts-liberation"));
}

function installWithPlaywright() {
  const cli = path.join(path.dirname(require.resolve("playwright-core/package.json")), "cli.js");
  succeeds(process.execPath, cli, "install", "--no-shell", "chromium");
}

/** The path of a Chromium-based browser for the tests. Installs one if there is none, and throws if it cannot. */
function findBrowser() {
  let browser = installedBrowser();
  for (const install of [installWithApt, installWithPlaywright]) {
    if (browser) break;
    console.error("The tests need a browser and none was found. Trying to install Chromium.");
    install();
    browser = installedBrowser();
  }
  if (!browser)
    throw new Error("No browser could be installed. Install Chrome, Chromium or Edge, or set LOTWISE_BROWSER.");
  return browser;
}

module.exports = { BROWSER_FLAGS, findBrowser };
