// Finds the tax lots that a broker lists beside their position's total, so that no share counts twice.
import { sumOf } from "../../model/money";
import { isSerial } from "../cells/calendar";
import { cellText, isBlank, labelKey } from "../cells/cell";
import { parseDate } from "../cells/dates";
import type { Cell, Grid } from "../cells/grid";
import { placeOfFigure } from "../headers/figures";
import { roughNumbers } from "../ranges/contents";

const SAYS_LOT = /^(tax ?)?lots?( ?#? ?\d+)?$|^(long|short)[ -]term$/i;
const SAYS_POSITION = /^(summary|total|position|aggregate|gesamt|итого)$/i;

/** Brokers show fractions of a share to three or four places, and money to the cent. */
const ROUNDING = 0.006;

/** A row, and the rows next to it whose quantities add up to its own. */
interface Run {
  readonly total: number;
  readonly lots: readonly number[];
}

/** What stands for a name in the row of a lot. */
const namesNoSecurity = (cell: Cell) =>
  isBlank(cell) ||
  SAYS_LOT.test(cellText(cell)) ||
  (typeof cell === "number" ? isSerial(cell) : parseDate(cell) !== undefined);

class LotFinder {
  private readonly quantities: number[];
  private readonly account: number;
  private readonly acquired: number;
  private readonly cost: number;
  private readonly unitCost: number;

  constructor(
    private readonly grid: Grid,
    headers: readonly string[],
    private readonly name: number,
    quantity: number,
  ) {
    this.quantities = roughNumbers(grid.map((cells) => cells[quantity]));
    this.account = placeOfFigure(headers, "account");
    this.acquired = placeOfFigure(headers, "acquired");
    this.unitCost = placeOfFigure(headers, "unit cost");
    this.cost = placeOfFigure(headers, "total cost");
  }

  private key(row: number, column: number): string {
    return labelKey(cellText(this.grid[row][column]));
  }

  /** The rows that follow each other under one name and in one account, the first of them with that name. */
  stretches(rows: readonly number[]): number[][] {
    const found: number[][] = [];
    for (const row of rows.filter((each) => this.quantities[each])) {
      const stretch = found[found.length - 1];
      const first = stretch?.[0];
      const goesOn =
        stretch &&
        (this.key(row, this.name) === this.key(first, this.name) || namesNoSecurity(this.grid[row][this.name])) &&
        ["", this.key(first, this.account)].includes(this.key(row, this.account));
      if (goesOn) stretch.push(row);
      else if (!namesNoSecurity(this.grid[row][this.name])) found.push([row]);
    }
    return found.filter(({ length }) => length > 1);
  }

  addsUp({ total, lots }: Run, amountAt = (row: number) => this.quantities[row]): boolean {
    const sum = lots.reduce((sum, row) => sum + amountAt(row), 0);
    return Math.abs(sum - amountAt(total)) <= Math.min(ROUNDING * lots.length, 1e-3 * Math.abs(sum));
  }

  /** Purchases of 30, 10 and 20 add up as a total and its lots do, so something else must set the total apart. */
  isMarked(run: Run): boolean {
    const { grid, name, cost } = this;
    const { total, lots } = run;
    const says = (pattern: RegExp) => (row: number) => grid[row].some((cell) => pattern.test(cellText(cell)));
    const isDated = (row: number) => this.isDated(row);
    const [isLot, isPosition] = [says(SAYS_LOT), says(SAYS_POSITION)];
    return (
      lots.every((row) => namesNoSecurity(grid[row][name])) ||
      (lots.every(isLot) && !isLot(total)) ||
      (isPosition(total) && !lots.some(isPosition)) ||
      (lots.every(isDated) && !this.isPurchase(run)) ||
      (lots.length > 1 && !isDated(total) && this.addsUp(run, (row) => roughNumbers([grid[row][cost]])[0]))
    );
  }

  /** Whether the first row has a date, or a cost that is not the mean of the others', as only a purchase has. */
  isPurchase(run: Run): boolean {
    const figure = (row: number, column: number) => roughNumbers([this.grid[row][column]])[0];
    const paid = (row: number) => figure(row, this.cost) || figure(row, this.unitCost) * this.quantities[row];
    const isMean = !(Math.abs(sumOf(run.lots.map(paid)) / paid(run.total) - 1) > 1e-3);
    return this.isDated(run.total) || !isMean;
  }

  private isDated(row: number): boolean {
    return /\d/.test(cellText(this.grid[row][this.acquired]));
  }

  /** A row that a date names is no security, even where the list of lots is cut short. */
  areDates({ lots }: Run): boolean {
    return lots.every((row) => parseDate(this.grid[row][this.name]));
  }
}

/** For each of `rows` that is a tax lot, the row of its total. `name` and `quantity` are the places of those columns. */
export function taxLotsAmong(
  grid: Grid,
  rows: readonly number[],
  headers: readonly string[],
  { name, quantity }: { name: number; quantity: number },
): Map<number, number> {
  if (name < 0 || quantity < 0) return new Map();
  const finder = new LotFinder(grid, headers, name, quantity);
  const stretches = finder.stretches(rows);
  const below = stretches.map(([total, ...lots]) => ({ total, lots }));
  const above = stretches.map((own) => ({ total: own[own.length - 1], lots: own.slice(0, -1) }));
  // One position may add up by chance, but not every one of several.
  const isHabit =
    below.every((run) => finder.addsUp(run) && !finder.isPurchase(run)) &&
    below.filter(({ lots }) => lots.length > 1).length > 2;
  const isProven = (run: Run) => finder.addsUp(run) && finder.isMarked(run);
  const runs = below.flatMap((run, i) =>
    isHabit || isProven(run) || finder.areDates(run) ? run : isProven(above[i]) ? above[i] : [],
  );
  return new Map(runs.flatMap(({ total, lots }) => lots.map((row) => [row, total] as const)));
}
