import type { ModNote } from "../../model/account.js";
import { DAY, HOUR } from "../../model/clock.js";
import { AUTOMODERATOR, type Flair, REDDIT_FILTER } from "../../model/item.js";
import { Moderator, report } from "./moderation.js";
import { addMail, archive, type ConversationDraft, type MailDraft, startConversation } from "./modmail.js";
import {
  type AccountTraits,
  type CommentDraft,
  type LocalAccount,
  type LocalConversation,
  type LocalThing,
  NO_FLAIR,
  type PostDraft,
} from "./records.js";
import type { Site } from "./site.js";
import { Waits } from "./waits.js";

/** The defaults are the first moderator and the first subreddit. */
interface Acting {
  by?: string;
  subreddit?: string;
}

export interface HistoryPlan extends Omit<PostDraft, "author" | "createdAt"> {
  posts?: number;
  comments?: number;
  /** Seconds between items, and between the newest and now. The default is an hour. */
  every?: number;
}

/** What everyone but the bot does on the local Reddit. Accounts and other subreddits appear when first named. */
export class People {
  protected readonly site: Site;
  protected readonly waits = new Waits();
  readonly #firstModerator: string;

  constructor(site: Site, firstModerator: string) {
    this.site = site;
    this.#firstModerator = firstModerator;
  }

  /** Makes an account, or changes one. */
  account(name: string, { ageDays, ...traits }: Partial<AccountTraits> & { ageDays?: number } = {}): LocalAccount {
    const age = ageDays === undefined ? {} : { createdAt: Math.floor(this.site.now - ageDays * DAY) };
    return this.#done(Object.assign(this.site.account(name), age, traits));
  }

  /** Gives an author a past, by default in r/elsewhere, with the posts spread among the comments. Newest first. */
  history(author: string, { posts = 0, comments = 0, every = HOUR, ...draft }: HistoryPlan): LocalThing[] {
    const total = posts + comments;
    const { subreddit = "elsewhere", body, score, fields, title, url, pinned, flair } = draft;
    const things = Array.from({ length: total }, (_, index) => {
      const shared = { author, subreddit, body, score, fields, createdAt: this.site.now - (total - index) * every };
      const isPost = Math.floor(((index + 1) * posts) / total) > Math.floor((index * posts) / total);
      return isPost ? this.site.submit({ title, url, pinned, flair, ...shared }) : this.site.comment(shared);
    });
    return this.#done(things.reverse());
  }

  submit(draft: PostDraft): LocalThing {
    return this.#done(this.site.submit(draft));
  }

  comment(draft: CommentDraft): LocalThing {
    return this.#done(this.site.comment(draft));
  }

  edit(thing: LocalThing | string, body: string): void {
    this.#done(this.site.edit(this.site.thing(thing), body));
  }

  delete(thing: LocalThing | string): void {
    this.#done(this.site.delete(this.site.thing(thing)));
  }

  /** A user's report, unless a moderator is named. */
  report(thing: LocalThing | string, reason: string | null = "Spam", moderator: string | null = null): void {
    this.#done(report(this.site, this.site.thing(thing), reason, moderator));
  }

  approve(thing: LocalThing | string, { by }: Pick<Acting, "by"> = {}): void {
    this.#done(this.#moderator(by).approve(this.site.thing(thing)));
  }

  remove(thing: LocalThing | string, { by, spam }: Pick<Acting, "by"> & { spam?: boolean } = {}): void {
    this.#done(this.#moderator(by).remove(this.site.thing(thing), spam ? "spam" : "remove"));
  }

  /** Holds it in the mod queue. Until it is approved, a post is missing from the new ones. */
  filter(thing: LocalThing | string, by: typeof AUTOMODERATOR | typeof REDDIT_FILTER = AUTOMODERATOR): void {
    this.#done(this.#moderator(by).remove(this.site.thing(thing), "filter"));
  }

  ban(user: string, { by, subreddit, days, note = "" }: Acting & { days?: number; note?: string } = {}): void {
    const ban = { user: this.site.account(user).name, daysLeft: days ?? null, note, message: "" };
    this.#done(this.#moderator(by).ban(this.site.community(subreddit), ban));
  }

  unban(user: string, { by, subreddit }: Acting = {}): void {
    this.#done(this.#moderator(by).unban(this.site.community(subreddit), user));
  }

  addModNote(user: string, note: string, { by, subreddit, label }: Acting & { label?: string } = {}): ModNote {
    return this.#done(this.#moderator(by).note(this.site.community(subreddit), user, { note, label: label ?? null }));
  }

  setUserFlair(user: string, flair: Partial<Flair>, subreddit?: string): void {
    this.#done(this.site.community(subreddit).userFlair.set(user.toLowerCase(), { ...NO_FLAIR, ...flair }));
  }

  /** Gives the revision's id. `by` may be anyone. */
  editWiki(page: string, text: string, { by, subreddit, reason }: Acting & { reason?: string } = {}): string {
    return this.#done(this.#moderator(by).editWiki(this.site.community(subreddit), page, text, reason ?? null));
  }

  sendModmail(draft: ConversationDraft & { subreddit?: string }): LocalConversation {
    return this.#done(startConversation(this.site, this.site.community(draft.subreddit), draft));
  }

  /** From the user or from a moderator. */
  answerModmail(conversation: LocalConversation, draft: MailDraft): void {
    this.#done(addMail(this.site, conversation, draft));
  }

  archiveModmail(conversation: LocalConversation, { by = this.#firstModerator }: Pick<Acting, "by"> = {}): void {
    this.#done(archive(this.site, conversation, by));
  }

  messageBot(from: string, subject: string, body: string): void {
    const { site } = this;
    this.#done(site.messages.push({ id: `t4_${site.nextId()}`, from, to: site.bot, subject, body, at: site.now }));
  }

  /** Seats someone on the team, the bot included, with permissions such as `all` or `posts`. Null unseats them. */
  setModerator(user: string, permissions: string[] | null, subreddit?: string): void {
    const { moderators } = this.site.community(subreddit);
    if (permissions) moderators.set(user.toLowerCase(), { name: this.site.account(user).name, permissions });
    else moderators.delete(user.toLowerCase());
  }

  /** While it is private the bot is shut out, and any call that names it fails. */
  setPrivate(subreddit: string, closed: boolean = true): void {
    this.site.community(subreddit).closed = closed;
  }

  #moderator(name: string = this.#firstModerator): Moderator {
    return new Moderator(this.site, name);
  }

  #done<T>(result: T): T {
    this.waits.changed();
    return result;
  }
}
