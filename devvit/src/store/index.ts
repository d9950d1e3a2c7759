import { DAY } from "../../../src/model/clock.js";
import {
  type Caches,
  type Controls,
  type ListedShelf,
  makeShelves,
  RUN_LIFE,
  type Shelf,
} from "../../../src/model/shelves.js";
import type { Store, Tallies } from "../../../src/model/store.js";
import { auditIn } from "./audit.js";
import { casesIn } from "./cases.js";
import { Collection, Timeline } from "./collection.js";
import { type Database, TEXT_FOR } from "./database.js";
import { inboxIn } from "./inbox.js";
import { outboxIn } from "./outbox.js";
import { sightingsIn } from "./sightings.js";

export const YEAR = 366 * DAY;

/** These are renewed for as long as the app runs. An entry of any other lasts a year from its last change. */
const RENEWED: (keyof Controls)[] = ["killSwitch", "modes", "configs", "botRules", "positions", "mailExamples"];

export function redisStore(db: Database): Store {
  const parts = { inbox: inboxIn(db), audit: auditIn(db), outbox: outboxIn(db) };
  return {
    ...makeShelves(
      (name) => cacheShelf(db, name),
      (name) => controlShelf(db, name),
    ),
    ...parts,
    sightings: sightingsIn(db),
    cases: casesIn(db, parts),
    tallies: talliesIn(db),
  };
}

/** It writes no value, so it cannot undo a change that is made meanwhile. */
export async function renewControls(db: Database): Promise<void> {
  for (const name of RENEWED) {
    const shelf = new Collection<[string, unknown]>(db, `control:${name}`, YEAR);
    for (const [key] of await shelf.scan(shelf.index("keys"))) {
      await shelf.index("keys").add(key, db.clock.now());
      await db.keep(`control:${name}:${key}`, YEAR);
    }
  }
}

function cacheShelf(db: Database, name: keyof Caches): Shelf<unknown> {
  // Histories are by far the largest, and the engine reads one anew after this long anyway.
  const values = new Collection<unknown>(db, `cache:${name}`, name === "histories" ? TEXT_FOR * RUN_LIFE : TEXT_FOR);
  return {
    get: (key) => values.get(key.toLowerCase()),
    put: (key, value) => values.put(key.toLowerCase(), value),
    delete: (key) => values.delete(key.toLowerCase()),
  };
}

function controlShelf(db: Database, name: keyof Controls): ListedShelf<unknown> {
  const entries = new Collection<[string, unknown]>(db, `control:${name}`, YEAR);
  const keys = entries.index("keys");
  return {
    get: async (key) => (await entries.get(key.toLowerCase()))?.[1] ?? null,
    put(given, value) {
      const key = given.toLowerCase();
      return entries.change(key, async () => {
        await keys.add(key, db.clock.now());
        await entries.put(key, [key, value]);
      });
    },
    delete: (key) => entries.delete(key.toLowerCase()),
    entries: () => entries.scan(keys, { belongs: () => true }),
  };
}

function talliesIn(db: Database): Tallies {
  const tallyOf = (key: string): Timeline => new Timeline(db, `tally:${key}`, YEAR);
  return {
    async add(key, id, at) {
      if (!(await tallyOf(key).has(id))) await tallyOf(key).add(id, at);
    },
    remove: (key, id) => tallyOf(key).remove(id),
    async since(key, since) {
      const found: { id: string; at: number }[] = [];
      for await (const page of tallyOf(key).pages({ since })) found.push(...page);
      return found.reverse();
    },
  };
}
