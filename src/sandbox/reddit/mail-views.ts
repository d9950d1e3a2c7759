import type { LocalConversation, LocalMail } from "./records.js";
import type { Site } from "./site.js";

const STATES = { new: 0, inProgress: 1, archived: 2, appeals: 3, join_requests: 4, filtered: 5 };
const ARCHIVING = { id: "archiving", actionTypeId: 2 };

/** A page of a folder, which holds only the latest message of each conversation. */
export function folderView(site: Site, conversations: LocalConversation[]): object {
  return {
    conversationIds: conversations.map(({ id }) => id),
    conversations: Object.fromEntries(
      conversations.map((each) => [each.id, headOf(site, each, each.messages.slice(-1).map(pointerTo))]),
    ),
    messages: Object.fromEntries(conversations.flatMap((each) => messageEntries(site, each, each.messages.slice(-1)))),
  };
}

export function conversationView(site: Site, conversation: LocalConversation): object {
  const { messages, archived } = conversation;
  const pointers = [...messages.map(pointerTo), ...(archived ? [{ id: ARCHIVING.id, key: "modActions" }] : [])];
  const archiving = archived && { ...ARCHIVING, date: dateOf(archived.at), author: { name: archived.by } };
  return {
    conversation: headOf(site, conversation, pointers),
    messages: Object.fromEntries(messageEntries(site, conversation, messages)),
    modActions: archiving ? { [ARCHIVING.id]: archiving } : {},
    user: senderOf(site, conversation),
  };
}

function headOf(site: Site, conversation: LocalConversation, objIds: object[]): object {
  const { id, subject, subreddit, participant, messages } = conversation;
  return {
    id,
    subject,
    objIds,
    state: stateOf(conversation),
    owner: { displayName: subreddit, type: "subreddit" },
    isInternal: participant === null,
    isAuto: conversation.automatic,
    participant: participant === null ? {} : personOf(site, subreddit, participant),
    numMessages: messages.length,
    lastUpdated: dateOf(messages.at(-1)?.at ?? 0),
  };
}

function stateOf({ archived, home, messages, participant }: LocalConversation): number {
  if (archived) return STATES.archived;
  if (home === "appeals" || home === "join_requests" || home === "filtered") return STATES[home];
  return messages.some(({ author, internal }) => author !== participant && !internal) ? STATES.inProgress : STATES.new;
}

function messageEntries(
  site: Site,
  { subreddit, participant }: LocalConversation,
  mails: LocalMail[],
): [string, object][] {
  return mails.map(({ id, author, body, at, internal, hidden }) => [
    id,
    {
      id,
      author: { ...personOf(site, subreddit, author), isHidden: hidden },
      participatingAs: author === participant ? "participant_user" : "moderator",
      bodyMarkdown: body,
      isInternal: internal,
      date: dateOf(at),
    },
  ]);
}

function senderOf(site: Site, { subreddit, participant }: LocalConversation): object {
  if (participant === null) return {};
  const { name, createdAt, status } = site.account(participant);
  if (status === "deleted") return {};
  return {
    name,
    created: dateOf(createdAt),
    isSuspended: status === "suspended",
    banStatus: { isBanned: site.community(subreddit).bans.has(name.toLowerCase()) },
    muteStatus: { isMuted: false },
  };
}

function personOf(site: Site, subreddit: string, name: string): object {
  const isDeleted = site.account(name).status === "deleted";
  return { name: isDeleted ? "[deleted]" : name, isDeleted, isMod: site.community(subreddit).hasModerator(name) };
}

function pointerTo({ id }: LocalMail): object {
  return { id, key: "messages" };
}

function dateOf(at: number): string {
  return new Date(at * 1000).toISOString().replace("Z", "000+0000");
}
