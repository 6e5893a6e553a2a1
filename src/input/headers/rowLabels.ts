// What the label of a row says about it. Any of these words may be a security's name too, so its figures count as well.
import { cellText } from "../cells/cell";
import type { Cell } from "../cells/grid";
import { anyWord } from "./vocabulary";

const SUMS =
  "(?:grand |sub-? ?)?totals?|sum|portfolio|budget|итого?|всего|сумма|портфель|бюджет|(?:gesamt|zwischen)?summe|gesamt|" +
  "insgesamt|(?:gesamt)?ergebnis|(?:sub)?totaal|sous-total|total général|totale|suma|somme|razem|toplam|summa|합계|合計|総合計|小計|合计|总计|小计|汇总";
const AVERAGES = "average|mean|median|среднее|durchschnitt|mittelwert|gemiddelde?|moyenne|promedio|平均";
const TOTALS = `${SUMS}|${AVERAGES}`;

const only = (words: string) => new RegExp(`^(?:${words})[ :.：]*$`, "i");
const among = (words: string) => new RegExp(`^(?:${words})(?:[ :,]|$)| (?:${words}):?$`, "i");
const matching = (pattern: RegExp) => (cell: Cell) => typeof cell !== "number" && pattern.test(cellText(cell));

/** "Total", and nothing else. */
export const saysTotal = matching(only(TOTALS));

const hasTotalWord = matching(new RegExp(`${only(TOTALS).source}|${among(TOTALS).source}|(合計|合计)$`, "i"));
const namesFund = matching(/^total (returns?|(stock |bond )?market|world|international)\b/i);

/** "Total", "Total banks" or "Banks total", but not "Total Return Bond". */
export const mentionsTotal = (cell: Cell): boolean => hasTotalWord(cell) && !namesFund(cell);

/** "Max" or "Std dev" under a table, though not the ticker MAX. */
export const saysExtreme = matching(/^([Mm](in|ax)(imum)?|[Ss]t(andar)?d?\.? ?[Dd]ev(iation)?|[Cc]ount)[ :.]*$/);

export const mentionsAverage = matching(among(AVERAGES));

/** A row that sums up a history. */
export const saysStatistic = matching(
  anyWord(
    `${TOTALS}|avg|std?\\.? ?dev\\p{L}*|std|sd|sigma|deviation|var|variance|volatility|vol|min|max|minimum|maximum|` +
      "high(est)?|low(est)?|count|returns?|cagr|sharpe|beta|skew\\p{L}*|kurt\\p{L}*|correl\\p{L}*|covar\\p{L}*|change|weights?|" +
      "ско|дисперсия|мин|макс|доходность|varianz|standardabweichung|rendite|écart.type|標準偏差|标准差",
  ),
);

/** A row of prices that has a word for its date. */
export const saysToday = matching(only("today|now|current|latest|last|live|heute|aktuell|сегодня"));

/** Money in an account, or on its way there. Fidelity marks the fund that holds it with two stars. */
export const saysCash = matching(
  new RegExp(
    "(?:^|\\P{L})(?:cash|money market|pending activity|sweep|uninvested|денежные средства|деньги|рубли|свободные средства|" +
      "bargeld|barbestand|liquidität|guthaben|kasse|verrechnungskonto|contanten|geld|kas|liquidités?|espèces|efectivo|" +
      "liquidez|liquidità)(?!\\p{L})|現金|預り金|现金|可用资金|\\*\\*$",
    "iu",
  ),
);

/** The title of a list of what is no longer held. */
export const saysPast = matching(anyWord("sold|closed|history|transactions|trades|verkauft|продан\\p{L}*"));

/** A fact about the whole sheet, with its value beside it. */
export const saysSetting = matching(
  new RegExp(
    "[:：]$|^(?:(?:start|end|report) date|date|as of|currency|period|frequency|source|downloaded|generated|exported|" +
      "number of|count|rows|records|items|results|positions|capital|account|(?:max|min)(?:imum)?[ _]\\p{L}+|risk.free|stand|datum|дата|валюта|währung)(?!\\p{L})",
    "iu",
  ),
);

/** The header of a floor or a cap. */
export const saysLimit = matching(
  /^(m(?:ax|in)(?:imum)?|caps?|limits?|floor|ceiling|at (?:most|least)|upper|lower)(?!\p{L})|^(макс|мин|лимит|höchst|mindest|(?:ober|unter)grenze|上限|下限)/iu,
);
