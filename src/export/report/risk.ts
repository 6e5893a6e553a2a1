// Risk as formulas: standard deviations, on the user's own covariance where that can be done and else on a copy, and
// the CVaR.
import { areaOf } from "../../document/sheetModel";
import { blockOf } from "../../input/ranges/block";
import { matrixLayout } from "../../input/ranges/matrixLayout";
import { readPerSecurity } from "../../input/ranges/perSecurity";
import { lossesOf } from "../../model/cvar";
import type { Covariance, Scenarios } from "../../model/problem";
import { cellWithin, referenceTo } from "../../workbook/geometry";
import type { Area, Content } from "../../workbook/workbook";
import type { ExportedPortfolio } from "../exported";
import { FORMATS } from "../formats";
import { computed, type Draft } from "./workings";

/** The user's own matrix, with the security in each of its rows and columns. */
interface SheetMatrix {
  readonly area: Area;
  readonly rows: readonly (number | undefined)[];
  readonly columns: readonly (number | undefined)[];
  readonly triangle: boolean;
  /** Whether every cell of the area holds a number. */
  readonly isFull: boolean;
}

/** Undefined unless plain arithmetic on the cells gives the matrix that the solver had. */
function sheetMatrix({ inputs, ranges, layout, problem }: ExportedPortfolio): SheetMatrix | undefined {
  const whole = areaOf(inputs.model.inputs.covariance);
  if (!whole || !problem.covariance) return undefined;
  const { grid } = ranges.need("covariance");
  const { rows, columns } = matrixLayout(blockOf(ranges.need("covariance")), layout);
  const used = layout.used.flatMap((inUse, i) => (inUse ? [i] : []));
  const volatilities = ranges.get("volatilities");
  const scale = volatilities ? readPerSecurity(volatilities, layout) : new Float64Array(layout.count).fill(1);
  const entry = (i: number, j: number) => {
    const cell = grid[rows[i]][columns[j]];
    return typeof cell === "number" ? cell * scale[i] * scale[j] : 0;
  };
  const { matrix } = problem.covariance;
  const agrees = (share: number) =>
    used.every((i) =>
      used.every((j) => {
        const wanted = matrix[i * layout.count + j];
        const found = i === j ? entry(i, i) : share * (entry(i, j) + entry(j, i));
        return Math.abs(found - wanted) <= 1e-12 * Math.abs(wanted);
      }),
    );
  const triangle = !agrees(0.5);
  if (triangle && !agrees(1)) return undefined;

  const span = (places: readonly number[]) => {
    const first = Math.min(...used.map((i) => places[i]));
    const owners: (number | undefined)[] = [];
    for (const i of used) owners[places[i] - first] = i;
    return { first, owners: Array.from(owners) };
  };
  const [down, across] = [span(rows), span(columns)];
  const area = {
    ...cellWithin(whole, down.first, across.first),
    rows: down.owners.length,
    columns: across.owners.length,
  };
  const inner = grid.slice(down.first, down.first + area.rows);
  // An error among the entries of securities that are not in the model would spread through the sum.
  const broken = inner.some((cells) => cells.some((cell) => typeof cell === "object" && cell !== null));
  const isFull = inner.every((cells) =>
    cells.slice(across.first, across.first + area.columns).every((cell) => typeof cell === "number"),
  );
  return broken ? undefined : { area, rows: down.owners, columns: across.owners, triangle, isFull };
}

/** Past this size, MMULT spares the sheet a second matrix. It takes no blank cell, so it is not always used. */
const MOST_MULTIPLIED_OUT = 100;

/** One security's entry of a vector: its expression on the workings, and its value if that is known. */
type Entry = (security: number) => readonly [string, number?];

export class Variance {
  private readonly own?: SheetMatrix;
  private readonly matrix: SheetMatrix;

  constructor(
    private readonly draft: Draft,
    covariance: Covariance,
  ) {
    this.own = sheetMatrix(draft.portfolio);
    this.matrix = this.own ?? this.copy(covariance);
  }

  /** Whether the formulas read the user's matrix, and not a copy made at the solve. */
  get isLive(): boolean {
    return this.own !== undefined;
  }

  /** Of just the securities that the figures can depend on: those that the report lists, or that have a target. */
  private copy({ matrix }: Covariance): SheetMatrix {
    const { portfolio, securities, workings } = this.draft;
    const { names } = portfolio.problem;
    const listed = new Set(portfolio.active.map(({ index }) => index));
    const hasTarget = (i: number) => securities.has("target") && securities.number("target", i) > 0;
    const kept = securities.order.filter((i, position) => listed.has(i) || hasTarget(i) || position === 0);
    const { area } = workings.block("Covariance at the solve", ({ row, column }) => ({
      area: workings.page.table(row, column, {
        headers: ["Name", ...kept.map((i) => names[i])],
        rows: kept.map((i) => [names[i], ...kept.map((j) => matrix[i * names.length + j])]),
        formats: [null, ...kept.map(() => FORMATS.fine)],
      }),
    }));
    const numbers = { ...cellWithin(area, 1, 1), rows: kept.length, columns: kept.length };
    return { area: numbers, rows: kept, columns: kept, triangle: false, isFull: true };
  }

  /** The vectors that the product needs, each in the order of the matrix. */
  private vectors(header: string, amount: Entry) {
    const { cells, portfolio } = this.draft;
    const { area, rows, columns, triangle } = this.matrix;
    const volatility = this.own && portfolio.ranges.get("volatilities") && cells.each("volatilities");
    const entry: Entry = volatility ? (i) => [`(${amount(i)[0]})*${volatility(i)}`] : amount;
    const variance: Entry = (i) => [referenceTo(cellWithin(area, rows.indexOf(i), columns.indexOf(i)))];
    return [
      { header, owners: rows, entry },
      ...(String(rows) === String(columns) ? [] : [{ header: `${header}, by column`, owners: columns, entry }]),
      ...(triangle ? [{ header: "Diagonal", owners: rows, entry: variance }] : []),
    ];
  }

  private layOut(title: string, header: string, amount: Entry): Area[] {
    const { workings, portfolio } = this.draft;
    const vectors = this.vectors(header, amount);
    const height = Math.max(...vectors.map(({ owners }) => owners.length));
    const rows = Array.from({ length: height }, (_, row) => [
      portfolio.problem.names[this.matrix.rows[row] ?? -1] ?? "",
      ...vectors.map(({ owners, entry }) => (owners[row] === undefined ? 0 : computed(...entry(owners[row])))),
    ]);
    const headers = ["Name", ...vectors.map((vector) => vector.header)];
    const formats = [null, ...vectors.map(() => FORMATS.fine)];
    const { area } = workings.block(title, ({ row, column }) => ({
      area: workings.page.table(row, column, { headers, rows, formats }),
    }));
    return vectors.map(({ owners }, k) => ({ ...cellWithin(area, 1, 1 + k), rows: owners.length }));
  }

  /** An expression for the standard deviation of holding `amount` of each security. Its vectors go on the workings. */
  deviation(title: string, header: string, amount: Entry): string {
    const { area, rows, triangle, isFull } = this.matrix;
    const vectors = this.layOut(title, header, amount).map((vector) => referenceTo(vector));
    const diagonal = triangle && vectors.pop();
    const [down, across = down] = vectors;
    const sum =
      isFull && rows.length > MOST_MULTIPLIED_OUT
        ? `SUMPRODUCT(${down},MMULT(${referenceTo(area)},${across}))`
        : `SUMPRODUCT(${referenceTo(area)},${down}*TRANSPOSE(${across}))`;
    return `SQRT(MAX(0,${diagonal ? `2*${sum}-SUMPRODUCT(${diagonal},${down},${down})` : sum}))`;
  }
}

/** The block's columns, which the returns of the listed securities follow. */
const HEADERS = ["Scenario", "Probability", "Loss", "Bound at this loss"];

/**
 * Gives the cell of the CVaR, after laying out the scenarios on the workings. It is the least value of
 * v + E[max(0, loss − v)] / (1 − confidence) over v, which one of the losses attains: the value at risk.
 */
export function cvarCell({ portfolio, cells, workings, securities }: Draft, scenarios: Scenarios): string {
  const { returns, probabilities, confidence } = scenarios;
  const { active, problem } = portfolio;
  if (active.length === 0) return "0";
  const weights = new Float64Array(problem.prices.length);
  for (const { index, weight } of active) weights[index] = weight;
  const losses = lossesOf(scenarios, weights);
  const tail = `(1-${cells.single("confidence", confidence)})`;
  // With equal chances the value at risk is known by its rank, which saves trying each of thousands of losses.
  const areEquallyLikely = probabilities.every((chance) => chance === probabilities[0]);
  const headers = areEquallyLikely ? HEADERS.slice(0, -1) : HEADERS;

  const { result } = workings.block("Scenarios at the solve", ({ row, column }) => {
    const at = (down: number, across: number, size: Partial<Area> = {}) =>
      workings.local({ ...workings.page.area(row + down, column + across), ...size });
    const [chances, allLosses, bounds] = [1, 2, 3].map((across) => at(3, across, { rows: returns.length }));
    const line = (down: number) => at(down, headers.length, { columns: active.length });
    const boundAt = (v: string) => `${v}+SUMPRODUCT(${chances},(${allLosses}>${v})*(${allLosses}-${v}))/${tail}`;
    const rank = `MAX(1,ROUNDUP(${returns.length}*${tail},0))`;
    const cvar = areEquallyLikely ? boundAt(`LARGE(${allLosses},${rank})`) : `MIN(${bounds})`;
    const scenario = (own: Float64Array, s: number): Content[] => [
      s + 1,
      probabilities[s],
      computed(`-SUMPRODUCT(${line(2)},${line(3 + s)})`, losses[s]),
      ...(areEquallyLikely ? [] : [computed(boundAt(at(3 + s, 2)))]),
      ...active.map(({ index }) => own[index]),
    ];
    const weightCells = active.map(({ index, weight }) => computed(securities.one("weight", index), weight));
    const area = workings.page.table(row, column, {
      headers: [...headers, ...active.map(({ name }) => name)],
      rows: [
        ["CVaR", "", computed(cvar, portfolio.figures.cvar)],
        ["Weight", ...headers.slice(1).map(() => ""), ...weightCells],
        ...returns.map(scenario),
      ],
      formats: [null, ...[...headers.slice(1), ...active].map(() => FORMATS.share)],
    });
    return { area, result: cellWithin(area, 1, 2) };
  });
  return referenceTo(result);
}
