import { deliverNext } from "../../../src/engine/courier.js";
import type { ChannelName } from "../../../src/model/chat.js";
import { HOUR } from "../../../src/model/clock.js";
import { PassingFailure, Refusal } from "../../../src/model/errors.js";
import { type App, attempt } from "../app.js";
import { destinationOf, discordChat } from "./chat.js";
import { CHANNELS } from "./links.js";
import { Postings } from "./postings.js";

const MOST_DROPPED = 100;
/** Few, so that new cards keep most of what Discord allows a channel. */
const WIPED_AT_ONCE = 2;

/** Posts the cards that wait, unless another request is doing so. */
export async function deliver(app: App): Promise<void> {
  await Promise.all(CHANNELS.map((channel) => deliverTo(app, channel)));
}

/** Reddit's rules let no copy of its content stay in Discord for good. */
export async function wipeOld(app: App): Promise<void> {
  const postings = new Postings(app.db);
  await app.db.ifFree("wipe", async () => {
    for (const { id, destination } of await postings.dueToWipe(WIPED_AT_ONCE)) {
      const wiped = { text: "*This has expired, or what it quoted was deleted.*" };
      const channel = "link" in destination ? destination.link.channel : "notifications";
      try {
        await discordChat(app, destination).edit({ channel }, id, wiped);
        await postings.wiped(id);
      } catch (error) {
        if (error instanceof Refusal) await postings.wiped(id);
        // A place that is shut would else block the rest.
        else if (error instanceof PassingFailure && error.needsPerson) await postings.wipeIn(id, HOUR);
        else throw error;
      }
    }
  });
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
