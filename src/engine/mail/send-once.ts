import { couldBeFrom, sameText } from "../../actions/look-ups.js";
import { PassingFailure } from "../../model/errors.js";
import type { Host } from "../../model/host.js";
import type { Conversation } from "../../model/mail.js";

const SETTLING_SECONDS = 2;

/** Sends a person's reply once. If Reddit's answer is lost, it looks whether the reply arrived. */
export async function sendOnce(host: Host, before: Conversation, body: string, internal: boolean): Promise<void> {
  const reddit = host.reddit("command");
  const sentAt = host.clock.now();
  try {
    await reddit.replyToConversation(before.id, body, internal);
  } catch (error) {
    if (!(error instanceof PassingFailure && error.maybeApplied)) throw error;
    await host.clock.sleep(SETTLING_SECONDS);
    const known = new Set(before.messages.map(({ id }) => id));
    const after = await reddit.conversation(before.id).catch(() => null);
    if (
      after?.messages.some((each) => !known.has(each.id) && couldBeFrom(sentAt, each.at) && sameText(each.body, body))
    )
      return;
    const advice = after ? "The reply did not arrive" : "The reply may have arrived, so look before you send it again";
    throw new PassingFailure(`${error.message}. ${advice}`);
  }
}
