// What the outer methods need from the branch and bound.
import type { Outcome } from "../model/outcome";
import type { Problem } from "../model/problem";
import { branchAndBound } from "./mip";
import { relax, type Relaxed } from "./mip/relax";
import type { SearchRequest } from "./request";

/** The branch and bound and its relaxation, as methods that solve several related problems use them. */
export interface Searcher {
  relax(problem: Problem, request: SearchRequest): Relaxed | undefined;
  search(problem: Problem, request: SearchRequest): Outcome;
}

/** For problems without a CVaR to heed. */
export const PLAIN_SEARCH: Searcher = { relax, search: branchAndBound };
