import React, { useContext } from "react";
import { hasForecast } from "../../document/sheetInputs";
import type { ShownFigure } from "../../results/figures";
import { portfolioFigures } from "../../results/portfolioFigures";
import { AllocationChart } from "../charts/AllocationChart";
import { finePercent } from "../format";
import { GOAL_VIEWS } from "../goals";
import { ColorsContext } from "../look/theme";
import type { Portfolio } from "../state/paneState";
import { figureTexts } from "../totals";
import type { HoldingRow } from "./Holdings";

/** The figure that the goal is judged by comes first. */
function totalsOf({ inputs, result }: Portfolio): ShownFigure[] {
  const isGoal = ({ name }: ShownFigure) => Number(name === GOAL_VIEWS[inputs.model.goal].total);
  return portfolioFigures(result, "pane", hasForecast(inputs)).sort((left, right) => isGoal(right) - isGoal(left));
}

export function Totals({ portfolio, holdings }: { portfolio: Portfolio; holdings: readonly HoldingRow[] }) {
  const colors = useContext(ColorsContext);
  const total = (some: readonly HoldingRow[]) => some.reduce((sum, { weight }) => sum + weight, 0);
  const invested = total(holdings);
  const others = total(holdings.slice(colors.series.length));
  const slices = [
    ...holdings.slice(0, colors.series.length).map(({ name, weight, color }) => ({ name, share: weight, color })),
    { name: "Other holdings", share: others, color: colors.faint },
    { name: "Cash", share: 1 - invested },
  ].filter(({ share }) => share > 1e-9);
  return (
    <section className="totals" aria-label="Totals">
      <dl>
        {figureTexts(totalsOf(portfolio)).map(({ label, text }) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd data-total={label}>{text}</dd>
          </div>
        ))}
      </dl>
      <div className="allocation">
        <div className="ring">
          <p>
            <b>{finePercent(invested)}</b> invested
          </p>
          <AllocationChart slices={slices} />
        </div>
        <p className="quiet legend">
          {others > 0 && (
            <span>
              <span className="swatch" /> Others
            </span>
          )}
          <span>
            <span className="swatch cash" /> Cash
          </span>
        </p>
      </div>
    </section>
  );
}
