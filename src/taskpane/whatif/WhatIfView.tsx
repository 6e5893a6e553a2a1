// The What if tab: a section for each kind of doubt.
import { Link } from "office-ui-fabric-react/lib/Link";
import React from "react";
import { supports, takesArgument } from "../../document/relevance";
import { missingInputs } from "../../document/terms";
import { ANALYSES, ANALYSIS_NAMES, type AnalysisName } from "../state/analyses";
import { Disclosure } from "../controls/Disclosure";
import { Folding } from "../controls/Folding";
import { historyParameters, horizonParameters } from "../fields/layout";
import { sourceOf } from "../fields/parameters";
import { ParameterField } from "../fields/ParameterField";
import { GOAL_VIEWS } from "../goals";
import { NothingYet } from "../result/NothingYet";
import { setInput } from "../state/editing";
import { analyse, currentAnswer, firstOf, hasFineLots } from "../state/exploring";
import { currentPortfolio } from "../state/freshness";
import { type Pane, usePane } from "../state/pane";
import { AnalysisPanel, AnalysisFields } from "./AnalysisPanel";
import { Backtest, BacktestSoFar } from "./Backtest";
import { Candidates, Safest, Verdicts } from "./Candidates";
import { Frontier, FrontierSoFar } from "./Frontier";
import { PathExplorer } from "./PathExplorer";
import { PriceBox, setSpread } from "./PriceBox";
import { PriceRanges } from "./PriceRanges";
import { Region } from "./Region";
import { ToleranceField } from "./ToleranceField";

/** Opening an analysis is asking for it. */
export function openAnalysis(pane: Pane, name: AnalysisName): void {
  const { inputs } = pane.value.model;
  if (name === "candidates" && !inputs.low_prices && !inputs.high_prices) setSpread(pane);
  // The same amount added to every price would tell only of the cheapest shares.
  if (name === "path" && !inputs.direction && hasFineLots(pane.value))
    setInput(pane, "direction", { kind: "value", value: "relative" });
  pane.update({ view: "whatif", section: name });
  const first = firstOf(pane.value, name);
  if (!pane.value.activities[first] && !currentAnswer(pane.value, first)) void analyse(pane, first);
}

interface SectionProps {
  readonly name: AnalysisName;
  readonly title: string;
  readonly summary: string;
  readonly children: React.ReactNode;
}

function Section({ name, title, summary, children }: SectionProps) {
  const { pane, state } = usePane();
  if (!supports(state.model, ANALYSES[name].fn)) return null;
  const toggle = (open: boolean) => (open ? openAnalysis(pane, name) : pane.update({ section: undefined }));
  return (
    <Disclosure
      title={title}
      summary={summary}
      open={state.section === name}
      isFilled={!!currentAnswer(state, firstOf(state, name))}
      onToggle={toggle}
    >
      {children}
    </Disclosure>
  );
}

/** The frontier needs forecasts and a covariance, which not every goal asks for. */
function RiskFields() {
  const { pane, state } = usePane();
  const { model } = state;
  const isAsked = (name: string) =>
    takesArgument(model.goal, name) || (name === "covariance" && sourceOf(model, "max_risk"));
  const wanted = ["future_prices", "covariance"].filter((name) => !isAsked(name));
  if (wanted.length === 0 || model.inputs.prices?.kind === "history") return null;
  return (
    <>
      <AnalysisFields name="frontier" options={wanted} />
      {[...historyParameters(model), ...horizonParameters(model, "FRONTIER")].map((parameter) => (
        <ParameterField key={parameter.name} parameter={parameter} onChanged={() => analyse(pane, "frontier")} />
      ))}
    </>
  );
}

/** The views between low and high prices. Two of them list every best portfolio, which fine lots make endless. */
function BetweenPrices() {
  const { pane, state } = usePane();
  const isListed = !!state.activities.candidates || !!currentAnswer(state, "candidates");
  const candidates = (
    <>
      <AnalysisPanel name="candidates" action="List the candidates" Content={Candidates} />
      <Folding title="List options">
        <AnalysisFields name="candidates" options={["limit"]} />
      </Folding>
    </>
  );
  const safest = (
    <>
      <h3>Safest lots</h3>
      <AnalysisFields name="robust" options={["rule"]} />
      <AnalysisPanel name="robust" action="Find the safest lots" Content={Safest} />
    </>
  );
  const verdicts = (
    <>
      <h3>Security by security</h3>
      <AnalysisPanel name="verdicts" action="See which are always or never held" Content={Verdicts} />
    </>
  );
  const region = currentPortfolio(state) && (
    <>
      <h3>When your lots are best</h3>
      <AnalysisPanel name="region" action="Find the prices at which they are best" Content={Region} />
    </>
  );
  if (!hasFineLots(state))
    return (
      <>
        {candidates}
        {safest}
        {verdicts}
        {region}
      </>
    );
  return (
    <>
      {verdicts}
      {safest}
      <h3>Every best portfolio</h3>
      {isListed && candidates}
      <p className="quiet" data-testid="not-offered">
        Your lots are small beside your capital, so countless portfolios that differ by a few lots are each best
        somewhere. A list of them, or of the exact prices at which yours is best, would be slow and say little.{" "}
        {!isListed && <Link onClick={() => analyse(pane, "candidates")}>List some anyway</Link>}
      </p>
    </>
  );
}

export function WhatIfView() {
  const { pane, state } = usePane();
  const { model } = state;
  if (missingInputs(model, model.goal).length > 0) {
    return <NothingYet title="Nothing to explore yet" text="See here how wrong your forecasts may be." />;
  }
  return (
    <>
      <div className="disclosures flush">
        <Section name="path" title="All forecasts move" summary="Which lots come and go as they shift together">
          <AnalysisFields name="path" options={["direction"]} />
          {hasFineLots(state) && <ToleranceField onChanged={() => analyse(pane, "path")} />}
          <AnalysisPanel name="path" action="Trace the path" Content={PathExplorer} />
          <Folding title="Path options">
            <AnalysisFields name="path" options={["from", "to", "limit"]} />
          </Folding>
        </Section>
        <Section name="prices" title="One forecast moves" summary="How far each price can be off on its own">
          <ToleranceField onChanged={() => analyse(pane, "prices")} />
          <AnalysisPanel name="prices" action="Find the price ranges" Content={PriceRanges} />
        </Section>
        <Section
          name="candidates"
          title="Each price lies in a range"
          summary="The lots that could be best, and the safest"
        >
          <PriceBox />
          <BetweenPrices />
        </Section>
        <Section name="frontier" title="You take more or less risk" summary="The efficient frontier, in whole lots">
          <RiskFields />
          <AnalysisPanel name="frontier" action="Trace the frontier" Content={Frontier} SoFar={FrontierSoFar} />
          <Folding title="Frontier options">
            <AnalysisFields name="frontier" options={["points", "gap"]} />
          </Folding>
        </Section>
        {model.inputs.history && (
          <Section
            name="backtest"
            title="You had followed this rule"
            summary="The same goal and limits on past prices, beside equal weights"
          >
            <AnalysisPanel name="backtest" action="Test on the past" Content={Backtest} SoFar={BacktestSoFar} />
            <Folding title="Test options">
              <AnalysisFields name="backtest" options={["every"]} />
            </Folding>
          </Section>
        )}
      </div>
      {!ANALYSIS_NAMES.every((name) => supports(model, ANALYSES[name].fn)) && (
        <p className="quiet">
          Not every analysis applies to the goal “{GOAL_VIEWS[model.goal].title}”. The goals of most profit have them
          all.
        </p>
      )}
    </>
  );
}
