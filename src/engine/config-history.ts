import { describeChange } from "../config/describe.js";
import { Refusal } from "../model/errors.js";
import type { Host } from "../model/host.js";
import type { WikiPage, WikiRevision } from "../model/reddit.js";
import type { Edit } from "../notify/config-reply.js";
import { compileOrRefuse } from "./config-publishing.js";
import { isModerator } from "./config-vetting.js";
import type { Engine } from "./engine.js";

/** What going back to a revision would do. */
export interface Rollback {
  target: WikiPage;
  /** The page as it stands, which is what gets replaced. */
  current: WikiPage;
  /** How the running config would change, in plain lines. */
  changes: string[];
}

const MOST_READINGS = 500;

/** The latest revisions of a subreddit's config page, newest first. */
export async function configRevisions(host: Host, subreddit: string): Promise<WikiRevision[]> {
  if (host.localConfig) throw new Refusal("REFUSED", "The config is a local file, so the wiki has no history of it");
  return host.reddit("command").wikiRevisions(subreddit, host.settings.wikiPage);
}

/** The `count` latest edits, or those from the named revision back, each with the text before and after it. */
export async function configEdits(host: Host, subreddit: string, count: number, from?: string): Promise<Edit[]> {
  const all = await configRevisions(host, subreddit);
  const start = from === undefined ? 0 : all.indexOf(named(all, from));
  const pages = await Promise.all(all.slice(start, start + count + 1).map(({ id }) => pageAt(host, subreddit, id)));
  return pages.slice(0, count).map(({ revision, text }, index) => ({
    revision,
    before: pages[index + 1]?.text ?? null,
    after: text,
  }));
}

/** By default, to the revision before the latest. It writes nothing, and throws `Refusal` for one that must not run. */
export async function planRollback(engine: Engine, subreddit: string, revision?: string): Promise<Rollback> {
  const all = await configRevisions(engine, subreddit);
  const [latest, wanted] = [all[0], revision === undefined ? all[1] : named(all, revision)];
  if (!latest || !wanted) throw new Refusal("NOT_FOUND", "The config has no earlier revision");
  const [current, target] = await Promise.all([
    pageAt(engine, subreddit, latest.id),
    pageAt(engine, subreddit, wanted.id),
  ]);
  if (target.text === current.text) throw new Refusal("REFUSED", "The page already reads as that revision does");

  // The bot is a moderator, so its write would carry in an edit that was turned down for its author.
  const readings = await engine.store.audit.find({ type: "config", subreddit, limit: MOST_READINGS });
  const hasRun = readings.some(({ outcome, detail }) => outcome === "loaded" && detail?.includes(wanted.id));
  if (!hasRun && !(await isModerator(engine.reddit("command"), engine.answers, subreddit, wanted.author))) {
    throw new Refusal("FORBIDDEN", "That revision is not by a moderator, and it is not on record as having run");
  }
  const config = await compileOrRefuse(engine, subreddit, target.text);
  return { target, current, changes: describeChange((await engine.configs.get(subreddit))?.config ?? null, config) };
}

/** The start of an id is enough. */
function named(revisions: WikiRevision[], typed: string): WikiRevision {
  const exact = revisions.find(({ id }) => id === typed);
  const [found, another] = exact ? [exact] : revisions.filter(({ id }) => id.startsWith(typed.toLowerCase()));
  if (found && !another) return found;
  throw new Refusal("NOT_FOUND", `"${typed}" does not name one of the latest revisions. Pick one of the suggestions`);
}

async function pageAt(host: Host, subreddit: string, revision: string): Promise<WikiPage> {
  const page = await host.reddit("command").wikiPage(subreddit, host.settings.wikiPage, revision);
  if (!page) throw new Refusal("NOT_FOUND", `Reddit no longer has revision ${revision}`);
  return page;
}
