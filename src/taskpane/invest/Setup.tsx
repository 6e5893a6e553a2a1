// Set up for investing a sum: the securities, the goal, and the estimates from past prices.
import { ActionButton } from "office-ui-fabric-react/lib/Button";
import { Dropdown, ResponsiveMode } from "office-ui-fabric-react/lib/Dropdown";
import { Link } from "office-ui-fabric-react/lib/Link";
import React from "react";
import { dataNotes } from "../../document/estimates";
import type { GoalFunction } from "../../document/goalFunctions";
import { hasHorizon } from "../../document/horizon";
import { areaOf, hasHoldings } from "../../document/sheetModel";
import { capitalOf } from "../../model/money";
import { overlaps, sameArea } from "../../workbook/geometry";
import { Banner } from "../controls/Banner";
import { Folding } from "../controls/Folding";
import { Note, NotesBanner } from "../controls/Note";
import { PastMeansCaution } from "../controls/PastMeansCaution";
import { CellLink, TroubleText } from "../controls/TroubleText";
import { Offers } from "../fields/FieldFrame";
import { dataParameters, goalParameters, historyParameters } from "../fields/layout";
import { labelOf } from "../fields/parameters";
import { address, counted, moneyFormat, shortList } from "../format";
import { alternativeTo, GOAL_VIEWS } from "../goals";
import { Fields } from "../setup/Form";
import { WhatWasRead } from "../setup/WhatWasRead";
import { setInput, setModel, takeSelectedTable } from "../state/editing";
import { usePane } from "../state/pane";

export function DataSection() {
  const { pane, state } = usePane();
  const { model, tableTrouble, history } = state;
  const pastPrices = areaOf(model.inputs.history);
  const shown = dataParameters(model.goal);
  const otherAreas = Object.entries(model.inputs).flatMap(([name, source]) =>
    shown.some((parameter) => parameter.name === name) ? [] : (areaOf(source) ?? []),
  );
  const others = state.columns.filter((column) => otherAreas.some((area) => sameArea(area, column.area)));
  const areas = Object.values(model.inputs).flatMap((source) => areaOf(source) ?? []);
  const unused = state.columns.filter((column) => !areas.some((area) => overlaps(area, column.area)));
  const listed = (columns: typeof others) => shortList(columns.map(({ header }) => `“${header}”`));
  return (
    <section aria-labelledby="data-title">
      <div className="heading">
        <h2 id="data-title">Securities</h2>
        <ActionButton
          iconProps={{ iconName: "Table" }}
          text="Use selected table"
          onClick={() => takeSelectedTable(pane)}
        />
      </div>
      {model.table && (
        <p className="quiet">
          From the table at <CellLink area={model.table}>{address(model.table)}</CellLink>
        </p>
      )}
      {model.inputs.prices?.kind === "history" && pastPrices && (
        <p className="quiet" data-testid="source">
          {history ? (
            <>
              From the {history.frequency} prices of {counted(history.names.length, "security", "securities")},{" "}
              <Note note={`${history.from} to ${history.to}`} />,
            </>
          ) : (
            "From the prices"
          )}{" "}
          at <CellLink area={pastPrices}>{address(pastPrices)}</CellLink>
        </p>
      )}
      {tableTrouble && (
        <Banner kind="warning">
          <TroubleText trouble={tableTrouble} />
          <p>You can also choose the columns below.</p>
        </Banner>
      )}
      <Fields parameters={shown} />
      {others.length + unused.length > 0 && (
        <p className="quiet" data-testid="columns">
          {others.length > 0 && `Also recognised: ${listed(others)}. `}
          {unused.length > 0 && `Not used: ${listed(unused)}.`}
        </p>
      )}
      <Folding title="See what was read">
        <WhatWasRead />
      </Folding>
    </section>
  );
}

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

export function GoalSection() {
  const { pane, state } = usePane();
  const { model } = state;
  const { help, listedAs = model.goal } = GOAL_VIEWS[model.goal];
  const alternative = alternativeTo(model);
  const choose = (goal: GoalFunction) => setModel(pane, { ...model, goal });
  const [budget, ...others] = goalParameters(model);
  return (
    <section aria-labelledby="goal-title">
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
      <PastMeansCaution model={model} />
      <Fields parameters={[budget]} />
      <AccountValue />
      {hasHoldings(model) ? <BuyOnly /> : <Offers name="held_shares" />}
      <Fields parameters={others} explained />
    </section>
  );
}

export function HistorySection() {
  const { model, reading, samples, history } = usePane().state;
  const parameters = historyParameters(model).filter(({ name }) => name !== "order" || !history || model.inputs.order);
  const notes = <NotesBanner kind="info" notes={reading.inputs ? dataNotes(reading.inputs, samples) : []} />;
  if (parameters.length === 0) return notes;
  const isOneStep = model.inputs.history && !model.inputs.periods && !history?.periodsPerYear;
  return (
    <section aria-labelledby="history-title">
      <h2 id="history-title">Estimates from past prices</h2>
      <Fields parameters={parameters} />
      {isOneStep && hasHorizon(model) && (
        <Banner kind="warning" testId="horizon">
          Profit and risk are estimated for one row of the history, such as a day. For a year, set “{labelOf("periods")}
          ” to 252 with daily prices, 52 with weekly or 12 with monthly ones.
        </Banner>
      )}
      {notes}
    </section>
  );
}
