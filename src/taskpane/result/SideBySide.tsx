// The results of two models side by side: their figures, and what each holds or trades.
import { ActionButton } from "office-ui-fabric-react/lib/Button";
import React, { useEffect, useState } from "react";
import { hasForecast } from "../../document/sheetInputs";
import type { PortfolioResult } from "../../results/portfolio";
import { portfolioFigures } from "../../results/portfolioFigures";
import { DataTable } from "../controls/DataTable";
import { quantity } from "../format";
import { nameAt } from "../securities";
import { currentResult } from "../state/freshness";
import { usePane } from "../state/pane";
import { nameOf } from "../state/paneState";
import type { Solved, Summary } from "../task";
import { taskOf } from "../tasks";
import { figureTexts } from "../totals";

function portfolioSummary({ inputs, result }: Solved<PortfolioResult>): Summary {
  const held = result.positions.filter(({ lots }) => lots > 0).sort((left, right) => right.cost - left.cost);
  const byName = new Map<string, number>();
  for (const { index, shares } of held) {
    const name = nameAt(result.securities, index);
    byName.set(name, (byName.get(name) ?? 0) + shares);
  }
  return { figures: portfolioFigures(result, "pane", hasForecast(inputs)), amounts: { label: "Shares", byName } };
}

/** Undefined while a task's own code is on its way. */
function useSummary(solved?: Solved): Summary | undefined {
  const [fetched, setFetched] = useState<{ of: Solved; summary: Summary }>();
  const call = solved && taskOf(solved.inputs.model).call;
  useEffect(() => {
    if (solved) void call?.summary(solved).then((summary) => setFetched({ of: solved, summary }));
  }, [call, solved]);
  if (solved && !call) return portfolioSummary(solved as Solved<PortfolioResult>);
  return fetched?.of === solved ? fetched?.summary : undefined;
}

/** A row for each name that either side has. */
function Pairs({
  label,
  names,
  sides,
}: {
  label: string;
  names: readonly string[];
  sides: ReadonlyMap<string, string>[];
}) {
  const rows = [...new Set(sides.flatMap((side) => [...side.keys()]))];
  const columns = sides.map((side, i) => ({ header: names[i], cell: (row: string) => side.get(row) ?? "–" }));
  return (
    <DataTable
      label={`${label} side by side`}
      rows={rows}
      columns={[{ header: label, cell: (row) => row }, ...columns]}
    />
  );
}

export function SideBySide() {
  const { pane, state } = usePane();
  const { model, compared } = state;
  const [own, other] = [useSummary(currentResult(state)), useSummary(compared)];
  if (!own || !other || !compared) return null;
  const names = [model, compared.inputs.model].map(nameOf);
  const figuresOf = ({ figures }: Summary) => new Map(figureTexts(figures).map(({ label, text }) => [label, text]));
  const amountsOf = ({ amounts }: Summary) =>
    new Map([...amounts.byName].map(([name, count]) => [name, quantity(count)]));
  return (
    <section className="side-by-side" aria-labelledby="compared-title">
      <div className="heading">
        <h2 id="compared-title">Side by side</h2>
        <ActionButton text="Close" onClick={() => pane.update({ compared: undefined })} />
      </div>
      <Pairs label="Figures" names={names} sides={[own, other].map(figuresOf)} />
      {own.amounts.label === other.amounts.label && (
        <Pairs label={own.amounts.label} names={names} sides={[own, other].map(amountsOf)} />
      )}
    </section>
  );
}
