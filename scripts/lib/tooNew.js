// Finds what the oldest WebKit lacks: built-ins and web APIs by their types and MDN's data, and syntax with esbuild.
const compatibility = require("@mdn/browser-compat-data");
const { transformSync } = require("esbuild");
const ts = require("typescript");
const { FOR_OLDEST_WEBKIT, OLDEST_SAFARI } = require("./oldestWebKit");

const { builtins } = compatibility.javascript;

/** Whether an entry of the data is missing from the oldest WebKit. Prefixed and flagged support does not count. */
function isTooNew(entry) {
  if (!entry?.__compat) return false;
  const plain = [entry.__compat.support.safari].flat().filter((it) => !it.prefix && !it.flags && !it.alternative_name);
  const versions = plain.map(({ version_added: added }) => parseFloat(String(added).replace("≤", "")));
  return !versions.some((version) => version <= parseFloat(OLDEST_SAFARI));
}

/** The data files the members of several of TypeScript's interfaces under other names. */
function interfacesFor(name) {
  if (/^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/.test(name)) return ["TypedArray"];
  if (name === "RelativeIndexable") return ["Array"];
  if (/^(Iterator|AsyncIterator)Object$/.test(name)) return ["Iterator"];
  if (/^(WindowOrWorkerGlobalScope|GlobalEventHandlers)$/.test(name)) return ["Window"];
  if (/^(ParentNode|ChildNode)$/.test(name)) return ["Element"];
  if (name.startsWith("Navigator")) return [name, "Navigator"];
  return [name.replace(/^Readonly|Options$/, "")];
}

/** The entries for what a declaration in one of TypeScript's libraries stands for. */
function entriesFor(declaration, name) {
  const { api } = compatibility;
  const { parent } = declaration;
  if (ts.isInterfaceDeclaration(parent)) {
    const owners = interfacesFor(parent.name.text.replace(/Constructor$/, ""));
    return owners.flatMap((owner) => [builtins[owner]?.[name], api[owner]?.[name]]);
  }
  // The statics of a web API are the members of the type of a variable.
  if (ts.isTypeLiteralNode(parent)) return [api[parent.parent.name?.text]?.[`${name}_static`]];
  const namespace = ts.findAncestor(declaration, ts.isModuleDeclaration)?.name.text;
  if (namespace && namespace !== "global") return [builtins[namespace]?.[name]];
  return [builtins[name], api[name], api.Window[name]];
}

/** Each use, in these files of the program, of something that the oldest WebKit lacks, as "file:line: name". */
function newerApis(program, files) {
  const checker = program.getTypeChecker();
  const isBuiltIn = (source) => program.isSourceFileDefaultLibrary(source) || source.fileName.includes("@types/node/");
  const isNewer = (node) =>
    (checker.getSymbolAtLocation(node)?.declarations ?? [])
      .filter((declaration) => isBuiltIn(declaration.getSourceFile()))
      .some((declaration) => entriesFor(declaration, node.text).some(isTooNew));
  const found = [];
  const visit = (node) => {
    if (ts.isIdentifier(node) && isNewer(node)) {
      const source = node.getSourceFile();
      found.push(`${source.fileName}:${source.getLineAndCharacterOfPosition(node.getStart()).line + 1}: ${node.text}`);
    }
    // Types are gone by the time the code runs.
    if (!ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node)) ts.forEachChild(node, visit);
  };
  files.forEach(visit);
  return found;
}

/** The members of the language's own objects that the oldest WebKit lacks, each as [object, member]. */
function newerBuiltIns() {
  return Object.entries(builtins).flatMap(([owner, members]) =>
    Object.keys(members).flatMap((member) => (isTooNew(members[member]) ? [[owner, member]] : [])),
  );
}

/** Each place in a script whose syntax or patterns the oldest WebKit cannot parse, as a line of its code. */
function newerSyntax(script) {
  const printed = (options) => transformSync(script, options).code.split("\n");
  const asWritten = printed({ target: "esnext" });
  // esbuild rewrites just what its target lacks, and it turns a pattern that is too new into a call of RegExp.
  const lowered = new Set(printed(FOR_OLDEST_WEBKIT).map((line) => line.trim()));
  const isLookbehind = (line) => /\(\?<[=!]/.test(line);
  return asWritten.map((line) => line.trim()).filter((line) => !lowered.has(line) || isLookbehind(line));
}

module.exports = { newerApis, newerBuiltIns, newerSyntax };
