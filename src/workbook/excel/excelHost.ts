// Excel as the host of the pane: its version, its theme and the frame around the pane.
import type { Host, PaneWindow, Theme } from "../host";
import { type Workbook, WorkbookError } from "../workbook";
import { toWorkbookError } from "./errors";
import { excelWorkbook } from "./excelWorkbook";
import { insist } from "./requests";

/** Some hosts have no theme at all, and older ones give its colours only. */
function isDark(): boolean {
  const theme: Partial<Office.OfficeTheme> | undefined = Office.context.officeTheme;
  // On Windows, Office.js takes this flag for one more colour, and turns false into "#000000".
  if (theme?.isDarkTheme === true) return true;
  const channels = theme?.bodyBackgroundColor?.match(/[\da-f]{2}/gi)?.slice(-3) ?? [];
  return channels.length === 3 && channels.every((channel) => parseInt(channel, 16) < 128);
}

const excelTheme: Theme = {
  isDark,
  // Excel has no event for a new theme, so look again whenever the user comes back to the pane.
  onChange(listener) {
    let dark = isDark();
    const look = () => {
      if (dark !== isDark()) listener((dark = !dark));
    };
    window.addEventListener("focus", look);
    return () => window.removeEventListener("focus", look);
  },
};

/** Version 0.1 set this in every workbook with a model. It has no effect without a TaskpaneId in the manifest. */
const OLD_OPEN_TAG = "Office.AutoShowTaskpaneWithDocument";

async function opensWithWorkbook(): Promise<boolean> {
  return (await insist(() => Office.addin.getStartupBehavior())) === Office.StartupBehavior.load;
}

async function setOpensWithWorkbook(workbook: Workbook, open: boolean): Promise<void> {
  try {
    await Office.addin.setStartupBehavior(open ? Office.StartupBehavior.load : Office.StartupBehavior.none);
  } catch (error) {
    throw toWorkbookError(error, { action: "change whether the pane opens with the workbook" });
  }
  // An Excel that still has the old manifest would go on obeying the tag.
  await workbook.saveSetting(OLD_OPEN_TAG, null);
}

/**
 * With a shared runtime the page lives on behind a closed pane, and Excel also starts it unseen for the formulas.
 * If the user has chosen so, this also opens the pane.
 */
function excelPaneWindow(workbook: Workbook, startsHidden: boolean): PaneWindow {
  const listeners = new Set<(shown: boolean) => void>();
  let shown = !startsHidden;
  const report = (now: boolean) => {
    if (now === shown) return;
    shown = now;
    listeners.forEach((listener) => listener(now));
  };
  const listen = async () => {
    await Office.addin.onVisibilityModeChanged(({ visibilityMode }) => report(visibilityMode === "Taskpane"));
  };
  const openIfChosen = async () => {
    if (!(await opensWithWorkbook())) return;
    await Office.addin.showAsTaskpane();
    report(true);
  };
  // Better to work for nothing behind a closed pane than to sit idle in an open one.
  listen().catch(() => report(true));
  window.addEventListener("pointermove", () => report(true));
  window.addEventListener("focus", () => report(true));
  openIfChosen().catch((error: unknown) => console.warn("Excel would not open the pane.", error));

  return {
    isShown: () => shown,
    onShownChange(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    opensWithWorkbook,
    setOpensWithWorkbook: (open) => setOpensWithWorkbook(workbook, open),
  };
}

/** Office.js tells a shared runtime how it was started, though its typings leave that out. */
interface Start {
  readonly host: Office.HostType;
  readonly addin?: { readonly visibilityMode?: string } | null;
}

const hasApi = (minor: number) => Office.context.requirements.isSetSupported("ExcelApi", `1.${minor}`);

function describeExcel(): string {
  const { version, platform } = Office.context.diagnostics;
  let minor = 12;
  while (minor < 99 && hasApi(minor + 1)) minor++;
  return `Excel ${version} on ${platform}, ExcelApi 1.${minor}, language ${Office.context.displayLanguage}`;
}

export async function connectToExcel(): Promise<Host> {
  const start: Start | undefined = typeof Office === "undefined" ? undefined : await Office.onReady();
  if (!start || start.host !== Office.HostType.Excel) {
    throw new WorkbookError("failed", "Open this page from Excel or from the Lotwise preview.");
  }
  if (!hasApi(12)) {
    throw new WorkbookError("failed", "This Excel is too old for Lotwise. Update it, or use Excel on the web.");
  }
  const workbook = excelWorkbook();
  const paneWindow = excelPaneWindow(workbook, start.addin?.visibilityMode === "Hidden");
  return { workbook, theme: excelTheme, paneWindow, describe: describeExcel };
}
