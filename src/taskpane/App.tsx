// The pane's frame: its tabs, the view that is open, the next step below it, and questions over it.
import { DefaultButton, PrimaryButton } from "office-ui-fabric-react/lib/Button";
import { FocusTrapZone } from "office-ui-fabric-react/lib/FocusTrapZone";
import { Pivot, PivotItem } from "office-ui-fabric-react/lib/Pivot";
import React, { useEffect, useRef } from "react";
import { areaOf } from "../document/sheetModel";
import { canWriteFormulas } from "../export/planExport";
import { ActivityBar } from "./controls/ActivityBar";
import { Banner } from "./controls/Banner";
import { type Colors, ColorsContext } from "./look/theme";
import { ResultView } from "./result/ResultView";
import { SetupView } from "./setup/SetupView";
import { ShareView } from "./share/ShareView";
import { UnreadableBanner } from "./share/UnreadableBanner";
import { isEmptyModel } from "./state/editing";
import { currentPortfolio, shownPortfolio } from "./state/freshness";
import { messageOf, type Pane, PaneContext, usePane } from "./state/pane";
import type { Portfolio, View } from "./state/paneState";
import { solve } from "./state/solving";
import { useStore } from "./state/store";
import { type Destination, write } from "./state/writing";
import { WhatIfView } from "./whatif/WhatIfView";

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
function QuestionDialog() {
  const { question } = usePane().state;
  if (!question) return null;
  const { title, text, answers, reply } = question;
  return (
    <div className="backdrop">
      <FocusTrapZone
        className="question"
        role="alertdialog"
        aria-modal
        ariaLabelledBy="question-title"
        aria-describedby="question-text"
        firstFocusableSelector="cancel"
        onKeyDown={({ key }) => key === "Escape" && reply()}
      >
        <h2 id="question-title">{title}</h2>
        <p id="question-text">{text}</p>
        <div className="answers">
          {answers.map((answer, i) => {
            const Button = i === 0 ? PrimaryButton : DefaultButton;
            return <Button key={answer} text={answer} onClick={() => reply(answer)} />;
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

function WriteButtons({ portfolio, disabled }: { portfolio: Portfolio; disabled: boolean }) {
  const { pane } = usePane();
  const items = OTHER_WAYS.map(({ text, ...destination }) => ({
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
      <DefaultButton
        {...shared}
        className="lesser"
        text="Other ways"
        ariaLabel="Other ways to write"
        menuProps={{ items }}
      />
    </div>
  );
}

/** The next step, always in the same place, with news of the last one above it. */
function Footer() {
  const { pane, state } = usePane();
  const { notice, activities, view, model, question } = state;
  const activity = activities.solve ?? activities.workbook;
  const portfolio = view === "setup" ? undefined : currentPortfolio(state);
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
          goal={activities.solve && model.goal}
          stopText={activities.solve ? "Stop" : "Skip ranges"}
        />
      )}
      {portfolio && <WriteButtons portfolio={portfolio} disabled={!!activity} />}
      {!portfolio && !isEmptyModel(model) && (
        <div className="actions">
          <PrimaryButton
            text={view !== "setup" && shownPortfolio(state) ? "Solve again" : "Solve"}
            disabled={!!activity}
            allowDisabledFocus
            onClick={() => solve(pane)}
          />
        </div>
      )}
    </div>
  );
}

const VIEWS: Record<View, { title: string; Content: React.FC }> = {
  setup: { title: "Set up", Content: SetupView },
  result: { title: "Result", Content: ResultView },
  whatif: { title: "What if", Content: WhatIfView },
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
            key={state.view}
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
          <QuestionDialog />
        </main>
      </ColorsContext.Provider>
    </PaneContext.Provider>
  );
}
