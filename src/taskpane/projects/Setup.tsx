// Under Set up: the budgets that a list of projects has of its own, and the field for one on all of them.
import React from "react";
import { parseNumber } from "../../input/cells/values";
import { holdsNumber } from "../../input/ranges/block";
import { projectLayout } from "../../input/tables/projects";
import { quantity, shortList } from "../format";
import { Fields } from "../setup/Form";
import { usePane } from "../state/pane";
import { fieldsOf } from "../tasks";

export function ProjectsSetup() {
  const { model, reading } = usePane().state;
  const grid = reading.inputs?.grids.table ?? [];
  const { headers = [], budgetRow = -1, cost, payoff, scenarios = [] } = projectLayout(grid) ?? {};
  const isLimit = (k: number) => holdsNumber(grid[budgetRow]?.[k]) && ![cost, payoff, ...scenarios].includes(k);
  const limits = headers.flatMap((header, k) =>
    isLimit(k) ? `${quantity(parseNumber(grid[budgetRow][k]) ?? 0)} for “${header}”` : [],
  );
  return (
    <section aria-label="Settings">
      {limits.length > 0 && <p data-testid="budgets">The list allows {shortList(limits)}.</p>}
      <Fields parameters={fieldsOf(model).main} explained />
    </section>
  );
}
