import Type from "typebox";
import { isUntouched, mailLock } from "../../modmail/conversation.js";
import { defineAction, Skip } from "../action.js";
import { sameText } from "../look-ups.js";

export const answer = defineAction({
  kind: "answer",
  schema: Type.Object({ content: Type.String() }, { description: "Answers a modmail conversation's first message." }),
  limit: "message",
  irreversible: "a message cannot be taken back",
  publishes: (_options, { subreddit }) => [{ subreddit, kind: "comments" }],
  describe: ({ content }) => content,
  async perform({ content }, context) {
    const { reddit } = context;
    const { id } = context.subject;
    // A volunteer's reply takes the same lock, so the user never gets both.
    await context.exclusive(mailLock(id), async () => {
      const conversation = await reddit.conversation(id);
      if (conversation.messages.slice(1).some(({ body }) => sameText(body, content))) return;
      if (!isUntouched(conversation)) throw new Skip("the conversation has moved on since its first message");
      await context.once<unknown>(
        "answer",
        () => reddit.replyToConversation(id, content, false),
        // The conversation was read just now, and the answer is not in it.
        async () => undefined,
      );
    });
    return {};
  },
});
