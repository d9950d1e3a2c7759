import Type from "typebox";
import type { ModNote } from "../../model/account.js";
import { sameName } from "../../model/item.js";
import { cut } from "../../model/text.js";
import { authorOf, defineAction, Skip } from "../action.js";
import { couldBeFrom } from "../look-ups.js";

const LONGEST_NOTE = 250;

export const modnote = defineAction({
  kind: "modnote",
  schema: Type.Object(
    {
      content: Type.Optional(Type.String({ description: "The note's text, cut to 250 characters." })),
      type: Type.Optional(
        Type.Enum(
          [
            "BOT_BAN",
            "PERMA_BAN",
            "BAN",
            "ABUSE_WARNING",
            "SPAM_WARNING",
            "SPAM_WATCH",
            "SOLID_CONTRIBUTOR",
            "HELPFUL_USER",
          ],
          { description: "Reddit's label for the note." },
        ),
      ),
      referenceActivity: Type.Optional(Type.Boolean({ default: true, description: "Links the note to the item." })),
      existingNoteCheck: Type.Optional(
        Type.Boolean({ default: true, description: "Skips the note if the author already has the same one." }),
      ),
    },
    { description: "Adds one of Reddit's mod notes to the author." },
  ),
  templates: { content: "plain" },
  describe: ({ type, content }) => [type, content].filter(Boolean).join(": "),
  async perform({ content = "", type, referenceActivity = true, existingNoteCheck = true }, context) {
    const { reddit, subject } = context;
    const author = authorOf(subject);
    const text = cut(content.trim(), LONGEST_NOTE) || "Noted by Modhelm";
    const itemId = referenceActivity ? subject.id : undefined;
    const twins = async (): Promise<ModNote[]> =>
      (await reddit.modNotes(subject.subreddit, author)).filter(
        (each) => each.note === text && each.label === (type ?? null) && each.itemId === (itemId ?? null),
      );
    if (existingNoteCheck && (await context.before(async () => (await twins()).length > 0))) {
      throw new Skip("the author already has this note");
    }
    const id = await context.once(
      "note",
      () => reddit.addModNote(subject.subreddit, author, { text, label: type, itemId }),
      async (sentAt) => {
        const me = await reddit.me();
        return (await twins()).find(({ at, moderator }) => couldBeFrom(sentAt, at) && sameName(moderator, me))?.id;
      },
    );
    return { receipt: id };
  },
  async undo(id: string, { reddit, subject }) {
    await reddit.deleteModNote(subject.subreddit, authorOf(subject), id);
    return "dropped the mod note";
  },
});
