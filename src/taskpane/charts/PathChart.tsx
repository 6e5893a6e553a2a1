// The profit of the best lots, or their Sharpe ratio, as all forecasts move.
import React, { useContext } from "react";
import type { Span } from "../../results/analysis";
import type { PathPiece } from "../../results/whatIf";
import { compact, money, twoDecimals } from "../format";
import { ColorsContext } from "../look/theme";
import { valueAxis } from "./axes";
import { ChartCanvas } from "./ChartCanvas";

interface Props {
  readonly label: string;
  readonly pieces: readonly PathPiece[];
  readonly present?: PathPiece;
  readonly showsRatio: boolean;
  /** The stretch of ε to draw. */
  readonly frame: Pick<Span, "from" | "to">;
  readonly at: { readonly shift: number; readonly piece: PathPiece };
  readonly format: (shift: number) => string;
}

export const profitAt = ({ holding }: PathPiece, shift: number) =>
  holding ? holding.profit + holding.slope * shift : NaN;

export const ratioAt = ({ holding }: PathPiece, shift: number) =>
  holding?.ratio ? holding.ratio.value + holding.ratio.slope * shift : NaN;

export function PathChart({ label, pieces, present, showsRatio, frame, at, format }: Props) {
  const colors = useContext(ColorsContext);
  const point = (piece: PathPiece, x: number) => ({ x, y: (showsRatio ? ratioAt : profitAt)(piece, x) });
  const yText = showsRatio ? twoDecimals : money;
  // Pieces are drawn apart, since under a profit floor the profit jumps between them.
  const line = pieces
    .filter(({ from, to }) => to >= frame.from && from <= frame.to)
    .flatMap((piece) => {
      const ends = [Math.max(piece.from, frame.from), Math.min(piece.to, frame.to)].map((x) => point(piece, x));
      return [...ends, { x: ends[1].x, y: NaN }];
    });
  const dot = { backgroundColor: colors.text, borderColor: colors.page, borderWidth: 2, pointRadius: 6 };
  return (
    <ChartCanvas<"scatter", { x: number; y: number }[]>
      label={label}
      height={190}
      config={{
        type: "scatter",
        data: {
          datasets: [
            { ...dot, data: [point(at.piece, at.shift)], pointHoverRadius: 6, clip: false },
            {
              data: line,
              showLine: true,
              borderColor: colors.accent,
              backgroundColor: colors.page,
              borderWidth: 2,
              pointBorderWidth: 1.5,
              pointRadius: line.map(({ x }) => (x > frame.from && x < frame.to && line.length < 120 ? 2.5 : 0)),
            },
          ],
        },
        options: {
          scales: {
            x: { ...valueAxis(colors, "Shift ε of the forecasts", format), min: frame.from, max: frame.to },
            y: showsRatio
              ? valueAxis(colors, "Best Sharpe ratio", twoDecimals)
              : valueAxis(colors, "Profit of the best lots", compact),
          },
          plugins: {
            guides: { list: present ? [{ from: present.from, to: present.to, color: `${colors.accent}33` }] : [] },
            tooltip: { callbacks: { label: ({ parsed }) => `ε ${format(parsed.x ?? 0)}: ${yText(parsed.y ?? 0)}` } },
          },
        },
      }}
    />
  );
}
