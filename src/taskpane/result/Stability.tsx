// Under a result: how far the forecasts can be off, together and one by one.
import { Link } from "office-ui-fabric-react/lib/Link";
import React from "react";
import { shortcutsOf, supports } from "../../document/relevance";
import { isPicked } from "../../document/solution";
import { toleranceOf } from "../../document/tolerance";
import { noiseInWords } from "../../results/noise";
import { Folding } from "../controls/Folding";
import { labelOf } from "../fields/parameters";
import { analyseRoom, currentAnswer } from "../state/exploring";
import { usePane } from "../state/pane";
import type { Portfolio } from "../state/paneState";
import { hasStableRange, solveExactly } from "../state/solving";
import { AnalysisFields, AnalysisPanel, type Answered } from "../whatif/AnalysisPanel";
import { amongSettled, forecastRooms, hasKnownLimit, roomInWords, tightSide } from "../whatif/room";
import { shiftFormat, shiftUnit } from "../whatif/shift";
import { ToleranceField } from "../whatif/ToleranceField";
import { openAnalysis } from "../whatif/WhatIfView";

function Room({ result }: Answered<"room">) {
  return <p data-testid="room">{roomInWords(result)}</p>;
}

const MOST_NAMED = 3;

/** A wide range for all forecasts together can hide one that has hardly any room by itself. */
function KeyForecasts({ result }: Answered<"prices">) {
  const { pane } = usePane();
  const rooms = forecastRooms(result);
  const tightest = rooms.filter(hasKnownLimit).slice(0, MOST_NAMED);
  const noise = noiseInWords(result);
  const seeAll = <Link onClick={() => openAnalysis(pane, "prices")}>See every forecast</Link>;
  if (tightest.length === 0) {
    return (
      <p>
        {!rooms.some(({ isUndecided }) => isUndecided) && "No single forecast can change that."} {noise} {seeAll}
      </p>
    );
  }
  return (
    <>
      <p>Check these forecasts first. They have the least room for error{amongSettled(rooms)}:</p>
      <dl className="pairs" data-testid="key-forecasts">
        {tightest.map((room) => (
          <div key={room.index}>
            <dt>{room.name}</dt>
            <dd>{tightSide(room)}</dd>
          </div>
        ))}
      </dl>
      {noise && <p data-testid="noise">{noise}</p>}
      <p className="quiet">{seeAll}</p>
    </>
  );
}

function ExactRange({ result: { range }, inputs: { model } }: Answered<"range">) {
  const { pane } = usePane();
  const format = shiftFormat(model);
  return (
    <p className="card">
      <span>
        They are the very best for{range.undecided && " at least"}{" "}
        <b data-testid="range">
          ε from {format(range.from)} to {format(range.to)}
        </b>
        , where ε is {shiftUnit(model)}. <Link onClick={() => openAnalysis(pane, "path")}>See what changes</Link>
      </span>
    </p>
  );
}

/** Why lots that Solve gave have no exact range. */
function NoRange({ portfolio: { solution, inputs } }: { portfolio: Portfolio }) {
  const { pane } = usePane();
  const options = shortcutsOf(inputs.model).map((name) => `“${labelOf(name)}”`);
  const setting = `With ${options.join(" and ")} set`;
  if (options.length === 0 || solution.origin === "stopped") {
    return <p data-testid="no-range">Only lots that are proven best have an exact range.</p>;
  }
  return (
    <p data-testid="no-range">
      {solution.origin === "optimal"
        ? `${setting}, these may be other lots than the exact search gives, and the exact range is for those.`
        : `${setting}, the search stops short of a proof, and only lots that are proven best have an exact range.`}{" "}
      <Link onClick={() => solveExactly(pane)}>Solve exactly</Link>
    </p>
  );
}

export function Stability({ portfolio }: { portfolio: Portfolio }) {
  const { pane, state } = usePane();
  const { model } = state;
  if (isPicked(portfolio.solution) || !supports(model, "STABILITY")) return null;
  const isExact = hasStableRange(portfolio);
  const hasRoom = isExact || !!toleranceOf(model);
  const room = currentAnswer(state, "room");
  return (
    <section aria-labelledby="stability-title">
      <h2 id="stability-title">If your forecasts are off</h2>
      {hasRoom && <AnalysisPanel name="room" action="See how far they can be off" Content={Room} />}
      {hasRoom && room && "result" in room && (
        <AnalysisPanel name="prices" action="Find the forecasts that matter most" Content={KeyForecasts} />
      )}
      {isExact ? (
        <AnalysisPanel name="range" action="Find where they are the very best" Content={ExactRange} />
      ) : (
        <NoRange portfolio={portfolio} />
      )}
      <Folding title="Stability options">
        <ToleranceField onChanged={() => analyseRoom(pane)} />
        {isExact && <AnalysisFields name="range" options={["direction"]} />}
      </Folding>
    </section>
  );
}
