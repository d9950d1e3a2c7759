import type { Button, ChatMessage, Embed } from "../model/chat.js";
import { type Line, readMarkdown, type Span, type Style } from "./markdown-spans.js";

export interface DrawOptions {
  colour: boolean;
  width: number;
}

const ESCAPE = "\u001B";
const STYLE_CODES: Record<Style, number> = { bold: 1, dim: 2, italic: 3, underline: 4, strike: 9, code: 36 };
const BUTTON_CODES = { primary: "97;44", secondary: "97;100", success: "97;42", danger: "97;41" };
const DEFAULT_BAR = 0x80848e;
const NARROWEST = 20;

/** Draws a message as Discord would show it. The text has no line break at its end. */
export function drawMessage(message: ChatMessage, options: DrawOptions): string {
  const text = (message.ping ? "**@moderators** " : "") + (message.text ?? "");
  const files = (message.files ?? []).flatMap((file) => [
    literal(`${file.name}:`, "bold"),
    ...file.text
      .trimEnd()
      .split("\n")
      .map((line) => literal(line, "dim")),
  ]);
  return [
    ...drawLines(markdown(text), options),
    ...(message.embeds ?? []).flatMap((embed, index) => [...(index > 0 ? [""] : []), ...drawEmbed(embed, options)]),
    ...drawLines(files, options),
    ...(message.buttons ?? []).flatMap((row) => drawButtons(row, options)),
  ].join("\n");
}

function drawEmbed(embed: Embed, options: DrawOptions): string[] {
  const lines = [
    ...(embed.author ? [literal(embed.author.name, "dim")] : []),
    ...markdown(embed.title, "bold"),
    ...markdown(embed.description),
    ...(embed.fields ?? []).flatMap(fieldLines),
    ...(embed.footer ? [literal(embed.footer.text, "dim")] : []),
    ...(embed.url ? [literal(embed.url, "dim")] : []),
  ];
  const rgb = [16, 8, 0].map((shift) => ((embed.color ?? DEFAULT_BAR) >> shift) & 0xff);
  const bar = paint("▌", `38;2;${rgb.join(";")}`, options);
  return drawLines(lines, { ...options, width: options.width - 2 }).map((line) => `${bar} ${line}`.trimEnd());
}

/** A value of one line stands beside its name, and a longer one below it. */
function fieldLines({ name, value }: { name: string; value: string }): Line[] {
  const heading = markdown(name, "bold").flatMap((line) => line.spans);
  const lines = markdown(value);
  const [only] = lines;
  if (only?.marker !== "" || lines.length > 1) return [{ marker: "", spans: heading }, ...lines];
  return [{ marker: "", spans: [...heading, { text: ": ", styles: [] }, ...only.spans] }];
}

function drawButtons(row: Button[], options: DrawOptions): string[] {
  const lines: string[] = [];
  let room = 0;
  for (const { label, style = "secondary", disabled } of row) {
    const text = printable(label);
    const face = options.colour ? `  ${text}  ` : disabled ? `( ${text} )` : `[ ${text} ]`;
    const drawn = paint(face, disabled ? "2;100" : BUTTON_CODES[style], options);
    const fits = face.length < room;
    lines.push(fits ? `${lines.pop()} ${drawn}` : drawn);
    room = (fits ? room - 1 : options.width) - face.length;
  }
  return lines;
}

function markdown(text = "", style?: Style): Line[] {
  return readMarkdown(text.split("\n").map(printable).join("\n")).map(({ marker, spans }) => ({
    marker,
    spans: spans.map((span) => (style ? { ...span, styles: [...span.styles, style] } : span)),
  }));
}

function literal(text: string, style: Style): Line {
  return { marker: "", spans: [{ text: printable(text), styles: [style] }] };
}

/** Users' text must not move the cursor, retitle the window or turn the line around. */
function printable(text: string): string {
  return text.replace(/[\t\n\u2028\u2029]/g, " ").replace(/[\p{Cc}\p{Bidi_Control}]/gu, "");
}

function drawLines(lines: Line[], options: DrawOptions): string[] {
  return lines.flatMap(({ marker, spans }) => {
    const shown = options.colour ? spans : spans.map(withAddress);
    return wrap(shown, Math.max(options.width, NARROWEST) - marker.length).map((row, index) => {
      const lead = marker === "• " && index > 0 ? "  " : marker;
      return (
        paint(lead, String(STYLE_CODES.dim), options) + row.map((span) => drawSpan(span, options)).join("")
      ).trimEnd();
    });
  });
}

function withAddress(span: Span): Span {
  return span.link ? { text: `${span.text} (${span.link})`, styles: span.styles } : span;
}

/** Breaks between words only, so that a long address can still be clicked. */
function wrap(spans: Span[], width: number): Span[][] {
  const whole = spans.map((span) => span.text).join("");
  const rows = whole.matchAll(new RegExp(String.raw`(.{1,${width}}|[^ ]+)(?: +|$)`, "gu"));
  const ranges = Array.from(rows, ({ index, 1: words = "" }) => [index, index + words.length] as const);
  return ranges.length === 0 ? [[]] : ranges.map(([start, end]) => sliceSpans(spans, start, end));
}

function sliceSpans(spans: Span[], start: number, end: number): Span[] {
  let offset = 0;
  return spans.flatMap((span) => {
    const text = span.text.slice(Math.max(start - offset, 0), Math.max(end - offset, 0));
    offset += span.text.length;
    return text === "" ? [] : [{ ...span, text }];
  });
}

function drawSpan({ text, styles, link }: Span, options: DrawOptions): string {
  const painted = paint(text, styles.map((style) => STYLE_CODES[style]).join(";"), options);
  return link ? `${ESCAPE}]8;;${link}${ESCAPE}\\${painted}${ESCAPE}]8;;${ESCAPE}\\` : painted;
}

function paint(text: string, codes: string, { colour }: DrawOptions): string {
  return colour && text && codes ? `${ESCAPE}[${codes}m${text}${ESCAPE}[0m` : text;
}
