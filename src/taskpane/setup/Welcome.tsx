// The first page: what the workbook holds that a task can start from, and the other ways to begin.
import { DefaultButton } from "office-ui-fabric-react/lib/Button";
import { Icon } from "office-ui-fabric-react/lib/Icon";
import { Link } from "office-ui-fabric-react/lib/Link";
import React, { useEffect, useState } from "react";
import { Note } from "../controls/Note";
import { address } from "../format";
import { usePane } from "../state/pane";
import type { TaskFinding } from "../state/paneState";
import { chooseTask, takeFinding, takeSample, takeSelectedTable, watchForData } from "../state/tables";
import { taskOf } from "../tasks";

const PICTURE = [
  ["Name", "Lot size", "Price", "Future price"],
  ["Alder", "100", "42.00", "48.30"],
  ["Birch", "10", "310.00", "344.00"],
  ["Cedar", "50", "56.00", "62.50"],
];

const FIRST_FINDINGS = 3;

function Findings({ findings }: { findings: readonly TaskFinding[] }) {
  const { pane, state } = usePane();
  const [isUnfolded, setIsUnfolded] = useState(false);
  const isAll = isUnfolded || findings.length <= FIRST_FINDINGS + 1;
  return (
    <>
      <h3>Found in this workbook</h3>
      <ul className="findings" data-testid="findings">
        {(isAll ? findings : findings.slice(0, FIRST_FINDINGS)).map((finding, i) => (
          <li key={i}>
            <button type="button" disabled={!!state.activities.workbook} onClick={() => takeFinding(pane, finding)}>
              <span>
                <b>{taskOf(finding).title}</b> <Note note={finding.description} />{" "}
                <small>{address(finding.area)}</small>
              </span>
              <Icon iconName="ChevronRight" />
            </button>
          </li>
        ))}
      </ul>
      {!isAll && (
        <Link className="more" onClick={() => setIsUnfolded(true)}>
          Show the other {findings.length - FIRST_FINDINGS}
        </Link>
      )}
      <p>Or click any cell in other data:</p>
    </>
  );
}

function NothingFound() {
  return (
    <>
      <p>Click any cell in a broker’s export, a sheet of closing prices, a list of projects, or a list like this:</p>
      <div className="picture" role="img" aria-label="A table with the columns Name, Lot size, Price and Future price">
        {PICTURE.flat().map((text) => (
          <span key={text}>{text}</span>
        ))}
      </div>
    </>
  );
}

export function Welcome() {
  const { pane, state } = usePane();
  const { findings = [], activities } = state;
  useEffect(() => watchForData(pane), [pane]);
  const busy = !!activities.workbook;
  return (
    <section className="welcome">
      <h2>The best whole lots, proven</h2>
      <p>Invest a sum, rebalance accounts, choose projects, or meet needs at the least cost.</p>
      {findings.length > 0 ? <Findings findings={findings} /> : <NothingFound />}
      <DefaultButton
        primary={findings.length === 0}
        text="Use selected table"
        disabled={busy}
        onClick={() => takeSelectedTable(pane)}
      />
      <DefaultButton text="Insert sample" disabled={busy} onClick={() => takeSample(pane)} />
      <p className="quiet">
        Not in one table? <Link onClick={() => chooseTask(pane, "invest")}>Pick separate ranges</Link>
      </p>
    </section>
  );
}
