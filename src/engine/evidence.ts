import type { SubredditInfo } from "../model/account.js";
import type { SubredditOptions } from "../model/config.js";
import { Refusal, Unavailable } from "../model/errors.js";
import type { Evidence } from "../model/evidence.js";
import { type Item, sameName } from "../model/item.js";
import type { Lane, RedditReads } from "../model/reddit.js";
import { accountOf } from "./accounts.js";
import type { Question } from "./answers.js";
import type { Engine } from "./engine.js";
import { AuthorHistory } from "./histories.js";
import { reportsSeen } from "./reports.js";

/** Who is asking. `stored` makes no call to Reddit, and sees the author's history as of that moment. */
export type Asker = Lane | { stored: number };

/** What the judge may ask about an item, served from the store and then from Reddit. */
export function evidenceFor(engine: Engine, item: Item, options: SubredditOptions, asker: Asker): Evidence {
  const { store, answers } = engine;
  const { subreddit } = item;
  const lane = typeof asker === "string" ? asker : null;
  const reddit = lane && engine.reddit(lane);
  const asOf = typeof asker === "string" ? undefined : asker.stored;
  let history: AuthorHistory | undefined;

  function author(): string {
    if (item.author === null) throw new Unavailable("the author's account is deleted");
    return item.author;
  }

  async function ask<T>(what: string, question: Question, fetch: (reddit: RedditReads) => Promise<T>): Promise<T> {
    if (lane && reddit) return refusalAsUnknown(answers.get(question, lane, () => fetch(reddit)));
    const stored = await answers.peek<T>(question, Infinity);
    if (!stored) throw new Unavailable(`${what} is not stored`);
    return stored.value;
  }

  return {
    async history(listing, enough) {
      history ??= new AuthorHistory(engine, item, author(), {
        reddit,
        freshFor: options.historyFreshFor[item.kind],
        asOf,
      });
      return history.read(listing, enough);
    },
    seenPosts: async (since) =>
      (await store.sightings.byAuthor(author(), since)).filter(
        (seen) =>
          seen.kind === "submission" && sameName(seen.subreddit, subreddit) && seen.createdAt <= (asOf ?? Infinity),
      ),
    async oldestKnown() {
      const items = (await store.histories.get(author()))?.runs.overview?.items ?? [];
      return items.length > 0 ? Math.min(...items.map(({ createdAt }) => createdAt)) : null;
    },
    account: async (detail) => refusalAsUnknown(accountOf(engine, { name: author(), id: item.authorId }, detail, lane)),
    moderators: () => ask("the list of moderators", ["moderators", subreddit], (api) => api.moderators(subreddit)),
    isContributor: async () =>
      ask("whether the author is approved", ["contributor", subreddit, author()], (api) =>
        api.isContributor(subreddit, author()),
      ),
    modNotes: async () =>
      ask("the author's list of notes", ["modNotes", subreddit, author()], (api) => api.modNotes(subreddit, author())),
    usernotesPage: () =>
      ask("the page of usernotes", ["usernotes", subreddit], async (api) => {
        return (await api.wikiPage(subreddit, "usernotes"))?.text ?? null;
      }),
    async item(id) {
      const seen = reddit ? null : (await store.sightings.get(id))?.item;
      const found = seen ?? (await ask(id, ["item", id], async (api) => (await api.items([id]))[0] ?? null));
      if (!found) throw new Unavailable(`Reddit does not know ${id}`);
      return found;
    },
    async subreddits(names) {
      const stored = await Promise.all(
        names.map((name) => answers.peek<SubredditInfo | null>(["subreddit", name], reddit ? undefined : Infinity)),
      );
      const missing = names.filter((_, index) => !stored[index]);
      if (missing.length > 0 && !reddit) throw new Unavailable("the facts about some subreddits are not stored");
      const found = missing.length > 0 && reddit ? await refusalAsUnknown(reddit.subreddits(missing)) : [];
      for (const name of missing) {
        await answers.put(["subreddit", name], found.find((each) => sameName(each.name, name)) ?? null);
      }
      return [...stored.flatMap((each) => each?.value ?? []), ...found];
    },
    reports: () => reportsSeen(engine, item),
    picture: (url) => engine.pictureCache.get(url, lane === null ? "nobody" : lane === "command" ? "person" : "bot"),
    memeTemplates: () => engine.pictureCache.templates(),
  };
}

async function refusalAsUnknown<T>(answer: Promise<T>): Promise<T> {
  try {
    return await answer;
  } catch (error) {
    throw error instanceof Refusal ? new Unavailable(error.message) : error;
  }
}
