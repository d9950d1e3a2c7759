export const MINUTE = 60;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Time comes from the host, so that a test can run a month in seconds. */
export interface Clock {
  /** Epoch seconds, with a fraction. */
  now(): number;
  /** Resolves after that many seconds, or as soon as the signal aborts. It never rejects. */
  sleep(seconds: number, signal?: AbortSignal): Promise<void>;
}

const LONGEST_BACK_OFF = 30;

/** The wait before another try, after that many failures in a row. */
export function backOff(failures: number): number {
  return Math.min(2 ** (failures - 1), LONGEST_BACK_OFF);
}
