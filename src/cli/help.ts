// The text of --help and --help-all, made from the declarations of the options.
import type { Parameter } from "../model/parameter";
import type { Command } from "./command";
import { flagOf, flagParameters, OWN_FLAGS } from "./flags";

const WIDTH = 100;
const INDENT = 30;

/** A flag that is not listed here goes under the last heading. */
const GROUPS = {
  "What to seek": "budget goal targets accounts cash weights output",
  "Columns of the table":
    "names volumes prices future_prices fx_rate betas volatilities groups benchmark market_weights risk_shares skip",
  "Limits on positions": "max_lots min_lots max_weight min_weight max_names min_names min_invested group_limits",
  "Limits on risk": "max_risk min_profit beta_limit max_tracking max_cvar confidence covariance risk_basis risk_free",
  "Further limits": "uses capacities supplies needs carry exposures exposure_limits requires excludes name_limits",
  "Holdings and trades":
    "held held_shares keep band max_drift slack trades min_trade max_trades max_turnover first_trade",
  Fees: "fee_rate fee_fixed fee_min sale_cost",
  Taxes: "tax_long tax_short as_of lot_order max_gains max_tax harvest wash_days",
  "Past prices":
    "history periods since until window every dates half_life shrink trust risk_aversion history_type order",
  "The search": "gap effort method accuracy seed",
  "Files and printing": Object.keys(OWN_FLAGS).join(" "),
  "Other options": "",
};

const COMMON_OWN = ["sheet", "format", "out", "help_all"];

const TERMS = `A COLUMN is the header of a column in the table. CELLS are a sheet's name, a defined name, an address
such as Risk!A1:M13, or another file. They can stand for a COLUMN too, and are then matched by name.

The exit status is 0 for a proven answer, 1 for bad input, and 2 if no portfolio fits or none is proven.`;

function wrapped(text: string): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - INDENT - 1}}(?=\\s|$)`, "g")) ?? [];
  return lines.join(`\n${" ".repeat(INDENT)}`);
}

function entry(usage: string, help: string): string {
  const head = `  ${usage}`;
  return (head.length < INDENT - 1 ? head.padEnd(INDENT) : `${head}\n${" ".repeat(INDENT)}`) + wrapped(help);
}

function valueWords({ kind, unit, choices = [] }: Parameter): string {
  const number = unit === "share" ? "SHARE" : "N";
  const byKind = {
    number: [number],
    choice: [],
    range: ["COLUMN"],
    numberOrRange: [number, "COLUMN"],
    labels: ["COLUMN"],
    block: ["CELLS"],
  };
  return [...byKind[kind], ...choices.map((choice) => (choice.includes(" ") ? `"${choice}"` : choice))].join("|");
}

function parameterEntry(parameter: Parameter): string {
  const { name, help, needs = [], default: usual } = parameter;
  const sentences = [
    help.replace(/\b[a-z]+(_[a-z]+)+\b/g, flagOf),
    needs.length > 0 && `Needs ${needs.map(flagOf).join(" and ")}.`,
    usual !== undefined && `The default is ${usual}.`,
  ];
  return entry(`${flagOf(name)} ${valueWords(parameter)}`, sentences.filter(Boolean).join(" "));
}

export function helpText({ fn, usage, summary, examples, common }: Command, showsAll: boolean): string {
  const own = Object.entries(OWN_FLAGS).map(([name, flag]): [string, string] => {
    const takes = "takes" in flag ? [flag.takes].flat().join("|") : "";
    return [name, entry(`${flagOf(name)} ${takes}`, flag.help)];
  });
  const all = [...flagParameters(fn).map((each): [string, string] => [each.name, parameterEntry(each)]), ...own];
  const left = new Map(all.filter(([name]) => showsAll || [...common, ...COMMON_OWN].includes(name)));
  const sections = Object.entries(GROUPS).flatMap(([heading, listed]) => {
    const names = listed ? listed.split(" ").filter((name) => left.has(name)) : [...left.keys()];
    const entries = names.map((name) => left.get(name));
    names.forEach((name) => left.delete(name));
    return entries.length > 0 ? [`${heading}:`, ...entries].join("\n") : [];
  });
  const shown = examples.map((example) => `  lotwise ${example}`).join("\n");
  return `${[`Usage: lotwise ${usage} [--OPTION VALUE]...`, summary, shown, ...sections, TERMS].join("\n\n")}\n`;
}
