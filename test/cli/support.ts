import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { COMMANDS, runCommand } from "../../src/cli/commands";

/** Runs a command in this process. A string is split at its spaces. */
export async function lotwise(name, ...parts) {
  const command = COMMANDS.find((each) => each.name === name);
  const args = parts.flatMap((part) => (typeof part === "string" ? part.split(" ") : part));
  const printed = { stdout: "", stderr: "" };
  const stream = (name) => ({ write: (text) => (printed[name] += text) });
  const status = await runCommand(command, args, { stdout: stream("stdout"), stderr: stream("stderr") });
  return { status, ...printed };
}

export const solve = (...parts) => lotwise("solve", ...parts);

export async function rowsFrom(...parts) {
  const { status, stdout, stderr } = await solve(...parts, "--format json");
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** A folder that lasts for the tests of one file. `file` gives a path in it, as one argument, and may fill it. */
export function scratchFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "lotwise-"));
  afterAll(() => fs.rmSync(folder, { recursive: true }));
  const file = (name, content?) => {
    if (content !== undefined) fs.writeFileSync(path.join(folder, name), content);
    return [path.join(folder, name)];
  };
  return { folder, file };
}
