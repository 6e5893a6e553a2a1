// Decides when a change in the workbook is worth another read.
import { areasBehind } from "../../document/modelCells";
import { overlaps } from "../../workbook/geometry";
import type { Area, ChangeListener } from "../../workbook/workbook";
import type { Pane } from "./pane";
import { recheckSoon } from "./reading";

/** Excel also starts the page unseen, for the formulas. */
export function whenShown({ host: { paneWindow } }: Pane): Promise<void> {
  return new Promise((resolve) => {
    if (!paneWindow || paneWindow.isShown()) resolve();
    else paneWindow.onShownChange(() => resolve());
  });
}

/** Nothing is heard while the pane is closed, so opening it counts as a change anywhere. Returns a way to stop. */
export function onChangeWhileShown({ workbook, host: { paneWindow } }: Pane, listener: ChangeListener): () => void {
  let stopListening: (() => void) | undefined;
  const listenIf = (shown: boolean) => {
    stopListening?.();
    stopListening = shown ? workbook.onChange(listener) : undefined;
  };
  listenIf(paneWindow?.isShown() ?? true);
  const stopFollowing = paneWindow?.onShownChange((shown) => {
    listenIf(shown);
    if (shown) listener();
  });
  return () => {
    stopFollowing?.();
    listenIf(false);
  };
}

export function watchCells(pane: Pane): () => void {
  return onChangeWhileShown(pane, (changed) => {
    const { model, compared } = pane.value;
    const touches = (watched: readonly Area[]) => changed?.some((area) => watched.some((own) => overlaps(area, own)));
    // The other model's cells are not read again, so its result must not outlast a change to them.
    if (compared && touches(areasBehind(compared.inputs.model)) !== false) pane.update({ compared: undefined });
    if (touches(areasBehind(model)) === false) return;
    pane.update({ revision: pane.value.revision + 1 });
    recheckSoon(pane);
  });
}
