// The sections of an outline as the Result tab shows them, so that the pane, the report and the terminal say the same.
import React from "react";
import { solutionOf } from "../../document/solution";
import type { Value } from "../../results/figures";
import { isEmptySection, type OutlineTable, type Section } from "../../results/outline";
import type { PortfolioResult } from "../../results/portfolio";
import { Status } from "../controls/Banner";
import { DataTable } from "../controls/DataTable";
import { Note, Notes } from "../controls/Note";
import { moneyFormat } from "../format";
import { isCurrentSolve } from "../state/freshness";
import { usePane } from "../state/pane";
import type { Solved } from "../task";
import { figureTexts, UNIT_FORMATS } from "../totals";
import { PortfolioStatus, slipsIn } from "./ResultView";

/** In the pane's width, cents fit only beside small amounts. */
const CENTS_BELOW = 1e4;

function Table({ label, table, omitted }: { label: string; table: OutlineTable; omitted: readonly string[] }) {
  const { rows, rowUnits } = table;
  const columns = table.columns.map(({ name, label: header, unit }, k) => {
    const money = moneyFormat(
      rows.map((row) => Number(row[k]) || 0),
      CENTS_BELOW,
    );
    const formatAt = (i: number) =>
      unit === "money" ? money : UNIT_FORMATS[unit === "number" ? (rowUnits?.[i] ?? unit) : unit];
    const cell = (row: readonly Value[], i: number) => (typeof row[k] === "string" ? row[k] : formatAt(i)(row[k]));
    return !omitted.includes(name) && { header, cell };
  });
  return <DataTable label={label} rows={rows} columns={columns} />;
}

interface Props {
  readonly sections: readonly Section[];
  /** The names of the columns for which the pane has no room. */
  readonly omitted?: readonly string[];
  /** Stands where a section has a chart. */
  readonly chart?: React.ReactNode;
}

export function Sections({ sections, omitted = [], chart }: Props) {
  const shown = ({ title, lead, figures, table, notes = [], chart: hasChart }: Section) =>
    figures ? (
      <section key={title} className="totals" aria-label={title}>
        <dl>
          {figureTexts(figures).map(({ label, text }) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd data-total={label}>{text}</dd>
            </div>
          ))}
        </dl>
      </section>
    ) : (
      <section key={title} aria-label={title}>
        <h2>{title}</h2>
        {lead && (
          <p>
            <Note note={lead} />
          </p>
        )}
        {hasChart && chart}
        {!!table?.rows.length && <Table label={title} table={table} omitted={omitted} />}
        {notes.map((note, i) => (
          <p key={i} className="quiet">
            <Note note={note} />
          </p>
        ))}
      </section>
    );
  return <>{sections.filter((section) => !isEmptySection(section)).map(shown)}</>;
}

interface FrameProps {
  readonly solved: Solved<PortfolioResult>;
  /** What a proof means, in the task's own words. */
  readonly proven: string;
  readonly children: React.ReactNode;
}

/** A result under its status and its notes. */
export function ResultFrame({ solved: { inputs, result }, proven, children }: FrameProps) {
  const { pane, state } = usePane();
  const isCurrent = isCurrentSolve(state, inputs);
  return (
    <div className={isCurrent ? "result" : "result outdated"}>
      <div className="verdict">
        {result.status === "optimal" ? (
          <Status kind="success" title="Optimal" isCurrent={isCurrent}>
            <p>{proven}</p>
          </Status>
        ) : (
          <PortfolioStatus portfolio={{ inputs, result, solution: solutionOf(result) }} isCurrent={isCurrent} />
        )}
        <Notes warnings={[...(isCurrent ? slipsIn(pane) : []), ...result.notes]} />
      </div>
      {children}
    </div>
  );
}
