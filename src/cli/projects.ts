// What `lotwise solve` shows and writes for a list of projects.
import { projectsModel } from "../document/listModels";
import { resultOf } from "../functions/call";
import { type Outline, withNotes } from "../results/outline";
import { type ProjectChoice, projectsOutline } from "../results/projects";
import { type Answer, type Call, callOf } from "./command";
import type { InputFiles } from "./inputFiles";
import { sourcesGiven } from "./model";
import { readableOutline } from "./readable";
import { outlineReport } from "./reportFile";

function outlineOf(choice: ProjectChoice, { table, given }: Call): Outline {
  if (choice.status !== "optimal" || !table) return projectsOutline(choice);
  const { args } = callOf("SOLVE", table, new Map([...given, ["output", "projects"]]));
  const { ranges }: Partial<ProjectChoice> = resultOf("SOLVE", [...args, "lots", choice.lots]);
  return projectsOutline({ ...choice, ranges });
}

/** `answer` is the one for securities, whose grid and notes stand. */
export function projectsAnswer(answer: Answer, choice: ProjectChoice, call: Call, files: InputFiles): Answer {
  const isWhole = ["report", "projects"].includes(String(call.given.get("output") ?? "report"));
  let outline: Outline | undefined;
  const outlined = () => (outline ??= outlineOf(choice, call));
  const model = call.table && projectsModel(call.table.area, call.table.grid)?.model;
  return {
    ...answer,
    readable: isWhole ? async () => readableOutline(outlined()) : answer.readable,
    report: () =>
      outlineReport(
        files,
        withNotes(outlined(), choice.notes),
        model && { ...model, inputs: { ...model.inputs, ...sourcesGiven(call) } },
      ),
  };
}
