// The cheapest way to meet needs in the Result tab, with a chart of supply against need, and as a report.
import type { ChartConfiguration } from "chart.js";
import React, { useContext, useMemo } from "react";
import type { NeedMet, NeedsResult } from "../../results/needs";
import { differInScale, needsFigures, needsOutline, shareMet } from "../../results/needsOutline";
import { withNotes } from "../../results/outline";
import { nameAxis, valueAxis } from "../charts/axes";
import { ChartCanvas } from "../charts/ChartCanvas";
import { compact, figure, finePercent } from "../format";
import { type Colors, ColorsContext } from "../look/theme";
import { ResultFrame, Sections } from "../result/Sections";
import { usePane } from "../state/pane";
import type { OwnCall, Solved, Summary } from "../task";

const MOST_CHARTED = 40;

interface Series {
  readonly label: string;
  readonly color: string;
  /** Bars of one stack lie end to end. */
  readonly stack: string;
  value(need: NeedMet): number | undefined;
}

function seriesOf(result: NeedsResult, colors: Colors): Series[] {
  const inShares = differInScale(result);
  const need = { label: "Needed", color: colors.faint, stack: "need" };
  const supply = { label: "Supplied", color: colors.accent, stack: "supply" };
  const carry = { label: "Carried in", color: colors.present, stack: "supply" };
  return [
    { ...need, value: ({ need: amount }) => (inShares ? Number(amount > 0) : amount) },
    { ...supply, value: inShares ? shareMet : ({ supplied }) => supplied },
    ...(result.problem.carry === undefined ? [] : [{ ...carry, value: ({ carried }: NeedMet) => carried }]),
  ];
}

function SupplyChart({ result }: { result: NeedsResult }) {
  const colors = useContext(ColorsContext);
  const series = useMemo(() => seriesOf(result, colors), [result, colors]);
  const needs = useMemo(() => result.needs.slice(0, MOST_CHARTED), [result]);
  const config = useMemo((): ChartConfiguration<"bar", (number | null)[]> => {
    const [names, inShares] = [needs.map(({ name }) => name), differInScale(result)];
    const datasets = series.map(({ label, color, stack, value }) => {
      return { label, stack, backgroundColor: color, data: needs.map((need) => value(need) ?? null) };
    });
    const x = valueAxis(colors, inShares ? "Share of the need" : "Amount", inShares ? finePercent : compact);
    const label = ({ dataset, raw }: { dataset: { label?: string }; raw: unknown }) =>
      `${dataset.label} ${(inShares ? finePercent : figure)(Number(raw))}`;
    return {
      type: "bar",
      data: { labels: names, datasets },
      options: {
        indexAxis: "y",
        scales: { x: { ...x, stacked: true }, y: { ...nameAxis(colors, names), stacked: true } },
        plugins: { tooltip: { callbacks: { label } } },
      },
    };
  }, [result, needs, series, colors]);
  return (
    <>
      <ChartCanvas
        label="Supply against need. The table below has the figures."
        height={48 + 22 * needs.length}
        config={config}
      />
      <p className="quiet legend">
        {series.map(({ label, color }) => (
          <span key={label}>
            <span className="swatch" style={{ background: color }} /> {label}
          </span>
        ))}
        {needs.length < result.needs.length && <span>The first {needs.length} needs</span>}
      </p>
    </>
  );
}

export function NeedsView() {
  const solved = usePane().state.solved as Solved<NeedsResult> | undefined;
  if (!solved) return null;
  const { result } = solved;
  return (
    <ResultFrame solved={solved} proven="Proven: no other whole lots meet the needs for less.">
      <Sections
        sections={needsOutline(result).sections}
        omitted={["shares", "price", "met", "carried", ...(result.problem.held ? ["fee"] : [])]}
        chart={<SupplyChart result={result} />}
      />
    </ResultFrame>
  );
}

export function summaryOf({ result }: Solved<NeedsResult>): Summary {
  const bought = result.positions.filter(({ lots }) => lots > 0);
  const byName = new Map(bought.map(({ name, lots }) => [name, lots]));
  return { figures: needsFigures(result), amounts: { label: "Lots", byName } };
}

export const planReport: OwnCall<NeedsResult>["plan"] = async (workbook, { inputs, result, fresh }) => {
  const { planOutline } = await import(/* webpackChunkName: "reports" */ "../../export/planExport");
  return planOutline(workbook, { outline: withNotes(needsOutline(result), result.notes), inputs, fresh });
};
