import { Link } from "office-ui-fabric-react/lib/Link";
import React from "react";
import { withInput } from "../../document/sheetModel";
import { PercentField } from "../fields/PercentField";
import { setInput, setModel } from "../state/editing";
import { analyse, firstOf } from "../state/exploring";
import { type Pane, usePane } from "../state/pane";
import { AnalysisFields } from "./AnalysisPanel";

const USUAL_SPREAD = 0.01;

/** Null makes way for low and high prices from cells. */
export function setSpread(pane: Pane, share: number | null = USUAL_SPREAD): void {
  const source = share === null ? null : ({ kind: "spread", share } as const);
  setModel(pane, withInput(withInput(pane.value.model, "low_prices", source), "high_prices", source));
}

function SpreadField({ name, label, share }: { name: string; label: string; share: number }) {
  const { pane } = usePane();
  const change = (typed: number) => {
    setInput(pane, name, { kind: "spread", share: typed });
    void analyse(pane, firstOf(pane.value, "candidates"));
  };
  return <PercentField name={name} label={label} share={share} onShare={change} />;
}

/** Where the low and high prices come from: percentages around the forecasts, or cells. */
export function PriceBox() {
  const { pane, state } = usePane();
  const { low_prices: low, high_prices: high } = state.model.inputs;
  const spreadAround = () => {
    setSpread(pane);
    void analyse(pane, firstOf(pane.value, "candidates"));
  };
  if (low?.kind !== "spread" || high?.kind !== "spread") {
    return (
      <>
        <AnalysisFields name={firstOf(state, "candidates")} options={["low_prices", "high_prices"]} />
        <Link className="more" onClick={spreadAround}>
          Use percentages around the forecasts
        </Link>
      </>
    );
  }
  return (
    <>
      <SpreadField name="low_prices" label="Below forecast by" share={low.share} />
      <SpreadField name="high_prices" label="Above forecast by" share={high.share} />
      <Link className="more" onClick={() => setSpread(pane, null)}>
        Use low and high prices from cells
      </Link>
    </>
  );
}
