import { Link } from "office-ui-fabric-react/lib/Link";
import React from "react";
import type { Remedy } from "../../model/errors";
import type { Area } from "../../workbook/workbook";
import { parametersOf } from "../fields/parameters";
import { valueText } from "../fields/sourceText";
import { address } from "../format";
import { usePane } from "../state/pane";
import type { Trouble } from "../state/paneState";
import { solveWith } from "../state/solving";
import { callOf, labelIn } from "../tasks";

export function CellLink({ area, children }: { area: Area; children: React.ReactNode }) {
  const { pane } = usePane();
  return <Link onClick={() => pane.attempt(() => pane.workbook.select(area))}>{children}</Link>;
}

function RemedyLink({ remedy }: { remedy: Remedy }) {
  const { pane, state } = usePane();
  const [parameter] = parametersOf(callOf(state.model), [remedy.name]);
  if (!parameter) return null;
  return (
    <Link onClick={() => solveWith(pane, remedy)}>
      Change “{labelIn(state.model, remedy.name)}” to {valueText(parameter, remedy.value)} and solve
    </Link>
  );
}

/** What is wrong, and the shortest ways to mend it. */
export function TroubleText({ trouble }: { trouble: Trouble }) {
  const { message, cell, remedies = [] } = trouble;
  return (
    <>
      <p>{message}</p>
      {(cell || remedies.length > 0) && (
        <p className="links">
          {remedies.map((remedy) => (
            <RemedyLink key={remedy.name} remedy={remedy} />
          ))}
          {cell && <CellLink area={cell}>Go to {address(cell)}</CellLink>}
        </p>
      )}
    </>
  );
}
