import { type Item, sameName } from "../../../src/model/item.js";
import type { Sighting, Sightings } from "../../../src/model/store.js";
import { Collection, type Timeline } from "./collection.js";
import { type Database, NAMES_FOR, TEXT_FOR } from "./database.js";

type Heading = Omit<Sighting, "item">;

export function sightingsIn(db: Database): Sightings {
  const headings = new Collection<Heading>(db, "sighting", NAMES_FOR);
  const texts = new Collection<Item>(db, "text", TEXT_FOR);
  const ofAuthor = (author: string): Timeline => headings.index(`author:${author}`);
  const ofSubreddit = (subreddit: string): Timeline => texts.index(`subreddit:${subreddit}`);

  function recordOne(item: Item, readAt: number): Promise<void> {
    const { id, kind, subreddit, createdAt } = item;
    const deleted = item.standing === "deleted";
    return headings.change(id, async (known) => {
      if (known && known.readAt > readAt) return;
      const author = deleted ? (known?.author ?? item.author) : item.author;
      await Promise.all([author && ofAuthor(author).add(id, createdAt), ofSubreddit(subreddit).add(id, createdAt)]);
      await (deleted ? texts.delete(id) : texts.put(id, item));
      // Only posts are ever counted over weeks, and comments would fill the install's 500 MB.
      const keptFor = kind === "submission" ? NAMES_FOR : TEXT_FOR;
      await headings.put(id, { id, kind, subreddit, author, createdAt, readAt, deleted }, keptFor);
    });
  }

  async function withTexts(found: Heading[]): Promise<Sighting[]> {
    const items = await texts.getMany(found.map(({ id }) => id));
    return found.map((heading, index) => ({ ...heading, item: items[index] ?? null }));
  }

  const headingsBy = (author: string, since: number): Promise<Heading[]> =>
    headings.scan(ofAuthor(author), { range: { since }, where: (each) => sameName(each.author, author) });

  return {
    async record(items, readAt) {
      await Promise.all(items.map((item) => recordOne(item, readAt)));
    },
    async get(id) {
      const [heading, item] = await Promise.all([headings.get(id), texts.get(id)]);
      return heading && { ...heading, item };
    },
    byAuthor: async (author, since) => withTexts(await headingsBy(author, since)),
    async recent(subreddit, limit, after) {
      const isLater = ({ id, createdAt }: Item): boolean =>
        !after || createdAt < after.createdAt || (createdAt === after.createdAt && id < after.id);
      const items = await texts.scan(ofSubreddit(subreddit), { where: isLater, limit });
      const found = await headings.getMany(items.map(({ id }) => id));
      return items.flatMap((item, index) => (found[index] ? [{ ...found[index], item }] : []));
    },
    async forgetAuthor(author) {
      for (const { id } of await headingsBy(author, 0)) {
        await texts.delete(id);
        await headings.delete(id);
        await ofAuthor(author).remove(id);
      }
    },
  };
}
