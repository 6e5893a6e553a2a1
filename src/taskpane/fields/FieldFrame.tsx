// What surrounds a field's control: its label, its fault, a likely slip, cells that could fill it, and its help.
import { Link } from "office-ui-fabric-react/lib/Link";
import React, { useEffect, useRef } from "react";
import type { Parameter } from "../../contract/declarations";
import type { Offer } from "../../document/offers";
import { areaOf } from "../../document/sheetModel";
import { sameArea } from "../../workbook/geometry";
import { TroubleText } from "../controls/TroubleText";
import { exact, localAddress } from "../format";
import { setInput } from "../state/editing";
import { currentTrouble } from "../state/freshness";
import { usePane } from "../state/pane";
import { capitalIn, type PaneState, type Trouble } from "../state/paneState";
import { sourceOf } from "./parameters";
import { numberSlip, type Slip } from "./slips";
import { valueText } from "./sourceText";

export function slipIn(state: PaneState, parameter: Parameter): Slip | undefined {
  const source = sourceOf(state.model, parameter.name);
  const isNumber = source?.kind === "value" && typeof source.value === "number";
  return isNumber ? numberSlip(parameter, source.value, capitalIn(state)) : undefined;
}

export function SlipNote({ parameter }: { parameter: Parameter }) {
  const { pane, state } = usePane();
  const { text, meant } = slipIn(state, parameter) ?? {};
  if (!meant) return null;
  return (
    <p className="field-note warning" role="status">
      {text}{" "}
      <Link onClick={() => setInput(pane, meant.name, { kind: "value", value: meant.value })}>
        Use {valueText(parameter, meant.value)}
      </Link>
    </p>
  );
}

function offerText({ area, label, value }: Offer): string {
  if (value !== undefined) return `Use ${exact(value)} from ${localAddress(area)} (“${label}”)`;
  return area.columns === 1 ? `Use “${label}” as the shares you hold now` : `Use the ${label}`;
}

export function Offers({ name }: { name: string }) {
  const { pane, state } = usePane();
  const present = areaOf(state.model.inputs[name]);
  const offers = state.offers.filter(({ input, area }) => input === name && !(present && sameArea(present, area)));
  const take = ({ area }: Offer) => {
    setInput(pane, name, { kind: "area", area });
    // The goal may have no use for it yet, and the click must not seem lost.
    pane.update({ opened: { ...pane.value.opened, [name]: true } });
  };
  return (
    <>
      {offers.map((offer, i) => (
        <p key={i} className="field-help">
          <Link onClick={() => take(offer)}>{offerText(offer)}</Link>
        </p>
      ))}
    </>
  );
}

export function troubleAt(state: PaneState, name: string): Trouble | undefined {
  if (state.typos[name]) return state.typos[name];
  if (state.lost.includes(name)) return { message: "Its cells were deleted. Pick them again." };
  const trouble = currentTrouble(state);
  return trouble?.input === name ? trouble : undefined;
}

interface Props {
  /** Of the model's input. */
  readonly name: string;
  readonly label: string;
  readonly help: string;
  /** Shows the help in full, rather than on hovering. */
  readonly explained?: boolean;
  readonly notes?: React.ReactNode;
  /** The control, given the attributes that tie it to its label and help. */
  readonly children: (ids: { id: string; "aria-describedby": string }) => React.ReactNode;
}

/** The label, fault and help around a control. It takes the focus when the pane points at its input. */
export function FieldFrame({ name, label, help, explained, notes, children }: Props) {
  const { pane, state } = usePane();
  const trouble = troubleAt(state, name);
  const isSuggested = state.suggested.some((open) => open === name) && !!state.model.inputs[name];
  const id = `field-${name}`;
  const row = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (state.spotlight !== name) return;
    document.getElementById(id)?.focus({ preventScroll: true });
    row.current?.scrollIntoView({ block: "nearest" });
    pane.update({ spotlight: undefined });
  }, [pane, state.spotlight, name, id]);
  return (
    <div className={trouble ? "field faulty" : "field"} ref={row}>
      <label htmlFor={id} title={help}>
        {label}
      </label>
      {children({ id, "aria-describedby": trouble ? `${id}-trouble ${id}-help` : `${id}-help` })}
      {trouble && (
        <div id={`${id}-trouble`} className="field-note error" role="alert">
          <TroubleText trouble={trouble} />
        </div>
      )}
      {notes}
      <p id={`${id}-help`} className="field-help" hidden={!explained}>
        {isSuggested && <span className="chip suggested">Suggested</span>} {help}
      </p>
    </div>
  );
}
