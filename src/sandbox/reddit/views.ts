import { AUTOMODERATOR, type Flair, REDDIT_FILTER, REDDIT_SITE } from "../../model/item.js";
import { type LocalAccount, type LocalThing, NO_FLAIR } from "./records.js";
import type { Site } from "./site.js";

type Fields = Record<string, unknown>;

export interface Wrapped {
  kind: string;
  data: Fields;
}

const DELETED = "[deleted]";

export function permalinkOf({ id, kind, subreddit, postId }: LocalThing): string {
  return `/r/${subreddit}/comments/${postId.slice(3)}/_/${kind === "comment" ? `${id.slice(3)}/` : ""}`;
}

/** A post or comment in Reddit's own fields, as the bot's account sees it. Only listings name a comment's post. */
export function thingView(site: Site, thing: LocalThing, inListing: boolean = false): Wrapped {
  const community = site.community(thing.subreddit);
  const account = site.account(thing.author);
  const moderates = community.hasModerator(site.bot);
  const gone = thing.standing === "deleted";
  const nameless = gone || account.status === "deleted";
  const body = gone ? DELETED : thing.removedBy && !moderates ? "[removed]" : thing.body;
  const flair = community.userFlair.get(thing.author.toLowerCase()) ?? NO_FLAIR;
  const data: Fields = {
    id: thing.id.slice(3),
    name: thing.id,
    subreddit: thing.subreddit,
    author: nameless ? DELETED : thing.author,
    author_fullname: nameless ? undefined : account.id,
    author_flair_text: flair.text,
    author_flair_css_class: flair.css,
    author_flair_template_id: flair.templateId,
    created_utc: thing.createdAt,
    edited: thing.editedAt ?? false,
    permalink: permalinkOf(thing),
    score: thing.score,
    ups: thing.score,
    downs: 0,
    locked: thing.locked,
    stickied: thing.stickied,
    distinguished: thing.distinguished ? "moderator" : null,
    banned_by: null,
  };
  const own = thing.kind === "comment" ? commentFields(site, thing, body, inListing) : postFields(thing, body);
  Object.assign(data, own, moderates && moderatorFields(thing), thing.fields);
  return { kind: thing.id.slice(0, 2), data };
}

export function accountView(account: LocalAccount): Wrapped {
  const { name, linkKarma, commentKarma } = account;
  if (account.status === "suspended") return { kind: "t2", data: { name, is_suspended: true, total_karma: 0 } };
  const profile = {
    id: account.id.slice(3),
    total_karma: linkKarma + commentKarma,
    has_verified_email: account.verifiedEmail,
    subreddit: { public_description: account.description },
  };
  return { kind: "t2", data: { ...accountSummary(account), ...profile } };
}

export function accountSummary({ name, createdAt, linkKarma, commentKarma }: LocalAccount): Fields {
  return { name, created_utc: createdAt, link_karma: linkKarma, comment_karma: commentKarma };
}

export function flairView({ text, css, templateId }: Flair): Fields {
  return { flair_text: text, flair_css_class: css, flair_template_id: templateId };
}

function postFields(post: LocalThing, body: string): Fields {
  const { url, flair } = post;
  const host = url !== null && URL.canParse(url) ? new URL(url).hostname.replace(/^www\./, "") : "";
  return {
    title: post.title,
    selftext: body,
    is_self: url === null,
    url: url ?? REDDIT_SITE + permalinkOf(post),
    domain: url === null ? `self.${post.subreddit}` : host,
    is_video: host === "v.redd.it",
    over_18: false,
    spoiler: false,
    pinned: post.pinned,
    upvote_ratio: 1,
    link_flair_text: flair.text,
    link_flair_css_class: flair.css,
    link_flair_template_id: flair.templateId,
    removed_by_category: removalCategory(post),
  };
}

function commentFields(site: Site, comment: LocalThing, body: string, inListing: boolean): Fields {
  return {
    body,
    link_id: comment.postId,
    parent_id: comment.parentId,
    link_title: inListing ? comment.title : undefined,
    is_submitter: site.thing(comment.postId).author === comment.author,
    replies: "",
  };
}

function moderatorFields(thing: LocalThing): Fields {
  const { approvedBy, moderatedAt, reports } = thing;
  const by = thing.standing === "deleted" ? null : thing.removedBy;
  return {
    banned_by: by === REDDIT_FILTER ? true : by,
    banned_at_utc: by && moderatedAt,
    removed: thing.standing === "removed" && by !== AUTOMODERATOR,
    spam: thing.spam,
    approved: approvedBy !== null,
    approved_by: approvedBy,
    approved_at_utc: approvedBy && moderatedAt,
    mod_note: thing.removalNote,
    num_reports: reports.reduce((sum, { count }) => sum + count, 0),
    user_reports: reports.filter((each) => !each.moderator).map((each) => [each.reason, each.count, false, false]),
    mod_reports: reports.filter((each) => each.moderator).map((each) => [each.reason, each.moderator]),
  };
}

function removalCategory({ standing, removedBy }: LocalThing): string | null {
  if (standing === "live") return null;
  if (standing === "deleted") return "deleted";
  if (removedBy === REDDIT_FILTER) return "reddit";
  return standing === "filtered" ? "automod_filtered" : "moderator";
}
