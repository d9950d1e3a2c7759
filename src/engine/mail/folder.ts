import { HOUR } from "../../model/clock.js";
import { Halted, PassingFailure, Refusal } from "../../model/errors.js";
import { sameName } from "../../model/item.js";
import { type Conversation, conversationUrl, type MailFolder } from "../../model/mail.js";
import type { MailRecord } from "../../model/mail-record.js";
import { mailLock, publicMessages } from "../../modmail/conversation.js";
import { link, shown } from "../../notify/escape.js";
import type { Engine } from "../engine.js";
import { notify } from "../notify.js";
import { isWatched, openRecords, saveRecord } from "./records.js";
import { type Moments, syncConversation } from "./sync.js";

/** Conversations read in full for one folder in one round. The rest of a backlog waits for the next. */
const MOST_READ = 25;
/** How long a conversation that no list shows goes unchecked. */
const NEGLECTED_AFTER = HOUR;

interface Listing {
  conversations: Conversation[];
  /** Every conversation in the folder that was updated later than this is among them. */
  completeAfter: number;
}

/** Follows up all that has changed in a folder since it was last read, however long ago that was. */
export async function readFolder(
  engine: Engine,
  subreddits: string[],
  folder: MailFolder,
  runningSince: number,
): Promise<void> {
  const { store, settings } = engine;
  const feeds = await Promise.all(
    subreddits.map(async (subreddit) => {
      const key = `mail:${folder}:${subreddit}`;
      const stored = await store.positions.get(key);
      // All folders count from the moment when the main one was first read.
      const since = (stored ?? (await store.positions.get(`mail:all:${subreddit}`)))?.since ?? runningSince;
      if (!stored) await store.positions.put(key, { since, mark: null });
      return { key, subreddit, since, mark: stored?.mark ?? since - settings.catchUp };
    }),
  );
  const listing = await listBackTo(engine, subreddits, folder, Math.min(...feeds.map(({ mark }) => mark)));

  const due = new Map<string, Moments>();
  for (const { subreddit, since, mark } of feeds) {
    const moments = { followingSince: since, runningSince };
    // An old conversation can enter the archive with its old date.
    const floor = Math.max(mark, since) - settings.catchUp;
    for (const listed of listing.conversations.filter((each) => sameName(each.subreddit, subreddit)).reverse()) {
      if (await hasNews(engine, listed, floor)) due.set(listed.id, moments);
    }
  }
  // Archiving does not move a conversation up any list, so it shows only as a gap in the list where it was.
  const missing = await missingFrom(engine, subreddits, folder, listing);
  for (const { id, updatedAt } of missing) if (updatedAt > listing.completeAfter) due.set(id, { runningSince });

  await syncEach(engine, [...due].slice(0, MOST_READ));
  for (const listed of listing.conversations) await noteListed(engine, listed, folder);
  if (due.size > MOST_READ) return;
  for (const { id } of missing) await amend(engine, id, { folder: null });
  const newest = listing.conversations[0]?.updatedAt ?? 0;
  for (const { key, since, mark } of feeds) if (newest > mark) await store.positions.put(key, { since, mark: newest });
}

/** Reads one waiting conversation that lies deeper than the lists reach, in case it was archived on Reddit. */
export async function checkNeglected(engine: Engine, runningSince: number): Promise<void> {
  const records = await openRecords(engine);
  for (const { id } of records.filter((record) => !isWatched(engine, record))) await amend(engine, id, {});
  const [oldest] = records
    .filter(({ folder, waiting, readAt }) => !folder && waiting && engine.clock.now() - readAt > NEGLECTED_AFTER)
    .sort((a, b) => a.readAt - b.readAt);
  if (oldest) await syncEach(engine, [[oldest.id, { runningSince }]]);
}

async function listBackTo(engine: Engine, subreddits: string[], folder: MailFolder, mark: number): Promise<Listing> {
  const conversations: Conversation[] = [];
  for (let after: string | null = null; ; ) {
    const page = await engine.reddit("poll").conversations(subreddits, folder, after);
    conversations.push(...page.items);
    const oldest = page.items.at(-1)?.updatedAt ?? 0;
    if (page.after === null || page.after === after) return { conversations, completeAfter: 0 };
    if (oldest < mark) return { conversations, completeAfter: oldest };
    after = page.after;
  }
}

async function hasNews({ store }: Engine, listed: Conversation, floor: number): Promise<boolean> {
  if (listed.internal) return false;
  const record = await store.mail.get(listed.id);
  if (record) return record.messageCount !== listed.messageCount || record.archived !== (listed.state === "archived");
  // A lone message from the team, such as a ban notice, is known for what it is without another call.
  return (
    listed.updatedAt >= floor && (listed.messageCount > 1 || publicMessages(listed).some(({ fromUser }) => fromUser))
  );
}

async function missingFrom(
  engine: Engine,
  subreddits: string[],
  folder: MailFolder,
  listing: Listing,
): Promise<MailRecord[]> {
  const listed = new Set(listing.conversations.map(({ id }) => id));
  return (await openRecords(engine)).filter(
    (record) =>
      record.folder === folder && !listed.has(record.id) && subreddits.some((name) => sameName(name, record.subreddit)),
  );
}

async function noteListed(
  engine: Engine,
  { id, subject, participant }: Conversation,
  folder: MailFolder,
): Promise<void> {
  const { openMail, mailHeadings } = engine.store;
  const record = await openMail.get(id);
  if (record?.folder === null) await amend(engine, id, { folder });
  if (record?.waiting && !(await mailHeadings.get(id))) await mailHeadings.put(id, { subject, participant });
}

/** One conversation that cannot be read holds up no other. The first failure is thrown at the end. */
async function syncEach(engine: Engine, due: [string, Moments][]): Promise<void> {
  const failures: unknown[] = [];
  for (const [id, moments] of due) {
    try {
      await syncConversation(engine, id, moments);
    } catch (error) {
      if (error instanceof Halted || (error instanceof PassingFailure && error.retryAfter)) throw error;
      if (error instanceof Refusal) await giveUp(engine, id, error);
      else failures.push(error);
    }
  }
  if (failures.length > 0) throw failures[0];
}

/** While a list still shows the conversation, it is tried again. */
async function giveUp(engine: Engine, id: string, refusal: Refusal): Promise<void> {
  await amend(engine, id, { archived: true, waiting: null });
  if (refusal.code.endsWith("NOT_FOUND")) return;
  const text = `${shown(refusal.message, 500)}\nSomeone may be waiting in it: ${link("open it on Reddit", conversationUrl(id))}.`;
  await notify(engine, ["refused mail", id], { title: "A modmail conversation cannot be read", text, tone: "warning" });
}

function amend(engine: Engine, id: string, change: Partial<MailRecord>): Promise<void> {
  return engine.exclusive(mailLock(id), async () => {
    const record = await engine.store.mail.get(id);
    if (record) await saveRecord(engine, { ...record, ...change });
  });
}
