import { listingOf, pageOf } from "../paging.js";
import type { Community, LocalThing } from "../records.js";
import { fail, findAccount, moderated, openCommunity, type Params, Redirect, type Route } from "../route.js";
import type { Site } from "../site.js";
import { newestFirst } from "../timeline.js";
import { permalinkOf, thingView } from "../views.js";

const MOST_IDS = 100;

export const listingRoutes = {
  new: {
    at: "GET /r/:sub/new",
    scope: "read",
    answer(site, params) {
      const timelines = several(site, params).map(({ posts }) => posts);
      return thingPage(site, params, newestFirst(timelines, isLive));
    },
  },
  comments: {
    at: "GET /r/:sub/comments",
    scope: "read",
    answer(site, params) {
      const timelines = several(site, params).map(({ comments }) => comments);
      const shows = (comment: LocalThing): boolean =>
        isLive(comment) || (stillThere(comment) && site.community(comment.subreddit).hasModerator(site.bot));
      return thingPage(site, params, newestFirst(timelines, shows));
    },
  },
  /** Here a share link's code is the item's fullname without its underscore. */
  share: {
    at: "GET /r/:sub/s/:code",
    scope: "read",
    answer(site, { code = "" }) {
      const thing = site.things.get(`${code.slice(0, 2)}_${code.slice(2)}`) ?? fail(404);
      throw new Redirect(`https://www.reddit.com${permalinkOf(thing)}?share_id=${code}`);
    },
  },
  modqueue: {
    at: "GET /r/:sub/about/modqueue",
    scope: "read",
    answer(site, params) {
      const timelines = several(site, params).map(({ name }) => moderated(site, name, "posts").queue);
      return thingPage(site, params, newestFirst(timelines));
    },
  },
  unmoderated: {
    at: "GET /r/:sub/about/unmoderated",
    scope: "read",
    answer(site, params) {
      const timelines = several(site, params).map(({ name }) => moderated(site, name, "posts").posts);
      const untouched = (post: LocalThing): boolean => isLive(post) && !post.approvedBy;
      return thingPage(site, params, newestFirst(timelines, untouched));
    },
  },
  modLog: {
    at: "GET /r/:sub/about/log",
    scope: "modlog",
    answer(site, params) {
      const logs = several(site, params).map((each) => (each.hasModerator(site.bot) ? each.log : fail(404)));
      const { page, after } = pageOf(newestFirst(logs), params, { largest: 500, reach: Infinity });
      const entries = page.map(({ id, subreddit, action, details, moderator, at, targetId, targetAuthor }) => {
        const target = { target_fullname: targetId, target_author: targetAuthor ?? "" };
        return {
          kind: "modaction",
          data: { id, subreddit, action, details, mod: moderator, created_utc: at, ...target },
        };
      });
      return listingOf(entries, after);
    },
  },
  history: {
    at: "GET /user/:user/:listing(overview|submitted|comments)",
    scope: "history",
    answer(site, params) {
      const { status, posts, comments } = findAccount(site, params.user) ?? fail(404);
      if (status === "suspended") fail(403);
      if (status === "hidden") return listingOf([]);
      const { listing } = params;
      const timelines = listing === "overview" ? [posts, comments] : [listing === "comments" ? comments : posts];
      const shows = (thing: LocalThing): boolean => stillThere(thing) && !site.community(thing.subreddit).closed;
      function* profile(): Generator<LocalThing> {
        if (listing !== "comments") yield* posts.entries.filter((post) => post.pinned && shows(post));
        yield* newestFirst(timelines, (thing) => !thing.pinned && shows(thing));
      }
      return thingPage(site, params, profile());
    },
  },
  info: {
    at: "GET /api/info",
    scope: "read",
    answer(site, { id = "", sr_name = "" }) {
      const ids = id.split(",");
      if (ids.length > MOST_IDS) return listingOf([]);
      const things = ids
        .flatMap((each) => site.things.get(each) ?? [])
        .filter((thing) => !site.community(thing.subreddit).closed);
      const subreddits = sr_name
        .split(",")
        .flatMap((name) => site.communities.get(name.toLowerCase()) ?? [])
        .map(({ name, nsfw }) => ({ kind: "t5", data: { display_name: name, over18: nsfw, quarantine: false } }));
      // Reddit keeps no order here, so nothing may come to rely on one.
      return listingOf([...things.reverse().map((thing) => thingView(site, thing)), ...subreddits]);
    },
  },
  thread: {
    at: "GET /comments/:post",
    scope: "read",
    answer(site, params) {
      const post = site.things.get(`t3_${params.post}`) ?? fail(404);
      openCommunity(site, post.subreddit);
      const top = params.comment ? [site.things.get(`t1_${params.comment}`) ?? fail(404)] : repliesTo(site, post);
      return [listingOf([thingView(site, post)]), tree(site, top, Number(params.depth) || 10)];
    },
  },
} satisfies Record<string, Route>;

/** One private subreddit spoils the call for all, which is the worst that Reddit might do. */
function several(site: Site, { sub = "" }: Params): Community[] {
  const known = [...new Set(sub.toLowerCase().split("+"))].filter((name) => site.communities.has(name));
  return known.length > 0 ? known.map((name) => openCommunity(site, name)) : fail(404);
}

function thingPage(site: Site, params: Params, things: Iterable<LocalThing>): object {
  const { page, after } = pageOf(things, params);
  const children = page.map((thing) => thingView(site, thing, true));
  return listingOf(children, after);
}

function repliesTo(site: Site, parent: LocalThing): LocalThing[] {
  return (site.replies.get(parent.id) ?? [])
    .filter((reply) => stillThere(reply) || site.replies.has(reply.id))
    .sort((a, b) => Number(b.stickied) - Number(a.stickied) || b.serial - a.serial)
    .slice(0, 500);
}

function tree(site: Site, comments: LocalThing[], depth: number): object {
  const branches = comments.map((comment) => {
    const view = thingView(site, comment);
    const replies = depth > 1 ? repliesTo(site, comment) : [];
    if (replies.length > 0) view.data.replies = tree(site, replies, depth - 1);
    return view;
  });
  return listingOf(branches);
}

function isLive(thing: LocalThing): boolean {
  return thing.standing === "live";
}

function stillThere(thing: LocalThing): boolean {
  return thing.standing !== "deleted";
}
