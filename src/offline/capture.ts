import { loadConfig } from "../config/load.js";
import { Refusal, Unavailable } from "../model/errors.js";
import { type Item, sameName } from "../model/item.js";
import type { RedditApi } from "../reddit/index.js";
import { userName } from "../reddit/names.js";
import { parseItem } from "../reddit/parse-item.js";
import { fieldsOf, listOf, type Raw, text } from "../reddit/raw.js";
import { addUsernote, readUsernotes } from "../rules/usernotes-page.js";

interface SnapshotOptions {
  now: number;
  /** The page of the config, whose templates and fragments are taken along. */
  wikiPage: string;
  /** How many of each author's items to take. */
  depth: number;
  /** Turns the clock back to the newest of the items, and takes off what moderators have done to them. */
  asPosted: boolean;
  warn(line: string): void;
  progress(words: string): void;
}

/** A post or comment as Reddit sent it, and as read. */
interface Thing {
  kind: unknown;
  data: Raw;
  item: Item;
}

const PAGE = 100;
/** Most of Reddit's bytes, and nothing that a rule reads. */
const BULK = /_html$|_richtext$|^(preview|all_awardings|awarders|gildings|replies|(secure_)?media_embed|sr_detail)$/;
const MODERATION = /^(banned_|approved|removed|removal_|spam$|locked$|mod_|user_reports$|num_reports$)/;
const ACCOUNT = /^(name|created_utc|(link|comment|total)_karma|has_verified_email|is_suspended)$/;

/** A snapshot of the items with all that the judge may ask about them, and the addresses of their pictures. */
export async function captureSnapshot(
  reddit: RedditApi,
  ids: string[],
  options: SnapshotOptions,
): Promise<{ snapshot: Raw; pictures: string[] }> {
  const chosen = await lookUp(reddit, ids);
  const missing = ids.filter((id) => !chosen.some(({ item }) => item.id === id));
  if (missing.length > 0) throw new Refusal("NOT_FOUND", `Reddit does not know ${missing.join(", ")}`);
  const items = chosen.map(({ item }) => item);
  const [subreddit = "", another] = new Set(items.map((item) => item.subreddit));
  if (another) {
    throw new Refusal(
      "REFUSED",
      `A snapshot is of one subreddit, and these items are in r/${subreddit} and r/${another}`,
    );
  }

  async function optional<T>(read: () => Promise<T>, otherwise: T): Promise<T> {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof Unavailable)) throw error;
      options.warn(`${error.message}. The snapshot goes without.`);
      return otherwise;
    }
  }

  const now = options.asPosted ? Math.max(...items.map(({ createdAt }) => createdAt)) : Math.floor(options.now);
  const authors = [...new Set(items.flatMap(({ author }) => author ?? []))];
  const around = await lookUp(
    reddit,
    items.flatMap((item) => (item.kind === "comment" ? [item.postId, item.parentId] : [])),
  );
  const [accounts, contributors]: [Raw[], string[]] = [[], []];
  for (const [at, author] of authors.entries()) {
    options.progress(`Reading author ${at + 1} of ${authors.length}…`);
    accounts.push(...(await optional(async () => [await accountOf(reddit, author)], [])));
    around.push(...(await optional(() => historyOf(reddit, author, now, options.depth), [])));
    if (await optional(() => reddit.isContributor(subreddit, author), false)) contributors.push(author);
  }
  const own = chosen.map((thing) => (options.asPosted ? { ...thing, data: without(thing.data, MODERATION) } : thing));
  const things = [...new Map([...around, ...own].map((thing) => [thing.item.id, thing])).values()];
  const places = await reddit.subreddits([...new Set(things.map(({ item }) => item.subreddit))]);

  const snapshot = {
    now,
    subreddit,
    check: ids,
    moderators: await reddit.moderators(subreddit),
    contributors,
    wiki: {
      ...(await optional(() => includedPages(reddit, subreddit, options.wikiPage), {})),
      ...(await optional(() => usernotesOf(reddit, subreddit, authors, now), {})),
    },
    accounts,
    subreddits: places.map(({ name, nsfw, quarantined }) => ({
      display_name: name,
      over18: nsfw,
      quarantine: quarantined,
    })),
    things: things.map(({ kind, data }) => ({ kind, data })),
  };
  return { snapshot, pictures: [...new Set(items.flatMap((item) => (item.kind === "submission" ? item.images : [])))] };
}

async function lookUp(reddit: RedditApi, ids: string[]): Promise<Thing[]> {
  const [wanted, things]: [string[], Thing[]] = [[...new Set(ids)], []];
  while (wanted.length > 0)
    things.push(...thingsIn(await reddit.raw("/api/info", { id: wanted.splice(0, PAGE).join() })));
  return things;
}

async function accountOf(reddit: RedditApi, author: string): Promise<Raw> {
  const data = fieldsOf(fieldsOf(await reddit.raw(`/user/${userName(author)}/about`)).data);
  const kept = Object.entries(data).filter(([key]) => ACCOUNT.test(key));
  return {
    ...Object.fromEntries(kept),
    subreddit: { public_description: fieldsOf(data.subreddit).public_description },
  };
}

async function historyOf(reddit: RedditApi, author: string, now: number, depth: number): Promise<Thing[]> {
  const things: Thing[] = [];
  const cursors = new Set<string>();
  for (let after: string | null = ""; after !== null && !cursors.has(after) && things.length < depth; ) {
    const query = { limit: PAGE, sort: "new", show: "all", ...(after && { after }) };
    const page: unknown = await reddit.raw(`/user/${userName(author)}/overview`, query);
    const found = thingsIn(page);
    if (after === "" && found.length === 0) throw new Unavailable(`The profile of u/${author} shows no history`);
    things.push(...found.filter(({ item }) => item.createdAt <= now));
    cursors.add(after);
    after = text(fieldsOf(fieldsOf(page).data).after);
  }
  return things.slice(0, depth);
}

async function includedPages(reddit: RedditApi, subreddit: string, configPage: string): Promise<Raw> {
  const pages: Raw = {};
  const config = await reddit.wikiPage(subreddit, configPage);
  if (!config) return pages;
  async function readPage(page: string, owner: string): Promise<string | null> {
    const found = await reddit.wikiPage(owner, page);
    if (found) pages[sameName(owner, subreddit) ? page : `${page}|${owner}`] = found.text;
    return found?.text ?? null;
  }
  await loadConfig({ name: configPage, text: config.text }, { subreddit, readPage });
  return pages;
}

/** A snapshot may be shared, so the notes on everyone else stay behind. */
async function usernotesOf(reddit: RedditApi, subreddit: string, authors: string[], now: number): Promise<Raw> {
  const all = readUsernotes((await reddit.wikiPage(subreddit, "usernotes"))?.text ?? null);
  let page: string | null = null;
  for (const author of authors) {
    for (const note of all.notesOf(author).toReversed()) if (note.at < now) page = addUsernote(page, author, note);
  }
  return page === null ? {} : { usernotes: page };
}

function thingsIn(listing: unknown): Thing[] {
  return listOf(fieldsOf(fieldsOf(listing).data).children).flatMap((child) => {
    const item = parseItem(child);
    return item ? { kind: fieldsOf(child).kind, data: without(fieldsOf(fieldsOf(child).data), BULK), item } : [];
  });
}

function without(data: Raw, keys: RegExp): Raw {
  return Object.fromEntries(Object.entries(data).filter(([key]) => !keys.test(key)));
}
