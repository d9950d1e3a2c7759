import Type, { type Static } from "typebox";
import { sameName } from "../../model/item.js";
import type { Made } from "../../model/reddit.js";
import { cut } from "../../model/text.js";
import { type ActionContext, defineAction, Skip } from "../action.js";
import { couldBeFrom, sameText } from "../look-ups.js";
import { targetIds, targetsSchema } from "../targets.js";

const LONGEST_COMMENT = 10_000;

const schema = Type.Object(
  {
    content: Type.String({ description: "The comment's text." }),
    distinguish: Type.Optional(Type.Boolean({ default: false, description: "Marks it as a moderator's." })),
    sticky: Type.Optional(Type.Boolean({ default: false, description: "Pins it to the post. Needs `distinguish`." })),
    lock: Type.Optional(Type.Boolean({ default: false, description: "Stops replies to the comment." })),
    asModTeam: Type.Optional(
      Type.Boolean({ default: false, description: "Writes in the subreddit's name. The item must have been removed." }),
    ),
    targets: Type.Optional(targetsSchema),
  },
  { description: "Replies to the item." },
);

export const comment = defineAction({
  kind: "comment",
  schema,
  templates: { content: "markdown" },
  footerOn: "content",
  followsRuling: true,
  limit: "message",
  targets: ({ targets }, subject) => targetIds(targets, subject),
  publishes: ({ targets }, subject) =>
    targetIds(targets, subject).map(() => ({ subreddit: subject.subreddit, kind: "comments" })),
  describe: ({ content }) => content,
  async perform(options, context) {
    if (options.content.trim() === "") throw new Skip("its text came out empty");
    const made: Made[] = [];
    for (const parentId of context.targets) made.push(await reply(parentId, options, context));
    return { made: made[0], receipt: { ids: made.map(({ id }) => id), asModTeam: options.asModTeam ?? false } };
  },
  async undo({ ids, asModTeam }: { ids: string[]; asModTeam: boolean }, { reddit }) {
    // A comment in the subreddit's name belongs to another account, so the bot can only remove it.
    for (const id of ids) await (asModTeam ? reddit.remove(id, false) : reddit.deleteOwn(id));
    return "deleted the bot's comment";
  },
});

async function reply(parentId: string, options: Static<typeof schema>, context: ActionContext): Promise<Made> {
  const { reddit, subject } = context;
  const text = cut(options.content, LONGEST_COMMENT);
  const made = await context.once(
    `reply to ${parentId}`,
    () =>
      options.asModTeam
        ? reddit.commentAsModTeam(parentId, text, options.lock ?? false)
        : reddit.comment(parentId, text),
    async (sentAt) => {
      const authors = [await reddit.me(), `${subject.subreddit}-ModTeam`];
      const found = (await reddit.replies(subject.postId ?? parentId, parentId)).find(
        ({ author, body, createdAt }) =>
          authors.some((name) => sameName(name, author)) && couldBeFrom(sentAt, createdAt) && sameText(body, text),
      );
      return found && { id: found.id, permalink: found.permalink };
    },
  );
  if (options.asModTeam) return made;

  const sticky = options.sticky === true && parentId === subject.postId;
  if (options.distinguish) await context.also(`distinguish ${made.id}`, () => reddit.distinguish(made.id, sticky));
  if (options.lock) await context.also(`lock ${made.id}`, () => reddit.setLocked(made.id, true));
  return made;
}
