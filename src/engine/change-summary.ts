import type { Host } from "../model/host.js";
import type { StoredConfig } from "../model/shelves.js";
import { backtestEmbed } from "../notify/backtest-reply.js";
import type { Config } from "../rules/compiled.js";
import { type Bounds, backtest } from "./backtest.js";
import { compileStored } from "./config-reading.js";
import type { Engine } from "./engine.js";
import { type PendingChange, pendingChangeKey } from "./pending-change.js";

/** Beside the announcement's own embed, in the 6,000 characters of a message. */
const ROOM = 2000;

/**
 * Adds a backtest to the announcement of each config that has been loaded since the last call. It is apart from
 * loading, which therefore never waits for it. If it is stopped, the next call starts over.
 */
export async function summariseChanges(engine: Engine, bounds: Bounds = {}): Promise<void> {
  const { store, settings } = engine;
  for (const subreddit of settings.subreddits) {
    const change = await pending(engine, subreddit);
    if (!change) continue;
    const [before, after] = await Promise.all([build(subreddit, change.before), build(subreddit, change.after)]);
    const summary = after && (await backtest(engine, subreddit, after, before, { lane: "judge", ...bounds }));
    if (bounds.signal?.aborted) return;

    const card = await store.outbox.get(change.cardKey);
    if (card && summary?.since && summary.checks.length > 0) {
      const embed = backtestEmbed(summary, "What it would have done to recent items", { room: ROOM, quotes: false });
      const embeds = [...(card.message.embeds ?? []).slice(0, 1), embed];
      await store.outbox.put({ key: card.key, channel: card.channel, message: { ...card.message, embeds } });
    }
    const isLatest = (await pending(engine, subreddit))?.cardKey === change.cardKey;
    if (isLatest) await store.answers.delete(pendingChangeKey(subreddit));
  }
}

async function pending({ store }: Host, subreddit: string): Promise<PendingChange | undefined> {
  return (await store.answers.get(pendingChangeKey(subreddit)))?.value as PendingChange | undefined;
}

async function build(subreddit: string, stored: StoredConfig | null): Promise<Config | null> {
  return stored && (await compileStored(subreddit, stored)).config;
}
