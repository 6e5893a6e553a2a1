import React from "react";
import type { LimitUse } from "../../model/limits/check";
import { limitRule } from "../../model/limits/table";
import type { PortfolioResult } from "../../results/portfolio";
import { figure, money, ratio } from "../format";

const FORMATS = { share: ratio, money, count: figure };

/** The option that sets a limit gives its label and its unit. */
const optionOf = ({ name }: LimitUse) => limitRule(name).options[name];

function formatOf(limit: LimitUse): (value: number) => string {
  const { unit } = optionOf(limit);
  return unit ? FORMATS[unit] : figure;
}

/** A row of a block, such as a sector, goes by its own name. */
function titleOf(limit: LimitUse): string {
  const { label, kind } = optionOf(limit);
  if (!limit.subject) return label;
  return kind === "block" ? limit.subject : `${label} (${limit.subject})`;
}

function breachOf(limit: LimitUse): string {
  if (limitRule(limit.name).isYesOrNo) return `${titleOf(limit)} is not kept.`;
  const format = formatOf(limit);
  return `${titleOf(limit)} is ${format(limit.value)}, and these lots have ${format(limit.used)}.`;
}

const MOST_BREACHES = 3;

/** The limits that picked lots break, with the figures. Empty when they break none. */
export function breachesInWords({ limits }: PortfolioResult): string {
  const broken = limits.filter(({ holds }) => !holds);
  if (broken.length === 0) return "";
  const lead = broken.length === 1 ? "Breaks your limit:" : `Breaks ${broken.length} of your limits:`;
  return [lead, ...broken.slice(0, MOST_BREACHES).map(breachOf)].join(" ");
}

/** A group with only a floor has a cap of 100%, which nothing can pass. A choice such as "Buy only" has no figure. */
function isWorthShowing(limit: LimitUse): boolean {
  const { kind, unit } = optionOf(limit);
  if (kind === "choice" || limitRule(limit.name).isYesOrNo) return !limit.holds;
  return kind !== "block" || unit !== "share" || limit.side === "least" || limit.value < 1;
}

function LimitMeter({ limit, hasHoldings }: { limit: LimitUse; hasHoldings: boolean }) {
  const { name, side, used, value: allowed, holds } = limit;
  const format = formatOf(limit);
  const filled = allowed > 0 ? Math.max(0, Math.min(1, used / allowed)) : Number(used >= allowed);
  return (
    <li className={holds ? undefined : "broken"} data-limit={name}>
      <span>{name === "budget" && hasHoldings ? "Cash and holdings" : titleOf(limit)} </span>
      <span>
        {!holds && "Broken: "}
        <b>{format(used)}</b>
        <span className="quiet">
          {side === "least" ? ", at least " : " of "}
          {format(allowed)}
        </span>
      </span>
      <span className="meter" aria-hidden="true">
        <span style={{ width: `${100 * filled}%` }} />
      </span>
    </li>
  );
}

export function Limits({ result }: { result: PortfolioResult }) {
  return (
    <section aria-labelledby="limits-title">
      <h2 id="limits-title">Use of limits</h2>
      <ul className="limits">
        {result.limits.filter(isWorthShowing).map((limit, i) => (
          <LimitMeter key={i} limit={limit} hasHoldings={!!result.problem.held} />
        ))}
      </ul>
    </section>
  );
}
