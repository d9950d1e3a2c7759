import type { ChatMessage } from "../../../src/model/chat.js";
import { DAY } from "../../../src/model/clock.js";
import { Collection, type Timeline } from "../store/collection.js";
import { type Database, NAMES_FOR } from "../store/database.js";
import type { Link } from "./links.js";
import { conversationOf, type Shortcut, shortcutsOf } from "./shortcuts.js";

export type Destination = { link: Link } | { webhook: string };

/** A message that the app has posted. It is edited where it is, whatever has been paired since. */
export interface Posting {
  id: string;
  destination: Destination;
  shortcuts: Shortcut[];
  /** When they last changed. */
  since: number;
  /** The message that it follows up. */
  parentId?: string;
  /** It answers a command, so the engine has no card for it. */
  isAnswer?: boolean;
}

/** A day before its record goes, after which it could no longer be found. */
const WIPED_AFTER = NAMES_FOR - DAY;
const ITEM_LINK = /\/comments\/(\w+)\/[^/"\s)]*(?:\/(\w+))?/g;

/** What the app remembers of its messages in Discord. It holds none of their text. */
export class Postings {
  readonly #db: Database;
  readonly #postings: Collection<Posting>;
  readonly #wipes: Timeline;

  constructor(db: Database) {
    this.#db = db;
    this.#postings = new Collection(db, "posting", NAMES_FOR);
    this.#wipes = this.#postings.index("wipe");
  }

  get(id: string): Promise<Posting | null> {
    return this.#postings.get(id);
  }

  /** For a message that has just been posted or edited. */
  async keep(id: string, message: ChatMessage, known: Pick<Posting, "destination"> & Partial<Posting>): Promise<void> {
    const now = this.#db.clock.now();
    const shortcuts = shortcutsOf(message);
    const hasChanged = known.shortcuts && JSON.stringify(shortcuts) !== JSON.stringify(known.shortcuts);
    await this.#postings.put(id, { ...known, id, shortcuts, since: hasChanged ? now : (known.since ?? 0) });
    if (message.embeds?.length) await this.wipeIn(id, WIPED_AFTER);
    // The engine itself blanks the cards of its actions.
    if (!known.isAnswer && !conversationOf(shortcuts)) return;
    for (const [, post, comment] of JSON.stringify(message).matchAll(ITEM_LINK)) {
      await this.#postings.index(`item:${comment ? `t1_${comment}` : `t3_${post}`}`).add(id, now);
    }
  }

  /** Has the answers that link to a deleted item wiped next. Gives the conversations whose cards list it. */
  async forgetItem(itemId: string): Promise<string[]> {
    const linking = await this.#postings.scan(this.#postings.index(`item:${itemId}`));
    for (const { id, isAnswer } of linking) if (isAnswer) await this.wipeIn(id, -DAY);
    return linking.flatMap(({ isAnswer, shortcuts }) => (!isAnswer && conversationOf(shortcuts)) || []);
  }

  wipeIn(id: string, seconds: number): Promise<void> {
    return this.#wipes.add(id, this.#db.clock.now() + seconds);
  }

  dueToWipe(limit: number): Promise<Posting[]> {
    return this.#postings.scan(this.#wipes, { belongs: () => true, range: { until: this.#db.clock.now() }, limit });
  }

  wiped(id: string): Promise<void> {
    return this.#wipes.remove(id);
  }
}
