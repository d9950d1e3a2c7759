import { reddit } from "@devvit/web/server";
import type { Item } from "../../../src/model/item.js";
import type { ModLogEntry } from "../../../src/model/reddit.js";
import { Collection } from "../store/collection.js";
import { type Database, NAMES_FOR } from "../store/database.js";
import { type Caller, secondsOf } from "./caller.js";
import { SOMEONE } from "./convert.js";

type Ruling = Pick<ModLogEntry, "action" | "moderator" | "at" | "targetId">;

/** How far Reddit's date for one act may differ from the one that is stored here. */
const SLACK = 5;
const LOG_DEPTH = 100;
const RULING = /^(approve|remove|spam)(link|comment)$/;

/** Who last approved or removed each item: from the app's own writes, from triggers, and else from the mod log. */
export class Rulings {
  readonly #stored: Collection<Ruling>;
  readonly #subreddit: string;

  constructor(db: Database, subreddit: string) {
    this.#stored = new Collection(db, "ruling", NAMES_FOR);
    this.#subreddit = subreddit;
  }

  async note({ action, moderator, at, targetId }: Ruling): Promise<void> {
    if (!targetId || !RULING.test(action)) return;
    await this.#stored.change(targetId, async (known) => {
      if (!known || known.at <= at) await this.#stored.put(targetId, { action, moderator, at, targetId });
    });
  }

  /** `removedAt` is 0 where Reddit gives none. */
  async named(item: Item, removedAt: number, { read }: Caller): Promise<Item> {
    const isRemoved = item.removedBy === SOMEONE;
    if (!isRemoved && item.approvedBy !== SOMEONE) return item;
    const at = isRemoved ? removedAt : (item.approvedAt ?? 0);
    const explains = (ruling: Ruling | null | undefined): ruling is Ruling =>
      Boolean(ruling && ruling.action.startsWith("approve") !== isRemoved && ruling.at >= at - SLACK);

    let ruling: Ruling | null | undefined = await this.#stored.get(item.id);
    if (!explains(ruling)) {
      const options = { subredditName: this.#subreddit, limit: LOG_DEPTH };
      const log = await read("read the mod log", () => reddit.getModerationLog(options).all());
      const entry = log.find(({ type, target }) => target?.id === item.id && RULING.test(type));
      ruling = entry && {
        action: entry.type,
        moderator: entry.moderatorName,
        at: secondsOf(entry.createdAt),
        targetId: item.id,
      };
    }
    if (!explains(ruling)) return item;
    return isRemoved ? { ...item, removedBy: ruling.moderator } : { ...item, approvedBy: ruling.moderator };
  }
}
