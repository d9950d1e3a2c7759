import { cut, oneLine } from "../model/text.js";

/** Control characters, and the marks that turn the direction of text around. */
const INVISIBLE = /[^\P{Cc}\n\t]|[\u202A-\u202E\u2066-\u2069]/gu;
const MARKS = /[\\*_~`|<[\]]|:(?=\/\/)|@(?=everyone|here)/g;
const LINE_MARKS = /^([ \t]*\d*)([#>-]|(?<=\d)\.)/gm;

/** Makes Discord show a text as it was typed: no formatting, link or mention. */
export function escapeDiscord(text: string): string {
  return text.replace(INVISIBLE, "").replace(MARKS, "\\$&").replace(LINE_MARKS, "$1\\$2");
}

/** Escaped, and then cut visibly to `max`. */
export function shown(text: string, max: number): string {
  return cutEscaped(escapeDiscord(cut(text, max + 1)), max);
}

/** Like `shown`, on one line. */
export function shownInline(text: string, max = 200): string {
  return shown(oneLine(text), max);
}

/** Cuts escaped text, leaving no half of an escape. */
export function cutEscaped(text: string, max: number): string {
  return text.length <= max ? text : cut(text, max).replace(/(?<!\\)((?:\\\\)*)\\…$/, "$1…");
}

/** A block that keeps its spacing. Nothing inside can end it. */
export function codeBlock(text: string, max: number, language = ""): string {
  const safe = text.replace(INVISIBLE, "").replace(/`(?=`|$)/g, "`\u200B");
  return `\`\`\`${language}\n${cut(safe, max - language.length - 8)}\n\`\`\``;
}

/** `label` is plain text, and `url` one of Reddit's addresses. */
export function link(label: string, url: string): string {
  return `[${shownInline(label, 80)}](${url.replace(/[()\s]/g, (mark) => `%${mark.charCodeAt(0).toString(16).padStart(2, "0")}`)})`;
}

/** Discord shows it in each reader's own time: "5 minutes ago" with `R`, a date and time with `f`. */
export function moment(at: number, style: "R" | "f" = "R"): string {
  return `<t:${Math.floor(at)}:${style}>`;
}

/** As many whole lines as fit in `max`, then a count of the rest. */
export function fitLines(lines: string[], max: number): string {
  const whole = lines.join("\n");
  if (whole.length <= max) return whole;
  const room = max - 24;
  let used = 0;
  const fitting = lines.findIndex((line) => {
    used += line.length + 1;
    return used > room;
  });
  const kept = fitting > 0 ? lines.slice(0, fitting) : [cutEscaped(lines[0] ?? "", room)];
  const rest = lines.length - kept.length;
  return [...kept, ...(rest > 0 ? [`…and ${rest} more`] : [])].join("\n");
}
