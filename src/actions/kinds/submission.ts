import Type, { type Static } from "typebox";
import type { Subject } from "../../model/case.js";
import { sameName } from "../../model/item.js";
import type { Made } from "../../model/reddit.js";
import { cut, oneLine } from "../../model/text.js";
import { type ActionContext, defineAction } from "../action.js";
import { couldBeFrom, sameText } from "../look-ups.js";

const LONGEST_TITLE = 300;
const LONGEST_TEXT = 40_000;

const flag = (description: string): Type.TOptional<Type.TBoolean> =>
  Type.Optional(Type.Boolean({ default: false, description }));

const schema = Type.Object(
  {
    title: Type.String({ description: "The post's title." }),
    content: Type.Optional(Type.String({ description: "The post's text." })),
    url: Type.Optional(Type.String({ description: "Makes it a link post." })),
    targets: Type.Optional(
      Type.Union([Type.String(), Type.Array(Type.String(), { minItems: 1 })], {
        description: "The subreddits to post in. `self`, the default, is the item's own.",
      }),
    ),
    flairId: Type.Optional(Type.String({ description: "The id of a flair template." })),
    flairText: Type.Optional(Type.String({ description: "The flair's text." })),
    nsfw: flag("Marks it as not safe for work."),
    spoiler: flag("Marks it as a spoiler."),
    lock: flag("Stops replies to it."),
    sticky: flag("Pins it to the subreddit."),
    distinguish: flag("Marks it as a moderator's."),
  },
  { description: "Makes a new post." },
);

type Options = Static<typeof schema>;

export const submission = defineAction({
  kind: "submission",
  schema,
  templates: { title: "plain", content: "markdown", url: "plain", flairText: "plain" },
  footerOn: "content",
  limit: "message",
  publishes: (options, subject) => places(options, subject).map((subreddit) => ({ subreddit, kind: "submissions" })),
  describe: ({ title }) => title,
  async perform(options, context) {
    const made: Made[] = [];
    for (const subreddit of places(options, context.subject)) made.push(await post(subreddit, options, context));
    return { made: made[0], receipt: made.map(({ id }) => id) };
  },
  async undo(ids: string[], { reddit }) {
    for (const id of ids) await reddit.deleteOwn(id);
    return "deleted the bot's post";
  },
});

function places({ targets = "self" }: Options, subject: Subject): string[] {
  const names = [targets].flat().map((name) => (name === "self" ? subject.subreddit : name.replace(/^\/?r\//i, "")));
  return [...new Set(names)];
}

async function post(subreddit: string, options: Options, context: ActionContext): Promise<Made> {
  const { reddit } = context;
  const { url, flairId, flairText, nsfw, spoiler } = options;
  const title = cut(oneLine(options.title), LONGEST_TITLE);
  const text = options.content && cut(options.content, LONGEST_TEXT);
  const made = await context.once(
    `post in r/${subreddit}`,
    () => reddit.submit(subreddit, { title, text, url: url || undefined, flairId, flairText, nsfw, spoiler }),
    async (sentAt) => {
      const found = (await reddit.historyPage(await reddit.me(), "submitted", null)).items.find(
        (own) =>
          own.kind === "submission" &&
          sameName(own.subreddit, subreddit) &&
          couldBeFrom(sentAt, own.createdAt) &&
          sameText(own.title, title) &&
          (url ? own.url === url : sameText(own.body, text ?? "")),
      );
      return found && { id: found.id, permalink: found.permalink };
    },
  );
  if (options.distinguish) await context.also(`distinguish ${made.id}`, () => reddit.distinguish(made.id, false));
  if (options.sticky) await context.also(`pin ${made.id}`, () => reddit.setPostSticky(made.id, true));
  if (options.lock) await context.also(`lock ${made.id}`, () => reddit.setLocked(made.id, true));
  return made;
}
