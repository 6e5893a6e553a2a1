import { FUNCTIONS } from "../../src/contract/declarations";
import { calculate, errorOf } from "./formula";

describe("#VALUE! says what is wrong", () => {
  test.each([
    ["KNAPSACK(volumes, prices, future)", /budget is missing/],
    ['KNAPSACK(LOTS, "max_lost", 3)', /"max_lost" is not an option\. Did you mean "max_lots"\?/],
    ['KNAPSACK(LOTS, "risk", 3)', /Did you mean .*"max_risk"/],
    ['KNAPSACK(LOTS, {"gap", 0; "efort", 3})', /row 2.*Did you mean "effort"/],
    ['KNAPSACK(LOTS, "max_lots")', /max_lots has no value/],
    ["KNAPSACK(LOTS, 3, 4)", /found 3 where the name of an option is needed/],
    ["KNAPSACK(LOTS, betas, 1)", /found 5 by 1 cells; give an option's name/],
    ['KNAPSACK(LOTS, "gap", 0, {"Gap", 0.1})', /gap.*given twice/],
    ['CAPM(LOTS, betas, 1, "beta limit", 2)', /beta_limit is already argument 6/],
    ['KNAPSACK(LOTS, "direction", 1)', /does not take direction; it is for STABILITY and PATH/],
    ['ROBUST(BOX, {"goal", "risk"})', /does not take goal/],
    ['KNAPSACK(LOTS, "beta_limit", 1)', /beta_limit.*needs the option betas/],
    ['KNAPSACK(LOTS, "max_risk", 0.1)', /max_risk.*needs the option covariance/],
    ['KNAPSACK(LOTS, "groups", names)', /needs the option group_limits/],
    ['KNAPSACK(LOTS, "capacities", 4)', /needs the option uses/],
    ['ALLOCATE(volumes, prices, 0.2, 10000, "min_profit", 1)', /needs the option future_prices/],
    ['STABILITY(LOTS, "goal", "risk")', /needs the option covariance/],
    [
      'KNAPSACK(LOTS, "output", "table")',
      /output: found "table"; enter "lots", "summary", "report", "orders", .*"inputs"/,
    ],
    ['STABILITY(LOTS, "direction", "relativ")', /direction.*"relativ".*"absolute" or "relative"/],
    ['MINRISK(LOTS, cov, 800, "risk_basis", "invested")', /least risk takes only the "budget" basis/],
    ['ROBUST(BOX, "covariance", cov, "min_profit", 800)', /MINRISK.*most profit/],
    ['INTERVAL(volumes, prices, {46;339;65;13;101}, high, 10000, "names", names)', /low_prices, row 3 \(C\).*65.*64/],
    ['KNAPSACK(LOTS, "min_lots", {0;2;0;0;0}, "max_lots", 1, "names", names)', /min_lots, row 2 \(B\).*max_lots/],
    ['KNAPSACK(volumes, {42;310;#N/A;12.5;95}, future, 10000, "names", names)', /prices, row 3 \(C\).*#N\/A/],
    ["KNAPSACK(volumes, prices, {48;344;;13;106}, 10000)", /future_prices, row 3/],
    ["KNAPSACK(volumes, {42;310;;12.5;95}, future, 10000)", /^prices, row 3/],
    ["KNAPSACK(volumes, prices, future, -5)", /budget.*-5/],
    ['KNAPSACK(1, 10, 11, -50, "held", 2)', /budget.*raises only 20/],
    ['KNAPSACK(1e-6, 1e-6, 1, 1e9, "max_lots", "any")', /larger lots or set max_lots/],
    ["EVALUATE(LOTS, {1;1;0.5;0;0})", /lots, row 3.*0\.5.*whole/],
    ['KNAPSACK(LOTS, "max_weight", 20)', /max_weight.*20/],
    ['KNAPSACK(LOTS, "effort", 0)', /effort.*above 0/],
    ['KNAPSACK(LOTS, "skip", 9)', /skip.*9/],
    ['PATH(LOTS, "from", 2, "to", 1)', /from.*above to/],
    ['SOLVE({"Price", "Colour"; 10, "red"}, 100)', /table/],
  ])("%s", async (formula, message) => {
    expect(await errorOf(calculate(formula))).toMatchObject({
      code: "#VALUE!",
      message: expect.stringMatching(message),
    });
  });

  test("and where: the argument and the cell within it", async () => {
    const placeOf = async (formula) => (await errorOf(calculate(formula))).details.place;
    expect(await placeOf('KNAPSACK(LOTS, "held", {0;0;-1;0;0})')).toEqual({
      argument: 5,
      name: "held",
      row: 2,
      column: 0,
    });
    expect(await placeOf('KNAPSACK(LOTS, {"gap", 0; "effort", -1})')).toEqual({
      argument: 4,
      name: "effort",
      row: 1,
      column: 1,
    });
  });
});

const GOOD = {
  volumes: "volumes",
  prices: "prices",
  future_prices: "future",
  low_prices: "low",
  high_prices: "high",
  budget: "10000",
  betas: "betas",
  beta_limit: "1",
  covariance: "cov",
  min_profit: "800",
  max_risk: "0.17",
  table: "table",
  weights: "0.2",
  lots: "{1;1;0;0;1}",
  scenario_prices: "{1,2;3,4}",
  probabilities: "{0.5,0.5}",
  history: "{10,20,5,8,3;11,19,6,9,4;12,22,5,7,3;11,23,7,8,4}",
  market: "{5;6;7;6}",
  groups: "names",
  group_limits: '{"A",0,1}',
  uses: "betas",
  capacities: "9",
  exposures: '{"Yield";1;2;3;4;5}',
  exposure_limits: '{"Yield",0,9}',
  benchmark: "0.2",
  market_weights: "{1;1;1;1;1}",
  trust: "0.5",
  views: '{"Buy","Return";1,0.05}',
  supplies: "{1;2;3;4;5}",
  needs: "{5}",
  positions: '{"Symbol","Quantity","Cost per share","Price";"A",10,4,5;"B",10,4,6}',
  targets: '{"A",0.5;"B",0.5}',
};

/** Spoils the last cell of a typed range, or else the whole argument. */
const spoil = (good, bad) => (good.startsWith("{") ? good.replace(/[\d.]+}$/, `${bad}}`) : bad);

describe.each(FUNCTIONS)("PORT.$name", ({ name, arguments: fixed, options }) => {
  const good = fixed.map((argument) => GOOD[argument.name]);
  const expectRefusal = async (args, parameter) => {
    const { code, details } = await errorOf(calculate(`${name}(${args.join(", ")})`));
    expect([code, details?.place?.name, args]).toEqual(["#VALUE!", parameter, args]);
  };

  test("names an argument that holds an error, a word or a truth value", async () => {
    expect((await calculate(`${name}(${good.join(", ")})`)).length).toBeGreaterThan(0);
    for (const [position, argument] of fixed.entries()) {
      for (const bad of ["#DIV/0!", '"soon"', "TRUE"]) {
        await expectRefusal(good.with(position, spoil(good[position], bad)), argument.name);
      }
    }
  });

  const partnersOf = ({ needs = [] }) =>
    needs.includes("trust") ? [...needs, ...options.find((each) => each.name === "trust").needs] : needs;

  test("names an option that holds an error", async () => {
    const accepted = [];
    for (const option of options) {
      const partners = partnersOf(option).filter((partner) => !fixed.some((argument) => argument.name === partner));
      const extra = partners.flatMap((partner) => [`"${partner}"`, GOOD[partner]]);
      const formula = `${name}(${[...good, ...extra, `"${option.name}"`, "#REF!"].join(", ")})`;
      const error = await calculate(formula).catch((thrown) => thrown);
      if (error.code !== "#VALUE!" || error.details.place?.name !== option.name)
        accepted.push(`${option.name}: ${error.message}`);
    }
    expect(accepted).toEqual([]);
  });
});
