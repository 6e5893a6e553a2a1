// The report's section on how far the forecasts can be off.
import type { Flow } from "../flow";
import { FORMATS, LOOK, PRICE_FORMAT } from "../formats";
import { type Ends, rangeHeaders, roundedInward, type Shift, type Stability } from "../stability";
import { marginText } from "../wording";
import type { Draft } from "./workings";

const MOST_LISTED = 10;

const UNSETTLED = "* The search stopped before it had settled this range. It is at least as wide as shown.";

const labelled = (label: string, { isUnsettled }: Ends) => (isUnsettled ? `${label} *` : label);

function putShifts(flow: Flow, shifts: readonly Shift[]): void {
  const { page } = flow;
  const rows = shifts.map((shift) => [labelled(shift.label, shift), ...shift.ends]);
  const headers = ["All forecasts together", "From", "To"];
  const formatAt = (row: number, column: number) => (column > 0 ? shifts[row].format : undefined);
  const laid = flow.table({ headers, rows, formats: [null, "0", "0"], formatAt });
  shifts.forEach(({ unit }, i) => page.put(laid.rows[i], headers.length, [[`  ${unit}`]], LOOK.remark));
}

/** Those with the least room first. All of them go on the workings. Gives the ranges that it lists. */
function putPriceRanges(flow: Flow, { portfolio, securities }: Draft, stability: Stability): Ends[] {
  const { priceRanges } = stability;
  if (!priceRanges) return [];
  const { names, futurePrices } = portfolio.problem;
  const headers = rangeHeaders(stability);
  headers.forEach((header, side) =>
    securities.add(header, { header, format: FORMATS.rounded, value: (i) => priceRanges[i].ends[side] }),
  );
  if (priceRanges.some(({ isUnsettled }) => isUnsettled)) {
    securities.add("settled", {
      header: "Range",
      format: null,
      value: (i) => (priceRanges[i].isUnsettled ? "or wider" : ""),
    });
  }
  const shares = (i: number) => {
    const { from, to } = priceRanges[i].span;
    return { from: from / futurePrices[i] - 1, to: to / futurePrices[i] - 1 };
  };
  const room = (i: number) => Math.min(-shares(i).from, shares(i).to);
  // A range that the search never reached has no room proven, which says nothing of its true room.
  const isOpen = (i: number) => Number(priceRanges[i].isUnsettled);
  const tightest = [...securities.order]
    .sort((left, right) => isOpen(left) - isOpen(right) || room(left) - room(right) || 0)
    .slice(0, MOST_LISTED);
  flow.gap();
  flow.table({
    headers: ["One forecast alone", "Future price", ...headers, "May fall", "May rise"],
    rows: tightest.map((i) => {
      const [fall, rise] = roundedInward(shares(i), 2);
      const range = priceRanges[i];
      return [
        labelled(names[i], range),
        futurePrices[i],
        ...range.ends,
        typeof fall === "number" ? 0 - fall : fall,
        rise,
      ];
    }),
    formats: [null, PRICE_FORMAT, FORMATS.rounded, FORMATS.rounded, FORMATS.roundedShare, FORMATS.roundedShare],
  });
  if (tightest.length < securities.order.length) {
    const open = securities.order.filter((i) => isOpen(i) && !tightest.includes(i)).length;
    const among = open > 0 ? `, leaving aside ${open} that the search did not settle` : "";
    flow.paragraph(
      `These ${tightest.length} forecasts have the least room${among}. The workings list all.`,
      LOOK.remark,
    );
  }
  return tightest.map((i) => priceRanges[i]);
}

export function putForecastRoom(flow: Flow, draft: Draft, stability: Stability): void {
  const { tolerated, exact, priceRanges, leftOut } = stability;
  if (!tolerated && !exact && !priceRanges && leftOut.length === 0) return;
  flow.heading("How far forecasts can be off");
  const shifts = [tolerated, exact].filter((shift) => shift !== undefined);
  if (shifts.length > 0 || priceRanges)
    flow.lead(`Within these ranges, no other lots ${marginText(draft.portfolio, stability.tolerance)}.`);
  if (shifts.length > 0) putShifts(flow, shifts);
  const listed = [...shifts, ...putPriceRanges(flow, draft, stability)];
  if (listed.some(({ isUnsettled }) => isUnsettled)) flow.paragraph(UNSETTLED, LOOK.remark);
  for (const part of leftOut) flow.paragraph(`${part} could not be worked out.`, LOOK.remark);
}
