import { type Bot, startBot } from "../../bot/bot.js";
import { readSettings } from "../../bot/settings.js";
import { systemClock } from "../../bot/system-clock.js";
import { terminalOptions } from "../../bot/terminal-chat.js";
import type { ChatMessage } from "../../model/chat.js";
import { escapeDiscord } from "../../notify/escape.js";
import { drawMessage } from "../../notify/terminal.js";
import type { GivenOptions } from "../discord/command-data.js";
import { LocalDiscord } from "../discord/local-discord.js";
import type { Answer, LocalMember } from "../discord/member.js";
import type { LocalMessage } from "../discord/message.js";
import type { LocalThing } from "../reddit/local-reddit.js";
import { LocalReddit } from "../reddit/local-reddit.js";
import { localEnvironment } from "../settings.js";
import { DEMO_CONFIG } from "./config.js";

export const SUBREDDIT = "Blockcraft";

/** The real bot between the local Reddit and the local Discord, with all that Discord shows drawn in the terminal. */
export class Stage {
  readonly reddit: LocalReddit;
  readonly discord: LocalDiscord;
  readonly bot: Bot;
  readonly moderator: LocalMember;
  /** Resolves when a moderator asks for the process to end. */
  readonly shutDown: Promise<void>;
  readonly #changes = new Map<LocalMessage, "posted" | "edited">();

  private constructor(reddit: LocalReddit, discord: LocalDiscord, bot: Bot, shutDown: Promise<void>) {
    this.reddit = reddit;
    this.discord = discord;
    this.bot = bot;
    this.shutDown = shutDown;
    this.moderator = discord.member("maya", "moderator");
    discord.onMessage((message, change) => void this.#changes.set(message, this.#changes.get(message) ?? change));
  }

  /** A visitor at a terminal also gets the dashboard. */
  static async open({ withDashboard }: { withDashboard: boolean }): Promise<Stage> {
    const clock = systemClock;
    const reddit = new LocalReddit({ subreddits: [SUBREDDIT], clock });
    const discord = new LocalDiscord();
    reddit.editWiki("modhelm", DEMO_CONFIG);
    for (const page of reddit.subreddit().wiki.values()) page.modOnly = true;
    const settings = readSettings({
      ...localEnvironment([SUBREDDIT], await reddit.listen(), await discord.listen()),
      MODHELM_DATABASE: ":memory:",
      MODHELM_DRY_RUN: "false",
      MODHELM_WEB_PORT: withDashboard ? "0" : undefined,
    });
    let shutdown = (): void => {};
    const shutDown = new Promise<void>((resolve) => {
      shutdown = resolve;
    });
    const log = { info(): void {}, warn(): void {}, error: (line: string): void => console.error(line) };
    return new Stage(reddit, discord, await startBot({ settings, clock, log, shutdown }), shutDown);
  }

  async close(): Promise<void> {
    await this.bot.stop();
    await Promise.all([this.reddit.close(), this.discord.close()]);
  }

  heading(title: string): void {
    this.#draw({ text: `**── ${escapeDiscord(title)} ──**` });
  }

  say(words: string): void {
    this.#draw({ text: escapeDiscord(words) });
  }

  /** Lets the bot work, and draws what Discord has shown since the last time. */
  async settle(): Promise<void> {
    await this.bot.settle();
    for (const [message, change] of this.#changes) {
      const place = message.isReply
        ? "Modhelm answers"
        : `#${message.channel}${message.threadId ? ", in a thread" : ""}`;
      const { text, ...rest } = message.shown;
      this.#draw({ ...rest, text: `-# ${place}${change === "edited" ? " (edited)" : ""}\n${text ?? ""}`.trimEnd() });
    }
    this.#changes.clear();
  }

  /** Writes on Reddit, and says what has become of it there. */
  async write(kind: "post" | "comment", author: string, words: string): Promise<LocalThing> {
    this.say(`u/${author} ${kind}s: “${words}”`);
    const { reddit } = this;
    const thing = kind === "post" ? reddit.submit({ author, title: words }) : reddit.comment({ author, body: words });
    await this.settle();
    this.showOnReddit(thing);
    return thing;
  }

  showOnReddit(thing: LocalThing): void {
    const replies = this.reddit.botComments(thing).map(({ body }) => ` The bot's comment: “${body}”`);
    this.say(
      `On Reddit, ${thing.id} ${thing.standing === "live" ? "is up" : `is ${thing.standing}`}.${replies.join("")}`,
    );
  }

  async command(line: string, options: GivenOptions = {}): Promise<Answer> {
    const typed = Object.entries(options).map(
      ([name, value]) => ` ${name}: ${typeof value === "object" ? value.name : value}`,
    );
    this.say(`${this.moderator.name} types: ${line}${typed.join("")}`);
    const answer = await this.moderator.run(line, options);
    await this.settle();
    return answer;
  }

  /** Presses the newest button whose label starts so. */
  async press(label: string): Promise<Answer> {
    const buttonOn = ({ buttons }: LocalMessage): string | undefined =>
      buttons.find((each) => !each.disabled && each.label.toLowerCase().startsWith(label.toLowerCase()))?.label;
    const message = this.discord.everything.findLast(buttonOn);
    const found = message && buttonOn(message);
    if (!message || !found) throw new Error(`No button starts with “${label}”`);
    this.say(`${this.moderator.name} presses ${found}.`);
    const answer = await this.moderator.press(message, found);
    await this.settle();
    return answer;
  }

  #draw(message: ChatMessage): void {
    process.stdout.write(`${drawMessage(message, terminalOptions())}\n\n`);
  }
}
