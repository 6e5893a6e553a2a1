import { Link } from "office-ui-fabric-react/lib/Link";
import React, { useEffect, useState } from "react";
import { Banner } from "../controls/Banner";
import { TroubleText } from "../controls/TroubleText";
import { optionGroups, setupParameters } from "../fields/layout";
import { labelOf } from "../fields/parameters";
import { shortList } from "../format";
import { isEmptyModel, setModel, startOver } from "../state/editing";
import { currentTrouble } from "../state/freshness";
import { usePane } from "../state/pane";
import { DataSection, GoalSection, HistorySection } from "../invest/Setup";
import { OptionSection } from "./Form";
import { Welcome } from "./Welcome";

/** Troubles that have no field to stand beside. */
function GeneralTroubles() {
  const { pane, state } = usePane();
  const trouble = currentTrouble(state);
  const hasField = (input?: string) => setupParameters(state.model).some(({ name }) => name === input);
  const isFieldless = !!state.spotlight && !hasField(state.spotlight);
  const general = trouble && !hasField(trouble.input) ? trouble : undefined;
  useEffect(() => {
    if (general || isFieldless) document.querySelector(".view")?.scrollTo(0, 0);
    if (isFieldless) pane.update({ spotlight: undefined });
  }, [pane, general, isFieldless]);
  return (
    <>
      {state.lost.length > 0 && (
        <Banner kind="error">
          <p>Cells that the model used were deleted: {shortList(state.lost.map(labelOf))}. Pick them again.</p>
          <Link onClick={() => setModel(pane, state.model, { lost: [] })}>Go on without them</Link>
        </Banner>
      )}
      {general && (
        <Banner kind="error">
          <TroubleText trouble={general} />
        </Banner>
      )}
    </>
  );
}

export function SetupView() {
  const { pane, state } = usePane();
  const { model, lost, spotlight } = state;
  const [wantsForm, setWantsForm] = useState(false);
  if (!wantsForm && (!isEmptyModel(model) || lost.length > 0 || spotlight)) setWantsForm(true);
  if (!wantsForm) return <Welcome onSeparateRanges={() => setWantsForm(true)} />;
  return (
    <>
      <GeneralTroubles />
      <DataSection />
      <GoalSection />
      <HistorySection />
      <div className="disclosures">
        {optionGroups(model).map((group) => (
          <OptionSection key={group.title} group={group} />
        ))}
      </div>
      <p className="quiet links">
        <Link onClick={async () => (await startOver(pane)) && setWantsForm(false)}>Start over</Link>
        <Link href="help/pane.html" target="_blank" rel="noopener">
          Help
        </Link>
      </p>
    </>
  );
}
