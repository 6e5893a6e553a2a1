// The independent answer to INTERVAL, REGION and ROBUST: every portfolio against every other, with HiGHS for the LPs.
import { allPortfolios, gainsAt, lineAt, net, sum } from "./envelope";
import { maximumByHighs } from "./linearProgram";

/** Whole-number intervals around whole-number prices, for ties; some intervals are a single price. */
export function randomBox(random, { futurePrices }) {
  const spread = random.pick([0.01, 0.03, 0.08]);
  const isWhole = futurePrices.every(Number.isInteger);
  const end = (sign) =>
    futurePrices.map((price) => {
      const width = isWhole ? random.whole(0, 2) : price * random.between(0, spread) * Number(random.chance(0.8));
      return Number((price + sign * width).toFixed(5));
    });
  return { low: end(-1), high: end(1) };
}

export class BoxByEnumeration {
  constructor(problem, box, portfolios = allPortfolios(problem)) {
    this.low = gainsAt(problem, box.low);
    this.high = gainsAt(problem, box.high);
    this.portfolios = portfolios;
    this.floor = problem.minProfit === undefined ? [] : [lineAt(problem, problem.minProfit)];
    this.zero = lineAt(problem, 0);
    const survives = (rivals) => (own) => rivals.every((other) => this.greatestLead(own, other) >= 0);
    const strongestFirst = this.portfolios
      .map((own) => ({ own, worst: this.profit(own, this.low) }))
      .sort((a, b) => b.worst - a.worst)
      .map(({ own }) => own);
    // A portfolio that another beats everywhere is never the worst rival, and never a candidate.
    const kept = [];
    for (const own of strongestFirst) if (survives(kept)(own)) kept.push(own);
    this.rivals = kept.filter(survives(kept));
    this.unbeaten = this.rivals.filter(survives(this.floor));
  }

  profit({ lots, fees }, gains) {
    return net([...lots.map((count, i) => (count - this.zero.lots[i]) * gains[i]), this.zero.fees, -fees]);
  }

  /** A plain loop, as this runs for every pair of portfolios. */
  greatestLead(own, other) {
    let [total, size] = [other.fees - own.fees, Math.abs(other.fees) + Math.abs(own.fees)];
    for (let i = 0; i < own.lots.length; i++) {
      const more = own.lots[i] - other.lots[i];
      const term = Math.max(more * this.low[i], more * this.high[i]);
      total += term;
      size += Math.abs(term);
    }
    return Math.abs(total) <= 1e-12 * size ? 0 : total;
  }

  regret(own) {
    return this.rivals.reduce((most, rival) => Math.max(most, this.greatestLead(rival, own)), 0);
  }

  leastRegret(portfolios = this.portfolios) {
    const isUnder = (own, least) => this.rivals.every((rival) => this.greatestLead(rival, own) < least);
    return portfolios.reduce((least, own) => (isUnder(own, least) ? this.regret(own) : least), Infinity);
  }

  /** Σ more × gain + constant ≥ 0 as a scaled row over the unit cube. */
  row(more, constant) {
    const coefficients = more.map((count, i) => count * (this.high[i] - this.low[i]));
    const size = sum(coefficients.map(Math.abs)) || 1;
    const atLow = net([...more.map((count, i) => count * this.low[i]), constant]);
    return { coefficients: coefficients.map((value) => value / size), constant: atLow / size };
  }

  /** What must hold for `own` to be optimal, leaving out what holds everywhere. */
  rowsOf(own) {
    const more = (other) => own.lots.map((count, i) => count - other.lots[i]);
    return [...this.floor, ...this.unbeaten]
      .filter((other) => this.greatestLead(other, own) > 0)
      .map((other) => this.row(more(other), other.fees - own.fees));
  }

  /** With 0/1 lots and no floor one corner suits a portfolio best against all others, so the unbeaten are candidates. */
  candidates() {
    if (this.floor.length === 0 && this.unbeaten.every(({ lots }) => lots.every((count) => count <= 1)))
      return this.unbeaten;
    const bounds = [...this.low.map(() => [0, 1]), [-1e3, 1]];
    const depth = [...this.low.map(() => 0), 1];
    this.found ??= this.unbeaten.filter((own) => {
      const rows = this.rowsOf(own).map((row) => ({ ...row, coefficients: [...row.coefficients, -1] }));
      return rows.length < 2 || maximumByHighs(depth, rows, bounds) >= -1e-9;
    });
    return this.found;
  }
}
