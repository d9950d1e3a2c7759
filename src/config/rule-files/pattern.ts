import type { Pattern } from "../../model/patterns.js";
import { type Alphabet, readCharacter, wordCharacter } from "./pattern-characters.js";
import { PatternFault, PatternText } from "./pattern-text.js";

export interface TranslatedPattern extends Pattern {
  /** Each `(?P<name>...)`, to its key in what the search finds. */
  groups: Map<string, string>;
}

interface Piece {
  source: string;
  canBeEmpty: boolean;
  /** Set on a letter or digit that must be there. */
  isWord?: boolean;
}

interface Scope {
  /** Python's flags that are on, as letters. */
  flags: string;
  depth: number;
  behind: boolean;
}

const MAX_DEPTH = 50;
const REPEAT = /^(?:[*+?]|\{(?!\})(\d*)(?:,(\d*))?\})/;
const WORD_NEXT = /^[\p{L}\d](?![*?{]|\(\?#)/u;

/** Gives a JavaScript pattern that finds what Python's `re.search` would with `re.IGNORECASE`. Throws `PatternFault`. */
export function translatePattern(python: string): TranslatedPattern {
  return new Translation(python).run();
}

class Translation {
  readonly #text: PatternText;
  /** Every group is given a name, `g` and its number in Python, since atomic groups add groups of their own. */
  readonly #names = new Map<string, string>();
  readonly #closed = new Map<string, Piece>();
  /** The groups that must have matched by the place that is being read. */
  #certain: string[] = [];
  #groups = 0;
  #atomics = 0;

  constructor(python: string) {
    this.#text = new PatternText(python);
  }

  run(): TranslatedPattern {
    const flags = this.#text.take(/^(?:\(\?[aimsux]+\))+/)?.[0] ?? "";
    const { source } = this.#choices({ flags, depth: 0, behind: false });
    if (!this.#text.peek(/^$/)) throw this.#fault("This ) closes nothing. To match a bracket, write \\).");
    return { source, flags: "iu", groups: this.#names };
  }

  #choices(scope: Scope): Piece {
    const before = this.#certain;
    const choices = [this.#sequence(scope)];
    while (this.#text.take(/^\|/)) {
      this.#certain = before;
      choices.push(this.#sequence(scope));
      this.#certain = before;
    }
    return { source: choices.map(({ source }) => source).join("|"), canBeEmpty: choices.some((c) => c.canBeEmpty) };
  }

  #sequence(scope: Scope): Piece {
    const pieces: Piece[] = [];
    for (this.#skipRemarks(scope); !this.#text.peek(/^(?:[|)]|$)/); this.#skipRemarks(scope)) {
      if (this.#text.peek(REPEAT)) {
        const sign = this.#text.peek(/^./)?.[0];
        throw this.#fault(`This ${sign} has nothing to repeat. Write \\${sign} to match it, or .* for any text.`);
      }
      pieces.push(this.#anchor(scope, pieces.at(-1)) ?? this.#repeated(scope));
    }
    return { source: pieces.map(({ source }) => source).join(""), canBeEmpty: pieces.every((p) => p.canBeEmpty) };
  }

  #skipRemarks({ flags }: Scope): void {
    this.#text.take(flags.includes("x") ? /^(?:\(\?#[^)]*\)|[ \t-\r]|#.*)+/ : /^(?:\(\?#[^)]*\))+/);
  }

  #anchor({ flags }: Scope, previous: Piece | undefined): Piece | null {
    const sign = this.#text.take(/^(?:[$^]|\\[AZzbB])/)?.[0];
    if (!sign) return null;
    const word = wordCharacter(alphabetOf(flags));
    // A list of words has hundreds of these, and testing both sides of each would take seconds on a long comment.
    if (sign === "\\b" && previous?.isWord) return { source: `(?!${word})`, canBeEmpty: true };
    if (sign === "\\b" && this.#text.peek(WORD_NEXT) && !/[ax]/.test(flags))
      return { source: `(?<!${word})`, canBeEmpty: true };
    const sources: Record<string, string> = {
      "^": flags.includes("m") ? String.raw`(?:^|(?<=\n))` : "^",
      $: flags.includes("m") ? String.raw`(?=\n|$)` : String.raw`(?=\n?$)`,
      "\\A": "^",
      "\\b": `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`,
      // Without its last test, V8 finds this between the two halves of an emoji.
      "\\B": `(?:(?<=${word})(?=${word})|(?<!${word})(?!${word})(?=[^]|$))`,
    };
    return { source: sources[sign] ?? "$", canBeEmpty: true };
  }

  #repeated(scope: Scope): Piece {
    const before = this.#certain;
    const atom = this.#atom(scope);
    this.#skipRemarks(scope);
    const start = this.#text.offset;
    const repeat = this.#text.take(REPEAT);
    if (!repeat) return atom;

    const [sign, least, most = least] = repeat;
    if (most && Number(least) > Number(most))
      throw new PatternFault(start, `In ${sign} the smaller number goes first.`);
    const optional = sign !== "+" && !Number(least);
    if (optional) this.#certain = before;
    const manner = this.#text.take(/^[?+]/)?.[0];
    const source = `${atom.source}${least === undefined ? sign : `{${Number(least)},${most}}`}`;
    return {
      source: manner === "+" ? this.#atomic(source, scope) : source + (manner ?? ""),
      canBeEmpty: optional || atom.canBeEmpty,
      isWord: !optional && atom.isWord,
    };
  }

  #atom(scope: Scope): Piece {
    const start = this.#text.offset;
    const reference = this.#text.take(/^(?:\\(?![0-7]{3})([1-9]\d?)|\(\?P=([^)]*)\))/);
    if (reference) return this.#reference(reference, start);
    if (this.#text.peek(/^\(/)) return this.#group(scope);
    if (this.#text.take(/^\./)) return { source: scope.flags.includes("s") ? "[^]" : "[^\\n]", canBeEmpty: false };
    const isWord = this.#text.peek(/^[\p{L}\d]/u) !== null && !scope.flags.includes("a");
    return { source: readCharacter(this.#text, alphabetOf(scope.flags)), canBeEmpty: false, isWord };
  }

  #reference([written, number, name = ""]: RegExpExecArray, start: number): Piece {
    const key = number ? `g${number}` : (this.#names.get(name) ?? "");
    const group = this.#closed.get(key);
    if (!group) throw new PatternFault(start, `${written} refers to a group that does not stand before it.`);
    const source = `\\k<${key}>`;
    if (this.#certain.includes(key)) return { source, canBeEmpty: group.canBeEmpty };
    if (group.canBeEmpty)
      throw new PatternFault(start, `${written} cannot refer to a group that is optional and can be empty.`);
    // Python fails on a group that took no part. JavaScript finds it anywhere, even at the end of the text.
    return { source: `(?:${source}(?![^]*$${source}))`, canBeEmpty: false };
  }

  #group(outer: Scope): Piece {
    const start = this.#text.offset;
    if (outer.depth >= MAX_DEPTH) throw this.#fault(`Groups are nested more than ${MAX_DEPTH} deep.`);
    const opening = this.#text.take(
      /^\((?:(?!\?)|\?P?<(?<name>[\p{L}_][\p{L}\p{N}_]*)>|\?(?<look><?[=!])|\?(?<atomic>>)|\?(?<on>[aimsux]*)(?:-(?<off>[msx]+))?:)/u,
    );
    if (!opening) throw this.#fault(this.#whyNoGroup());
    const { name, look, atomic, on, off = "" } = opening.groups ?? {};
    const key = name || opening[0] === "(" ? `g${++this.#groups}` : null;
    if (name && this.#names.has(name)) throw new PatternFault(start, `Two groups are named "${name}".`);
    if (name && key) this.#names.set(name, key);

    const before = this.#certain;
    const dropped = on?.includes("u") ? `${off}a` : off;
    const flags = (outer.flags + (on ?? "")).replace(/./g, (flag) => (dropped.includes(flag) ? "" : flag));
    const inner = this.#choices({ flags, depth: outer.depth + 1, behind: look ? look.startsWith("<") : outer.behind });
    if (!this.#text.take(/^\)/))
      throw new PatternFault(start, "This ( is never closed. To match a bracket, write \\(.");

    if (look?.endsWith("!")) this.#certain = before;
    if (look) return { source: `(?:(?${look}${inner.source}))`, canBeEmpty: true };
    if (!key) return { ...inner, source: atomic ? this.#atomic(inner.source, outer) : `(?:${inner.source})` };
    this.#closed.set(key, inner);
    this.#certain = [...this.#certain, key];
    return { ...inner, source: `(?<${key}>${inner.source})` };
  }

  #whyNoGroup(): string {
    if (this.#text.peek(/^\(\?[aimsux]+\)/)) return "Flags like this one go at the very start of the pattern.";
    if (this.#text.peek(/^\(\?\w*-\w*i/)) return "Patterns in .rule files always ignore case.";
    if (this.#text.peek(/^\(\?\(/)) return "Conditional groups are not supported. Write out the choices with |.";
    return "This is no kind of group. A named one is written (?P<name>...); to match a bracket, write \\(.";
  }

  /** A look-ahead never gives back what it took. A look-behind has a fixed width, so it has nothing to give back. */
  #atomic(source: string, { behind }: Scope): string {
    const key = `a${++this.#atomics}`;
    return behind ? `(?:${source})` : `(?:(?=(?<${key}>${source}))\\k<${key}>)`;
  }

  #fault(message: string): PatternFault {
    return new PatternFault(this.#text.offset, message);
  }
}

function alphabetOf(flags: string): Alphabet {
  return flags.includes("a") ? "ascii" : "unicode";
}
