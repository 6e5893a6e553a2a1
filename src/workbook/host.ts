import type { Workbook } from "./workbook";

export interface Theme {
  isDark(): boolean;
  /** Returns a function that stops listening. */
  onChange(listener: (dark: boolean) => void): () => void;
}

/** The frame around the pane, in an application that keeps the page running while the pane is closed. */
export interface PaneWindow {
  isShown(): boolean;
  /** Returns a function that stops listening. */
  onShownChange(listener: (shown: boolean) => void): () => void;
  /** Whether the pane opens by itself whenever this workbook does. */
  opensWithWorkbook(): Promise<boolean>;
  setOpensWithWorkbook(open: boolean): Promise<void>;
}

/** The application that the pane runs in. */
export interface Host {
  readonly workbook: Workbook;
  readonly theme: Theme;
  readonly paneWindow?: PaneWindow;
  /** Its name, version and platform, for a bug report. */
  describe(): string;
}

/** The preview hangs its host on the pane's iframe. Excel's frame has another origin, so it is never seen here. */
export interface PreviewFrame extends Element {
  previewHost?: Host;
}
