import { sameName } from "../model/item.js";
import type { MailFolder } from "../model/mail.js";
import type { Reddit } from "../model/reddit.js";

/** How far Reddit's clock may be behind ours. */
const CLOCK_SLACK = 120;
const MAIL_PAGES = 5;

/** Whether something that Reddit dates at `at` can be the work of a request sent at `sentAt`. */
export function couldBeFrom(sentAt: number, at: number): boolean {
  return at >= sentAt - CLOCK_SLACK;
}

/** Reddit trims and may re-space what it is sent. */
export function sameText(a: string, b: string): boolean {
  return a.replace(/\s+/g, "") === b.replace(/\s+/g, "");
}

/** The id of a conversation that the bot started with this text, after its answer was lost. */
export async function findStartedConversation(
  reddit: Reddit,
  subreddit: string,
  mail: { to?: string; subject: string; body: string },
  sentAt: number,
): Promise<string | undefined> {
  // Mail to someone who turns out to be a moderator becomes a discussion.
  const folders: MailFolder[] = mail.to ? ["all", "archived", "mod"] : ["mod"];
  for (const folder of folders) {
    let after: string | null = null;
    for (let pages = 0; pages < MAIL_PAGES; pages++) {
      const page = await reddit.conversations([subreddit], folder, after);
      const recent = page.items.filter(({ updatedAt }) => couldBeFrom(sentAt, updatedAt));
      for (const { id, subject, participant, internal } of recent) {
        if (!sameText(subject, mail.subject) || !(internal || sameName(participant, mail.to))) continue;
        const [first] = (await reddit.conversation(id)).messages;
        if (first && couldBeFrom(sentAt, first.at) && sameText(first.body, mail.body)) return id;
      }
      after = page.after;
      if (after === null || recent.length < page.items.length) break;
    }
  }
  return undefined;
}
