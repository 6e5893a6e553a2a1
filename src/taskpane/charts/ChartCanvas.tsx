import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartConfiguration,
  type ChartType,
  LinearScale,
  LineElement,
  PointElement,
  ScatterController,
  Tooltip,
} from "chart.js";
import React, { useEffect, useRef } from "react";
import { FONT } from "../look/theme";
import { guides } from "./guides";

Chart.register(BarController, ScatterController, CategoryScale, LinearScale, Tooltip, guides);
Chart.register(BarElement, LineElement, PointElement);
Chart.defaults.set({ animation: false, maintainAspectRatio: false, font: { family: FONT, size: 11 } });
Chart.defaults.plugins.tooltip.displayColors = false;

interface Props<Type extends ChartType, Data> {
  /** What the chart shows, for those who cannot see it. */
  readonly label: string;
  readonly height: number;
  readonly config: ChartConfiguration<Type, Data>;
}

export function ChartCanvas<Type extends ChartType, Data>({ label, height, config }: Props<Type, Data>) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<Chart<Type, Data>>();
  useEffect(() => {
    if (!chart.current) {
      if (canvas.current) chart.current = new Chart(canvas.current, config);
      return;
    }
    Object.assign(chart.current, { data: config.data, options: config.options });
    chart.current.update();
  }, [config]);
  useEffect(() => () => chart.current?.destroy(), []);
  return (
    <div className="chart" style={{ height }}>
      <canvas ref={canvas} role="img" aria-label={label} />
    </div>
  );
}
