import { locate } from "../../document/locate";
import { areaOf, type SheetModel } from "../../document/sheetModel";
import { type ErrorDetails, PortError, type Remedy } from "../../model/errors";
import type { Limit } from "../../model/limits/table";
import { labelIn } from "../tasks";
import { inPaneWords } from "../words";
import { messageOf } from "./pane";
import type { Trouble } from "./paneState";

/** A value for one security or group must not take the place of a range that holds those of the others too. */
function replacesInput({ inputs }: SheetModel, { name, index }: Limit): boolean {
  const [source, area] = [inputs[name], areaOf(inputs[name])];
  return index === undefined || source?.kind === "value" || (!!area && area.rows * area.columns === 1);
}

function remediesOf(model: SheetModel, { remedy, reason }: ErrorDetails): Remedy[] {
  const limits = reason?.kind === "infeasible" ? reason.remedies.filter((limit) => replacesInput(model, limit)) : [];
  const all = [...(remedy ? [remedy] : []), ...limits.map(({ name, value }) => ({ name, value }))];
  return all.filter(({ name }, i) => all.findIndex((other) => other.name === name) === i);
}

export function troubleOf(model: SheetModel, error: unknown): Trouble {
  if (!(error instanceof PortError)) return { message: messageOf(error) };
  const { remedy, reason } = error.details;
  const place = locate(model, error);
  const [input, remedies] = [remedy?.name ?? place?.input, remediesOf(model, error.details)];
  const message = inPaneWords(error.words, (name) => labelIn(model, name));
  return { message, input, cell: place?.cell, remedies, reason };
}
