// The model's rule on past prices: its value beside that of equal weights, drawn as the test goes, and its record.
import { DefaultButton } from "office-ui-fabric-react/lib/Button";
import React, { useContext } from "react";
import { decides } from "../../document/relevance";
import type { SheetInputs } from "../../document/sheetInputs";
import type { Progress } from "../../model/work";
import type { BacktestResult } from "../../results/backtest";
import { backtestOutline, methodOf, recordTable, verdictOf } from "../../results/comparison";
import { valueAxis } from "../charts/axes";
import { ChartCanvas } from "../charts/ChartCanvas";
import { Note, Notes } from "../controls/Note";
import { RivalsTable } from "../estimates/RivalsTable";
import { compact, money } from "../format";
import { ColorsContext } from "../look/theme";
import { usePane } from "../state/pane";
import { write } from "../state/writing";

const SERIES = [
  { key: "portfolio", label: "Portfolio", color: "accent" },
  { key: "equalWeights", label: "Equal weights", color: "faint" },
] as const;
const DATE_TICKS = 4;

/** `length` is the number of values that there will be in the end. */
function ValueChart({ values, length = values.length }: { values: BacktestResult["values"]; length?: number }) {
  const colors = useContext(ColorsContext);
  const dateAt = (x: number) => values[Math.round(x)]?.date ?? "";
  const last = Math.max(1, length - 1);
  const dates = valueAxis(colors, "", (x) => dateAt(x).replace(/^(\d{4}-\d\d)-\d\d/, "$1"));
  const datasets = SERIES.map(({ key, label, color }) => ({
    label,
    data: values.map((value, x) => ({ x, y: value[key] })),
    showLine: true,
    borderColor: colors[color],
    backgroundColor: colors[color],
    borderWidth: 1.5,
    borderJoinStyle: "round" as const,
    pointRadius: 0,
  }));
  return (
    <>
      <ChartCanvas<"scatter", { x: number; y: number }[]>
        label="The value of the portfolio and of equal weights on each date"
        height={190}
        config={{
          type: "scatter",
          data: { datasets },
          options: {
            interaction: { mode: "index", intersect: false },
            scales: {
              x: {
                ...dates,
                title: { display: false },
                min: 0,
                max: last,
                ticks: { ...dates.ticks, count: Math.min(DATE_TICKS, last + 1), includeBounds: true, align: "inner" },
              },
              y: valueAxis(colors, "Value after fees", compact),
            },
            plugins: {
              tooltip: {
                callbacks: {
                  title: ([{ dataIndex }]) => dateAt(dataIndex),
                  label: ({ dataset, parsed }) => `${dataset.label}: ${money(parsed.y ?? 0)}`,
                },
              },
            },
          },
        }}
      />
      <p className="quiet legend">
        {SERIES.map(({ label, color }) => (
          <span key={label}>
            <span className="swatch" style={{ background: colors[color] }} /> {label}
          </span>
        ))}
      </p>
    </>
  );
}

export function BacktestSoFar({ values = [], done = 1, total = done }: Progress) {
  return values.length > 0 ? <ValueChart values={values} length={Math.ceil((values.length * total) / done)} /> : null;
}

function forecastCaveat({ model }: SheetInputs): string[] {
  const { future_prices: forecasts } = model.inputs;
  const areOwn = forecasts && forecasts.kind !== "history" && decides(model, "future_prices");
  return areOwn ? ["Your own forecasts were not known then, so past means stand in for them."] : [];
}

export function Backtest({ result, inputs }: { result: BacktestResult; inputs: SheetInputs }) {
  const { pane, state } = usePane();
  const caveat = forecastCaveat(inputs);
  const writeSheet = () =>
    write(pane, {
      place: "report",
      as: "values",
      outline: backtestOutline({ ...result, notes: [...caveat, ...result.notes] }),
    });
  const start = `It began with ${money(result.startValue)}.`;
  return (
    <>
      <ValueChart values={result.values} />
      <p data-testid="backtest-verdict">
        <Note note={verdictOf(result)} />
      </p>
      <Notes warnings={result.notes} />
      <RivalsTable label="Track record" table={recordTable(result)} />
      <p className="quiet">{[start, methodOf(result), ...caveat].join(" ")}</p>
      <DefaultButton
        className="start"
        text="Write the test to a sheet"
        disabled={!!state.activities.workbook}
        allowDisabledFocus
        onClick={writeSheet}
      />
    </>
  );
}
