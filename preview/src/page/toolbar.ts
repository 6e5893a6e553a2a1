// The bar above the sheet: its buttons and the theme switch.
import type { FUniver } from "@univerjs/presets";
import type { Theme } from "../../../src/workbook/host";
import { addFiles, askToReplace, openFile } from "../files/opening";
import { saveJson, saveXlsx } from "../files/saving";
import { emptyWorkbook } from "../sheet/empty";
import type { Snapshot, Spreadsheet } from "../sheet/spreadsheet";
import { attempt, element, showNotice } from "./elements";
import type { Autosave } from "./storage";

export const withAddin = new URLSearchParams(location.search).get("addin") !== "off";

function on(id: string, event: string, action: () => unknown): void {
  element(id).addEventListener(event, () => void attempt(action));
}

function onPicked(button: string, input: string, take: (files: File[]) => Promise<unknown>): void {
  const picker = element<HTMLInputElement>(input);
  on(button, "click", () => picker.click());
  on(input, "change", async () => {
    const files = [...(picker.files ?? [])];
    picker.value = "";
    if (files.length > 0) await take(files);
  });
}

/** These buttons need no spreadsheet, so they still offer a way out when the stored workbook will not open. */
export function connectWorkbookButtons(autosave: Autosave): void {
  const replaceWith = async (snapshot?: Snapshot) => {
    if (await askToReplace()) await autosave.replaceWith(snapshot);
  };
  on("new", "click", () => replaceWith(emptyWorkbook()));
  on("sample", "click", () => replaceWith());
  onPicked("open", "file", ([file]) => openFile(file, autosave));
  onPicked("add", "more-files", (files) => addFiles(files, autosave));
  on("addin", "click", async () => {
    await autosave.flush();
    location.assign(location.pathname + (withAddin ? "?addin=off" : ""));
  });

  if (withAddin) return;
  for (const id of ["new", "sample", "open", "add", "save-xlsx", "save"])
    element<HTMLButtonElement>(id).disabled = true;
  element("addin").textContent = "Back to the add-in";
  showNotice("This is what a colleague without Lotwise sees. Changes made here are not kept.");
}

export function connectSaveButtons(spreadsheet: Spreadsheet): void {
  on("save-xlsx", "click", () => saveXlsx(spreadsheet));
  on("save", "click", () => saveJson(spreadsheet));
}

const THEME_KEY = "lotwise-preview-theme";

/** The switch stands for the Office theme: the page, the sheet and the pane all follow it. */
export function connectThemeSwitch(api: FUniver): Theme {
  const toggle = element<HTMLInputElement>("dark");
  const apply = () => {
    document.documentElement.classList.toggle("dark", toggle.checked);
    api.toggleDarkMode(toggle.checked);
  };
  toggle.checked = localStorage.getItem(THEME_KEY) === "dark";
  apply();
  toggle.addEventListener("change", () => {
    apply();
    localStorage.setItem(THEME_KEY, toggle.checked ? "dark" : "light");
  });

  return {
    isDark: () => toggle.checked,
    onChange(listener) {
      const notify = () => listener(toggle.checked);
      toggle.addEventListener("change", notify);
      return () => toggle.removeEventListener("change", notify);
    },
  };
}
