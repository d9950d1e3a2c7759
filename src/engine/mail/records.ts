import { DAY } from "../../model/clock.js";
import type { Host } from "../../model/host.js";
import { sameName } from "../../model/item.js";
import type { Conversation } from "../../model/mail.js";
import type { MailRecord, Waiting } from "../../model/mail-record.js";

/** After this long, an answered conversation is no longer watched for being archived. A new message still counts. */
const WATCHED_FOR = 14 * DAY;

export type WaitingRecord = MailRecord & { waiting: Waiting };

export async function recordOf({ store }: Host, { id, subreddit }: Conversation): Promise<MailRecord> {
  const unread = { updatedAt: 0, messageCount: 0, archived: false, readAt: 0, folder: null };
  return (
    (await store.mail.get(id)) ?? {
      id,
      subreddit,
      ...unread,
      shown: null,
      hasThread: false,
      waiting: null,
      replies: [],
    }
  );
}

/** The caller holds the conversation's lock. The record goes last, since it says that the rest is done. */
export async function saveRecord(host: Host, record: MailRecord): Promise<void> {
  const { openMail, mail } = host.store;
  await (isWatched(host, record) ? openMail.put(record.id, record) : openMail.delete(record.id));
  await mail.put(record.id, record);
}

export function isWatched({ clock }: Host, { shown, archived, waiting, updatedAt }: MailRecord): boolean {
  return shown !== null && !archived && (waiting !== null || clock.now() - updatedAt < WATCHED_FOR);
}

/** Those that wait come first, the longest wait first; then the answered ones, newest first. */
export async function openRecords(host: Host): Promise<MailRecord[]> {
  const rank = ({ waiting, updatedAt }: MailRecord): number => waiting?.since ?? Number.MAX_SAFE_INTEGER - updatedAt;
  return (await host.store.openMail.entries())
    .map(([, record]) => record)
    .filter(({ subreddit }) => isModerated(host, subreddit))
    .sort((a, b) => rank(a) - rank(b));
}

export function isModerated({ settings }: Host, subreddit: string): boolean {
  return settings.subreddits.some((name) => sameName(name, subreddit));
}
