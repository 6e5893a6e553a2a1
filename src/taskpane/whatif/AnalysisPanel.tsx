// An analysis in whatever state it is in: not yet run, running, answered, partly answered or refused.
import { DefaultButton } from "office-ui-fabric-react/lib/Button";
import { Link } from "office-ui-fabric-react/lib/Link";
import React from "react";
import type { SheetInputs } from "../../document/sheetInputs";
import { type Extra, missingInputs } from "../../document/terms";
import { ANALYSES, type AnalysisName, type AnalysisResults } from "../state/analyses";
import { toleranceOf } from "../../document/tolerance";
import { roundOutward } from "../../model/decimals";
import type { Progress } from "../../model/work";
import { Banner } from "../controls/Banner";
import { ActivityBar } from "../controls/ActivityBar";
import { TroubleText } from "../controls/TroubleText";
import { ParameterField } from "../fields/ParameterField";
import { labelOf, MORE_EFFORT, parametersOf } from "../fields/parameters";
import { exactPercent, shortList } from "../format";
import { setInput } from "../state/editing";
import { analyse, currentAnswer, FIRST_LOOK, hasFineLots, isOpenEnded, unprovenShare } from "../state/exploring";
import type { Activity, Answer } from "../state/paneState";
import { usePane } from "../state/pane";
import { useStore } from "../state/store";

export interface Answered<Name extends AnalysisName> {
  readonly result: AnalysisResults[Name];
  readonly inputs: SheetInputs;
  readonly extra: Extra;
}

interface Props<Name extends AnalysisName> {
  readonly name: Name;
  /** The text of the button that starts it. */
  readonly action: string;
  readonly Content: React.ComponentType<Answered<Name>>;
  /** Draws what a running search has found so far. */
  readonly SoFar?: React.ComponentType<Progress>;
}

interface SearchProps {
  readonly activity: Activity;
  readonly SoFar?: React.ComponentType<Progress>;
  /** The partial result that a longer search goes on from. It stays until the search has something to draw. */
  readonly earlier?: React.ReactElement;
}

function Searching({ activity, SoFar, earlier }: SearchProps) {
  const progress = useStore(activity.progress);
  return (
    <>
      <ActivityBar activity={activity} />
      {SoFar && (progress.points ?? progress.values) ? <SoFar {...progress} /> : earlier}
    </>
  );
}

function PartialNote({ name, effort }: { name: AnalysisName; effort: number }) {
  const { pane, state } = usePane();
  const activity = state.activities[name];
  if (activity) return <ActivityBar activity={activity} />;
  return (
    <Banner kind="warning" testId="partial">
      The effort allowed ran out, so this is only what is known so far.{" "}
      <Link onClick={() => analyse(pane, name, effort * MORE_EFFORT)}>Search longer</Link>
    </Banner>
  );
}

function Unproven({ name, shortfall }: { name: AnalysisName; shortfall: number }) {
  const { pane, state } = usePane();
  // Half of it goes to what is unproven, and the rest leaves the forecasts some room.
  const enough = roundOutward(2 * shortfall, 1, "up");
  const canTolerate = enough < 1 && toleranceOf(state.model) !== undefined && (name !== "path" || hasFineLots(state));
  const tolerate = () => {
    setInput(pane, "tolerance", { kind: "value", value: enough });
    void analyse(pane, name);
  };
  return (
    <p className="quiet" data-testid="unproven">
      Other lots may already be better at your own forecasts, so no room for error can be proven. Search longer for the
      best lots first. {canTolerate && <Link onClick={tolerate}>Use a tolerance of {exactPercent(enough)}</Link>}
    </p>
  );
}

/** One analysis in whatever state it is in. A result that is out of date is never drawn. */
export function AnalysisPanel<Name extends AnalysisName>({ name, action, Content, SoFar }: Props<Name>) {
  const { pane, state } = usePane();
  const activity = state.activities[name];
  const answer: Answer<AnalysisResults[Name]> | undefined = currentAnswer(state, name);
  if (answer && "result" in answer) {
    // A first look stays, so that it can be picked from while the search goes on.
    if (activity && SoFar && answer.effort !== FIRST_LOOK)
      return <Searching activity={activity} SoFar={SoFar} earlier={<Content {...answer} />} />;
    return (
      <>
        <Content {...answer} />
        {isOpenEnded(answer.result) && <PartialNote name={name} effort={answer.effort} />}
      </>
    );
  }
  if (activity) return <Searching activity={activity} SoFar={SoFar} />;

  const missing = missingInputs(state.model, ANALYSES[name].fn);
  if (missing.length > 0) return <Banner kind="info">This needs: {shortList(missing.map(labelOf))}.</Banner>;
  const shortfall = unprovenShare(state, name);
  if (shortfall !== undefined) return <Unproven name={name} shortfall={shortfall} />;
  const trouble = answer && "trouble" in answer ? answer.trouble : undefined;
  const reason = trouble?.reason;
  const moreEffort = reason?.kind === "outOfEffort" ? reason.effort * MORE_EFFORT : undefined;
  const isLeftBehind = !answer && state.answers[name]?.inputs;
  return (
    <>
      {answer && "stoppedAt" in answer && SoFar && <SoFar {...answer.stoppedAt} />}
      {trouble && (
        <Banner kind={moreEffort ? "warning" : "error"}>
          {moreEffort ? <p>The effort allowed ran out before this was proven.</p> : <TroubleText trouble={trouble} />}
        </Banner>
      )}
      {isLeftBehind && <p className="quiet">The inputs have changed since this was worked out.</p>}
      <DefaultButton
        className="start"
        text={moreEffort ? "Search longer" : action}
        onClick={() => analyse(pane, name, moreEffort)}
      />
    </>
  );
}

/** Fields for options of an analysis, which runs again when one changes. */
export function AnalysisFields({ name, options }: { name: AnalysisName; options: readonly string[] }) {
  const { pane } = usePane();
  return (
    <>
      {parametersOf(ANALYSES[name].fn, options).map((parameter) => (
        <ParameterField key={parameter.name} parameter={parameter} onChanged={() => analyse(pane, name)} />
      ))}
    </>
  );
}
