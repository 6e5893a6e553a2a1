// The page's one engine, which the formulas and the pane share in Excel.
import { createEngine } from "./createEngine";

export type { CallOptions, Engine } from "./createEngine";

/** Read now, because it is only set while the script first runs. */
const scriptAddress = (globalThis.document?.currentScript as HTMLScriptElement | null | undefined)?.src;

/** worker.js lies beside this script. It takes the same query, which names the build, so no stale copy is used. */
function startWorker(): Worker {
  const address = new URL("worker.js", scriptAddress);
  address.search = new URL(scriptAddress ?? "").search;
  return new Worker(address);
}

/** No worker starts before the first call. */
export const engine = createEngine({
  startWorker,
  workers: Math.max(2, Math.min(4, (globalThis.navigator?.hardwareConcurrency ?? 0) - 1)),
  memoryBytes: 32 * 2 ** 20,
});
