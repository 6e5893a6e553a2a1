// A problem as the branch and bound sees it. With y = value − origin for each variable:
//
//   minimise    constant + ½ yᵀQy + Σ (linear·y + square·y²) + Σ termObjective × term
//   subject to  rowConstant + Σ coefficient·y + Σ weight × term = 0        for each row
//
// A term is an amount, such as a fee or a name, added up over the positions that every row weighs alike. It is linear on
// each piece of a position's values. The positions come first and take whole values; the other variables are continuous,
// and each row has one as its slack. Rows and objective are scaled to be of size about 1.

/** The values that each nonlinear variable may take, in ranges on which all of its terms are linear. */
export interface Pieces {
  /** Variable j's pieces, in rising order, are those from `start[j]` up to `start[j + 1]`. Neighbours may share an end. */
  readonly start: Int32Array;
  readonly first: Float64Array;
  readonly last: Float64Array;
  /** The value nearest to the variable's `rest`, so that a small trade is not a difference of large numbers. */
  readonly anchor: Float64Array;
  /** Piece p adds value + slope × (lots − anchor) to a term, for each entry from `entryStart[p]` up to the next piece's. */
  readonly entryStart: Int32Array;
  readonly term: Int32Array;
  readonly value: Float64Array;
  readonly slope: Float64Array;
}

/** Where each term counts. */
export interface TermWeights {
  readonly objective: Float64Array;
  /** Term k has the rows and weights from `start[k]` up to `start[k + 1]`. */
  readonly start: Int32Array;
  readonly row: Int32Array;
  readonly weight: Float64Array;
}

/** A row that caps how many positions may be away from one value each: no lots for names, the lots held for orders. */
export interface Count {
  readonly row: number;
  readonly coefficient: number;
  readonly zeroAt: Float64Array;
}

/** A row whose slack takes only the values `offset` + a whole multiple of `step`; see congruence.ts. */
export interface SteppedRow {
  readonly row: number;
  readonly offset: number;
  readonly step: number;
}

/** Two positions with the same returns, where `gained` lots of the first cost as much as `given` lots of the second. */
export interface Twins {
  readonly first: number;
  readonly second: number;
  readonly gained: number;
  readonly given: number;
}

/** A diagonal D with Q − D positive semidefinite. The bound treats ½ yᵀDy as each position's own term. */
export interface DiagonalSplit {
  readonly diagonal: Float64Array;
  /** The lots at which a lifted position counts for nothing: none under a cap on names, those held under a cap on orders. */
  readonly idle: Float64Array;
  /** How far from there the lifted relaxation touches its perspective function; 0 where it is not lifted. */
  readonly breakpoint: Float64Array;
  /** The program with ½ D added to its squares. Only its variables' own terms are read. */
  readonly separable: Program;
}

export interface Program {
  readonly positions: number;
  readonly size: number;
  readonly rows: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly origin: Float64Array;

  /** The rows' coefficients: dense, and `size` entries wide. */
  readonly matrix: Float64Array;
  readonly rowConstant: Float64Array;
  readonly slacks: Int32Array;

  readonly quadratic: boolean;
  /** How many of the first variables Q covers: the positions and perhaps one more, or none unless `quadratic`. */
  readonly curved: number;
  /** Q, which is `curved` entries wide. Programs share it, so it is copied before a change. */
  readonly hessian: Float64Array;
  readonly constant: number;
  readonly linear: Float64Array;
  readonly square: Float64Array;

  /** 0 where a variable has no square, and its terms are folded into the coefficients above. Its pieces are then not read. */
  readonly nonlinear: Uint8Array;
  readonly pieces: Pieces;
  readonly terms: TermWeights;
  /** The caps on all names and on all orders. */
  readonly names?: Count;
  readonly orders?: Count;
  readonly stepped?: SteppedRow;
  readonly twins: readonly Twins[];
  /** The value at which a position's terms for trades are 0, such as the lots held. It is 0 where there are none. */
  readonly rest: Float64Array;

  /** Column scaling: the amount of a variable that makes its largest entry 1, so that lots costing 1 and 1e7 pivot alike. */
  readonly unit: Float64Array;
  /**
   * Under a risk limit the objective is the excess of variance over that limit, and this variable is the goal: a node
   * can reach a goal only if its least excess there is not above 0. It is −1 when the objective is the goal itself.
   */
  readonly goalVariable: number;
  /** After a lattice reformulation, turns the variables' values back into lots, in place. */
  readonly toLots?: (values: Float64Array) => void;
  readonly split?: DiagonalSplit;
  /** A related relaxation's nonbasic point for each position, or NaN where it is basic. A solve from nothing starts there. */
  readonly start?: Float64Array;
}

export type MutableProgram = { -readonly [Field in keyof Program]: Program[Field] };

/** The search lowers a score, which is the goal's value in the program's scale. */
export interface Scoring {
  scoreOf(value: number): number;
  valueOf(score: number): number;
  /** Every portfolio's score lies between these two. */
  readonly least: number;
  readonly most: number;
  /** Objective granularity: the goal takes only the values `offset` + a whole multiple of `step`, in its own unit. */
  readonly granularity?: { readonly step: number; readonly offset: number };
}

export interface Compiled {
  readonly program: Program;
  readonly scoring: Scoring;
}

/** Whether there is a Q, and it covers the positions alone. */
export const hasPlainHessian = ({ curved, positions }: Program): boolean => curved === positions;

/** Qⱼⱼ. */
export const curvatureOf = ({ hessian, curved }: Program, j: number): number => hessian[j * curved + j];

/**
 * A copy that shares the arrays that are not changed. The solver's loops are fastest on one layout, and are compiled again
 * if a field that was constant is assigned. So every program that they see is made here, with each field set once.
 */
export function programWith(original: Program, changes: Partial<Program>): MutableProgram {
  const program = { ...original, ...changes };
  return {
    positions: program.positions,
    size: program.size,
    rows: program.rows,
    lower: program.lower,
    upper: program.upper,
    origin: program.origin,
    matrix: program.matrix,
    rowConstant: program.rowConstant,
    slacks: program.slacks,
    quadratic: program.quadratic,
    curved: program.curved,
    hessian: program.hessian,
    constant: program.constant,
    linear: program.linear,
    square: program.square,
    nonlinear: program.nonlinear,
    pieces: program.pieces,
    terms: program.terms,
    names: program.names,
    orders: program.orders,
    stepped: program.stepped,
    twins: program.twins,
    rest: program.rest,
    unit: program.unit,
    goalVariable: program.goalVariable,
    toLots: program.toLots,
    split: program.split,
    start: program.start,
  };
}

/** The same for pieces, which a spread would give another layout. */
export function piecesWith(original: Pieces, changes: Partial<Pieces>): Pieces {
  const { start, first, last, anchor, entryStart, term, value, slope } = { ...original, ...changes };
  return { start, first, last, anchor, entryStart, term, value, slope };
}

/** A copy whose bounds, coefficients and kinds of variable may be edited. */
export function copyOf(program: Program): MutableProgram {
  return programWith(program, {
    lower: program.lower.slice(),
    upper: program.upper.slice(),
    origin: program.origin.slice(),
    matrix: program.matrix.slice(),
    hessian: program.hessian.slice(),
    linear: program.linear.slice(),
    square: program.square.slice(),
    rowConstant: program.rowConstant.slice(),
    pieces: piecesWith(program.pieces, { value: program.pieces.value.slice(), slope: program.pieces.slope.slice() }),
    unit: program.unit.slice(),
    nonlinear: program.nonlinear.slice(),
  });
}
