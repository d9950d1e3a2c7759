/** Bytes 0x80 to 0x9F. Some Node versions decode the label `windows-1252` as Latin-1, which lacks these. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

/** A UTF-8 sequence, or else one byte. */
const NOT_ASCII = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;

const FENCE = /^(`{3,}|~{3,})[ \t]*[\w-]*[ \t]*$/;
const WIKI_INDENT = /^( {4}|\t)/;
/** A line that may be part of a config, and so must never be dropped as a wiki's prose. */
const CONFIG_LINE = /^\s*((- +)?["']?[a-z$][\w-]*["']?:(\s|$)|(- +)?\{|[}\]]|\[\s*($|[{"']))/;

/** Reads a file as people save it: UTF-8, UTF-16 or Windows-1252, with any line ending. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Order(bytes);
  return plainLines(utf16 ? new TextDecoder(utf16).decode(bytes) : decodeEightBit(bytes));
}

/** Takes a config out of the code fence or the indent that a wiki needs to show it. Every line keeps its number. */
export function unwrapWikiText(text: string): string {
  const lines = outdent(plainLines(text).split("\n"));
  return outdent(unfence(lines)).join("\n");
}

function plainLines(text: string): string {
  return text.replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n");
}

/** Without a mark, UTF-16 shows by the zero in one half of each ASCII character. Eight-bit text has no zeros. */
function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";

  const sample = bytes.subarray(0, 4096);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(odd - even) * 20 <= sample.length) return null;
  return odd > even ? "utf-16le" : "utf-16be";
}

function decodeEightBit(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeMixed(Buffer.from(bytes).toString("latin1").replace(/^ï»¿/, ""));
  }
}

/** `raw` has one character for each byte. A UTF-8 file with a few stray bytes keeps its other letters. */
function decodeMixed(raw: string): string {
  const parts = raw.match(NOT_ASCII) ?? [];
  const isMostlyUtf8 = parts.filter((part) => part.length > 1).length * 2 >= parts.length;
  return raw.replace(NOT_ASCII, (part) =>
    isMostlyUtf8 && part.length > 1
      ? Buffer.from(part, "latin1").toString()
      : part.replace(/[\x80-\x9F]/g, (control) => WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80)),
  );
}

/** Only a fence at the margin wraps: one inside a YAML block string is always indented. */
function unfence(lines: string[]): string[] {
  const first = lines.findIndex(hasText);
  const isFence = (line: string, at: number): boolean => FENCE.test(at === first ? line.trimStart() : line);
  const [open, close, another] = lines.flatMap((line, at) => (isFence(line, at) ? [at] : []));
  if (open === undefined || another !== undefined) return lines;
  if (close === undefined && open !== first) return lines;
  return keepOnly(lines, open + 1, close ?? lines.length) ?? lines;
}

function outdent(lines: string[]): string[] {
  const isIndented = (line: string): boolean => hasText(line) && WIKI_INDENT.test(line);
  const start = lines.findIndex(isIndented);
  const end = lines.findLastIndex(isIndented) + 1;
  if (start === -1 || hasText(lines[start - 1] ?? "") || hasText(lines[end] ?? "")) return lines;

  const block = keepOnly(lines, start, end);
  if (!block?.every((line) => isIndented(line) || !hasText(line))) return lines;
  return block.map((line) => line.replace(WIKI_INDENT, ""));
}

/** Blanks the prose around a block. Null if any of it could be config, since dropping that would change verdicts. */
function keepOnly(lines: string[], start: number, end: number): string[] | null {
  const isInside = (at: number): boolean => at >= start && at < end;
  if (lines.some((line, at) => !isInside(at) && CONFIG_LINE.test(line))) return null;
  return lines.map((line, at) => (isInside(at) ? line : ""));
}

function hasText(line: string): boolean {
  return line.trim() !== "";
}
