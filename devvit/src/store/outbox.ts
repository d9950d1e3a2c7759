import { isDeepStrictEqual } from "node:util";
import { type Card, MAIL_CARDS, type StoredCard } from "../../../src/model/card.js";
import type { ChannelName } from "../../../src/model/chat.js";
import type { Outbox } from "../../../src/model/store.js";
import { Collection, type Timeline } from "./collection.js";
import { type Database, NAMES_FOR, TEXT_FOR } from "./database.js";

interface Entry {
  card: StoredCard;
  /** The version that Discord shows. */
  shown: number;
  /** When it was first put, which is its place in the queue. */
  place: number;
}

/** Keeps cards of one millisecond in order. */
const TICK = 1e-5;

export function outboxIn(db: Database): Outbox {
  const entries = new Collection<Entry>(db, "card", NAMES_FOR);
  /** A modmail card that has been shown expires with the cached text. This is left, so that it can still be edited. */
  const husks = new Collection<Entry>(db, "card-husk", NAMES_FOR);
  const queueOf = (channel: ChannelName): Timeline => entries.index(`pending:${channel}`, 2 * NAMES_FOR);
  const batchOf = (id: string): Timeline => entries.index(`batch:${id}`);
  const cardsOf = (found: Entry[]): StoredCard[] => found.map(({ card }) => card);
  let lastPlace = 0;

  async function write(entry: Entry): Promise<void> {
    const { key, channel, batch } = entry.card;
    if (batch) await batchOf(batch.id).add(key, db.clock.now());
    if (isPending(entry)) {
      await queueOf(channel).add(key, Math.max(entry.place, db.clock.now() - NAMES_FOR));
      return entries.put(key, entry);
    }
    const isMail = key.startsWith(MAIL_CARDS);
    if (isMail) await husks.put(key, { ...entry, card: { ...entry.card, thread: undefined, message: {} } });
    await entries.put(key, entry, isMail ? TEXT_FOR : NAMES_FOR);
    await queueOf(channel).remove(key);
  }

  function put(given: Card): Promise<void> {
    const card = JSON.parse(JSON.stringify(given)) as Card;
    return entries.change(card.key, async (stored) => {
      const before = stored ?? (await husks.get(card.key));
      lastPlace = Math.max(db.clock.now(), lastPlace + TICK);
      const { version = 0, batch = null, messageId = null, message } = before?.card ?? {};
      const latest = isDeepStrictEqual(message, card.message) ? version : version + 1;
      await write({ shown: 0, place: lastPlace, ...before, card: { ...card, version: latest, batch, messageId } });
    });
  }

  const amend = (key: string, change: (entry: Entry) => Entry): Promise<void> =>
    entries.change(key, async (entry) => (entry ? write(change(entry)) : undefined));

  return {
    put,
    get: async (key) => ((await entries.get(key)) ?? (await husks.get(key)))?.card ?? null,
    async pending(channel, now, limit) {
      const where = ({ card }: Entry): boolean => (card.notBefore ?? 0) <= now;
      const range = { until: Infinity };
      return cardsOf(await entries.scan(queueOf(channel), { belongs: isPending, where, range, limit }));
    },
    async assign(keys, batch) {
      for (const key of keys) await amend(key, (entry) => ({ ...entry, card: { ...entry.card, batch } }));
    },
    async inBatch(id) {
      const found = await entries.scan(batchOf(id), { where: ({ card }) => card.batch?.id === id });
      return cardsOf(found.sort((a, b) => a.place - b.place));
    },
    async markShown(cards, messageId) {
      for (const { key, version } of cards) {
        await amend(key, ({ card, shown, place }) => ({
          card: { ...card, messageId },
          shown: Math.max(shown, version),
          place,
        }));
      }
    },
  };
}

function isPending({ card, shown }: Entry): boolean {
  return shown < card.version;
}
