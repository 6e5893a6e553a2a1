// The task of choosing projects: PORT.SOLVE on a whole list of them.
import { functionNamed } from "../../contract/declarations";
import type { SheetModel } from "../../document/sheetModel";
import type { ProjectChoice } from "../../results/projects";
import { onDemand } from "../controls/onDemand";
import type { Form, OwnCall, Task } from "../task";

const views = () => import(/* webpackChunkName: "projects" */ "./Result");

const call: OwnCall<ProjectChoice> = {
  fn: "SOLVE",
  judgesLots: true,
  summary: async (solved) => (await views()).summaryOf(solved),
  plan: async (workbook, request) => (await views()).planReport(workbook, request),
};

const DATA = ["table", "groups"];
const MORE = {
  Limits: ["budget", "max_names", "min_names", "name_limits", "group_limits", "max_weight", "min_invested", "max_lots"],
  "Other resources": ["uses", "capacities", "needs"],
  Rules: ["requires", "excludes"],
  "The search": ["gap", "effort"],
};

function form({ inputs: { budget } }: SheetModel): Form {
  const shown = [...DATA, ...Object.values(MORE).flat()];
  // The other options are about securities.
  const hidden = functionNamed("SOLVE")?.options.flatMap(({ name }) => (shown.includes(name) ? [] : name));
  const isOfYears = budget?.kind === "value" && budget.value === "";
  return { data: DATA, main: isOfYears ? [] : ["budget"], more: MORE, hidden };
}

export const PROJECTS: Task = {
  title: "Choose projects",
  find: async (blocks) => (await import(/* webpackChunkName: "lists" */ "./find")).findProjects(blocks),
  call,
  form,
  words: {
    table: {
      label: "List of projects",
      help: "With its headers: a name, a cost, and an NPV or a payoff. A row “Budget” below it limits any column.",
    },
    prices: { label: "Cost" },
    future_prices: { label: "What it brings" },
    min_lots: { label: "Mandatory" },
    budget: { help: "The most to spend in all. To limit each year too, add a row “Budget” under the projects." },
    groups: { help: "The group of each project, where the list has no column “Group”." },
    max_names: { label: "Most projects", help: "How many projects may be chosen." },
    min_names: { label: "Fewest projects", help: "How many projects must be chosen." },
    name_limits: {
      label: "Projects in each group",
      help: "A row for each group: its name, then the fewest and the most projects. One number caps every group.",
    },
    group_limits: { help: "A row for each group: its name, then its least and its greatest share of the budget." },
    max_weight: { label: "Largest share for one project", help: "As a share of the budget." },
    min_invested: { label: "Least share to spend", help: "As a share of the budget." },
    max_lots: { label: "Most times a project is done", help: "For projects that can be repeated." },
    uses: { label: "Used by a project", help: "A row for each project and a column for each resource." },
    needs: { help: "The least that the chosen projects must come to in each resource." },
  },
  Setup: onDemand(async () => (await import(/* webpackChunkName: "lists" */ "./Setup")).ProjectsSetup),
  Result: onDemand(async () => (await views()).ProjectsResult),
};
