import { DefaultButton, PrimaryButton } from "office-ui-fabric-react/lib/Button";
import { Link } from "office-ui-fabric-react/lib/Link";
import React from "react";
import { usePane } from "../state/pane";
import { chooseTask, takeSample, takeSelectedTable } from "../state/tables";

const PICTURE = [
  ["Name", "Lot size", "Price", "Future price"],
  ["Alder", "100", "42.00", "48.30"],
  ["Birch", "10", "310.00", "344.00"],
  ["Cedar", "50", "56.00", "62.50"],
];

export function Welcome() {
  const { pane, state } = usePane();
  const busy = !!state.activities.workbook;
  return (
    <section className="welcome">
      <h2>The best whole lots for your budget, proven</h2>
      <p>
        Click any cell in your data: a list with target prices, a sheet of closing prices, or a broker’s export with
        target weights.
      </p>
      <div className="picture" role="img" aria-label="A table with the columns Name, Lot size, Price and Future price">
        {PICTURE.flat().map((text) => (
          <span key={text}>{text}</span>
        ))}
      </div>
      <PrimaryButton text="Use selected table" disabled={busy} onClick={() => takeSelectedTable(pane)} />
      <DefaultButton text="Insert sample" disabled={busy} onClick={() => takeSample(pane)} />
      <p className="quiet">
        Not in one table? <Link onClick={() => chooseTask(pane, "invest")}>Pick separate ranges</Link>
      </p>
    </section>
  );
}
