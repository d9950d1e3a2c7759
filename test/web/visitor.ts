import { type IncomingMessage, request } from "node:http";
import { text } from "node:stream/consumers";
import { expect } from "vitest";
import type { LocalMember } from "../../src/sandbox/discord/member.js";
import { asMessage, removeGiveaways, startCommunity } from "../stories/community.js";

const ENTITIES = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#39;": "'", "&amp;": "&" };
const unescaped = (html: string) => html.replace(/&[#\w]+;/g, (entity) => ENTITIES[entity] ?? entity);

type Fields = Record<string, string | undefined>;
export type Page = Awaited<ReturnType<Visitor["send"]>>;

/** A browser without scripts. It talks to the dashboard's own port, whatever address a link has. */
class Visitor {
  cookie = "";
  /** Sent with every request. Undefined leaves a header out. */
  headers: Fields = {};

  constructor(readonly address: string) {}

  /** One request, with no redirect followed. */
  async send(link: string, form?: Fields, more: Fields = {}) {
    const { pathname, search } = new URL(link, this.address);
    const given = (fields: Fields) =>
      Object.entries(fields).filter((pair): pair is [string, string] => pair[1] !== undefined);
    const posting = form && { origin: this.address, "content-type": "application/x-www-form-urlencoded" };
    const headers = Object.fromEntries(given({ cookie: this.cookie, ...posting, ...this.headers, ...more }));
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      request(this.address + pathname + search, { method: form ? "POST" : "GET", headers, agent: false }, resolve)
        .on("error", reject)
        .end(form && new URLSearchParams(given(form)).toString());
    });
    this.cookie = response.headers["set-cookie"]?.[0]?.split(";")[0] ?? this.cookie;
    const html = await text(response);
    const words = unescaped(html.replace(/<\/?(a|strong|code|time)\b[^>]*>/g, "").replace(/<[^>]*>/g, " "));
    return { status: response.statusCode, headers: response.headers, html, text: words.replace(/\s+/g, " ") };
  }

  async open(link: string, form?: Fields, more?: Fields): Promise<Page> {
    const page = await this.send(link, form, more);
    return page.headers.location ? this.open(page.headers.location) : page;
  }

  /** Sends the page's first form with that action, as it stands but for `changes`. */
  submit({ html }: Page, action: string, changes: Fields = {}, more?: Fields) {
    const form = html.match(/<form[^]*?<\/form>/g)?.find((each) => each.includes(`method="post" action="${action}"`));
    if (!form) return expect.unreachable(`The page has no form for ${action}`);
    const found = [
      ...form.matchAll(/<input type="hidden" name="(\w+)" value="([^"]*)"/g),
      ...form.matchAll(/<textarea[^>]* name="(\w+)"[^>]*>\n([^<]*)/g),
    ];
    const fields = Object.fromEntries(found.map(([, name, value = ""]) => [name, unescaped(value)]));
    return this.open(action, { ...fields, ...changes }, more);
  }
}

export async function linkFor(member: LocalMember) {
  const { text } = asMessage(await member.run("/dashboard"));
  return /https?:\/\/\S+\/login\/\w+/.exec(text)?.[0] ?? expect.unreachable(`No link in: ${text}`);
}

/** A community whose bot serves the dashboard, with Maya logged in. */
export async function startDashboard(setup: Parameters<typeof startCommunity>[0] = {}) {
  const community = await startCommunity({
    config: removeGiveaways,
    ...setup,
    env: { MODHELM_WEB_PORT: "0", ...setup.env },
  });
  const stranger = () => new Visitor(community.bot.dashboard?.address ?? expect.unreachable("The dashboard is off"));
  async function logIn(member: LocalMember) {
    const visitor = stranger();
    await visitor.open(await linkFor(member), {});
    return visitor;
  }
  const audited = (action: string) => community.bot.store.audit.find({ type: "command", action, limit: 100 });
  return { ...community, stranger, logIn, audited, browser: await logIn(community.maya) };
}
