// The report's cells as the table of limits asks for them.
import type { ReportCells } from "../../model/limits/rule";
import { literal } from "../../workbook/formulaText";
import { FORMATS } from "../formats";
import { exposureCells, limitCell, resourceCells } from "./blockCells";
import { shareOf } from "../../results/portfolioFigures";
import type { Draft } from "./workings";

/** It adds the columns that a limit needs to the workings. */
export function reportCells({ portfolio, cells, securities, figure }: Draft): ReportCells {
  const { groups = [], exposures = [], resources = [] } = portfolio.problem;
  const spent = () => (securities.has("fee") ? `${figure("cost")}+${figure("fees")}` : figure("cost"));
  return {
    figure: (name) => (name === "spent" ? spent() : figure(name)),
    column: (name) => securities.all(name),
    shareOfCapital: (amount) => shareOf(amount, figure("capital")),
    option: (name, value) => cells.single(name, value),
    group(limit) {
      const { label, column = 0 } = groups[limit.index ?? 0];
      const isMember = `--(${securities.all(`group ${column}`)}=${literal(label)})`;
      return { isMember, allowed: limitCell(cells, "group_limits", limit) };
    },
    exposure(limit) {
      const exposure = exposures[limit.index ?? 0];
      const [key, formula] = [`exposure ${limit.index}`, exposureCells(cells, exposure)];
      securities.add(key, { header: exposure.label, format: FORMATS.plain, formula, value: (i) => exposure.values[i] });
      return { values: securities.all(key), allowed: limitCell(cells, "exposure_limits", limit) };
    },
    resource({ index = 0 }) {
      const { name, perLot } = resources[index];
      const [key, { capacity, formula }] = [`resource ${index}`, resourceCells(cells, index)];
      securities.add(key, { header: name, format: FORMATS.plain, formula, value: (i) => perLot[i] });
      return { perLot: securities.all(key), capacity };
    },
  };
}
