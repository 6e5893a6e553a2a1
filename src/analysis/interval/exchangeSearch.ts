// Proposes candidates where the budget is the only limit, by ruling out portfolios that an exchange is sure to improve.
import { allowance, capitalOf, dot, lotCosts, magnitude } from "../../model/money";
import type { Lots } from "../../model/problem";
import type { Bounds } from "../../results/analysis";
import { charge } from "../effort";
import { EXCHANGES, TOLERANCES } from "../settings";
import type { GainBox } from "./gainBox";

/** The best trades that a portfolio is known to allow: for each change in cost, the most profit it is sure to add. */
class Exchanges {
  /** Both rise. Only changes in cost within `mostCostChange` either way are kept. */
  private constructor(
    private readonly costs: readonly number[],
    private readonly gains: readonly number[],
    private readonly mostCostChange: number,
  ) {}

  static none(mostCostChange: number): Exchanges {
    return new Exchanges([0], [0], mostCostChange);
  }

  get size(): number {
    return this.costs.length;
  }

  /** The most that an exchange gains for no more than `cash`, which is negative if cash must be raised. */
  gainWith(cash: number): number {
    const { costs } = this;
    let [low, high] = [0, costs.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (costs[middle] <= cash) low = middle + 1;
      else high = middle;
    }
    return low > 0 ? this.gains[low - 1] : -Infinity;
  }

  /** The exchanges once one more trade may be part of them. */
  including(cost: number, gain: number): Exchanges {
    const { costs, gains, mostCostChange, size } = this;
    const resolution = size > EXCHANGES.mostListed ? (gains[size - 1] - gains[0]) / EXCHANGES.mostListed : 0;
    const nextCosts: number[] = [];
    const nextGains: number[] = [];
    let best = -Infinity;
    for (let without = 0, within = 0; without < size || within < size;) {
      const isNew = without === size || (within < size && costs[within] + cost < costs[without]);
      const nextCost = isNew ? costs[within] + cost : costs[without];
      const nextGain = isNew ? gains[within++] + gain : gains[without++];
      if (nextCost > mostCostChange) break;
      if (nextGain <= best || (nextGain <= best + resolution && nextGain * best > 0)) continue;
      if (nextCost <= -mostCostChange) nextCosts.length = nextGains.length = 0;
      nextCosts.push(nextCost);
      nextGains.push((best = nextGain));
    }
    return new Exchanges(nextCosts, nextGains, mostCostChange);
  }
}

interface Node extends Bounds {
  exchanges: Exchanges;
}

/** A node that is only built when its turn comes. */
interface Branch {
  readonly parent: Node;
  readonly security: number;
  readonly fewest: number;
  readonly most: number;
}

/**
 * For problems whose only limit is the budget: a depth-first search for portfolios that no exchange is sure to
 * improve. A lot known to be held can be sold for at most its high gain, and one known to be left out can be bought
 * for at least its low gain, so a partial portfolio already rules out most ways to complete it.
 */
export class ExchangeSearch {
  private readonly costs: Float64Array;
  /** What is left for whole lots. */
  private readonly capital: number;
  private readonly leeway: number;
  private readonly noise: number;
  private readonly root: Node;

  constructor(private readonly box: GainBox) {
    const { fewest, most } = box.bounds;
    this.costs = lotCosts(box.feasibleSet);
    const { oddLots } = box.feasibleSet;
    this.capital = capitalOf(box.feasibleSet) - (oddLots ? dot(oddLots, this.costs) : 0);
    this.leeway = allowance(capitalOf(box.feasibleSet));
    this.noise = TOLERANCES.profitTie * (magnitude(box.low, most) + magnitude(box.high, most));
    const dearest = this.costs.reduce((largest, cost, i) => Math.max(largest, most[i] > fewest[i] ? cost : 0), 0);
    this.root = { fewest, most, exchanges: Exchanges.none(EXCHANGES.mostCostChange * dearest) };
  }

  /**
   * Every candidate within bounds, among some portfolios that are not. `sign` is 1 if the bounds force a security in,
   * and −1 if they force one out: the securities that could best take the other side of an exchange go first.
   */
  *survivors(bounds: Bounds, sign: number): Generator<Lots> {
    const { low, high, work } = this.box;
    const rank = (i: number) => (sign > 0 ? -low[i] : high[i]) / this.costs[i];
    const order = [...low.keys()].filter((i) => bounds.fewest[i] < bounds.most[i]);
    order.sort((a, b) => rank(a) - rank(b));
    const open: Branch[] = [];
    let node: Node | undefined = this.copy(this.root);
    for (let i = 0; i < low.length; i++) this.narrow(node, i, bounds.fewest[i], bounds.most[i]);
    while (node) {
      const { fewest, most } = node;
      if (this.propagate(node, order)) {
        const security = order.find((i) => fewest[i] < most[i]);
        if (security === undefined) yield fewest;
        else open.push(...this.branches(node, security, sign));
      }
      const branch = open.pop();
      charge(work, 400 + 4 * low.length);
      node = branch && this.copy(branch.parent);
      if (branch && node) this.narrow(node, branch.security, branch.fewest, branch.most);
    }
  }

  /** The last is searched first. Counts between the bounds come last, as few candidates have them. */
  private branches(parent: Node, security: number, sign: number): Branch[] {
    const [fewest, most] = [parent.fewest[security], parent.most[security]];
    const part = (from: number, to: number) => ({ parent, security, fewest: from, most: to });
    const ends = [part(fewest, fewest), part(most, most)];
    if (sign < 0) ends.reverse();
    return most - fewest > 1 ? [part(fewest + 1, most - 1), ...ends] : ends;
  }

  private copy({ fewest, most, exchanges }: Node): Node {
    return { fewest: fewest.slice(), most: most.slice(), exchanges };
  }

  private narrow(node: Node, security: number, fewest: number, most: number): void {
    const { low, high, work } = this.box;
    const include = (count: number, cost: number, gain: number) => {
      for (let left = count, lots = 1; left > 0; left -= lots, lots = Math.min(2 * lots, left)) {
        charge(work, 200 + 25 * node.exchanges.size);
        node.exchanges = node.exchanges.including(lots * cost, lots * gain);
      }
    };
    include(fewest - node.fewest[security], -this.costs[security], -high[security]);
    include(node.most[security] - most, this.costs[security], low[security]);
    node.fewest[security] = fewest;
    node.most[security] = most;
  }

  /** Narrows the node to what the budget and the exchanges leave of it. False if that is nothing. */
  private propagate(node: Node, order: readonly number[]): boolean {
    const { costs, capital, leeway, noise } = this;
    const { low, high, work } = this.box;
    const { fewest, most } = node;
    for (let changed = true; changed;) {
      changed = false;
      charge(work, 4 * costs.length + 30 * order.length);
      let room = capital + 2 * leeway - magnitude(costs, fewest);
      const cash = Math.max(0, capital - magnitude(costs, most)) + leeway / 2;
      if (room < 0 || node.exchanges.gainWith(cash) > noise) return false;
      for (const i of order) {
        if (fewest[i] === most[i]) continue;
        const mustSell = node.exchanges.gainWith(cash + costs[i]) - high[i] > noise;
        const mustBuy = node.exchanges.gainWith(cash - costs[i]) + low[i] > noise;
        const top = mustSell ? fewest[i] : Math.min(most[i], fewest[i] + Math.floor(room / costs[i]));
        const bottom = mustBuy ? most[i] : fewest[i];
        if (bottom > top) return false;
        if (bottom === fewest[i] && top === most[i]) continue;
        room -= (bottom - fewest[i]) * costs[i];
        this.narrow(node, i, bottom, top);
        changed = true;
      }
    }
    return true;
  }
}
