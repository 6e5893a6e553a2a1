// Describes the functions to Excel.
import { type FunctionDeclaration, FUNCTIONS, OPTIONS_ARGUMENT } from "../contract/declarations";

/** Any other type has Excel coerce the cells, or refuse the call without saying which one is at fault. */
const RANGE = { type: "any", dimensionality: "matrix" } as const;

const parameter = ({ name, help }: { name: string; help: string }) => ({ name, description: help, ...RANGE });

function describe({ name, help, arguments: fixed }: FunctionDeclaration, referencePage: string) {
  return {
    id: name,
    name,
    description: help,
    helpUrl: `${referencePage}#port${name.toLowerCase()}`,
    parameters: [...fixed.map(parameter), { ...parameter(OPTIONS_ARGUMENT), optional: true, repeating: true }],
    result: RANGE,
    options: { cancelable: true, requiresParameterAddresses: true },
  };
}

/** The content of functions.json. `referencePage` is the address of the function reference. */
export function functionsMetadata(referencePage: string) {
  return {
    allowCustomDataForDataTypeAny: true,
    allowErrorForDataTypeAny: true,
    functions: FUNCTIONS.map((declaration) => describe(declaration, referencePage)),
  };
}
