import { compile } from "../config/compile.js";
import type { Loaded } from "../config/load.js";
import { digest } from "../model/digest.js";
import { Refusal } from "../model/errors.js";
import type { Host } from "../model/host.js";
import type { RedditReads, WikiPage } from "../model/reddit.js";
import type { StoredConfig } from "../model/shelves.js";
import { unusableWithout } from "../rules/content/unusable.js";

/** A subreddit's config as it stands on the wiki or on disk. */
export interface Reading extends Loaded {
  stored: StoredConfig;
  /** Every wiki page that was asked for, as `subreddit/page`. */
  pages: Map<string, WikiPage | null>;
}

export function pageKey(subreddit: string, page: string): string {
  return `${subreddit}/${page}`.toLowerCase();
}

/** Throws `Refusal` if the config itself cannot be read. `last` spares compiling the same text again. */
export async function readConfig(host: Host, reddit: RedditReads, subreddit: string, last?: Reading): Promise<Reading> {
  const pages: Reading["pages"] = new Map();
  const includes: StoredConfig["includes"] = {};
  const { wikiPage } = host.settings;
  const ruleFiles = [...((await host.ruleFiles?.(subreddit)) ?? [])];
  for (const name of (await host.rulePages?.(subreddit)) ?? []) {
    const found = await reddit.wikiPage(subreddit, name);
    pages.set(pageKey(subreddit, name), found);
    includes[pageKey(subreddit, name)] = found?.text ?? null;
    // A wiki page cannot be deleted, so emptying it takes its rule away.
    if (found?.text.trim()) ruleFiles.push({ name: `r/${subreddit}/wiki/${name}.rule`, text: found.text });
  }

  const page = host.localConfig ? null : await optionalPage(host, reddit, subreddit);
  if (!host.localConfig) pages.set(pageKey(subreddit, wikiPage), page);
  const source = (await host.localConfig?.()) ?? (page && { name: `r/${subreddit}/wiki/${wikiPage}`, text: page.text });
  const readPage = async (name: string, owner: string): Promise<string | null> => {
    const key = pageKey(owner, name);
    if (!pages.has(key)) pages.set(key, await reddit.wikiPage(owner, name));
    includes[key] = pages.get(key)?.text ?? null;
    return includes[key];
  };
  // Only compiling finds the pages that a config includes, so one that has any never counts as the same.
  const isSame = last && digest({ ...last.stored, source, ruleFiles, includes }) === digest(last.stored);
  const options = { subreddit, readPage, unusable: unusableWithout(host.pictures), lacks: host.lacks };
  const compiled = isSame ? last : await compile(source, ruleFiles, options);

  const extras =
    ruleFiles.length + Object.keys(includes).length > 0 ? `+${digest([includes, ruleFiles]).slice(0, 8)}` : "";
  const id = (page?.revision.id || `file-${digest(source).slice(0, 8)}`) + extras;
  return {
    ...compiled,
    pages,
    stored: { id, source, revision: page?.revision ?? null, wiki: page?.wiki, includes, ruleFiles },
  };
}

/** Builds a stored config again, with no call to Reddit. */
export function compileStored(subreddit: string, { source, ruleFiles, includes }: StoredConfig): Promise<Loaded> {
  return compile(source, ruleFiles, {
    subreddit,
    readPage: async (page, owner) => includes[pageKey(owner, page)] ?? null,
  });
}

/** A team that runs on `.rule` files alone may have its wiki switched off. One that had a config there must not lose it. */
async function optionalPage(host: Host, reddit: RedditReads, subreddit: string): Promise<WikiPage | null> {
  try {
    return await reddit.wikiPage(subreddit, host.settings.wikiPage);
  } catch (error) {
    const hadConfig = (await host.store.configs.get(subreddit))?.good?.source;
    if (error instanceof Refusal && host.ruleFiles && !hadConfig) return null;
    throw error;
  }
}
