// Plainer controls for two options: the years of history to use, and how far to trust the forecasts.
import { Dropdown, ResponsiveMode } from "office-ui-fabric-react/lib/Dropdown";
import React, { useEffect, useRef, useState } from "react";
import { FieldFrame } from "../fields/FieldFrame";
import { counted, exactPercent } from "../format";
import { setInput } from "../state/editing";
import { usePane } from "../state/pane";
import type { PaneState } from "../state/paneState";

const YEARS = [1, 3, 5];
/** The key of the choice that sets no window. */
const ALL = 0;
const TRUST_STEP = 0.05;

/** Undefined where the option comes from cells, or is no number. */
function typedNumberOf({ model }: PaneState, name: string, otherwise: number): number | undefined {
  const source = model.inputs[name];
  if (!source) return otherwise;
  return source.kind === "value" && typeof source.value === "number" ? source.value : undefined;
}

interface YearsProps {
  readonly window: number;
  readonly returns: number;
  readonly perYear: number;
}

function YearsField({ window, returns, perYear }: YearsProps) {
  const { pane } = usePane();
  const shorter = YEARS.map((years) => ({
    key: years * perYear,
    text: years === 1 ? "The last year" : `The last ${years} years`,
  })).filter(({ key }) => key > 1 && key < returns);
  const usual = [{ key: ALL, text: "All dates" }, ...shorter];
  const own = usual.some(({ key }) => key === window)
    ? []
    : [{ key: window, text: `The last ${counted(window, "return")}` }];
  const choose = (key = ALL) => setInput(pane, "window", key === ALL ? null : { kind: "value", value: key });
  return (
    <FieldFrame
      name="window"
      label="History used"
      help="Recent prices are more like today's, but give fewer dates to go on."
    >
      {({ id }) => (
        <Dropdown
          id={id}
          ariaLabel="History used"
          options={[...usual, ...own]}
          selectedKey={window}
          onChange={(_, option) => choose(Number(option?.key))}
          responsiveMode={ResponsiveMode.large}
        />
      )}
    </FieldFrame>
  );
}

function TrustField({ trust }: { trust: number }) {
  const { pane, state } = usePane();
  const slider = useRef<HTMLInputElement>(null);
  const [dragged, setDragged] = useState<number>();
  // React's own change event fires all through a drag, and each setting is a step to undo.
  useEffect(() => {
    const input = slider.current;
    const settle = ({ target }: Event) => {
      const value = (target as HTMLInputElement).valueAsNumber;
      setInput(pane, "trust", value === 1 ? null : { kind: "value", value });
      setDragged(undefined);
    };
    input?.addEventListener("change", settle);
    return () => input?.removeEventListener("change", settle);
  }, [pane]);
  const shown = dragged ?? trust;
  const market = state.model.inputs.market_weights ? "the market weights" : "a market of equal weights";
  const help = `100% takes the forecasts as they are, and 0% the returns that ${market} would imply.`;
  return (
    <FieldFrame name="trust" label="Trust in forecasts" help={help} explained>
      {(ids) => (
        <div className="shift">
          <input
            {...ids}
            ref={slider}
            type="range"
            min={0}
            max={1}
            step={TRUST_STEP}
            value={shown}
            aria-valuetext={exactPercent(shown)}
            onChange={({ target }) => setDragged(target.valueAsNumber)}
          />
          <b aria-hidden>{exactPercent(shown)}</b>
        </div>
      )}
    </FieldFrame>
  );
}

/** The control that takes the place of an option's text box, if it has one. */
export function plainerField(state: PaneState, name: string): React.ReactElement | undefined {
  const [window, trust] = [typedNumberOf(state, "window", ALL), typedNumberOf(state, "trust", 1)];
  const { dates = 0, periodsPerYear } = state.history ?? {};
  if (name === "window" && window !== undefined && periodsPerYear)
    return <YearsField window={window} returns={dates - 1} perYear={periodsPerYear} />;
  return name === "trust" && trust !== undefined ? <TrustField trust={trust} /> : undefined;
}
