// The text that Lotwise stores in an Excel workbook.
import { CARRIED_NAMESPACE, carriedSettings, REMOVED } from "../carriedSettings";
import { answerTo } from "./exchange";
import type { Requests } from "./requests";

const READING = { action: "read what is saved in the workbook" };

async function readCarried(excel: Requests): Promise<ReadonlyMap<string, unknown>> {
  const id = await excel.read(READING, ({ workbook }) => {
    const parts = workbook.customXmlParts.getByNamespace(CARRIED_NAMESPACE).load("items/id");
    return () => parts.items[0]?.id;
  });
  if (id === undefined) return new Map();
  return carriedSettings(
    await excel.read(READING, ({ workbook }) => answerTo(workbook.customXmlParts.getItem(id).getXml())),
  );
}

export class Settings {
  /** Nothing changes them while the file is open, so they are read once. */
  private carried?: Promise<ReadonlyMap<string, unknown>>;
  private carriedKeys?: ReadonlySet<string>;

  constructor(private readonly excel: Requests) {}

  /** An Excel that will not give them still has its own settings, and is asked again the next time. */
  private async carriedValue(key: string): Promise<unknown> {
    try {
      const carried = await (this.carried ??= readCarried(this.excel));
      this.carriedKeys ??= new Set(carried.keys());
      return carried.get(key);
    } catch {
      return (this.carried = undefined);
    }
  }

  async load(key: string): Promise<string | null> {
    const [own, carried] = await Promise.all([
      this.excel.read<unknown>(READING, ({ workbook }) => {
        const setting = workbook.settings.getItemOrNullObject(key).load("value");
        return () => (setting.isNullObject ? undefined : setting.value);
      }),
      this.carriedValue(key),
    ]);
    const value = own === undefined ? carried : own;
    if (value === undefined || value === REMOVED) return null;
    // Anything but text is damage, which the caller should get to see.
    return typeof value === "string" ? value : JSON.stringify(value);
  }

  save(key: string, text: string | null): Promise<void> {
    const [action, alters] = ["save in the workbook", `setting ${key}`] as const;
    const mayBeCarried = this.carriedKeys?.has(key) ?? true;
    if (text !== null || mayBeCarried) {
      const value = text ?? REMOVED;
      return this.excel.change({ action, alters, apply: ({ workbook }) => void workbook.settings.add(key, value) });
    }
    return this.excel.change({
      action,
      alters,
      looksAt: alters,
      look({ workbook }) {
        const setting = workbook.settings.getItemOrNullObject(key).load("key");
        return () => !setting.isNullObject;
      },
      apply: ({ workbook }, exists) => exists && workbook.settings.getItem(key).delete(),
    });
  }
}
