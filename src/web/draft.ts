import { describeChange } from "../config/describe.js";
import { compileDraft } from "../engine/drafts.js";
import type { Engine } from "../engine/engine.js";
import type { Problem } from "../model/config.js";
import { messageOf, PassingFailure, Refusal } from "../model/errors.js";
import type { WikiRevision } from "../model/reddit.js";
import { type DiffLine, diffLines } from "../notify/diff.js";

/** What the editor holds. It lives in the form, and nowhere else. */
export interface Draft {
  subreddit: string;
  text: string;
  /** The wiki's revision that it started from. Empty if there was no page. */
  previous: string;
  note: string;
}

export interface Review {
  isValid: boolean;
  problems: Problem[];
  /** Why it could not be checked. */
  trouble?: string;
  /** From the running config: in plain words, and line by line. */
  changes: string[];
  diff: DiffLine[];
}

/** An edit that was saved on the wiki after the draft began. */
export interface Conflict {
  revision: WikiRevision;
  diff: DiffLine[];
}

/** What problems and the audit log call it. */
export const DRAFT_NAME = "the draft";
const CONTEXT_LINES = 2;

/** Starts from the wiki's page, even a broken one, so that it can be mended. Without Reddit, from what is running. */
export async function openDraft(engine: Engine, subreddit: string): Promise<Draft> {
  const good = (await engine.store.configs.get(subreddit))?.good;
  const running = { text: good?.source?.text ?? "", revision: good?.revision };
  const page = engine.localConfig
    ? null
    : await engine.reddit("command").wikiPage(subreddit, engine.settings.wikiPage).catch(withoutReddit);
  const { text, revision } = page ?? running;
  return { subreddit, text, previous: revision?.id ?? "", note: "" };
}

export async function reviewDraft(engine: Engine, { subreddit, text }: Draft): Promise<Review> {
  const running = (await engine.store.configs.get(subreddit))?.good?.source?.text ?? "";
  const diff = diffLines(running, text, CONTEXT_LINES);
  try {
    const { config, problems } = await compileDraft(engine, subreddit, { name: DRAFT_NAME, text }, engine.answers);
    const live = (await engine.configs.get(subreddit))?.config ?? null;
    return { isValid: config !== null, problems, changes: config ? describeChange(live, config) : [], diff };
  } catch (error) {
    withoutReddit(error);
    return { isValid: false, problems: [], trouble: messageOf(error), changes: [], diff };
  }
}

/** Only for showing: publishing looks again by itself. */
export async function conflictWith(engine: Engine, { subreddit, previous }: Draft): Promise<Conflict | null> {
  if (engine.localConfig) return null;
  const read = (revision?: string): Promise<{ text: string; revision: WikiRevision } | null> =>
    engine.reddit("command").wikiPage(subreddit, engine.settings.wikiPage, revision).catch(withoutReddit);
  const current = await read();
  if (!current || current.revision.id === previous) return null;
  const base = previous ? await read(previous) : null;
  return { revision: current.revision, diff: diffLines(base?.text ?? "", current.text, CONTEXT_LINES) };
}

/** Trouble at Reddit must not cost anyone their draft. */
function withoutReddit(error: unknown): null {
  if (error instanceof PassingFailure || error instanceof Refusal) return null;
  throw error;
}
