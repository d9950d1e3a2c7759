import Type from "typebox";
import { REDDIT_FILTER, sameName } from "../../model/item.js";
import { cut } from "../../model/text.js";
import { type ActionContext, AlreadyReversed, defineAction, Skip, type UndoContext } from "../action.js";

const LONGEST_NOTE = 100;

export const remove = defineAction({
  kind: "remove",
  schema: Type.Object(
    {
      spam: Type.Optional(Type.Boolean({ default: false, description: "Also trains Reddit's spam filter on it." })),
      note: Type.Optional(Type.String({ description: "A note for moderators, cut to 100 characters." })),
      reasonId: Type.Optional(Type.String({ description: "The id of one of the subreddit's removal reasons." })),
    },
    { description: "Removes the item." },
  ),
  templates: { note: "plain" },
  ruling: "remove",
  limit: "remove",
  describe: ({ spam, note }) => [spam && "As spam", note].filter(Boolean).join(". "),
  async perform({ spam = false, note, reasonId }, context) {
    const { id } = context.subject;
    await removeOnce(spam, context);
    if (note || reasonId) {
      const reason = { reasonId, note: note && cut(note, LONGEST_NOTE) };
      await context.also("add the removal reason", () => context.reddit.addRemovalReason(id, reason));
    }
    return { receipt: id };
  },
  undo: restore,
});

export const spam = defineAction({
  kind: "spam",
  schema: Type.Object({}, { description: "Removes the item as spam." }),
  ruleFilesOnly: true,
  ruling: "remove",
  limit: "remove",
  async perform(_options, context) {
    await removeOnce(true, context);
    return { receipt: context.subject.id };
  },
  undo: restore,
});

async function removeOnce(asSpam: boolean, context: ActionContext): Promise<void> {
  const { reddit, subject } = context;
  await context.once<unknown>(
    "remove",
    () => reddit.remove(subject.id, asSpam),
    async () => {
      const { standing, removedBy, approvedBy } = await context.item(subject.id);
      if (sameName(removedBy, await reddit.me())) return null;
      // Sending it again would overrule whoever has dealt with the item since.
      if (approvedBy && !sameName(approvedBy, await reddit.me())) throw new Skip(`u/${approvedBy} has approved it`);
      if (standing === "removed" && removedBy !== REDDIT_FILTER) throw new Skip(`u/${removedBy} has removed it`);
      if (standing === "deleted") throw new Skip("its author has deleted it");
      return undefined;
    },
  );
}

async function restore(id: string, context: UndoContext): Promise<string> {
  const { removedBy, standing } = await context.item(id);
  if (standing === "deleted") throw new Skip("its author has deleted it");
  if (removedBy === null) throw new AlreadyReversed("it is already back up");
  if (!sameName(removedBy, await context.reddit.me())) throw new Skip(`u/${removedBy} has since removed it too`);
  await context.reddit.approve(id);
  return "restored it";
}
