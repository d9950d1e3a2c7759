import type { PassingFailure } from "../model/errors.js";
import type { Host } from "../model/host.js";

/** About an hour of tries, at the longest back-off. */
const MOST_FAILURES = 120;

/** The topic of the fault that a host reports while Reddit as a whole is out of reach. */
export const READING_REDDIT = "read from Reddit";

/** Whether one piece of work has kept failing while Reddit was otherwise well, so that it never will succeed. */
export async function isHopeless({ store }: Host, failures: number, error: PassingFailure): Promise<boolean> {
  if (failures < MOST_FAILURES || error.needsPerson || error.retryAfter !== undefined) return false;
  return (await store.faults.get(READING_REDDIT)) === null;
}
