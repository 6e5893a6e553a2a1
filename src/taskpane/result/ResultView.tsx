// A portfolio as the Result tab shows it: what to buy and sell first, and notes on what shaped it folded to one line.
import { DefaultButton } from "office-ui-fabric-react/lib/Button";
import { Link } from "office-ui-fabric-react/lib/Link";
import React, { useContext, useMemo } from "react";
import { dataNotes } from "../../document/estimates";
import { goalFunctionRule } from "../../document/goalFunctions";
import { horizonOf } from "../../document/horizon";
import { decides, supports } from "../../document/relevance";
import { hasForecast } from "../../document/sheetInputs";
import { isPicked, type Origin } from "../../document/solution";
import { defaultsToOneLot, positionCap } from "../../document/suggestions";
import { lotCosts } from "../../model/money";
import { tooFewDates } from "../../results/estimates";
import type { Order, PortfolioResult } from "../../results/portfolio";
import { Status } from "../controls/Banner";
import { DataTable } from "../controls/DataTable";
import { Notes, pastMeansNote, type Remark } from "../controls/Note";
import { onDemand } from "../controls/onDemand";
import { Comparison } from "../estimates/Comparison";
import { slipIn } from "../fields/FieldFrame";
import { effortOf, MORE_EFFORT } from "../fields/parameters";
import { valueText } from "../fields/sourceText";
import { columnFormat, counted, exact, exactPercent, gapText, quantity, shortList } from "../format";
import { ColorsContext } from "../look/theme";
import { listed, nameAt } from "../securities";
import { setInput } from "../state/editing";
import { isCurrentPortfolio, shownPortfolio } from "../state/freshness";
import { type Pane, usePane } from "../state/pane";
import type { Portfolio } from "../state/paneState";
import { CLOSE_ENOUGH, solve, solveWith, unpick } from "../state/solving";
import { write } from "../state/writing";
import { setupParameters } from "../tasks";
import { Holdings, holdingsOf } from "./Holdings";
import { breachesInWords, Limits } from "./Limits";
import { Totals } from "./Totals";

const Stability = onDemand(async () => (await import(/* webpackChunkName: "whatif" */ "./Stability")).Stability);

/** Enter solves at once, so a slip must also be seen here. The functions' own notes cover shares above 100%. */
export function slipsIn(pane: Pane): Remark[] {
  return setupParameters(pane.value.model).flatMap((parameter) => {
    const { text, meant } = slipIn(pane.value, parameter) ?? {};
    if (!meant || (parameter.unit === "share" && meant.value > 0.01)) return [];
    const link = `Change it to ${valueText(parameter, meant.value)} and solve`;
    return { words: `${parameter.label}: ${text}`, link, act: () => solveWith(pane, meant) };
  });
}

/** Lifting the cap of one lot alone would put all the money into one security. */
function oneLotHint(pane: Pane, { problem }: PortfolioResult): Remark {
  const cap = problem.maxWeight ? undefined : positionCap(problem);
  return {
    words: `Cash is left over, and each security is capped at one lot${problem.held ? ", or at what you hold" : ""}.`,
    link: `Allow any number${cap ? `, up to ${exactPercent(cap)} in one security` : ""}`,
    act() {
      if (cap) setInput(pane, "max_weight", { kind: "value", value: cap });
      void solveWith(pane, { name: "max_lots", value: "any" });
    },
  };
}

/** Why cash is idle, or why a security could not be bought at all. */
function capHints(pane: Pane, { inputs: { model }, result }: Portfolio): Remark[] {
  const { problem, securities, figures } = result;
  const lots = model.inputs.max_lots;
  const isOneLot = lots ? lots.kind === "value" && lots.value === 1 : defaultsToOneLot(model);
  const isCashIdle =
    goalFunctionRule(model.goal).seeksProfit && figures.cost > 0 && figures.cashLeft >= figures.cost / 4;
  if (isCashIdle && isOneLot) return [oneLotHint(pane, result)];
  const { maxWeight } = problem;
  if (!maxWeight) return [];
  const costs = lotCosts(problem);
  const tooDear = listed(securities)
    .filter(({ index }) => costs[index] > maxWeight[index] * figures.capital && maxWeight[index] > 0)
    .map(({ name }) => name);
  const words = [
    isCashIdle && "Cash is left over: your limits allow no more of the securities that are expected to gain.",
    tooDear.length > 0 && `One lot costs more than the largest position allows for ${shortList(tooDear)}.`,
  ]
    .filter(Boolean)
    .join(" ");
  const act = () => pane.update({ view: "setup", spotlight: "max_weight" });
  return words ? [{ words, link: "Change the largest position", act }] : [];
}

const chip = ({ side, shares }: Order) => (
  <span className={`chip ${side === "buy" ? "comes" : "goes"}`}>
    {side === "buy" ? "Buy" : "Sell"} {quantity(shares)}
  </span>
);

export function WriteOrders({ isCurrent }: { isCurrent: boolean }) {
  const { pane, state } = usePane();
  return (
    <DefaultButton
      className="start"
      text="Write orders to a sheet"
      disabled={!isCurrent || !!state.activities.workbook}
      allowDisabledFocus
      onClick={() => write(pane, { place: "orders", as: "values" })}
    />
  );
}

function Orders({ portfolio: { result }, isCurrent }: { portfolio: Portfolio; isCurrent: boolean }) {
  const { orders, securities } = result;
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
          <WriteOrders isCurrent={isCurrent} />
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

/** A proof is worth no more than the estimates that the lots rest on. */
const thinHistory = ({ inputs: { model }, result }: Portfolio) =>
  ["covariance", "future_prices"].some((name) => model.inputs[name]?.kind === "history" && decides(model, name))
    ? tooFewDates(result.samples)
    : undefined;

function Explanation({ portfolio, isProving }: { portfolio: Portfolio; isProving: boolean }) {
  const { pane } = usePane();
  const { origin } = portfolio.solution;
  const few = thinHistory(portfolio);
  if (origin === "optimal" && few) {
    return (
      <p>
        Proven for these estimates, but {counted(few.returns, "return")} are too few for {exact(few.securities)}{" "}
        securities. Expect worse figures than these.
      </p>
    );
  }
  if (origin === "optimal") return <p>Proven: no other whole lots do better.</p>;
  if (isProving) return <p>You can use this answer now, while the search for its proof goes on.</p>;
  if (origin === "found" || origin === "stopped") return <Unproven portfolio={portfolio} />;
  return (
    <p>
      {breachesInWords(portfolio.result)} <Link onClick={() => unpick(pane)}>Back to the solved lots</Link>
    </p>
  );
}

/** How far the lots are proven. */
export function PortfolioStatus({ portfolio, isCurrent }: { portfolio: Portfolio; isCurrent: boolean }) {
  const { activities } = usePane().state;
  const { origin } = portfolio.solution;
  const isProving = !!activities.solve?.isBehind && origin !== "optimal" && !isPicked(portfolio.solution);
  const isDoubtful = origin === "found" || origin === "stopped" || portfolio.result.status === "infeasible";
  const kind =
    (isDoubtful && !isProving) || thinHistory(portfolio) ? "warning" : origin === "optimal" ? "success" : "info";
  return (
    <Status
      kind={kind}
      title={isProving ? `Within ${exactPercent(CLOSE_ENOUGH)} of the best` : TITLES[origin]}
      isCurrent={isCurrent}
    >
      <Explanation portfolio={portfolio} isProving={isProving} />
    </Status>
  );
}

function Result({ portfolio }: { portfolio: Portfolio }) {
  const { pane, state } = usePane();
  const colors = useContext(ColorsContext);
  const holdings = useMemo(() => holdingsOf(portfolio, colors), [portfolio, colors]);
  const { result, inputs, solution } = portfolio;
  const { model } = inputs;
  const horizon = useMemo(() => horizonOf(inputs), [inputs]);
  const isCurrent = isCurrentPortfolio(state, portfolio);
  const pastMeans = hasForecast(inputs) ? [pastMeansNote(model) ?? []].flat() : [];
  const leansOnThem = decides(model, "future_prices");
  const hints = isCurrent && solution.origin === "optimal" ? capHints(pane, portfolio) : [];
  const held = <Holdings holdings={holdings} isBought={!result.problem.held} />;
  return (
    <div className={isCurrent ? "result" : "result outdated"}>
      <div className="verdict">
        <PortfolioStatus portfolio={portfolio} isCurrent={isCurrent} />
        <Notes
          warnings={[...(isCurrent ? slipsIn(pane) : []), ...result.notes, ...(leansOnThem ? pastMeans : [])]}
          remarks={[...hints, ...dataNotes(inputs, result.samples), ...(leansOnThem ? [] : pastMeans)]}
        />
      </div>
      {result.problem.held ? <Orders portfolio={portfolio} isCurrent={isCurrent} /> : held}
      <Totals portfolio={portfolio} holdings={holdings} />
      {horizon && (
        <p className="quiet" data-testid="period">
          {pastMeans.length > 0 ? "These figures are estimates" : "The risk is an estimate"} for {horizon}.
        </p>
      )}
      {isCurrent && !state.activities.solve?.isBehind && <Comparison portfolio={portfolio} />}
      {result.problem.held && held}
      {isCurrent && supports(model, "STABILITY") && <Stability portfolio={portfolio} />}
      <Limits result={result} />
    </div>
  );
}

export function ResultView() {
  const portfolio = shownPortfolio(usePane().state);
  return portfolio ? <Result portfolio={portfolio} /> : null;
}
