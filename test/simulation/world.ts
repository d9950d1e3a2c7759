import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Environment, readSettings, type Settings } from "../../src/bot/settings.js";
import type { Interaction } from "../../src/model/interaction.js";
import type { RateLimit } from "../../src/sandbox/reddit/access.js";
import { LocalReddit, type LocalThing } from "../../src/sandbox/reddit/local-reddit.js";
import { localEnvironment } from "../../src/sandbox/settings.js";
import { VirtualClock } from "../support/virtual-clock.js";
import { Channel } from "./channel.js";
import { configText, type Edition } from "./config.js";
import { Process } from "./process.js";
import { Random } from "./random.js";

export const SUBREDDITS = ["Blockcraft", "Redstone"];

/** Something that was done to the bot, and for how long. */
export interface Spell {
  what: string;
  from: number;
  to: number;
}

export interface Arrival {
  thing: LocalThing;
  word: string;
  /** Found in this item's text and nowhere else. */
  mark: string;
  /** What people, and Reddit, have done to it. */
  events: { what: "ruled" | "filtered" | "deleted" | "refused"; at: number }[];
}

/** Everything around the bot, and a record of what happened to it, which the checks hold against what it did. */
export class World {
  readonly clock = new VirtualClock();
  readonly channel = new Channel(this.clock);
  readonly random: Random;
  readonly reddit: LocalReddit;
  readonly settings: Settings;
  readonly arrivals: Arrival[] = [];
  readonly spells: Spell[] = [];
  /** The good configs, by revision. */
  readonly editions = new Map<string, Edition>();
  readonly lines: string[] = [];
  process = new Process(this);
  isDiskFull = false;
  readonly #folder = mkdtempSync(join(tmpdir(), "modhelm-simulation-"));

  constructor(seed: number, env: Environment = {}, rateLimit?: RateLimit) {
    this.random = new Random(seed);
    const latency = this.random.pick([0.05, 0.3, 1]);
    this.reddit = new LocalReddit({ subreddits: SUBREDDITS, clock: this.clock, latency, rateLimit });
    const local = {
      ...localEnvironment(SUBREDDITS, this.reddit.login),
      MODHELM_DATABASE: join(this.#folder, "modhelm.db"),
      MODHELM_DRY_RUN: "false",
    };
    this.settings = readSettings({ ...local, ...env }, { withDiscord: false });
  }

  get now(): number {
    return this.clock.now();
  }

  log(line: string): void {
    this.lines.push(`${(this.now % 1e6).toFixed(2)} ${line}`);
  }

  /** Waits for a random time. */
  pause(least: number, most: number): Promise<void> {
    return this.clock.sleep(this.random.between(least, most));
  }

  /** Notes that something has begun. It lasts until its `to` is set. */
  begin(what: string): Spell {
    const spell = { what, from: this.now, to: Infinity };
    this.spells.push(spell);
    this.log(`-- ${what}`);
    return spell;
  }

  async during(what: string, work: () => Promise<unknown>): Promise<void> {
    const spell = this.begin(what);
    await work();
    spell.to = this.now;
    this.log(`-- ${what} is over`);
  }

  /** The spells of that kind that touch that stretch of time. */
  spellsOf(what: RegExp, from = -Infinity, to = Infinity): Spell[] {
    return this.spells.filter((spell) => what.test(spell.what) && spell.to >= from && spell.from <= to);
  }

  editConfig(subreddit: string, edition: Edition): void {
    this.editions.set(this.reddit.editWiki("modhelm", configText(edition), { subreddit }), edition);
  }

  async start(): Promise<void> {
    this.process = new Process(this);
    await this.process.start();
  }

  /** As a moderator would, it asks until the answer shows that it has worked. */
  async insist(name: string, options: Interaction["options"], worked: RegExp, type: Interaction["type"] = "command") {
    for (;;) {
      const answer = this.process.isAlive && (await this.process.ask(type, name, options));
      if (answer && worked.test(answer)) return;
      await this.pause(2, 10);
    }
  }

  close(): void {
    this.process.crash();
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
