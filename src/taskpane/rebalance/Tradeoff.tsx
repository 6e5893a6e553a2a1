// What if, for a rebalance: what each step closer to the targets costs. A point that is picked becomes the result.
import React, { useContext, useEffect } from "react";
import { withInput } from "../../document/sheetModel";
import { missingInputs } from "../../document/terms";
import { roundOutward } from "../../model/decimals";
import type { OrdersResult, Plan, TradeoffResult } from "../../results/rebalance";
import { taxCaution } from "../../results/rebalanceFigures";
import { clickable, valueAxis } from "../charts/axes";
import { ChartCanvas } from "../charts/ChartCanvas";
import { curve, triangles } from "../charts/curve";
import { DataTable } from "../controls/DataTable";
import { columnFormat, compact, finePercent, money, ratio } from "../format";
import { ColorsContext } from "../look/theme";
import { setModel } from "../state/editing";
import { analyse, currentAnswer } from "../state/exploring";
import { currentResult } from "../state/freshness";
import { type Pane, usePane } from "../state/pane";
import { readNow, save } from "../state/reading";
import { AnalysisPanel, type Answered } from "../whatif/AnalysisPanel";
import { pickColumn } from "../whatif/pickColumn";
import { OrdersByAccount } from "./Result";

/** Its drift becomes the model's limit, so that solving again, or in a reopened workbook, gives orders as good. */
export function takePoint(pane: Pane, index: number): Promise<void> {
  return pane.attempt(async () => {
    const answer = currentAnswer(pane.value, "tradeoff");
    if (!answer || !("result" in answer)) return;
    const { household, plans } = answer.result;
    const value = roundOutward(plans[index].drift, 6, "up");
    const model = withInput(withInput(pane.value.model, "band", null), "max_drift", { kind: "value", value });
    setModel(pane, model);
    const inputs = await readNow(pane);
    // The cells may have changed, or another point have been picked, in the meantime.
    if (currentAnswer(pane.value, "tradeoff") !== answer || inputs.model.inputs.max_drift !== model.inputs.max_drift)
      return;
    const result: OrdersResult = { kind: "orders", household, plan: plans[index] };
    pane.update({ solved: { inputs, result }, refusal: undefined, saved: false });
    await save(pane);
  });
}

interface ChartProps extends TradeoffResult {
  readonly marked: number;
  /** The orders that are shown as the result, if they are none of the points. */
  readonly solved?: Plan;
  readonly onPick: (index: number) => void;
}

function TradeoffChart({ plans, marked, solved, onPick }: ChartProps) {
  const colors = useContext(ColorsContext);
  const isTaxed = plans.some(({ tax }) => tax !== plans[0].tax);
  const title = isTaxed ? "Estimated tax" : "Trading cost";
  const place = (plan: Plan) => ({ x: plan.drift, y: isTaxed ? plan.tax : plan.tradingCost });
  const describe = (plan: Plan) => `drift ${ratio(plan.drift)}, ${title.toLowerCase()} ${money(place(plan).y)}`;
  const drawn = plans.map((plan, k) => ({
    ...place(plan),
    color: k === marked ? colors.text : colors.accent,
    isProven: plan.status === "optimal",
    isLarge: k === marked,
  }));
  const others = solved ? [solved] : [];
  return (
    <ChartCanvas<"scatter", { x: number; y: number }[]>
      label={`From ${describe(plans[0])} to ${describe(plans[plans.length - 1])}. The table below lists every point.`}
      height={200}
      config={{
        type: "scatter",
        data: { datasets: [curve(colors, drawn), triangles(colors, others.map(place))] },
        options: {
          ...clickable(onPick),
          interaction: { mode: "nearest", intersect: false },
          scales: {
            x: { ...valueAxis(colors, "Drift from the targets", finePercent), min: 0 },
            y: valueAxis(colors, title, compact),
          },
          plugins: {
            tooltip: {
              callbacks: {
                label: ({ datasetIndex, dataIndex }) =>
                  ["", "Your result: "][datasetIndex] + describe([plans, others][datasetIndex][dataIndex]),
              },
            },
          },
        },
      }}
    />
  );
}

function Tradeoff({ result }: Answered<"tradeoff">) {
  const { pane, state } = usePane();
  const { household, plans } = result;
  const shown = currentResult(state)?.result as OrdersResult | undefined;
  const marked = plans.findIndex(({ orders }) => JSON.stringify(orders) === JSON.stringify(shown?.plan.orders));
  const solved = marked < 0 ? shown?.plan : undefined;
  const choose = (index: number) => void takePoint(pane, index);
  const amount = columnFormat(plans.flatMap(({ tax, tradingCost }) => [tax, tradingCost]));
  return (
    <>
      {plans.length > 1 && <TradeoffChart {...result} marked={marked} solved={solved} onPick={choose} />}
      <p className="quiet" data-testid="tradeoff-facts">
        {plans.length > 1
          ? `Click a point to take its orders. Its drift becomes your limit${state.model.inputs.band ? ", in place of the band" : ""}. `
          : "There is nothing to weigh: the cheapest orders are also the closest. "}
        {plans.length > 1 && solved && "The triangle is your result. "}
        {plans.some(({ status }) => status !== "optimal") && "Hollow points are not proven the cheapest. "}
        {taxCaution(household)}
      </p>
      <DataTable
        label="Tax against drift"
        rows={plans}
        isMarked={(plan) => plan === plans[marked]}
        columns={[
          pickColumn("Orders", marked, choose),
          { header: "Drift", cell: ({ drift }) => ratio(drift) },
          !!household.rates && { header: "Tax", cell: ({ tax }) => amount(tax) },
          { header: "Trading cost", cell: ({ tradingCost }) => amount(tradingCost) },
        ]}
      />
      {shown && marked >= 0 && <OrdersByAccount {...shown} />}
    </>
  );
}

export function WhatIf() {
  const { pane, state } = usePane();
  useEffect(() => {
    const { model, activities } = pane.value;
    const isDue =
      missingInputs(model, "REBALANCE").length === 0 && !activities.tradeoff && !currentAnswer(pane.value, "tradeoff");
    if (isDue) void analyse(pane, "tradeoff");
  }, [pane, state.model.id]);
  return (
    <section aria-labelledby="tradeoff-title">
      <h2 id="tradeoff-title">What does getting closer cost?</h2>
      <AnalysisPanel name="tradeoff" action="Trace the trade-off" Content={Tradeoff} />
    </section>
  );
}
