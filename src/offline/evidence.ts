import { Unavailable } from "../model/errors.js";
import type { Evidence, HistoryListing } from "../model/evidence.js";
import { type Item, type ItemKind, sameName } from "../model/item.js";
import { snapshotPicture } from "./pictures.js";
import type { Snapshot } from "./snapshot.js";

const PAGE = 100;
const KINDS: Record<HistoryListing, ItemKind | null> = { overview: null, submitted: "submission", comments: "comment" };

/** Answers the judge's questions about one item from a snapshot alone. */
export function snapshotEvidence(snapshot: Snapshot, item: Item): Evidence {
  function author(): string {
    if (item.author === null) throw new Unavailable("the author's account is deleted");
    return item.author.toLowerCase();
  }
  const ownItems = (): Item[] => snapshot.histories.get(author()) ?? [];

  return {
    async history(listing, enough) {
      if (snapshot.accounts.get(author())?.status === "suspended") {
        throw new Unavailable("the author's account is suspended");
      }
      const kind = KINDS[listing];
      const items: Item[] = [];
      for (const each of ownItems()) {
        if (kind && each.kind !== kind) continue;
        if (items.length > 0 && items.length % PAGE === 0 && enough(items)) return { items, end: "enough" };
        items.push(each);
      }
      return { items, end: "complete" };
    },
    seenPosts: async (since) =>
      ownItems().filter(
        ({ kind, subreddit, createdAt }) =>
          kind === "submission" && createdAt >= since && sameName(subreddit, item.subreddit),
      ),
    async account() {
      const account = snapshot.accounts.get(author());
      if (!account) throw new Unavailable(`the snapshot does not hold the account of u/${item.author}`);
      return account;
    },
    moderators: async () => snapshot.moderators,
    isContributor: async () => snapshot.contributors.some((name) => sameName(name, author())),
    modNotes: async () => [],
    usernotesPage: async () => snapshot.wiki.get("usernotes") ?? null,
    async item(id) {
      const found = snapshot.items.get(id);
      if (!found) throw new Unavailable(`the snapshot does not hold ${id}`);
      return found;
    },
    subreddits: async (names) =>
      names.map((name) => snapshot.subreddits.get(name.toLowerCase()) ?? { name, nsfw: false, quarantined: false }),
    reports: async () => item.reports.map((report) => ({ ...report, seenAt: snapshot.now })),
    picture: (url) => snapshotPicture(snapshot, url),
    memeTemplates: async () => [],
  };
}
