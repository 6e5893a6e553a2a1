import { DefaultButton } from "office-ui-fabric-react/lib/Button";
import { ProgressIndicator } from "office-ui-fabric-react/lib/ProgressIndicator";
import React from "react";
import { relativeGap } from "../../model/outcome";
import type { Progress } from "../../model/work";
import type { GoalFunction } from "../../document/goalFunctions";
import { exact, gapText } from "../format";
import { GOAL_VIEWS } from "../goals";
import type { Activity } from "../state/paneState";
import { useStore } from "../state/store";
import { TOTALS } from "../totals";

function bestText(goal: GoalFunction, best: number): string {
  const { total, searched = total } = GOAL_VIEWS[goal];
  const { label, format } = TOTALS[searched];
  return `${label} ${format(best)}`;
}

function standing({ best, bound, done, total }: Progress, goal?: GoalFunction): string {
  if (goal && best !== undefined) {
    const gap = bound === undefined ? "" : `, gap ${gapText(relativeGap(best, bound))}`;
    return `Best so far: ${bestText(goal, best)}${gap}`;
  }
  if (done === undefined) return "";
  return total ? `${exact(done)} of ${exact(total)}` : `${exact(done)} found`;
}

/** With a `goal`, it tells the best value so far in that goal's unit. */
export function ActivityBar({
  activity,
  goal,
  stopText = "Stop",
}: {
  activity: Activity;
  goal?: GoalFunction;
  stopText?: string;
}) {
  const progress = useStore(activity.progress);
  const share = Math.max(progress.spent, progress.total ? (progress.done ?? 0) / progress.total : 0);
  return (
    <div className="activity">
      <ProgressIndicator
        label={`${activity.label}…`}
        description={standing(progress, goal) || "\u00a0"}
        percentComplete={share > 0 ? share : undefined}
        barHeight={4}
      />
      {activity.stop && <DefaultButton text={stopText} onClick={activity.stop} />}
    </div>
  );
}
