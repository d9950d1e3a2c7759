import { killSwitch } from "../engine/controls.js";
import type { Engine } from "../engine/engine.js";
import { ARRIVALS, arrivalOf, observe, occasionId, pollsOf, receive, renewQueued } from "../engine/intake.js";
import { noteModActions } from "../engine/mod-log.js";
import { clearFault, notify, reportFault } from "../engine/notify.js";
import { DAY } from "../model/clock.js";
import { type Refusal, SubredditClosed } from "../model/errors.js";
import type { Item } from "../model/item.js";
import type { ModLogEntry } from "../model/reddit.js";
import type { PollListing } from "../model/verdict.js";
import { moment } from "../notify/escape.js";
import { Feed, type FeedSource, type Gap, type Haul } from "../reddit/feed.js";
import type { ListingName, RedditApi } from "../reddit/index.js";

/** Reads a feed once, for those of the subreddits that want it. Gives whether any did. */
export type Follow = (subreddits: string[], thorough: boolean) => Promise<boolean>;

/** The listings that are read in every poll. */
export function arrivalFeeds(engine: Engine, reddit: RedditApi): Follow[] {
  const feedOf = (listing: PollListing, name: ListingName, label: string): Follow =>
    follow(engine, label, [listing], {
      ...itemsOf(reddit, name),
      name: listing,
      async take({ fresh, backlog, readAt }) {
        if (backlog.length > 0) await observe(engine, backlog, readAt);
        await receive(engine, fresh, listing, readAt);
      },
    });
  return [
    feedOf("newSub", "new", "new posts"),
    feedOf("newComm", "comments", "new comments"),
    feedOf("unmoderated", "unmoderated", "the unmoderated posts"),
  ];
}

/** What a filter holds back is missing from the new posts, so it arrives by way of the mod queue. */
export function filteredFeed(engine: Engine, reddit: RedditApi): Follow {
  return follow(engine, "the mod queue", Object.values(ARRIVALS).flat(), {
    ...itemsOf(reddit, "modqueue"),
    name: "filtered",
    // The other feeds see all else that is in the queue, and tell of their own gaps.
    onGap: async () => {},
    async take({ fresh, readAt }) {
      for (const item of fresh.toReversed()) {
        const listing = await arrivalOf(engine, item);
        const position = listing && (await engine.store.positions.get(`${listing}:${item.subreddit}`));
        if (listing && position && item.createdAt >= Math.floor(position.since)) {
          await receive(engine, [item], listing, readAt);
        } else await engine.store.inbox.dismiss([item.id]);
      }
    },
  });
}

/** Entering the mod queue is an occasion of its own, where a config polls it. */
export function queueFeed(engine: Engine, reddit: RedditApi): Follow {
  let renewedAt = -Infinity;
  async function renew({ known, readAt }: Haul<Item>): Promise<void> {
    if (readAt - renewedAt < DAY) return;
    await renewQueued(engine, known);
    renewedAt = readAt;
  }
  return follow(engine, "the mod queue", ["modqueue"], {
    ...itemsOf(reddit, "modqueue"),
    name: "modqueue",
    isQueue: true,
    entryOf: (item) => ({ id: occasionId(item, "modqueue"), subreddit: item.subreddit, at: item.createdAt }),
    async take(haul) {
      await receive(engine, haul.fresh, "modqueue", haul.readAt);
      await renew(haul);
    },
  });
}

/** It is read for a suspended subreddit too, since it tells of the edit that ends the suspension. */
export function modLogFeed(engine: Engine, reddit: RedditApi): Follow {
  const idOf = ({ id }: ModLogEntry): string => `log:${id}`;
  return follow<ModLogEntry>(engine, "the mod log", null, {
    name: "log",
    page: (subreddits, request) => reddit.modLog(subreddits, request),
    entryOf: (entry) => ({ id: idOf(entry), subreddit: entry.subreddit, at: entry.at }),
    onGap: async () => {},
    async take({ fresh, backlog }) {
      // An edit in the second of the start may have come after the pages were read.
      const entries = [...fresh, ...backlog.filter(({ at }) => engine.clock.now() - at < 10)];
      if (entries.length === 0) return;
      await noteModActions(
        engine,
        entries.toReversed().sort((a, b) => a.at - b.at),
        "judge",
      );
      await engine.store.inbox.dismiss(fresh.map(idOf));
    },
  });
}

function itemsOf(reddit: RedditApi, name: ListingName): Pick<FeedSource<Item>, "page" | "entryOf"> {
  return {
    page: (subreddits, request) => reddit.listing(subreddits, name, request),
    entryOf: ({ id, subreddit, createdAt }) => ({ id, subreddit, at: createdAt }),
  };
}

/** With `listings`, a subreddit is followed while it polls one of them; with null, always. */
function follow<T>(
  engine: Engine,
  label: string,
  listings: PollListing[] | null,
  source: Omit<FeedSource<T>, "onGap" | "onRefusal"> & Partial<Pick<FeedSource<T>, "onGap">>,
): Follow {
  const { store, clock, settings } = engine;
  const onRefusal: FeedSource<T>["onRefusal"] = (name, refusal) => tellOfRefusal(engine, label, name, refusal);
  const feed = new Feed({ onGap: (gap) => tellOfGap(engine, label, gap), onRefusal, ...source }, store, clock);
  return async (subreddits, thorough) => {
    const wanted: string[] = [];
    for (const subreddit of subreddits) {
      const polls = await pollsOf(engine, subreddit);
      if (!listings || polls.some(({ listing }) => listings.includes(listing))) wanted.push(subreddit);
      else await feed.leave(subreddit);
    }
    if (wanted.length === 0) return false;
    const skipBefore = listings ? (await killSwitch(engine)).skipBefore : 0;
    await feed.read(wanted, { thorough, skipBefore, horizon: clock.now() - settings.catchUp });
    return true;
  };
}

/** A subreddit that is closed to the bot refuses every feed, and the team needs to hear of it once. */
async function tellOfRefusal(engine: Engine, label: string, subreddit: string, refusal: Refusal | null): Promise<void> {
  const [whole, part] = [`read r/${subreddit}`, `read ${label} of r/${subreddit}`];
  if (refusal) return reportFault(engine, refusal instanceof SubredditClosed ? whole : part, refusal);
  await clearFault(engine, whole);
  await clearFault(engine, part);
}

function tellOfGap(engine: Engine, label: string, { subreddit, from, to, why }: Gap): Promise<void> {
  const cause =
    why === "too old"
      ? "They are older than the catch-up time, which MODHELM_CATCH_UP_HOURS sets."
      : "Reddit lists only the latest 1,000 or so.";
  engine.log.warn(`Gap in ${label} of r/${subreddit}: ${why}`);
  return notify(engine, ["gap", label, subreddit, from], {
    title: `A gap in ${label} of r/${subreddit}`,
    text: `Modhelm missed those from about ${moment(from)} to ${moment(to)}, and will not judge them. ${cause}`,
    tone: "warning",
  });
}
