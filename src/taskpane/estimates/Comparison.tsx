// The shown portfolio beside equal weights, beside doing nothing, and beside what its rule earned in the past.
import { Link } from "office-ui-fabric-react/lib/Link";
import React, { useEffect, useState } from "react";
import { compareLots } from "../../document/comparison";
import { joined } from "../../model/message";
import type { Ask } from "../../results/byFunction";
import { type Comparison as Compared, outlookSection, verdictOf } from "../../results/comparison";
import { engine } from "../../runtime/engine";
import { Note } from "../controls/Note";
import { TroubleText } from "../controls/TroubleText";
import { usePane } from "../state/pane";
import type { Portfolio, Trouble } from "../state/paneState";
import { troubleOf } from "../state/trouble";
import { openAnalysis } from "../whatif/WhatIfView";
import { RivalsTable } from "./RivalsTable";

type Outcome = { readonly comparison: Compared } | { readonly trouble: Trouble };

/** Undefined while it is worked out. The engine remembers it, so coming back to the tab costs nothing. */
function useComparison(portfolio: Portfolio): Outcome | undefined {
  const [found, setFound] = useState<Outcome & { of: Portfolio }>();
  useEffect(() => {
    const { inputs, solution } = portfolio;
    const controller = new AbortController();
    const ask: Ask = (fn, args) => engine.ask(fn, args, { signal: controller.signal });
    const keep = (outcome: Outcome) => controller.signal.aborted || setFound({ ...outcome, of: portfolio });
    compareLots(inputs, solution.lots, ask).then(
      (comparison) => keep({ comparison }),
      (error: unknown) => controller.signal.aborted || keep({ trouble: troubleOf(inputs.model, error) }),
    );
    return () => controller.abort();
  }, [portfolio]);
  return found?.of === portfolio ? found : undefined;
}

function Figures({ comparison }: { comparison: Compared }) {
  const { pane } = usePane();
  const { table, notes = [] } = outlookSection(comparison);
  const { outOfSample } = comparison;
  return (
    <>
      {table && <RivalsTable label="Compared" table={table} />}
      {outOfSample && (
        <p data-testid="out-of-sample">
          <Note note={verdictOf(outOfSample)} />{" "}
          <Link onClick={() => openAnalysis(pane, "backtest")}>See the test</Link>
        </p>
      )}
      <p className="quiet">
        <Note note={joined(notes)} />
      </p>
    </>
  );
}

export function Comparison({ portfolio }: { portfolio: Portfolio }) {
  const outcome = useComparison(portfolio);
  return (
    <section aria-labelledby="comparison-title" aria-busy={!outcome}>
      <h2 id="comparison-title">Compared</h2>
      {!outcome && <p className="quiet">Comparing…</p>}
      {outcome && ("trouble" in outcome ? <TroubleText trouble={outcome.trouble} /> : <Figures {...outcome} />)}
    </section>
  );
}
