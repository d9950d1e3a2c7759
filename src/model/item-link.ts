/** What a pasted text points to. */
export type ItemLink =
  /** Fullnames, the likeliest first: a bare id may be a post's or a comment's. */
  | { type: "ids"; ids: string[] }
  /** The apps' share button gives a code that only Reddit can follow. */
  | { type: "share"; subreddit: string; code: string }
  /** A picture or a video that a post links to. */
  | { type: "media"; file: string };

const LONGEST_TEXT = 2000;
const ID = "[a-z0-9]{1,13}";
const END = String.raw`(?=$|/|\.(?:json|rss|compact)$)`;
const pattern = (source: string): RegExp => new RegExp(source, "i");

const FULLNAME = pattern(`^t[13]_${ID}$`);
const BARE_ID = pattern(`^${ID}$`);
const THREAD = pattern(
  `^(?:/(?:r|u|user)/[^/]+)?/(?:comments|gallery|poll|duplicates|tb|video|link)/(${ID})${END}(?:/[^/]*/(${ID})${END})?`,
);
const SHARE = pattern(String.raw`^/r/(\w+)/s/([a-z0-9]+)/?$`);
const SHORT = pattern(`^/(${ID})/?$`);
const NAMED = pattern(`(?:/by_id/|[?&]id=)(t[13]_${ID})(?![a-z0-9])`);
/** Reddit's own, and the mirrors whose links people use for better previews. */
const REDDIT_HOST = /(^|\.)(reddit|redditmedia|rxddit|vxreddit)\.com$/;

/** Reads a fullname, an id, or the first Reddit link in a text. Null if there is none. */
export function parseItemLink(pasted: string): ItemLink | null {
  const text = pasted.slice(0, LONGEST_TEXT).trim();
  const words = text.split(/[\s<>()[\]"'`|*]+/).filter(Boolean);
  if (words.length === 1 && BARE_ID.test(words[0] ?? "")) return ids(`t3_${words[0]}`, `t1_${words[0]}`);
  for (const word of words) {
    const bare = word.replace(/(?<![.,;:!?])[.,;:!?]+$/, "").replaceAll("\\_", "_");
    const found = FULLNAME.test(bare) ? ids(bare) : fromAddress(bare);
    if (found) return found;
  }
  return null;
}

function fromAddress(word: string): ItemLink | null {
  const unwrapped = word.replace(/^(https?:\/\/)?(www\.)?google\.[a-z.]+\/amp\/s\//i, "");
  const address = /^\/?(r|u|user|comments)\//i.test(unwrapped)
    ? `https://reddit.com/${unwrapped.replace(/^\//, "")}`
    : unwrapped.replace(/^(https?:\/\/)?/i, "https://");
  if (!URL.canParse(address)) return null;
  const { hostname, pathname, search, searchParams } = new URL(address);

  if (/^(www\.)?redd\.it$/.test(hostname)) return postIn(SHORT.exec(pathname)?.[1]);
  if (hostname.endsWith(".redd.it")) {
    // A preview's name is the post's title, then the file's own name.
    const file = /^\/(?:[\w-]*-)?(\w+)/.exec(pathname)?.[1];
    return file ? { type: "media", file } : null;
  }
  if (!REDDIT_HOST.test(hostname)) return null;
  if (pathname === "/media") return fromAddress(searchParams.get("url") ?? "");

  const [, subreddit, code] = SHARE.exec(pathname) ?? [];
  if (subreddit && code) return { type: "share", subreddit, code };
  const [, post, comment] = THREAD.exec(pathname) ?? [];
  const named = NAMED.exec(pathname + search)?.[1];
  if (comment) return ids(`t1_${comment}`);
  return postIn(post) ?? (named ? ids(named) : postIn(SHORT.exec(pathname)?.[1]));
}

function postIn(id: string | undefined): ItemLink | null {
  return id ? ids(`t3_${id}`) : null;
}

function ids(...fullnames: string[]): ItemLink {
  return { type: "ids", ids: fullnames.map((fullname) => fullname.toLowerCase()) };
}
