// `lotwise solve`: PORT.SOLVE on a file.
import { answerOf } from "../functions/call";
import { comparisonSections } from "../results/comparison";
import type { PortfolioResult } from "../results/portfolio";
import { isProjectChoice } from "../results/projects";
import { basisSections } from "./basis";
import type { Call, Command } from "./command";
import { paneFlags } from "./model";
import { projectsAnswer } from "./projects";
import { gapText, readableAnswer, readableSections } from "./readable";
import { reportFile } from "./reportFile";
import { solveCallOf } from "./solveCall";

/** Says why, if the lots are not proven best, or within the gap that was asked for. */
export function doubtAbout({ status, proof }: PortfolioResult, call: Call): string | undefined {
  const accepted = call.given.get("gap");
  if (status === "optimal" || !proof || (typeof accepted === "number" && proof.gap <= accepted)) return undefined;
  return `These lots are not proven best: they may fall short by ${gapText(proof.gap)}. Raise --effort, or accept a --gap.`;
}

export const SOLVE: Command = {
  name: "solve",
  fn: "SOLVE",
  usage: "solve FILE... --budget N",
  summary: "Picks the best whole lots for the securities in .xlsx or .csv files.",
  examples: [
    "solve targets.csv --budget 25000 --max-lots any --max-weight 20%",
    "solve closes.csv --budget 100000 --goal sharpe --periods 52 --out report.xlsx",
  ],
  common: [
    ...["budget", "goal", "output", "volumes", "max_lots", "max_weight", "max_names", "group_limits", "max_risk"],
    ...["covariance", "held_shares", "trades", "fee_rate", "fee_fixed", "history", "periods"],
  ],
  required: {},
  call: solveCallOf,
  answer(call, files, onProgress) {
    const { grid, portfolio, compare } = answerOf("SOLVE", call.args, { onProgress });
    const output = call.given.get("output") ?? "report";
    if (!portfolio) return { grid, readable: readableAnswer(grid, portfolio, output), notes: [] };
    const report = () => reportFile(files, call, portfolio);
    const answer = {
      grid,
      async readable() {
        const comparison =
          output === "comparison" || (output === "report" && !portfolio.projects) ? compare() : undefined;
        const compared = comparison ? readableSections(comparisonSections(comparison)) : "";
        const asked = output === "comparison" ? "" : readableAnswer(grid, portfolio, output);
        const basis =
          output === "report" && !portfolio.projects
            ? readableSections(await basisSections(files, call, portfolio))
            : "";
        return [asked, compared, basis].filter(Boolean).join("\n\n");
      },
      notes: portfolio.notes,
      doubt: doubtAbout(portfolio, call),
      paneFlags: portfolio.projects ? [] : paneFlags(call, portfolio.problem),
      report,
    };
    return isProjectChoice(portfolio) ? projectsAnswer(answer, portfolio, call, files) : answer;
  },
};
