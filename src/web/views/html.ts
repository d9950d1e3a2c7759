import { html as honoHtml } from "hono/html";
import type { HtmlEscapedString } from "hono/utils/html";
import { inUtc } from "../../model/calendar.js";
import { MINUTE } from "../../model/clock.js";
import { describeSeconds } from "../../model/duration.js";
import { type COLOURS, timestampOf } from "../../notify/notices.js";
import type { Session } from "../logins.js";

export type Html = HtmlEscapedString;
/** A string is always escaped. Booleans, null and undefined leave nothing. */
export type Content = Html | string | number | boolean | null | undefined | readonly Content[];
/** Each is also a class in the style sheet. */
export type Tone = keyof typeof COLOURS;

/** Hono's tag gives a promise only when it is given one, which this type rules out. */
export const html = honoHtml as (strings: TemplateStringsArray, ...values: Content[]) => Html;

/** Blank values are left out. */
export function addressOf(path: string, query: Record<string, string | number | undefined>): string {
  const given = Object.entries(query).flatMap(([key, value]): [string, string][] => (value ? [[key, `${value}`]] : []));
  return given.length > 0 ? `${path}?${new URLSearchParams(given).toString()}` : path;
}

export function postForm(action: string, { csrf }: Session, content: Content): Html {
  return html`<form method="post" action="${action}">${hidden("csrf", csrf)}${content}</form>`;
}

export function hidden(name: string, value: string): Html {
  return html`<input type="hidden" name="${name}" value="${value}">`;
}

export function badge(tone: Tone, text: string): Html {
  return html`<span class="badge ${tone}">${text}</span>`;
}

/** Short things side by side. */
export function factsLine(facts: Content[]): Content {
  const parts = facts.filter(Boolean).map((fact) => html`<span>${fact}</span>`);
  return parts.length > 0 && html`<p class="facts">${parts}</p>`;
}

/** Links to the variants of one page. Nothing, if there is only one. */
export function tabs(label: string, links: { name: string; address: string; isCurrent: boolean }[]): Content {
  const items = links.map(
    ({ name, address, isCurrent }) => html`<a href="${address}" aria-current="${String(isCurrent)}">${name}</a>`,
  );
  return links.length > 1 && html`<nav class="tabs" aria-label="${label}">${items}</nav>`;
}

export function figure(count: number): string {
  return count.toLocaleString("en");
}

/** Such as "21 Dec" and "14:05", in UTC. */
export function dateParts(at: number): { day: string; time: string } {
  return { day: inUtc(at).format("D MMM"), time: inUtc(at).format("HH:mm") };
}

export function ago(at: number, now: number): Html {
  const words = now - at < MINUTE ? "just now" : `${describeSeconds(now - at)} ago`;
  return html`<time datetime="${timestampOf(at)}" title="${inUtc(at).toString()}">${words}</time>`;
}
