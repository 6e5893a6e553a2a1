// The datasets of a curve of solved points, such as a frontier, and of the portfolios that stand beside it.
import type { ChartDataset } from "chart.js";
import type { Colors } from "../look/theme";

type Point = { x: number; y: number };
type Dataset = ChartDataset<"scatter", Point[]>;

const RADIUS = { usual: 4, large: 7 };

export interface CurvePoint extends Point {
  readonly color: string;
  /** One that is not is drawn hollow. */
  readonly isProven: boolean;
  readonly isLarge: boolean;
  readonly isDiamond?: boolean;
}

export const curve = (colors: Colors, points: readonly CurvePoint[]): Dataset => ({
  data: points.map(({ x, y }) => ({ x, y })),
  showLine: true,
  clip: false,
  borderColor: colors.faint,
  borderWidth: 1,
  pointBorderColor: points.map(({ isProven, color }) => (isProven ? colors.page : color)),
  pointBackgroundColor: points.map(({ isProven, color }) => (isProven ? color : colors.page)),
  pointRadius: points.map(({ isLarge }) => (isLarge ? RADIUS.large : RADIUS.usual)),
  pointStyle: points.map(({ isDiamond }) => (isDiamond ? "rectRot" : "circle")),
  pointHoverRadius: RADIUS.large,
});

export const triangles = (colors: Colors, data: Point[]): Dataset => ({
  data,
  clip: false,
  pointStyle: "triangle",
  pointRadius: RADIUS.large,
  pointHoverRadius: RADIUS.large,
  backgroundColor: colors.present,
});
