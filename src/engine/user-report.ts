import { PassingFailure, Refusal, Unavailable } from "../model/errors.js";
import { sameName } from "../model/item.js";
import type { Note, Standing, UserReport } from "../notify/user-reply.js";
import { tally } from "../notify/wording.js";
import { readUsernotes } from "../rules/usernotes-page.js";
import type { Engine } from "./engine.js";

const MOST_CASES = 200;

/** What Reddit and the store know of an author. A part that cannot be read is named in `gaps`, and the rest still comes. */
export async function reportOnUser(engine: Engine, user: string, subreddits: string[]): Promise<UserReport> {
  const { store, answers } = engine;
  const reddit = engine.reddit("command");
  const gaps = new Set<string>();
  async function attempt<T>(read: () => Promise<T>): Promise<T | undefined> {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof PassingFailure || error instanceof Unavailable)) throw error;
      gaps.add(error.message);
      return undefined;
    }
  }

  const account = (await attempt(() => reddit.account(user))) ?? { status: "unreadable", name: user };
  const { name } = account;

  async function standingIn(subreddit: string): Promise<Standing> {
    const readPage = async (): Promise<string | null> => (await reddit.wikiPage(subreddit, "usernotes"))?.text ?? null;
    const [ban, isApproved, moderators, modNotes = [], usernotes = []] = await Promise.all([
      attempt(() => reddit.banOf(subreddit, name)),
      attempt(() => reddit.isContributor(subreddit, name)),
      attempt(() => answers.get(["moderators", subreddit], "command", () => reddit.moderators(subreddit))),
      attempt(() => reddit.modNotes(subreddit, name)),
      attempt(async () =>
        readUsernotes(await answers.get(["usernotes", subreddit], "command", readPage)).notesOf(name),
      ),
    ]);
    const notes: Note[] = [
      ...modNotes.flatMap(({ note, label, at, moderator }) => (note ? { text: note, label, at, moderator } : [])),
      ...usernotes.map(({ text, type, at, moderator }) => ({ text, label: type, at, moderator })),
    ];
    const isModerator = moderators?.some((each) => sameName(each, name));
    return { subreddit, ban, isApproved, isModerator, notes: notes.sort((a, b) => b.at - a.at) };
  }

  const [history, standings, cases] = await Promise.all([
    account.status === "active" ? attempt(() => reddit.historyPage(name, "overview", null)) : undefined,
    Promise.all(subreddits.map(standingIn)),
    store.cases.find({ author: name, withSteps: true, limit: MOST_CASES }),
  ]);
  return {
    account,
    activity: history && {
      posts: history.items.filter(({ kind }) => kind === "submission").length,
      comments: history.items.filter(({ kind }) => kind === "comment").length,
      places: tally(history.items.map(({ subreddit }) => subreddit)),
    },
    standings,
    cases: cases.filter(({ subject }) => subreddits.some((each) => sameName(each, subject.subreddit))),
    gaps: [...gaps],
  };
}
