// The first release wrote its reports without a flag, and kept no list of them. They are known by their own words.
import { literal } from "../workbook/formulaText";
import { cellWithin } from "../workbook/geometry";
import type { Area, Workbook } from "../workbook/workbook";
import { LOOK } from "./formats";
import { liveCaption, UNCHANGED } from "./wording";

const IN_VERDICT = "so changes to the inputs cannot be checked.";
const END_OF_CAPTION = "Solved again whenever an input changes; needs the Lotwise add-in.";
const EDITED = "⚠ The model in the pane has been edited since this was written.";

/** Rows of the first column. */
const [CAPTION, FREE, VERDICT] = [1, 2, 3];

interface Report {
  readonly corner: Area;
  /** Its first cells. */
  readonly texts: readonly string[];
  readonly isLive: boolean;
  /** The formula of a report of values that says whether an input has changed. */
  readonly verdict?: string;
}

async function firstReports(workbook: Workbook): Promise<Report[]> {
  const look = async (sheet: string) => {
    const corner = cellWithin({ sheet, row: 0, column: 0 });
    const top = { ...corner, rows: VERDICT + 1 };
    const [values, formulas] = await Promise.all([workbook.read(top), workbook.readFormulas(top)]);
    const [texts, [formula]] = [values.map(([cell]) => String(cell ?? "")), formulas[VERDICT]];
    const verdict = formula?.includes(IN_VERDICT) ? formula : undefined;
    return { corner, texts, verdict, isLive: texts[CAPTION].endsWith(END_OF_CAPTION) };
  };
  return Promise.all((await workbook.sheets()).map(look));
}

/** Nothing tells which model such a report was written for, so the mark stays until the report is written again. */
export async function markFirstReports(workbook: Workbook): Promise<void> {
  const marks = (await firstReports(workbook)).flatMap(({ corner, texts, isLive, verdict }) => {
    if (verdict?.includes(UNCHANGED)) {
      return workbook.write(cellWithin(corner, VERDICT), [[{ formula: verdict.replace(UNCHANGED, EDITED) }]]);
    }
    const area = cellWithin(corner, FREE);
    return isLive && !texts[FREE] ? [workbook.write(area, [[EDITED]]), workbook.style([{ area, ...LOOK.alarm }])] : [];
  });
  await Promise.all(marks);
}

/** Lets each live one say that it holds only values, for as long as it does. */
export async function captionFirstReports(workbook: Workbook): Promise<void> {
  const captions = (await firstReports(workbook))
    .filter(({ isLive }) => isLive)
    .map(({ corner, texts }) => {
      const formula = `=${liveCaption(texts[VERDICT] === "ε-range" ? "$A$7" : "$A$4", literal(texts[CAPTION]))}`;
      return workbook.write(cellWithin(corner, CAPTION), [[{ formula }]]);
    });
  await Promise.all(captions);
}
