import Type from "typebox";
import { counted, cut, oneLine } from "../../model/text.js";
import { AlreadyReversed, authorOf, defineAction, Skip } from "../action.js";

const LONGEST_NOTE = 100;
const LONGEST_MESSAGE = 5000;
/** A ban dated this much later than the bot's own is someone else's. */
const SAME_BAN_WITHIN = 120;

type Receipt = { at: number; days: number | null; hasNote: boolean };

export const ban = defineAction({
  kind: "ban",
  schema: Type.Object(
    {
      duration: Type.Optional(Type.Integer({ minimum: 1, maximum: 999, description: "Days. Without it, for good." })),
      message: Type.Optional(Type.String({ description: "What the author is told." })),
      reason: Type.Optional(Type.String({ description: "The reason in the list of bans, cut to 100 characters." })),
      note: Type.Optional(Type.String({ description: "A note for moderators, cut to 100 characters." })),
    },
    { description: "Bans the author. A ban that is already there is left as it is." },
  ),
  templates: { message: "markdown", reason: "plain", note: "plain" },
  footerOn: "message",
  followsRuling: true,
  limit: "ban",
  describe: ({ duration, reason }) =>
    [duration ? `For ${counted(duration, "day")}` : "Permanent", reason].filter(Boolean).join(": "),
  async perform({ duration, message, reason, note }, context) {
    const { reddit, subject } = context;
    const author = authorOf(subject);
    const isBanned = async (): Promise<boolean> => (await reddit.banOf(subject.subreddit, author)) !== null;
    const terms = {
      days: duration,
      message: message && cut(message, LONGEST_MESSAGE),
      reason: reason && cut(oneLine(reason), LONGEST_NOTE),
      note: note && cut(oneLine(note), LONGEST_NOTE),
    };
    await context.exclusive(`ban:${subject.subreddit}:${author}`.toLowerCase(), async () => {
      // A second ban replaces the first one's length, so it could cut a moderator's permanent ban short.
      if (await context.before(isBanned)) throw new Skip("the author is already banned");
      await context.once<unknown>(
        "ban",
        () => reddit.ban(subject.subreddit, author, terms),
        async () => (await isBanned()) || undefined,
      );
    });
    return { receipt: { at: context.now, days: duration ?? null, hasNote: Boolean(terms.reason || terms.note) } };
  },
  async undo({ at, days, hasNote }: Receipt, { reddit, subject }) {
    const author = authorOf(subject);
    const current = await reddit.banOf(subject.subreddit, author);
    if (current === null) throw new AlreadyReversed("the author is no longer banned");
    const { daysLeft, note } = current;
    const hasOtherLength = days === null || daysLeft === null ? days !== daysLeft : daysLeft > days;
    if (current.at > at + SAME_BAN_WITHIN || hasOtherLength || (note !== "" && !hasNote)) {
      throw new Skip("a moderator has banned the author since");
    }
    await reddit.unban(subject.subreddit, author);
    return "lifted the ban";
  },
});
