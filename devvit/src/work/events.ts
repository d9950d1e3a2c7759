import { killSwitch, suspension } from "../../../src/engine/controls.js";
import { erase } from "../../../src/engine/erase.js";
import { arrivalOf, receive } from "../../../src/engine/intake.js";
import { syncConversation } from "../../../src/engine/mail/sync.js";
import { noteModActions } from "../../../src/engine/mod-log.js";
import { notify } from "../../../src/engine/notify.js";
import { countFailure } from "../../../src/engine/retries.js";
import { backOff, DAY } from "../../../src/model/clock.js";
import { Halted, PassingFailure } from "../../../src/model/errors.js";
import type { ModLogEntry } from "../../../src/model/reddit.js";
import type { App } from "../app.js";
import { Postings } from "../discord/postings.js";
import { deletedItem } from "../reddit/convert.js";
import { Collection, type Timeline } from "../store/collection.js";
import { type Database, NAMES_FOR } from "../store/database.js";
import { installedAt, prepare } from "./prepare.js";

/** Something that happened on Reddit. It holds no text: what it names is read anew. */
export type Event =
  | { type: "arrived" | "queued" | "deleted"; id: string }
  | { type: "mail"; id: string; conversation: string }
  | { type: "moderated"; id: string; entry: ModLogEntry };

interface Entry {
  event: Event;
  at: number;
  dueAt: number;
  failures: number;
}

/** A trigger can come before Reddit shows its item. */
const TRIES_TO_FIND = 5;

/** Events are stored before anything is done about them, so that the scheduled job can finish what a request did not. */
export class Events {
  readonly #db: Database;
  readonly #entries: Collection<Entry>;
  readonly #queue: Timeline;

  constructor(db: Database) {
    this.#db = db;
    this.#entries = new Collection(db, "event", NAMES_FOR);
    this.#queue = this.#entries.index("due");
  }

  add(event: Event): Promise<void> {
    const at = this.#db.clock.now();
    return this.#entries.change(keyOf(event), async (known) => {
      if (!known) await this.#put({ event, at, dueAt: at, failures: 0 });
    });
  }

  async due(limit: number): Promise<Event[]> {
    const range = { until: this.#db.clock.now() };
    return (await this.#entries.scan(this.#queue, { belongs: () => true, range, limit })).map(({ event }) => event);
  }

  /** Does nothing if another request has the event, or has finished it. */
  async take(app: App, event: Event): Promise<void> {
    const key = keyOf(event);
    await this.#db.ifFree(`event:${key}`, async () => {
      const entry = await this.#entries.get(key);
      if (!entry) return;
      try {
        await handle(app, entry);
      } catch (error) {
        if (error instanceof Halted) throw error;
        const failures = error instanceof PassingFailure ? await countFailure(app, entry.failures, error) : null;
        if (failures !== null) await this.#put({ ...entry, failures, dueAt: app.clock.now() + backOff(failures) });
        else await this.#entries.delete(key);
        throw error;
      }
      await this.#entries.delete(key);
    });
  }

  async #put(entry: Entry): Promise<void> {
    await this.#queue.add(keyOf(entry.event), entry.dueAt);
    await this.#entries.put(keyOf(entry.event), entry);
  }
}

function keyOf({ type, id }: Event): string {
  return `${type}:${id}`;
}

/** Handling an event a second time changes nothing. */
async function handle(app: App, { event, at, failures }: Entry): Promise<void> {
  const { store, clock, subreddit } = app;
  if (event.type === "deleted") {
    // This asks Reddit nothing, so it goes on during a halt.
    const item = deletedItem(event.id, subreddit, (await store.sightings.get(event.id))?.createdAt ?? at);
    if (item) await erase(app, item);
    for (const conversation of await new Postings(app.db).forgetItem(event.id)) {
      await new Events(app.db).add({ type: "mail", id: `${conversation}:${event.id}`, conversation });
    }
    return;
  }
  if (event.type === "moderated") await app.rulings.note(event.entry);
  await prepare(app);
  if (event.type === "moderated") return noteModActions(app, [event.entry], "judge");
  if (event.type === "mail") {
    const since = await installedAt(app);
    return syncConversation(app, event.conversation, { followingSince: since, runningSince: since });
  }

  const kind = event.id.startsWith("t3_") ? "submission" : "comment";
  const listing = event.type === "queued" ? "modqueue" : await arrivalOf(app, { subreddit, kind });
  const isLeftAlone = !listing || at < (await killSwitch(app)).skipBefore || (await suspension(app, subreddit));
  if (isLeftAlone) return event.type === "arrived" ? store.inbox.dismiss([event.id]) : undefined;
  if (clock.now() - at > app.settings.catchUp) return tellOfGap(app, event);

  const readAt = clock.now();
  const items = await app.reddit("poll").items([event.id]);
  if (items.length === 0 && failures < TRIES_TO_FIND) throw new PassingFailure(`Reddit does not show ${event.id} yet`);
  await receive(app, items, listing, readAt);
}

async function tellOfGap(app: App, { id }: Event): Promise<void> {
  await app.store.inbox.dismiss([id]);
  await notify(app, ["gap", Math.floor(app.clock.now() / DAY)], {
    title: `A gap in the new items of r/${app.subreddit}`,
    text: "Some waited for more than a day, so Modhelm will not judge them.",
    tone: "warning",
  });
}
