import { DAY } from "../../model/clock.js";
import type { ModmailAnswer } from "../../model/config.js";
import { digest } from "../../model/digest.js";
import type { Host } from "../../model/host.js";
import { sameName } from "../../model/item.js";
import { buildMatcher, exampleFrom, type Match, type Matcher, type Question } from "../../modmail/matcher.js";
import type { Engine } from "../engine.js";

/** For each answer. The oldest make room. */
const MOST_LEARNED = 20;
export const SCORE_DAYS = 30;

/** By a config's answers, so that a matcher goes when its config does. */
const matchers = new WeakMap<ModmailAnswer[], { learned: string; matcher: Matcher }>();

export async function answersOf({ configs }: Engine, subreddit: string): Promise<ModmailAnswer[]> {
  return (await configs.get(subreddit))?.config.options.modmail?.answers ?? [];
}

export async function match(engine: Engine, subreddit: string, question: Question): Promise<Match> {
  const answers = await answersOf(engine, subreddit);
  const examples = (await engine.store.mailExamples.get(subreddit)) ?? [];
  const learned = digest(examples.map(({ id }) => id));
  const built = matchers.get(answers);
  const matcher = built?.learned === learned ? built.matcher : buildMatcher(answers, examples);
  matchers.set(answers, { learned, matcher });
  return matcher(question);
}

export interface Decision {
  /** Names the question, so that it counts once. */
  id: string;
  question: Question;
  recommended: string | null;
  /** Null for a reply in a person's own words. */
  sent: string | null;
}

/** Learns from what a person sent, and scores the recommendation by it. */
export async function learnFrom(
  host: Host,
  subreddit: string,
  { id, question, recommended, sent }: Decision,
): Promise<void> {
  const { store, clock } = host;
  if (recommended !== null) {
    await store.tallies.add(tallyOf(subreddit, "recommended"), id, clock.now());
    if (sent === recommended) await store.tallies.add(tallyOf(subreddit, "followed"), id, clock.now());
  }
  if (sent === null) return;
  await host.exclusive(lockOf(subreddit), async () => {
    const all = [
      ...((await store.mailExamples.get(subreddit)) ?? []),
      { id, answer: sent, features: exampleFrom(question) },
    ];
    const surplus = all.filter(({ answer }) => answer === sent).slice(0, -MOST_LEARNED);
    await store.mailExamples.put(
      subreddit,
      all.filter((example) => !surplus.includes(example)),
    );
  });
}

/** Clears the learned examples of one answer, or of all, and gives how many there were. */
export function forgetExamples(host: Host, subreddit: string, name: string | undefined): Promise<number> {
  return host.exclusive(lockOf(subreddit), async () => {
    const all = (await host.store.mailExamples.get(subreddit)) ?? [];
    const kept = name === undefined ? [] : all.filter(({ answer }) => !sameName(answer, name));
    await host.store.mailExamples.put(subreddit, kept);
    return all.length - kept.length;
  });
}

/** How many replies to a card with a recommendation there were lately, and how many of them followed it. */
export async function scoreOf(
  { store, clock }: Host,
  subreddits: string[],
): Promise<{ recommended: number; followed: number }> {
  const score = { recommended: 0, followed: 0 };
  for (const subreddit of subreddits) {
    for (const key of ["recommended", "followed"] as const) {
      score[key] += (await store.tallies.since(tallyOf(subreddit, key), clock.now() - SCORE_DAYS * DAY)).length;
    }
  }
  return score;
}

function tallyOf(subreddit: string, what: "recommended" | "followed"): string {
  return `mail:${subreddit.toLowerCase()}:${what}`;
}

function lockOf(subreddit: string): string {
  return `examples:${subreddit.toLowerCase()}`;
}
