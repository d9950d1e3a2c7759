import { type AST, RegExpParser, visitRegExpAST } from "@eslint-community/regexpp";
import type { Watchdog } from "../../../src/engine/patterns.js";
import { PatternTimeout } from "../../../src/model/patterns.js";
import { compileMatcher, type Matcher, type Search } from "./matcher.js";

/** Longer than the built-in engine gets on the other host, since this one is slower. */
const DEADLINE_MS = 1500;
const STEPS_TO_A_LOOK = 4096;

class OutOfTime extends Error {}

function refuseStrings({ raw }: AST.Node): never {
  throw new PatternTimeout(`a pattern holds ${raw}, a class of whole texts, which this host cannot run`);
}

/** A `RegExp` that looks at the clock as it matches. `match` and `replace` do their work through its `exec`. */
class WatchedRegExp extends RegExp {
  endsAt = 0;
  readonly #matcher: Matcher;
  readonly #groups: AST.CapturingGroup[] = [];
  readonly #isUnicode: boolean;
  #steps = 0;

  constructor(regex: RegExp) {
    super(regex);
    const { source, flags, unicode } = regex;
    const options = { unicode, unicodeSets: flags.includes("v") };
    const pattern = new RegExpParser().parsePattern(source, 0, source.length, options);
    visitRegExpAST(pattern, {
      onCapturingGroupEnter: (group) => void this.#groups.push(group),
      onClassStringDisjunctionEnter: refuseStrings,
      onCharacterSetEnter: (set) => (set.kind === "property" && set.strings ? refuseStrings(set) : undefined),
    });
    this.#matcher = compileMatcher(pattern, this.#groups, flags);
    this.#isUnicode = options.unicode || options.unicodeSets;
  }

  override exec(text: string): RegExpExecArray | null {
    const resumes = this.global || this.sticky;
    const search: Search = { text, spans: this.#groups.flatMap(() => [-1, -1]), step: () => this.#step() };
    let end = -1;
    const accept = (to: number): boolean => (end = to) >= 0;
    for (let at = resumes ? this.lastIndex : 0; at <= text.length; at++) {
      if (this.#matcher(search, at, accept)) {
        if (resumes) this.lastIndex = end;
        return this.#result(search, at, end);
      }
      if (this.sticky) break;
      if (this.#isUnicode && (text.codePointAt(at) ?? 0) > 0xffff) at++;
    }
    if (resumes) this.lastIndex = 0;
    return null;
  }

  #step(): void {
    if (++this.#steps % STEPS_TO_A_LOOK === 0 && performance.now() > this.endsAt) throw new OutOfTime();
  }

  #result({ text, spans }: Search, index: number, end: number): RegExpExecArray {
    const captures = this.#groups.map((_, number) =>
      spans[2 * number] === -1 ? undefined : text.slice(spans[2 * number], spans[2 * number + 1]),
    );
    const named = this.#groups.flatMap(({ name }, number) => (name ? [[name, captures[number]]] : []));
    const groups: unknown = named.length > 0 ? Object.fromEntries(named) : undefined;
    return Object.assign([text.slice(index, end), ...captures], { index, input: text, groups }) as RegExpExecArray;
  }
}

const twins = new WeakMap<RegExp, WatchedRegExp>();

/** Reddit does not say that `node:vm` works in an app, so a pattern that might run away is matched step by step. */
export const steppingWatchdog: Watchdog = {
  milliseconds: DEADLINE_MS,
  run(regex, work) {
    const twin = twins.get(regex) ?? new WatchedRegExp(regex);
    twins.set(regex, twin);
    twin.endsAt = performance.now() + DEADLINE_MS;
    try {
      return work(twin);
    } catch (error) {
      if (error instanceof OutOfTime) return null;
      throw error;
    }
  },
};
