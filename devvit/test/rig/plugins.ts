import { STATUS_CODES } from "node:http";
import { fieldsOf, listOf, type Raw } from "../../../src/reddit/raw.js";

/** One call in the words of Reddit's Data API. */
export type Ask = (line: string, params?: Raw) => Promise<{ status: number; body: unknown }>;

type Request = Record<string, string>;

/** These hold maps whose keys are ids. */
const KEYED = /^(t\d_|\d)/;
const camel = (key: string) => (KEYED.test(key) ? key : key.replace(/_(.)/g, (_, next: string) => next.toUpperCase()));
const snake = (key: string) => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** Reddit's JSON as the platform hands it to the SDK: in camel case, with no nulls, and with the ids that it insists on. */
function asProto(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(asProto);
  if (typeof value !== "object" || value === null) return value;
  const given = Object.entries(value).filter(([, part]) => part !== null);
  const data: Raw = Object.fromEntries(given.map(([key, part]) => [camel(key), asProto(part)]));
  if (typeof data.subreddit === "string") data.subredditId = `t5_${data.subreddit.toLowerCase()}`;
  if (data.mod)
    Object.assign(data, { modId36: "m", srId36: "s", subredditNamePrefixed: `r/${String(data.subreddit)}` });
  if (data.operator)
    Object.assign(data, { subreddit: "s", subredditId: "t5_s", operatorId: "t2_o", user: "u", userId: "t2_u" });
  if (data.replies) data.replyList = data.replies;
  if (data.dest) Object.assign(data, { id: data.name, created: data.createdUtc });
  return data;
}

/**
 * The services beneath Devvit's Reddit client, by their names' last part, so that the SDK's own models and listings run.
 * The new wiki is served from pages under `v2/`.
 */
export function redditPlugins(ask: Ask, site: { hasNewWiki: boolean }) {
  async function raw(line: string, params: Raw = {}): Promise<Raw> {
    const { status, body } = await ask(line, params);
    if (status !== 200)
      throw new Error(`2 UNKNOWN: grpc invocation failed with status 2; ${status} ${STATUS_CODES[status]}`);
    return asProto(body) as Raw;
  }
  const call = (line: string, params: object = {}) =>
    raw(
      line,
      Object.fromEntries(Object.entries(params).map(([key, value]) => [snake(key), value === "" ? undefined : value])),
    );
  const post = (path: string) => (request: Request) => call(`POST ${path}`, request);
  const inSub = (method: string, path: string) => (request: Request) =>
    call(`${method} /r/${request.subreddit}/${path}`, request);
  const pageOf = ({ page, wikiVersion }: Request) => (Number(wikiVersion) === 2 ? `v2/${page}` : page);
  const wiki = (method: string, route: string) => (request: Request) =>
    call(`${method} /r/${request.subreddit}/${route}/${pageOf(request)}`, {
      ...request,
      page: undefined,
      v: request.revisionId,
    });
  const mail =
    (method: string, ending = "") =>
    async (request: Request) => {
      const answer = await raw(`${method} /api/mod/conversations/${request.conversationId}${ending}`, request);
      return answer.conversation ? answer : raw(`GET /api/mod/conversations/${request.conversationId}`);
    };
  const names = new Map<string, string>();

  return {
    LinksAndComments: {
      Info: ({ thingIds }: { thingIds: string[] }) => call("GET /api/info", { id: thingIds.join() }),
      Comment: post("/api/comment"),
      Submit: post("/api/submit"),
      Report: post("/api/report"),
      Del: post("/api/del"),
      Lock: post("/api/lock"),
      Unlock: post("/api/unlock"),
      SetSubredditSticky: post("/api/set_subreddit_sticky"),
    },
    Moderation: {
      Remove: post("/api/remove"),
      Approve: post("/api/approve"),
      Distinguish: post("/api/distinguish"),
      AboutLog: inSub("GET", "about/log"),
      AboutLocation: inSub("GET", "about/modqueue"),
    },
    Listings: {
      New: inSub("GET", "new"),
      Comments: async (request: Request) => ({ listings: await call(`GET /comments/${request.article}`, request) }),
    },
    Users: {
      UserAbout: ({ username }: Request) => call(`GET /user/${username}/about`),
      UserWhere: (request: Request) => call(`GET /user/${request.username}/${request.where}`, request),
      async UserDataByAccountIds({ ids = "" }: Request) {
        const listed = ids.split(",").filter((id) => names.has(id));
        if (listed.length === 0) return { users: await call("GET /api/user_data_by_account_ids", { ids }) };
        return { users: Object.fromEntries(listed.map((id) => [id, { name: names.get(id), createdUtc: 1 }])) };
      },
      Friend: inSub("POST", "api/friend"),
      Unfriend: inSub("POST", "api/unfriend"),
    },
    Subreddits: {
      async AboutWhere(request: Request) {
        const { data } = await call(`GET /r/${request.subreddit}/about/${request.where}`, request);
        const children = listOf(fieldsOf(data).children).map((child) => {
          const name = String(fieldsOf(child).name);
          names.set(`t2_${name}`, name);
          return { data: { id: `t2_${name}`, date: 1, ...fieldsOf(child) } };
        });
        return { data: { children } };
      },
    },
    Flair: {
      SelectFlair: inSub("POST", "api/selectflair"),
      FlairList: async (request: Request) => ({ users: [(await inSub("POST", "api/flairselector")(request)).current] }),
    },
    ModNote: {
      GetNotes: (request: Request) => call("GET /api/mod/notes", request),
      PostNotes: post("/api/mod/notes"),
      DeleteNotes: (request: Request) => call("DELETE /api/mod/notes", request),
      PostRemovalNote: post("/api/v1/modactions/removal_reasons"),
    },
    Wiki: {
      IsWikiVersionEnabledInSubreddit: async () => ({ enabled: site.hasNewWiki }),
      async GetWikiPages(request: Request) {
        const all = listOf((await call(`GET /r/${request.subreddit}/wiki/pages`)).data).map(String);
        const prefix = pageOf({ ...request, page: "" }) ?? "";
        return { data: all.filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length)) };
      },
      GetWikiPage: wiki("GET", "wiki"),
      GetWikiPageRevisions: wiki("GET", "wiki/revisions"),
      async GetWikiPageSettings(request: Request) {
        const data = fieldsOf((await wiki("GET", "wiki/settings")(request)).data);
        return { data: { ...data, permLevel: data.permlevel } };
      },
      UpdateWikiPageSettings: wiki("POST", "wiki/settings"),
      EditWikiPage: (request: Request) => inSub("POST", "api/wiki/edit")({ ...request, page: pageOf(request) ?? "" }),
    },
    NewModmail: {
      GetConversations: (request: Request) => raw("GET /api/mod/conversations", request),
      CreateConversation: (request: Request) => raw("POST /api/mod/conversations", request),
      GetConversation: mail("GET"),
      CreateConversationMessage: mail("POST"),
      ArchiveConversation: mail("POST", "/archive"),
    },
    PrivateMessages: {
      Compose: post("/api/compose"),
      MessageWhere: (request: Request) => call(`GET /message/${request.where}`),
    },
    GraphQL: {
      async PersistedQuery({ variables }: { variables: Request }) {
        const [found] = listOf(fieldsOf((await call("GET /api/info", { srName: variables.name })).data).children);
        const { displayName: name, over18: isNsfw } = fieldsOf(fieldsOf(found).data);
        return { data: { subredditInfoByName: name && { name, isNsfw } } };
      },
    },
  };
}
