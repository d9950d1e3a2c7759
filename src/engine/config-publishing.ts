import { formatProblem, isError } from "../config/problems.js";
import { PassingFailure, Refusal } from "../model/errors.js";
import type { Host } from "../model/host.js";
import type { ConfigReport } from "../notify/config-notice.js";
import type { Config } from "../rules/compiled.js";
import { compileDraft } from "./drafts.js";
import type { Engine } from "./engine.js";

export interface Publication {
  text: string;
  /** The revision that the person was looking at. Null if there was no page. */
  previous: string | null;
  /** For the wiki's history, where the edit itself stands under the bot's name. Say who asked for it. */
  reason: string;
}

/**
 * Writes a valid config to the wiki, and loads it. If anyone has edited the page since `previous`, it is refused as
 * `EDIT_CONFLICT`. Asking twice writes once.
 */
export async function publishConfig(engine: Engine, subreddit: string, edit: Publication): Promise<ConfigReport> {
  if (engine.localConfig) throw new Refusal("REFUSED", "The config is a local file, so the wiki cannot change it");
  const { text, previous, reason } = edit;
  const { wikiPage } = engine.settings;
  const reddit = engine.reddit("command");
  const read = (): ReturnType<typeof reddit.wikiPage> => reddit.wikiPage(subreddit, wikiPage);
  const conflict = new Refusal(
    "EDIT_CONFLICT",
    "Someone has edited the page since, so nothing was written. Look at their edit first",
  );
  await compileOrRefuse(engine, subreddit, text);

  await engine.exclusive(`publish:${subreddit.toLowerCase()}`, async () => {
    // Reddit would merge a stale edit where it can, into a text that nobody has read.
    const current = await read();
    if (current?.text === text) return;
    if ((current?.revision.id ?? null) !== previous) throw conflict;
    try {
      await reddit.editWiki(subreddit, wikiPage, { text, reason, previous: previous ?? undefined });
    } catch (error) {
      if (error instanceof Refusal && error.code === "EDIT_CONFLICT") throw conflict;
      if (!(error instanceof PassingFailure && error.maybeApplied) || (await read())?.text !== text) throw error;
    }
  });
  return engine.configs.refresh(subreddit, "command");
}

/** Throws `Refusal`, with the errors. */
export async function compileOrRefuse(host: Host, subreddit: string, text: string): Promise<Config> {
  const name = `r/${subreddit}/wiki/${host.settings.wikiPage}`;
  const { config, problems } = await compileDraft(host, subreddit, { name, text });
  if (config) return config;
  const errors = problems.filter(isError).map((problem) => formatProblem({ ...problem, excerpt: "" }));
  throw new Refusal("INVALID_CONFIG", `That config would not load:\n${errors.join("\n")}`);
}
