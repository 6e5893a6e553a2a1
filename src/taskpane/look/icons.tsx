import { registerIcons } from "office-ui-fabric-react/lib/Styling";
import React from "react";

const RING = "M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13z";

/** Strokes on a 16 by 16 grid. Fabric's own controls ask for most of these names. */
const PATHS = {
  Cancel: "M3.5 3.5l9 9M12.5 3.5l-9 9",
  Clear: "M2.5 2.5l11 11M13.5 2.5l-11 11",
  CheckMark: "M2.5 8.5l3.5 3.5l7.5-8",
  ChevronDown: "M3 5.5l5 5l5-5",
  ChevronLeft: "M10.5 3l-5 5l5 5",
  ChevronRight: "M5.5 3l5 5l-5 5",
  Completed: `${RING}M5 8.3l2.1 2.1l4-4.4`,
  ErrorBadge: `${RING}M5.7 5.7l4.6 4.6M10.3 5.7l-4.6 4.6`,
  Info: `${RING}M8 7.3v4M8 4.8v.2`,
  Warning: "M8 2l6.5 11.5h-13zM8 6.5v3.2M8 11.6v.1",
  Cells: "M2 5V2.5h3M11 2.5h3V5M14 11v2.5h-3M5 13.5H2V11M5 5.5h6v5H5z",
  Undo: "M5.5 2.5l-3 3l3 3M2.5 5.5h7a3.75 3.75 0 0 1 0 7.5h-4",
  Table: "M2 2.5h12v11H2zM2 6h12M2 9.8h12M6.2 2.5v11",
};

export function registerPaneIcons(): void {
  const icons = Object.entries(PATHS).map(([name, path]) => [
    name,
    <svg key={name} className="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={path} />
    </svg>,
  ]);
  registerIcons({ icons: Object.fromEntries(icons) });
}
