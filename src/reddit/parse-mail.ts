import type { Conversation, MailMessage, PrivateMessage } from "../model/mail.js";
import { count, fieldsOf, listOf, type Raw, text } from "./raw.js";

const STATES = ["new", "inProgress", "archived", "appeal", "joinRequest", "filtered"] as const;
const ARCHIVE_ACTION = 2;

/** `answer` holds the maps that the conversation points into: `messages`, and for a single one `modActions`. */
export function parseConversation(given: unknown, answer: Raw): Conversation | null {
  const data = fieldsOf(given);
  const id = text(data.id);
  if (!id) return null;
  const entries = (key: string): Raw[] =>
    listOf(data.objIds)
      .map(fieldsOf)
      .filter((pointer) => pointer.key === key)
      .map((pointer) => fieldsOf(fieldsOf(answer[key])[text(pointer.id) ?? ""]));
  const state = STATES[count(data.state) ?? 0] ?? "inProgress";
  const messages = entries("messages").flatMap((entry) => parseMailMessage(entry) ?? []);
  const archiving = entries("modActions").findLast((action) => action.actionTypeId === ARCHIVE_ACTION);
  const archivedBy = state === "archived" ? nameOf(archiving?.author) : null;
  const user = fieldsOf(answer.user);
  return {
    id,
    subreddit: text(fieldsOf(data.owner).displayName) ?? "",
    subject: text(data.subject) ?? "",
    state,
    internal: data.isInternal === true,
    automatic: data.isAuto === true,
    participant: nameOf(data.participant),
    updatedAt: timeOf(data.lastUpdated) ?? messages.at(-1)?.at ?? 0,
    messageCount: count(data.numMessages) ?? messages.length,
    messages,
    ...(archivedBy && { archivedBy }),
    ...(text(user.name) && { sender: parseSender(user) }),
  };
}

export function parsePrivateMessage(child: Raw): PrivateMessage | null {
  const data = fieldsOf(child.data);
  const id = text(data.name);
  if (child.kind !== "t4" || !id) return null;
  return {
    id,
    from: text(data.author),
    to: (text(data.dest) ?? "").replace(/^#/, "r/"),
    subject: text(data.subject) ?? "",
    body: text(data.body) ?? "",
    at: count(data.created_utc) ?? 0,
  };
}

function parseMailMessage(data: Raw): MailMessage | null {
  const id = text(data.id);
  if (!id) return null;
  const role = text(data.participatingAs);
  return {
    id,
    author: nameOf(data.author),
    byModerator: role === "moderator" || fieldsOf(data.author).isMod === true,
    internal: data.isInternal === true,
    body: text(data.bodyMarkdown) ?? "",
    at: timeOf(data.date) ?? 0,
  };
}

function parseSender(user: Raw): Conversation["sender"] {
  return {
    createdAt: timeOf(user.created),
    banned: fieldsOf(user.banStatus).isBanned === true,
    muted: fieldsOf(user.muteStatus).isMuted === true,
    suspended: user.isSuspended === true,
  };
}

function nameOf(person: unknown): string | null {
  const { name, isDeleted } = fieldsOf(person);
  return isDeleted === true || name === "[deleted]" ? null : text(name);
}

function timeOf(value: unknown): number | null {
  return count(Date.parse(text(value) ?? "") / 1000);
}
