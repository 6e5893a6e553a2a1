// Models that between them use every figure and limit of the report, laid out in the ways people lay them out.
import { example } from "../support/problems";
import { at, value } from "../support/sheets";

const { names, volumes, prices, futurePrices, betas, deviations, covariance } = example;
const cells = (address) => ({ kind: "area", area: at(`Data!${address}`) });
const shuffled = [3, 0, 4, 2, 1];

/** By the address of each block's corner. The securities are in rows 2 to 7, with row 4 blank. */
export const DATA = {
  A1: [
    [
      "Name",
      "Lot size",
      "Price",
      "Target price",
      "Beta",
      "Volatility",
      "Held",
      "Sector",
      "Max lots",
      "Max weight",
    ].concat(["Target weight", "Hours", "Space", "Bad", "Good", "Price as text", "Return, %", "Fee rate"]),
    ...names.flatMap((name, i) => [
      ...(i === 2 ? [[]] : []),
      [name, volumes[i], prices[i], futurePrices[i], betas[i], deviations[i], [0, 1, 0, 1, 0][i]]
        .concat([["Oil", "bank ", "oil", "Bank", "Tech"][i], [3, 2, "any", 2, 3][i], [0.5, 0.45, 0.4, 0.4, 0.35][i]])
        .concat([[0.3, 0.25, 0.15, 0.1, 0.2][i], i + 1, 5 - i, futurePrices[i] - 3, futurePrices[i] + 2])
        .concat([`${prices[i]},00 €`.replace(".5,00", ",50"), [15, 11, 11.5, 7.2, 11.6][i], 0.001 * (i + 1)]),
    ]),
  ],
  A10: covariance,
  G10: [
    ["", ...shuffled.map((j) => names[j])],
    ...names.map((name, i) => [name, ...shuffled.map((j) => covariance[i][j])]),
  ],
  N10: names.map((_, i) => names.map((_, j) => (i === j ? 1 : j < i ? 0.3 : ""))),
  A18: [
    [20000, 0.19, 1.1, 900, 0.5, 0.05],
    [0.4, 0.6],
    [14, 30],
  ],
  H18: [
    ["Group", "Least", "Most"],
    ["Oil", 0.1, 0.6],
    ["Bank", 0, 0.5],
  ],
  T1: [
    ["Quantity", "FX", "Sector", "Country", "Yield", "Score"],
    ...names.flatMap((_, i) => [
      ...(i === 2 ? [[]] : []),
      [[130, 10, 0, 400.5, 0][i], [1, 1.1, 0.9, 1, 1.2][i], ["Oil", "Bank", "Oil", "Bank", "Tech"][i]].concat([
        ["UK", "UK", "US", "US", "UK"][i],
        [0.05, 0.02, 0.04, 0.03, 0][i],
        [60, 45, 80, 70, 90][i],
      ]),
    ]),
  ],
  L18: [
    ["Yield", 0.02, "any"],
    ["Score", 50, 75],
  ],
  P18: [
    ["UK", 0.7],
    ["Oil", 0.6],
  ],
  A25: [["Name", "Lot size"], ...shuffled.map((i) => [names[i], volumes[i]])],
  D25: [["Name", "Sector"], ...shuffled.map((i) => [names[i], ["Oil", "Bank", "Oil", "Bank", "Tech"][i]])],
  A22: [[0.02, 0.9, 300, 12, 0.8, 0.3]],
  T10: [
    ["Date", ...names],
    ...Array.from({ length: 31 }, (_, day) => [
      45600 + day,
      ...prices.map(
        (price, i) => +(price * (1 + 0.04 * Math.sin((day - 30) * (i + 1.3)) + 0.001 * (day - 30))).toFixed(2),
      ),
    ]),
  ],
};

const BASE = {
  names: cells("A2:A7"),
  volumes: cells("B2:B7"),
  prices: cells("C2:C7"),
  future_prices: cells("D2:D7"),
  budget: cells("A18"),
};

const model = (goal, inputs, also = []) => ({ goal, table: at("Data!A1:R7"), inputs: { ...BASE, ...inputs }, also });

export const MODELS = {
  "a full mandate": model(
    "MAXRETURN",
    {
      covariance: cells("G10:L15"),
      max_risk: cells("B18"),
      betas: cells("E2:E7"),
      beta_limit: cells("C18"),
      min_profit: cells("D18"),
      held: cells("G2:G7"),
      fee_rate: cells("R2:R7"),
      fee_fixed: value(5),
      max_lots: cells("I2:I7"),
      min_lots: value(0),
      max_weight: cells("J2:J7"),
      min_weight: cells("F18"),
      max_names: value(4),
      min_invested: cells("E18"),
      groups: cells("H2:H7"),
      group_limits: cells("H18:J20"),
      uses: cells("L1:M7"),
      capacities: cells("A20:B20"),
      direction: value("relative"),
    },
    ["beta_limit", "min_profit"],
  ),
  "a triangle of correlations and scenario prices": model("MARKOWITZ", {
    future_prices: cells("N2:O7"),
    probabilities: cells("A19:B19"),
    covariance: cells("N10:R14"),
    volatilities: cells("F2:F7"),
    max_risk: cells("B18"),
  }),
  "prices as text, returns in percent and the norm basis": model("MAXRETURN", {
    prices: cells("P2:P7"),
    future_prices: { kind: "returns", area: at("Data!Q2:Q7") },
    covariance: cells("A10:E14"),
    risk_basis: value("norm"),
    max_risk: value(0.36),
  }),
  "tables joined by name": model("KNAPSACK", {
    volumes: cells("A25:B30"),
    groups: cells("D25:E30"),
    group_limits: value(0.5),
    max_lots: value(3),
  }),
  "target weights": model("ALLOCATE", { weights: cells("K2:K7"), future_prices: undefined }),
  "target weights with a covariance": model("ALLOCATE", { weights: cells("K2:K7"), covariance: cells("A10:E14") }, [
    "covariance",
  ]),
  "odd lots, exchange rates and trading rules": model("KNAPSACK", {
    held_shares: cells("T2:T7"),
    fx_rate: cells("U2:U7"),
    max_lots: value("any"),
    risk_free: cells("A22"),
    fee_rate: cells("R2:R7"),
    fee_min: cells("D22"),
    trades: value("buy"),
    min_trade: cells("C22"),
    max_trades: value(3),
    max_turnover: cells("E22"),
    min_names: value(3),
    min_weight: value(0.02),
    groups: cells("V2:W7"),
    group_limits: cells("P18:Q19"),
    exposures: cells("X1:Y7"),
    exposure_limits: cells("L18:N19"),
  }),
  "the best Sharpe ratio and one cap for every group": model("MAXSHARPE", {
    covariance: cells("A10:E14"),
    risk_free: cells("A22"),
    min_invested: cells("E18"),
    groups: cells("H2:H7"),
    group_limits: cells("E22"),
  }),
  "a benchmark, and the CVaR of a history": model(
    "KNAPSACK",
    {
      max_lots: value(3),
      covariance: cells("A10:E14"),
      benchmark: cells("K2:K7"),
      max_tracking: cells("F22"),
      history: cells("T10:Y41"),
      max_cvar: cells("F18"),
      confidence: cells("B22"),
    },
    ["max_cvar", "max_tracking"],
  ),
};

/** Their estimates and rules are fixed at the solve, so they are checked without edits. */
export const ESTIMATED_MODELS = {
  "only a price history": {
    goal: "MINCVAR",
    inputs: { prices: { kind: "history" }, history: cells("T10:Y41"), budget: cells("A18") },
  },
  "rules between securities, counts in groups and floors": model("KNAPSACK", {
    max_lots: value(2),
    requires: { kind: "rows", rows: [[names[3]], [""], [""], [""], [""], [`${names[0]}, ${names[3]}`]] },
    excludes: { kind: "rows", rows: [[""], [names[2]], [""], [""], [""], [""]] },
    groups: cells("V2:V7"),
    name_limits: { kind: "rows", rows: [["Bank", 1, 2]] },
    uses: cells("L1:M7"),
    needs: { kind: "rows", rows: [[6, 8]] },
  }),
  "tempered forecasts": model("MAXSHARPE", { covariance: cells("A10:E14"), trust: value(0.4) }),
  "equal weights": model("ALLOCATE", { weights: value("equal") }),
  "risk parity": model("RISKPARITY", { covariance: cells("A10:E14") }),
  "the CVaR of scenario prices": model(
    "KNAPSACK",
    { future_prices: cells("N2:O7"), probabilities: cells("A19:B19"), max_cvar: value(0.2), confidence: value(0.5) },
    ["max_cvar"],
  ),
};

/** Another value for something in every block. */
export const EDITS = {
  B2: 110,
  B27: 120,
  E30: "Oil",
  C3: 330,
  D5: 70,
  E2: 1.5,
  F3: 0.22,
  G5: 1,
  H7: "Oil",
  I2: 1,
  J3: 0.1,
  K2: 0.28,
  L2: 9,
  M3: 2,
  N2: 41,
  P3: 320,
  Q2: 12,
  R3: 0.01,
  B11: 0.05,
  I11: 0.1,
  O13: 0.35,
  A18: 18000,
  B18: 0.1,
  C18: 0.9,
  D18: 5000,
  E18: 0.6,
  F18: 0.2,
  A19: 0.3,
  B19: 0.7,
  A20: 12,
  I19: 0.2,
  J20: 0.1,
  U3: 1.3,
  W5: "UK",
  X2: 0.01,
  N19: 55,
  Q18: 0.3,
  A22: 0.03,
  B22: 0.75,
  C22: 5000,
  D22: 40,
  E22: 0.2,
  F22: 0.01,
};

/** The whole sheet, from blocks by the addresses of their corners. */
export function dataRows(blocks) {
  const rows = Array.from({ length: 41 }, () => Array(25).fill(""));
  for (const [address, block] of Object.entries(blocks)) {
    const { row, column } = at(address);
    (Array.isArray(block) ? block : [[block]]).forEach((cells, i) =>
      rows[row + i].splice(column, cells.length, ...cells),
    );
  }
  return rows;
}
