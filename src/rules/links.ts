import type { Item, Post } from "../model/item.js";

const YOUTUBE_VIDEO =
  /^https?:\/\/(?:[\w-]+\.)?(?:youtu\.be\/|youtube(?:-nocookie)?\.com\/(?:watch\/?\?(?:[^#]*?&)?v=|embed\/|shorts\/|live\/|v\/))([\w-]+)/i;

/** Equal for two addresses of one YouTube video, and otherwise only for equal addresses. */
export function linkKey(url: string): string {
  const video = YOUTUBE_VIDEO.exec(url)?.[1];
  return video ? `youtube:${video}` : url;
}

export function isRedditMedia({ domain, isVideo, isGallery }: Post): boolean {
  return isVideo || isGallery || domain === "i.redd.it" || domain === "v.redd.it";
}

export function isExternalLink(item: Item): boolean {
  return item.kind === "submission" && !item.isSelf && !isRedditMedia(item);
}
