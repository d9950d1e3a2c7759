import { Channels } from "./channels.js";
import type { Exchange } from "./exchange.js";
import { Guild, IDS } from "./guild.js";
import type { CommandBody } from "./limits.js";

const PATIENCE_MS = 30_000;

/** What the local Discord's parts share. */
export class State {
  readonly guild = new Guild();
  readonly channels: Channels;
  /** By token. */
  readonly exchanges = new Map<string, Exchange>();
  /** Files that people have attached to commands, by id. */
  readonly uploads = new Map<string, Uint8Array>();
  readonly faults: string[] = [];
  readonly now: () => number;
  commands: CommandBody[] = [];
  /** As a real one does, it starts with the bot's id. */
  token = `${btoa(IDS.bot)}.local.token`;
  /** Such as `127.0.0.1:4000`. */
  host = "";
  down = false;
  answersToLose = 0;
  readonly #waiters = new Set<{ check(): void; giveUp(why: string): void }>();

  constructor(now: () => number) {
    this.now = now;
    this.channels = new Channels(this.guild, now);
  }

  changed(): void {
    for (const waiter of this.#waiters) waiter.check();
  }

  abandonWaits(): void {
    for (const waiter of this.#waiters) waiter.giveUp("was closed");
  }

  until<Value>(predicate: () => Value | false | null | undefined, what: string): Promise<Value> {
    return new Promise<Value>((resolve, reject) => {
      const settle = (finish: () => void): void => {
        clearTimeout(timer);
        this.#waiters.delete(waiter);
        finish();
      };
      const waiter = {
        check: (): void => {
          try {
            const value = predicate();
            if (value) settle(() => resolve(value));
          } catch (error) {
            settle(() => reject(error));
          }
        },
        giveUp: (why: string): void => {
          const latest = this.channels.all.slice(-3).map((message) => message.text);
          const lines = [`The local Discord ${why} while waiting for ${what}`, ...this.faults, ...latest];
          settle(() => reject(new Error(lines.join("\n---\n"))));
        },
      };
      const timer = setTimeout(() => waiter.giveUp("ran out of patience"), PATIENCE_MS);
      this.#waiters.add(waiter);
      waiter.check();
    });
  }
}
