// Invented holdings, laid out as brokers export them. Each has ASH at 50 and BOX at 100.
const cells = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) =>
      line.split("|").map((cell) => (cell.trim() !== "" && !Number.isNaN(Number(cell)) ? Number(cell) : cell.trim())),
    );

export const EXPORTS = {
  "numbered accounts, a money fund and a disclaimer": cells(`
    Account Number|Account Name|Symbol|Description|Quantity|Last Price|Current Value|Percent Of Account|Cost Basis Total|Average Cost Basis|Type
    X100|Individual|CORXX**|HELD IN MONEY MARKET|||$500.00|12.5%|||Cash
    X100|Individual|ASH|ASH TOTAL MARKET|60|$50.00|$3,000.00|75%|$2,400.00|$40.00|Cash
    X100|Individual|BOX|BOX BOND FUND|5|$100.00|$500.00|12.5%|$550.00|$110.00|Cash
    Y200|ROTH IRA|ASH|ASH TOTAL MARKET|20|$50.00|$1,000.00|100%|--|--|Cash
    Y200|ROTH IRA|BOX|BOX BOND FUND|0|$100.00|$0.00|0%|--|--|Cash
    Y200|ROTH IRA|Pending Activity||||$0.00||||

    The figures above are for information only and may be delayed.`),
  "a section for each account": cells(`
    Positions for All-Accounts as of 04:10 PM ET, 03/31/2026

    Individual ...100
    Symbol|Description|Qty (Quantity)|Price|Mkt Val (Market Value)|Cost Basis|Security Type
    ASH|ASH TOTAL MARKET|60|$50.00|$3,000.00|$2,400.00|ETFs
    BOX|BOX BOND FUND|5|$100.00|$500.00|$550.00|ETFs
    Cash & Cash Investments|--|--|--|$500.00|--|Cash and Money Market
    Account Total|--|--|--|$4,000.00|$2,950.00|--

    Roth Contributory IRA ...200
    Symbol|Description|Qty (Quantity)|Price|Mkt Val (Market Value)|Cost Basis|Security Type
    ASH|ASH TOTAL MARKET|20|$50.00|$1,000.00|$900.00|ETFs
    BOX|BOX BOND FUND|0|$100.00|$0.00|--|ETFs
    Cash & Cash Investments|--|--|--|$0.00|--|Cash and Money Market
    Account Total|--|--|--|$1,000.00|$900.00|--`),
  "an account typed once, with subtotals": cells(`
    Account|Ticker|Shares|Price|Cost|Value
    Joint|ASH|60|50|40|3000
    |BOX|5|100|110|500
    |Cash||||500
    Joint total|||||4000
    401(k)|ASH|20|50||1000
    |BOX|0|||0
    401(k) total|||||1000
    Total|||||5000`),
  "lots named by their dates": cells(`
    Account|Symbol|Last Price $|Quantity|Price Paid $|Value $
    Brokerage|ASH|50|60|40|3000
    Brokerage|10/15/2018|50|25|33|1250
    Brokerage|03/02/2022|50|35|45|1750
    Brokerage|BOX|100|5|110|500
    Brokerage|06/21/2021|100|5|110|500
    Brokerage|CASH||||500
    IRA|ASH|50|20|45|1000
    IRA|BOX|100|0||0
    TOTAL|||||5000`),
  "summary rows over lot rows": cells(`
    Open Positions|DataDiscriminator|Account|Currency|Symbol|Open|Quantity|Mult|Cost Price|Cost Basis|Close Price|Value
    Open Positions|Summary|Main|USD|ASH|-|60|1|40|2400|50|3000
    Open Positions|Lot|Main|USD|ASH|2018-10-15, 09:31:02|25|1|33|825|50|1250
    Open Positions|Lot|Main|USD|ASH|2022-03-02, 15:12:40|35|1|45|1575|50|1750
    Open Positions|Summary|Main|USD|BOX|-|5|1|110|550|100|500
    Open Positions|Lot|Main|USD|BOX|2021-06-21, 10:00:00|5|1|110|550|100|500
    Open Positions|Summary|Main|USD|Cash||||||| 500
    Open Positions|Summary|SIPP|USD|ASH|-|20|1|45|900|50|1000
    Open Positions|Summary|SIPP|USD|BOX|-|0|1|||100|0`),
  "values and no prices": cells(`
    Account|Name|Quantity|Market value|Average cost
    Depot|ASH|60|3000|40
    Depot|BOX|5|500|110
    Depot|Cash||500|
    ISA|ASH|20|1000|45
    ISA|BOX|0|0|`),
};

export const BALANCES = cells(`
  Account|Fund|Class|Balance
  401(k)|Total Bond Index|Bonds|12000.10
  401(k)|Large Cap Index|Stocks|48000.25
  401(k) total|||60000.35
  HSA|Target Growth|Stocks|9000
  HSA|Short Treasury|Bonds|0
  HSA|Cash||1000
  Total|||70000.35`);
