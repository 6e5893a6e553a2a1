// The analyses that run on demand, and the function behind each.
import type { FunctionName } from "../../contract/declarations";
import { backtestOptions } from "../../document/comparison";
import type { SheetModel } from "../../document/sheetModel";
import type { Extra, Rows } from "../../document/terms";
import { toleranceOf } from "../../document/tolerance";
import { dateOfOrders } from "../../input/household/today";
import type { Results } from "../../results/byFunction";
import type { TradeoffResult } from "../../results/rebalance";
import type { CandidatesResult, VerdictsResult } from "../../results/whatIf";

export interface AnalysisResults {
  /** In equal percentages, within the tolerance. */
  room: Results["STABILITY"];
  /** The exact range, in the model's own direction. */
  range: Results["STABILITY"];
  path: Results["PATH"];
  prices: Results["RANGES"];
  candidates: CandidatesResult;
  verdicts: VerdictsResult;
  robust: Results["ROBUST"];
  region: Results["REGION"];
  frontier: Results["FRONTIER"];
  backtest: Results["BACKTEST"];
  tradeoff: TradeoffResult;
}

export type AnalysisName = keyof AnalysisResults;

interface Subject {
  readonly model: SheetModel;
  /** The lots that Solve gave and those that are shown, as columns, while they are current. */
  readonly solved?: Rows;
  readonly shown?: Rows;
  readonly capital?: number;
  /** Whether lots are so small that an exact answer would turn on single ones. */
  readonly hasFineLots: boolean;
}

/** Only with a tolerance can given lots be analysed. An exact range is that of the function's own optimum. */
function withinTolerance({ model, solved }: Subject): Extra {
  const tolerance = toleranceOf(model);
  return tolerance ? { tolerance, lots: solved } : {};
}

/** Fine lots go on changing long after every price has doubled. */
function withinReason({ model: { inputs } }: Subject): Extra {
  const isRelative = inputs.direction?.kind === "value" && inputs.direction.value === "relative";
  return isRelative && !inputs.from && !inputs.to ? { from: -1, to: 1 } : {};
}

/** With fine lots, a point of the frontier may earn this share less than the most. */
const FINE_GAP = 0.001;

interface AnalysisRule {
  readonly fn: FunctionName;
  /** For the progress bar. */
  readonly label: string;
  /** Its share of the model's effort, if not all of it. */
  readonly effort?: number;
  /** Set if it has no partial result for a longer search to go on from. */
  readonly isWholeOrNothing?: boolean;
  /** What it is asked besides the model. */
  extra?(subject: Subject): Extra;
}

export const ANALYSES: Readonly<Record<AnalysisName, AnalysisRule>> = {
  room: {
    fn: "STABILITY",
    label: "Finding the room for error",
    extra: (subject) => ({ ...withinTolerance(subject), direction: "relative" }),
  },
  // In single shares the exact range takes long and says little.
  range: { fn: "STABILITY", label: "Finding the exact range", effort: 0.2 },
  path: {
    fn: "PATH",
    label: "Tracing the path",
    extra: (subject) => (subject.hasFineLots ? { ...withinTolerance(subject), ...withinReason(subject) } : {}),
  },
  prices: { fn: "RANGES", label: "Finding price ranges", extra: withinTolerance },
  candidates: { fn: "INTERVAL", label: "Listing candidates" },
  verdicts: { fn: "INTERVAL", label: "Judging each security", extra: () => ({ output: "securities" }) },
  robust: { fn: "ROBUST", label: "Finding the safest lots" },
  region: {
    fn: "REGION",
    label: "Finding the conditions",
    isWholeOrNothing: true,
    extra: ({ shown }) => ({ lots: shown }),
  },
  frontier: {
    fn: "FRONTIER",
    label: "Tracing the frontier",
    extra: ({ model, hasFineLots }) => (hasFineLots && !model.inputs.gap ? { gap: FINE_GAP } : {}),
  },
  backtest: {
    fn: "BACKTEST",
    label: "Testing on the past",
    isWholeOrNothing: true,
    extra: ({ model, capital }) => backtestOptions(model, capital),
  },
  tradeoff: {
    fn: "REBALANCE",
    label: "Tracing the trade-off",
    isWholeOrNothing: true,
    // It runs past these two limits, so picking a point, which sets them, leaves it as it is.
    extra: ({ model }) => ({ ...dateOfOrders(model), output: "tradeoff", band: null, max_drift: null }),
  },
};

export const ANALYSIS_NAMES = Object.keys(ANALYSES) as AnalysisName[];
