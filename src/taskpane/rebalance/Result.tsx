// A rebalance as the Result tab shows it: the orders by account, what they cost, each target before and after, and the lots to name.
import { Link } from "office-ui-fabric-react/lib/Link";
import React from "react";
import { areaOf } from "../../document/sheetModel";
import { textOf } from "../../model/message";
import { dayText } from "../../results/figures";
import { SIDES } from "../../results/portfolioFigures";
import type { AccountOrder, LotSold, OrdersResult } from "../../results/rebalance";
import { planFigures, taxCaution } from "../../results/rebalanceFigures";
import { planLimits, proofWords } from "../../results/rebalanceOutline";
import { Banner, Status } from "../controls/Banner";
import { DataTable } from "../controls/DataTable";
import { Notes } from "../controls/Note";
import { effortOf, MORE_EFFORT } from "../fields/parameters";
import { columnFormat, money, moneyFormat, percent, quantity, ratio, shortList } from "../format";
import { slipsIn, WriteOrders } from "../result/ResultView";
import { Sections } from "../result/Sections";
import { isCurrentSolve } from "../state/freshness";
import { usePane } from "../state/pane";
import { solve, solveWith } from "../state/solving";

import { keptIn, setKept } from "./keeping";
import "./rebalance.css";

const chip = ({ side, shares }: AccountOrder) => (
  <span className={`chip ${side === "buy" ? "comes" : "goes"}`}>
    {SIDES[side]}
    {shares !== undefined && ` ${quantity(shares)}`}
  </span>
);

export function OrdersByAccount({ household: { accounts }, plan }: OrdersResult) {
  const { pane, state } = usePane();
  // A balance is traded to the cent.
  const amount = moneyFormat(
    plan.orders.map(({ value }) => value),
    Infinity,
  );
  const canKeep = !areaOf(state.model.inputs.keep);
  const keepLink = ({ name, side }: AccountOrder) =>
    side === "sell" && (
      <Link
        aria-label={`Don’t sell ${name}`}
        onClick={() => {
          setKept(pane, name, true);
          void solve(pane);
        }}
      >
        Don’t sell
      </Link>
    );
  if (plan.orders.length === 0) return <p>None: keep what you hold.</p>;
  return (
    <>
      {accounts.map(({ name, isTaxable, added }, k) => {
        const orders = plan.orders.filter(({ account }) => account === name);
        const facts = [
          !isTaxable && "not taxable",
          added !== 0 && `${money(Math.abs(added))} ${added > 0 ? "added" : "withdrawn"}`,
          orders.length > 0 ? `${money(plan.cash[k])} cash left` : "no orders",
        ];
        return (
          <div key={name} className="account-orders">
            <h3>
              {name} <span className="quiet">{facts.filter(Boolean).join(", ")}</span>
            </h3>
            {orders.length > 0 && (
              <DataTable
                label={`Orders in ${name}`}
                rows={orders}
                columns={[
                  {
                    header: "Security",
                    cell: (order) => (
                      <>
                        {order.name} {canKeep && keepLink(order)}
                      </>
                    ),
                  },
                  { header: orders.some(({ shares }) => shares) ? "Shares" : "Order", cell: chip },
                  { header: "Value", cell: ({ value }) => amount(value) },
                ]}
              />
            )}
          </div>
        );
      })}
    </>
  );
}

function Costs({ household, plan }: OrdersResult) {
  const isIdle = (name: string) =>
    (name === "fees" && plan.fees === 0) ||
    (name === "tax" && !household.rates) ||
    (name === "gains" && plan.gains === 0 && !household.rates);
  const figures = planFigures(plan, "pane").filter(({ name }) => !isIdle(name));
  const first = figures.filter(({ name }) => name === "tax");
  const caution = taxCaution(household);
  return (
    <>
      <Sections sections={[{ title: "Totals", figures: [...new Set([...first, ...figures])] }]} />
      <p className="quiet">
        {caution} The drift is how far all weights together are from their targets. It was {ratio(household.drift)}.
      </p>
    </>
  );
}

function Weights({ household: { targets, positions }, plan: { weights } }: OrdersResult) {
  const rows = targets.map((target, k) => ({ ...target, after: weights[k] }));
  const outside = positions.filter(({ target, value }) => !target && value !== 0);
  // Among hundreds of securities, a tenth of a percent is most of a weight.
  const format = targets.some(({ target }) => target > 0 && target < 0.01) ? ratio : percent;
  return (
    <section aria-labelledby="weights-title">
      <h2 id="weights-title">Targets</h2>
      <DataTable
        label="Targets"
        rows={rows}
        columns={[
          { header: "Name", cell: ({ name }) => name },
          { header: "Before", cell: ({ before }) => format(before) },
          { header: "After", cell: ({ after }) => <b>{format(after)}</b> },
          { header: "Target", cell: ({ target }) => format(target) },
        ]}
      />
      {outside.length > 0 && (
        <p className="quiet" data-testid="outside">
          Kept outside the targets: {shortList([...new Set(outside.map(({ name }) => name))])}, worth{" "}
          {money(outside.reduce((sum, { value }) => sum + value, 0))}.
        </p>
      )}
    </section>
  );
}

function LotsToName({ household, plan: { lotsSold } }: OrdersResult) {
  if (lotsSold.every(({ acquired, cost }) => acquired === undefined && cost === undefined)) return null;
  const amount = columnFormat(lotsSold.map(({ gain = 0 }) => gain));
  const isInOneAccount = household.accounts.filter(({ isTaxable }) => isTaxable).length === 1;
  const details = ({ account, acquired, cost, term }: LotSold) => [
    !isInOneAccount && account,
    acquired && dayText(acquired),
    cost !== undefined && `cost ${quantity(cost)}`,
    term,
  ];
  return (
    <section aria-labelledby="lots-title">
      <h2 id="lots-title">Tax lots to name</h2>
      <p className="quiet">Tell your broker to sell these lots, or the gains will differ.</p>
      <DataTable
        label="Tax lots to name"
        rows={lotsSold}
        columns={[
          {
            header: "Lot",
            cell: (lot) => (
              <>
                {lot.name} <small className="lot-details">{details(lot).filter(Boolean).join(", ")}</small>
              </>
            ),
          },
          { header: "Shares", cell: ({ shares }) => shares && quantity(shares) },
          { header: "Gain", cell: ({ gain }) => gain !== undefined && amount(gain) },
        ]}
      />
    </section>
  );
}

export function Result() {
  const { pane, state } = usePane();
  if (!state.solved) return null;
  const { inputs } = state.solved;
  const result = state.solved.result as OrdersResult;
  const { household, plan } = result;
  const isCurrent = isCurrentSolve(state, inputs);
  const isProven = plan.status === "optimal";
  const kept = keptIn(inputs.model);
  const lacksRate = isCurrent && !household.rates && plan.gains > 0;
  const notes = plan.notes.filter((note) => !(lacksRate && textOf(note).includes("tax_long")));
  const searchLonger = () => solveWith(pane, { name: "effort", value: effortOf(inputs.model) * MORE_EFFORT });
  return (
    <div className={isCurrent ? "result" : "result outdated"}>
      <div className="verdict">
        <Status
          kind={isProven ? "success" : "warning"}
          title={isProven ? "Optimal" : "Best found"}
          isCurrent={isCurrent}
        >
          <p>
            {proofWords(plan)} {!isProven && <Link onClick={searchLonger}>Search for a proof</Link>}
          </p>
        </Status>
        {lacksRate && (
          <Banner kind="warning" testId="untaxed">
            These orders realise {money(plan.gains)} of gains.{" "}
            <Link onClick={() => pane.update({ view: "setup", spotlight: "tax_long" })}>Enter your tax rate</Link> to
            get those with the least tax.
          </Banner>
        )}
        <Notes warnings={[...(isCurrent ? slipsIn(pane) : []), ...notes]} remarks={household.notes} />
      </div>
      <section aria-labelledby="orders-title">
        <h2 id="orders-title">Orders</h2>
        <OrdersByAccount {...result} />
        {kept.length > 0 && (
          <p className="quiet" data-testid="kept">
            Kept as you asked: {shortList(kept)}.{" "}
            <Link onClick={() => solveWith(pane, { name: "keep" })}>Allow trades again</Link>
          </p>
        )}
        {plan.orders.length > 0 && <WriteOrders isCurrent={isCurrent} />}
      </section>
      <Costs {...result} />
      <Weights {...result} />
      <LotsToName {...result} />
      <Sections sections={[planLimits(plan)]} />
    </div>
  );
}
