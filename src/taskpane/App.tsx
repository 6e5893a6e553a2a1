// The pane's frame: the model that is open, its tabs, the view that is open, the next step below it, and questions over it.
import { ActionButton, DefaultButton, PrimaryButton } from "office-ui-fabric-react/lib/Button";
import { FocusTrapZone } from "office-ui-fabric-react/lib/FocusTrapZone";
import { Pivot, PivotItem } from "office-ui-fabric-react/lib/Pivot";
import React, { useEffect, useRef, useState } from "react";
import { areaOf } from "../document/sheetModel";
import { canWriteFormulas } from "../export/formula";
import { ActivityBar } from "./controls/ActivityBar";
import { Banner } from "./controls/Banner";
import { divided } from "./controls/menus";
import { onDemand } from "./controls/onDemand";
import { type Colors, ColorsContext } from "./look/theme";
import { NothingYet } from "./result/NothingYet";
import { Welcome } from "./setup/Welcome";
import { UnreadableBanner } from "./share/UnreadableBanner";
import { isEmptyModel, undo } from "./state/editing";
import { currentPortfolio, currentResult, hasResult } from "./state/freshness";
import { compareWith, copyModel, deleteModel, newModel, openModel, renameModel } from "./state/opening";
import { messageOf, type Pane, PaneContext, usePane } from "./state/pane";
import { nameOf, type Question, type View } from "./state/paneState";
import { solve } from "./state/solving";
import { useStore } from "./state/store";
import { type Destination, write } from "./state/writing";
import { taskOf } from "./tasks";

/** Keeps a failure to draw one view from blanking the whole pane. */
class Guard extends React.Component<{ children: React.ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { failure: messageOf(error) };
  }

  override render() {
    const { failure } = this.state;
    if (failure === undefined) return this.props.children;
    return <Banner kind="error">This view could not be shown, but your model is unchanged. {failure}</Banner>;
  }
}

/** Fabric's Dialog can be dragged and animated, and is several kilobytes larger for it. */
function QuestionDialog({ question: { title, text, answers, entry, reply } }: { question: Question }) {
  const [typed, setTyped] = useState(entry);
  return (
    <div className="backdrop">
      <FocusTrapZone
        className="question"
        role="alertdialog"
        aria-modal
        ariaLabelledBy="question-title"
        aria-describedby="question-text"
        firstFocusableSelector={entry === undefined ? "cancel" : undefined}
        onKeyDown={({ key }) => key === "Escape" && reply()}
      >
        <h2 id="question-title">{title}</h2>
        <p id="question-text">{text}</p>
        {entry !== undefined && (
          <input
            aria-label={text}
            value={typed}
            maxLength={40}
            onFocus={({ target }) => target.select()}
            onChange={({ target }) => setTyped(target.value)}
            onKeyUp={({ key }) => key === "Enter" && typed !== entry && reply(typed)}
          />
        )}
        <div className="answers">
          {answers.map((answer, i) => {
            const Button = i === 0 ? PrimaryButton : DefaultButton;
            return <Button key={answer} text={answer} onClick={() => reply(typed ?? answer)} />;
          })}
          <DefaultButton className="cancel" text="Cancel" onClick={() => reply()} />
        </div>
      </FocusTrapZone>
    </div>
  );
}

const OTHER_WAYS: (Destination & { text: string })[] = [
  { text: "Orders, on a sheet", place: "orders", as: "values" },
  { text: "Report sheet, as live formulas", place: "report", as: "formulas" },
  { text: "Beside the table, as values", place: "beside", as: "values" },
  { text: "Beside the table, as live formulas", place: "beside", as: "formulas" },
];

function WriteButtons({ disabled }: { disabled: boolean }) {
  const { pane, state } = usePane();
  const portfolio = currentPortfolio(state);
  const items =
    portfolio &&
    OTHER_WAYS.map(({ text, ...destination }) => ({
      key: text,
      text,
      disabled:
        (destination.as === "formulas" && !canWriteFormulas(portfolio.solution)) ||
        (destination.place === "beside" && !areaOf(portfolio.inputs.model.inputs.prices)),
      onClick: () => void write(pane, destination),
    }));
  const writeReport = ({ detail }: React.MouseEvent<unknown>) => {
    // This button takes the place of Solve, where the second half of a double click would land.
    if (detail < 2) void write(pane, { place: "report", as: "values" });
  };
  const shared = { disabled, allowDisabledFocus: true };
  return (
    <div className="actions">
      <PrimaryButton {...shared} text="Write report" onClick={writeReport} />
      {items && (
        <DefaultButton
          {...shared}
          className="lesser"
          text="Other ways"
          ariaLabel="Other ways to write"
          menuProps={{ items }}
        />
      )}
    </div>
  );
}

/** The next step, always in the same place, with news of the last one above it. */
function Footer() {
  const { pane, state } = usePane();
  const { notice, activities, view, model, question } = state;
  const activity = activities.workbook ?? activities.solve ?? activities.compare;
  const isBusy = !!activities.workbook || (!!activities.solve && !activities.solve.isBehind);
  const canWrite = view !== "setup" && !!currentResult(state);
  const isVacant = !notice && !activity && isEmptyModel(model);
  return (
    <div className={isVacant ? "footer vacant" : "footer"}>
      <div role="status">
        {notice && (
          <Banner kind={notice.kind} testId="notice" onDismiss={() => pane.update({ notice: undefined })}>
            <p>{notice.text}</p>
            {notice.details?.map((detail) => (
              <p key={detail}>{detail}</p>
            ))}
          </Banner>
        )}
      </div>
      {activity && !question && (
        <ActivityBar
          activity={activity}
          goal={activity === activities.solve && !taskOf(model).call ? model.goal : undefined}
          stopText={activity === activities.workbook ? "Skip ranges" : "Stop"}
        />
      )}
      {canWrite && <WriteButtons disabled={isBusy} />}
      {!canWrite && !isEmptyModel(model) && (
        <div className="actions">
          <PrimaryButton
            text={view !== "setup" && hasResult(state) ? "Solve again" : "Solve"}
            disabled={isBusy}
            allowDisabledFocus
            onClick={() => solve(pane)}
          />
        </div>
      )}
    </div>
  );
}

const Comparison = onDemand(
  async () => (await import(/* webpackChunkName: "compare" */ "./result/SideBySide")).SideBySide,
);
const SetupView = onDemand(async () => (await import(/* webpackChunkName: "setup" */ "./setup/SetupView")).SetupView);
const ShareView = onDemand(async () => (await import(/* webpackChunkName: "share" */ "./share/ShareView")).ShareView);

function SetupTab() {
  const { model, lost, spotlight } = usePane().state;
  return isEmptyModel(model) && lost.length === 0 && !spotlight ? <Welcome /> : <SetupView />;
}

function ResultTab() {
  const { state } = usePane();
  const { Result } = taskOf(state.model);
  if (!hasResult(state)) return <NothingYet title="No result yet" text="Choose your data, then press Solve." />;
  return (
    <>
      {state.reading.inputs?.cautions?.map((caution) => (
        <Banner key={caution} kind="warning" testId="caution">
          {caution}
        </Banner>
      ))}
      {state.compared && <Comparison />}
      <Result />
    </>
  );
}

function WhatIfTab() {
  const { WhatIf } = taskOf(usePane().state.model);
  if (WhatIf) return <WhatIf />;
  return (
    <NothingYet title="Try another case" text="Copy this model from the menu above, change it, and compare the two." />
  );
}

/** The model that is open, the workbook's others, and Undo. */
function ModelBar() {
  const { pane, state } = usePane();
  const { model, others, steps, activities } = state;
  if (isEmptyModel(model) && others.length + steps.length === 0) return null;
  const item = (key: string, text: string, action: (pane: Pane) => Promise<void>) => ({
    key,
    text,
    onClick: () => void action(pane),
  });
  const isAlike = (other: (typeof others)[number]) => taskOf(other) === taskOf(model);
  const groups = [
    others.map((other, i) => ({
      ...item(`open ${i}`, `Open “${nameOf(other)}”`, () => openModel(pane, other.id)),
      secondaryText: isAlike(other) ? undefined : taskOf(other).title,
    })),
    (currentResult(state) ? others.filter(isAlike) : []).map((other, i) =>
      item(`compare ${i}`, `Compare with “${nameOf(other)}”`, () => compareWith(pane, other.id)),
    ),
    [
      item("copy", "Copy this model", copyModel),
      item("new", "New model", newModel),
      item("rename", "Rename", renameModel),
      item("delete", others.length > 0 ? "Delete" : "Start over", deleteModel),
    ],
  ];
  const disabled = !!activities.workbook;
  return (
    <div className="model-bar">
      <ActionButton
        text={nameOf(model)}
        ariaLabel={`Models: ${nameOf(model)}`}
        disabled={disabled}
        menuProps={{ items: divided(groups) }}
      />
      <ActionButton
        text="Undo"
        iconProps={{ iconName: "Undo" }}
        disabled={disabled || steps.length === 0}
        allowDisabledFocus
        onClick={() => undo(pane)}
      />
    </div>
  );
}

const VIEWS: Record<View, { title: string; Content: React.FC }> = {
  setup: { title: "Set up", Content: SetupTab },
  result: { title: "Result", Content: ResultTab },
  whatif: { title: "What if", Content: WhatIfTab },
  share: { title: "Share", Content: ShareView },
};

const tabId = (view: string) => `tab-${view}`;

export function App({ pane, colors }: { pane: Pane; colors: Colors }) {
  const state = useStore(pane);
  const { Content } = VIEWS[state.view];
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // When an action changes the view, keyboards and screen readers carry on from its first heading.
    const heading = panel.current?.querySelector("h2");
    if (!heading || !document.hasFocus() || document.activeElement?.closest(".tabs, .view")) return;
    heading.tabIndex = -1;
    heading.focus();
  }, [state.view]);

  return (
    <PaneContext.Provider value={{ pane, state }}>
      <ColorsContext.Provider value={colors}>
        <main className="pane" data-saved={state.saved}>
          <h1 className="unseen">Lotwise</h1>
          <ModelBar />
          <Pivot
            className="tabs"
            headersOnly
            getTabId={tabId}
            selectedKey={state.view}
            onLinkClick={(item) => pane.update({ view: item?.props.itemKey as View })}
          >
            {Object.entries(VIEWS).map(([view, { title }]) => (
              <PivotItem key={view} itemKey={view} headerText={title} headerButtonProps={{ "aria-label": title }} />
            ))}
          </Pivot>
          <div
            key={`${state.view} ${state.model.id}`}
            ref={panel}
            className="view"
            role="tabpanel"
            aria-labelledby={tabId(state.view)}
            tabIndex={0}
          >
            <UnreadableBanner />
            <Guard>
              <Content />
            </Guard>
          </div>
          <Footer />
          {state.question && <QuestionDialog question={state.question} />}
        </main>
      </ColorsContext.Provider>
    </PaneContext.Provider>
  );
}
