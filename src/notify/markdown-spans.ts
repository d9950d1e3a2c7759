import { inUtc } from "../model/calendar.js";

export type Style = "bold" | "dim" | "italic" | "underline" | "strike" | "code";

/** A run of text as a reader sees it, with Discord's marks taken out. */
export interface Span {
  text: string;
  styles: Style[];
  link?: string;
}

export interface Line {
  /** Stands before the line, such as a quote's bar or a list's bullet. */
  marker: "" | "│ " | "• ";
  spans: Span[];
}

const INNER = String.raw`(?:\\.|[^\\])+?`;
const INLINE = new RegExp(
  [
    String.raw`\\(?<escaped>[^A-Za-z0-9\s])`,
    "(?<ticks>``?)(?<code>.+?)\\k<ticks>",
    String.raw`\[(?<label>(?:\\.|[^\\[\]])+)\]\(<?(?<link>https?://[^\s)>]+)>?\)`,
    String.raw`<(?<quiet>https?://[^\s>]+)>|(?<address>https?://[^\s<\\*]+)`,
    String.raw`<t:(?<time>\d{1,12})(?::(?<format>[a-zA-Z]))?>`,
    String.raw`<(?<mention>@&|@|#)\d+>`,
    String.raw`(?<mark>\*\*|__|~~|\|\||\*(?!\s)|\b_)(?<inner>${INNER})\k<mark>(?![*_])`,
  ].join("|"),
  "g",
);

const MARKS: Record<string, Style> = { "**": "bold", __: "underline", "~~": "strike", "||": "dim" };
const MENTIONS: Record<string, string> = { "@&": "@role", "@": "@member", "#": "#channel" };

/** Reads the Markdown that Discord shows in a message or an embed. */
export function readMarkdown(text: string): Line[] {
  return text.split(/```(?:\w*\n)?([\s\S]*?)```/).flatMap((part, index, parts) => {
    const isCode = index % 2 === 1;
    const trimmed = parts.length > 1 ? part.replace(/^\n|\n$/g, "") : part;
    if (trimmed === "") return [];
    return trimmed
      .split("\n")
      .map((line): Line => (isCode ? { marker: "", spans: [{ text: line, styles: ["code"] }] } : readLine(line)));
  });
}

export function plainWords(markdown: string): string {
  return readMarkdown(markdown)
    .map((line) => line.spans.map((span) => span.text).join(""))
    .join("\n");
}

function readLine(line: string): Line {
  const [, lead = "", rest = line] = /^(>|[-*]|-#|#{1,3}) (.*)$/.exec(line) ?? [];
  if (lead === ">") return { marker: "│ ", spans: readInline(rest, []) };
  if (lead === "-" || lead === "*") return { marker: "• ", spans: readInline(rest, []) };
  return { marker: "", spans: readInline(rest, lead === "" ? [] : [lead === "-#" ? "dim" : "bold"]) };
}

function readInline(text: string, styles: Style[]): Span[] {
  const spans: Span[] = [];
  let position = 0;
  for (const match of text.matchAll(INLINE)) {
    spans.push({ text: text.slice(position, match.index), styles }, ...readMark(match.groups ?? {}, styles));
    position = match.index + match[0].length;
  }
  return [...spans, { text: text.slice(position), styles }].filter((span) => span.text !== "");
}

function readMark(found: Record<string, string | undefined>, styles: Style[]): Span[] {
  const { code, label, link, time, format, mention, mark, inner } = found;
  if (code) return [{ text: code, styles: [...styles, "code"] }];
  if (label) return [{ text: plainWords(label), styles: [...styles, "underline"], link }];
  if (time) return [{ text: describeTime(Number(time), format), styles }];
  if (mention) return [{ text: MENTIONS[mention] ?? "", styles }];
  if (mark && inner) return readInline(inner, [...styles, MARKS[mark] ?? "italic"]);
  return [{ text: found.escaped ?? found.quiet ?? found.address ?? "", styles }];
}

/** Discord shows the reader's own time, or "5 minutes ago". Printed text stays, so it gets the moment in UTC. */
function describeTime(epochSeconds: number, format = "f"): string {
  const [date, time] = ["D MMM YYYY", "HH:mm [UTC]"];
  return inUtc(epochSeconds).format({ d: date, t: time }[format.toLowerCase()] ?? `${date} ${time}`);
}
