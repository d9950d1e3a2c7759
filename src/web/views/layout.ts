import type { ContentfulStatusCode } from "hono/utils/http-status";
import { killSwitch } from "../../engine/controls.js";
import { ASSETS } from "../assets/index.js";
import { formOf, isRead, type Visit } from "../site.js";
import { type Content, type Html, html, postForm } from "./html.js";
import { answerView } from "./message.js";

const SECTIONS = { "/": "Overview", "/audit": "Audit log", "/config": "Config" };
const BRAND = html`<a class="brand" href="/"><img src="${ASSETS.icon}" alt="" width="26" height="26">Modhelm</a>`;

/** A page for someone who is logged in. It shows, once, the answer to what they did last. */
export async function page(visit: Visit, title: string, content: Content): Promise<Response> {
  const { site, session } = visit.var;
  const section = `/${visit.req.path.split("/")[1]}`;
  const isHalted = section !== "/" && (await killSwitch(site.engine)).engaged !== null;
  const { answer } = session;
  session.answer = undefined;
  const links = Object.entries(SECTIONS).map(
    ([path, name]) => html`<a href="${path}" aria-current="${path === section ? "page" : "false"}">${name}</a>`,
  );
  const body = html`<a class="skip" href="#main">Skip to the content</a>
    <header class="top"><div>
      ${BRAND}
      <nav aria-label="Main">${links}</nav>
      ${postForm("/logout", session, html`<span>${session.actor.name}</span> <button class="quiet">Log out</button>`)}
    </div></header>
    <main id="main">
      ${isHalted && html`<p class="notice harsh"><strong>Modhelm is halted.</strong> Resume it from the <a href="/">overview</a>.</p>`}
      ${answer && answerView(answer)}
      ${content}
    </main>`;
  return visit.html(documentOf(title, body));
}

/** A page with one thing to say, and nothing on it that needs a login. */
export function lonePage(title: string, content: Content): Html {
  return documentOf(title, html`<main class="lone">${BRAND}<div class="card"><h1>${title}</h1>${content}</div></main>`);
}

/** Leaves the request's body unread. */
export function plainRefusal(
  visit: Visit,
  status: ContentfulStatusCode,
  title: string,
  advice: Content,
  more?: Content,
): Response {
  return visit.html(lonePage(title, html`<p>${advice}</p>${more}`), status);
}

/** If the request carried a draft, that is handed back. */
export async function refuse(
  ...[visit, status, title, advice, more]: Parameters<typeof plainRefusal>
): Promise<Response> {
  const { text } = isRead(visit) ? {} : await formOf(visit).catch(() => ({ text: undefined }));
  const draft =
    text && html`<label>Your draft, to copy<textarea class="code" rows="12" readonly>${"\n"}${text}</textarea></label>`;
  const back = visit.var.session && html`<p><a href="/">Back to the overview</a></p>`;
  return plainRefusal(visit, status, title, advice, [more, draft, back]);
}

function documentOf(title: string, body: Html): Html {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title} · Modhelm</title>
<link rel="icon" href="${ASSETS.icon}">
<link rel="stylesheet" href="${ASSETS.style}">
</head>
<body>${body}</body>
</html>`;
}
