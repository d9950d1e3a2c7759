import { type Comment, context, type Listing, type Post, reddit } from "@devvit/web/server";
import { Refusal } from "../../../src/model/errors.js";
import { type Item, sameName } from "../../../src/model/item.js";
import type { Reddit } from "../../../src/model/reddit.js";
import { isFullname, userName } from "../../../src/reddit/names.js";
import { type Caller, nullIfMissing } from "./caller.js";
import { isPost, type Thing, toItem } from "./convert.js";
import type { Rulings } from "./rulings.js";

export interface ItemReads extends Pick<Reddit, "items" | "replies" | "historyPage" | "subreddits"> {
  /** The newest posts, or the head of the mod queue. They lack what `items` looks up. */
  listing(name: "new" | "modqueue"): Promise<Item[]>;
}

const PAGE = 100;

export function fetchThing(id: string): Promise<Thing> {
  return id.startsWith("t3_") ? reddit.getPostById(id as Post["id"]) : reddit.getCommentById(id as Comment["id"]);
}

export function itemReads(caller: Caller, rulings: Rulings): ItemReads {
  const { read } = caller;
  const thingOf = (id: string): Promise<Thing | null> => read(`read ${id}`, () => fetchThing(id)).catch(nullIfMissing);

  /** What Devvit's model lacks is read from a crosspost's original, from a comment's post and from the mod log. */
  async function completed(thing: Thing): Promise<Item> {
    const relatedId = isPost(thing) ? thing.crosspostParentId : thing.postId;
    const related = relatedId && (await thingOf(relatedId).catch(nullIfRefused));
    const post = related && isPost(related) ? related : undefined;
    const item = toItem(thing, post);
    if (item.kind === "comment" && post) {
      Object.assign(item, { postTitle: post.title, byOp: sameName(item.author, post.authorName) });
    }
    return sameName(item.subreddit, context.subredditName) ? rulings.named(item, thing.bannedAtUtc, caller) : item;
  }

  return {
    async items(ids) {
      const things = await Promise.all(ids.filter((id) => isFullname(id) && /^t[13]/.test(id)).map(thingOf));
      return Promise.all(things.flatMap((thing) => (thing ? completed(thing) : [])));
    },

    async replies(postId, parentId) {
      const commentId = parentId === postId ? undefined : (parentId as Comment["id"]);
      const options = { postId: postId as Post["id"], commentId, sort: "new", limit: 5 * PAGE } as const;
      const comments = await read(`read the replies to ${parentId}`, () => reddit.getComments(options).all());
      return comments
        .map((comment) => toItem(comment))
        .flatMap((item) => (item.kind === "comment" && item.parentId === parentId ? item : []))
        .sort((a, b) => b.createdAt - a.createdAt);
    },

    async historyPage(user, name, after) {
      const options = { username: userName(user), sort: "new", pageSize: PAGE, after: after ?? undefined } as const;
      const listing: Listing<Thing> = {
        overview: () => reddit.getCommentsAndPostsByUser(options),
        submitted: () => reddit.getPostsByUser(options),
        comments: () => reddit.getCommentsByUser(options),
      }[name]();
      // Asking for one item fetches one page.
      await read(`read the history of u/${user}`, () => listing.get(1));
      const items = listing.children.map((thing) => toItem(thing));
      return { items: items.map(withPin), after: listing.hasMore ? (items.at(-1)?.id ?? null) : null };
    },

    async subreddits(names) {
      const infoOf = (name: string): ReturnType<Reddit["subreddits"]> =>
        read(`read r/${name}`, () => reddit.getSubredditInfoByName(name)).then(
          (info) => [{ name: info.name ?? name, nsfw: info.isNsfw === true, quarantined: info.isQuarantined === true }],
          (error: unknown) => nullIfRefused(error) ?? [],
        );
      return (await Promise.all(names.map(infoOf))).flat();
    },

    async listing(name) {
      const { subredditName: subreddit } = context;
      const things = await read<Thing[]>(name === "new" ? "read the new posts" : "read the mod queue", () =>
        name === "new"
          ? reddit.getNewPosts({ subredditName: subreddit, limit: PAGE }).all()
          : reddit.getModQueue({ subreddit, type: "all", limit: PAGE }).all(),
      );
      return things.map((thing) => toItem(thing));
    },
  };
}

/** Only a pinned post stands ahead of something newer. */
function withPin(item: Item, index: number, page: Item[]): Item {
  const isAhead = item.kind === "submission" && page.slice(index).some(({ createdAt }) => createdAt > item.createdAt);
  return isAhead ? { ...item, pinned: true } : item;
}

function nullIfRefused(error: unknown): null {
  if (error instanceof Refusal) return null;
  throw error;
}
