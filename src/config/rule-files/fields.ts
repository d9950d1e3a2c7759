import { inUtc } from "../../model/calendar.js";
import { DAY } from "../../model/clock.js";
import { Unavailable } from "../../model/errors.js";
import type { Post } from "../../model/item.js";
import { activeAccount } from "../../rules/filters/author.js";
import { COST, type Context } from "../../rules/rule.js";

/** Something about an item that a header line can search. */
export interface Field {
  name: string;
  description: string;
  postsOnly?: true;
  cost?: number;
  read(context: Context): string | number | Promise<number>;
}

export const fields: readonly Field[] = [
  { name: "Type", description: "`submission` or `comment`.", read: ({ item }) => item.kind },
  postField("Title", "title", "A post's title."),
  postField("Domain", "domain", "A post's domain; `self.SUBREDDIT` for a text post."),
  postField("Url", "url", "A post's link; its own address for a text post."),
  { name: "Body", description: "The text of a comment or post; empty for a link.", read: ({ item }) => item.body },
  {
    name: "Bodylength",
    description: "The number of characters in `Body`.",
    read: ({ item }) => Array.from(item.body).length,
  },
  { name: "Score", description: "The score.", read: ({ item }) => item.score },
  { name: "Upvotes", description: "Reddit's `ups`.", read: ({ item }) => item.ups },
  { name: "Downvotes", description: "Reddit's `downs`.", read: ({ item }) => item.downs },
  { name: "Numreports", description: "The number of reports.", read: ({ item }) => item.reportCount },
  {
    name: "Dayhour",
    description: "When it was written, in UTC, such as `Sun-09`.",
    read: ({ item }) => inUtc(item.createdAt).format("ddd-HH"),
  },
  { name: "Username", description: "The author's name.", read: ({ item }) => item.author ?? noAuthor() },
  {
    name: "Userage",
    description: "The age of the author's account, in whole days.",
    cost: COST.account,
    read: async (context) => Math.floor((context.now - (await activeAccount(context, "age")).createdAt) / DAY),
  },
  {
    name: "Userkarma",
    description: "The author's link karma plus comment karma.",
    cost: COST.account,
    async read(context) {
      const { linkKarma, commentKarma } = await activeAccount(context, "karma");
      return linkKarma + commentKarma;
    },
  },
];

/** The field that a key such as `title` or `!title` tests. */
export function fieldOf(key: string): Field | undefined {
  return fields.find(({ name }) => name.toLowerCase() === key.replace(/^!/, ""));
}

function postField(name: string, key: keyof Pick<Post, "title" | "domain" | "url">, description: string): Field {
  return { name, description, postsOnly: true, read: ({ item }) => (item.kind === "submission" ? item[key] : "") };
}

function noAuthor(): never {
  throw new Unavailable("the author's account is deleted");
}
