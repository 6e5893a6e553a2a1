// The date of the orders, for the pane and the command. A formula is told its own, so that the same cells give the same answer.

/** As 2024-01-31, by the calendar where the user is. */
export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

/** A date stored in a model would go stale, so it has one only if the user gives it. */
export const dateOfOrders = ({ inputs }: { readonly inputs: { readonly as_of?: unknown } }) =>
  inputs.as_of ? {} : { as_of: today() };
