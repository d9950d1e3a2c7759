import Type from "typebox";
import { defineAction, Skip } from "../action.js";

/** The audit row and the embed, which every action gets, are all that `log` asks for. */
export const log = defineAction({
  kind: "log",
  schema: Type.Object({}, { description: "Records the match in the audit log and in Discord." }),
  ruleFilesOnly: true,
  local: true,
  perform: async () => ({}),
});

export const beep = defineAction({
  kind: "beep",
  schema: Type.Object({}, { description: "Rings the bell of the terminal that the bot runs in." }),
  ruleFilesOnly: true,
  local: true,
  async perform(_options, context) {
    context.beep();
    return {};
  },
});

export const upvote = defineAction({
  kind: "upvote",
  schema: Type.Object({}, { description: "Does nothing: Reddit forbids bots to vote." }),
  ruleFilesOnly: true,
  local: true,
  perform: () => Promise.reject(new Skip("Reddit forbids bots to vote")),
});
