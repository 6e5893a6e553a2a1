// A date is a serial number in the workbook's own count of days. Old workbooks from Macs count from 1904, and Excel hands
// those numbers over as they are. A page serves one workbook, so the system is set for the thread and not passed along.

export type DateSystem = 1900 | 1904;

export const SERIAL_OF_1970: Readonly<Record<DateSystem, number>> = { 1900: 25_569, 1904: 24_107 };

let current: DateSystem = 1900;

export const dateSystem = (): DateSystem => current;

export function setDateSystem(system: DateSystem = 1900): void {
  current = system;
}

/** The serial number of 1 January 1970, from which JavaScript counts. */
export const serialOf1970 = (): number => SERIAL_OF_1970[current];
