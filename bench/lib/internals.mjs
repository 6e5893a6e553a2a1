// What the benchmark uses besides the Node API.
export { callFunction } from "../../src/functions/call";
export { declarationOf, readCall } from "../../src/input/call/readCall";
export { readModel } from "../../src/input/problem/model";
export { Work } from "../../src/model/work";
export { seededRandom } from "../../src/solver/heuristics/random";
export { relax } from "../../src/solver/mip/relax";
export { objectiveFor } from "../../src/solver/request";
