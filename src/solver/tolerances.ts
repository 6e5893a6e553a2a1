// The tolerances of the branch and bound that bear on a proof, with their reasons. Rows, columns and objective are scaled to be
// of size about 1, so most are absolute. Tuning constants, which change only the speed, stand beside their method.
//
// A module unpacks what it needs into constants of its own: in CommonJS each use of an import is a property load.

/** These widen the feasible set, so that the program keeps every portfolio that the model's own check accepts. */
export const FORMULATION_TOLERANCES = {
  /** The relative error of a quotient of two products, added before it is rounded to whole lots. */
  QUOTIENT_ROUNDING: 4 * Number.EPSILON,
  /** The relative error of a row's activity, added to each side of the row. */
  ROW_ROUNDING: 8 * Number.EPSILON,
  /** Three values of an amount that miss a line by this share of their size lie on it. `ROW_ROUNDING` covers the miss. */
  COLLINEARITY: 4 * Number.EPSILON,
  /** Two twins' coefficients that differ by this share are the same decimal, and an exchange keeps within the allowance. */
  TWIN_ROUNDING: 2e-14,
  /** Widens the range of a scaled goal, so that no portfolio lies on its ends. */
  GOAL_MARGIN: 1e-3,
  /** Widens an equation into a range, so that its slack has two distinct bounds. */
  EQUATION_WIDTH: 1e-15,
  /** Relative margin on a bound of a sum's magnitude, far above the rounding of its terms. */
  ACTIVITY_MARGIN: 1e-9,
  /** Relative margin on a squared risk limit. The model allows 1e-12 on the risk itself, which squaring doubles. */
  VARIANCE_MARGIN: 3e-12,
  /** Relative margin on a share of capital or a risk that serves as a bound: ten times the model's allowance. */
  SHARE_MARGIN: 1e-11,
  /** Relative margin on a tangent to the risk limit, whose coefficients are long sums. */
  TANGENT_MARGIN: 1e-10,
  /** Keeps the highest score above 0 where every security is riskless, so that a score of 0 is below the cut-off. */
  SMALLEST_SCORE_RANGE: 1e-30,
};

/** Only BOUND_ROUNDING bears on correctness. The bound is certified afresh, so the others can cost only time. */
export const QP_TOLERANCES = {
  /** The rounding error taken off a bound, as a share of the magnitudes that it is summed from. */
  BOUND_ROUNDING: 8 * Number.EPSILON,
  /** A column this far outside its bounds is feasible. Its unit is about the capital, so this is the model's allowance. */
  PRIMAL_FEASIBILITY: 1e-12,
  /** A nonbasic variable that would gain no more than this by moving is at its best point. */
  DUAL_FEASIBILITY: 1e-13,
  /** Reduced costs within this of each other tie in the ratio test, and the larger pivot wins. */
  RATIO_TIE: 1e-14,
  /** The same for columns that reach a bound together, of which the fastest leaves. */
  BLOCKING_TIE: 1e-18,
  /** A pivot below this share of the direction's largest entry is rounding noise, and dividing by it ruins the inverse. */
  LEAST_PIVOT: 1e-11,
  /** The same in a second try. The reduced costs that it lets drift weaken the bound a little. */
  CAREFUL_PIVOT: 1e-7,
  /** A column that moves less than this share of the direction's largest entry is not dropped early. */
  LEAST_BLOCKING_PIVOT: 1e-7,
  /** Two columns whose squared correlation in the inverse is within this of 1 cannot both be dropped. */
  DEPENDENT_COLUMNS: 1e-6,
  /** A Schur complement above this share of its terms has lost too few digits to need a second look. */
  CLEAR_CURVATURE: 1e-5,
  /** Curvature below this share of the diagonal terms is that of a singular covariance, and counts as 0. */
  ZERO_CURVATURE: 1e-9,
  /** The same where Q covers cash: the curvature that a fee alone gives would fill the inverse with huge entries. */
  FEE_CURVATURE: 1e-7,
  /** So does curvature below this share of the squared direction, which is the error of the inverse. */
  CURVATURE_NOISE: 1e-13,
  /** A KKT residual below this needs no refinement. */
  SMALL_RESIDUAL: 1e-12,
  /** One below this is accepted once refinement has had its rounds, since it weakens the bound only by its square. */
  ACCEPTABLE_RESIDUAL: 1e-6,
};

export const SEARCH_TOLERANCES = {
  /** A portfolio must be better by this share of the score to count: the 1e-9 that "optimal" promises, less room for rounding. */
  OPTIMALITY: 9e-10,
  /** The same for a linear score at or near 0, where a share means nothing. */
  LINEAR_OPTIMALITY: 1e-11,
  /** The same for a score that is a square: a risk of about 1e-12. */
  SQUARED_OPTIMALITY: 1e-24,
  /** Shrinks a requested gap, so that the gap worked out from the result is never above it. */
  GAP_MARGIN: 1e-9,
  /** Lots this near a whole number are not branched on. The rounded portfolio is still checked against the inputs. */
  INTEGRALITY: 1e-7,
  /** Widens each value of a stepped row by this share of the step, which is far more than the rounding of its sum. */
  STEP_MARGIN: 1e-4,
  /** A point with less weight than this in a convex combination is not branched on. */
  NEGLIGIBLE_WEIGHT: 1e-9,
  /** A secant that lies no further than this below its curve is exact. */
  NEGLIGIBLE_SECANT_GAP: 1e-12,
  /** A continuous range narrower than this share is not split again: its secant gap is that share squared. */
  NARROWEST_RANGE: 1e-6,
  /** Newton's method on the root's goal stops within this share. The bound is true wherever it stops. */
  ROOT_CONVERGENCE: 1e-7,
  /** The rounding error of one Newton step, added to the bound that it gives. */
  NEWTON_ROUNDING: 1e-15,
  /** Times the squared order, this comes off a unit diagonal before it is factorised, so that success proves it definite. */
  FACTORISATION_ROUNDING: 8 * Number.EPSILON,
  /** Widens a row's margin in an enumeration, far past the rounding of its sum. */
  MARGIN_ROUNDING: 1e-13,
  /** An enumeration needs each pivot of its metric to keep this share of the diagonal entry, which leaves ten good digits. */
  LEAST_SCHUR_SHARE: 1e-5,
  /** Raises the diagonal of the rows' variances in an enumeration, so that rounding cannot make the matrix indefinite. */
  VARIANCE_ROUNDING: 1e-13,
  /** An enumeration widens the gap by this share, which covers the rounding of its factorisation many times over. */
  ENUMERATION_MARGIN: 1e-5,
  /** A risk within this share of its limit is not worth another tangent. */
  TANGENT_CONVERGENCE: 1e-6,
};
