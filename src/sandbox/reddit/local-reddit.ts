import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import type { Clock } from "../../model/clock.js";
import type { PrivateMessage } from "../../model/mail.js";
import type { Transport } from "../../reddit/transport.js";
import { Access, type AccessOptions, CREDENTIALS } from "./access.js";
import { Api } from "./api.js";
import type { Fault, FaultPlan } from "./faults.js";
import { serverFor } from "./loopback.js";
import { People } from "./people.js";
import type { Community, LocalConversation, LocalThing } from "./records.js";
import { type LocalCall, type RouteName, TOKEN_PATH } from "./router.js";
import { Site } from "./site.js";

export type { FaultPlan, LocalCall, LocalConversation, LocalThing, RouteName };

export interface LocalRedditOptions extends AccessOptions {
  /** Those that the bot moderates. The first is the default wherever one can be named. */
  subreddits: string[];
  /** The people on each team. The first is the default wherever one can be named. */
  moderators?: string[];
  clock: Clock;
  /** The seconds that each answer takes. */
  latency?: number;
}

/** Named as `connectReddit` takes them. */
export interface LocalLogin {
  clientId: string;
  clientSecret: string;
  refreshToken: string;
  apiUrl: string;
  tokenUrl: string;
}

const BOT = "modhelm_bot";
const MODERATOR = "maya";

/** A Reddit that the real client talks to: over loopback after `listen`, or in the process through `transport`. */
export class LocalReddit extends People {
  readonly bot: string = BOT;
  readonly transport: Transport = (request) => this.#api.send(request);
  readonly #access: Access;
  readonly #api: Api;
  #server: Server | undefined;

  constructor(options: LocalRedditOptions) {
    const { subreddits, moderators = [MODERATOR], clock } = options;
    if (subreddits[0] === undefined) throw new Error("The local Reddit needs a subreddit");
    super(new Site(clock, BOT, subreddits[0]), moderators[0] ?? MODERATOR);
    this.#access = new Access(clock, options);
    this.#api = new Api(this.site, this.#access, clock, () => this.waits.changed());
    this.#api.latency = options.latency ?? 0;
    for (const subreddit of subreddits) {
      for (const name of [...moderators, BOT]) this.setModerator(name, ["all"], subreddit);
    }
  }

  /** Before `listen`, its addresses work only through `transport`. */
  get login(): LocalLogin {
    const { clientId, clientSecret, refreshToken } = CREDENTIALS;
    const apiUrl = `http://127.0.0.1:${(this.#server?.address() as AddressInfo | null | undefined)?.port ?? 0}`;
    return { clientId, clientSecret, refreshToken, apiUrl, tokenUrl: apiUrl + TOKEN_PATH };
  }

  async listen(): Promise<LocalLogin> {
    this.#server = serverFor(this.transport);
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    return this.login;
  }

  async close(): Promise<void> {
    this.waits.abandon();
    if (!this.#server?.listening) return;
    const closed = once(this.#server.close(), "close");
    this.#server.closeAllConnections();
    await closed;
  }

  /** Resolves to the predicate's first truthy value, trying after each call and each act. Rejects after 30 real s. */
  until<Value>(predicate: () => Value | false | null | undefined): Promise<Value> {
    return this.waits.until(predicate);
  }

  /** Every request, oldest first. A long run can empty this and `writes` with `splice(0)`. */
  get calls(): LocalCall[] {
    return this.#api.calls;
  }

  /** The writes that Reddit accepted, whether or not the bot heard so. */
  get writes(): LocalCall[] {
    return this.#api.writes;
  }

  callsTo(...routes: RouteName[]): LocalCall[] {
    return this.calls.filter(({ route }) => routes.includes(route));
  }

  get things(): ReadonlyMap<string, LocalThing> {
    return this.site.things;
  }

  thing(id: string): LocalThing {
    return this.site.thing(id);
  }

  /** What stands removed, in the order of removal; with a name, only what that moderator removed. */
  removed(by?: string): LocalThing[] {
    return [...this.site.removed].filter(({ removedBy }) => by === undefined || removedBy === by);
  }

  /** The bot's comments that still stand, those in the mod team's name too, oldest first: all, or under one item. */
  botComments(parent?: LocalThing | string): LocalThing[] {
    const among = parent ? (this.site.replies.get(this.site.thing(parent).id) ?? []) : [...this.things.values()];
    return among.filter(
      ({ kind, standing, author, subreddit }) =>
        kind === "comment" && standing !== "deleted" && (author === BOT || author === `${subreddit}-ModTeam`),
    );
  }

  /** Its bans, contributors, flair, notes, wiki and log, to read or to set up. */
  subreddit(name?: string): Community {
    return this.site.community(name);
  }

  wikiText(page: string, subreddit?: string): string | undefined {
    return this.subreddit(subreddit).wiki.get(page.toLowerCase())?.revisions[0]?.text;
  }

  get conversations(): LocalConversation[] {
    return [...this.site.conversations.values()];
  }

  /** Private messages to and from the bot. */
  get messages(): PrivateMessage[] {
    return this.site.messages;
  }

  /** Damages the next call that matches. Of several faults, the oldest strikes. */
  fault(plan: FaultPlan): Fault {
    return this.#api.addFault(plan);
  }

  clearFaults(): void {
    this.#api.clearFaults();
  }

  /** The tokens given so far stop working. New ones can be had. */
  expireTokens(): void {
    this.#access.expireTokens();
  }

  /** While the app's grant is revoked, no token works and none is given. */
  setRevoked(revoked: boolean): void {
    this.#access.revoked = revoked;
  }

  /** Uses up calls of the present window, as another program on the same account would. */
  spendBudget(calls: number): void {
    this.#access.spend(calls);
  }
}
