// The Share tab: what colleagues will see, and turning formulas into values and back.
import { DefaultButton } from "office-ui-fabric-react/lib/Button";
import { Checkbox } from "office-ui-fabric-react/lib/Checkbox";
import { Link } from "office-ui-fabric-react/lib/Link";
import { sharingState } from "../../sharing/prepare";
import type { PaneWindow } from "../../workbook/host";
import { Banner } from "../controls/Banner";
import { counted } from "../format";
import { SelfCheckSection } from "../selfcheck/SelfCheckSection";
import { messageOf, usePane } from "../state/pane";
import { PAUSE_MS } from "../state/reading";
import { forget, prepare, restore } from "../state/sharing";
import { onChangeWhileShown } from "../state/watching";
import React, { useEffect, useReducer, useState } from "react";

type Formulas = Awaited<ReturnType<typeof sharingState>>;

function useFormulas(busy: boolean): Formulas | undefined {
  const { pane } = usePane();
  const [formulas, setFormulas] = useState<Formulas>();
  // A formula may be typed anywhere, so here every change counts, and not only those of the model's cells.
  const [changes, noteChange] = useReducer((count: number) => count + 1, 0);
  useEffect(() => onChangeWhileShown(pane, noteChange), [pane]);
  useEffect(() => {
    if (busy) return undefined;
    let wanted = true;
    const count = () =>
      sharingState(pane.workbook)
        .catch((error) => ({ live: 0, stored: 0, problem: messageOf(error) }))
        .then((found) => wanted && setFormulas(found));
    const timer = window.setTimeout(count, PAUSE_MS);
    return () => {
      wanted = false;
      window.clearTimeout(timer);
    };
  }, [pane, busy, changes]);
  return formulas;
}

function FormulaSection() {
  const { pane, state } = usePane();
  const busy = !!state.activities.workbook;
  const formulas = useFormulas(busy);
  const [skipped, setSkipped] = useState(false);
  const restoring = (overwrite: boolean) => () => restore(pane, overwrite).then(setSkipped);
  const button = (count = 0) => ({ disabled: busy || count === 0, allowDisabledFocus: true });
  return (
    <section aria-labelledby="formulas-title">
      <h2 id="formulas-title">Formulas in your sheets</h2>
      <p>PORT formulas show #NAME? without Lotwise. Turn them into values before you send the file, and back after.</p>
      <p className="quiet">
        {formulas
          ? `${counted(formulas.live, "live formula")}, ${formulas.stored} stored as values.`
          : "Looking for formulas…"}
      </p>
      {formulas?.problem && <Banner kind="warning">{formulas.problem}</Banner>}
      <div className="actions">
        <DefaultButton {...button(formulas?.live)} text="Prepare for sharing" onClick={() => prepare(pane)} />
        <DefaultButton {...button(formulas?.stored)} text="Restore formulas" onClick={restoring(false)} />
      </div>
      {skipped && !!formulas?.stored && (
        <Banner kind="warning">
          <p>Some formulas are still stored. Restoring them anyway overwrites any edits made to their cells.</p>
          <p className="links">
            <Link onClick={restoring(true)}>Restore anyway</Link>
            <Link onClick={() => forget(pane)}>Forget stored formulas</Link>
          </p>
        </Banner>
      )}
    </section>
  );
}

function OpenWithWorkbook({ paneWindow }: { paneWindow: PaneWindow }) {
  const { pane } = usePane();
  /** Unknown until Excel has said. */
  const [opens, setOpens] = useState<boolean>();
  useEffect(() => {
    let wanted = true;
    void paneWindow
      .opensWithWorkbook()
      .catch(() => false)
      .then((answer) => wanted && setOpens(answer));
    return () => void (wanted = false);
  }, [paneWindow]);
  const choose = (open: boolean) =>
    pane.attempt(async () => {
      await paneWindow.setOpensWithWorkbook(open);
      setOpens(open);
    });
  return (
    <Checkbox
      label="Open this pane with the workbook"
      checked={opens ?? false}
      disabled={opens === undefined}
      onChange={(_, checked) => choose(!!checked)}
    />
  );
}

export function ShareView() {
  const { pane, state } = usePane();
  const { saved } = state;
  const { paneWindow } = pane.host;
  return (
    <>
      <section aria-labelledby="with-title">
        <h2 id="with-title">For colleagues with Lotwise</h2>
        <p>The model travels in the file. Their pane opens on the same ranges, limits and result.</p>
        <Banner kind={saved ? "success" : "info"} testId="saved">
          {saved ? "Saved in this workbook" : "Not saved yet"}
        </Banner>
        {paneWindow && <OpenWithWorkbook paneWindow={paneWindow} />}
      </section>
      <section aria-labelledby="without-title">
        <h2 id="without-title">For colleagues without it</h2>
        <p>
          <b>Write report</b> adds a sheet of values and ordinary formulas. It needs no add-in, and says so when the
          inputs have changed since the solve.
        </p>
      </section>
      <FormulaSection />
      <SelfCheckSection />
      <p className="quiet">Lotwise computes on this machine and sends your data nowhere.</p>
    </>
  );
}
