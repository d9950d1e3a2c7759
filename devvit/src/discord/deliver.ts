import { deliverNext } from "../../../src/engine/courier.js";
import type { ChannelName } from "../../../src/model/chat.js";
import { type App, attempt } from "../app.js";
import { destinationOf, discordChat } from "./chat.js";
import { CHANNELS } from "./links.js";

const MOST_DROPPED = 100;

/** Posts the cards that wait, unless another request is doing so. */
export async function deliver(app: App): Promise<void> {
  await Promise.all(CHANNELS.map((channel) => deliverTo(app, channel)));
}

async function deliverTo(app: App, channel: ChannelName): Promise<void> {
  const { store, clock, db, deadline } = app;
  if ((await store.outbox.pending(channel, clock.now(), 1)).length === 0) return;
  const destination = await destinationOf(app, channel);
  await db.ifFree(`courier:${channel}`, async () => {
    if (!destination) {
      // With no Discord they are dropped, so that pairing a channel later does not flood it.
      for (const card of await store.outbox.pending(channel, clock.now(), MOST_DROPPED)) {
        await store.outbox.markShown([card], card.messageId);
      }
      return;
    }
    const chat = discordChat(app, destination);
    await attempt(app, `post in the ${channel} channel`, async () => {
      while (!deadline.isNear && (await deliverNext(app, chat, channel)));
    });
  });
}
