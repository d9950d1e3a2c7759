import type { ChannelName, Chat, ChatMessage, Place } from "../model/chat.js";
import { MINUTE } from "../model/clock.js";
import { digest } from "../model/digest.js";
import { Refusal } from "../model/errors.js";
import type { Host } from "../model/host.js";
import { packedMessage, pickPack } from "../notify/pack.js";
import { showInThread } from "./threads.js";

/** Discord takes about this many messages at once in a channel. More than that waiting is a burst. */
const BURST = 5;
const LOOK_AHEAD = 40;
/** Discord remembers a nonce for "a few minutes". After this long, the channel itself is searched. */
const NONCE_TRUSTED_FOR = MINUTE;

/**
 * Posts or edits one message for the cards that wait longest, and gives whether there was any.
 * It throws `PassingFailure` while Discord is out of reach. Only one call at a time may serve a channel.
 */
export async function deliverNext(host: Host, chat: Chat, channel: ChannelName): Promise<boolean> {
  const { store, clock, log } = host;
  const pending = await store.outbox.pending(channel, clock.now(), LOOK_AHEAD);
  const [first] = pending;
  if (!first) return false;

  const unposted = pending.filter((card) => card.batch === null && !card.thread);
  const batch = first.batch ?? { id: digest([first.key, clock.now()]), triedAt: clock.now() };
  if (!first.batch) {
    const pack = unposted.length > BURST ? pickPack(first, unposted) : [first];
    await store.outbox.assign(
      pack.map(({ key }) => key),
      batch,
    );
  }

  const cards = await store.outbox.inBatch(batch.id);
  const message = packedMessage(cards);
  let messageId = first.messageId;
  const showAt = async (place: Place): Promise<void> => {
    const isRepeat = first.batch !== null;
    if (isRepeat && clock.now() - batch.triedAt > NONCE_TRUSTED_FOR) {
      messageId ??= await findPosted(chat, place, message, batch.triedAt);
    }
    messageId ??= await chat.send(place, message, batch.id);
    // A repeated send gives back the earlier message, whose cards may have changed since.
    if (isRepeat && (first.messageId || cards.some(({ version }) => version > 1)))
      await chat.edit(place, messageId, message);
  };
  try {
    if (!(await showInThread(host, chat, first, showAt))) await showAt({ channel });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.code !== "NOT_FOUND") log.error(`Discord refused the message for ${first.key}: ${error.message}`);
  }
  await store.outbox.markShown(cards, messageId);
  return true;
}

/** A card's first embed has a timestamp, to the millisecond, that no other card with that footer or title shares. */
async function findPosted(
  chat: Chat,
  place: Place,
  { embeds = [] }: ChatMessage,
  triedAt: number,
): Promise<string | null> {
  const markOf = ([embed]: typeof embeds): string =>
    `${embed?.footer?.text ?? embed?.title} ${Date.parse(embed?.timestamp ?? "")}`;
  const posted = await chat.postedSince(place, triedAt - MINUTE);
  return posted.find((message) => markOf(message.embeds) === markOf(embeds))?.id ?? null;
}
