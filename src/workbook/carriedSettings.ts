// Settings in a custom XML part of the file. Excel keeps an add-in's own settings under one installed copy of it, and warns
// whoever lacks that copy. So the files that Lotwise writes carry them here, where any copy can read them. What the pane
// saves later goes to Excel's settings, which take precedence.

/** It is stored in files, so it never changes. */
export const CARRIED_NAMESPACE = "urn:lotwise:settings";

/** Stands among Excel's settings for a carried one that has been removed. */
export const REMOVED = false;

/** The text is JSON in plain ASCII with none of XML's own signs, so that it passes through any program unchanged. */
export function carriedXml(settings: ReadonlyMap<string, unknown>): string {
  const escape = (sign: string) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const json = JSON.stringify(Object.fromEntries(settings)).replace(/[<>&']|[^ -~]/g, escape);
  return `<settings xmlns="${CARRIED_NAMESPACE}">${json}</settings>`;
}

/** Empty if the part is damaged. */
export function carriedSettings(xml: string): Map<string, unknown> {
  const json = xml.slice(xml.indexOf(">{") + 1, xml.lastIndexOf("}<") + 1).replace(/&quot;/g, '"');
  try {
    return new Map(Object.entries(JSON.parse(json)));
  } catch {
    return new Map();
  }
}
