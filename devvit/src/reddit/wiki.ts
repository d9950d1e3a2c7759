import { type WikiPage as DevvitPage, reddit, type WikiPagePermissionLevel } from "@devvit/web/server";
import { Refusal } from "../../../src/model/errors.js";
import type { Reddit, WikiPage } from "../../../src/model/reddit.js";
import { cut, LONGEST } from "../../../src/reddit/lengths.js";
import { wikiPageName } from "../../../src/reddit/names.js";
import type { Database } from "../store/database.js";
import { bothWikis, inWords } from "./both-wikis.js";
import { type Caller, secondsOf } from "./caller.js";

export interface WikiCalls
  extends Pick<Reddit, "wikiPage" | "wikiRevisions" | "wikiIsModOnly" | "editWiki" | "restrictWiki"> {
  /** Those of both wikis, in lower case. */
  wikiPageNames(subreddit: string): Promise<string[]>;
}

const REVISIONS = 25;
const MODS_ONLY: WikiPagePermissionLevel = 2;

export function wikiCalls(caller: Caller, db: Database): WikiCalls {
  const { read, write } = caller;
  const { find, pageNames } = bothWikis(caller, db);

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

    wikiPageNames: pageNames,
  };
}
