import Type from "typebox";
import { Refusal } from "../../model/errors.js";
import { addUsernote, readUsernotes, removeUsernote, usernoteLink } from "../../rules/usernotes-page.js";
import { AlreadyReversed, authorOf, defineAction, Skip, type UndoContext } from "../action.js";

const PAGE = "usernotes";
const CONFLICT_TRIES = 4;

type Note = { text: string; type: string; at: number; moderator: string; link: string };

export const usernote = defineAction({
  kind: "usernote",
  schema: Type.Object(
    {
      type: Type.String({ description: "The key of a Toolbox note type, such as `spamwarn`." }),
      content: Type.Optional(Type.String({ description: "The note's text." })),
      allowDuplicate: Type.Optional(
        Type.Boolean({ default: false, description: "Adds it even if the item already has a note of this type." }),
      ),
      existingNoteCheck: Type.Optional(
        Type.Boolean({ description: "The opposite of `allowDuplicate`, and wins over it." }),
      ),
    },
    { description: "Adds a Toolbox usernote to the author." },
  ),
  templates: { content: "plain" },
  describe: ({ type, content }) => [type, content].filter(Boolean).join(": "),
  async perform({ type, content = "", allowDuplicate = false, existingNoteCheck = !allowDuplicate }, context) {
    const { reddit, subject } = context;
    const author = authorOf(subject);
    const note = await context.before<Note>(async () => ({
      text: content,
      type,
      at: Math.floor(context.now),
      moderator: await reddit.me(),
      link: usernoteLink(await context.item(subject.id)),
    }));
    const isNewPage = await context.once(
      "note",
      () =>
        changePage(context, `Note on ${subject.id}`, (page) => {
          const notes = readUsernotes(page).notesOf(author);
          if (existingNoteCheck && notes.some((each) => each.type === type && each.link === note.link)) {
            throw new Skip("the author already has such a note on this item");
          }
          return addUsernote(page, author, note);
        }),
      async () => {
        const page = await reddit.wikiPage(subject.subreddit, PAGE);
        if (!holds(page?.text ?? null, author, note)) return undefined;
        return (await reddit.wikiRevisions(subject.subreddit, PAGE)).length === 1;
      },
    );
    if (isNewPage) await context.also("hide the page from users", () => reddit.restrictWiki(subject.subreddit, PAGE));
    return { receipt: note };
  },
  async undo(note: Note, context) {
    const author = authorOf(context.subject);
    await changePage(context, `Drop the note on ${context.subject.id}`, (page) => {
      if (page === null || !holds(page, author, note)) throw new AlreadyReversed("the note is already gone");
      return removeUsernote(page, author, note);
    });
    return "dropped the usernote";
  },
});

function holds(page: string | null, user: string, note: Note): boolean {
  return readUsernotes(page)
    .notesOf(user)
    .some(({ at, text, link }) => at === note.at && text === note.text && link === note.link);
}

/** Starts over if someone else edits the page in between. Gives whether the page had to be created. */
function changePage(context: UndoContext, reason: string, change: (page: string | null) => string): Promise<boolean> {
  const { reddit } = context;
  const { subreddit } = context.subject;
  return context.exclusive(`usernotes:${subreddit}`, async () => {
    for (let tries = 1; ; tries++) {
      const page = await reddit.wikiPage(subreddit, PAGE);
      try {
        await reddit.editWiki(subreddit, PAGE, {
          text: change(page?.text ?? null),
          reason,
          previous: page?.revision.id,
        });
        return page === null;
      } catch (error) {
        if (!(error instanceof Refusal && error.code === "EDIT_CONFLICT") || tries === CONFLICT_TRIES) throw error;
      }
    }
  });
}
