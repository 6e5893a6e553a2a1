// How far each forecast can move on its own, and how that compares with its standard error.
import React from "react";
import { roundOutward } from "../../model/decimals";
import { type Noise, noiseInWords, noiseOf } from "../../results/noise";
import { SpanChart } from "../charts/SpanChart";
import { DataTable } from "../controls/DataTable";
import { counted, decimals, exact, finePercent, signed } from "../format";
import { listed } from "../securities";
import type { Answered } from "./AnalysisPanel";
import {
  amongSettled,
  type ForecastRoom,
  forecastRooms,
  hasKnownLimit,
  promiseText,
  roomText,
  tightSide,
} from "./room";

const MOST_BARS = 12;

/** Rounded toward the forecast, so that the price shown lies within the range. */
function priceText(price: number, { forecast }: ForecastRoom): string {
  if (price <= 0 || price === Infinity) return "any";
  const digits = Math.min(12, Math.max(2, 3 - Math.floor(Math.log10(forecast || 1))));
  const steps = Number((price * 10 ** digits).toPrecision(13));
  const round = price < forecast ? Math.ceil : price > forecast ? Math.floor : Math.round;
  return decimals(round(steps) / 10 ** digits, digits);
}

function endText(room: ForecastRoom, end: "from" | "to"): string {
  const sign = room.range.undecided?.[end] === undefined ? "" : end === "from" ? "≤ " : "≥ ";
  return sign + priceText(room.range[end], room);
}

/** A room in errors, times `scale`. Of an undecided one it gives the side that bears on the verdict. */
function roomOrBound({ room, atMost, isUndecided, verdict }: Noise, scale: number, format: (value: number) => string) {
  const shown = (value: number, way: "up" | "down") =>
    format(roundOutward(Number((value * scale).toPrecision(12)), 2, way));
  if (!isUndecided) return Number.isFinite(room * scale) ? shown(room, "down") : "any";
  if (verdict === "Room enough") return `≥ ${shown(room, "down")}`;
  return Number.isFinite(atMost * scale) ? `≤ ${shown(atMost, "up")}` : "?";
}

function NoiseTable({ result }: Pick<Answered<"prices">, "result">) {
  const noise = noiseOf(result);
  if (!noise) return null;
  const held = listed(result.securities)
    .map(({ name, index }) => ({ ...noise[index], name, share: noise[index].error / result.futurePrices[index] }))
    .filter(({ verdict }) => verdict)
    .sort((a, b) => Number(a.atMost > b.atMost) - Number(a.atMost < b.atMost));
  return (
    <>
      <h3>Signal or noise</h3>
      <p>{noiseInWords(result)}</p>
      <DataTable
        label="The room of each holding beside its standard error"
        rows={held}
        columns={[
          { header: "Holding", cell: ({ name }) => name },
          { header: "May fall", cell: (row) => roomOrBound(row, row.share, finePercent) },
          { header: "Error", cell: ({ share }) => (share < Infinity ? `±${roomText(share)}` : "any") },
          { header: "In errors", cell: (row) => roomOrBound(row, 1, exact) },
        ]}
      />
      <p className="quiet">
        The forecasts are past means. By chance alone, one in three is off by more than its standard error.
      </p>
    </>
  );
}

function Ranges({ result, rooms }: Pick<Answered<"prices">, "result"> & { rooms: readonly ForecastRoom[] }) {
  const tightest = rooms.filter(({ isUndecided }) => !isUndecided).slice(0, MOST_BARS);
  const limited = tightest.filter(hasKnownLimit);
  const undecided = rooms.filter(({ range }) => range.undecided).length;
  const bars = tightest.map((room) => ({
    name: room.name,
    from: -room.fall,
    to: room.rise,
    isMarked: result.lots[room.index] > 0,
    tip: `${endText(room, "from")} to ${endText(room, "to")}`,
  }));
  const promise = `The lots ${promiseText(result)} while one future price moves within its range.`;
  const headline =
    limited.length > 0 ? `${limited[0].name} has the least room${amongSettled(rooms)}: ${tightSide(limited[0])}.` : "";
  return (
    <>
      <p>
        {promise} {headline}
      </p>
      <SpanChart
        label={`Price range of each security around its forecast. ${headline} The table below lists them all.`}
        bars={bars}
        axis="Move from the forecast"
        format={(move) => signed(move, finePercent)}
        reach={Math.min(1, 1.25 * Math.max(0.01, ...limited.map(({ room }) => room)))}
      />
      <p className="quiet legend">
        <span>
          <span className="swatch held" /> Held <span className="swatch" /> Not held
        </span>
        {rooms.length > tightest.length && <span>The {tightest.length} tightest</span>}
      </p>
      <DataTable
        label="Price ranges"
        rows={rooms}
        columns={[
          { header: "Security", cell: ({ name }) => name },
          { header: "Lowest", cell: (room) => endText(room, "from") },
          { header: "Forecast", cell: (room) => priceText(room.forecast, room) },
          { header: "Highest", cell: (room) => endText(room, "to") },
        ]}
      />
      {undecided > 0 && (
        <p className="quiet">
          {counted(undecided, "range is", "ranges are")} undecided. An end marked ≤ or ≥ is proven so far, and may lie
          further out.
        </p>
      )}
    </>
  );
}

export function PriceRanges({ result }: Answered<"prices">) {
  const rooms = forecastRooms(result);
  const isAnySettled = rooms.some(({ isUndecided }) => !isUndecided);
  return (
    <>
      {isAnySettled ? <Ranges result={result} rooms={rooms} /> : <p>No range is settled yet.</p>}
      <NoiseTable result={result} />
    </>
  );
}
