import {
  type Comment,
  type Flair,
  type Item,
  type Media,
  type Post,
  REDDIT_FILTER,
  REDDIT_SITE,
  type Report,
} from "../model/item.js";
import { count, fieldsOf, listOf, type Raw, text } from "./raw.js";

const DELETED = "[deleted]";
const IMAGE_ADDRESS = /^https?:\/\/[^?#]+\.(png|jpe?g|webp|gif)([?#]|$)/i;

/**
 * Reads `{kind, data}` as Reddit sends it, or gives null if it is no post or comment.
 * A field that is left out, or of another type, has the value of an ordinary, untouched item.
 */
export function parseItem(thing: unknown): Item | null {
  const { kind, data: given } = fieldsOf(thing);
  const data = fieldsOf(given);
  const id = text(data.name) ?? (text(data.id) && `${text(kind)}_${text(data.id)}`);
  if (!id) return null;
  if (kind === "t3") return parsePost(id, data);
  return kind === "t1" ? parseComment(id, data) : null;
}

function parsePost(id: string, data: Raw): Post {
  const shared = sharedFields(id, data);
  const permalink = text(data.permalink) ?? `/r/${shared.subreddit}/comments/${id.slice(3)}/`;
  const [parent] = listOf(data.crosspost_parent_list);
  const original = parent ? parsePost(text(data.crosspost_parent) ?? "", fieldsOf(parent)) : null;
  const address = text(data.url);
  const named = text(data.domain);
  const isSelf = typeof data.is_self === "boolean" ? data.is_self : named ? named.startsWith("self.") : !address;
  const url = address?.startsWith("/") ? REDDIT_SITE + address : (address ?? REDDIT_SITE + permalink);
  const filtered = data.removed_by_category === "automod_filtered";
  return Object.assign(shared, {
    kind: "submission" as const,
    permalink,
    standing: data.removed_by_category === "deleted" ? "deleted" : standing(data, filtered),
    title: text(data.title) ?? "",
    body: text(data.selftext) ?? "",
    url,
    domain: named ?? (isSelf ? `self.${shared.subreddit}` : hostOf(url)),
    isSelf,
    isVideo: data.is_video === true,
    isGallery: data.is_gallery === true,
    media: parseMedia(data.secure_media ?? data.media),
    images: original?.images ?? imagesOf(data, url),
    original: original && {
      id: original.id,
      title: original.title,
      body: original.body,
      url: original.url,
      domain: original.domain,
      isVideo: original.isVideo,
      media: original.media,
    },
    flair: parseFlair(data, "link_flair"),
    nsfw: data.over_18 === true,
    spoiler: data.spoiler === true,
    pinned: data.pinned === true,
    upvoteRatio: count(data.upvote_ratio) ?? 1,
  });
}

function parseComment(id: string, data: Raw): Comment {
  const shared = sharedFields(id, data);
  const parentId = text(data.parent_id);
  const postId = text(data.link_id) ?? (parentId?.startsWith("t3_") ? parentId : "");
  return Object.assign(shared, {
    kind: "comment" as const,
    permalink: text(data.permalink) ?? `/r/${shared.subreddit}/comments/${postId.slice(3)}/_/${id.slice(3)}/`,
    standing: data.author === DELETED ? "deleted" : standing(data, data.removed !== true),
    body: text(data.body) ?? "",
    postId,
    parentId: parentId ?? postId,
    postTitle: text(data.link_title) ?? undefined,
    byOp: data.is_submitter === true,
  });
}

/** Callers add to this object, since spreading it into another made parsing several times slower. */
function sharedFields(id: string, data: Raw): Omit<Item, "kind" | "permalink" | "standing" | "body"> {
  const score = count(data.score) ?? 1;
  const reports = parseReports(data);
  return {
    id,
    subreddit: text(data.subreddit) ?? "",
    author: data.author === DELETED ? null : text(data.author),
    authorId: text(data.author_fullname),
    authorFlair: parseFlair(data, "author_flair"),
    createdAt: count(data.created_utc) ?? 0,
    score,
    ups: count(data.ups) ?? score,
    downs: count(data.downs) ?? 0,
    removedBy: data.banned_by === true ? REDDIT_FILTER : text(data.banned_by),
    spam: data.spam === true,
    approved: data.approved === true || Boolean(data.approved_by),
    approvedBy: text(data.approved_by),
    approvedAt: count(data.approved_at_utc),
    locked: data.locked === true,
    stickied: data.stickied === true,
    distinguished: Boolean(data.distinguished),
    reports,
    reportCount: count(data.num_reports) ?? reports.reduce((sum, report) => sum + report.count, 0),
  };
}

/** `removed` alone is not enough: it stays false on what AutoModerator or Reddit's filter took. */
function standing(data: Raw, filtered: boolean): Item["standing"] {
  if (!data.banned_at_utc && !data.banned_by && data.removed !== true) return "live";
  return filtered ? "filtered" : "removed";
}

function parseFlair(data: Raw, prefix: string): Flair {
  return {
    text: text(data[`${prefix}_text`]),
    css: text(data[`${prefix}_css_class`]),
    templateId: text(data[`${prefix}_template_id`]),
  };
}

function parseReports(data: Raw): Report[] {
  const tuples = (value: unknown): unknown[][] => listOf(value).map(listOf);
  return [
    ...tuples(data.user_reports).map(([reason, n]) => ({
      reason: text(reason),
      count: count(n) ?? 1,
      moderator: null,
    })),
    ...tuples(data.mod_reports).map(([reason, by]) => ({
      reason: text(reason),
      count: 1,
      moderator: text(by) ?? DELETED,
    })),
  ];
}

function parseMedia(value: unknown): Media | null {
  if (!value) return null;
  const oembed = fieldsOf(fieldsOf(value).oembed);
  return {
    provider: text(oembed.provider_name),
    channel: text(oembed.author_name),
    channelUrl: text(oembed.author_url),
  };
}

function imagesOf(data: Raw, url: string): string[] {
  if (data.is_gallery !== true) return data.post_hint === "image" || IMAGE_ADDRESS.test(url) ? [url] : [];
  const files = fieldsOf(data.media_metadata);
  return listOf(fieldsOf(data.gallery_data).items).flatMap((entry) => {
    const largest = fieldsOf(fieldsOf(files[text(fieldsOf(entry).media_id) ?? ""]).s);
    return text(largest.u) ?? text(largest.gif) ?? [];
  });
}

function hostOf(url: string): string {
  return URL.canParse(url) ? new URL(url).hostname.replace(/^www\./, "") : "";
}
