import { context } from "@devvit/web/server";
import type { OnModActionRequest, TriggerRequest } from "@devvit/web/shared";
import { digest } from "../../src/model/digest.js";
import type { ModLogEntry } from "../../src/model/reddit.js";
import { attempt, openApp } from "./app.js";
import { deliver } from "./discord/deliver.js";
import { bareConversationId } from "./reddit/mail.js";
import type { Database } from "./store/database.js";
import { type Event, Events } from "./work/events.js";
import { forgetPages, prepare } from "./work/prepare.js";
import { finishEvent } from "./work/queues.js";

/** A delete trigger also fires on removals. Its source comes as a name or as a number. */
const BY_AUTHOR: unknown[] = ["USER", 1];

export async function onTrigger(db: Database, trigger: TriggerRequest): Promise<void> {
  if (trigger.type === "AppInstall" || trigger.type === "AppUpgrade") {
    await forgetPages({ db });
    const app = await openApp(db);
    return attempt(app, "read the wiki", () => prepare(app));
  }
  const event = eventOf(trigger, db.clock.now());
  if (!event) return;
  await new Events(db).add(event);
  const app = await openApp(db);
  await finishEvent(app, event);
  await deliver(app);
}

function eventOf(trigger: TriggerRequest, now: number): Event | null {
  const about = (type: "arrived" | "deleted", id: string | undefined): Event | null => (id ? { type, id } : null);
  switch (trigger.type) {
    case "PostCreate":
    case "AutomoderatorFilterPost":
      return about("arrived", trigger.post?.id);
    case "CommentCreate":
    case "AutomoderatorFilterComment":
      return about("arrived", trigger.comment?.id);
    case "PostDelete":
      return BY_AUTHOR.includes(trigger.source) ? about("deleted", trigger.postId) : null;
    case "CommentDelete":
      return BY_AUTHOR.includes(trigger.source) ? about("deleted", trigger.commentId) : null;
    case "ModMail": {
      const conversation = bareConversationId(trigger.conversationId);
      return { type: "mail", id: `${conversation}:${trigger.messageId}`, conversation };
    }
    case "ModAction": {
      const entry = entryOf(trigger, now);
      return { type: "moderated", id: entry.id, entry };
    }
    default:
      return null;
  }
}

function entryOf(trigger: OnModActionRequest, now: number): ModLogEntry {
  const entry = {
    subreddit: context.subredditName,
    action: trigger.action ?? "",
    moderator: trigger.moderator?.name ?? "",
    at: Date.parse(trigger.actionedAt ?? "") / 1000 || now,
    // An action on a comment names its post too, and one on a post has a comment with no id.
    targetId: trigger.targetComment?.id || trigger.targetPost?.id || null,
    targetAuthor: trigger.targetUser?.name || null,
    details: null,
  };
  return { ...entry, id: digest(entry) };
}
