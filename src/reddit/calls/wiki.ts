import type { Reddit, WikiRevision } from "../../model/reddit.js";
import { oddAnswer, whenRefused } from "../answer.js";
import type { Caller } from "../caller.js";
import { cut, LONGEST } from "../lengths.js";
import { subredditPath, wikiPageName } from "../names.js";
import { parseListing } from "../parse-listing.js";
import { count, fieldsOf, text } from "../raw.js";

type WikiCalls = Pick<Reddit, "wikiPage" | "wikiRevisions" | "wikiIsModOnly" | "editWiki" | "restrictWiki">;

const MODS_ONLY = 2;
const orNoPage = whenRefused(["PAGE_NOT_FOUND", "PAGE_NOT_CREATED"], null);

export function wikiCalls({ get, post }: Caller): WikiCalls {
  return {
    async wikiPage(subreddit, page, revision) {
      const what = `read ${inWords(subreddit, page)}`;
      const answer = await get(what, pathOf(subreddit, "wiki", page), { v: revision }).catch(orNoPage);
      if (answer === null) return null;
      const data = fieldsOf(fieldsOf(answer).data);
      if (typeof data.content_md !== "string") throw oddAnswer(what);
      // A page that was created and never saved has no revision.
      const found = parseRevision(data.revision_id, data.revision_by, data.revision_date, data.reason);
      return found && { text: data.content_md, revision: found };
    },

    async wikiRevisions(subreddit, page) {
      const what = `read the history of ${inWords(subreddit, page)}`;
      const answer = await get(what, pathOf(subreddit, "wiki/revisions", page), { limit: 25 }).catch(orNoPage);
      if (answer === null) return [];
      return parseListing(what, answer, (each) => parseRevision(each.id, each.author, each.timestamp, each.reason))
        .items;
    },

    async wikiIsModOnly(subreddit, page) {
      const what = `read the settings of ${inWords(subreddit, page)}`;
      const answer = await get(what, pathOf(subreddit, "wiki/settings", page)).catch(orNoPage);
      return fieldsOf(fieldsOf(answer).data).permlevel === MODS_ONLY;
    },

    async editWiki(subreddit, page, { text: content, reason, previous }) {
      await post(`edit ${inWords(subreddit, page)}`, `${subredditPath(subreddit)}/api/wiki/edit`, {
        page: wikiPageName(page),
        content,
        reason: cut(reason, LONGEST.wikiReason),
        previous,
      });
    },

    async restrictWiki(subreddit, page) {
      const what = `keep ${inWords(subreddit, page)} to moderators`;
      await post(what, pathOf(subreddit, "wiki/settings", page), { permlevel: MODS_ONLY, listed: true });
    },
  };
}

function pathOf(subreddit: string, route: string, page: string): string {
  return `${subredditPath(subreddit)}/${route}/${wikiPageName(page)}`;
}

function inWords(subreddit: string, page: string): string {
  return `the wiki page ${page} of r/${subreddit}`;
}

function parseRevision(given: unknown, author: unknown, at: unknown, reason: unknown): WikiRevision | null {
  const id = text(given);
  if (!id) return null;
  return { id, author: text(fieldsOf(fieldsOf(author).data).name), at: count(at) ?? 0, reason: text(reason) };
}
