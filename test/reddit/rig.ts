import { onTestFinished } from "vitest";
import { connectReddit, type RedditOptions } from "../../src/reddit/index.js";
import { LocalReddit, type LocalRedditOptions } from "../../src/sandbox/reddit/local-reddit.js";
import { VirtualClock } from "../support/virtual-clock.js";

export const SUB = "gardening";

/** The real client on the local Reddit, in the process and on a virtual clock. */
export function rig(site: Partial<LocalRedditOptions> = {}, login: Partial<RedditOptions> = {}) {
  const clock = new VirtualClock();
  const reddit = new LocalReddit({ subreddits: [SUB], clock, ...site });
  const connection = connectReddit({ ...reddit.login, version: "1.2.3", clock, transport: reddit.transport, ...login });
  onTestFinished(() => connection.close());
  return { clock, reddit, connection, api: connection.lane("action") };
}

/** The error that the work ends in. */
export function failureOf(work: Promise<unknown>): Promise<unknown> {
  return work.then(
    () => Promise.reject(new Error("It did not fail")),
    (error: unknown) => error,
  );
}
