import { PassingFailure } from "../model/errors.js";
import type { Host } from "../model/host.js";
import { clearFault, reportFault } from "./notify.js";

/** About an hour of tries, at the longest back-off. */
const MOST_FAILURES = 120;
/** After this many the back-off is at its longest. */
const FULL_BACK_OFF = 6;

/** The topic of the fault that a host reports while Reddit as a whole is out of reach. */
export const READING_REDDIT = "read from Reddit";
/** The topic of the fault that stands while items wait for data that keeps failing. */
export const JUDGING = "judge some items";

/**
 * Counts one more failure of a piece of work. Gives null once it has kept failing while Reddit was otherwise well,
 * so that it never will succeed. What is not the work's own fault lengthens its back-off and nothing more.
 */
export async function countFailure(host: Host, failures: number, error: PassingFailure): Promise<number | null> {
  const isExcused = error.needsPerson || error.retryAfter !== undefined || (await isOutage(host));
  if (isExcused) return failures < FULL_BACK_OFF ? failures + 1 : failures;
  return failures < MOST_FAILURES ? failures + 1 : null;
}

/** Reports that a part of the work on Reddit fails, unless all of it does: the team hears of an outage only once. */
export async function reportPartFault(
  host: Host,
  topic: string,
  error: PassingFailure,
  culprit?: string,
): Promise<void> {
  // Even what needs a person is given its minute, since it may be the first sign of an outage.
  if (!(await isOutage(host))) return reportFault(host, topic, new PassingFailure(error.message), culprit);
  if ((await host.store.faults.get(topic))?.told === false) await clearFault(host, topic);
}

/** Some work has ended. That other work succeeds does not end a fault, as long as its culprit still fails. */
export async function clearPartFault(
  host: Host,
  topic: string,
  stillFails: (culprit: string) => Promise<boolean>,
): Promise<void> {
  const fault = await host.store.faults.get(topic);
  if (fault && !(fault.culprit && (await stillFails(fault.culprit)))) await clearFault(host, topic);
}

async function isOutage({ store }: Host): Promise<boolean> {
  return (await store.faults.get(READING_REDDIT)) !== null;
}
