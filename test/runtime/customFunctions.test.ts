import { FUNCTIONS } from "../../src/contract/declarations";
import { PortError } from "../../src/model/errors";
import { registerFunctions } from "../../src/runtime/customFunctions";

class HostError {
  constructor(code, message) {
    Object.assign(this, { code, message });
  }
}

const handlers = {};
const engine = { call: jest.fn() };
const column = [[1], [2], [3]];
const FIXED = [[[1]], column, column, [[100]]];
const ADDRESSES = ["", "'My data'!C2:C4", "Sheet1!D2:D4", "Sheet1!G1"];

beforeAll(() => {
  // Each call leaves a timer running, which would keep the worker from ending.
  jest.useFakeTimers({ advanceTimers: true });
  globalThis.CustomFunctions = {
    associate: (id, handler) => (handlers[id] = handler),
    Error: HostError,
    ErrorCode: { invalidValue: "#VALUE!", notAvailable: "#N/A" },
  };
  registerFunctions(engine);
});

beforeEach(() => engine.call.mockReset().mockResolvedValue([[1]]));

test("every declared function is associated under its id", () => {
  expect(Object.keys(handlers)).toEqual(FUNCTIONS.map(({ name }) => name));
});

test("options follow the fixed arguments in one flat list", async () => {
  expect(await handlers.KNAPSACK(...FIXED, [[["max_lots"]], column], {})).toEqual([[1]]);
  expect(engine.call).toHaveBeenCalledWith("KNAPSACK", [...FIXED, [["max_lots"]], column], expect.anything());
});

test.each([[[]], [[null]], [[[]]], [[[null]]], [[[[[null]]]]]])(
  "options left out as %j are no options",
  async (rest) => {
    await handlers.KNAPSACK(...FIXED, ...rest, {});
    expect(engine.call.mock.calls[0][1]).toEqual(FIXED);
  },
);

test("the host's cancellation reaches the engine", async () => {
  const invocation = {};
  await handlers.KNAPSACK(...FIXED, null, invocation);
  const { signal } = engine.call.mock.calls[0][2];
  expect(signal.aborted).toBe(false);
  invocation.onCanceled();
  expect(signal.aborted).toBe(true);
});

test.each([
  [new PortError("#N/A", "Nothing fits."), "#N/A"],
  [new PortError("#VALUE!", "No such option."), "#VALUE!"],
  [new RangeError("Out of memory."), "#N/A"],
])("%s reaches the host as its own kind of error", async (error, code) => {
  engine.call.mockRejectedValue(error);
  await expect(handlers.KNAPSACK(...FIXED, null, {})).rejects.toStrictEqual(new HostError(code, error.message));
});

test.each([
  ["a cell", { argument: 1, row: 2, column: 0 }, ADDRESSES, "'My data'!C4: Bad."],
  ["a whole range", { argument: 2 }, ADDRESSES, "Sheet1!D2:D4: Bad."],
  ["an option's cell", { argument: 5, row: 1 }, [...ADDRESSES, "", "Sheet1!E2:E4"], "Sheet1!E3: Bad."],
  ["a literal", { argument: 0, row: 0, column: 0 }, ADDRESSES, "Bad."],
  ["a host that gives no addresses", { argument: 1, row: 2 }, undefined, "Bad."],
  ["options that do not have an address each", { argument: 4 }, [...ADDRESSES, "Sheet1!E2"], "Bad."],
  ["an address of another shape than the values", { argument: 1, row: 2 }, ["", "Sheet1!C2:C9"], "Bad."],
])("the message for a fault in %s", async (_, place, parameterAddresses, message) => {
  engine.call.mockRejectedValue(new PortError("#VALUE!", "Bad.", { place }));
  const call = handlers.KNAPSACK(...FIXED, [[["max_lots"]], column], { parameterAddresses });
  await expect(call).rejects.toMatchObject({ message });
});
