// `lotwise rebalance`: PORT.REBALANCE on a broker's export.
import { resultOf } from "../functions/call";
import { wordKey } from "../input/call/words";
import { cellText, labelKey } from "../input/cells/cell";
import type { Grid } from "../input/cells/grid";
import { today } from "../input/household/today";
import { rebalanceGrid } from "../output/rebalanceGrids";
import type { Section } from "../results/outline";
import type { OrdersResult } from "../results/rebalance";
import { allNotes, planFigures, taxCaution, tradeoffTable } from "../results/rebalanceFigures";
import { lotsSection, ordersSection, rebalanceOutline, rebalanceSections } from "../results/rebalanceOutline";
import { type Command, callOf, givenIn } from "./command";
import { readableGrid, readableSections } from "./readable";
import { outlineReport } from "./reportFile";
import { readTableCells } from "./table";

const DOUBT = "These orders keep every limit, but are not proven the cheapest. Raise --effort.";

/** `targets` may be a header and `keep` a list of symbols, and a symbol such as VT1 would pass for an address. */
function isTypedOut(name: string, text: string, positions: Grid): boolean {
  const isInTable = (word: string) =>
    positions.some((row) => row.some((cell) => labelKey(cellText(cell)) === labelKey(word.trim())));
  if (name === "targets") return isInTable(text);
  return name === "keep" && (text.split(",").some(isInTable) || !/[!:]|\.(csv|tsv|txt|xls\w?)$/i.test(text));
}

function sectionsFor(result: OrdersResult, output: string): Section[] {
  const { plan } = result;
  if (output === "orders") return [ordersSection(result)];
  if (output === "summary") return [{ title: "Summary", figures: planFigures(plan, "grid") }];
  if (output !== "tax_lots") return rebalanceSections(result, "grid");
  return [
    { ...lotsSection(result), lead: plan.lotsSold.length === 0 ? "Nothing is sold in a taxable account." : undefined },
  ];
}

export const REBALANCE: Command = {
  name: "rebalance",
  fn: "REBALANCE",
  usage: "rebalance FILE --targets CELLS",
  summary: "Finds the cheapest orders, in tax and fees, that bring a broker's accounts close to their targets.",
  examples: [
    "rebalance household.csv --targets mix.csv --tax-long 15% --tax-short 32% --band 2%",
    'rebalance withdrawal.csv --targets "Target weight" --cash -12000 --trades sell --out orders.xlsx',
  ],
  common: [
    ...["targets", "accounts", "cash", "output", "keep", "band", "trades", "min_trade", "fee_fixed"],
    ...["tax_long", "tax_short", "as_of", "lot_order", "max_gains", "harvest"],
  ],
  required: {
    targets: "Give --targets: a file or a sheet of names and weights, the header of a column of weights, or equal.",
  },
  async call(line, files) {
    const positions = await readTableCells(files, line);
    const words = line.given.filter(({ parameter, text }) => isTypedOut(parameter.name, text, positions.grid));
    const given = await givenIn(
      { ...line, given: line.given.filter((each) => !words.includes(each)) },
      positions.grid,
      files,
    );
    for (const { parameter, text } of words) given.set(parameter.name, text);
    if (!given.has("as_of")) given.set("as_of", today());
    return callOf("REBALANCE", positions, given);
  },
  answer({ given, args }, files, onProgress) {
    const output = wordKey(String(given.get("output") ?? "report"));
    const result = resultOf("REBALANCE", args, { onProgress });
    const grid = rebalanceGrid(result, output.replace("_", " "));
    if (result.kind === "inputs") return { grid, readable: readableGrid(grid), notes: [] };
    if (result.kind === "tradeoff") {
      const { household, plans } = result;
      return {
        grid,
        readable: readableSections([{ title: "From the cheapest orders to the closest", table: tradeoffTable(plans) }]),
        notes: [taxCaution(household) ?? [], ...household.notes].filter((note) => note.length > 0),
        doubt: plans.every(({ status }) => status === "optimal") ? undefined : DOUBT,
      };
    }
    return {
      grid,
      readable: readableSections(sectionsFor(result, output)),
      notes: allNotes(result),
      doubt: result.plan.status === "optimal" ? undefined : DOUBT,
      report: () => outlineReport(files, rebalanceOutline(result)),
    };
  },
};
