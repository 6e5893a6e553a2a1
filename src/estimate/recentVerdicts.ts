export { verdictOn } from "./semidefinite";
