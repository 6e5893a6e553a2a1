export { riskWarning } from "./notes";
