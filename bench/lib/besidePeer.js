// Runs tasks in Lotwise and in a peer, and compares their rechecked answers.
const { comparison } = require("./comparison");
const { dot, each } = require("./numbers");
const { describePeer, lpTerms } = require("./peers");
const { remark } = require("./table");
const { costsOf, gainsOf, measureSolve, mostLots, recheck, requireNoWorse, shortfall } = require("./tasks");

/** Weights are in percent, so that a peer's tolerance of 1e-6 on a squared risk is small beside it. */
const PERCENT = 100;

/** The rows of L, where LLᵀ is the matrix. */
function cholesky(matrix) {
  const factor = matrix.map(() => []);
  matrix.forEach((row, i) => {
    for (let j = 0; j <= i; j++) {
      const rest = row[j] - dot(factor[i], factor[j]);
      factor[i][j] = j < i ? rest / factor[j][j] : Math.sqrt(rest);
    }
  });
  return factor;
}

/** Risk is a cone over y = Lᵀw, which SCIP solves much faster than the dense quadratic form. */
function riskRows(task, shares, onLots) {
  const factor = cholesky(task.covariance);
  const ys = each(shares.length, (k) => `y${k}`);
  const rows = ys.map((y, k) => `${onLots(shares.map((share, i) => share * (factor[i][k] ?? 0)))} - ${y} = 0`);
  const cone = `[ ${ys.map((y) => `+ ${y}^2`).join("\n")} - risk^2 ] <= 0`;
  const limit = {
    MINRISK: `${onLots(gainsOf(task))} >= ${task.minProfit}`,
    MAXRETURN: `risk <= ${PERCENT * task.maxRisk}`,
    MARKOWITZ: `${onLots(shares.map((share) => share * task.maxRisk))} - risk >= 0`,
  }[task.fn];
  return { rows: [...rows, cone, limit], bounds: ys.map((y) => `${y} free`) };
}

function modelOf(task) {
  const costs = costsOf(task);
  const onLots = (values) => lpTerms(values.map((value, i) => [value, `x${i}`]));
  const shares = costs.map((cost) => (PERCENT * cost) / task.budget);
  const risk = ["KNAPSACK", "CAPM"].includes(task.fn) ? { rows: [], bounds: [] } : riskRows(task, shares, onLots);
  const betas = task.fn === "CAPM" && costs.map((cost, i) => cost * task.betas[i]);
  const rows = [
    `${onLots(costs)} <= ${task.budget}`,
    ...(betas ? [`${onLots(betas)} <= ${task.betaLimit * task.budget}`] : []),
    ...risk.rows,
  ];
  return [
    task.fn === "MINRISK" ? "Minimize\nobj: risk" : `Maximize\nobj: ${onLots(gainsOf(task))}`,
    "Subject To",
    ...rows.map((row, r) => `r${r}: ${row}`),
    "Bounds",
    ...costs.map((cost, i) => `x${i} <= ${Math.min(mostLots(task), Math.ceil(task.budget / cost))}`),
    ...risk.bounds,
    "General",
    ...costs.map((_, i) => `x${i}`),
    "End",
  ].join("\n");
}

function peerStatus(task, theirs, ours) {
  if (!theirs.proven) return "out of time";
  if (theirs.broken) return `breaks ${theirs.broken}`;
  return shortfall(task, theirs.value, ours.value) > 1e-8 ? "not optimal" : "proven";
}

async function besidePeer(peer, tasks) {
  remark(describePeer(peer));
  const results = comparison(peer.name);
  for (const task of tasks) {
    const check = (valueOf) =>
      recheck(
        task,
        task.prices.map((_, i) => Math.round(valueOf(`x${i}`))),
      );
    const theirs = await peer.run(modelOf(task), check);
    const ours = await measureSolve(task, (answer) => theirs.broken || requireNoWorse(task, answer, theirs.value));
    results.add(task, ours, { ...theirs, status: peerStatus(task, theirs, ours) });
  }
  results.summarise();
}

module.exports = { besidePeer };
