// The figures of a holding: its price, its terms of trade, and the shares and cost of each of its tax lots.
import { tidy } from "../../model/decimals";
import { phrase, typed } from "../../model/message";
import { sumOf } from "../../model/money";
import { SHARE } from "../../model/parameter";
import { cellText, describeCell, errorCode, isEmpty, saysNoData } from "../cells/cell";
import { OneCurrency } from "../cells/currencies";
import { rounded } from "../cells/fault";
import { factorBetween, isGap, known, roughNumbers } from "../ranges/contents";
import { quoted } from "../tables/columns";
import type { Column, PositionsTable } from "./columns";
import type { CashRow, Holding } from "./rows";

/** A balance trades to the cent: it is so many shares at a price of 1, in lots of this size. */
const CENT = 0.01;
/** Prices move between the moment of a value and that of a price, but not by this factor. */
const OTHER_UNIT = 1.06;
/** The rows of a position may round its price differently. */
const SAME_PRICE = 1.001;

/** Brokers show fractions of a share to three or four places. */
const SHARE_ROUNDING = 0.006;

export interface Position {
  readonly name: string;
  readonly isBalance: boolean;
  /** In the security's own unit, which `fxRate` turns into money. */
  readonly price: number;
  readonly fxRate: number;
  readonly volume: number;
  readonly fees: { readonly rate: number; readonly fixed: number; readonly least: number };
  readonly minTrade: number;
  readonly lots: readonly { readonly row: number; readonly shares: number }[];
}

export const sharesOf = ({ lots }: Position): number => tidy(sumOf(lots.map(({ shares }) => shares)));

const rough = (column: Column | undefined, rows: readonly number[]) =>
  roughNumbers(rows.map((row) => column?.cell(row)));

export class PositionReader {
  /** Whether values and total costs are in each security's own currency, as its price is. */
  private readonly valuesAreLocal: boolean;

  constructor(
    private readonly table: PositionsTable,
    private readonly holdings: readonly Holding[],
  ) {
    const { quantity, price, value, terms } = table;
    const rows = holdings.flatMap((holding) => holding.rows);
    const [counts, prices, values, rates] = [quantity, price, value, terms.fx_rate].map((each) => rough(each, rows));
    const k = rows.findIndex((_, i) => rates[i] !== 1 && counts[i] * prices[i] * values[i] * rates[i] > 0);
    const ratio = values[k] / (counts[k] * prices[k]);
    this.valuesAreLocal =
      k < 0 ? terms.fx_rate?.isUniform === false : factorBetween(ratio, 1) < factorBetween(ratio, rates[k]);
  }

  /** A row that is left blank takes the figure from the others of its position. */
  private term(name: keyof PositionsTable["terms"], { allRows, name: security }: Pick<Holding, "allRows" | "name">) {
    const column = this.table.terms[name];
    if (!column) return 0;
    const isNeeded = column.isUniform && (name === "volumes" || name === "fx_rate");
    const rule = isNeeded ? { above: 0 } : name === "fee_rate" ? SHARE : { least: 0 };
    return allRows.map((row) => column.number(row, rule, security)).find(Boolean) ?? 0;
  }

  /** What turns a figure in the column of values into money. */
  private toMoney(holding: Pick<Holding, "allRows" | "name">): number {
    return (this.valuesAreLocal && this.term("fx_rate", holding)) || 1;
  }

  private termsOf(holding: Pick<Holding, "allRows" | "name">) {
    const [rate, fixed, least, minTrade] = (["fee_rate", "fee_fixed", "fee_min", "min_trade"] as const).map((name) =>
      this.term(name, holding),
    );
    const scale = holding.allRows.map((row) => this.table.detection.scales.get(row)).find(Boolean) ?? 1;
    const [volume, fxRate] = [this.term("volumes", holding) || 1, scale * (this.term("fx_rate", holding) || 1)];
    return { name: holding.name, volume, fxRate, fees: { rate, fixed, least }, minTrade };
  }

  cash({ row, name }: CashRow): number {
    const { value, quantity, price } = this.table;
    const [amount, count, each] = [value, quantity, price].map((column) => column?.number(row, {}, name) ?? 0);
    const own = { allRows: [row], name };
    if (amount) return amount * this.toMoney(own);
    const rate = this.table.terms.fx_rate?.isUniform ? 1 : this.term("fx_rate", own) || 1;
    return (count ? count * (each || 1) : each) * rate;
  }

  /** For a holding that is not traded, whose cells may hold anything. */
  roughly(holding: Holding): { shares?: number; price?: number; value: number } {
    const { quantity, price, value, terms } = this.table;
    const [counts, prices, values, rates] = [quantity, price, value, terms.fx_rate].map((column) =>
      known(rough(column, holding.stated)),
    );
    const [shares, rate = 1] = [tidy(sumOf(counts)), ...rates];
    const worth =
      values.length > 0 ? sumOf(values) * (this.valuesAreLocal ? rate : 1) : shares * (prices[0] ?? 0) * rate;
    return { shares: counts.length > 0 ? shares : undefined, price: prices[0], value: tidy(worth) };
  }

  /** The one price that its rows show, or 0. */
  private quote({ allRows, name }: Holding): number {
    const { price: column } = this.table;
    if (!column) return 0;
    const prices = allRows.map((row) => column.number(row, { least: 0 }, name));
    const first = prices.findIndex(Boolean);
    const odd = prices.findIndex((price) => price > 0 && factorBetween(price, prices[first]) > SAME_PRICE);
    if (odd < 0) return prices[first] ?? 0;
    const problem = `found ${prices[odd]}, but row ${allRows[first] + 1} has ${prices[first]}. A position has one price, which is today's.`;
    throw column.fault(allRows[odd], `${problem} If this is what was paid, head the column "Cost per share".`, name);
  }

  private amounts(column: Column | undefined, { rows, name }: Holding): number[] {
    return rows.map((row) => {
      const amount = column?.number(row, {}, name) ?? 0;
      if (!column || amount >= 0) return amount;
      throw column.fault(
        row,
        `found ${amount}, but a short position cannot be traded. Leave it without a target.`,
        name,
      );
    });
  }

  /** A bond's price may be in percent, an option's for a hundredth of it, and a foreign share's in another currency. */
  private checkValue({ rows, name }: Holding, values: readonly number[], worth: readonly number[]): void {
    const { value, quantity, price } = this.table;
    const odd = values.findIndex(
      (each, k) => each * worth[k] > 0 && Math.abs(each - worth[k]) > 1 && factorBetween(each, worth[k]) > OTHER_UNIT,
    );
    if (odd < 0 || !value || !quantity?.own || !price?.own) return;
    const found = `found ${describeCell(value.cell(rows[odd]))}, which is ${rounded(values[odd] / worth[odd], 3)} times ${quoted(quantity.own)} × ${quoted(price.own)}.`;
    const remedy = phrase`If the price is in another unit or currency, add a column "FX rate" or ${typed("fx_rate")}. Otherwise correct the value.`;
    throw value.fault(rows[odd], phrase`${found} ${remedy}`, name);
  }

  /** Without exchange rates, amounts in several currencies would be added up as they stand. */
  checkOneCurrency(rows: readonly number[]): void {
    const { currency, price, terms } = this.table;
    if (terms.fx_rate) return;
    const seen = new OneCurrency<number>();
    for (const column of [currency, price]) {
      for (const row of rows) {
        const earlier = column && seen.clash(column.cell(row), row);
        if (!column || earlier === undefined) continue;
        const found = `found ${describeCell(column.cell(row))}, but row ${earlier + 1} is in another currency.`;
        throw column.fault(
          row,
          phrase`${found} Add a column "FX rate" or, if all is converted already, ${typed("fx_rate", 1)}.`,
        );
      }
    }
  }

  /** A broker may list only the first few lots of a position. */
  private checkLots({ rows, stated, name }: Holding): void {
    const { quantity } = this.table;
    const [listed, total] = [rows, stated].map((own) => tidy(sumOf(known(rough(quantity, own)))));
    if (!quantity || Math.abs(listed - total) <= SHARE_ROUNDING * rows.length) return;
    const problem = `found ${total}, but its tax lots add up to ${listed}. List all of them, or none.`;
    throw quantity.fault(stated[0], problem, name);
  }

  /** `otherPrice` is the one that the targets give. */
  read(holding: Holding, otherPrice?: number): Position {
    const { table } = this;
    const terms = this.termsOf(holding);
    const toMoney = this.toMoney(holding);
    const counts = this.amounts(table.quantity, holding).map(
      (count) => count * (table.countsContracts ? terms.volume : 1),
    );
    this.checkLots(holding);
    const values = this.amounts(table.value, holding).map((value) => value * toMoney);
    const lotsOf = (shares: readonly number[]) =>
      holding.rows.flatMap((row, k) => (shares[k] > 0 ? { row, shares: shares[k] } : []));
    const counted = (amounts: readonly number[]) => sumOf(amounts.filter((_, k) => counts[k] * values[k] > 0));
    const quote = this.quote(holding);
    const implied = counted(values) / counted(counts) / terms.fxRate;
    const isBalance = !quote && !counts.some(Boolean) && values.some(Boolean);
    const price = isBalance
      ? 0
      : quote || (implied && rounded(implied, 12)) || this.priceElsewhere(holding) || otherPrice;
    if (!price) {
      const [{ row }] = [...lotsOf(counts), { row: holding.rows[0] }];
      const column = table.price ?? table.value ?? table.names[0];
      if (counts.some(Boolean) || (!isBalance && !this.mayBeBalance(holding))) {
        const found =
          (table.price ?? table.value) ? `found ${describeCell(column.cell(row))};` : "no column gives the price;";
        throw column.fault(row, `${found} a price or a value is needed to trade it.`, holding.name);
      }
      return { ...terms, isBalance: true, price: 1, fxRate: 1, volume: CENT, lots: lotsOf(values) };
    }
    const each = price * terms.fxRate;
    if (quote)
      this.checkValue(
        holding,
        values,
        counts.map((count) => count * each),
      );
    // A value is rounded to the cent, so it may miss a whole number of shares.
    const sharesIn = (value: number) =>
      Math.abs(Math.round(value / each) * each - value) < CENT ? Math.round(value / each) : value / each;
    return { ...terms, isBalance: false, price, lots: lotsOf(counts.map((count, k) => count || sharesIn(values[k]))) };
  }

  private namesakes = (holding: Holding) =>
    this.holdings.filter((other) => other !== holding && other.name.toLowerCase() === holding.name.toLowerCase());

  private priceElsewhere(holding: Holding): number | undefined {
    return this.namesakes(holding)
      .map((other) => this.roughly(other))
      .map(
        ({ price, shares, value }) => price ?? (shares && rounded(value / shares / this.termsOf(holding).fxRate, 12)),
      )
      .find(Boolean);
  }

  /** An empty row trades in money if the others of its account or its symbol do. */
  private mayBeBalance(holding: Holding): boolean {
    const { price, quantity } = this.table;
    const isUnpriced = ({ rows }: Holding) =>
      rows.every((row) => isGap(price?.cell(row)) && isGap(quantity?.cell(row)));
    const hasValue = (other: Holding) => isUnpriced(other) && this.roughly(other).value > 0;
    const others = [...this.holdings.filter(({ account }) => account === holding.account), ...this.namesakes(holding)];
    return (!price && !quantity) || others.some(hasValue);
  }

  /** A security that no account holds. Where fees go by row it pays the highest, so that the cash is sure to last. */
  unheld(name: string, price: number): Position {
    const { volumes, fx_rate: rates } = this.table.terms;
    const all = (this.holdings.length > 0 ? this.holdings : [{ name, allRows: [0] }]).map((each) => this.termsOf(each));
    const most = (of: (terms: (typeof all)[number]) => number) =>
      all.reduce((found, each) => Math.max(found, of(each)), 0);
    return {
      name,
      isBalance: false,
      price,
      volume: volumes?.isUniform ? all[0].volume : 1,
      fxRate: rates?.isUniform ? all[0].fxRate : 1,
      fees: {
        rate: most(({ fees }) => fees.rate),
        fixed: most(({ fees }) => fees.fixed),
        least: most(({ fees }) => fees.least),
      },
      minTrade: most(({ minTrade }) => minTrade),
      lots: [],
    };
  }

  /** The cost of one share of a tax lot, in the unit of the price. Undefined where the cell has none. */
  unitCost(position: Position, { row, shares }: Position["lots"][number]): number | undefined {
    const { cost, isCostPerShare } = this.table;
    const cell = cost?.cell(row);
    if (!cost || isEmpty(cell) || ((saysNoData(cell) || /^incomplete$/i.test(cellText(cell))) && !errorCode(cell)))
      return undefined;
    const amount = cost.number(row, { least: 0 }, position.name);
    if (isCostPerShare) return position.isBalance ? undefined : amount;
    return (amount * this.toMoney({ allRows: [row], name: position.name })) / shares / position.fxRate;
  }
}
