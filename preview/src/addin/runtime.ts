// Loads the add-in's functions, standing in for Excel's runtime.
/** The part of functions.json that the preview uses. */
interface FunctionMetadata {
  readonly id: string;
  readonly name: string;
  readonly description?: string;
  readonly parameters: readonly {
    readonly name: string;
    readonly description?: string;
    readonly optional?: boolean;
    readonly repeating?: boolean;
  }[];
}

export interface Invocation {
  readonly functionName: string;
  readonly address: string;
  readonly parameterAddresses: readonly string[];
  onCanceled?: () => void;
}

type Implementation = (...args: unknown[]) => unknown;

export interface AddinFunction extends FunctionMetadata {
  /** As typed in a cell, with the namespace. */
  readonly fullName: string;
  readonly run: Implementation;
}

/** Stands in for `CustomFunctions.Error`. */
export class CellError {
  readonly type = "Error";

  constructor(
    readonly code: string,
    readonly message?: string,
  ) {}
}

const NAMESPACE = "PORT";

const ErrorCode = {
  invalidValue: "#VALUE!",
  notAvailable: "#N/A",
  divisionByZero: "#DIV/0!",
  invalidNumber: "#NUM!",
  nullReference: "#NULL!",
  invalidName: "#NAME?",
  invalidReference: "#REF!",
};

function loadScript(source: string): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const onerror = () => reject(new Error(`${source} did not load.`));
    document.head.append(Object.assign(document.createElement("script"), { src: source, onload: resolve, onerror }));
  });
}

async function loadMetadata(source: string): Promise<FunctionMetadata[]> {
  const response = await fetch(source);
  if (!response.ok) throw new Error(`${source} did not load.`);
  return ((await response.json()) as { functions: FunctionMetadata[] }).functions;
}

/** Runs the same bundle that Excel runs, with a `CustomFunctions` of our own to collect what it associates. */
export async function loadAddinFunctions(): Promise<AddinFunction[]> {
  const associated = new Map<string, Implementation>();
  const associate = (id: string | Record<string, Implementation>, implementation: Implementation) => {
    for (const [key, run] of Object.entries(typeof id === "string" ? { [id]: implementation } : id)) {
      associated.set(key.toUpperCase(), run);
    }
  };
  Object.assign(window, { CustomFunctions: { associate, Error: CellError, ErrorCode } });

  const [metadata] = await Promise.all([loadMetadata("addin/functions.json"), loadScript("addin/functions.js")]);
  return metadata.map((entry) => {
    const run = associated.get(entry.id.toUpperCase());
    if (!run) throw new Error(`functions.js has no function for ${entry.id}.`);
    return { ...entry, fullName: `${NAMESPACE}.${entry.name}`, run };
  });
}
