import { type Clock, DAY } from "../../model/clock.js";
import type { PrivateMessage } from "../../model/mail.js";
import {
  type CommentDraft,
  Community,
  type LocalAccount,
  type LocalConversation,
  type LocalThing,
  NO_FLAIR,
  type PostDraft,
} from "./records.js";
import { Timeline } from "./timeline.js";

/** Ids start here so that they are as long as Reddit's. */
const FIRST_SERIAL = 36 ** 6;
const NO_REPORTS = Object.freeze([]);

/** All that the local Reddit holds. Nothing here is random, so a seeded run repeats exactly. */
export class Site {
  readonly bot: string;
  readonly things = new Map<string, LocalThing>();
  /** By the parent's id, oldest first. */
  readonly replies = new Map<string, LocalThing[]>();
  /** In the order of their removal. */
  readonly removed = new Set<LocalThing>();
  readonly accounts = new Map<string, LocalAccount>();
  readonly accountsById = new Map<string, LocalAccount>();
  readonly communities = new Map<string, Community>();
  readonly conversations = new Map<string, LocalConversation>();
  /** Oldest first. */
  readonly messages: PrivateMessage[] = [];
  readonly #clock: Clock;
  readonly #home: string;
  #serial = FIRST_SERIAL;

  constructor(clock: Clock, bot: string, home: string) {
    this.#clock = clock;
    this.#home = home;
    this.bot = this.account(bot).name;
  }

  /** In whole seconds, as Reddit dates most things. */
  get now(): number {
    return Math.floor(this.#clock.now());
  }

  get exactNow(): number {
    return this.#clock.now();
  }

  nextSerial(): number {
    return ++this.#serial;
  }

  nextId(): string {
    return this.nextSerial().toString(36);
  }

  /** A new name gets an ordinary, settled account. */
  account(name: string): LocalAccount {
    const known = this.accounts.get(name.toLowerCase());
    if (known) return known;
    const account: LocalAccount = {
      id: `t2_${this.nextId()}`,
      name,
      createdAt: this.now - 1000 * DAY,
      linkKarma: 400,
      commentKarma: 2000,
      verifiedEmail: true,
      description: "",
      status: "active",
      posts: new Timeline(),
      comments: new Timeline(),
    };
    this.accounts.set(name.toLowerCase(), account);
    this.accountsById.set(account.id, account);
    return account;
  }

  /** A new name gets a subreddit that the bot does not moderate. */
  community(name: string = this.#home): Community {
    const community = this.communities.get(name.toLowerCase()) ?? new Community(name);
    this.communities.set(name.toLowerCase(), community);
    return community;
  }

  thing(thing: LocalThing | string): LocalThing {
    const found = typeof thing === "string" ? this.things.get(thing) : thing;
    if (!found) throw new Error(`The local Reddit has no ${JSON.stringify(thing)}`);
    return found;
  }

  submit(draft: PostDraft): LocalThing {
    const post = this.#create(draft, null);
    this.community(post.subreddit).posts.add(post);
    this.account(post.author).posts.add(post);
    return post;
  }

  comment(draft: CommentDraft): LocalThing {
    const parent = draft.parent ? this.thing(draft.parent) : this.#standingThread(this.community(draft.subreddit));
    const comment = this.#create(draft, parent);
    this.community(comment.subreddit).comments.add(comment);
    this.account(comment.author).comments.add(comment);
    const siblings = this.replies.get(parent.id);
    if (siblings) siblings.push(comment);
    else this.replies.set(parent.id, [comment]);
    return comment;
  }

  edit(thing: LocalThing, body: string): void {
    thing.body = body;
    thing.editedAt = this.now;
  }

  delete(thing: LocalThing): void {
    thing.standing = "deleted";
    this.community(thing.subreddit).queue.delete(thing);
  }

  /** It is in no listing, so a comment that needs a post brings no new post with it. */
  #standingThread(community: Community): LocalThing {
    const draft = { author: "thread_starter", subreddit: community.name, title: "Open thread" };
    community.standingThread ??= this.#create({ ...draft, createdAt: this.now - 30 * DAY }, null);
    return community.standingThread;
  }

  #create(draft: PostDraft, parent: LocalThing | null): LocalThing {
    const serial = this.nextSerial();
    const id = `${parent ? "t1" : "t3"}_${serial.toString(36)}`;
    const thing: LocalThing = {
      id,
      serial,
      kind: parent ? "comment" : "submission",
      subreddit: parent?.subreddit ?? this.community(draft.subreddit).name,
      author: this.account(draft.author).name,
      createdAt: Math.floor(draft.createdAt ?? this.now),
      postId: parent?.postId ?? id,
      parentId: parent?.id ?? null,
      title: parent?.title ?? draft.title ?? "Untitled",
      url: draft.url ?? null,
      body: draft.body ?? (parent ? "Nice one." : ""),
      score: draft.score ?? 1,
      standing: "live",
      removedBy: null,
      removalNote: null,
      spam: false,
      approvedBy: null,
      moderatedAt: null,
      editedAt: null,
      locked: false,
      stickied: false,
      distinguished: false,
      pinned: draft.pinned ?? false,
      flair: draft.flair ? { ...NO_FLAIR, ...draft.flair } : NO_FLAIR,
      reports: NO_REPORTS,
      fields: draft.fields,
    };
    this.things.set(id, thing);
    return thing;
  }
}
