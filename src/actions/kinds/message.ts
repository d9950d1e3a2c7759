import Type from "typebox";
import { sameName } from "../../model/item.js";
import { conversationUrl } from "../../model/mail.js";
import { cut, oneLine } from "../../model/text.js";
import { type ActionContext, authorOf, defineAction, type Performed, Skip } from "../action.js";
import { couldBeFrom, findStartedConversation, sameText } from "../look-ups.js";

const LONGEST_SUBJECT = 100;
const LONGEST_BODY = 10_000;

const content = Type.String({ description: "The message's text." });
const title = Type.Optional(Type.String({ description: "Its subject, cut to 100 characters." }));

const shared = {
  templates: { content: "markdown", title: "plain" },
  followsRuling: true,
  limit: "message",
  irreversible: "a message cannot be taken back",
  describe: (options: { content: string }) => options.content,
} as const;

export const message = defineAction({
  ...shared,
  kind: "message",
  schema: Type.Object(
    {
      content,
      asSubreddit: Type.Boolean({ description: "Whether it comes from the subreddit, and not in the bot's name." }),
      title,
      to: Type.Optional(Type.String({ description: "`name`, `u/name` or `r/name`. By default, the author." })),
    },
    { description: "Sends a message through modmail." },
  ),
  templates: { ...shared.templates, to: "plain" },
  footerOn: "content",
  perform: (options, context) => send({ ...options, to: options.to || authorOf(context.subject) }, context),
});

export const messagemods = defineAction({
  ...shared,
  kind: "messagemods",
  schema: Type.Object(
    { content, title, subreddit: Type.Optional(Type.String({ description: "By default, the item's own." })) },
    { description: "Writes to a subreddit's moderators." },
  ),
  ruleFilesOnly: true,
  perform(options, context) {
    const name = (options.subreddit || context.subject.subreddit).replace(/^\/?r\//i, "");
    return send({ ...options, to: `r/${name}`, asSubreddit: false }, context);
  },
});

export const messageauthor = defineAction({
  ...shared,
  kind: "messageauthor",
  schema: Type.Object({ content, title }, { description: "Writes to the author, from the subreddit." }),
  ruleFilesOnly: true,
  perform: (options, context) => send({ ...options, to: authorOf(context.subject), asSubreddit: true }, context),
});

/** Chat has replaced private messages and cannot speak for a subreddit, so modmail carries all that it can. */
async function send(
  letter: { to: string; title?: string; content: string; asSubreddit: boolean },
  context: ActionContext,
): Promise<Performed<never>> {
  const { reddit } = context;
  const { subreddit, kind } = context.subject;
  if (letter.content.trim() === "") throw new Skip("its text came out empty");
  const subject = cut(oneLine(letter.title ?? "") || `About a ${kind} in r/${subreddit}`, LONGEST_SUBJECT);
  const body = cut(letter.content, LONGEST_BODY);
  const to = letter.to.trim().replace(/^\/?(u\/)?/i, "");

  if (/^r\//i.test(to) && !sameName(to, `r/${subreddit}`)) {
    await context.once<unknown>(
      "message",
      () => reddit.sendMessage(to, subject, body),
      async (sentAt) =>
        (await reddit.sentMessages()).some((sent) => couldBeFrom(sentAt, sent.at) && sameText(sent.body, body)) ||
        undefined,
    );
    return {};
  }

  const user = /^r\//i.test(to) ? undefined : to;
  const mail = { to: user, subject, body, asSubreddit: letter.asSubreddit && user !== undefined };
  const id = await context.once(
    "message",
    () => reddit.startConversation(subreddit, mail),
    (sentAt) => findStartedConversation(reddit, subreddit, mail, sentAt),
  );
  return { made: { id, permalink: new URL(conversationUrl(id)).pathname } };
}
