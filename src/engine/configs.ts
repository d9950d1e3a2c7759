import { describeChange } from "../config/describe.js";
import { formatProblem } from "../config/problems.js";
import { BOT_ACTOR } from "../model/audit.js";
import { digest } from "../model/digest.js";
import { Refusal, SubredditClosed } from "../model/errors.js";
import type { Host } from "../model/host.js";
import type { Lane } from "../model/reddit.js";
import type { ConfigState, StoredConfig } from "../model/shelves.js";
import { type ConfigReport, configNotice } from "../notify/config-notice.js";
import type { Config } from "../rules/compiled.js";
import type { Answers } from "./answers.js";
import { compileStored, type Reading, readConfig } from "./config-reading.js";
import { isOpenPage, objectionTo } from "./config-vetting.js";
import { noticeKey, notify } from "./notify.js";
import { queueSummary } from "./pending-change.js";

export interface LiveConfig {
  config: Config;
  revision: string;
}

/** On a host that runs in several processes, another may have loaded a change. */
const TRUSTED_FOR = 2;

/** Each subreddit's last good config. */
export class Configs {
  readonly #host: Host;
  readonly #answers: Answers;
  readonly #built = new Map<string, { live: LiveConfig | null; checkedAt: number }>();
  readonly #readings = new Map<string, Reading>();

  constructor(host: Host, answers: Answers) {
    this.#host = host;
    this.#answers = answers;
  }

  /** Never calls Reddit. */
  async get(subreddit: string): Promise<LiveConfig | null> {
    const key = subreddit.toLowerCase();
    const now = this.#host.clock.now();
    const built = this.#built.get(key);
    if (built && Math.abs(now - built.checkedAt) < TRUSTED_FOR) return built.live;

    const good = (await this.#host.store.configs.get(subreddit))?.good ?? null;
    const live = good && good.id === built?.live?.revision ? built.live : await rebuild(subreddit, good);
    // A refresh that ended meanwhile knows better.
    if (this.#built.get(key) === built) this.#built.set(key, { live, checkedAt: now });
    return this.#built.get(key)?.live ?? null;
  }

  /** Reads the config now, loads it if it is good, and announces each change once. */
  async refresh(subreddit: string, lane: Lane): Promise<ConfigReport> {
    const host = this.#host;
    const readAt = host.clock.now();
    const reddit = host.reddit(lane);
    const last = this.#readings.get(subreddit);
    const reading = await readConfig(host, reddit, subreddit, last).catch((error: unknown) => {
      if (error instanceof Refusal) return error;
      throw error;
    });
    if (!(reading instanceof Refusal)) this.#readings.set(subreddit, reading);
    const lastRead = digest(reading instanceof Refusal ? reading.message : reading.stored);
    const state = await host.store.configs.get(subreddit);
    const report = await this.#appraise(subreddit, reading, state, state?.lastRead === lastRead, lane);
    if (state?.lastRead === lastRead && report.outcome !== "loaded") return report;
    // That says nothing about the config, and the team hears of it as a fault.
    if (reading instanceof SubredditClosed && state) return report;

    // No call to Reddit is made under the lock, so that /reload never waits behind one that hangs.
    await host.exclusive(`config:${subreddit.toLowerCase()}`, async () => {
      const latest = await host.store.configs.get(subreddit);
      const isSameNews = latest?.lastRead === lastRead && latest.trouble === (report.trouble ?? null);
      if (latest && (isSameNews || latest.readAt > readAt)) return;
      const read = reading instanceof Refusal ? null : reading;
      const isLoaded = read?.config && report.outcome === "loaded";
      const key = ["config", subreddit, lastRead, latest?.readAt];
      await this.#announce(report, key);
      await host.store.configs.put(subreddit, {
        good: isLoaded ? read.stored : (latest?.good ?? null),
        lastRead,
        readAt,
        pages: read ? [...read.pages.keys()] : (latest?.pages ?? []),
        trouble: report.trouble ?? null,
      });
      if (!isLoaded || !read.config) return;
      const live = { config: read.config, revision: read.stored.id };
      this.#built.set(subreddit.toLowerCase(), { live, checkedAt: host.clock.now() });
      await queueSummary(host, subreddit, {
        cardKey: noticeKey(key),
        before: latest?.good ?? null,
        after: read.stored,
      });
    });
    return report;
  }

  async #appraise(
    subreddit: string,
    reading: Reading | Refusal,
    state: ConfigState | null,
    isKnown: boolean,
    lane: Lane,
  ): Promise<ConfigReport> {
    const host = this.#host;
    const reddit = host.reddit(lane);
    const live = await this.get(subreddit);
    const base = { subreddit, page: host.settings.wikiPage, running: live?.revision ?? null };
    if (reading instanceof Refusal) return { ...base, outcome: "refused", trouble: reading.message };

    const { stored, config, problems } = reading;
    const about = { ...base, revision: stored.id, author: stored.revision?.author, wiki: stored.wiki };
    // With no config page, all that it includes is rule pages. They count even when they have been emptied.
    if (!stored.source && !host.ruleFiles && Object.keys(stored.includes).length === 0)
      return { ...base, outcome: "missing", trouble: "There is no config page." };
    const warnings = problems.filter(({ severity }) => severity === "warning").map(formatProblem);
    if (isKnown && live?.revision === stored.id) return { ...about, outcome: "unchanged", warnings };
    if (isKnown && state?.trouble && lane !== "command")
      return { ...about, outcome: "refused", trouble: state.trouble };

    const trouble = await objectionTo(reading, state?.good ?? null, reddit, this.#answers);
    if (trouble !== null || !config) return { ...about, outcome: "refused", trouble: trouble ?? "" };
    return {
      ...about,
      outcome: "loaded",
      changes: describeChange(live?.config ?? null, config),
      warnings,
      isOpenPage: await isOpenPage(host, reddit, subreddit, reading),
    };
  }

  async #announce(report: ConfigReport, key: unknown[]): Promise<void> {
    const { store, clock, log } = this.#host;
    const { subreddit, outcome, author, revision, trouble, changes = [] } = report;
    log.info(`Config of r/${subreddit}: ${outcome}${revision ? `, revision ${revision}` : ""}`);
    await notify(this.#host, key, configNotice(report));
    const detail = [revision && `revision ${revision}`, trouble, ...changes].filter(Boolean).join("\n");
    await store.audit.add({ at: clock.now(), type: "config", actor: author ?? BOT_ACTOR, subreddit, outcome, detail });
  }
}

async function rebuild(subreddit: string, good: StoredConfig | null): Promise<LiveConfig | null> {
  const config = good && (await compileStored(subreddit, good)).config;
  return config && { config, revision: good.id };
}
