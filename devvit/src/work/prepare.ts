import { refreshBotRules } from "../../../src/engine/bot-rules-pages.js";
import { killSwitch } from "../../../src/engine/controls.js";
import { DAY } from "../../../src/model/clock.js";
import { Halted, PassingFailure } from "../../../src/model/errors.js";
import type { App } from "../app.js";

const PAGES_READ = "pages-read";
const INSTALLED = "installed";

/** Comes before all automatic work. After an install, an upgrade or a halt, nothing is judged by pages read before. */
export async function prepare(app: App): Promise<void> {
  const { engaged, resumedAt } = await killSwitch(app);
  if (engaged) throw new Halted();
  const readAt = await app.db.get<number>(PAGES_READ);
  if (readAt !== null && readAt >= resumedAt) return;
  await installedAt(app);
  await readPages(app).catch(async (error: unknown) => {
    // A wiki that is down must not hold up a subreddit that has its last good config.
    const isKnown = (await app.store.configs.get(app.subreddit)) && (await app.store.botRules.get(app.subreddit));
    if (!isKnown || !(error instanceof PassingFailure) || error instanceof Halted) throw error;
  });
}

export async function readPages(app: App): Promise<void> {
  const readAt = app.clock.now();
  await app.configs.refresh(app.subreddit, "judge");
  await refreshBotRules(app, app.subreddit, "judge");
  await app.db.put(PAGES_READ, readAt, DAY);
}

export function forgetPages({ db }: Pick<App, "db">): Promise<void> {
  return db.delete(PAGES_READ);
}

/** What was there before this moment is not the app's business. */
export async function installedAt({ store, clock }: App): Promise<number> {
  const since = (await store.positions.get(INSTALLED))?.since;
  if (since !== undefined) return since;
  const now = clock.now();
  await store.positions.put(INSTALLED, { since: now, mark: null });
  return now;
}
