// Runs one request on the thread that solves.
import type { FunctionName } from "../contract/declarations";
import { callFunction, inputsOf, resultOf } from "../functions/call";
import { PortError } from "../model/errors";
import type { ProgressListener } from "../model/work";
import type { Reply, Request } from "./protocol";

function run({ name, args, wants, earlier }: Request, onProgress: ProgressListener): unknown {
  switch (wants) {
    case "grid":
      return callFunction(name, args, { onProgress });
    case "result":
      return resultOf(name as FunctionName, args, { onProgress, earlier });
    case "inputs":
      return inputsOf(name, args);
  }
}

export function answer(request: Request, onProgress: ProgressListener): Reply {
  try {
    return { value: run(request, onProgress) };
  } catch (error) {
    if (!(error instanceof PortError)) throw error;
    return { failure: error.toFailure() };
  }
}
