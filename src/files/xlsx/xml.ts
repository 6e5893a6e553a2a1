// Reads and writes the XML of the parts.
import { Parser } from "saxen";
import { damaged } from "../fileError";

/** As the file spells them, entities included. */
export type Attributes = Readonly<Partial<Record<string, string>>>;

/** Names come without their namespace prefix. */
export interface XmlListener {
  open(name: string, attributes: () => Attributes): void;
  text(text: string): void;
  close(name: string): void;
}

export interface XmlElement {
  readonly name: string;
  readonly attributes: Attributes;
  text: string;
}

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

const localName = (name: string) => name.slice(name.indexOf(":") + 1);

/** The parser's own decoder garbles characters beyond U+FFFF. */
function unescapeXml(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(\d{1,6}|x[\da-f]{1,5})|(amp|lt|gt|quot|apos));/gi, (entity, code?: string, name = "") =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? entity),
  );
}

const ESCAPES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export const escapeXml = (text: string): string => text.replace(/[&<>"]/g, (sign) => ESCAPES[sign]);

/** Office spells a character that XML cannot hold as _x000D_, and a text that looks like that with _x005F_ first. */
export function escapeCellText(text: string): string {
  const hex = (sign: string) => `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return escapeXml(text.replace(/_(?=x[\da-fA-F]{4}_)|(?![\n\t])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, hex));
}

export function unescapeCellText(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** Goes through a document without building it, which a sheet of a million cells needs. */
export function scanXml(xml: string, listener: XmlListener): void {
  const parser = new Parser();
  parser.on("openTag", (name, attributes) => listener.open(localName(name), attributes));
  parser.on("closeTag", (name) => listener.close(localName(name)));
  parser.on("text", (text) => listener.text(unescapeXml(text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text)));
  parser.on("cdata", (text) => listener.text(text));
  parser.on("error", () => {
    throw damaged("one of its parts is not valid XML");
  });
  parser.parse(xml);
}

/** Every element of a small document, in order, with attribute names unprefixed and their values unescaped. */
export function elementsOf(xml: string): XmlElement[] {
  const elements: XmlElement[] = [];
  const open: XmlElement[] = [];
  scanXml(xml, {
    open(name, spelt) {
      const entries = Object.entries(spelt()).map(([key, value = ""]) => [localName(key), unescapeXml(value)]);
      open.push({ name, attributes: Object.fromEntries(entries), text: "" });
      elements.push(open[open.length - 1]);
    },
    text: (text) => void (open[open.length - 1].text += text),
    close: () => void open.pop(),
  });
  return elements;
}

export const isOn = (flag: string | undefined): boolean => flag === "1" || flag === "true";

/** An element whose `content` is XML already. Undefined attributes are left out. */
export function tag(name: string, attributes: Record<string, string | number | undefined> = {}, content = ""): string {
  const spelt = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escapeXml(String(value))}"`,
  );
  return content ? `<${name}${spelt.join("")}>${content}</${name}>` : `<${name}${spelt.join("")}/>`;
}
