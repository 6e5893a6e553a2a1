// The headers of a table's columns, besides each role's own name and label. Those after a ">" are taken only when the
// table has none from before it: "Volume" is a lot size, but beside "Lot size" it is the day's turnover.

const ENGLISH_RUSSIAN_GERMAN = {
  names:
    "ticker, symbol, ticker symbol, secid, тикер, символ, kürzel, tickersymbol > name, names, short name, sec name, security, stock, share, asset, " +
    "instrument, security name, бумага, ценная бумага, акция, инструмент, актив, название, наименование, wertpapier, " +
    "aktie, titel, bezeichnung > company, company name, issuer, project, product, item, fund, компания, эмитент, проект, " +
    "товар, unternehmen, firma, projekt, produkt > code, isin, symbol/isin, wkn, id, epic, ts code, description, код, код бумаги",
  volumes:
    "lot volume, shares per lot, units per lot, shares in lot, board lot, round lot, trading unit, размер лота, лотность, " +
    "lot qty, lot quantity, size of lot, board lot size, round lot size, market lot, shares/lot, units/lot, " +
    "количество акций в лоте, кол-во акций в лоте, количество бумаг в лоте, " +
    "объем лота, акций в лоте, бумаг в лоте, штук в лоте, количество в лоте, кол-во в лоте, losgröße, lotgröße, " +
    "stück pro lot, stück je lot, stück pro los, handelseinheit > lot, лот, los > volume, volumes, объем, volumen",
  prices:
    "current price, last price, market price, share price, stock price, unit price, price per share, price today, price now, " +
    "today's price, latest price, spot price, spot, last, close, closing price, close price, last close, adj close, px last, " +
    "цена, текущая цена, цена акции, цена за акцию, цена закрытия, последняя цена, цена последняя, рыночная цена, цена сегодня, котировка, курс, " +
    "kurs, preis, aktueller kurs, aktueller preis, letzter kurs, schlusskurs, aktienkurs, marktpreis, kurs aktuell > " +
    "px, mkt price, cur price, last trade, last traded price, ltp, price/share, цена за штуку, цена за 1 шт, " +
    "akt kurs, akt preis, letzter, " +
    "quote, ask, ask price, bid, bid price, current, briefkurs, geldkurs > " +
    "closing, mark, mark price, nav, l current price > prev price, prev close, previous close, " +
    "previous closing price, previous day close, last closing price, ending price, net asset value, senaste kurs, siste kurs",
  future_prices:
    "target price, price target, forecast price, price forecast, expected price, predicted price, projected price, " +
    "expected future price, forecast, future, 1y target est, целевая цена, прогнозная цена, будущая цена, ожидаемая цена, " +
    "прогноз цены, цена прогноз, прогноз, kursziel, zielkurs, zielpreis, erwarteter kurs, erwarteter preis, kursprognose, prognose, " +
    "prognosekurs, zukünftiger kurs, zukünftiger preis > " +
    "exp price, est price, estimated price, price tgt, tgt price, pt, tp, target, fair value, цель, таргет, справедливая цена, ziel",
  expected_returns:
    "exp return, forecast return, target return, expected growth, upside, upside potential, ожидаемая доходность, " +
    "прогнозная доходность, потенциал, потенциал роста, апсайд, erwartete rendite, renditeerwartung, kurspotenzial, " +
    "kurspotential > return, доходность, rendite",
  low_prices:
    "low target, target low, low forecast, low estimate, worst price, worst case, bear case, нижняя цена, нижняя граница, " +
    "пессимистичная цена, untergrenze, unterer kurs > low, min price, минимальная цена, мин цена, tief, tiefstkurs",
  high_prices:
    "high target, target high, high forecast, high estimate, best price, best case, bull case, верхняя цена, верхняя граница, " +
    "оптимистичная цена, obergrenze, oberer kurs > high, max price, максимальная цена, макс цена, hoch, höchstkurs",
  betas: "β, бета, коэффициент бета, betafaktor",
  weights:
    "target weights, target allocation, целевой вес, целевая доля, zielgewicht, zielgewichtung, sollgewicht > " +
    "weight, weights, allocation, вес, доля, gewicht, gewichtung",
  volatilities:
    "standard deviation, st dev, std dev, sigma, σ, волатильность, стандартное отклонение, ско, volatilität, standardabweichung",
  held: "held lots, current lots, lots owned, лотов в портфеле, лоты в портфеле, в портфеле лотов, лотов в наличии, gehaltene lots, bestand lots",
  min_lots: "minimum lots, мин лотов, минимум лотов, mindestlots, min lose",
  max_lots: "maximum lots, макс лотов, максимум лотов, maximale lots, max lose",
  min_weight: "minimum weight, мин доля, минимальная доля, мин вес, минимальный вес, mindestgewicht, min gewicht",
  max_weight: "maximum weight, макс доля, максимальная доля, макс вес, максимальный вес, höchstgewicht, max gewicht",
  fee_rate: "commission rate, ставка комиссии, gebührensatz",
  fee_fixed: "fee per order, фиксированная комиссия, fixgebühr, feste gebühr",
  groups:
    "groups, group, группа, gruppe > sector, сектор, sektor > industry, отрасль, branche > category, категория > country, region, asset class, страна, регион, land, anlageklasse",
  fee_min: "minimum fee, min commission, minimum commission, мин комиссия, минимальная комиссия, mindestgebühr",
  min_trade: "minimum trade, min order value, minimum order value",
  benchmark: "benchmark weight, benchmark weights, index weight, вес в индексе, indexgewicht",
  direction: "направление, richtung",
  lots: "лоты, лотов, lose",
};

const DUTCH_FRENCH_SPANISH = {
  names:
    "symbool, symbole, mnémo, símbolo > naam, fonds, aandeel, nom, libellé, titre, nombre, acción, activo > " +
    "bedrijf, produit, société, producto, empresa > symbool/isin, code isin, code/isin, ticker/isin, código",
  volumes: "lotgrootte, taille du lot, taille de lot, tamaño del lote, tamaño de lote > handelseenheid, quotité, lote",
  prices:
    "> koers, slotkoers, huidige koers, laatste koers, actuele koers, prijs, laatste, cours, dernier cours, cours actuel, " +
    "cours de clôture, clôture, dernier, prix, precio, precio de, precio actual, último precio, precio de cierre, " +
    "cotización, último, cierre",
  future_prices:
    "> koersdoel, doelkoers, verwachte koers, objectif de cours, cours cible, prix cible, cours objectif, precio objetivo, " +
    "precio esperado > doel, objectif, objetivo",
  expected_returns:
    "> verwacht rendement, koerspotentieel, rendement attendu, rendement espéré, potentiel, rentabilidad esperada, " +
    "rendimiento esperado, potencial",
  weights:
    "doelgewicht, streefgewicht, poids cible, pondération cible, allocation cible, peso objetivo, ponderación objetivo > " +
    "weging, poids, pondération, peso, ponderación",
  volatilities: "volatiliteit, volatilité, volatilidad",
  groups: "> secteur > > > pays, país",
};

const JAPANESE_CHINESE = {
  names:
    "ティッカー > 銘柄, 銘柄名, 銘柄名称, ファンド名, 名称, 证券名称, 股票名称, 名稱, 股票名稱 > > " +
    "銘柄コード, 証券コード, コード, 銘柄コード・ティッカー, 代码, 证券代码, 股票代码, 代號, 股票代號",
  volumes: "> 売買単位, 単元株数, 単元, 每手股数, 每手股數, 每手, 交易单位, 買賣單位",
  prices:
    "> 現在値, 株価, 現在株価, 終値, 時価単価, 最新价, 现价, 当前价, 市价, 收盘价, 价格, 最新價, 現價, 市價, 收盤價",
  future_prices: "> 目標株価, 目標価格, 予想株価, 目标价, 目标价格, 目標價 > 目標, 目标",
  expected_returns: "> 期待リターン, 期待収益率, 预期收益率, 預期報酬率",
  weights: "目標比率, 目標ウェイト, 目标权重, 目标仓位 > 構成比, ウェイト, 权重",
  betas: "ベータ, 贝塔",
  groups: "> セクター > 業種, 行业, 所属行业",
};

export const SYNONYMS = [ENGLISH_RUSSIAN_GERMAN, DUTCH_FRENCH_SPANISH, JAPANESE_CHINESE];
