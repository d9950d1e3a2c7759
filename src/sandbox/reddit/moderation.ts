import type { ModNote } from "../../model/account.js";
import { REDDIT_FILTER } from "../../model/item.js";
import { startConversation } from "./modmail.js";
import type { Community, LocalBan, LocalThing } from "./records.js";
import type { Site } from "./site.js";

/** What a moderator does, whether it is a person or the bot. */
export class Moderator {
  readonly #site: Site;
  readonly #name: string;

  constructor(site: Site, name: string) {
    this.#site = site;
    this.#name = name;
  }

  /** With `filter` the item also waits in the queue. */
  remove(thing: LocalThing, how: "remove" | "spam" | "filter"): void {
    const { queue } = this.#site.community(thing.subreddit);
    if (thing.standing !== "deleted") thing.standing = how === "filter" ? "filtered" : "removed";
    Object.assign(thing, { removedBy: this.#name, spam: how === "spam", approvedBy: null });
    thing.moderatedAt = this.#site.now;
    if (thing.standing === "filtered") queue.add(thing);
    else queue.delete(thing);
    if (how !== "filter") this.#site.removed.add(thing);
    if (this.#name === REDDIT_FILTER) return;
    this.logOn(thing, `${how === "spam" ? "spam" : "remove"}${noun(thing)}`, how === "spam" ? "SPAM" : "REMOVAL");
  }

  approve(thing: LocalThing): void {
    if (thing.standing !== "deleted") thing.standing = "live";
    Object.assign(thing, { removedBy: null, spam: false, approvedBy: this.#name, reports: [] });
    thing.moderatedAt = this.#site.now;
    this.#site.community(thing.subreddit).queue.delete(thing);
    this.#site.removed.delete(thing);
    this.logOn(thing, `approve${noun(thing)}`, "APPROVAL");
  }

  /** A second ban replaces the first, even a permanent one. */
  ban(community: Community, ban: Omit<LocalBan, "by" | "at">): void {
    const { user, daysLeft, message } = ban;
    community.bans.set(user.toLowerCase(), { ...ban, by: this.#name, at: this.#site.now });
    const details = daysLeft === null ? "permanent" : `${daysLeft} days`;
    this.log(community, "banuser", { user, details });
    this.note(community, user, { type: "BAN", action: "banuser", details, description: ban.note });
    const subject = `u/${user} is banned from r/${community.name}`;
    const notice = { author: this.#name, to: user, subject, body: message || subject, hidden: true };
    startConversation(this.#site, community, { ...notice, automatic: true, archived: true });
  }

  unban(community: Community, user: string): void {
    if (!community.bans.delete(user.toLowerCase())) return;
    this.log(community, "unbanuser", { user });
    this.note(community, user, { type: "BAN", action: "unbanuser" });
  }

  /** Gives the id of the revision that now stands. Saving the same text makes no new one. */
  editWiki(community: Community, name: string, text: string, reason: string | null): string {
    const key = name.toLowerCase();
    const page = community.wiki.get(key) ?? { revisions: [], modOnly: false };
    community.wiki.set(key, page);
    if (page.revisions[0]?.text === text) return page.revisions[0].id;
    const id = this.#uuid();
    page.revisions.unshift({ id, text, reason, author: this.#site.account(this.#name).name, at: this.#site.now });
    this.log(community, "wikirevise", { details: `Page ${key} edited` });
    return id;
  }

  note(community: Community, user: string, fields: Partial<ModNote>): ModNote {
    const blank = { itemId: null, note: null, label: null, action: null, details: null, description: null };
    const stamp = { id: `ModNote_${this.#uuid()}`, at: this.#site.now, moderator: this.#name };
    const note = { type: "NOTE", ...blank, ...stamp, ...fields };
    const notes = community.notes.get(user.toLowerCase()) ?? [];
    notes.unshift(note);
    community.notes.set(user.toLowerCase(), notes);
    return note;
  }

  /** With a `noteType`, it also enters the author's mod notes. */
  logOn(thing: LocalThing, action: string, noteType?: string): void {
    const community = this.#site.community(thing.subreddit);
    this.log(community, action, { user: thing.author, id: thing.id });
    if (noteType) this.note(community, thing.author, { type: noteType, action, itemId: thing.id });
  }

  log(community: Community, action: string, { user, id, details }: Record<string, string | undefined>): void {
    community.log.add({
      id: `ModAction_${this.#uuid()}`,
      serial: this.#site.nextSerial(),
      subreddit: community.name,
      action,
      moderator: this.#name,
      at: this.#site.now,
      targetId: id ?? (user ? this.#site.account(user).id : null),
      targetAuthor: user ?? null,
      details: details ?? null,
    });
  }

  #uuid(): string {
    return `${this.#site.nextSerial().toString(16).padStart(8, "0")}-0000-1000-8000-000000000000`;
  }
}

/** Users' reports with one reason add up. A moderator's replaces their earlier one. */
export function report(site: Site, thing: LocalThing, reason: string | null, moderator: string | null): void {
  const earlier = thing.reports.find((each) => each.moderator === moderator && (moderator || each.reason === reason));
  const count = moderator ? 1 : (earlier?.count ?? 0) + 1;
  thing.reports = [...thing.reports.filter((each) => each !== earlier), { reason, count, moderator }];
  if (thing.standing === "live") site.community(thing.subreddit).queue.add(thing);
}

function noun(thing: LocalThing): string {
  return thing.kind === "comment" ? "comment" : "link";
}
