// A file spells a formula differently from a cell: PORT.SOLVE is _xldudf_PORT_SOLVE, and SORT is _xlfn._xlws.SORT.
import {
  isFunction,
  isReference,
  type Token,
  tokenize,
  translateFormulaToA1,
  translateFormulaToR1C1,
} from "@borgar/fx";

export const CUSTOM_PREFIX = "_xldudf_PORT_";

const WORKSHEET_ONLY = new Set(["FILTER", "SORT"]);

const NEWER = new Set(
  `ACOT ACOTH AGGREGATE ANCHORARRAY ARABIC ARRAYTOTEXT BASE BITAND BITLSHIFT BITOR BITRSHIFT BITXOR BYCOL BYROW
  CHOOSECOLS CHOOSEROWS COMBINA CONCAT COT COTH CSC CSCH DAYS DECIMAL DROP ENCODEURL EXPAND FILTERXML FORMULATEXT GAMMA
  GAUSS GROUPBY HSTACK IFNA IFS IMAGE IMCOSH IMCOT IMCSC IMCSCH IMSEC IMSECH IMSINH IMTAN ISFORMULA ISOMITTED ISOWEEKNUM
  LAMBDA LET MAKEARRAY MAP MAXIFS MINIFS MUNIT NUMBERVALUE PDURATION PERCENTOF PERMUTATIONA PHI PIVOTBY RANDARRAY REDUCE
  REGEXEXTRACT REGEXREPLACE REGEXTEST RRI SCAN SEC SECH SEQUENCE SHEET SHEETS SINGLE SORTBY STOCKHISTORY SWITCH TAKE
  TEXTAFTER TEXTBEFORE TEXTJOIN TEXTSPLIT TOCOL TOROW TRIMRANGE UNICHAR UNICODE UNIQUE VALUETOTEXT VSTACK WEBSERVICE
  WRAPCOLS WRAPROWS XLOOKUP XMATCH XOR`.split(/\s+/),
);

/** Every other name with a dot, such as STDEV.S, is a newer one. */
const OLD_WITH_DOT = new Set(["ERROR.TYPE", "ISO.CEILING", "NETWORKDAYS.INTL", "WORKDAY.INTL"]);

/** Functions of Excel 2007, which have a prefix only in a file that was once an .xls. */
const ONCE_NEW = new Set(["AVERAGEIF", "AVERAGEIFS", "COUNTIFS", "IFERROR", "SUMIFS"]);

/** Marks an optional parameter where a LAMBDA declares it. */
const OPTIONAL = "_xlop.";

/** A file spells the functions that came after Excel 2007 with a prefix, without which Excel does not know them. */
function prefixOf(functionName: string): string {
  const name = functionName.toUpperCase();
  if (WORKSHEET_ONLY.has(name)) return "_xlfn._xlws.";
  const isNewer = NEWER.has(name) || (/^[A-Z][A-Z\d]*\./.test(name) && !OLD_WITH_DOT.has(name));
  return isNewer ? "_xlfn." : "";
}

/** The arguments in which a function takes a whole range even in a formula that is not an array formula. */
const TAKES_RANGES: Readonly<Partial<Record<string, "all" | readonly number[]>>> = {
  ...Object.fromEntries("SUM SUMPRODUCT AVERAGE MIN MAX COUNT COUNTA ROWS COLUMNS".split(" ").map((f) => [f, "all"])),
  INDEX: [0],
  MATCH: [1],
  VLOOKUP: [1],
  HLOOKUP: [1],
  COUNTIF: [0],
  SUMIF: [0, 2],
};

/** Functions that can give several values though no range goes into them. */
const MAKES_ARRAY = /^(PORT\.|(OFFSET|INDIRECT|SEQUENCE|RANDARRAY|MAKEARRAY|MUNIT|TEXTSPLIT|[HV]STACK)$)/i;

interface Position {
  readonly token: Token;
  /** The function that the token is inside, and which of its arguments it is in. */
  readonly call?: { readonly name: string; readonly argument: number };
  /** Whether it makes up that argument alone. */
  readonly isWholeArgument: boolean;
}

function positionsOf(tokens: readonly Token[]): Position[] {
  const solid = tokens.filter(({ value }) => value.trim() !== "");
  const calls: { name: string; argument: number }[] = [];
  return solid.map((token, at) => {
    const [before, after] = [solid[at - 1], solid[at + 1]];
    if (token.value === "(" || token.value === "{") {
      calls.push({ name: before && isFunction(before) ? before.value.toUpperCase() : "", argument: 0 });
    } else if (token.value === ")" || token.value === "}") calls.pop();
    const call = calls.at(-1);
    if (call && token.value === ",") call.argument++;
    const isWholeArgument = ["(", ","].includes(before?.value) && [")", ","].includes(after?.value);
    return { token, call: call && { ...call }, isWholeArgument };
  });
}

/** The names that LET and LAMBDA declare, in capitals. Their last argument is the calculation. */
function parametersOf(tokens: readonly Token[]): Set<string> {
  const declared = positionsOf(tokens).filter(({ token, call, isWholeArgument }, at, all) => {
    const declares = call?.name === "LAMBDA" || (call?.name === "LET" && call.argument % 2 === 0);
    return declares && isWholeArgument && token.type === "range_named" && all[at + 1].token.value === ",";
  });
  return new Set(declared.map(({ token }) => token.value.replace(OPTIONAL, "").toUpperCase()));
}

/** A function that is not known here keeps its prefix, as it does in an Excel that does not know it. */
function withoutPrefix(stored: string): string {
  const name = stored.replace(/^(_xl(fn|ws)\.)+/i, "");
  const isKnown = prefixOf(name) !== "" || [OLD_WITH_DOT, ONCE_NEW].some((names) => names.has(name.toUpperCase()));
  return isKnown ? name : stored.replace(/^_xlpm\./i, "");
}

/** `stored` has no equals sign, and the result has one. */
export function formulaAsTyped(stored: string): string {
  if (!/_xl/i.test(stored)) return `=${stored}`;
  const spell = (token: Token) => {
    if (!isFunction(token) && token.type !== "range_named") return token.value;
    return withoutPrefix(token.value).replace(
      /^_xldudf_PORT[_.](\w+)$/i,
      (_, id: string) => `PORT.${id.toUpperCase()}`,
    );
  };
  return `=${tokenize(stored).map(spell).join("")}`;
}

/** The last token of the reference, call or bracket that starts at `first`. */
function endOfOperand(tokens: readonly Token[], first: number): number {
  let depth = 0;
  for (let at = first; at < tokens.length; at++) {
    depth += Number(tokens[at].value === "(") - Number(tokens[at].value === ")");
    if (depth === 0 && !isFunction(tokens[at])) return at;
  }
  return tokens.length - 1;
}

/** Spells out the two signs that a file does not have: @ before an operand, and brackets round an optional parameter. */
function withoutSigns(formula: string): string {
  if (!/@|LAMBDA/i.test(formula)) return formula;
  const tokens = tokenize(formula);
  const texts = new Map(tokens.map((token) => [token, token.value]));
  for (const { token, call, isWholeArgument } of positionsOf(tokens)) {
    const optional = call?.name === "LAMBDA" && isWholeArgument && /^\[([^\]@#]+)\]$/.exec(token.value);
    if (optional) texts.set(token, OPTIONAL + optional[1]);
    if (token.value !== "@") continue;
    const last = tokens[endOfOperand(tokens, tokens.indexOf(token) + 1)];
    texts.set(token, "SINGLE(").set(last, `${texts.get(last)})`);
  }
  return [...texts.values()].join("");
}

export function formulaAsStored(typed: string): string {
  const tokens = tokenize(withoutSigns(typed.replace(/^=/, "")));
  const parameters = parametersOf(tokens);
  const spell = (token: Token, at: number) => {
    const name = token.value.toUpperCase();
    if (tokens[at + 1]?.value === "#") return `_xlfn.ANCHORARRAY(${token.value})`;
    if (name === "#") return "";
    if (parameters.has(name)) return `_xlpm.${token.value}`;
    if (!isFunction(token)) return token.value;
    return name.startsWith("PORT.") ? CUSTOM_PREFIX + name.slice("PORT.".length) : prefixOf(name) + token.value;
  };
  return tokens.map(spell).join("");
}

/** Whether Excel would narrow a range to one cell, and so get another result, unless the file marks an array formula. */
export function needsArray(typed: string): boolean {
  return positionsOf(tokenize(typed)).some(({ token, call, isWholeArgument }) => {
    if (isFunction(token)) return MAKES_ARRAY.test(token.value);
    if (!isReference(token)) return token.value === "{" || token.value === ":";
    if (token.type === "range" && !token.value.includes(":")) return false;
    const taken = call && isWholeArgument ? TAKES_RANGES[call.name] : undefined;
    return !(taken === "all" || (call && taken?.includes(call.argument)));
  });
}

/** A file holds a filled-down formula once. Gives the function that writes it out for each other cell. */
export function sharedFormula(typed: string, firstCell: string): (cell: string) => string {
  const relative = translateFormulaToR1C1(typed, firstCell);
  return (cell) => translateFormulaToA1(relative, cell);
}
