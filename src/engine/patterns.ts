import { type Clock, MINUTE } from "../model/clock.js";
import { type Found, type Pattern, type Patterns, PatternTimeout } from "../model/patterns.js";
import { cut } from "../model/text.js";

/** One time-out does not rest a pattern, or a single crafted post would switch its rule off. */
const STRIKES = 3;
const REST = 10 * MINUTE;
/** Work that is bounded by this many steps ends well within the deadline, and is spared the cost of the watchdog. */
const SURELY_QUICK = 2e7;
const MOST_KEPT = 5000;

/** A host's way to stop a match that takes too long. */
export interface Watchdog {
  milliseconds: number;
  /** Gives null if the time ran out. `work` may be handed another engine that behaves like `regex`. */
  run<T>(regex: RegExp, work: (regex: RegExp) => T[]): T[] | null;
}

interface Compiled {
  regex: RegExp;
  /** An upper bound on the steps that a search of so many characters takes. */
  steps(length: number): number;
  timeouts: number[];
}

/** Runs moderators' patterns under a deadline, and rests those that keep missing it. */
export function boundedPatterns(clock: Pick<Clock, "now">, watchdog: Watchdog): Patterns {
  const kept = new Map<string, Compiled>();

  function compiled({ source, flags }: Pattern): Compiled {
    const key = `${flags}/${source}`;
    if (!kept.has(key) && stallsCompiler(source)) {
      throw new PatternTimeout(
        `the pattern /${cut(source, 80)}/ has too many optional parts in a row to be run safely`,
      );
    }
    const entry = kept.get(key) ?? { regex: new RegExp(source, flags), steps: boundOf(source, flags), timeouts: [] };
    if (kept.size >= MOST_KEPT) kept.clear();
    kept.set(key, entry);
    return entry;
  }

  function run<T>(pattern: Pattern, texts: string[], each: (regex: RegExp, text: string) => T): T[] {
    const entry = compiled(pattern);
    const work = (regex: RegExp): T[] =>
      texts.map((text) => {
        regex.lastIndex = 0;
        return each(regex, text);
      });
    if (texts.reduce((sum, text) => sum + entry.steps(text.length + 1), 0) <= SURELY_QUICK) return work(entry.regex);

    const named = `the pattern /${cut(pattern.source, 80)}/`;
    entry.timeouts = entry.timeouts.filter((at) => clock.now() - at < REST);
    if (entry.timeouts.length >= STRIKES) {
      throw new PatternTimeout(`${named} keeps running out of time, and rests for up to ${REST / MINUTE} minutes`);
    }
    try {
      const results = watchdog.run(entry.regex, work);
      if (results) return results;
    } catch (error) {
      const { name } = error as Error;
      // The engine throws these for a match that overflows its stack, and for a pattern too large to compile.
      if (name !== "RangeError" && name !== "SyntaxError") throw error;
    }
    entry.timeouts.push(clock.now());
    throw new PatternTimeout(`${named} ran out of time (${watchdog.milliseconds} ms)`);
  }

  return {
    search: (pattern, texts) => run(pattern, texts, find),
    replace: (pattern, replacement, texts) => run(pattern, texts, (regex, text) => text.replace(regex, replacement)),
    apart: () => boundedPatterns(clock, watchdog),
  };
}

function find(regex: RegExp, text: string): Found | null {
  const first = regex.exec(text);
  if (!first) return null;
  return { count: regex.global ? (text.match(regex)?.length ?? 1) : 1, first: [...first], groups: { ...first.groups } };
}

/** Leaves the operators, with `x` for each escape or set. */
function shapeOf(source: string): string {
  return source.replace(/\\[^1-9k]|\[(?:\\.|[^\\\]])*\]/gs, "x").replace(/\(\?:?/g, "(");
}

/** No deadline interrupts V8 while it compiles a pattern, which takes seconds for a long run of optional parts. */
function stallsCompiler(source: string): boolean {
  const shape = shapeOf(source);
  return [shape, shape.replace(/\([^()]*\)/g, "x")].some((each) => /(?:[^?*][?*]\??){25}/.test(each));
}

/** Multiplies the choices that backtracking could go through. It errs high, and gives up on a repeated group. */
function boundOf(source: string, flags: string): Compiled["steps"] {
  const bare = shapeOf(source);
  if (flags.includes("v") || /\)[*+{]|\\/.test(bare)) return () => Infinity;
  const count = (signs: RegExp): number => bare.match(signs)?.length ?? 0;
  const choices = 2 ** count(/\?/g) * (count(/\|/g) + 1) ** (count(/\(/g) + 1);
  const repeats = count(/[*+{]/g);
  return (length) => source.length * choices * length ** (repeats + 1);
}
