import { Refusal } from "../model/errors.js";
import type { Host } from "../model/host.js";
import { type ItemLink, parseItemLink } from "../model/item-link.js";
import { parseConversationLink } from "../model/mail.js";
import type { RedditReads } from "../model/reddit.js";
import type { Sighting } from "../model/store.js";

const PAGE = 100;
const ADVICE = "Paste the link of a post or comment, or a fullname such as t3_abc123";

/** The fullname, or the known conversation, that a pasted link means. Throws `Refusal`, with advice, if it means none. */
export async function findItemId(host: Host, pasted: string): Promise<string> {
  const conversation = await host.store.mail.get(parseConversationLink(pasted) ?? "");
  if (conversation && !(await host.store.sightings.get(`t3_${pasted}`))) return conversation.id;

  const link = await followLink(host.reddit("command"), pasted);
  if (link.type === "media") {
    for (const subreddit of host.settings.subreddits) {
      for await (const { id, item } of storedItems(host, subreddit)) {
        const addresses = item?.kind === "submission" ? [item.url, ...item.images] : [];
        if (addresses.some((address) => address.split(/[/.?]/).includes(link.file))) return id;
      }
    }
    throw new Refusal("NOT_FOUND", `No recent post links to that picture or video. ${ADVICE}`);
  }
  for (const id of link.ids) if (await host.store.sightings.get(id)) return id;
  return link.ids[0] ?? "";
}

/** Reads a pasted link, and asks Reddit where a share link leads. Throws `Refusal`, with advice. */
export async function followLink(reddit: RedditReads, pasted: string): Promise<Exclude<ItemLink, { type: "share" }>> {
  const link = parseItemLink(pasted);
  if (!link) throw new Refusal("BAD_NAME", `That names no item on Reddit. ${ADVICE}`);
  if (link.type !== "share") return link;

  const address = await reddit.shareTarget?.(link.subreddit, link.code).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
  });
  const target = parseItemLink(address ?? "");
  if (target?.type === "ids") return target;
  throw new Refusal("NOT_FOUND", "That share link could not be followed. Open it, and paste the address it leads to");
}

/** The items of a subreddit whose text is stored, newest first. Other work gets its turn between two pages. */
export async function* storedItems({ store, clock }: Host, subreddit: string): AsyncGenerator<Sighting> {
  let page: Sighting[] = [];
  do {
    await clock.sleep(0);
    page = await store.sightings.recent(subreddit, PAGE, page.at(-1));
    yield* page;
  } while (page.length === PAGE);
}
