import { formatReference } from "../../../src/input/cells/address";
import { byName, refusal, Sheet } from "./book";
import { pageObjects } from "./page";
import { rangeObject, tableObject } from "./range";

/** The client library's methods that ask for each event, and the event's number. */
export const EVENTS = {
  Changed: { register: "_RegisterDataChangedEvent", type: 10 },
  Added: { register: "_RegisterAddedEvent", type: 13 },
  Deleted: { register: "_RegisterDeletedEvent", type: 15 },
  Calculated: { register: "_RegisterCalculatedEvent", type: 16 },
  RowSorted: { register: "_RegisterRowSortedEvent", type: 19 },
  ColumnSorted: { register: "_RegisterColumnSortedEvent", type: 20 },
  RowHiddenChanged: { register: "_RegisterRowHiddenChangedEvent", type: 22 },
  NameChanged: { register: "_RegisterEventNameChanged", type: 25 },
};

function existing(object) {
  if (!object) throw refusal("ItemNotFound", "The requested resource doesn't exist.");
  return object;
}

function nameObject(host, names, item) {
  const target = () => host.book.find(item.formula);
  return {
    type: "NamedItem",
    Name: item.name,
    get Type() {
      if (target() || item.formula.includes(",")) return "Range";
      return item.formula.includes("#REF!") ? "Error" : "Double";
    },
    get Formula() {
      return item.formula;
    },
    set Formula(formula) {
      item.formula = formula;
    },
    set Visible(visible) {
      item.visible = visible;
    },
    GetRangeOrNullObject: () => target() && rangeObject(host, target().sheet, target().area),
    Delete: () => void names.splice(names.indexOf(item), 1),
  };
}

function nameCollection(host, names) {
  return {
    type: "NamedItemCollection",
    get items() {
      return names.map((item) => nameObject(host, names, item));
    },
    GetItem: (name) => nameObject(host, names, existing(byName(names, name))),
    GetItemOrNullObject: (name) => (byName(names, name) ? nameObject(host, names, byName(names, name)) : null),
    Add(name, formula) {
      if (!/^[\p{L}_\\][\p{L}\p{N}_.]{0,254}$/u.test(name)) throw refusal("InvalidArgument");
      if (byName(names, name)) throw refusal("ItemAlreadyExists");
      names.push({ name, formula, visible: true });
      return nameObject(host, names, names.at(-1));
    },
  };
}

function settingCollection({ book }) {
  const setting = (key) => ({
    type: "Setting",
    Key: key,
    Value: book.settings.get(key),
    Delete: () => void book.settings.delete(key),
  });
  return {
    type: "SettingCollection",
    GetItem: (key) => existing(book.settings.has(key) && setting(key)),
    GetItemOrNullObject: (key) => (book.settings.has(key) ? setting(key) : null),
    Add(key, value) {
      book.settings.set(key, value);
      return setting(key);
    },
  };
}

function sheetObject(host, sheet) {
  return {
    type: "Worksheet",
    Id: sheet.id,
    Name: sheet.name,
    Visibility: sheet.hidden ? "Hidden" : "Visible",
    Calculate: () => host.calculate([sheet]),
    Names: nameCollection(host, sheet.names),
    Protection: { type: "WorksheetProtection", Protected: sheet.protected },
    set Gridlines(shown) {
      sheet.gridlines = shown;
    },
    ...pageObjects(sheet),
    Delete() {
      if (host.book.sheets.length === 1) throw refusal("InvalidOperation", "A workbook must have a visible sheet.");
      host.book.remove(sheet);
      host.changed("Deleted", { worksheetId: sheet.id });
    },
    Activate: () => void (host.book.active = sheet),
    GetRangeByIndexes: (row, column, rows, columns) => rangeObject(host, sheet, { row, column, rows, columns }),
    GetUsedRangeOrNullObject(valuesOnly) {
      if (!valuesOnly) throw new Error("The fake host does not count formats as use.");
      return sheet.usedArea() && rangeObject(host, sheet, sheet.usedArea());
    },
  };
}

function sheetCollection(host) {
  const { book } = host;
  const registrations = Object.entries(EVENTS).map(([event, { register }]) => [
    register,
    () => void host.registered.add(event),
  ]);
  return {
    type: "WorksheetCollection",
    ...Object.fromEntries(registrations),
    get items() {
      return book.sheets.map((sheet) => sheetObject(host, sheet));
    },
    GetItem: (name) => sheetObject(host, book.sheet(name)),
    GetActiveWorksheet: () => sheetObject(host, book.active),
    Add(name) {
      if (byName(book.sheets, name)) throw refusal("ItemAlreadyExists");
      book.sheets.push(new Sheet(name));
      host.changed("Added", { worksheetId: book.sheet(name).id });
      return sheetObject(host, book.sheet(name));
    },
  };
}

/** The root of Excel's object model, with the members that Lotwise uses under the protocol's own names. */
export function workbookObject(host) {
  const { book } = host;
  const invalidSelection = () => refusal("InvalidSelection", "The current selection is invalid for this operation.");
  return {
    type: "Workbook",
    Application: {
      type: "Application",
      CalculationMode: host.calculationMode,
      CalculationState: host.calculationState,
      Calculate: () => host.calculate(),
    },
    Functions: {
      type: "Functions",
      Date(year, month, day) {
        const dayZero = host.dateSystem === 1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
        return { type: "FunctionResult", Value: (Date.UTC(year, month - 1, day) - dayZero) / 86_400_000 };
      },
    },
    Worksheets: sheetCollection(host),
    Names: nameCollection(host, book.names),
    Settings: settingCollection(host),
    CustomXmlParts: {
      type: "CustomXmlPartCollection",
      GetByNamespace: (namespace) => ({
        type: "CustomXmlPartScopedCollection",
        items: book.customXml.flatMap((xml, at) => (xml.includes(`xmlns="${namespace}"`) ? { Id: `{${at}}` } : [])),
      }),
      GetItem: (id) => ({ type: "CustomXmlPart", Id: id, GetXml: () => book.customXml[id.slice(1, -1)] }),
    },
    Tables: {
      type: "TableCollection",
      GetItem: (name) => tableObject(host, existing(byName(book.tables, name))),
    },
    GetSelectedRanges() {
      if (book.selected.length === 0) throw invalidSelection();
      const addresses = book.selected.map((area) => formatReference({ ...area, sheet: book.active.name }));
      return { type: "RangeAreas", AreaCount: addresses.length, Address: addresses.join(",") };
    },
  };
}
