// The inner parts that the benchmark measures, in one bundle so that they share their classes.
export { callFunction } from "../../src/functions/call";
export { declarationOf, readCall } from "../../src/input/call/readCall";
export { readModel } from "../../src/input/problem/model";
export { Work } from "../../src/model/work";
export { relax } from "../../src/solver/mip/relax";
export { objectiveFor } from "../../src/solver/request";
