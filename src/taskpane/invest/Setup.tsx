// Set up for investing a sum: the goal, and the fields that go with it.
import { Dropdown, ResponsiveMode } from "office-ui-fabric-react/lib/Dropdown";
import { Link } from "office-ui-fabric-react/lib/Link";
import React from "react";
import type { GoalFunction } from "../../document/goalFunctions";
import { hasHorizon } from "../../document/horizon";
import { decides } from "../../document/relevance";
import { areaOf, hasHoldings } from "../../document/sheetModel";
import { namesAMarketIndex } from "../../input/headers/historyFields";
import { capitalOf } from "../../model/money";
import { sameArea } from "../../workbook/geometry";
import { Banner } from "../controls/Banner";
import { pastMeansNote } from "../controls/Note";
import { Offers } from "../fields/FieldFrame";
import { labelOf } from "../fields/parameters";
import { moneyFormat } from "../format";
import { alternativeTo, GOAL_VIEWS } from "../goals";
import { Fields } from "../setup/Form";
import { setInput, setModel } from "../state/editing";
import { usePane } from "../state/pane";
import { columnRoles } from "../state/roles";
import { fieldsOf } from "../tasks";

const LISTED = Object.entries(GOAL_VIEWS).flatMap(([key, { title, listedAs }]) =>
  listedAs ? [] : { key, text: title },
);

/** Shown before any solve, since shares taken for lots would be plain from it at once. */
function AccountValue() {
  const { account } = usePane().state;
  if (!account?.held) return null;
  const [capital, cash] = [capitalOf(account), account.budget];
  const amount = moneyFormat([capital, cash]);
  return (
    <p className="card" data-testid="account">
      <span>
        Your account is worth <b>{amount(capital)}</b>
        {cash > 0 && `: ${amount(capital - cash)} in securities and ${amount(cash)} in cash`}.
      </span>
    </p>
  );
}

/** A broker's quantity under "Lots held now" would multiply the account by the lot sizes. */
function SharesAsLotsNote() {
  const { pane, state } = usePane();
  const held = areaOf(state.model.inputs.held);
  const quantity = held && state.offers.find(({ input, area }) => input === "held_shares" && sameArea(area, held));
  if (!quantity) return null;
  const readAsShares = () => {
    setInput(pane, "held", null);
    setInput(pane, "held_shares", { kind: "area", area: held });
  };
  return (
    <p className="field-note warning" role="status">
      “{quantity.label}” usually counts shares, not lots. <Link onClick={readAsShares}>Read it as shares</Link>
    </p>
  );
}

/** A sheet of closes often has the market beside its securities, and the market is not for sale. */
function MarketIndexNote() {
  const { pane, state } = usePane();
  const index = !state.model.table && columnRoles(pane).find(({ column, role }) => role && namesAMarketIndex(column));
  if (!index) return null;
  return (
    <Banner kind="warning">
      <p>
        “{index.column}” looks like a market index, but counts as a security.{" "}
        <Link onClick={() => index.choose("")}>Leave it out</Link>
      </p>
    </Banner>
  );
}

/** A short cut to the commonest of the trading rules. */
function BuyOnly() {
  const { pane, state } = usePane();
  const { trades } = state.model.inputs;
  return (
    <label className="check">
      <input
        type="checkbox"
        checked={trades?.kind === "value" && trades.value === "buy"}
        onChange={({ target }) => setInput(pane, "trades", target.checked ? { kind: "value", value: "buy" } : null)}
      />
      Buy only, and sell nothing
    </label>
  );
}

export function Setup() {
  const { pane, state } = usePane();
  const { model } = state;
  const { help, listedAs = model.goal } = GOAL_VIEWS[model.goal];
  const alternative = alternativeTo(model);
  const choose = (goal: GoalFunction) => setModel(pane, { ...model, goal });
  const caution = decides(model, "future_prices") && pastMeansNote(model);
  const isOneStep = model.inputs.history && !model.inputs.periods && !state.history?.periodsPerYear;
  const [budget, ...others] = fieldsOf(model).main;
  return (
    <section aria-labelledby="goal-title">
      <MarketIndexNote />
      <h2 id="goal-title">Goal</h2>
      <Dropdown
        ariaLabel="Goal"
        options={LISTED}
        selectedKey={listedAs}
        responsiveMode={ResponsiveMode.large}
        onChange={(_, option) => option && choose(option.key as GoalFunction)}
      />
      <p className="quiet goal-help">
        {help} {alternative && <Link onClick={() => choose(alternative)}>Or: {GOAL_VIEWS[alternative].title}</Link>}
      </p>
      {caution && (
        <Banner kind="warning" testId="past-means">
          {caution}
        </Banner>
      )}
      <Fields parameters={[budget]} />
      <AccountValue />
      <SharesAsLotsNote />
      {hasHoldings(model) ? <BuyOnly /> : <Offers name="held_shares" />}
      <Fields parameters={others} explained />
      {isOneStep && hasHorizon(model) && (
        <Banner kind="warning" testId="horizon">
          Profit and risk are estimated for one row of the history, such as a day. For a year, set “{labelOf("periods")}
          ” to 252 with daily prices, 52 with weekly or 12 with monthly ones.
        </Banner>
      )}
    </section>
  );
}
