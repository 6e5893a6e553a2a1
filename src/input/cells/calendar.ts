// Dates are Excel's serial numbers: days since the end of 1899, with the time of day as a fraction.
import { serialOf1970 } from "../../model/dateSystem";

const DAY = 86_400_000;

/** Smaller numbers count weeks or years; 10,000 is a day in 1927. */
export const FIRST_SERIAL = 10_000;
const LAST_SERIAL = 80_000;

export const isSerial = (value: number): boolean => value >= FIRST_SERIAL && value <= LAST_SERIAL;

export const serialOfTime = (milliseconds: number): number => milliseconds / DAY + serialOf1970();

const dateOf = (serial: number) => new Date((Math.floor(serial) - serialOf1970()) * DAY);

/** Undefined for a day that does not exist. */
export function serialOf(year: number, month: number, day: number): number | undefined {
  const fullYear = year >= 100 ? year : year + (year < 50 ? 2000 : 1900);
  const date = new Date(Date.UTC(fullYear, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? serialOfTime(date.getTime()) : undefined;
}

/** 2024-01-31. */
export const isoDay = (serial: number): string => dateOf(serial).toISOString().slice(0, 10);

/** One number for all the days of a month, rising by 1 from month to month. */
export function monthOf(serial: number): number {
  const date = dateOf(serial);
  return 12 * date.getUTCFullYear() + date.getUTCMonth();
}

/** 2 January for 1 February; undefined for a day above 12. */
export function withDayAndMonthSwapped(serial: number): number | undefined {
  const date = dateOf(serial);
  return serialOf(date.getUTCFullYear(), date.getUTCDate(), date.getUTCMonth() + 1);
}

/** From the finest to the coarsest: the days from one date to the next, and the steps in a year. */
export const FREQUENCIES = {
  daily: { least: 1, most: 4, perYear: 252 },
  weekly: { least: 6, most: 8, perYear: 52 },
  fortnightly: { least: 13, most: 17, perYear: 26 },
  monthly: { least: 28, most: 33, perYear: 12 },
  quarterly: { least: 89, most: 94, perYear: 4 },
  "half-yearly": { least: 180, most: 186, perYear: 2 },
  yearly: { least: 363, most: 368, perYear: 1 },
} as const;

export type Frequency = keyof typeof FREQUENCIES;

export const stepsOf = (values: readonly number[]): number[] => values.slice(1).map((value, i) => value - values[i]);

/** The frequency that most of these steps, in days, keep to. */
export function frequencyOfSteps(steps: readonly number[]): Frequency | undefined {
  return (Object.keys(FREQUENCIES) as Frequency[]).find((frequency) => {
    const { least, most } = FREQUENCIES[frequency];
    return 2 * steps.filter((step) => step > least - 0.5 && step < most + 0.5).length > steps.length;
  });
}
