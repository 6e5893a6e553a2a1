// A portfolio as the Result tab shows it, with hints on what shaped it and the user may not expect.
import { DefaultButton } from "office-ui-fabric-react/lib/Button";
import { Icon } from "office-ui-fabric-react/lib/Icon";
import { Link } from "office-ui-fabric-react/lib/Link";
import React, { useContext, useMemo } from "react";
import { dataNotes } from "../../document/estimates";
import { goalFunctionRule } from "../../document/goalFunctions";
import { horizonOf } from "../../document/horizon";
import { hasForecast } from "../../document/sheetInputs";
import type { Origin } from "../../document/solution";
import { defaultsToOneLot, positionCap } from "../../document/suggestions";
import { lotCosts } from "../../model/money";
import type { Order } from "../../results/portfolio";
import { Banner } from "../controls/Banner";
import { DataTable } from "../controls/DataTable";
import { Note, NotesBanner } from "../controls/Note";
import { PastMeansCaution } from "../controls/PastMeansCaution";
import { slipIn } from "../fields/FieldFrame";
import { setupParameters } from "../fields/layout";
import { effortOf, MORE_EFFORT } from "../fields/parameters";
import { valueText } from "../fields/sourceText";
import { columnFormat, exactPercent, gapText, quantity, shortList } from "../format";
import { ColorsContext } from "../look/theme";
import { listed, nameAt } from "../securities";
import { setInput } from "../state/editing";
import { isCurrentPortfolio, shownPortfolio } from "../state/freshness";
import { usePane } from "../state/pane";
import type { Portfolio } from "../state/paneState";
import { solve, solveWith, unpick } from "../state/solving";
import { write } from "../state/writing";
import { Holdings, holdingsOf } from "./Holdings";
import { breachesInWords, Limits } from "./Limits";
import { NothingYet } from "./NothingYet";
import { Stability } from "./Stability";
import { Totals } from "./Totals";

/** Enter solves at once, so a slip must also be seen here. The functions' own notes cover shares above 100%. */
function Slips() {
  const { pane, state } = usePane();
  const banners = setupParameters(state.model).flatMap((parameter) => {
    const { text, meant } = slipIn(state, parameter) ?? {};
    if (!meant || (parameter.unit === "share" && meant.value > 0.01)) return [];
    return (
      <Banner key={meant.name} kind="warning" testId="slip">
        {parameter.label}: {text}{" "}
        <Link onClick={() => solveWith(pane, meant)}>Solve with {valueText(parameter, meant.value)}</Link>
      </Banner>
    );
  });
  return <>{banners}</>;
}

/** Lifting the cap of one lot alone would put all the money into one security. */
function OneLotHint({ portfolio: { result } }: { portfolio: Portfolio }) {
  const { pane } = usePane();
  const cap = result.problem.maxWeight ? undefined : positionCap(result.problem);
  const allowAny = () => {
    if (cap) setInput(pane, "max_weight", { kind: "value", value: cap });
    return solveWith(pane, { name: "max_lots", value: "any" });
  };
  return (
    <Banner kind="info" testId="hint">
      Cash is left over, and each security is capped at one lot{result.problem.held && ", or at what you hold"}.{" "}
      <Link onClick={allowAny}>Allow any number{cap && `, up to ${exactPercent(cap)} in one security`}</Link>
    </Banner>
  );
}

function CapHint({ portfolio: { result }, isCashIdle }: { portfolio: Portfolio; isCashIdle: boolean }) {
  const { pane } = usePane();
  const { problem, securities, figures } = result;
  const { maxWeight } = problem;
  if (!maxWeight) return null;
  const costs = lotCosts(problem);
  const tooDear = listed(securities).filter(
    ({ index }) => costs[index] > maxWeight[index] * figures.capital && maxWeight[index] > 0,
  );
  if (tooDear.length === 0 && !isCashIdle) return null;
  return (
    <Banner kind="info" testId="hint">
      {isCashIdle && "Cash is left over: your limits allow no more of the securities that are expected to gain. "}
      {tooDear.length > 0 &&
        `One lot costs more than the largest position allows for ${shortList(tooDear.map(({ name }) => name))}. `}
      <Link onClick={() => pane.update({ view: "setup", spotlight: "max_weight" })}>Change the largest position</Link>
    </Banner>
  );
}

/** Why cash is idle, or why a security could not be bought at all. */
function CapHints({ portfolio }: { portfolio: Portfolio }) {
  const { model } = portfolio.inputs;
  const { cost, cashLeft } = portfolio.result.figures;
  const lots = model.inputs.max_lots;
  const isOneLot = lots ? lots.kind === "value" && lots.value === 1 : defaultsToOneLot(model);
  const isCashIdle = goalFunctionRule(model.goal).seeksProfit && cost > 0 && cashLeft >= cost / 4;
  return isCashIdle && isOneLot ? (
    <OneLotHint portfolio={portfolio} />
  ) : (
    <CapHint portfolio={portfolio} isCashIdle={isCashIdle} />
  );
}

const chip = ({ side, shares }: Order) => (
  <span className={`chip ${side === "buy" ? "comes" : "goes"}`}>
    {side === "buy" ? "Buy" : "Sell"} {quantity(shares)}
  </span>
);

/** With nothing held before, the holdings are the orders. */
function Orders({ portfolio: { result }, isCurrent }: { portfolio: Portfolio; isCurrent: boolean }) {
  const { pane, state } = usePane();
  const { orders, securities, problem } = result;
  if (!problem.held) return null;
  const amount = columnFormat(orders.map(({ value }) => value));
  return (
    <section aria-labelledby="orders-title">
      <h2 id="orders-title">Orders</h2>
      {orders.length === 0 ? (
        <p>None: keep what you hold.</p>
      ) : (
        <>
          <DataTable
            label="Orders"
            rows={orders}
            columns={[
              { header: "Security", cell: ({ index }) => nameAt(securities, index) },
              { header: "Shares", cell: chip },
              orders.some(({ lots, shares }) => lots !== shares) && {
                header: "Lots",
                cell: ({ lots }) => quantity(lots),
              },
              { header: "Value", cell: ({ value }) => amount(value) },
            ]}
          />
          <DefaultButton
            className="start"
            text="Write orders to a sheet"
            disabled={!isCurrent || !!state.activities.workbook}
            allowDisabledFocus
            onClick={() => write(pane, { place: "orders", as: "values" })}
          />
        </>
      )}
    </section>
  );
}

const TITLES: Record<Origin, string> = {
  optimal: "Optimal",
  found: "Best found",
  stopped: "Stopped: best found, not proven",
  frontier: "Picked from the frontier",
  path: "Picked from the ε path",
  candidate: "Picked from the candidates",
  robust: "Picked as the safest",
};

function Unproven({ portfolio: { solution, inputs } }: { portfolio: Portfolio }) {
  const { pane } = usePane();
  const { gap, method } = inputs.model.inputs;
  const effort = effortOf(inputs.model) * MORE_EFFORT;
  const isWithinGap = gap?.kind === "value" && (solution.gap ?? 1) <= Number(gap.value);
  const search = () => {
    if (solution.origin === "stopped") return solve(pane);
    if (method) return solveWith(pane, { name: "method" });
    return solveWith(pane, isWithinGap ? { name: "gap" } : { name: "effort", value: effort });
  };
  return (
    <p>
      {solution.gap === undefined ? "Better lots may exist." : `At most ${gapText(solution.gap)} short of the best.`}{" "}
      <Link onClick={search}>Search for a proof</Link>
    </p>
  );
}

function Explanation({ portfolio }: { portfolio: Portfolio }) {
  const { pane } = usePane();
  const { origin } = portfolio.solution;
  if (origin === "optimal") return <p>Proven: no other whole lots do better.</p>;
  if (origin === "found" || origin === "stopped") return <Unproven portfolio={portfolio} />;
  return (
    <p>
      {breachesInWords(portfolio.result)} <Link onClick={() => unpick(pane)}>Back to the solved lots</Link>
    </p>
  );
}

function Status({ portfolio, isCurrent }: { portfolio: Portfolio; isCurrent: boolean }) {
  const { origin } = portfolio.solution;
  const isDoubtful =
    !isCurrent || origin === "found" || origin === "stopped" || portfolio.result.status === "infeasible";
  const [kind, icon] = isDoubtful
    ? ["warning", "Warning"]
    : origin === "optimal"
      ? ["success", "Completed"]
      : ["info", "Info"];
  return (
    <div className={`banner status ${kind}`} role="status">
      <Icon iconName={icon} />
      <div className="banner-text">
        <h2 data-testid="status">{isCurrent ? TITLES[origin] : "Out of date"}</h2>
        {isCurrent ? <Explanation portfolio={portfolio} /> : <p>The model or its cells changed after these figures.</p>}
      </div>
    </div>
  );
}

function Result({ portfolio }: { portfolio: Portfolio }) {
  const { state } = usePane();
  const colors = useContext(ColorsContext);
  const holdings = useMemo(() => holdingsOf(portfolio, colors), [portfolio, colors]);
  const { result, inputs, solution } = portfolio;
  const horizon = useMemo(() => horizonOf(inputs), [inputs]);
  const aboutData = dataNotes(inputs, result.samples);
  const isCurrent = isCurrentPortfolio(state, portfolio);
  return (
    <div className={isCurrent ? "result" : "result outdated"}>
      <Status portfolio={portfolio} isCurrent={isCurrent} />
      <NotesBanner kind="warning" notes={result.notes} testId="note" />
      {isCurrent && <Slips />}
      <Totals portfolio={portfolio} holdings={holdings} />
      {horizon && (
        <p className="quiet" data-testid="period">
          {inputs.model.inputs.future_prices?.kind === "history"
            ? "These figures are estimates"
            : "The risk is an estimate"}{" "}
          for {horizon}.
        </p>
      )}
      <PastMeansCaution model={inputs.model} />
      {isCurrent && solution.origin === "optimal" && <CapHints portfolio={portfolio} />}
      <Orders portfolio={portfolio} isCurrent={isCurrent} />
      {isCurrent && <Stability portfolio={portfolio} />}
      <Holdings holdings={holdings} withProfit={hasForecast(inputs)} />
      <Limits result={result} />
      {aboutData.length > 0 && (
        <section aria-labelledby="notes-title">
          <h2 id="notes-title">About the data</h2>
          {aboutData.map((note, i) => (
            <p key={i} className="quiet">
              <Note note={note} />
            </p>
          ))}
        </section>
      )}
    </div>
  );
}

export function ResultView() {
  const portfolio = shownPortfolio(usePane().state);
  if (!portfolio) return <NothingYet title="No result yet" text="Choose a table and a budget, then press Solve." />;
  return <Result portfolio={portfolio} />;
}
