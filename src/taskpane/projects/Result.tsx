// A choice of projects in the Result tab, beside another model's, and as a report.
import React, { useEffect, useState } from "react";
import { argumentsFor } from "../../document/sheetInputs";
import { withNotes } from "../../results/outline";
import { isProjectChoice, type ProjectChoice, projectFigures, projectsOutline } from "../../results/projects";
import { engine } from "../../runtime/engine";
import { ResultFrame, Sections } from "../result/Sections";
import { isAbort } from "../state/activities";
import { messageOf, usePane } from "../state/pane";
import type { OwnCall, Solved, Summary } from "../task";

/** The choice with the payoff at which each project would get in or drop out. */
async function withRanges({ inputs, result }: Solved<ProjectChoice>, signal?: AbortSignal): Promise<ProjectChoice> {
  if (result.status !== "optimal") return result;
  const args = [...argumentsFor(inputs, "SOLVE", { output: "projects" }), "lots", Array.from(result.lots, (n) => [n])];
  const { ranges }: Partial<ProjectChoice> = await engine.ask("SOLVE", args, { signal });
  return { ...result, ranges };
}

function Choice({ solved }: { solved: Solved<ProjectChoice> }) {
  const [ranged, setRanged] = useState<{ of: unknown; choice?: ProjectChoice; fault?: string }>();
  useEffect(() => {
    const controller = new AbortController();
    withRanges(solved, controller.signal).then(
      (choice) => setRanged({ of: solved, choice }),
      (error) => isAbort(error) || setRanged({ of: solved, fault: messageOf(error) }),
    );
    return () => controller.abort();
  }, [solved]);
  const { choice = solved.result, fault } = ranged?.of === solved ? ranged : {};
  const { positions } = choice;
  const chosen = positions.filter(({ lots }) => lots > 0).length;
  return (
    <ResultFrame
      solved={solved}
      proven={`Proven: no other choice does better than these ${chosen} of ${positions.length}.`}
    >
      <Sections sections={projectsOutline(choice).sections} />
      {ranged?.of !== solved && <p className="quiet">Finding what would get each project in…</p>}
      {fault && <p className="quiet">What would get each project in could not be worked out. {fault}</p>}
    </ResultFrame>
  );
}

export function ProjectsResult() {
  const solved = usePane().state.solved as Solved<ProjectChoice> | undefined;
  if (!solved || isProjectChoice(solved.result)) return solved ? <Choice solved={solved} /> : null;
  return <p>This table lists securities, and not projects. Choose “Invest a sum” under Set up.</p>;
}

export function summaryOf({ result }: Solved<ProjectChoice>): Summary {
  const chosen = result.positions.filter(({ lots }) => lots > 0);
  const byName = new Map(chosen.map(({ name, lots }) => [name, lots]));
  return { figures: projectFigures(result), amounts: { label: "Chosen", byName } };
}

export const planReport: OwnCall<ProjectChoice>["plan"] = async (workbook, { inputs, result, fresh }) => {
  const { planOutline } = await import(/* webpackChunkName: "reports" */ "../../export/planExport");
  const outline = withNotes(projectsOutline(await withRanges({ inputs, result })), result.notes);
  return planOutline(workbook, { outline, inputs, fresh });
};
