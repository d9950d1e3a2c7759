import { reddit, type WikiPage } from "@devvit/web/server";
import { Refusal } from "../../../src/model/errors.js";
import { sameName } from "../../../src/model/item.js";
import { wikiPageName } from "../../../src/reddit/names.js";
import { type Database, NAMES_FOR } from "../store/database.js";
import { type Caller, nullIfMissing, secondsOf, UnclearFailure } from "./caller.js";

type Version = "v1" | "v2";
type Found = { wikiVersion: Version; page: WikiPage };

interface BothWikis {
  /** Where both wikis have the page, the one that was edited last is meant. */
  find: (subreddit: string, name: string, revisionId?: string) => Promise<Found | null>;
  pageNames: (subreddit: string) => Promise<string[]>;
}

/** Toolbox reads and writes only the old wiki, and keeps this page off its list. */
const USERNOTES = "usernotes";

/**
 * Reddit does not document how a missing page or wiki fails. So a failure that is not understood may mean "there is
 * none", but never of something that has been there: an outage must not take a config or its limits away.
 */
export function bothWikis({ read }: Caller, db: Database): BothWikis {
  const hasNewWiki = new Map<string, Promise<boolean>>();

  async function remembering<T>(what: string, asking: Promise<T[]>, isAbsent?: () => Promise<boolean>): Promise<T[]> {
    const key = `wiki-has:${what.toLowerCase()}`;
    try {
      const found = await asking;
      await (found.length > 0 ? db.put(key, true, NAMES_FOR) : db.delete(key));
      return found;
    } catch (error) {
      const isUnclear = error instanceof UnclearFailure && !(await db.get(key));
      if (isUnclear && (!isAbsent || (await isAbsent()))) return [];
      throw error;
    }
  }

  async function findNewWiki(subreddit: string): Promise<boolean> {
    const asking = read(`find the wikis of r/${subreddit}`, () => reddit.isWikiV2Enabled(subreddit)).then(
      (isEnabled) => (isEnabled ? [subreddit] : []),
      (error: unknown) => (error instanceof Refusal ? [] : Promise.reject(error)),
    );
    return (await remembering(subreddit, asking)).length > 0;
  }

  /** Asks each wiki that the subreddit has. One that is switched off counts only if the other has nothing. */
  async function inEach<T>(subreddit: string, ask: (wikiVersion: Version) => Promise<T[]>): Promise<T[]> {
    const asking = hasNewWiki.get(subreddit) ?? findNewWiki(subreddit);
    hasNewWiki.set(subreddit, asking);
    const refusals: Refusal[] = [];
    const versions: Version[] = (await asking) ? ["v1", "v2"] : ["v1"];
    const answers = versions.map((version) =>
      ask(version).catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
        if (error.code !== "NOT_FOUND") refusals.push(error);
        return [];
      }),
    );
    const found = (await Promise.all(answers)).flat();
    if (found.length === 0 && refusals.length === versions.length) throw refusals[0];
    return found;
  }

  function namesIn(subreddit: string, wikiVersion: Version): Promise<string[]> {
    const asking = read(`list the wiki pages of r/${subreddit}`, () => reddit.getWikiPages(subreddit, { wikiVersion }));
    // Every subreddit has the old wiki, so there a failure is an outage.
    return wikiVersion === "v1" ? asking : remembering(`${subreddit}/v2`, asking);
  }

  return {
    async find(subreddit, given, revisionId) {
      const name = wikiPageName(given);
      const ask = async (wikiVersion: Version): Promise<Found[]> => {
        const options = { wikiVersion, revisionId: revisionId as WikiPage["revisionId"] | undefined };
        const page = await read(`read ${inWords(subreddit, name)}`, () => reddit.getWikiPage(subreddit, name, options));
        return page.revisionId ? [{ wikiVersion, page }] : [];
      };
      if (name === USERNOTES) return (await ask("v1").catch(nullIfMissing))?.[0] ?? null;

      const isUnlisted = async (wikiVersion: Version): Promise<boolean> =>
        !(await namesIn(subreddit, wikiVersion)).some((listed) => sameName(listed, name));
      const found = await inEach(subreddit, (version) =>
        remembering(`${subreddit}/${version}/${name}`, ask(version), () => isUnlisted(version)),
      );
      return found.sort((a, b) => secondsOf(b.page.revisionDate) - secondsOf(a.page.revisionDate))[0] ?? null;
    },

    async pageNames(subreddit) {
      const names = await inEach(subreddit, (version) => namesIn(subreddit, version));
      return [...new Set(names.map((name) => name.toLowerCase()))].sort();
    },
  };
}

export function inWords(subreddit: string, page: string): string {
  return `the wiki page ${page} of r/${subreddit}`;
}
