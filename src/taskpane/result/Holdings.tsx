import React from "react";
import { targetsOf } from "../../model/goals";
import type { Position } from "../../results/portfolio";
import { DataTable } from "../controls/DataTable";
import { columnFormat, counted, exact, percent, quantity } from "../format";
import type { Colors } from "../look/theme";
import { nameAt } from "../securities";
import type { Portfolio } from "../state/paneState";

export type HoldingRow = Position & { readonly target?: number; readonly color: string };

/** Largest first. The smallest share one colour, which the chart shows as one slice. */
export function holdingsOf({ result: { positions, securities, problem } }: Portfolio, colors: Colors): HoldingRow[] {
  const targets = targetsOf(problem);
  return positions
    .map((position) => ({ ...position, name: nameAt(securities, position.index), target: targets?.[position.index] }))
    .sort((a, b) => b.cost - a.cost)
    .map((holding, rank) => ({ ...holding, color: (holding.lots > 0 && colors.series[rank]) || colors.faint }));
}

/** With nothing held before, the holdings are what is bought. */
export function Holdings({ holdings, isBought }: { holdings: readonly HoldingRow[]; isBought: boolean }) {
  const hasTargets = holdings[0]?.target !== undefined;
  const hasRisk = holdings[0]?.riskShare !== undefined;
  const rows = holdings.filter(({ lots, target }) => lots > 0 || target);
  const heldCount = rows.filter(({ lots }) => lots > 0).length;
  const amount = columnFormat(rows.map(({ cost }) => cost));
  const title = ({ name, color }: HoldingRow) => (
    <span className="named">
      <span className="swatch" style={{ background: color }} />
      {name}
    </span>
  );
  return (
    <section aria-labelledby="holdings-title">
      <div className="heading">
        <h2 id="holdings-title">{isBought ? "What to buy" : "Holdings after the orders"}</h2>
        <span className="quiet">
          {exact(heldCount)} of {counted(holdings.length, "security", "securities")}
        </span>
      </div>
      {rows.length === 0 ? (
        <p>Nothing is held. No lot that fits the budget and the limits improves on keeping the cash.</p>
      ) : (
        <DataTable
          label="Holdings"
          rows={rows}
          columns={[
            { header: "Security", cell: title },
            {
              header: rows.every(({ lots, shares }) => lots === shares) ? "Shares" : "Lots",
              cell: ({ lots }) => <b>{quantity(lots)}</b>,
            },
            !(hasTargets && hasRisk) && { header: isBought ? "Cost" : "Value", cell: ({ cost }) => amount(cost) },
            { header: "Weight", cell: ({ weight }) => percent(weight) },
            hasTargets && { header: "Target", cell: ({ target = 0 }) => percent(target) },
            hasRisk && { header: "Of risk", cell: ({ riskShare = 0 }) => percent(riskShare) },
          ]}
        />
      )}
      {hasRisk && rows.length > 0 && (
        <p className="quiet">“Of risk” is each holding’s share of the whole portfolio’s risk.</p>
      )}
    </section>
  );
}
