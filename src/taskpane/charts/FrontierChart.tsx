// The efficient frontier, with the present holdings and the model's limits.
import React, { useContext } from "react";
import type { FrontierPoint } from "../../model/outcome";
import { finePercent, ratio, twoDecimals } from "../format";
import { ColorsContext } from "../look/theme";
import { clickable, valueAxis } from "./axes";
import { ChartCanvas } from "./ChartCanvas";
import { curve, triangles } from "./curve";
import type { Guide } from "./guides";

/** One that is not proven has the share by which it may earn less than the most, and is drawn hollow. */
export type ShownPoint = FrontierPoint & { readonly gap?: number };

interface Props {
  readonly points: readonly ShownPoint[];
  /** Indexes of the point that is shown as the result, and of the one with the best Sharpe ratio. */
  readonly marked?: number;
  readonly bestRatio?: number;
  /** The holdings as they are. */
  readonly present?: FrontierPoint;
  /** Of the solved portfolio, which need not be one of the points. */
  readonly solvedRisk?: number;
  /** What lies beyond these is shaded. */
  readonly mostRisk?: number;
  readonly leastReturn?: number;
  readonly onPick?: (index: number) => void;
}

const describe = ({ risk, return: gain, sharpe }: FrontierPoint) =>
  `risk ${ratio(risk)}, return ${ratio(gain)}${sharpe === undefined ? "" : `, Sharpe ${twoDecimals(sharpe)}`}`;

const place = (point: FrontierPoint) => ({ x: point.risk, y: point.return });

export function FrontierChart({
  points,
  marked,
  bestRatio,
  present,
  solvedRisk,
  mostRisk,
  leastReturn,
  onPick,
}: Props) {
  const colors = useContext(ColorsContext);
  const ends = `from ${describe(points[0])} to ${describe(points[points.length - 1])}`;
  const color = `${colors.caution}1f`;
  const pastLimits: Guide[] = [
    ...(mostRisk === undefined ? [] : [{ from: mostRisk, to: Infinity, color }]),
    ...(leastReturn === undefined ? [] : [{ from: -Infinity, to: leastReturn, color, axis: "y" as const }]),
  ];
  const colorOf = (i: number) => (i === marked ? colors.text : i === bestRatio ? colors.caution : colors.accent);
  const drawn = points.map((point, i) => ({
    ...place(point),
    color: colorOf(i),
    isProven: point.gap === undefined,
    isLarge: i === marked || i === bestRatio,
    isDiamond: i === bestRatio,
  }));
  const now = present ? [present] : [];
  const solvedLine = solvedRisk === undefined ? [] : [{ from: solvedRisk, color: colors.text }];
  return (
    <ChartCanvas<"scatter", { x: number; y: number }[]>
      label={`Efficient frontier, ${ends}. The table below lists every point.`}
      height={210}
      config={{
        type: "scatter",
        data: { datasets: [curve(colors, drawn), triangles(colors, now.map(place))] },
        options: {
          ...(onPick && clickable(onPick)),
          interaction: { mode: "nearest", intersect: false },
          scales: { x: valueAxis(colors, "Risk", finePercent), y: valueAxis(colors, "Return", finePercent) },
          plugins: {
            guides: { list: [...pastLimits, ...solvedLine] },
            tooltip: {
              callbacks: {
                label: ({ datasetIndex, dataIndex }) =>
                  datasetIndex > 0
                    ? `Now: ${describe(now[0])}`
                    : (points[dataIndex].gap === undefined ? "" : "Not proven: ") + describe(points[dataIndex]),
              },
            },
          },
        },
      }}
    />
  );
}
