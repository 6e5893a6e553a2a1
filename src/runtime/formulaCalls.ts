// Whether any PORT formula is waiting for its result. The cell does not tell: newer Excels go on showing the old one.

/** Office.js holds results back for up to half a second, to send them to Excel together. */
const DELIVERY_MS = 700;

let begun = 0;
let unsettled = 0;

export async function asFormulaCall<T>(call: () => Promise<T>): Promise<T> {
  begun++;
  unsettled++;
  try {
    return await call();
  } finally {
    setTimeout(() => unsettled--, DELIVERY_MS);
  }
}

export const formulaCalls = { begun: () => begun, areSettled: () => unsettled === 0 };
