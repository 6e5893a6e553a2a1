// What more or less risk would earn: the frontier as a chart and a table, to pick from.
import React from "react";
import { parseNumber } from "../../input/cells/values";
import type { Progress } from "../../model/work";
import { sameLots } from "../securities";
import { FrontierChart, type ShownPoint } from "../charts/FrontierChart";
import { DataTable } from "../controls/DataTable";
import { sourceOf } from "../fields/parameters";
import { columnFormat, exactPercent, gapText, ratio, twoDecimals } from "../format";
import { currentBest, currentPortfolio } from "../state/freshness";
import { capitalIn, type PaneState } from "../state/paneState";
import { usePane } from "../state/pane";
import { pick } from "../state/solving";
import type { Answered } from "./AnalysisPanel";
import { PickedNote } from "./Changes";
import { pickColumn } from "./pickColumn";

/** A limit that is in force, whether typed or read from a cell. */
function limitOf({ model, reading }: PaneState, name: string): number | undefined {
  const source = sourceOf(model, name);
  return source && parseNumber(source.kind === "value" ? source.value : reading.inputs?.grids[name]?.[0][0]);
}

export function FrontierSoFar({ points }: Progress) {
  return points?.length ? <FrontierChart points={points} /> : null;
}

export function Frontier({ result, inputs, extra }: Answered<"frontier">) {
  const { pane, state } = usePane();
  const { points: proven, present, requested, cut, missing } = result;
  const unproven = missing.flatMap(({ best }) => best ?? []);
  const isNew = (point: ShownPoint, k: number, all: readonly ShownPoint[]) =>
    k < proven.length || all.findIndex(({ lots }) => sameLots(lots, point.lots)) === k;
  const points: ShownPoint[] = [...proven, ...unproven].filter(isNew).sort((a, b) => a.risk - b.risk);
  if (points.length === 0) return null;
  const shown = currentPortfolio(state);
  const marked = points.findIndex(({ lots }) => sameLots(lots, shown?.solution.lots));
  const choose = (i: number) => pick(pane, inputs, { lots: points[i].lots, origin: "frontier", via: "FRONTIER" });
  const amount = columnFormat(points.map(({ profit }) => profit));
  const bestRatio = points.reduce((best, { sharpe = 0 }, i) => (sharpe > (points[best]?.sharpe ?? 0) ? i : best), -1);
  const solvedRisk = currentBest(state)?.result.figures.risk;
  const [mostRisk, leastProfit] = [limitOf(state, "max_risk"), limitOf(state, "min_profit")];
  const breach = {
    mostRisk: points.some(({ risk }) => risk > (mostRisk ?? Infinity)) ? mostRisk : undefined,
    leastReturn:
      leastProfit !== undefined && points.some(({ profit }) => profit < leastProfit)
        ? leastProfit / (capitalIn(state) || 1)
        : undefined,
  };
  const breaksLimit = breach.mostRisk !== undefined || breach.leastReturn !== undefined;
  return (
    <>
      <FrontierChart
        points={points}
        marked={marked}
        bestRatio={bestRatio}
        present={present}
        solvedRisk={solvedRisk}
        {...breach}
        onPick={choose}
      />
      <p className="quiet legend">
        {bestRatio >= 0 && (
          <span>
            <span className="swatch diamond" /> Best ratio
          </span>
        )}
        {present && (
          <span>
            <span className="swatch triangle" /> Your holdings now
          </span>
        )}
        {solvedRisk !== undefined && (
          <span>
            <span className="swatch rule" /> Solved lots
          </span>
        )}
        {breaksLimit && (
          <span>
            <span className="swatch over" /> Breaks your limit
          </span>
        )}
      </p>
      <p className="quiet" data-testid="frontier-facts">
        {cut && `${proven.length} of ${requested} points are proven. `}
        {bestRatio >= 0 && `Portfolio ${bestRatio + 1} has the best Sharpe ratio. `}
        {present && `What you hold now has a risk of ${ratio(present.risk)} and a return of ${ratio(present.return)}. `}
        Click a point to pick it.
      </p>
      {unproven.length > 0 && (
        <p className="quiet">
          Hollow points, whose profit is in italics, are the best found so far. They are at most{" "}
          {gapText(Math.max(...unproven.map(({ gap }) => gap)))} short of the most profit at their risk.
        </p>
      )}
      {breaksLimit && (
        <p className="quiet">
          The frontier runs past your limit on {breach.mostRisk === undefined ? "profit" : "risk"}, to show what another
          one would give.
        </p>
      )}
      {inputs.model.inputs.gap && <p className="quiet">Each point is efficient to within the accepted gap.</p>}
      {typeof extra.gap === "number" && (
        <p className="quiet">
          Each proven point earns within {exactPercent(extra.gap)} of the most profit at its risk.
        </p>
      )}
      <DataTable
        label="Efficient portfolios"
        rows={points}
        firstRows={20}
        isMarked={(point) => point === points[marked]}
        columns={[
          pickColumn("Portfolio", marked, choose),
          { header: "Risk", cell: ({ risk }) => ratio(risk) },
          { header: "Return", cell: (point) => ratio(point.return) },
          {
            header: "Sharpe",
            cell: ({ sharpe }, i) => sharpe !== undefined && `${i === bestRatio ? "◆ " : ""}${twoDecimals(sharpe)}`,
          },
          {
            header: "Profit",
            cell: ({ profit, gap }) =>
              gap === undefined ? amount(profit) : <i title="Not proven">{amount(profit)}</i>,
          },
        ]}
      />
      <PickedNote origin="frontier" />
    </>
  );
}
