import type { Comment, Post } from "@devvit/web/server";
import type { Item } from "../../../src/model/item.js";
import { parseItem } from "../../../src/reddit/parse-item.js";
import type { Raw } from "../../../src/reddit/raw.js";
import { secondsOf } from "./caller.js";

export type Thing = Post | Comment;

export function isPost(thing: Thing): thing is Post {
  return thing.id.startsWith("t3_");
}

/** Devvit does not say who approved or removed an item. No account can have this name. */
export const SOMEONE = "[unknown]";

/** Puts Devvit's model back into Reddit's own fields, so that one parser serves both hosts. */
export function toItem(thing: Thing, original?: Post): Item {
  const parent = original && { crosspost_parent: original.id, crosspost_parent_list: [postFields(original)] };
  const data = isPost(thing) ? { ...postFields(thing), ...parent } : commentFields(thing);
  const item = parseItem({ kind: thing.id.slice(0, 2), data }) as Item;
  return item.kind === "submission"
    ? { ...item, upvoteRatio: undefined, pinned: undefined }
    : { ...item, byOp: undefined };
}

/** All that is needed to erase an item, without asking Reddit. */
export function deletedItem(id: string, subreddit: string, createdAt: number): Item | null {
  const data = { name: id, subreddit, created_utc: createdAt, author: "[deleted]", removed_by_category: "deleted" };
  return parseItem({ kind: id.slice(0, 2), data });
}

function postFields(post: Post): Raw {
  const { url, permalink, secureMedia, gallery, removedByCategory } = post;
  const { oembed, redditVideo } = secureMedia ?? {};
  const address = URL.canParse(url) ? new URL(url) : null;
  // A text post's address is its own page.
  const isSelf =
    (address?.pathname ?? url).includes(`/comments/${post.id.slice(3)}/`) &&
    /(^|\.)reddit\.com$|^$/.test(address?.hostname ?? "");
  const pictures = gallery.map((picture, index) => [String(index), { s: { u: picture.url } }]);
  return {
    ...sharedFields(post, post.numberOfReports),
    ...flairFields("link_flair", post.flair),
    banned_by:
      removedByCategory === "reddit" || (post.removedBy ?? removerOf(post, removedByCategory === "automod_filtered")),
    removed_by_category: removedByCategory,
    permalink,
    title: post.title,
    selftext: post.body,
    url,
    is_self: isSelf,
    domain: isSelf || address ? undefined : "reddit.com",
    is_video: Boolean(redditVideo) || (address?.hostname === "v.redd.it" && !post.crosspostParentId),
    is_gallery: gallery.length > 1 || /^https:\/\/www\.reddit\.com\/gallery\//.test(url),
    gallery_data: { items: pictures.map(([id]) => ({ media_id: id })) },
    media_metadata: Object.fromEntries(pictures),
    secure_media: (oembed || redditVideo) && {
      oembed: { provider_name: oembed?.providerName, author_name: oembed?.authorName, author_url: oembed?.authorUrl },
    },
    over_18: post.nsfw,
    spoiler: post.spoiler,
  };
}

function commentFields(comment: Comment): Raw {
  return {
    ...sharedFields(comment, comment.numReports),
    banned_by: removerOf(comment, false),
    permalink: comment.permalink,
    body: comment.body,
    link_id: comment.postId,
    parent_id: comment.parentId,
  };
}

function sharedFields(thing: Thing, reportCount: number): Raw {
  const { userReportReasons: reasons, modReports } = thing;
  // Devvit gives the reasons without their counts. With only one, the total says it.
  const each = reasons.length === 1 ? Math.max(reportCount - modReports.length, 1) : 1;
  return {
    ...flairFields("author_flair", thing.authorFlair),
    name: thing.id,
    subreddit: thing.subredditName,
    author: thing.authorName,
    author_fullname: thing.authorId,
    created_utc: secondsOf(thing.createdAt),
    score: thing.score,
    removed: thing.removed,
    spam: thing.spam,
    approved: thing.approved,
    approved_by: thing.approved ? SOMEONE : null,
    approved_at_utc: thing.approvedAtUtc || null,
    locked: thing.locked,
    stickied: thing.stickied,
    distinguished: thing.distinguishedBy,
    num_reports: reportCount,
    user_reports: reasons.map((reason) => [reason, each]),
    mod_reports: modReports.map(({ reason, author }) => [reason, author]),
  };
}

function removerOf({ removed, spam, bannedAtUtc }: Thing, isFiltered: boolean): string | null {
  return removed || spam || bannedAtUtc > 0 || isFiltered ? SOMEONE : null;
}

function flairFields(prefix: string, flair: Thing["authorFlair"]): Raw {
  return {
    [`${prefix}_text`]: flair?.text,
    [`${prefix}_css_class`]: flair?.cssClass,
    [`${prefix}_template_id`]: flair?.templateId,
  };
}
