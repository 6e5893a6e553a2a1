import { type Rounding, roundingOf } from "../../estimate/rounding";
import { verdictOn } from "../../estimate/semidefinite";
import { PortError } from "../../model/errors";
import { type Message, option, phrase } from "../../model/message";
import type { Covariance } from "../../model/problem";
import { describeCell, isBlank } from "../cells/cell";
import { counted, fault, listed, rounded } from "../cells/fault";
import type { Cell, Input } from "../cells/grid";
import { LARGEST_NUMBER, MAX_COVARIANCE } from "../cells/sizeLimits";
import { type Block, blockOf, cellReader } from "./block";
import { type MatrixLayout, matrixLayout } from "./matrixLayout";
import { readPerSecurity } from "./perSecurity";
import { type Securities, securityFault, spokenName } from "./securities";

/** A matrix in the securities' order, with the way back to its cells. */
interface Reading extends MatrixLayout {
  readonly input: Input;
  readonly matrix: Float64Array;
  readonly size: number;
  readonly nameOf: (index: number) => string;
}

const ANY_NUMBER = {};

const pairName = ({ nameOf }: Reading, i: number, j: number) => (i === j ? nameOf(i) : `${nameOf(i)}, ${nameOf(j)}`);

function entryFault(reading: Reading, i: number, j: number, problem: Message): PortError {
  const { input, rows, columns } = reading;
  return fault(input, problem, { row: rows[i], column: columns[j], security: pairName(reading, i, j) });
}

/** Copies a row's plain numbers, and says whether it holds anything else. Kept small, as it runs for every entry. */
function copyRow(cells: readonly Cell[], columns: Int32Array, target: Float64Array): boolean {
  let plain = true;
  for (let j = 0; j < columns.length; j++) {
    const cell = columns[j] < 0 ? 0 : cells[columns[j]];
    if (typeof cell === "number" && cell <= LARGEST_NUMBER && cell >= -LARGEST_NUMBER) target[j] = cell;
    else plain = false;
  }
  return plain;
}

function readEntries(block: Block, reading: Reading): void {
  const { rows, matrix, size } = reading;
  const columns = Int32Array.from(reading.columns);
  const read = cellReader(block);
  rows.forEach((row, i) => {
    const [cells, target] = [block.input.grid[row], matrix.subarray(i * size, (i + 1) * size)];
    if (row < 0 || copyRow(cells, columns, target)) return;
    columns.forEach((column, j) => {
      if (column < 0 || target[j] !== 0 || isBlank(cells[column])) return;
      target[j] = read(row, column, ANY_NUMBER, pairName(reading, i, j));
    });
  });
}

function mirrorsItsColumn(matrix: Float64Array, size: number, row: number): boolean {
  for (let j = 0; j < row; j++) if (matrix[row * size + j] !== matrix[j * size + row]) return false;
  return true;
}

/** Whether, in the order of the sheet, all is blank on one side of the diagonal. */
function isTriangle({ matrix, size, rows }: Reading): boolean {
  let [above, below] = [false, false];
  for (let i = 0; i < size && !(above && below); i++) {
    for (let j = 0; j < size; j++) {
      if (matrix[i * size + j] === 0) continue;
      above ||= rows[i] < rows[j];
      below ||= rows[i] > rows[j];
    }
  }
  return !(above && below);
}

/** Fills in a missing triangle, and evens out halves that differ only by rounding. */
function makeSymmetric(reading: Reading): void {
  const { matrix, size, rows, columns } = reading;
  if (rows.every((_, i) => mirrorsItsColumn(matrix, size, i))) return;
  const triangle = isTriangle(reading);
  let rounding: Rounding | undefined;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const lower = matrix[i * size + j];
      const upper = matrix[j * size + i];
      if (!triangle && lower !== upper) {
        const { absolute, relative } = (rounding ??= roundingOf(matrix, size));
        const scale = Math.sqrt(Math.abs(matrix[i * size + i] * matrix[j * size + j]));
        // One unit in the last place, unless the digits are so few that it is a real difference.
        if (Math.abs(lower - upper) > Math.min(2.001 * (absolute + relative * scale), 0.005 * scale)) {
          const mirror = `row ${rows[i] + 1}, column ${columns[j] + 1} has ${describeCell(lower)}`;
          throw entryFault(reading, j, i, `found ${describeCell(upper)}, but ${mirror}. The matrix must be symmetric.`);
        }
      }
      matrix[i * size + j] = matrix[j * size + i] = triangle ? lower + upper : (lower + upper) / 2;
    }
  }
}

/** A blank volatility reads as 0. That suits cash, but a security that has correlations is not riskless. */
function checkRiskless(
  { matrix, size }: Reading,
  deviations: Float64Array,
  input: Input,
  securities: Securities,
): void {
  deviations.forEach((deviation, i) => {
    if (deviation > 0 || !securities.used[i]) return;
    if (deviations.some((_, j) => j !== i && (matrix[i * size + j] !== 0 || matrix[j * size + i] !== 0))) {
      const problem = "found a blank or 0; a volatility is needed. A riskless security has correlations of 0.";
      throw securityFault(input, securities, i, problem);
    }
    if (deviations.some((_, j) => matrix[j * size + j] !== 0)) matrix[i * size + i] = 1;
  });
}

function checkDiagonal(reading: Reading, correlations: boolean): void {
  const { matrix, size, rows } = reading;
  const leftBlank = correlations && rows.every((_, i) => matrix[i * size + i] === 0);
  rows.forEach((row, i) => {
    const value = matrix[i * size + i];
    if (row < 0) return;
    if (!correlations) {
      if (value < 0) throw entryFault(reading, i, i, `found ${value}; a variance of 0 or more is needed.`);
    } else if (leftBlank || Math.abs(value - 1) < 1e-6) matrix[i * size + i] = 1;
    else {
      const cause = phrase`with ${option("volatilities")} the matrix is read as correlations, so 1 is needed`;
      throw entryFault(
        reading,
        i,
        i,
        phrase`found ${describeCell(value)}; ${cause}. For a covariance, leave them out.`,
      );
    }
  });
}

function impossible(reading: Reading, culprits: readonly number[], correlations: boolean): PortError {
  const { input, matrix, size, rows, columns, nameOf } = reading;
  const advice = "Correct the entries, or estimate the matrix from prices with PORT.COVARIANCE.";
  const [first, last] = [culprits[0], culprits[culprits.length - 1]];
  // Of two mirrored cells, the one that is filled in when only a triangle is.
  const [i, j] = input.grid[rows[last]]?.[columns[first]] ? [last, first] : [first, last];
  if (culprits.length === 2) {
    const most = rounded(Math.sqrt(matrix[i * size + i] * matrix[j * size + j]));
    const bound = correlations
      ? "a correlation lies between -1 and 1"
      : `their variances allow only ${-most} to ${most}`;
    const problem = `found ${matrix[i * size + j]}, which is impossible (not positive semidefinite): ${bound}.`;
    return entryFault(reading, i, j, `${problem} ${advice}`);
  }
  const names = listed(culprits.filter((index) => rows[index] >= 0).map(nameOf));
  const what = `the ${correlations ? "correlations" : "covariances"} of ${names} are impossible together`;
  const why = "a mix of them would have a negative variance (not positive semidefinite)";
  return fault(input, `${what}: ${why}. ${advice}`, rows[j] < 0 ? {} : { row: rows[i], column: columns[j] });
}

function scaled({ matrix, ridge }: Covariance, deviations: Float64Array): Covariance {
  const size = deviations.length;
  const covariances = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) covariances[i * size + j] = matrix[i * size + j] * (deviations[i] * deviations[j]);
  }
  return {
    matrix: covariances,
    ...(ridge && { ridge: ridge.map((extra, i) => extra * deviations[i] * deviations[i]) }),
  };
}

/** A checked covariance in the securities' order. With `volatilities`, the matrix holds correlations. */
export function readCovariance(input: Input, securities: Securities, volatilities?: Input): Covariance {
  const size = securities.count;
  if (size > MAX_COVARIANCE) {
    const most = counted(MAX_COVARIANCE, "security", "securities");
    throw fault(
      input,
      `there are ${counted(size, "security", "securities")}; with a covariance at most ${most} can be solved.`,
    );
  }
  const deviations = volatilities && readPerSecurity(volatilities, securities, { least: 0 });
  const block = blockOf(input);
  const layout = matrixLayout(block, securities);
  const names = layout.labels.map((label, i) => securities.nameAt(i) || label || spokenName(securities, i));
  const reading = { ...layout, input, size, matrix: new Float64Array(size * size), nameOf: (i: number) => names[i] };
  const { matrix } = reading;
  readEntries(block, reading);
  if (deviations) checkRiskless(reading, deviations, volatilities, securities);
  makeSymmetric(reading);
  checkDiagonal(reading, Boolean(deviations));
  // No rounding takes a correlation past 1.
  const excess = deviations ? matrix.findIndex((value) => Math.abs(value) > 1 + 1e-6) : -1;
  if (excess >= 0) throw impossible(reading, [Math.floor(excess / size), excess % size], true);
  const verdict = verdictOn(matrix, size);
  if (!verdict.valid) throw impossible(reading, verdict.culprits, Boolean(deviations));
  const covariance = { matrix, ...(verdict.ridge && { ridge: verdict.ridge }) };
  return deviations ? scaled(covariance, deviations) : covariance;
}
