// The pane without a browser: its own state and views, a workbook in memory, and the engine on this thread.
import React from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { parameterNamed } from "../../src/contract/declarations";
import { engine } from "../../src/runtime/engine";
import { App } from "../../src/taskpane/App";
import { VIEWS_ON_DEMAND } from "../../src/taskpane/controls/onDemand";
import { LIGHT } from "../../src/taskpane/look/theme";
import { registerPaneIcons } from "../../src/taskpane/look/icons";
import { enterText, setModel } from "../../src/taskpane/state/editing";
import { openSaved } from "../../src/taskpane/state/opening";
import { Pane } from "../../src/taskpane/state/pane";
import { recheck } from "../../src/taskpane/state/reading";
import { solve } from "../../src/taskpane/state/solving";
import { takeSelectedTable } from "../../src/taskpane/state/tables";
import { watchCells } from "../../src/taskpane/state/watching";
import { setupParameters } from "../../src/taskpane/tasks";
import { openExcel } from "../support/sheets";

registerPaneIcons();
// React warns of each layout effect in a page that is only drawn to text.
React.useLayoutEffect = () => {};

/** Calls to the engine and to a workbook that have not been answered yet. */
const pending = new Set();

function counting(target) {
  const counted = (method) => {
    const original = target[method].bind(target);
    // These two last as long as their callers do.
    if (method === "onChange" || method === "asOneStep") return original;
    return (...args) => {
      const call = original(...args);
      const done = () => pending.delete(call);
      pending.add(call);
      call.then(done, done);
      return call;
    };
  };
  const names = [...Object.keys(target), ...Object.getOwnPropertyNames(Object.getPrototypeOf(target))];
  const methods = names.filter((name) => !(name in {}) && typeof target[name] === "function");
  return Object.fromEntries(methods.map((method) => [method, counted(method)]));
}

Object.assign(engine, counting(engine));

const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"', "#x27": "'" };

/** What a reader sees, with the text of each box in square brackets. */
const textIn = (html) =>
  html
    .replace(/<(p|svg)[^>]*( hidden=|aria-hidden=).*?<\/\1>/g, "")
    .replace(/<input[^>]* value="([^"]*)"[^>]*>/g, " [$1] ")
    .replace(/<\/?(b|time)>/g, "")
    .replace(/<[^>]+>/g, " ")
    .replace(/&(\w+|#x27);/g, (_, name) => ENTITIES[name])
    .replace(/\s+/g, " ")
    .replace(/ ([.,])(?= |$)/g, "$1")
    .trim();

/** The markup inside each element whose opening tag has this text in it. */
function elementsWith(html, mark) {
  const openings = [...html.matchAll(/<(\w+)[^>]*>/g)].filter(([opening]) => opening.includes(mark));
  return openings.map(({ 0: opening, 1: tag, index }) => {
    const inside = html.slice(index + opening.length);
    let depth = 1;
    const tags = [...inside.matchAll(new RegExp(`<(/?)${tag}[ >]`, "g"))];
    return inside.slice(0, tags.find(([, closes]) => (depth += closes ? -1 : 1) === 0).index);
  });
}

class PaneInMemory {
  constructor(readonly excel) {
    this.pane = new Pane({ workbook: counting(excel.workbook), describe: () => "A workbook in memory" });
  }

  get state() {
    return this.pane.value;
  }

  /** Waits until the pane is idle, or asks a question. Its pause after an edit of cells is skipped. */
  async settled() {
    const { pane } = this;
    for (let quiet = 0; quiet < 2;) {
      await Promise.allSettled(pending);
      await new Promise((resolve) => setTimeout(resolve));
      quiet = pending.size > 0 ? 0 : quiet + 1;
      if (!pane.recheckTimer) continue;
      pane.recheckTimer = void clearTimeout(pane.recheckTimer);
      await recheck(pane);
      clearTimeout(pane.recheckTimer);
      [pane.recheckTimer, quiet] = [undefined, 0];
    }
  }

  /** Runs any action of the pane, as in `act(analyse, "frontier")`, with all that follows from it. */
  async act(action, ...args) {
    void action(this.pane, ...args);
    await this.settled();
  }

  /** Does something to the workbook as its user would, as in `edit("set", "Data!C4", 5)`. */
  edit(method, ...args) {
    return this.act(() => this.excel[method](...args));
  }

  /** Puts rows on a new sheet, as text where they are text. */
  async addSheet(sheet, rows) {
    await this.excel.workbook.addSheet(sheet);
    await this.excel.workbook.write({ sheet, row: 0, column: 0 }, rows);
  }

  /** Selects a cell and presses "Use selected table". */
  async use(address) {
    await this.excel.workbook.select(await this.excel.workbook.resolve(address));
    await this.act(takeSelectedTable);
  }

  /** Types into fields, by the names of their inputs: a value, an address or a column's header. */
  async fill(fields) {
    for (const [name, text] of Object.entries(fields)) {
      const parameter = setupParameters(this.state.model).find((shown) => shown.name === name) ?? parameterNamed(name);
      await this.act(enterText, parameter, String(text));
    }
  }

  goal(goal) {
    return this.act(setModel, { ...this.state.model, goal });
  }

  solve() {
    return this.act(solve);
  }

  /** Answers the question that is up. Nothing is Cancel. */
  reply(answer) {
    return this.act(() => this.state.question.reply(answer));
  }

  /** Opens a tab, and sections in it by their titles. */
  async show(view, ...titles) {
    const opened = { ...this.state.opened, ...Object.fromEntries(titles.map((title) => [title, true])) };
    await this.act((pane) => pane.update({ view, opened }));
  }

  /** Effects do not run, so charts stay empty. */
  get html() {
    return renderToStaticMarkup(React.createElement(App, { pane: this.pane, colors: LIGHT }));
  }

  /** The text of the whole pane, or of the elements with this `data-testid`. */
  text(testId) {
    return textIn(testId ? elementsWith(this.html, `data-testid="${testId}"`).join(" ") : this.html);
  }

  /** The problem shown beside a field. */
  complaint(name) {
    return textIn(elementsWith(this.html, `id="field-${name}-trouble"`).join(" "));
  }

  total(label) {
    return textIn(elementsWith(this.html, `data-total="${label}"`).join(" "));
  }

  /** The cells of the table with this label, without its header. */
  rows(label) {
    const [table] = elementsWith(this.html, `class="data" aria-label="${label}"`);
    const cellsOf = (row) => [...row.matchAll(/<t[hd][ >].*?<\/t[hd]>/g)].map(([cell]) => textIn(cell));
    return elementsWith(table, "<tr").slice(1).map(cellsOf);
  }

  /** The lots of the result that is shown, by name. */
  lots() {
    const { positions } = (this.state.picked ?? this.state.best).result;
    return Object.fromEntries(positions.flatMap(({ name, lots }) => (lots ? [[name, lots]] : [])));
  }

  /** A pane that opens afresh on the same workbook. This one hears no more of it. */
  reopen() {
    this.stopWatching();
    return openPane(this.excel);
  }
}

/** `excel` is from `openExcel`, or anything else that has a `workbook`. */
export async function openPane(excel = openExcel()) {
  // A view that is loaded may bring further ones.
  for (const view of VIEWS_ON_DEMAND) await view.load();
  const opened = new PaneInMemory(excel);
  opened.stopWatching = watchCells(opened.pane);
  await opened.act(openSaved, () => {});
  return opened;
}

/** A pane that has taken the rows, on the sheet Data, as its table. */
export async function paneOn(rows, fields = {}, otherSheets = {}) {
  const pane = await openPane();
  for (const [sheet, cells] of Object.entries({ Data: rows, ...otherSheets })) await pane.addSheet(sheet, cells);
  await pane.use("Data!B2");
  await pane.fill(fields);
  return pane;
}
