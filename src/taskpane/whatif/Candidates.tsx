// Between low and high prices: the candidates, the verdict on each security, and the safest lots.
import { Link } from "office-ui-fabric-react/lib/Link";
import React from "react";
import { sameLots } from "../securities";
import { SpanChart } from "../charts/SpanChart";
import { Banner } from "../controls/Banner";
import { DataTable } from "../controls/DataTable";
import { columnFormat, compact, counted, gapText, money, shortList } from "../format";
import { currentPortfolio } from "../state/freshness";
import { usePane } from "../state/pane";
import { pick } from "../state/solving";
import type { Answered } from "./AnalysisPanel";
import { PickedNote } from "./Changes";
import { pickColumn } from "./pickColumn";
import { hasUnproven, namesByVerdict } from "./verdicts";

const MOST_BARS = 10;

export function Candidates({ result: { candidates: rows, cut }, inputs }: Answered<"candidates">) {
  const { pane, state } = usePane();
  const shown = currentPortfolio(state);
  const marked = rows.findIndex(({ lots }) => sameLots(lots, shown?.solution.lots));
  const choose = (i: number) => pick(pane, inputs, { lots: rows[i].lots, origin: "candidate", via: "INTERVAL" });
  const amount = columnFormat(rows.map(({ bestProfit }) => bestProfit));
  const bars = rows.slice(0, MOST_BARS).map(({ worstProfit: worst, bestProfit: best }, i) => ({
    name: `${i + 1}`,
    from: worst,
    to: best,
    isMarked: i === marked,
    tip: `${money(worst)} to ${money(best)}`,
  }));
  return (
    <>
      {cut ? (
        <Banner kind="warning">
          The list stops at {rows.length}. There may be more, some with less regret. Narrow the prices
          {cut === "limit" && ", or raise Most rows under List options"}.
        </Banner>
      ) : (
        <p>{counted(rows.length, "portfolio is", "portfolios are")} best at some of these prices.</p>
      )}
      <SpanChart
        label="Worst to best profit of the candidates with the least regret. The table below lists them all."
        bars={bars}
        axis="Profit, from worst to best"
        format={compact}
        onPick={choose}
      />
      <p className="quiet">Click a bar to pick it. Regret is the most by which other lots could beat it.</p>
      <DataTable
        label="Candidates"
        rows={rows}
        firstRows={MOST_BARS}
        isMarked={(row) => row === rows[marked]}
        columns={[
          pickColumn("Candidate", marked, choose),
          { header: "Worst", cell: ({ worstProfit }) => amount(worstProfit) },
          { header: "Best", cell: ({ bestProfit }) => amount(bestProfit) },
          { header: "Regret", cell: (row) => `${row.isRegretOpen ? "at least " : ""}${amount(row.maxRegret)}` },
        ]}
      />
      <PickedNote origin="candidate" />
    </>
  );
}

const MOST_NAMES = 30;

export function Verdicts({ result }: Answered<"verdicts">) {
  const groups = Object.entries(namesByVerdict(result)).filter(([, names]) => names.length > 0);
  return (
    <>
      <dl className="verdicts">
        {groups.map(([verdict, names]) => (
          <div key={verdict}>
            <dt>{verdict}</dt>
            <dd>{shortList(names, MOST_NAMES)}</dd>
          </div>
        ))}
      </dl>
      {hasUnproven(result) && (
        <p className="quiet">“So far” means in the best lots at each of the prices tried. Other prices may differ.</p>
      )}
    </>
  );
}

export function Safest({ result: { extremes, lots, proof, status }, inputs }: Answered<"robust">) {
  const { pane } = usePane();
  const { worstProfit: worst = 0, bestProfit: best = 0, maxRegret, regretBetween } = extremes ?? {};
  const regret = maxRegret ?? regretBetween?.most;
  return (
    <>
      <p>
        {status === "optimal" ? "The safest lots" : "The safest lots found so far"} earn {money(worst)} to {money(best)}
        {regret !== undefined && `, and never fall more than ${money(regret)} behind the best`}.{" "}
        {status !== "optimal" && proof && proof.gap < 1 && `They are at most ${gapText(proof.gap)} from the safest. `}
        <Link onClick={() => pick(pane, inputs, { lots, origin: "robust", via: "ROBUST" })}>Pick the safest lots</Link>
      </p>
      <PickedNote origin="robust" />
    </>
  );
}
