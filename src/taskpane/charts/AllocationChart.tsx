// The ring of a portfolio's weights. It is plain SVG, so that a result needs no library of charts.
import React from "react";
import { percent } from "../format";

export interface Slice {
  readonly name: string;
  readonly share: number;
  /** Left out, the slice is drawn as an empty outline. */
  readonly color?: string;
}

const [RADIUS, WIDTH] = [47, 20];
const AROUND = 2 * Math.PI * RADIUS;

export function AllocationChart({ slices }: { slices: readonly Slice[] }) {
  const tips = slices.map(({ name, share }) => `${name} ${percent(share)}`);
  const before = (index: number) => slices.slice(0, index).reduce((sum, { share }) => sum + share, 0);
  return (
    <svg className="slices" viewBox="-58 -58 116 116" role="img" aria-label={`Allocation: ${tips.join(", ")}`}>
      <circle r={RADIUS} stroke="var(--edge)" strokeWidth={WIDTH - 1} />
      <circle r={RADIUS} stroke="var(--page)" strokeWidth={WIDTH - 3} />
      {slices.map(({ share, color }, i) => (
        <circle
          key={i}
          r={RADIUS}
          stroke={color ?? "transparent"}
          strokeWidth={WIDTH}
          strokeDasharray={`${share * AROUND} ${AROUND}`}
          transform={`rotate(${360 * before(i) - 90})`}
        >
          <title>{tips[i]}</title>
        </circle>
      ))}
    </svg>
  );
}
