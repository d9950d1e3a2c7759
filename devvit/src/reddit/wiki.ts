import { type WikiPage as DevvitPage, reddit, type WikiPagePermissionLevel } from "@devvit/web/server";
import { Refusal } from "../../../src/model/errors.js";
import type { Reddit, WikiPage } from "../../../src/model/reddit.js";
import { cut, LONGEST } from "../../../src/reddit/lengths.js";
import { wikiPageName } from "../../../src/reddit/names.js";
import { type Caller, nullIfMissing, secondsOf } from "./caller.js";

export interface WikiCalls
  extends Pick<Reddit, "wikiPage" | "wikiRevisions" | "wikiIsModOnly" | "editWiki" | "restrictWiki"> {
  /** Those of both wikis, in lower case. */
  wikiPageNames(subreddit: string): Promise<string[]>;
}

type Version = "v1" | "v2";
type Found = { wikiVersion: Version; page: DevvitPage };

/** Toolbox reads and writes only the old wiki. */
const USERNOTES = "usernotes";
const REVISIONS = 25;
const MODS_ONLY: WikiPagePermissionLevel = 2;

export function wikiCalls({ read, write }: Caller): WikiCalls {
  const hasNewWiki = new Map<string, Promise<boolean>>();

  /** Asks each wiki that the subreddit has. One that is switched off counts only if the other has nothing. */
  async function inEach<T>(subreddit: string, ask: (wikiVersion: Version) => Promise<T[]>): Promise<T[]> {
    const asking =
      hasNewWiki.get(subreddit) ?? read(`find the wikis of r/${subreddit}`, () => reddit.isWikiV2Enabled(subreddit));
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

  /** Where both wikis have the page, the one that was edited last is meant. */
  async function find(subreddit: string, given: string, revisionId?: string): Promise<Found | null> {
    const name = wikiPageName(given);
    const ask = async (wikiVersion: Version): Promise<Found[]> => {
      const options = { wikiVersion, revisionId: revisionId as DevvitPage["revisionId"] | undefined };
      const page = await read(`read ${inWords(subreddit, name)}`, () => reddit.getWikiPage(subreddit, name, options));
      return page.revisionId ? [{ wikiVersion, page }] : [];
    };
    const found = name === USERNOTES ? await ask("v1").catch(nullIfMissing) : await inEach(subreddit, ask);
    return found?.sort((a, b) => secondsOf(b.page.revisionDate) - secondsOf(a.page.revisionDate))[0] ?? null;
  }

  /** The new wiki gives only an id. */
  async function nameOf(id: DevvitPage["revisionAuthorId"]): Promise<string | null> {
    return (id && (await read("read a wiki page's author", () => reddit.getUserById(id)))?.username) ?? null;
  }

  return {
    async wikiPage(subreddit, name, revision): Promise<WikiPage | null> {
      const found = await find(subreddit, name, revision);
      if (!found) return null;
      const { content, revisionId: id, revisionDate, revisionReason, revisionAuthor, revisionAuthorId } = found.page;
      const author = revisionAuthor?.username ?? (await nameOf(revisionAuthorId));
      return {
        text: content,
        revision: { id, author, at: secondsOf(revisionDate), reason: revisionReason || null },
        wiki: found.wikiVersion === "v1" ? "old" : "new",
      };
    },

    async wikiRevisions(subreddit, name) {
      const page = (await find(subreddit, name))?.page;
      if (!page) return [];
      const revisions = await read(`read the history of ${inWords(subreddit, name)}`, async () =>
        (await page.getRevisions({ limit: REVISIONS })).all(),
      );
      return Promise.all(
        revisions.map(async ({ id, author, authorId, date, reason }) => ({
          id,
          author: author?.username ?? (await nameOf(authorId)),
          // The client takes Reddit's seconds for milliseconds here.
          at: date.getFullYear() > 1970 ? secondsOf(date) : date.getTime(),
          reason: reason || null,
        })),
      );
    },

    async wikiIsModOnly(subreddit, name) {
      const page = (await find(subreddit, name))?.page;
      const settings =
        page && (await read(`read the settings of ${inWords(subreddit, name)}`, () => page.getSettings()));
      return settings?.permLevel === MODS_ONLY;
    },

    // Devvit's write takes no `previous`, so an edit in the moment between this read and the write is overwritten.
    async editWiki(subredditName, name, { text: content, reason, previous }) {
      const found = await find(subredditName, name);
      const doing = `edit ${inWords(subredditName, name)}`;
      if (previous && found && found.page.revisionId !== previous) {
        throw new Refusal("EDIT_CONFLICT", `Could not ${doing}: someone else has just edited it`);
      }
      const edit = { subredditName, page: wikiPageName(name), content, reason: cut(reason, LONGEST.wikiReason) };
      await write(doing, () => reddit.updateWikiPage({ ...edit, wikiVersion: found?.wikiVersion }));
    },

    async restrictWiki(subreddit, name) {
      const page = (await find(subreddit, name))?.page;
      const settings = { listed: true, permLevel: MODS_ONLY };
      if (page) await write(`keep ${inWords(subreddit, name)} to moderators`, () => page.updateSettings(settings));
    },

    async wikiPageNames(subreddit) {
      const names = await inEach(subreddit, (wikiVersion) =>
        read(`list the wiki pages of r/${subreddit}`, () => reddit.getWikiPages(subreddit, { wikiVersion })),
      );
      return [...new Set(names.map((name) => name.toLowerCase()))].sort();
    },
  };
}

function inWords(subreddit: string, page: string): string {
  return `the wiki page ${page} of r/${subreddit}`;
}
