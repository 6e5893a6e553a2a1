// What a table's columns can be, and which of these a header names.
import { cellText } from "../cells/cell";
import type { Cell } from "../cells/grid";
import { SYNONYMS } from "./synonyms";
import { BRACKETS, vocabulary, withoutUnits } from "./vocabulary";

/** What a table's column can be, in the order a form would list them. */
export const ROLE_LABELS = {
  names: "Name",
  volumes: "Lot size",
  prices: "Price",
  future_prices: "Future price",
  expected_returns: "Expected return",
  low_prices: "Low price",
  high_prices: "High price",
  betas: "Beta",
  weights: "Target weight",
  volatilities: "Volatility",
  held: "Lots held",
  held_shares: "Held shares",
  fx_rate: "FX rate",
  benchmark: "Benchmark",
  min_lots: "Min lots",
  max_lots: "Max lots",
  min_weight: "Min weight",
  max_weight: "Max weight",
  fee_rate: "Fee rate",
  fee_fixed: "Fixed fee",
  fee_min: "Min fee",
  min_trade: "Min trade",
  groups: "Group",
  direction: "Direction",
  lots: "Lots",
} as const;

export type Role = keyof typeof ROLE_LABELS;

/** The argument or option that a column feeds. */
export const optionFor = (role: Role): string => (role === "expected_returns" ? "future_prices" : role);

/** For columns of shares: the size above which a bare number under a header with "%" is in percent. */
export const USUAL_SHARE: Partial<Record<Role, number>> = {
  expected_returns: 1,
  volatilities: 3,
  min_weight: 0.5,
  max_weight: 1,
  fee_rate: 0.02,
};

export interface HeaderMatch {
  readonly role: Role;
  /** 0 for the surest headers. */
  readonly rank: number;
}

const OWN_NAMES = Object.fromEntries(Object.entries(ROLE_LABELS).map(([role, label]) => [role, `${role}, ${label}`]));
const meaningOf = vocabulary<Role>(OWN_NAMES, ...SYNONYMS);

const HORIZON = /(?:^|[\s,/_(])\d+[ -]?(m|mo|months?|y|yr|years?|мес|месяцев|год|monate|jahr)(?=$|[\s.,)])/giu;
/** "Price in 1 year". */
const LATER = new RegExp(`in${HORIZON.source}`, "iu");
/** Whose forecast it is makes no difference. */
const SOURCE =
  /(?:^|\P{L})(analysts?|consensus|mean|median|avg|average|my|our|консенсус|средняя|mittleres)(?!\p{L})/giu;
/** Remarks that make a known header another figure: "Price (purchase)" is not the price. */
const OTHER_FIGURE: Partial<Record<Role, RegExp>> = {
  prices:
    /purchase|bought|cost|entry|avg|average|change|chg|52|prev|open|per lot|покупк|средн|изм|за лот|kauf|einstand|vortag|änderung|aankoop|achat|revient|compra|medio|前日|取得|成本/i,
  future_prices: /change|chg|prev|\bold\b|per lot|изм|за лот|änderung/i,
  expected_returns: /ytd|mtd|past|hist|trailing|reali[sz]ed|истор|с начала/i,
};

/** The rank of a header that serves only for want of any other. */
const LAST_RESORT = 9;

function find(header: string): HeaderMatch | undefined {
  const meaning = meaningOf(header);
  return meaning && { role: meaning.kind, rank: meaning.rank };
}

/** What a header stands for. A unit, a horizon or a remark in brackets is set aside: "Target price, USD (12M)". */
export function matchHeader(cell: Cell): HeaderMatch | undefined {
  const text = typeof cell === "number" ? "" : cellText(cell);
  if (!text || text.length > 80) return undefined;
  const bare = text.replace(BRACKETS, " ");
  // "Price (target)" is not the price.
  const reordered = `${text.match(BRACKETS)?.join(" ") ?? ""} ${bare}`;
  const plain = withoutUnits(bare.replace(HORIZON, " "));
  const match = find(text) ?? find(reordered) ?? find(bare) ?? find(plain) ?? forecastIn(plain);
  if (!match || (!find(text) && OTHER_FIGURE[match.role]?.test(text))) return undefined;
  if (match.role === "prices" && LATER.test(text)) return { role: "future_prices", rank: 1 };
  if (!match.role.endsWith("prices") || !text.includes("%")) return match;
  // "Target %" may be a weight or a return, but it is no price. "Price %" is one only for want of another, as for bonds.
  return match.rank > 0 ? undefined : { ...match, rank: LAST_RESORT };
}

/** "Analyst price target" and the like, which give way to a plain "Target price". */
function forecastIn(header: string): HeaderMatch | undefined {
  const match = find(header.replace(SOURCE, " "));
  return match?.role === "future_prices" ? { role: match.role, rank: 1 } : undefined;
}

export function roleOfHeader(cell: Cell): Role | undefined {
  return matchHeader(cell)?.role;
}
