import { deliverNext } from "../engine/courier.js";
import type { ChannelName, Chat } from "../model/chat.js";
import type { Host } from "../model/host.js";
import type { SqliteStore } from "../store/index.js";
import { Loop } from "./loop.js";
import type { Troubles } from "./troubles.js";

const CHANNELS: ChannelName[] = ["notifications", "modmail"];

export interface Couriers {
  wake(): void;
  /** Resolves once all that is due has been shown, or has failed. */
  drain(): Promise<void>;
  stop(): Promise<void>;
}

/** Drains the outbox. Each channel has its own loop, so that a missing permission in one does not block the other. */
export function startCouriers(host: Host, store: SqliteStore, chat: Chat, troubles: Troubles): Couriers {
  const { clock } = host;
  let isStopping = false;
  const loops = CHANNELS.map((channel) => {
    async function turn(): Promise<number> {
      let lookedAt = clock.now();
      while (!isStopping && (await deliverNext(host, chat, channel))) {
        await troubles.ofDiscord(channel, null);
        lookedAt = clock.now();
      }
      return (store.nextDue("outbox", lookedAt) ?? Infinity) - clock.now();
    }
    return new Loop({ clock, turn, onError: (error) => troubles.ofDiscord(channel, error) });
  });
  return {
    wake() {
      for (const loop of loops) loop.wake();
    },
    async drain() {
      await Promise.all(loops.map((loop) => loop.hurry()));
    },
    async stop() {
      isStopping = true;
      await Promise.all(loops.map((loop) => loop.stop()));
    },
  };
}
