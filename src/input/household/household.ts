// From the arguments of PORT.REBALANCE to a checked problem. The steps: the table's columns, its rows, the targets and
// the accounts, each position's figures, and its tax lots.
import { tidy } from "../../model/decimals";
import { readLimits } from "../../model/limits/table";
import { type Message, option, phrase, typed } from "../../model/message";
import { orderValue, tradeFee, withOddLots } from "../../model/money";
import { SHARE } from "../../model/parameter";
import type { Problem } from "../../model/problem";
import type { AccountRead, PositionRead } from "../../results/rebalance";
import type { TableReading } from "../../results/inputs";
import type { CallInputs } from "../call/inputs";
import { cellText, describeCell, errorCode, labelKey } from "../cells/cell";
import { counted, fault, listed } from "../cells/fault";
import { MAX_COVARIANCE } from "../cells/sizeLimits";
import { MOST_LOTS, splitIntoLots } from "../problem/holdings";
import { groupedBy, sumOf } from "../ranges/contents";
import { type AccountTerms, readAccounts, statusNote } from "./accounts";
import { columnsRead, type PositionsTable, readColumns } from "./columns";
import { PositionReader } from "./positions";
import { type Holding, sortRows } from "./rows";
import { classHeader, isColumn, labelsOf, readTargets, suggestion, type Target, type Targets } from "./targets";
import { type Lot, readTaxLots, readTaxRules, type TaxedPosition, type TaxRules } from "./taxLots";

export interface Household extends TableReading {
  readonly inputs: CallInputs;
  /** Its allocation has no covariance yet. */
  readonly problem: Problem & Required<Pick<Problem, "accounts" | "allocation" | "held">>;
  /** One for each of the problem's positions. */
  readonly traded: readonly (TradedPosition & { readonly taxLots: readonly Lot[] })[];
  /** The names of all targets with a weight, in their order, whether or not they cover anything. */
  readonly targetNames: readonly string[];
  readonly rules: TaxRules;
  readonly accounts: readonly AccountRead[];
  readonly positions: readonly PositionRead[];
  readonly notes: readonly Message[];
}

interface TradedPosition extends TaxedPosition {
  readonly account: AccountTerms;
  readonly target: Target;
}

function readKept(inputs: CallInputs, table: PositionsTable, holdings: readonly Holding[], targets: Targets) {
  const input = inputs.get("keep");
  const labels = new Map(holdings.map((holding) => [holding, labelsOf(table, holding)]));
  const known = [...[...labels.values()].flat(), ...targets.list.map(({ name }) => name)];
  const keys = new Set(known.map(labelKey));
  const names = new Set<string>();
  input?.grid.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      const text = cellText(cell);
      const isHeading = row === 0 && input.grid.length > 1 && /^(keep|kept|symbols?|tickers?|names?)$/i.test(text);
      const parts = keys.has(labelKey(text)) ? [text] : isHeading ? [] : text.split(/\s*[,;]\s*/).filter(Boolean);
      for (const part of parts) {
        const problem = `found ${describeCell(errorCode(cell) ? cell : part)}, but no position has that symbol.`;
        if (!keys.has(labelKey(part))) throw fault(input, `${problem}${suggestion(part, known)}`, { row, column });
        names.add(labelKey(part));
      }
    }),
  );
  return (name: string, holding?: Holding) =>
    ((holding && labels.get(holding)) ?? [name]).some((label) => names.has(labelKey(label)));
}

const sharesOf = ({ lots }: TaxedPosition) => tidy(sumOf(lots.map(({ shares }) => shares)));

const valueOf = (position: TaxedPosition) => tidy(sharesOf(position) * position.price * position.fxRate);

function problemOf(
  inputs: CallInputs,
  traded: readonly TradedPosition[],
  { list }: Targets,
  cash: ReadonlyMap<AccountTerms, number>,
  { lots, washSales }: ReturnType<typeof readTaxLots>,
  { harvest }: TaxRules,
): Household["problem"] {
  const each = (of: (position: TradedPosition) => number) => Float64Array.from(traded, of);
  const unlessAll = (usual: number, values: Float64Array) =>
    values.every((value) => value === usual) ? undefined : values;
  const members = new Map<AccountTerms | Target, number[]>([...cash.keys(), ...list].map((whole) => [whole, []]));
  traded.forEach(({ account, target }, i) => [account, target].forEach((whole) => members.get(whole)?.push(i)));
  const [prices, volumes] = [each(({ price }) => price), each(({ volume }) => volume)];
  const { held = each(() => 0), oddLots } = splitIntoLots(each(sharesOf), (i) => volumes[i]);
  const now = withOddLots({ oddLots }, held);
  const accounts = [...cash].map(([account, amount]) => ({
    name: account.name,
    cash: tidy(amount + account.added, Math.abs(amount) + Math.abs(account.added)),
    positions: members.get(account) ?? [],
  }));
  const limits = readLimits({
    number: (name, range) => inputs.optionalNumber(name as "band", range),
    choice: (name) => inputs.choice(name as "trades"),
    perSecurity: (name) =>
      name === "min_trade"
        ? unlessAll(
            0,
            each(({ minTrade }) => minTrade),
          )
        : undefined,
    budget: () => sumOf(accounts.map((account) => account.cash)),
    lotBounds: () => ({
      minLots: now.map((count, i) => (traded[i].isKept ? count : 0)),
      maxLots: now.map((count, i) => (traded[i].isKept ? count : Infinity)),
    }),
    groups: () => undefined,
    exposures: () => undefined,
    resources: () => undefined,
    needs: () => undefined,
    pairs: () => undefined,
  });
  const classes = list
    .map((target) => ({
      name: target.name,
      weight: target.weight ?? 0,
      positions: members.get(target) ?? [],
    }))
    .filter(({ positions }) => positions.length > 0);
  return {
    ...limits,
    washSales,
    names: traded.map(({ name }) => name),
    accounts,
    volumes,
    prices,
    futurePrices: prices,
    fxRates: unlessAll(
      1,
      each(({ fxRate }) => fxRate),
    ),
    goal: { kind: "cost", saleCost: inputs.number("sale_cost", SHARE), harvest },
    riskBasis: "budget",
    held,
    oddLots,
    sellsOddLots: oddLots !== undefined,
    allocation: { classes },
    taxLots: lots.map((own, i) =>
      own.map(({ shares, gain, tax }) => ({
        lots: shares / volumes[i],
        gain: gain * volumes[i],
        tax: tax * volumes[i],
      })),
    ),
    feeRate: unlessAll(
      0,
      each(({ fees }) => fees.rate),
    ),
    feeFixed: unlessAll(
      0,
      each(({ fees }) => fees.fixed),
    ),
    feeMin: unlessAll(
      0,
      each(({ fees }) => fees.least),
    ),
  };
}

const cents = (money: number) => Math.floor(money * 100 + 1e-6) / 100;

/** An account must be able to pay what is withdrawn from it, and any debt. */
function checkCover(
  { inputs, problem, traded }: Pick<Household, "inputs" | "problem" | "traded">,
  terms: readonly AccountTerms[],
) {
  problem.accounts.forEach(({ cash, positions }, a) => {
    const sellable = positions.filter((i) => !traded[i].isKept && problem.trades !== "buy");
    const proceeds = sellable.map((i) => {
      const none = -(problem.oddLots?.[i] ?? 0);
      return Math.max(0, orderValue(problem, i, none) - tradeFee(problem, i, none));
    });
    const lacking = -cash - sumOf(proceeds);
    if (lacking <= 1e-6) return;
    const { name, label, added, fault: refuse } = terms[a];
    const who = label.name ? name : "the account";
    const means =
      problem.trades === "buy"
        ? phrase`with ${typed("trades", "buy")}`
        : `by selling all that has a target${sellable.length < positions.length ? " and is not kept" : ""}`;
    const most = cents(-added - lacking);
    if (refuse && most >= 0) {
      throw refuse(phrase`${who} cannot pay out ${-added}: ${means} it has ${most}. Withdraw that much or less.`);
    }
    const problemText = phrase`the cash of ${who} is below 0, and stays so ${means}. Add ${-cents(-lacking)} more to it.`;
    throw refuse?.(problemText) ?? fault(inputs.need("positions"), problemText);
  });
}

function checkSize({ inputs, problem }: Pick<Household, "inputs" | "problem">): void {
  const { prices, volumes, held, budget, fxRates } = problem;
  const input = inputs.need("positions");
  if (prices.length > MAX_COVARIANCE) {
    throw fault(
      input,
      `found ${counted(prices.length, "position")}; at most ${counted(MAX_COVARIANCE, "position")} can be traded.`,
    );
  }
  const costs = prices.map((price, i) => price * volumes[i] * (fxRates?.[i] ?? 1));
  const capital = budget + sumOf([...held].map((count, i) => count * costs[i]));
  const tiny = costs.findIndex((cost) => capital > MOST_LOTS * cost);
  if (tiny >= 0)
    throw fault(
      input,
      `the accounts could hold over ${MOST_LOTS.toExponential()} lots of ${problem.names[tiny]}; use larger lots.`,
    );
}

function targetNotes(positions: readonly PositionRead[], traded: readonly TradedPosition[]): Message[] {
  const about = (found: readonly { name: string }[], words: (names: string, isOne: boolean) => Message) => {
    const names = groupedBy(found, ({ name }) => name).map(([{ name }]) => name);
    return names.length > 0 ? [words(listed(names), names.length === 1)] : [];
  };
  const outside = positions.filter(({ target, value, shares }) => !target && (value !== 0 || shares));
  // Excel may pass a blank as 0, so this is worth saying.
  const unwanted = traded.filter(({ target, lots, isKept }) => target.weight === 0 && lots.length > 0 && !isKept);
  return [
    ...about(
      outside,
      (names, isOne) =>
        `${names} ${isOne ? "has no target, so it is" : "have no target, so they are"} kept, outside the weights.`,
    ),
    ...about(
      unwanted,
      (names, isOne) =>
        phrase`The target for ${names} is 0, which sells ${isOne ? "it" : "them"}. To hold on, use ${option("keep")}.`,
    ),
  ];
}

export function readHousehold(inputs: CallInputs): Household {
  const targetsInput = inputs.need("targets");
  const table = readColumns(inputs, isColumn(targetsInput) ? targetsInput : undefined, classHeader(targetsInput));
  const rows = sortRows(table, targetsInput.grid);
  if (rows.accounts.length === 0)
    throw fault(table.input, "found no positions below the header; at least one is needed.");
  const reader = new PositionReader(table, rows.holdings);
  const targets = readTargets(targetsInput, table, rows, (holding) => {
    const { shares = 0, value } = reader.roughly(holding);
    return value > 0 || (shares === 0 && value === 0);
  });
  const terms = readAccounts(inputs, rows.accounts);
  const isKept = readKept(inputs, table, rows.holdings, targets);
  const rules = readTaxRules(inputs);
  const covered = new Set(targets.covering.values());
  const unheld = targets.list.filter((target) => target.weight && !covered.has(target));
  const traded: TradedPosition[] = [];
  const positions: PositionRead[] = [];
  for (const account of terms) {
    const add = (position: Omit<TaxedPosition, "isKept" | "isTaxable">, target: Target, holding?: Holding) => {
      const own = {
        ...position,
        account,
        target,
        isTaxable: account.isTaxable,
        isKept: isKept(position.name, holding),
      };
      const { name, isBalance, price, lots } = own;
      const counts = isBalance ? {} : { shares: sharesOf(own), price };
      traded.push(own);
      positions.push({
        account: account.name,
        name,
        ...counts,
        value: valueOf(own),
        target: target.name,
        isKept: own.isKept,
        taxLots: lots.length,
      });
    };
    for (const holding of rows.holdings.filter((each) => each.account === account.label)) {
      const { name, rows: lots } = holding;
      const target = targets.covering.get(holding);
      if (target?.weight !== undefined) {
        add(reader.read(holding, labelKey(target.name) === labelKey(name) ? target.price : undefined), target, holding);
      } else {
        positions.push({
          account: account.name,
          name,
          ...reader.roughly(holding),
          isKept: isKept(name, holding),
          taxLots: lots.length,
        });
      }
    }
    for (const target of unheld) add(reader.unheld(target.name, target.price ?? 0), target);
  }
  reader.checkOneCurrency([
    ...rows.holdings
      .filter((holding) => targets.covering.get(holding)?.weight !== undefined)
      .flatMap(({ stated }) => stated),
    ...rows.cash.filter((row) => reader.cash(row) !== 0).map(({ row }) => row),
  ]);
  const cashOf = ({ label }: AccountTerms) =>
    tidy(sumOf(rows.cash.filter(({ account }) => account === label).map((row) => reader.cash(row))));
  const cash = new Map(terms.map((account) => [account, cashOf(account)]));
  const taxes = readTaxLots(table, reader, traded, rules);
  const household: Household = {
    inputs,
    problem: problemOf(inputs, traded, targets, cash, taxes, rules),
    traded: traded.map((position, i) => ({ ...position, taxLots: taxes.lots[i] })),
    targetNames: targets.list.filter(({ weight }) => weight !== undefined).map(({ name }) => name),
    rules,
    accounts: [...cash].map(([{ name, isTaxable, isGuessed, added }, amount]) => {
      const value = amount + sumOf(positions.filter(({ account }) => account === name).map((each) => each.value));
      return { name, isTaxable, isGuessed, value: Number(value.toFixed(6)), cash: amount, added };
    }),
    positions,
    columns: columnsRead(table),
    skippedRows: rows.skippedRows,
    notes: [
      statusNote(terms, rules.isAsked) ?? [],
      ...targetNotes(positions, traded),
      ...targets.notes,
      ...taxes.notes,
      ...rows.notes,
      ...table.notes,
    ].filter((note) => note.length > 0),
  };
  checkSize(household);
  checkCover(household, terms);
  return household;
}
