// Gathers the licence of every package that a build bundles.
const fs = require("node:fs");
const path = require("node:path");

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
const LEGAL_FILE = /^(licen[cs]e|notice|copying)/i;
const NOTICES = "THIRD-PARTY-NOTICES.txt";
/** The last section of a README, where it grants the permission itself and does not merely name a licence. */
const TERMS_IN_README = /^#+ *licen[cs]e\s+([^]*permission[^]*)/im;

const textOf = (file) => fs.readFileSync(file, "utf8").trim();

/** Licences ask for their text in every copy. A package that leaves it out gets the standard one, in its author's name. */
function termsOf(folder, { name, license, author }) {
  const files = fs.readdirSync(folder, { withFileTypes: true }).filter((file) => file.isFile());
  const texts = (pattern) =>
    files.filter((file) => pattern.test(file.name)).map((file) => textOf(path.join(folder, file.name)));
  const own = texts(LEGAL_FILE).join("\n\n") || TERMS_IN_README.exec(texts(/^readme/i).join("\n"))?.[1];
  if (own) return own;
  const standard = path.join(__dirname, "../licences", `${license}.txt`);
  if (!author || !fs.existsSync(standard)) throw new Error(`${name} has no licence text, so it may not be bundled.`);
  return `Copyright (c) ${author.name ?? author}\n\n${textOf(standard)}`;
}

function noticeOf(folder) {
  const about = JSON.parse(textOf(path.join(folder, "package.json")));
  const { name, version, license, author, repository } = about;
  const credit = [author?.name ?? author, repository?.url ?? repository].filter(Boolean).join(", ");
  return [`${name} ${version} (${license ?? "see below"})`, credit, termsOf(folder, about)]
    .filter(Boolean)
    .join("\n\n");
}

/** The licences of the packages that these files belong to. */
function noticesFor(files) {
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  return [...folders]
    .map(noticeOf)
    .sort()
    .join(`\n\n${"=".repeat(80)}\n`);
}

/** The files of a module, and of all the modules that webpack merged into it. */
function filesOf(module) {
  return module.modules ? module.modules.flatMap(filesOf) : [module.nameForCondition() ?? ""];
}

/** A webpack plugin that writes the licence of every bundled package beside the bundles. */
function thirdPartyNotices(compiler) {
  const { Compilation, sources } = compiler.webpack;
  compiler.hooks.thisCompilation.tap("notices", (compilation) => {
    compilation.hooks.processAssets.tap({ name: "notices", stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL }, () => {
      const files = [...compilation.chunks]
        .flatMap((chunk) => compilation.chunkGraph.getChunkModules(chunk))
        .flatMap(filesOf);
      compilation.emitAsset(NOTICES, new sources.RawSource(noticesFor(files)));
    });
  });
}

module.exports = { NOTICES, noticesFor, thirdPartyNotices };
