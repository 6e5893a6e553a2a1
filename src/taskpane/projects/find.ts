// The lists of projects and the tables of needs among some blocks of cells.
import { needsModel, projectsModel } from "../../document/listModels";
import type { SheetModel } from "../../document/sheetModel";
import type { Area } from "../../workbook/workbook";
import { counted } from "../format";
import type { Block, Finding } from "../task";

/** What was typed for the model before still holds, such as its budget, unless the table now says otherwise. */
function finding(area: Area, description: string, model: SheetModel): Finding {
  const take = async (_: unknown, previous: SheetModel) => {
    const typed = Object.entries(previous.inputs).filter(
      ([, source]) => source?.kind === "value" && source.value !== "",
    );
    const { carry } = previous.inputs;
    return { model: { ...model, inputs: { ...Object.fromEntries(typed), ...model.inputs, ...(carry && { carry }) } } };
  };
  return { area, description, take };
}

export const findProjects = (blocks: readonly Block[]): Finding[] =>
  blocks.flatMap(({ area, grid }) => {
    const found = projectsModel(area, grid);
    return found ? finding(area, counted(found.projects, "project"), found.model) : [];
  });

export const findNeeds = (blocks: readonly Block[]): Finding[] =>
  blocks.flatMap(({ area, grid }) => {
    const found = needsModel(area, grid);
    return found
      ? finding(area, `${counted(found.items, "item")} for ${counted(found.needs, "need")}`, found.model)
      : [];
  });
