import { type BotRules, PERIOD_SECONDS, type RateLimit, type WriteKind } from "./standard.js";

export type WriteDecision = { allowed: true } | { allowed: false; because: string };

export interface Allowance extends RateLimit {
  left: number;
}

/** `rules` is null for a subreddit that has no document. */
export function mayRead(rules: BotRules | null): boolean {
  return ![rules?.["allow-bots"], rules?.["allow-bots-read"], rules?.bots?.read?.allow].includes(false);
}

/** `earlierWrites` holds the times of this bot's writes of that kind in that subreddit. Times are epoch seconds. */
export function mayWrite(rules: BotRules | null, kind: WriteKind, earlierWrites: number[], now: number): WriteDecision {
  if (isForbidden(rules, kind)) return { allowed: false, because: `the subreddit's bot-rules forbid ${kind} by bots` };

  const spent = allowance(rules, kind, earlierWrites, now).find(({ left }) => left === 0);
  if (!spent) return { allowed: true };
  const what = spent.amount === 1 ? kind.slice(0, -1) : kind;
  const limit = `${spent.amount} ${what} ${spent.period === "hour" ? "an" : "a"} ${spent.period}`;
  return { allowed: false, because: `the subreddit's bot-rules limit of ${limit} is used up` };
}

/** What is left of each rate limit. Nothing is left where that kind of write is forbidden. */
export function allowance(rules: BotRules | null, kind: WriteKind, earlierWrites: number[], now: number): Allowance[] {
  const limits = rules?.bots?.write?.[kind]?.["rate-limiting"] ?? [];
  return limits.map(({ amount, period }) => {
    const used = earlierWrites.filter((at) => at > now - PERIOD_SECONDS[period]).length;
    return { amount, period, left: isForbidden(rules, kind) ? 0 : Math.max(amount - used, 0) };
  });
}

function isForbidden(rules: BotRules | null, kind: WriteKind): boolean {
  return [rules?.["allow-bots"], rules?.["allow-bots-write"], rules?.bots?.write?.[kind]?.allow].includes(false);
}
