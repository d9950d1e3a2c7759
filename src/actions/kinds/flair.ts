import Type, { type Static } from "typebox";
import type { Flair } from "../../model/item.js";
import { cut, oneLine } from "../../model/text.js";
import { AlreadyReversed, authorOf, defineAction, Skip } from "../action.js";

const LONGEST_TEXT = 64;

const properties = {
  text: Type.Optional(Type.String({ description: "The flair's text, cut to 64 characters." })),
  css: Type.Optional(Type.String({ description: "The flair's CSS class." })),
  flair_template_id: Type.Optional(Type.String({ description: "The id of one of the subreddit's flair templates." })),
};
const postSchema = Type.Object(properties, { description: "Sets a post's flair." });

type Options = Static<typeof postSchema>;
/** `Flair` once more, as a type that counts as JSON. */
type Stored = Pick<Flair, keyof Flair>;
type Change = { from: Stored; to: Stored };

export const flair = defineAction({
  kind: "flair",
  schema: postSchema,
  templates: { text: "plain", css: "plain" },
  describe,
  async perform(options, context) {
    const { subreddit, id } = context.subject;
    const from = await context.before<Stored>(async () => {
      const item = await context.item(id);
      if (item.kind !== "submission") throw new Skip("a comment has no flair; `userflair` sets its author's");
      return item.flair;
    });
    const to = wanted(options);
    await context.once<unknown>(
      "flair",
      () => context.reddit.setPostFlair(subreddit, id, to),
      async () => {
        const item = await context.item(id);
        return hasLanded(item.kind === "submission" ? item.flair : from, { from, to });
      },
    );
    return { receipt: { from, to } };
  },
  async undo({ from, to }: Change, context) {
    const { subreddit, id } = context.subject;
    const item = await context.item(id);
    if (item.kind === "submission") expectUnchanged(item.flair, { from, to });
    await context.reddit.setPostFlair(subreddit, id, from);
    return "put the post's old flair back";
  },
});

export const userflair = defineAction({
  kind: "userflair",
  schema: Type.Object(properties, { description: "Sets the author's flair, or with no options clears it." }),
  templates: { text: "plain", css: "plain" },
  describe,
  async perform(options, context) {
    const { subject, reddit } = context;
    const author = authorOf(subject);
    const from = await context.before<Stored>(async () => (await context.item(subject.id)).authorFlair);
    const to = wanted(options);
    await context.once<unknown>(
      "flair",
      () => reddit.setUserFlair(subject.subreddit, author, to),
      async () => hasLanded(await reddit.userFlair(subject.subreddit, author), { from, to }),
    );
    return { receipt: { from, to } };
  },
  async undo({ from, to }: Change, { subject, reddit }) {
    const author = authorOf(subject);
    expectUnchanged(await reddit.userFlair(subject.subreddit, author), { from, to });
    await reddit.setUserFlair(subject.subreddit, author, from);
    return "put the author's old flair back";
  },
});

function describe({ text, css, flair_template_id }: Options): string {
  return text ?? css ?? flair_template_id ?? "No flair";
}

function wanted({ text, css, flair_template_id }: Options): Stored {
  return {
    text: text ? cut(oneLine(text), LONGEST_TEXT) : null,
    css: css || null,
    templateId: flair_template_id || null,
  };
}

/** After a lost answer. Sending it again would overwrite a flair that someone has set meanwhile. */
function hasLanded(now: Flair, { from, to }: Change): true | undefined {
  if (isSame(now, from)) return isSame(now, to) || undefined;
  if (isAsSet(now, to)) return true;
  throw new Skip("someone has changed the flair since");
}

function expectUnchanged(now: Flair, { from, to }: Change): void {
  if (isSame(now, from)) throw new AlreadyReversed("the old flair is already back");
  if (!isAsSet(now, to)) throw new Skip("someone has changed the flair since");
}

function isSame(a: Flair, b: Flair): boolean {
  return a.text === b.text && a.css === b.css && a.templateId === b.templateId;
}

/** A template fills in what the action left out, so with one only the fields that were set can be compared. */
function isAsSet(now: Flair, set: Flair): boolean {
  const differs = (field: keyof Flair): boolean =>
    set.templateId
      ? set[field] !== null && now[field] !== null && now[field] !== set[field]
      : now[field] !== set[field];
  return !(differs("text") || differs("css") || (set.templateId && differs("templateId")));
}
