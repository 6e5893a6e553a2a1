// An .xlsx file is a zip archive of XML parts, which point at each other through relationships.
import { buf as crc32 } from "crc-32";
import { strToU8, type UnzipFileInfo, unzipSync, zipSync } from "fflate";
import { checkUnpackedSize, damaged, FileError } from "../fileError";
import { elementsOf } from "./xml";

export interface Relationship {
  readonly id: string;
  /** The last word of its type, such as "worksheet". */
  readonly kind: string;
  /** The path of the part that it points at. */
  readonly target: string;
}

/** Pictures and the caches of pivot tables can be most of a file, and are never read. */
const READ_PART = /^(?!.*(pivotCache|calcChain|externalLinks)).*\.(xml|rels)$/i;

const broken = () => new FileError("is cut short or damaged, so it cannot be unpacked. Copy or download it again.");

function unzip(bytes: Uint8Array, filter: (entry: UnzipFileInfo) => boolean) {
  try {
    return unzipSync(bytes, { filter });
  } catch {
    throw broken();
  }
}

function directoryOf(bytes: Uint8Array): UnzipFileInfo[] {
  const entries: UnzipFileInfo[] = [];
  unzip(bytes, (entry) => {
    entries.push(entry);
    return false;
  });
  return entries;
}

/** The signatures of the zip format's records, and where their fields are. */
const END = { signature: 0x06054b50, length: 22, directory: 16 };
const ENTRY = { signature: 0x02014b50, length: 46, checksum: 16, variableLengths: [28, 30, 32] };

/** Those of a zip archive's entries, in order. Empty if the directory's place is stated only in the Zip64 form. */
function statedChecksums(bytes: Uint8Array): number[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let end = bytes.length - END.length;
  while (end > 0 && view.getUint32(end, true) !== END.signature) end--;
  const checksums: number[] = [];
  let at = view.getUint32(end + END.directory, true);
  while (at + ENTRY.length <= end && view.getUint32(at, true) === ENTRY.signature) {
    checksums.push(view.getInt32(at + ENTRY.checksum, true));
    at += ENTRY.variableLengths.reduce((length, field) => length + view.getUint16(at + field, true), ENTRY.length);
  }
  return checksums;
}

/** The zip library does not check what it unpacks, and one flipped bit can change a price while the XML stays valid. */
const isIntact = (part: Uint8Array, stated: number | undefined): boolean =>
  stated === undefined || crc32(part) === stated;

/** Where the relationships of a part are listed. The archive itself has the path "". */
export const relationshipsPath = (path: string): string => path.replace(/[^/]*$/, "_rels/$&.rels");

export class Archive {
  private constructor(
    /** Of every part, whether it was unpacked or not. */
    readonly paths: readonly string[],
    private readonly parts: Map<string, Uint8Array>,
  ) {}

  /** The sizes are added up from the archive's directory before anything is unpacked. */
  static unpack(bytes: Uint8Array): Archive {
    const directory = directoryOf(bytes);
    checkUnpackedSize(directory.reduce((total, { originalSize }) => total + originalSize, 0));
    const unpacked = unzip(bytes, ({ name }) => READ_PART.test(name));
    const checksums = statedChecksums(bytes);
    if (!directory.every(({ name }, at) => !unpacked[name] || isIntact(unpacked[name], checksums[at]))) throw broken();
    const parts = Object.entries(unpacked);
    const plain = (path: string) => path.replace(/\\/g, "/").replace(/^\//, "");
    return new Archive(
      directory.map(({ name }) => plain(name)),
      new Map(parts.map(([path, part]) => [plain(path), part])),
    );
  }

  has(path: string): boolean {
    return this.parts.has(path);
  }

  text(path: string): string {
    const part = this.parts.get(path);
    if (!part) throw damaged(`its part ${path} is missing`);
    const encoding = part[0] === 0xff ? "utf-16le" : part[0] === 0xfe ? "utf-16be" : "utf-8";
    return new TextDecoder(encoding).decode(part);
  }

  put(path: string, xml: string): void {
    this.parts.set(path, strToU8(xml));
  }

  remove(path: string): void {
    this.parts.delete(path);
  }

  /** Replaces a stretch of a part, which must be there. */
  replace(path: string, pattern: RegExp | string, replacement: string): void {
    const xml = this.text(path);
    if (typeof pattern === "string" ? !xml.includes(pattern) : !pattern.test(xml)) {
      throw new Error(`${path} has no ${pattern}.`);
    }
    this.put(
      path,
      xml.replace(pattern, () => replacement),
    );
  }

  /** Some programs point at a part in another letter case than they store it in. It then takes that spelling too. */
  private inAnyCase(path: string): string {
    const stored = this.has(path) ? undefined : this.paths.find((each) => each.toLowerCase() === path.toLowerCase());
    const part = stored && this.parts.get(stored);
    if (part) this.parts.set(path, part);
    return path;
  }

  /** Those of the archive itself for the path "". */
  relationships(path: string): Relationship[] {
    const listPath = this.inAnyCase(relationshipsPath(path));
    if (!this.has(listPath)) return [];
    const resolve = (target: string) => decodeURI(new URL(target, `file:///${path}`).pathname).slice(1);
    return elementsOf(this.text(listPath)).flatMap(({ attributes: { Id, Type, Target, TargetMode } }) =>
      Id && Type && Target && TargetMode !== "External"
        ? { id: Id, kind: Type.replace(/.*\//, ""), target: this.inAnyCase(resolve(Target)) }
        : [],
    );
  }

  /** Level 0 stores the parts as they are. */
  pack(level: 0 | 4): Uint8Array {
    return zipSync(Object.fromEntries(this.parts), { level });
  }
}
