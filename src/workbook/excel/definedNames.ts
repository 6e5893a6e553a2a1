// Excel's defined names, and tracking ranges with hidden ones.
import { formatReference } from "../../input/cells/address";
import { checkOnSheet } from "../areas";
import { isTrackingName, trackingName } from "../names";
import type { Area, DefinedName } from "../workbook";
import type { Context, Query } from "./exchange";
import { areaAt, sheetOf, whereIs } from "./ranges";
import type { Requests } from "./requests";

/** Such as Data!$B$2:$B$9, Data!$B:$B or Data!$2:$5. */
const FIXED_ADDRESS = /!(:?\$([A-Z]+|\d+))+$/;

type NamesOf = (context: Context) => Excel.NamedItemCollection;

export const workbookNames: NamesOf = (context) => context.workbook.names;

const namesOf = (sheet?: string): NamesOf =>
  sheet === undefined ? workbookNames : (context) => sheetOf(context, sheet).names;

function exists(names: NamesOf, name: string): Query<boolean> {
  return (context) => {
    const item = names(context).getItemOrNullObject(name).load("name");
    return () => !item.isNullObject;
  };
}

/** A name whose cells were deleted lives on, with the type Error. */
export async function namedArea(excel: Requests, names: NamesOf, name: string): Promise<Area | null> {
  const purpose = { action: isTrackingName(name) ? "find a saved range" : `find "${name}"` };
  const formula = await excel.read(purpose, (context) => {
    const item = names(context).getItemOrNullObject(name).load(["type", "formula"]);
    return () => (!item.isNullObject && item.type === "Range" ? String(item.formula) : null);
  });
  if (formula === null) return null;
  // A fixed address needs no second request. Excel must work out a relative one, or a formula such as OFFSET.
  const fixed = FIXED_ADDRESS.test(formula);
  const query = whereIs((context) => names(context).getItem(name).getRangeOrNullObject());
  return (fixed && areaAt(formula)) || excel.read(purpose, query);
}

export async function definedNames(excel: Requests, sheets: readonly string[]): Promise<DefinedName[]> {
  const listOf = (sheet?: string) =>
    excel.read({ action: "list the defined names", sheet }, (context) => {
      const names = namesOf(sheet)(context).load("items/name,items/formula");
      return () =>
        names.items.map(({ name, formula }) => ({ name, ...(sheet && { sheet }), formula: String(formula) }));
    });
  const lists = await Promise.all([undefined, ...sheets].map(listOf));
  return lists.flat().filter(({ name }) => !isTrackingName(name));
}

/** Hidden names follow their cells as formulas do, and need no add-in to do so. */
export async function track(excel: Requests, key: string, area: Area | null): Promise<void> {
  const name = trackingName(key);
  const look = exists(workbookNames, name);
  const subjects = { looksAt: `name ${name}`, alters: `name ${name}` } as const;
  if (!area) {
    const apply = ({ workbook }: Context, found: boolean) => found && workbook.names.getItem(name).delete();
    return excel.change({ action: "forget a range", ...subjects, look, apply });
  }
  checkOnSheet(area);
  await excel.change({
    action: `remember ${formatReference(area)}`,
    sheet: area.sheet,
    ...subjects,
    look(context) {
      const [sheet, found] = [sheetOf(context, area.sheet).load("name"), look(context)];
      return () => ({ sheet: sheet.name, found: found() });
    },
    apply({ workbook }, { sheet, found }) {
      const formula = `=${formatReference({ ...area, sheet }, { absolute: true })}`;
      if (found) workbook.names.getItem(name).formula = formula;
      else workbook.names.add(name, formula).visible = false;
    },
  });
}

export function isTracked(excel: Requests, key: string): Promise<boolean> {
  return excel.read({ action: "find a saved range" }, exists(workbookNames, trackingName(key)));
}
