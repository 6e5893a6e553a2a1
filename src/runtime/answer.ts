// Runs one request on the thread that solves.
import { PartsWaiting } from "../results/parts";
import type { FunctionName } from "../contract/declarations";
import { callFunction, inputsOf, resultOf } from "../functions/call";
import { setDateSystem } from "../model/dateSystem";
import { PortError } from "../model/errors";
import type { ProgressListener } from "../model/work";
import type { Outcome, Request } from "./protocol";

function run({ name, args, wants, earlier, plan }: Request, onProgress: ProgressListener): unknown {
  switch (wants) {
    case "grid":
      return callFunction(name, args, { onProgress, plan });
    case "result":
      return resultOf(name as FunctionName, args, { onProgress, earlier, plan });
    case "inputs":
      return inputsOf(name, args);
  }
}

export function answer(request: Request, onProgress: ProgressListener): Outcome {
  setDateSystem(request.dateSystem);
  try {
    return { value: run(request, onProgress) };
  } catch (error) {
    if (error instanceof PartsWaiting) return { parts: error.report };
    if (!(error instanceof PortError)) throw error;
    return { failure: error.toFailure() };
  }
}
