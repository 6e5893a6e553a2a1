// The models as a workbook stores them, and the earlier formats that are read as the present one.
import * as v from "valibot";
import { GOAL_FUNCTIONS } from "./goalFunctions";
import { TASK_NAMES } from "./sheetModel";
import { ORIGINS } from "./solution";
import { type Shelf, TrackingKey } from "./stored";

const Finite = v.pipe(v.number(), v.finite());
const Typed = v.union([Finite, v.string()]);

const SavedSource = v.variant("kind", [
  v.object({ kind: v.literal("value"), value: Typed }),
  v.object({ kind: v.literal("rows"), rows: v.array(v.array(Typed)) }),
  v.object({ kind: v.picklist(["area", "returns"]), key: TrackingKey }),
  v.object({ kind: v.literal("history"), fromToday: v.optional(v.literal(true)) }),
  v.object({ kind: v.literal("spread"), share: Finite }),
]);

const SavedResult = v.object({
  fingerprint: v.string(),
  /** A task with a function of its own keeps none, and is solved again on opening. */
  solution: v.optional(
    v.object({ lots: v.array(v.pipe(Finite, v.minValue(0))), origin: v.picklist(ORIGINS), gap: v.optional(Finite) }),
  ),
});

const SavedModel = v.object({
  id: v.optional(v.string()),
  name: v.optional(v.string()),
  task: v.optional(v.picklist(TASK_NAMES)),
  goal: v.picklist(GOAL_FUNCTIONS),
  table: v.optional(TrackingKey),
  inputs: v.record(v.string(), SavedSource),
  also: v.optional(v.array(v.string())),
  result: v.optional(SavedResult),
});

/** Where each key's cells were at the time of saving, for when its hidden name is lost. */
const Addresses = v.record(TrackingKey, v.string());

const SavedModels = v.object({
  format: v.literal(3),
  models: v.pipe(v.array(SavedModel), v.nonEmpty()),
  /** The id of the model that the pane opens on. */
  open: v.optional(v.string()),
  addresses: Addresses,
});

export type SavedSource = v.InferOutput<typeof SavedSource>;
export type SavedModel = v.InferOutput<typeof SavedModel>;
export type SavedModels = v.InferOutput<typeof SavedModels>;

/** Formats 1 and 2 hold one model, to invest a sum. Format 2 added `addresses`, `fromToday` and further goals. */
const OneModel = v.pipe(
  v.object({ ...SavedModel.entries, format: v.picklist([1, 2]), addresses: v.optional(Addresses, {}) }),
  v.transform(({ goal, table, inputs, also, result, addresses }): SavedModels => {
    return { format: 3, models: [{ goal, table, inputs, also, result }], addresses };
  }),
);

/** Workbooks hold old formats for ever: a change of shape is a new format, read beside them. */
export const MODEL_SHELF: Shelf<SavedModels> = {
  setting: "lotwise.model",
  subject: "The model saved in this workbook",
  format: 3,
  schema: v.union([SavedModels, OneModel]),
};
