// Which lots come and go as all forecasts move together, with a slider to walk the path.
import { DefaultButton } from "office-ui-fabric-react/lib/Button";
import { Link } from "office-ui-fabric-react/lib/Link";
import React, { useState } from "react";
import type { PathPiece } from "../../results/whatIf";
import { lotChanges, sameLots } from "../securities";
import { PathChart, profitAt, ratioAt } from "../charts/PathChart";
import { Banner } from "../controls/Banner";
import { money, twoDecimals } from "../format";
import { currentBest } from "../state/freshness";
import { usePane } from "../state/pane";
import { pick } from "../state/solving";
import type { Answered } from "./AnalysisPanel";
import { Changes, PickedNote } from "./Changes";
import { promiseText } from "./room";
import { type Ends, frameAround, shiftFormat, shiftUnit, stepAcross } from "./shift";

const holds = ({ from, to }: Ends, shift: number) => from <= shift && shift <= to;

/** On a tie, two pieces hold ε = 0; the present one has the lots that the solve chose. */
function presentIndex(pieces: readonly PathPiece[], lots?: readonly number[]): number {
  const own = pieces.findIndex((piece) => holds(piece, 0) && piece.holding && sameLots(piece.holding.lots, lots));
  return own >= 0 ? own : pieces.findIndex((piece) => holds(piece, 0));
}

export function PathExplorer({ result, inputs }: Answered<"path">) {
  const { pieces, cut, securities, tolerance } = result;
  const showsRatio = result.goal === "sharpe";
  const { pane, state } = usePane();
  const bestLots = currentBest(state)?.solution.lots;
  const present = presentIndex(pieces, bestLots);
  const home = present >= 0 ? present : pieces[0].from > 0 ? 0 : pieces.length - 1;
  const [isWhole, setWhole] = useState(false);
  const frameOf = (whole: boolean) => (whole ? frameAround(pieces, 0, pieces.length - 1) : frameAround(pieces, home));
  const frame = frameOf(isWhole);
  const within = (span: Ends, shift: number) => Math.max(span.from, Math.min(span.to, shift));
  const start = { index: home, shift: within(frame, 0) };
  const [{ index, shift }, setPlace] = useState(start);

  const slide = (value: number) => {
    const next = within(frame, value);
    const reached =
      [home, index].find((i) => holds(pieces[i], next)) ?? pieces.findIndex((piece) => holds(piece, next));
    if (reached >= 0) setPlace({ index: reached, shift: next });
  };
  const stepTo = (next: number) => {
    const widen = isWhole || pieces[next].to < frame.from || pieces[next].from > frame.to;
    const [from, to] = [pieces[next].from, pieces[next].to].map((end) => within(frameOf(widen), end));
    setWhole(widen);
    setPlace(next === home ? start : { index: next, shift: (from + to) / 2 });
  };

  const format = shiftFormat(inputs.model);
  const spanText = ({ from, to }: Ends) => `${format(from)} to ${format(to)}`;
  const piece = pieces[index];
  const { holding } = piece;
  const changes = holding && lotChanges(securities, bestLots ?? pieces[present]?.holding?.lots ?? [], holding.lots);
  const step = stepAcross(frame);
  const marked = present >= 0 ? ` The present lots are best from ${spanText(pieces[present])}.` : "";
  const stepper = (next: number) => ({
    disabled: !pieces[next],
    allowDisabledFocus: true,
    onClick: () => stepTo(next),
  });
  return (
    <>
      <PathChart
        label={`${showsRatio ? "Sharpe ratio" : "Profit"} of the best lots as ε moves from ${spanText(frame)}.${marked}`}
        pieces={pieces}
        present={pieces[present]}
        showsRatio={showsRatio}
        frame={frame}
        at={{ shift, piece }}
        format={format}
      />
      <p className="quiet legend">
        <span>
          <span className="swatch band" /> Present range
        </span>
        {pieces.some(({ from, to }) => to < frameOf(false).from || from > frameOf(false).to) && (
          <Link onClick={() => (setWhole(!isWhole), setPlace(start))}>{isWhole ? "Zoom in" : "Zoom out"}</Link>
        )}
      </p>
      <div className="shift">
        <input
          type="range"
          aria-label="Shift ε"
          aria-valuetext={format(shift)}
          min={Math.floor(frame.from / step)}
          max={Math.ceil(frame.to / step)}
          value={Math.round(shift / step)}
          onChange={({ target }) => slide(Number((target.valueAsNumber * step).toPrecision(12)))}
        />
        <b aria-hidden>{format(shift)}</b>
      </div>
      <div className="actions stepper">
        <DefaultButton text="Previous change" {...stepper(index - 1)} />
        <DefaultButton text="Next change" {...stepper(index + 1)} />
      </div>
      <div className="card" role="status" data-testid="piece">
        <p>
          <b>For ε from {spanText(piece)}</b>
        </p>
        {!changes && (
          <p>No portfolio {showsRatio ? "fits with a Sharpe ratio above 0" : "reaches the least profit"}.</p>
        )}
        {changes && <Changes changes={changes} same={`The present lots stay ${tolerance > 0 ? "good" : "best"}.`} />}
        {holding && (
          <p className="quiet">
            {holding.ratio ? `Sharpe ratio ${twoDecimals(ratioAt(piece, shift))} and profit` : "Profit"}{" "}
            {money(profitAt(piece, shift))} at ε = {format(shift)}
            {index !== present && `, and ${money(holding.profit)} at your forecasts`}.
          </p>
        )}
        {holding && index !== present && (
          <Link onClick={() => pick(pane, inputs, { lots: holding.lots, origin: "path", via: "PATH" })}>
            Pick these lots
          </Link>
        )}
      </div>
      <p className="quiet">
        ε is {shiftUnit(inputs.model)}.{tolerance > 0 && ` Within each stretch, its lots ${promiseText(result)}.`}
      </p>
      <PickedNote origin="path" />
      {cut === "limit" && (
        <Banner kind="warning">
          The path goes on beyond these {pieces.length} pieces. Raise Most rows under Path options.
        </Banner>
      )}
    </>
  );
}
