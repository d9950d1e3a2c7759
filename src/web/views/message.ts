import type { Embed } from "../../model/chat.js";
import { readMarkdown, type Span, type Style } from "../../notify/markdown-spans.js";
import { COLOURS } from "../../notify/notices.js";
import type { Answer } from "../logins.js";
import { type Content, type Html, html } from "./html.js";

const STYLES: Record<Style, (inner: Content) => Content> = {
  bold: (inner) => html`<strong>${inner}</strong>`,
  italic: (inner) => html`<em>${inner}</em>`,
  strike: (inner) => html`<s>${inner}</s>`,
  code: (inner) => html`<code>${inner}</code>`,
  dim: (inner) => html`<span class="dim">${inner}</span>`,
  underline: (inner) => inner,
};

/** What a handler would have said in Discord. */
export function answerView({ message: { text, embeds = [] }, worked }: Answer): Html {
  const lead = text && html`<div class="notice ${worked ? "neutral" : "harsh"}">${markdown(text)}</div>`;
  return html`<div id="answer" class="stack" role="${worked ? "status" : "alert"}">${lead}${embeds.map(embedView)}</div>`;
}

/** Draws Discord's Markdown. What was escaped in it stays text. */
export function markdown(text: string): Html[] {
  return readMarkdown(text).map(({ marker, spans }) => {
    const content = spans.map(spanView);
    if (marker === "│ ") return html`<blockquote>${content}</blockquote>`;
    return marker === "• " ? html`<p class="bullet">${content}</p>` : html`<p>${content}</p>`;
  });
}

export function inlineMarkdown(text: string): Content {
  return readMarkdown(text).flatMap(({ spans }) => spans.map(spanView));
}

function embedView({ title = "", description = "", fields = [], color }: Embed): Html {
  const [tone = "neutral"] = Object.entries(COLOURS).find(([, value]) => value === color) ?? [];
  const parts = fields.map(({ name, value }) => html`<h3>${inlineMarkdown(name)}</h3>${markdown(value)}`);
  return html`<section class="notice ${tone}"><h2>${inlineMarkdown(title)}</h2>${markdown(description)}${parts}</section>`;
}

function spanView({ text, styles, link }: Span): Content {
  const styled = styles.reduce<Content>((inner, style) => STYLES[style](inner), text);
  return link ? html`<a href="${link}" target="_blank" rel="noreferrer">${styled}</a>` : styled;
}
