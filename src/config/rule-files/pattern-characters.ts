import { PatternFault, type PatternText } from "./pattern-text.js";

/** What `\d`, `\s` and `\w` hold in Python. JavaScript's own know only ASCII, or other spaces. */
const CLASSES = {
  unicode: {
    d: String.raw`\p{Nd}`,
    s: String.raw`\t-\r\x1c-\x20\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000`,
    w: String.raw`\p{L}\p{N}_`,
  },
  ascii: { d: "0-9", s: String.raw`\t-\r\x20`, w: String.raw`\w` },
};

export type Alphabet = keyof typeof CLASSES;

/** One character, or a class of them as it would stand between square brackets. */
type Member = { code: number } | { inside: string; negated: boolean };

const CONTROLS: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

export function wordCharacter(alphabet: Alphabet): string {
  return `[${CLASSES[alphabet].w}]`;
}

/** Reads whatever matches exactly one character: a literal, an escape or a set. */
export function readCharacter(text: PatternText, alphabet: Alphabet): string {
  if (text.peek(/^\[/)) return readSet(text, alphabet);
  const member = readMember(text, alphabet);
  return "code" in member ? literal(member.code) : `[${member.negated ? "^" : ""}${member.inside}]`;
}

function readSet(text: PatternText, alphabet: Alphabet): string {
  const start = text.offset;
  const negated = text.take(/^\[\^?/)?.[0] === "[^";
  let inside = "";
  const complements: string[] = [];
  do {
    if (text.peek(/^$/)) throw new PatternFault(start, "This [ is never closed. To match a bracket, write \\[.");
    const member = readRange(text, alphabet);
    if ("code" in member) inside += literal(member.code);
    else if (member.negated) complements.push(`[^${member.inside}]`);
    else inside += member.inside;
  } while (!text.take(/^\]/));

  if (complements.length === 0) return `[${negated ? "^" : ""}${inside}]`;
  // Sets cannot nest. A look-ahead keeps overlapping choices from multiplying the ways to match.
  return `(?:(?${negated ? "!" : "="}${[`[${inside}]`, ...complements].join("|")})[^])`;
}

function readRange(text: PatternText, alphabet: Alphabet): Member {
  const start = text.offset;
  const from = readMember(text, alphabet);
  if (!text.take(/^-(?=[^\]])/)) return from;
  const to = readMember(text, alphabet);
  if ("code" in from && "code" in to && from.code <= to.code) {
    return { inside: `${literal(from.code)}-${literal(to.code)}`, negated: false };
  }
  throw new PatternFault(start, "This is not a range from low to high. To match a dash, write \\-.");
}

function readMember(text: PatternText, alphabet: Alphabet): Member {
  const start = text.offset;
  const letter = text.take(/^\\([dswDSW])/)?.[1];
  if (letter) {
    const name = letter.toLowerCase() as "d" | "s" | "w";
    return { inside: CLASSES[alphabet][name], negated: name !== letter };
  }
  const number = text.take(
    /^\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|U(000[\da-fA-F]{5}|0010[\da-fA-F]{4})|([0-7]{1,3}))/,
  );
  if (number) return { code: Number.parseInt(number[0].replace(/^\\[xuU]?/, ""), number[4] ? 8 : 16) };

  const control = CONTROLS[text.take(/^\\([abtnvfr])/)?.[1] ?? ""];
  const code =
    control ??
    text
      .take(/^(?:\\([^A-Za-z\d])|([^\\]))/u)
      ?.slice(1)
      .join("")
      .codePointAt(0);
  if (code !== undefined) return { code };

  const unknown = text.peek(/^\\(.)/)?.[1];
  if (unknown === undefined)
    throw new PatternFault(start, "The pattern ends in a backslash. To match one, write \\\\.");
  if (unknown === "N") throw new PatternFault(start, "Characters cannot be named here. Type the character itself.");
  throw new PatternFault(start, `\\${unknown} means nothing here. To match a backslash, write \\\\.`);
}

function literal(code: number): string {
  const character = String.fromCodePoint(code);
  return /[A-Za-z_ ]/.test(character) ? character : `\\u{${code.toString(16)}}`;
}
