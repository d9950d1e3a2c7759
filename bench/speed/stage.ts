import { once } from "node:events";
import type { AddressInfo } from "node:net";
import type { Environment } from "../../src/bot/settings.js";
import { systemClock } from "../../src/bot/system-clock.js";
import { DAY } from "../../src/model/clock.js";
import { LocalDiscord } from "../../src/sandbox/discord/local-discord.js";
import type { RateLimit } from "../../src/sandbox/reddit/access.js";
import { LocalReddit, type LocalThing } from "../../src/sandbox/reddit/local-reddit.js";
import { serverFor } from "../../src/sandbox/reddit/loopback.js";
import { TOKEN_PATH } from "../../src/sandbox/reddit/router.js";
import { localEnvironment } from "../../src/sandbox/settings.js";
import { Dice, times } from "../pictures/dice.js";
import { configText } from "./config.js";
import { PADDING } from "./padding.js";
import { type Arrival, type Author, content, type Entry, HOME } from "./workload.js";

export interface StageOptions {
  subreddits?: number;
  copiesOfChecks?: number;
  rateLimit?: RateLimit;
  /** Leaves the padding out, for a run that only counts calls. */
  lean?: boolean;
}

export interface Posted {
  arrival: Arrival;
  thing: LocalThing;
  at: number;
}

/** A full page of each listing is there from the start, so that polls are as large as in a busy subreddit. */
const OLD_ITEMS = 100;

/** The local Reddit and Discord, for a bot in another process. A request's `at` parameter, if any, sets the time. */
export class Stage {
  readonly reddit: LocalReddit;
  readonly discord = new LocalDiscord({ now: () => this.#now });
  readonly posted: Posted[] = [];
  readonly #subreddits: string[];
  readonly #lean: boolean;
  readonly #known = new Set<Author>();
  readonly #opened = systemClock.now();
  #now = this.#opened;
  #traffic: { arrivals: Arrival[]; start: number } = { arrivals: [], start: 0 };
  readonly #server = serverFor((request) => {
    this.#advance(Number(new URL(request.url).searchParams.get("at") ?? systemClock.now()));
    return this.reddit.transport(request);
  });

  constructor({ subreddits = 1, copiesOfChecks, rateLimit, lean = false }: StageOptions) {
    this.#lean = lean;
    this.#subreddits = times(subreddits, (index) => (index === 0 ? HOME : `${HOME}${index}`));
    const clock = { ...systemClock, now: () => this.#now };
    this.#now -= DAY;
    this.reddit = new LocalReddit({ subreddits: this.#subreddits, clock, rateLimit });
    const config = configText(copiesOfChecks);
    for (const subreddit of this.#subreddits) this.reddit.editWiki("modhelm", config, { subreddit });
    const dice = new Dice(0);
    for (let index = 0; index < OLD_ITEMS; index++) {
      const author = `regular_${index}`;
      this.reddit.approve(this.#write(author, { ...content(dice, 1), subreddit: HOME }, this.#now));
      this.#write(author, { ...content(dice, 0), subreddit: HOME }, this.#now);
      this.reddit.sendModmail({ author, subject: "A question", body: content(dice, 0).body, archived: true });
    }
    this.#now += DAY;
  }

  /** Gives the settings that point a bot at it. */
  async listen(): Promise<Environment> {
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    const apiUrl = `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
    const login = { ...this.reddit.login, apiUrl, tokenUrl: apiUrl + TOKEN_PATH };
    return { ...localEnvironment(this.#subreddits, login, await this.discord.listen()), MODHELM_DRY_RUN: "false" };
  }

  async close(): Promise<void> {
    this.#server.close();
    this.#server.closeAllConnections();
    await this.discord.close();
  }

  /** Each item appears once the time has passed `start` plus its own `at`. */
  play(arrivals: Arrival[], start: number): void {
    this.#traffic = { arrivals, start };
  }

  #advance(now: number): void {
    const { arrivals, start } = this.#traffic;
    for (let next = arrivals[this.posted.length]; next && start + next.at <= now; next = arrivals[this.posted.length]) {
      this.#introduce(next.author);
      const at = start + next.at;
      this.posted.push({ arrival: next, thing: this.#write(next.author.name, next, at), at });
    }
    this.#now = Math.max(this.#now, now);
  }

  #introduce(author: Author): void {
    if (this.#known.has(author)) return;
    this.#known.add(author);
    this.reddit.account(author.name, { createdAt: Math.floor(this.#opened - author.ageDays * DAY) });
    if (author.vetted) this.reddit.setUserFlair(author.name, { text: "Vetted", css: "vetted" });
    for (const entry of author.past()) this.#write(author.name, entry, this.#opened + entry.at);
  }

  #write(author: string, { title, url, body, subreddit }: Omit<Entry, "at">, createdAt: number): LocalThing {
    const fields = this.#lean ? undefined : title ? PADDING.post : PADDING.comment;
    const draft = { author, body, subreddit, createdAt, fields };
    return title ? this.reddit.submit({ ...draft, title, url }) : this.reddit.comment(draft);
  }
}
