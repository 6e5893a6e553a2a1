// The parts that tie a workbook to an add-in and hold its settings, laid out as Excel writes them.
import { FUNCTIONS } from "../../contract/declarations";
import { CARRIED_NAMESPACE, carriedSettings, carriedXml, REMOVED } from "../../workbook/carriedSettings";
import { callsPort } from "../../workbook/formulaText";
import type { AddinReference, Book } from "../book";
import { type Archive, relationshipsPath } from "./archive";
import { CUSTOM_PREFIX } from "./formulas";
import { elementsOf, tag, XML_DECLARATION, type XmlElement } from "./xml";

/** How Excel refers to the sideloaded add-in: by the `Id` and `Version` of manifest.xml. */
export const SIDELOADED: AddinReference = {
  id: "71755ecb-f7ce-4264-89e9-46cefba2090f",
  version: "1.1.0.0",
  store: "developer",
  storeType: "Registry",
};

const OFFICE = "http://schemas.microsoft.com/office/";
const OPEN_XML = "http://schemas.openxmlformats.org/";
const FOLDER = "xl/webextensions/";
/** Names this use of the add-in within the file. Any GUID but the manifest's will do. */
const INSTANCE_ID = "{5E0C2B7A-41D3-4F6B-9C18-7A2D90E4B6F1}";

const CARRIED_ID = "{9B6F3C41-7E25-4D8A-B0C7-2F14A5D86E93}";

const isCustomXml = (path: string): boolean => /^customXml\/item\d*\.xml$/i.test(path);
const isAddinPart = (path: string): boolean => /^xl\/webextensions\/webextension\d*\.xml$/i.test(path);

function settingOf(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    // Kept as it is, for the pane to report as damaged.
    return json;
  }
}

/** From a store the add-in has another id, so it is also known by its settings and functions. */
function isOurs({ name, attributes, text }: XmlElement): boolean {
  if (name === "reference") return attributes.id?.toLowerCase() === SIDELOADED.id;
  return name === "property" ? Boolean(attributes.name?.startsWith("lotwise.")) : text.startsWith(CUSTOM_PREFIX);
}

/** Puts Lotwise's settings and reference into the book, and gives the number of other add-ins in the file. */
export function readAddinParts(archive: Archive, book: Book): number {
  for (const xml of archive.paths.filter(isCustomXml).map((path) => archive.text(path))) {
    if (xml.includes(CARRIED_NAMESPACE)) carriedSettings(xml).forEach((value, key) => book.settings.set(key, value));
  }
  const addins = archive.paths.filter(isAddinPart).map((path) => elementsOf(archive.text(path)));
  const ours = addins.filter((elements) => elements.some(isOurs));
  for (const { name, attributes } of ours.flat()) {
    const { id, version = "", store = "", storeType = "", name: key, value = "" } = attributes;
    if (name === "reference" && id) book.addin ??= { id, version, store, storeType };
    if (name === "property" && key) book.settings.set(key, settingOf(value));
  }
  book.settings.forEach((value, key) => value === REMOVED && book.settings.delete(key));
  return addins.length - ours.length;
}

function extensionXml({ settings, addin = SIDELOADED }: Book): string {
  const properties = [...settings].map(([name, value]) => tag("we:property", { name, value: JSON.stringify(value) }));
  const ids = FUNCTIONS.map(({ name }) => tag("we:customFunctionIds", {}, CUSTOM_PREFIX + name));
  const extension = (uri: string, content: string) =>
    tag("a:ext", { "xmlns:a": `${OPEN_XML}drawingml/2006/main`, uri }, content);
  const customFunctions = [
    extension("{D87F86FE-615C-45B5-9D79-34F1136793EB}", tag("we:containsCustomFunctions")),
    extension("{7C84B067-C214-45C3-A712-C9D94CD141B2}", tag("we:customFunctionIdList", {}, ids.join(""))),
  ];
  const children = [
    // Excel has shown an error for a version older than the one installed. A store has ids and versions of its own.
    tag("we:reference", addin.id.toLowerCase() === SIDELOADED.id ? { ...addin, version: SIDELOADED.version } : addin),
    tag("we:alternateReferences"),
    tag("we:properties", {}, properties.join("")),
    tag("we:bindings"),
    tag("we:snapshot"),
    tag("we:extLst", {}, customFunctions.join("")),
  ];
  const attributes = { "xmlns:we": `${OFFICE}webextensions/webextension/2010/11`, id: INSTANCE_ID };
  return tag("we:webextension", attributes, children.join(""));
}

function taskPanesXml({ showsPane = false }: Book): string {
  const reference = tag("wetp:webextensionref", {
    "xmlns:r": `${OPEN_XML}officeDocument/2006/relationships`,
    "r:id": "rId1",
  });
  const pane = tag(
    "wetp:taskpane",
    { dockstate: "right", visibility: Number(showsPane), width: 350, row: 0 },
    reference,
  );
  return tag("wetp:taskpanes", { "xmlns:wetp": `${OFFICE}webextensions/taskpanes/2010/11` }, pane);
}

function addPart(archive: Archive, path: string, contentType: string, xml: string): void {
  archive.put(path, XML_DECLARATION + xml);
  const override = tag("Override", { PartName: `/${path}`, ContentType: contentType });
  archive.replace("[Content_Types].xml", "</Types>", `${override}</Types>`);
}

/** Points the part `from` at another. The archive itself has the path "". */
function relate(archive: Archive, from: string, relationship: Record<"Id" | "Type" | "Target", string>): void {
  const list = relationshipsPath(from);
  const opening = `${XML_DECLARATION}<Relationships xmlns="${OPEN_XML}package/2006/relationships">`;
  if (!archive.has(list)) archive.put(list, `${opening}</Relationships>`);
  archive.replace(list, "</Relationships>", `${tag("Relationship", relationship)}</Relationships>`);
}

function writeCarriedSettings(archive: Archive, { settings }: Book): void {
  const [item, types] = ["customXml/item1.xml", `${OPEN_XML}officeDocument/2006/`];
  const schemas = tag("ds:schemaRefs", {}, tag("ds:schemaRef", { "ds:uri": CARRIED_NAMESPACE }));
  const properties = tag("ds:datastoreItem", { "ds:itemID": CARRIED_ID, "xmlns:ds": `${types}customXml` }, schemas);
  const propertiesType = "application/vnd.openxmlformats-officedocument.customXmlProperties+xml";
  addPart(archive, item, "application/xml", carriedXml(settings));
  addPart(archive, "customXml/itemProps1.xml", propertiesType, properties);
  relate(archive, "xl/workbook.xml", {
    Id: "rIdSettings",
    Type: `${types}relationships/customXml`,
    Target: `../${item}`,
  });
  relate(archive, item, { Id: "rId1", Type: `${types}relationships/customXmlProps`, Target: "itemProps1.xml" });
}

function writeReference(archive: Archive, book: Book): void {
  const [panes, types] = [`${FOLDER}taskpanes.xml`, `${OFFICE}2011/relationships/`];
  addPart(archive, panes, "application/vnd.ms-office.webextensiontaskpanes+xml", taskPanesXml(book));
  addPart(archive, `${FOLDER}webextension1.xml`, "application/vnd.ms-office.webextension+xml", extensionXml(book));
  relate(archive, "", { Id: "rIdTaskPanes", Type: `${types}webextensiontaskpanes`, Target: panes });
  relate(archive, panes, { Id: "rId1", Type: `${types}webextension`, Target: "webextension1.xml" });
}

function needsAddin({ sheets, names }: Book): boolean {
  let needs = names.some(({ formula }) => callsPort(formula));
  for (const { formulas } of sheets) formulas.forEach(({ text }) => (needs ||= callsPort(text)));
  return needs;
}

/** Only a book with a PORT formula names the add-in, since Excel warns everyone who has not installed it that way. */
export function writeAddinParts(archive: Archive, book: Book): void {
  if (book.settings.size > 0) writeCarriedSettings(archive, book);
  if (needsAddin(book)) writeReference(archive, book);
}
