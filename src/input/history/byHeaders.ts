// Picks each security's prices out of a download whose headers we know.
import { cellText } from "../cells/cell";
import { lastOf } from "../cells/grid";
import { type Field, fieldOf, splitHeader } from "../headers/historyFields";
import { groupedBy, mostly } from "../ranges/contents";
import { areAlike } from "./bars";
import { isFieldRow, namesOf } from "./columnNames";
import { type Column, doubt, type Finding, leave, type Pass, spoken } from "./judging";

/** The fields that can stand for a security, the best first. */
const PRICES: readonly Field[] = ["adjusted", "close", "price"];

const isPrice = ({ field }: Pick<Column, "field">) => field !== undefined && PRICES.includes(field);

/** Over a row of tickers, a merged "Close" stands only in the first of its columns. */
const findFieldRow: Pass = ({ frame, columns, isLong }) => {
  const figures = columns.filter(({ holds, leftBecause }) => holds !== "words" && !leftBecause);
  const positions = figures.map(({ column }) => column);
  const lastRow = isLong ? lastOf(frame.headerRows) : undefined;
  const row = lastOf(frame.headerRows.filter((each) => isFieldRow(frame, each, positions))) ?? lastRow;
  if (row === undefined) return [];
  let latest = "";
  return positions.map((column) => {
    const hasNameBelow = frame.headerRows.some((each) => each > row && cellText(frame.input.grid[each][column]));
    latest = cellText(frame.input.grid[row][column]) || (hasNameBelow ? latest : "");
    return { column, field: fieldOf(latest), fieldHeader: latest || undefined };
  });
};

/** "High Yield" and "T. Rowe Price" are names, so a header is split only if its security has a price and more. */
const findJoinedHeaders: Pass = ({ columns }) => {
  const split = columns.flatMap(({ column, header, field, leftBecause }) => {
    const parts = !field && !leftBecause && splitHeader(header);
    return parts ? [{ column, ...parts }] : [];
  });
  return groupedBy(split, ({ owner }) => owner)
    .filter((group) => group.length > 1 && group.some(isPrice))
    .flat();
};

/** Headers that have slipped by a column, or tickers such as LOW and NAV, show by their values. */
function doubtsOfBar(fields: readonly Column[]): Finding[] {
  const only = (field: Field) => {
    const found = fields.filter((each) => each.field === field);
    return found.length === 1 ? found[0] : undefined;
  };
  const [close, high, low] = [only("close") ?? only("price"), only("high"), only("low")];
  const stranger = close && [only("open"), high, low].find((other) => other && !areAlike(close, other));
  if (close && stranger) {
    const problem = `${spoken(stranger)} and ${spoken(close)} are headed like prices of one security, but their values are far apart.`;
    return doubt(stranger, problem);
  }
  if (!high || !low || !mostly([...high.values.keys()], (t) => high.values[t] < low.values[t])) return [];
  return doubt(high, `${spoken(high)} is below ${spoken(low)}, so the headers do not fit their columns.`);
}

function allButBest(fields: readonly Column[], wanted: readonly Field[]): Finding[] {
  const withField = (field: Field) => fields.filter((own) => own.field === field && own.holds === "numbers");
  const [best, ...lesser] = wanted.map(withField).filter((found) => found.length > 0);
  // A security without values keeps one column, so that the refusal can name it.
  const kept = new Set(best ?? fields.filter(isPrice).slice(0, 1));
  const others = fields.filter((own) => !kept.has(own));
  if (!best) return leave(others, "It is not a closing price.");
  // A download may give its change both in money and in percent, so only prices are counted.
  const more = lesser.find((found) => found.length > best.length && isPrice(found[0]));
  const problem =
    more && `${more.length} columns are headed ${spoken(more[0])}, but only ${best.length} ${spoken(best[0])}.`;
  return [...(problem ? doubt(more[0], problem) : []), ...leave(others, `${spoken(best[0])} is read instead.`)];
}

/** Of each security's columns, keeps the adjusted close, or else the close; or its returns, if those are asked for. */
const findOtherFields: Pass = ({ frame, section, columns, isLong }) => {
  const marked = columns.filter(({ field }) => field);
  const wanted: readonly Field[] =
    frame.type === "returns" ? ["return", ...PRICES] : [...PRICES, ...(isLong ? (["return"] as const) : [])];
  if (!marked.some(({ field }) => field && wanted.includes(field))) return leave(marked, "It is not a closing price.");
  const names = namesOf(
    frame,
    marked.map(({ column }) => ({ column, section, sharesName: true })),
  );
  const bySecurity = groupedBy(marked, ({ owner }, i) => owner ?? names[i]);
  return bySecurity.flatMap((fields) => [...doubtsOfBar(fields), ...allButBest(fields, wanted)]);
};

/** A full download may carry any number of other figures, such as averages and indicators. */
const findRestOfDownload: Pass = ({ columns, isLong }) => {
  const read = columns.find(({ field, leftBecause }) => field && !leftBecause);
  const hasPlain = (field: Field) => columns.some((own) => own.field === field && !own.owner);
  if (!read || !(isLong || (hasPlain("high") && hasPlain("low")))) return [];
  const others = columns.filter(({ field }) => !field);
  return leave(others, `It is part of a download, of which ${spoken(read)} is read.`);
};

export const BY_HEADERS: readonly Pass[] = [findFieldRow, findJoinedHeaders, findOtherFields, findRestOfDownload];
