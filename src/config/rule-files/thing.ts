import { itemUrl, type Post, REDDIT_SITE } from "../../model/item.js";
import { activeAccount } from "../../rules/filters/author.js";
import type { Context } from "../../rules/rule.js";

type Value = string | number | boolean | null | undefined;

export interface LookUp {
  /** Text is the default. An address must stay one, inside a Markdown link as well, and a name after `u/` or `r/`. */
  form?: "address" | "name" | "markdown";
  read(context: Context): Value | Promise<Value>;
}

type Readers = Record<string, LookUp["read"]>;

const ofPost =
  (read: (post: Post) => Value): LookUp["read"] =>
  ({ item }) =>
    item.kind === "submission" ? read(item) : undefined;

const author: LookUp["read"] = ({ item }) => item.author ?? "[deleted]";

const names: Readers = {
  author,
  "author.name": author,
  subreddit: ({ item }) => item.subreddit,
  "subreddit.display_name": ({ item }) => item.subreddit,
};

const texts: Readers = {
  author_flair_text: ({ item }) => item.authorFlair.text,
  author_flair_css_class: ({ item }) => item.authorFlair.css,
  id: ({ item }) => item.id.slice("t3_".length),
  name: ({ item }) => item.id,
  fullname: ({ item }) => item.id,
  created_utc: ({ item }) => item.createdAt,
  body: ({ item }) => item.body,
  selftext: ({ item }) => item.body,
  score: ({ item }) => item.score,
  ups: ({ item }) => item.ups,
  downs: ({ item }) => item.downs,
  num_reports: ({ item }) => item.reportCount,
  title: ofPost((post) => post.title),
  domain: ofPost((post) => post.domain),
  link_flair_text: ofPost((post) => post.flair.text),
  link_flair_css_class: ofPost((post) => post.flair.css),
  over_18: ofPost((post) => post.nsfw),
  is_self: ofPost((post) => post.isSelf),
};

const addresses: Readers = {
  permalink: ({ item }) => itemUrl(item),
  url: ofPost((post) => post.url),
  short_link: ofPost((post) => `${REDDIT_SITE}/comments/${post.id.slice("t3_".length)}`),
};

const own: [string, LookUp][] = [
  ...Object.entries(names).map(([path, read]): [string, LookUp] => [path, { read, form: "name" }]),
  ...Object.entries(texts).map(([path, read]): [string, LookUp] => [path, { read }]),
  ...Object.entries(addresses).map(([path, read]): [string, LookUp] => [path, { read, form: "address" }]),
];

/** All that a message can say of `thing`, under the names that the PRAW library gives it. */
export const thingLookUps: ReadonlyMap<string, LookUp> = new Map([
  ...own,
  ...own.map(([path, lookUp]): [string, LookUp] => [
    `submission.${path}`,
    { ...lookUp, read: async (context) => lookUp.read(await aboutPost(context)) },
  ]),
  // A comment carries its post's title, which saves a call.
  ["submission.title", { read: postTitle }],
  ["link_title", { read: postTitle }],
  ["author.link_karma", { read: async (context) => (await activeAccount(context, "karma")).linkKarma }],
  ["author.comment_karma", { read: async (context) => (await activeAccount(context, "karma")).commentKarma }],
]);

async function aboutPost(context: Context): Promise<Context> {
  const { item, evidence } = context;
  return item.kind === "comment" ? { ...context, item: await evidence.item(item.postId) } : context;
}

async function postTitle(context: Context): Promise<Value> {
  const known = context.item.kind === "comment" ? context.item.postTitle : undefined;
  return known ?? ofPost((post) => post.title)(await aboutPost(context));
}
