import fs from "node:fs";

/** The rows of a file in examples/, with numbers and percentages as a sheet would hold them. */
export function example(name) {
  const cellOf = (text) => (/^-?[\d.]+%?$/.test(text) ? parseFloat(text) / (text.endsWith("%") ? 100 : 1) : text);
  const lines = fs.readFileSync(`examples/${name}.csv`, "utf8").trim().split(/\r?\n/);
  return lines.map((line) => line.split(",").map(cellOf));
}
