// The report's last sections: where each input came from, and what the reader should know.
import { dataNotes } from "../../document/estimates";
import { areaOf, type Source } from "../../document/sheetModel";
import { formatReference } from "../../input/cells/address";
import { percent } from "../../model/decimals";
import type { ExportedPortfolio } from "../exported";
import type { Flow } from "../flow";
import { LOOK } from "../formats";
import { inPlainWords, inputLabel, valueText } from "../wording";

function sourceText(name: string, source: Source): string {
  switch (source.kind) {
    case "value":
      return valueText(name, source.value);
    case "rows":
      return "A typed table";
    case "area":
    case "returns":
      return formatReference(source.area);
    case "history":
      return name === "prices" ? "The last of the price history" : "Estimated from the price history";
    case "spread":
      return `${percent(source.share)} from the future prices`;
  }
}

/** A limit that was typed is left out, as it stands among the limits. */
export function putSources(flow: Flow, { inputs, used, limits }: ExportedPortfolio): void {
  const { model } = inputs;
  const rows = used.flatMap((name) => {
    const source = model.inputs[name];
    if (!source || (source.kind === "value" && limits.some((limit) => limit.name === name))) return [];
    return [[inputLabel(model, name), sourceText(name, source)] as const];
  });
  flow.heading("Data used");
  flow.list(rows);
}

export function putDataUsed(flow: Flow, portfolio: ExportedPortfolio): void {
  putSources(flow, portfolio);
  for (const note of dataNotes(portfolio.inputs, portfolio.samples)) flow.paragraph(inPlainWords(note), LOOK.remark);
}

/** What the figures mean, whatever their values. */
export function definitions({ inputs, used, hasForecast, problem }: ExportedPortfolio): string[] {
  const { scenarios, riskFree } = problem;
  // A confidence that stands in a cell may change.
  const tail = scenarios && !areaOf(inputs.model.inputs.confidence) ? percent(1 - scenarios.confidence) : "part";
  return [
    hasForecast && "Expected figures follow from the forecasts, and are no promise.",
    hasForecast && !!riskFree && "The expected profit includes the return on the cash that is left.",
    hasForecast &&
      inputs.model.inputs.future_prices?.kind === "history" &&
      "The forecasts are means of past returns, which say little about the future.",
    problem.covariance && "Risk is the standard deviation of the return.",
    scenarios && `The CVaR is the mean loss in the worst ${tail} of the scenarios, as a share of capital.`,
    scenarios &&
      used.includes("history") &&
      "Each scenario is one step of the price history, such as a day, whatever the horizon.",
  ].filter((line) => typeof line === "string");
}

/** `fixed` names what was copied at the solve, besides the lots and the estimates. */
export function putNotes(flow: Flow, portfolio: ExportedPortfolio, fixed: readonly string[]): void {
  const { inputs, used, notes, hasForecast } = portfolio;
  const estimated = used.filter((name) => inputs.model.inputs[name]?.kind === "history");
  const kept = new Set(["lots", ...fixed, ...estimated.map((name) => inputLabel(inputs.model, name).toLowerCase())]);
  const lines = [
    ...notes.map(inPlainWords),
    ...definitions(portfolio),
    ...(hasForecast ? ["A holding's expected gain is before fees."] : []),
    `Fixed at the solve: ${[...kept].join(", ")}. The other figures follow the input cells, with no add-in.`,
  ];
  flow.heading("Notes");
  flow.paragraphs(lines, LOOK.remark);
}
