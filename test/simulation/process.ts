import { setMaxListeners } from "node:events";
import { type Bot, startBot } from "../../src/bot/bot.js";
import { createDispatcher } from "../../src/commands/dispatcher.js";
import { commands, controls } from "../../src/commands/index.js";
import type { Interaction } from "../../src/model/interaction.js";
import { StorageFailure } from "../../src/model/store.js";
import type { World } from "./world.js";

export type Point = "store write" | "Reddit call" | "Reddit write" | "Discord call";

const READS = /^(get|entries|find|known|due|waitingFor|backlog|pending|inBatch|since|byAuthor|recent)$/;
const MODERATOR = { id: "1", name: "maya", role: "moderator" } as const;

/** A new one each time, so that what waits on it can be collected. */
const forever = () => new Promise<never>(() => {});

/** One run of the real bot. A crash freezes it: nothing that it waits for ever comes, and nothing leaves it. */
export class Process {
  /** It dies at the nth such point from now, just before or just after the effect. */
  doom: { point: Point; nth: number; after: boolean } | null = null;
  readonly ended: Promise<void>;
  readonly #world: World;
  readonly #death = new AbortController();
  #bot: Bot | undefined;

  constructor(world: World) {
    this.#world = world;
    setMaxListeners(0, this.#death.signal);
    this.ended = new Promise((resolve) => this.#death.signal.addEventListener("abort", () => resolve()));
  }

  get isAlive(): boolean {
    return this.#bot !== undefined && !this.#death.signal.aborted;
  }

  get bot(): Bot {
    if (!this.#bot) throw new Error("The bot has not started");
    return this.#bot;
  }

  async start(): Promise<void> {
    const { clock, reddit, channel, settings } = this.#world;
    const note = (line: string) => {
      if (!this.#death.signal.aborted) this.#world.log(line);
    };
    const chat = Object.create(null);
    for (const name of ["send", "edit", "postedSince", "thread", "archiveThread"] as const) {
      chat[name] = (...given: unknown[]) =>
        this.#pass(["Discord call"], () => Reflect.apply(channel[name], channel, given));
    }
    const bot = await startBot({
      settings,
      chat,
      log: { info: note, warn: note, error: note },
      clock: { now: () => clock.now(), sleep: (...given) => this.#pass([], () => clock.sleep(...given)) },
      transport: (request) =>
        this.#pass(request.method === "GET" ? ["Reddit call"] : ["Reddit call", "Reddit write"], () =>
          this.#send(request.signal, (signal) => reddit.transport({ ...request, signal })),
        ),
    });
    for (const part of Object.values(bot.store).filter((each) => typeof each === "object")) {
      for (const [name, method] of Object.entries<(...given: unknown[]) => Promise<unknown>>(part)) {
        part[name] = (...given: unknown[]) =>
          READS.test(name) ? this.#pass([], () => method(...given)) : this.#write(() => method(...given));
      }
    }
    this.#bot = bot;
  }

  crash(): void {
    if (!this.isAlive) return;
    this.#death.abort();
    // Every transaction is whole by now, so this only gives up the lock, as the system would.
    this.bot.store.close();
  }

  async stop(): Promise<void> {
    this.doom = null;
    if (this.isAlive) await Promise.race([this.bot.stop(), this.ended]);
    this.#death.abort();
  }

  /** A moderator's command or press, through the real dispatcher. Gives the answer, or null if the bot dies first. */
  async ask(type: Interaction["type"], name: string, options: Interaction["options"]): Promise<string | null> {
    let answer: string | null = null;
    const handling = createDispatcher(this.bot.engine, commands, controls).handle(
      { type, name, options, actor: MODERATOR },
      {
        defer: async () => {},
        async reply({ text = "" }) {
          answer = text;
        },
      },
    );
    await Promise.race([handling, this.ended]);
    return answer;
  }

  /** A request that Reddit has not yet served dies with the process. */
  async #send<T>(givenUp: AbortSignal, send: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const flight = new AbortController();
    const abort = () => flight.abort();
    for (const signal of [givenUp, this.#death.signal]) signal.addEventListener("abort", abort);
    try {
      return await send(flight.signal);
    } finally {
      this.#death.signal.removeEventListener("abort", abort);
    }
  }

  #write<T>(write: () => Promise<T>): Promise<T> {
    return this.#pass(["store write"], async () => {
      if (this.#world.isDiskFull) throw new StorageFailure("the disk is full", { needsPerson: true });
      return write();
    });
  }

  async #pass<T>(points: Point[], effect: () => Promise<T>): Promise<T> {
    const { doom } = this;
    const strikes = doom !== null && points.includes(doom.point) && --doom.nth === 0;
    if (strikes && !doom.after) this.crash();
    if (this.#death.signal.aborted) return forever();
    const outcome = effect();
    if (strikes) this.crash();
    await outcome.catch(() => {});
    return this.#death.signal.aborted ? forever() : outcome;
  }
}
