// A choice of projects in its own words: what is chosen and what is left out, the budgets, and each scenario's profit.
import { roundOutward, tidy } from "../model/decimals";
import { option, phrase } from "../model/message";
import { dot } from "../model/money";
import type { ProvenSpan } from "./analysis";
import { type Column, figuresIn, type FigureTable, type ShownFigure, tabulate, type Value } from "./figures";
import { type Outline, proofText, type Section } from "./outline";
import type { PortfolioResult, Position, ProjectList } from "./portfolio";
import { hasFees } from "./portfolioFigures";
import { limitsSection } from "./portfolioOutline";

export interface ProjectChoice extends PortfolioResult {
  readonly projects: ProjectList;
  /** `from` for a chosen row and `to` for any other: the payoff past which the choice changes. `output` asks for them. */
  readonly ranges?: readonly ProvenSpan[];
}

export const isProjectChoice = (result: PortfolioResult): result is ProjectChoice => result.projects !== undefined;

const isExpected = ({ projects }: ProjectChoice) => projects.scenarios.some(({ chance }) => chance !== undefined);

function profitLabel(choice: ProjectChoice): string {
  const word = choice.projects.stated === "NPV" ? "NPV" : "profit";
  return `${isExpected(choice) ? "Expected" : "Total"} ${word}`;
}

const FIGURES: FigureTable<ProjectChoice> = {
  profit: { label: profitLabel, unit: "money", value: ({ figures }) => figures.profit },
  cost: { label: "Cost", unit: "money", value: ({ figures }) => figures.cost },
  fees: {
    label: "Fees",
    unit: "money",
    value: ({ figures, problem }) => (hasFees(problem) ? figures.fees : undefined),
  },
  cashLeft: { label: "Budget left", unit: "money", value: ({ figures }) => figures.cashLeft },
};

export const projectFigures = (choice: ProjectChoice): ShownFigure[] => figuresIn(FIGURES, choice, "report");

/** A future price as the list would state it. */
function asStated({ projects, problem }: ProjectChoice, index: number, payoff: number): number {
  const cost = projects.stated === "Payoff" ? 0 : problem.prices[index];
  return tidy(payoff - cost, Math.abs(payoff) + cost);
}

const UNSETTLED = phrase`The search ended before it had settled all of these. Raise ${option("effort")}.`;

/** One end of a project's range. */
function endOf(choice: ProjectChoice, index: number, side: "from" | "to"): Value | undefined {
  const range = choice.ranges?.[index];
  if (!range) return undefined;
  const [proven, farthest] = [range[side], range.undecided?.[side]];
  if (Math.abs(proven) === Infinity) return "Never";
  const own = asStated(choice, index, proven);
  if (farthest === undefined) return own;
  if (Math.abs(farthest) === Infinity) return "Not known";
  const [low, high] = [own, asStated(choice, index, farthest)].sort((left, right) => left - right);
  const ends = [roundOutward(low, 3, "down"), roundOutward(high, 3, "up")];
  return ends.map((end) => end.toLocaleString("en-US", { maximumSignificantDigits: 3 })).join(" to ");
}

function listColumns(choice: ProjectChoice) {
  const { problem, projects } = choice;
  const times = ({ lots }: Position) => lots || 1;
  return {
    name: { label: "Project", unit: "text", value: ({ name }) => name },
    cost: { label: "Cost", unit: "money", value: (own) => tidy(times(own) * problem.prices[own.index]) },
    payoff: {
      label: projects.stated,
      unit: "money",
      value: (own) => tidy(times(own) * asStated(choice, own.index, problem.futurePrices[own.index])),
    },
  } satisfies Record<string, Column<Position>>;
}

const unsettledNotes = ({ ranges }: ProjectChoice, rows: readonly Position[], side: "from" | "to") =>
  rows.some(({ index }) => ranges?.[index].undecided?.[side] !== undefined) ? [UNSETTLED] : [];

const spoken = ({ projects: { stated } }: ProjectChoice) => (stated === "NPV" ? stated : stated.toLowerCase());

const columnTotal = (rows: readonly Position[], { value }: Column<Position>) =>
  tidy(rows.reduce((sum, row) => sum + Number(value(row)), 0));

function chosenSection(choice: ProjectChoice, chosen: readonly Position[]): Section {
  const title = "Chosen";
  if (chosen.length === 0)
    return { title, lead: "None: no project that fits the budget and the rules gains anything." };
  const { name, cost, payoff } = listColumns(choice);
  const isRepeated = chosen.some(({ lots }) => lots > 1);
  const hasRanges = !!choice.ranges && !isRepeated;
  const table = tabulate<Position, string>(
    {
      name,
      times: isRepeated && { label: "Times", unit: "count", value: ({ lots }) => lots },
      cost,
      payoff,
      from: hasRanges && {
        label: "Drops out at",
        unit: "money",
        value: ({ index }) => endOf(choice, index, "from"),
      },
    },
    chosen,
  );
  const total = ["Total", ...(isRepeated ? [""] : []), columnTotal(chosen, cost), columnTotal(chosen, payoff)];
  const meaning = `A project drops out once its ${spoken(choice)} falls below the last figure, if nothing else changes.`;
  return {
    title,
    table: { ...table, totals: [hasRanges ? [...total, ""] : total] },
    notes: hasRanges ? [meaning, ...unsettledNotes(choice, chosen, "from")] : [],
  };
}

/** The nearest to getting in come first. */
function leftOutSection(choice: ProjectChoice, leftOut: readonly Position[]): Section {
  const { ranges, problem } = choice;
  const shortfall = ({ index }: Position) => (ranges ? ranges[index].to - problem.futurePrices[index] : 0);
  const isOpen = ({ index }: Position) => Number(ranges?.[index].undecided?.to !== undefined);
  const rows = [...leftOut].sort(
    (left, right) => isOpen(left) - isOpen(right) || shortfall(left) - shortfall(right) || 0,
  );
  const to: Column<Position> = { label: "Gets in at", unit: "money", value: ({ index }) => endOf(choice, index, "to") };
  const meaning = `A project gets in once its ${spoken(choice)} passes the last figure, if nothing else changes.`;
  const never = "“Never” means that the budgets and the rules leave it no room.";
  const notes = [meaning, ...(rows.some((row) => shortfall(row) === Infinity) ? [never] : [])];
  return {
    title: "Left out",
    table: tabulate({ ...listColumns(choice), to: ranges && to }, rows),
    notes: ranges && rows.length > 0 ? [...notes, ...unsettledNotes(choice, rows, "to")] : [],
  };
}

function scenarioSection(choice: ProjectChoice): Section {
  const { projects, problem, lots, figures } = choice;
  const profitIn = (payoffs: Float64Array) => {
    const change = dot(
      payoffs.map((payoff, i) => payoff - problem.futurePrices[i]),
      lots,
    );
    return tidy(figures.profit + change, 4 * (Math.abs(change) + figures.cost));
  };
  const table = tabulate<ProjectList["scenarios"][number], string>(
    {
      name: { label: "Scenario", unit: "text", value: ({ name }) => name },
      profit: {
        label: projects.stated === "NPV" ? "NPV" : "Profit",
        unit: "money",
        value: ({ payoffs }) => profitIn(payoffs),
      },
      chance: isExpected(choice) && { label: "Chance", unit: "share", value: ({ chance }) => chance },
    },
    projects.scenarios,
  );
  return { title: "In each scenario", table };
}

function groupSections(choice: ProjectChoice, chosen: readonly Position[]): Section[] {
  const { groups } = choice.projects;
  if (!groups) return [];
  const { cost, payoff } = listColumns(choice);
  const labelOf = ({ index }: Position) => groups.labels[index] || "No group";
  const within = (label: string) => chosen.filter((row) => labelOf(row) === label);
  const table = tabulate<string, string>(
    {
      name: { label: groups.header, unit: "text", value: (label) => label },
      count: { label: "Projects", unit: "count", value: (label) => within(label).length },
      cost: { ...cost, value: (label) => columnTotal(within(label), cost) },
      payoff: { ...payoff, value: (label) => columnTotal(within(label), payoff) },
    },
    [...new Set(choice.positions.map(labelOf))],
  );
  return [{ title: `By ${groups.header.toLowerCase()}`, table }];
}

/** Limits whose declared labels speak of securities. */
const PROJECT_LABELS = {
  max_names: "Most projects",
  min_names: "Fewest projects",
  name_limits: "Projects in each group",
  max_weight: "Largest share for one project",
  min_invested: "Least share to spend",
  max_lots: "Most times a project is done",
  min_lots: "Fewest times a project is done",
};

export function projectsOutline(choice: ProjectChoice): Outline {
  const chosen = choice.positions.filter(({ lots }) => lots > 0);
  const leftOut = choice.positions.filter(({ lots }) => lots === 0);
  const limits = choice.limits.filter(({ name }) => name !== "max_lots" && name !== "min_lots");
  return {
    name: "projects",
    title: "Choice of projects",
    headline: `${chosen.length} of ${choice.positions.length} chosen · ${proofText(choice)}`,
    sections: [
      chosenSection(choice, chosen),
      { title: "Summary", figures: projectFigures(choice) },
      scenarioSection(choice),
      limitsSection(limits, PROJECT_LABELS),
      ...groupSections(choice, chosen),
      leftOutSection(choice, leftOut),
    ],
  };
}
