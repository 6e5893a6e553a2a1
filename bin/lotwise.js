#!/usr/bin/env node
const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { version } = require("../package.json");
const { DIST, servePreview } = require("./server");

/** Fixed, because a browser keeps the saved workbook by address. */
const USUAL_PORT = 7420;

const commands = () => require(built("cli/index.js")).COMMANDS;

const help = () => `Usage: lotwise [options]               open the preview
       lotwise open FILE [options]     open the preview on an .xlsx or .csv file

These work on files, here in the terminal. Each has a --help of its own.

${commands()
  .map(({ usage, summary }) => `  lotwise ${usage}\n      ${summary}`)
  .join("\n")}

The preview is a spreadsheet in your browser with the PORT functions and the
task pane. It is served to this machine only.

  --port <number>  port to serve on (${USUAL_PORT}); 0 takes any free one
  --no-open        print the address without opening a browser
  --version        print the version
  --help           print this text`;

function readOptions() {
  const flag = { type: "boolean" };
  const options = { port: { type: "string" }, "no-open": flag, version: flag, help: { ...flag, short: "h" } };
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const isOpen = positionals[0] === "open";
    if (positionals.length === (isOpen ? 2 : 0) || values.help) return { ...values, file: positionals[1] };
    throw new Error(isOpen ? "Give one file to open." : `"${positionals[0]}" is not a command.`);
  } catch (error) {
    throw new Error(`${error.message}\n\n${help()}`);
  }
}

function readPort(text) {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new Error(`--port is "${text}"; give a whole number from 0 to 65535.`);
}

async function listen(chosenPort, file) {
  try {
    return await servePreview(chosenPort ?? USUAL_PORT, file);
  } catch (error) {
    if (error.code !== "EADDRINUSE") throw error;
    if (chosenPort !== undefined) throw new Error(`Port ${chosenPort} is in use. Choose another with --port.`);
    console.error(`Port ${USUAL_PORT} is in use. A workbook saved there will not show at the address below.`);
    return servePreview(0, file);
  }
}

async function openBrowser(url) {
  try {
    const { default: open } = await import("open");
    await open(url);
  } catch {
    console.error("No browser could be started. Open the address yourself.");
  }
}

function built(file) {
  const found = path.join(DIST, file);
  if (!fs.existsSync(found)) throw new Error(`Lotwise is not built in ${DIST}. Run "npm run build" first.`);
  return found;
}

async function preview() {
  const options = readOptions();
  if (options.help) return console.log(help());
  if (options.version) return console.log(version);
  const port = options.port === undefined ? undefined : readPort(options.port);
  ["preview/index.html", "addin/functions.js"].forEach(built);
  // A file that will not open is refused here, where the command was typed.
  if (options.file) await require(built("cli/index.js")).checkOpens(options.file);
  const { url } = await listen(port, options.file);
  console.log(`Lotwise preview: ${url}\nPress Ctrl+C to stop.`);
  if (!options["no-open"]) await openBrowser(url);
}

async function main([word = "open", ...args]) {
  const command = word !== "open" && !word.startsWith("-") && commands().find(({ name }) => name === word);
  if (!command) return preview();
  // A reader such as `head` may close the pipe before all is printed.
  process.stdout.on("error", (error) => process.exit(error.code === "EPIPE" ? undefined : 1));
  process.exitCode = await require(built("cli/index.js")).runCommand(command, args, process);
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
