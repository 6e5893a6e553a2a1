// Rewrites the generated part of docs/functions.md from the declarations: node scripts/reference.js
const fs = require("node:fs");
const path = require("node:path");

const PAGE = path.resolve(__dirname, "../docs/functions.md");
const MARK = "<!-- Made by `node scripts/reference.js` from src/contract/declarations.ts, from here to the end. -->";

const code = (text) => `\`${text}\``;
const literal = (value) => code(JSON.stringify(value));
const table = (header, rows) =>
  [header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");

function accepts({ kind, unit, isDate, choices = [] }) {
  if (isDate) return "date";
  const number = { count: "whole number", share: "share", money: "amount" }[unit] ?? "number";
  const forms = { number: [number], choice: [], numberOrRange: [number, "range"], block: ["block"] }[kind] ?? ["range"];
  return [...forms, ...choices.map(literal)].join(", ");
}

function optionTable(options) {
  const rows = options.map((option) => [
    code(option.name),
    accepts(option),
    option.default === undefined ? "" : literal(option.default),
    option.help + (option.needs ? ` Needs ${option.needs.map(code).join(" and ")}.` : ""),
  ]);
  return table(["Option", "Takes", "Default", "Meaning"], rows);
}

/** What sets an option apart in this function. */
function differencesOf(option, usual) {
  const differences = [
    String(option.choices) !== String(usual.choices) && option.choices.map(literal).join(" or "),
    option.default !== usual.default && `default ${literal(option.default)}`,
    String(option.needs) !== String(usual.needs) &&
      option.needs.length > 0 &&
      `needs ${option.needs.map(code).join(" and ")}`,
  ].filter(Boolean);
  return differences.join("; ");
}

/** A function that takes most of a set of options is said to take the set, less those that it lacks. */
function optionList({ arguments: fixed, options }, usualOptions, sets) {
  const takes = (name) => [...fixed, ...options].some((each) => each.name === name);
  const taken = sets.filter(({ names }) => 3 * names.filter(takes).length > 2 * names.length);
  const wholes = taken.map(({ title, names }) => {
    const lacking = names.filter((name) => !takes(name)).map(code);
    const link = `[${title.split(" ")[0].toLowerCase()}](#${title.toLowerCase().replaceAll(" ", "-")})`;
    return lacking.length > 0 ? `${link} (without ${lacking.join(", ")})` : link;
  });
  const alike = new Map([["", []]]);
  for (const option of options) {
    const differences = differencesOf(
      option,
      usualOptions.find((each) => each.name === option.name),
    );
    if (differences === "" && taken.some(({ names }) => names.includes(option.name))) continue;
    alike.set(differences, [...(alike.get(differences) ?? []), code(option.name)]);
  }
  const plain = [...wholes, ...alike.get("")].join(", ");
  alike.delete("");
  const others = [...alike].map(
    ([differences, names]) => `${names.join(", ")} (${names.length > 1 ? "each " : ""}${differences})`,
  );
  return [plain, ...others].filter(Boolean);
}

function functionSection(declaration, usualOptions, sets) {
  const { name, help, arguments: fixed, options } = declaration;
  const signature = [...fixed.map((argument) => argument.name), ...(options.length > 0 ? ["[options]"] : [])];
  return [
    `### PORT.${name}`,
    code(`=PORT.${name}(${signature.join(", ")})`),
    help,
    ...(options.length > 0 ? [`Options: ${optionList(declaration, usualOptions, sets).join("; ")}.`] : []),
  ];
}

/** The page with its generated part made afresh. */
function referencePage(page, { FUNCTIONS, OPTIONS }, { LIMITS, HISTORY, TRUST, SEARCH }) {
  const sets = [
    { title: "Limits", names: LIMITS },
    { title: "History options", names: HISTORY },
    { title: "Trust options", names: TRUST },
    { title: "Search options", names: SEARCH },
  ];
  const isInSet = ({ name }) => sets.some(({ names }) => names.includes(name));
  const all = new Map(FUNCTIONS.flatMap((each) => each.arguments).map((argument) => [argument.name, argument]));
  const isAnOption = ({ name, help }) => OPTIONS.some((option) => option.name === name && option.help === help);
  const fixed = [...all.values()].filter((argument) => !isAnOption(argument));
  const blocks = [
    MARK,
    "## Functions",
    ...FUNCTIONS.flatMap((declaration) => functionSection(declaration, OPTIONS, sets)),
    "## Arguments",
    "An argument that some function takes as an option is listed with the options below.",
    table(
      ["Argument", "Takes", "Meaning"],
      fixed.map((argument) => [code(argument.name), accepts(argument), argument.help]),
    ),
    ...sets.flatMap(({ title, names }) => [
      `## ${title}`,
      optionTable(OPTIONS.filter(({ name }) => names.includes(name))),
    ]),
    "## Other options",
    optionTable(OPTIONS.filter((option) => !isInSet(option))),
  ];
  return `${page.split(MARK)[0]}${blocks.join("\n\n")}\n`;
}

if (require.main === module) {
  const { loadSource } = require("./lib/loadSource");
  const page = referencePage(
    fs.readFileSync(PAGE, "utf8"),
    loadSource("contract/declarations"),
    loadSource("contract/parameters"),
  );
  fs.writeFileSync(PAGE, page);
}

module.exports = { PAGE, referencePage };
