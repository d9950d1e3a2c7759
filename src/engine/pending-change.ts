import type { Host } from "../model/host.js";
import type { StoredConfig } from "../model/shelves.js";

/** A config that has been loaded, and whose announcement still lacks its backtest. */
export interface PendingChange {
  cardKey: string;
  before: StoredConfig | null;
  after: StoredConfig;
}

export function pendingChangeKey(subreddit: string): string {
  return `change:${subreddit}`;
}

export async function queueSummary(host: Host, subreddit: string, change: PendingChange): Promise<void> {
  const { store, clock } = host;
  if ((await store.sightings.recent(subreddit, 1)).length === 0) return;
  await store.answers.put(pendingChangeKey(subreddit), { value: change, at: clock.now() });
  host.configLoaded?.();
}
