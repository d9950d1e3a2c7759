import { mayWrite } from "../bot-rules/index.js";
import { PERIOD_SECONDS, type WriteKind } from "../bot-rules/standard.js";
import type { Case, Step } from "../model/case.js";
import { HOUR } from "../model/clock.js";
import type { LimitName } from "../model/config.js";
import type { Host } from "../model/host.js";
import { sameName } from "../model/item.js";
import type { Attempt, Decision } from "./attempt.js";
import { actionKind } from "./kinds/index.js";

interface Claim {
  key: string;
  id: string;
}

interface Claims {
  writes: (Claim & { subreddit: string; kind: WriteKind })[];
  hourly: (Claim & { limit: LimitName }) | undefined;
}

/**
 * Counts a step against bot-rules and the hourly limits before it is sent, so that steps side by side cannot overshoot.
 * Gives null if there is room. A dry run takes none.
 */
export async function claimQuota(attempt: Attempt, step: Step, dry: boolean): Promise<Decision | null> {
  const { host, policy, record } = attempt;
  const { writes, hourly } = claimsOf(record, step);
  if (writes.length === 0 && !hourly) return null;
  const documents = await Promise.all(writes.map(({ subreddit }) => policy.botRules(subreddit)));
  const limits = await policy.limits(record.subject.subreddit);

  return host.exclusive("quotas", async (): Promise<Decision | null> => {
    const now = host.clock.now();
    // An earlier try may have claimed it already.
    await releaseQuota(attempt, step);
    for (const [index, { subreddit, kind }] of writes.entries()) {
      const rules = documents[index] ?? null;
      const periods = (rules?.bots?.write?.[kind]?.["rate-limiting"] ?? []).map(({ period }) => PERIOD_SECONDS[period]);
      const earlier = await writeTimes(host, subreddit, kind, now - Math.max(0, ...periods));
      const own = writes.slice(0, index).filter((each) => each.kind === kind && sameName(each.subreddit, subreddit));
      const decision = mayWrite(rules, kind, [...earlier, ...own.map(() => now)], now);
      if (!decision.allowed) return { verdict: "skip", because: decision.because };
    }
    if (dry) return null;

    if (hourly && limits && !record.released) {
      const max = limits[hourly.limit];
      const used = await host.store.tallies.since(hourly.key, now - HOUR);
      if (used.length >= max) return { verdict: "hold", limit: hourly.limit, max };
    }
    for (const { key, id } of hourly ? [...writes, hourly] : writes) await host.store.tallies.add(key, id, now);
    return null;
  });
}

/** Gives back what a step has claimed, once it is certain that nothing was sent. */
export async function releaseQuota({ host, record }: Attempt, step: Step): Promise<void> {
  const { writes, hourly } = claimsOf(record, step);
  for (const { key, id } of hourly ? [...writes, hourly] : writes) await host.store.tallies.remove(key, id);
}

/** When the bot made its public writes of that kind in a subreddit. */
export async function writeTimes(host: Host, subreddit: string, kind: WriteKind, since: number): Promise<number[]> {
  return (await host.store.tallies.since(writesKey(subreddit, kind), since)).map(({ at }) => at);
}

function claimsOf(record: Case, step: Step): Claims {
  const kind = actionKind(step.kind);
  const { limit } = kind;
  const id = `${record.id}#${record.steps.indexOf(step)}`;
  const writes = (kind.publishes?.(step.options, record.subject) ?? []).map((write, index) => ({
    ...write,
    key: writesKey(write.subreddit, write.kind),
    id: `${id}.${index}`,
  }));
  return { writes, hourly: limit && { limit, id, key: `limit:${record.subject.subreddit.toLowerCase()}:${limit}` } };
}

function writesKey(subreddit: string, kind: WriteKind): string {
  return `writes:${subreddit.toLowerCase()}:${kind}`;
}
