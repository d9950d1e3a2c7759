import type { SubredditInfo } from "../../model/account.js";
import type { Comment, Item } from "../../model/item.js";
import type { ModLogEntry, Page, RedditReads } from "../../model/reddit.js";
import { inBatches } from "../batches.js";
import type { Caller } from "../caller.js";
import { isFullname, isName, shortId, subredditPath, userName } from "../names.js";
import { parseItems, parseListing } from "../parse-listing.js";
import { count, fieldsOf, listOf, type Raw, text } from "../raw.js";

export type ListingName = "new" | "comments" | "modqueue" | "unmoderated";

export interface PageRequest {
  after: string | null;
  limit: number;
}

export interface ListingCalls
  extends Pick<RedditReads, "items" | "shareTarget" | "replies" | "historyPage" | "subreddits"> {
  /** One call for all the subreddits, newest first, 100 items at most. */
  listing(subreddits: string[], name: ListingName, page: PageRequest): Promise<Page<Item>>;
  /** One call for all the subreddits, newest first, 500 entries at most. */
  modLog(subreddits: string[], page: PageRequest): Promise<Page<ModLogEntry>>;
}

const PAGE = 100;
const LONG_PAGE = 500;
const LISTINGS: Record<ListingName, { path: string; label: string }> = {
  new: { path: "new", label: "new posts" },
  comments: { path: "comments", label: "new comments" },
  modqueue: { path: "about/modqueue", label: "the mod queue" },
  unmoderated: { path: "about/unmoderated", label: "the unmoderated posts" },
};

export function listingCalls({ get, send }: Caller): ListingCalls {
  return {
    async listing(subreddits, name, { after, limit }) {
      if (subreddits.length === 0) return { items: [], after: null };
      const what = `read ${LISTINGS[name].label} of ${inWords(subreddits)}`;
      const path = `${subredditPath(...subreddits)}/${LISTINGS[name].path}`;
      return parseItems(what, await get(what, path, { after, limit: Math.min(limit, PAGE), show: "all" }));
    },

    async modLog(subreddits, { after, limit }) {
      if (subreddits.length === 0) return { items: [], after: null };
      const what = `read the mod log of ${inWords(subreddits)}`;
      const path = `${subredditPath(...subreddits)}/about/log`;
      return parseListing(what, await get(what, path, { after, limit: Math.min(limit, LONG_PAGE) }), parseLogEntry);
    },

    async historyPage(user, listing, after) {
      const what = `read the history of u/${userName(user)}`;
      const params = { after, limit: PAGE, sort: "new", show: "all" };
      return parseItems(what, await get(what, `/user/${user}/${listing}`, params));
    },

    async items(ids) {
      const what = "look up posts and comments";
      const wanted = ids.map((id) => id.toLowerCase()).filter(isFullname);
      return inBatches(wanted, PAGE, async (batch) => {
        const { items } = parseItems(what, await get(what, "/api/info", { id: batch.join() }));
        return items.sort((a, b) => batch.indexOf(a.id) - batch.indexOf(b.id));
      });
    },

    async shareTarget(subreddit, code) {
      const what = "follow the share link";
      const path = `${subredditPath(subreddit)}/s/${code}`;
      const answer = await send({ what, method: "GET", path, params: {}, writes: false, redirects: true });
      return text(fieldsOf(answer).location) ?? "";
    },

    async replies(postId, parentId) {
      const what = `read the replies to ${parentId}`;
      const focus = parentId === postId ? { depth: 1 } : { comment: shortId(parentId), depth: 2 };
      const [, thread] = listOf(
        await get(what, `/comments/${shortId(postId)}`, { ...focus, sort: "new", limit: LONG_PAGE }),
      );
      const top = parseListing(what, thread, (child) => fieldsOf(child.data)).items;
      const level = parentId === postId ? thread : top.find(({ name }) => name === parentId)?.replies;
      // Reddit puts a pinned comment first, and gives "" for no replies.
      return (level ? parseItems(what, level).items : [])
        .filter((item): item is Comment => item.kind === "comment")
        .sort((a, b) => b.createdAt - a.createdAt);
    },

    async subreddits(names) {
      const what = "look up subreddits";
      return inBatches(names.filter(isName), PAGE, async (batch) => {
        return parseListing(what, await get(what, "/api/info", { sr_name: batch.join() }), parseSubreddit).items;
      });
    },
  };
}

function inWords(subreddits: string[]): string {
  return subreddits.length === 1 ? `r/${subreddits[0]}` : `${subreddits.length} subreddits`;
}

function parseLogEntry(child: Raw): ModLogEntry | null {
  const data = fieldsOf(child.data);
  const id = text(data.id);
  if (!id) return null;
  return {
    id,
    subreddit: text(data.subreddit) ?? "",
    action: text(data.action) ?? "",
    moderator: text(data.mod) ?? "",
    at: count(data.created_utc) ?? 0,
    targetId: text(data.target_fullname),
    targetAuthor: text(data.target_author),
    details: text(data.details),
  };
}

function parseSubreddit(child: Raw): SubredditInfo | null {
  const data = fieldsOf(child.data);
  const name = text(data.display_name);
  return name ? { name, nsfw: data.over18 === true, quarantined: data.quarantine === true } : null;
}
