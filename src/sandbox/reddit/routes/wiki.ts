import { listingOf, pageOf } from "../paging.js";
import type { LocalWikiPage } from "../records.js";
import { asBot, fail, moderated, openCommunity, optionalText, type Params, type Route } from "../route.js";
import type { Site } from "../site.js";
import { accountView } from "../views.js";

const KIB = 1024;

export const wikiRoutes = {
  wikiRevisions: {
    at: "GET /r/:sub/wiki/revisions/*page",
    scope: "wikiread",
    answer(site, params) {
      const revisions = pageOf(readablePage(site, params).revisions, params).page.map(({ id, at, reason, author }) => {
        return { id, reason, page: params.page, timestamp: at, author: accountView(site.account(author)) };
      });
      return listingOf(revisions);
    },
  },
  wikiSettings: {
    at: "GET /r/:sub/wiki/settings/*page",
    scope: "modwiki",
    answer(site, params) {
      moderated(site, params.sub, "wiki");
      return settingsView(readablePage(site, params));
    },
  },
  setWikiSettings: {
    at: "POST /r/:sub/wiki/settings/*page",
    scope: "modwiki",
    answer(site, params) {
      moderated(site, params.sub, "wiki");
      return settingsView(Object.assign(readablePage(site, params), { modOnly: params.permlevel === "2" }));
    },
  },
  wikiPage: {
    at: "GET /r/:sub/wiki/*page",
    scope: "wikiread",
    answer(site, params) {
      const { revisions } = readablePage(site, params);
      const { id, text, at, reason, author } =
        revisions.find((each) => !params.v || each.id === params.v) ?? fail(404, { reason: "INVALID_REVISION" });
      const revision = { revision_id: id, revision_date: at, revision_by: accountView(site.account(author)), reason };
      return { kind: "wikipage", data: { content_md: text, ...revision } };
    },
  },
  editWiki: {
    at: "POST /r/:sub/api/wiki/edit",
    scope: "wikiedit",
    answer(site, params) {
      const { sub, page = "", content = "", previous } = params;
      const community = moderated(site, sub, "wiki");
      const latest = community.wiki.get(page.toLowerCase())?.revisions[0];
      if (Buffer.byteLength(content) > (page === "usernotes" ? 1024 : 512) * KIB) {
        fail(403, { reason: "CONTENT_LENGTH_ERROR" });
      }
      if (previous && latest && previous !== latest.id) {
        fail(409, { reason: "EDIT_CONFLICT", newcontent: latest.text, newrevision: latest.id });
      }
      asBot(site).editWiki(community, page, content, optionalText(params, "reason", 256) || null);
    },
  },
} satisfies Record<string, Route>;

function readablePage(site: Site, { sub, page = "" }: Params): LocalWikiPage {
  const found = openCommunity(site, sub).wiki.get(page.toLowerCase()) ?? fail(404, { reason: "PAGE_NOT_CREATED" });
  if (found.modOnly) moderated(site, sub, "wiki");
  return found;
}

function settingsView({ modOnly }: LocalWikiPage): object {
  return { kind: "wikipagesettings", data: { permlevel: modOnly ? 2 : 0, listed: true, editors: [] } };
}
