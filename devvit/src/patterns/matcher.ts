import type { AST } from "@eslint-community/regexpp";
import { assertionTest, characterTest, sameCapture } from "./atoms.js";

/** One search. `spans` holds where each group starts and ends, or -1. */
export interface Search {
  text: string;
  spans: number[];
  /** Called at every step. It throws when the time is up. */
  step(): void;
}

type Next = (at: number) => boolean;
export type Matcher = (search: Search, at: number, next: Next) => boolean;
type Single = AST.Character | AST.CharacterClass | AST.CharacterSet | AST.ExpressionCharacterClass;

/** Backtracks as the ECMAScript standard describes it. `groups` are the pattern's own, in order. */
export function compileMatcher(pattern: AST.Pattern, groups: AST.CapturingGroup[], flags: string): Matcher {
  const isUnicode = /[uv]/.test(flags);
  const slotOf = (group: AST.CapturingGroup): number => 2 * groups.indexOf(group);

  /** Gives the place after the character there, or -1. A lookbehind reads backwards. */
  function advancer(node: Single, isBack: boolean): (text: string, at: number) => number {
    const accepts = characterTest(node, flags);
    return (text, at) => {
      if (isBack ? at === 0 : at === text.length) return -1;
      const pair = isUnicode ? (text.codePointAt(isBack ? at - 2 : at) ?? 0) : 0;
      const width = pair > 0xffff ? 2 : 1;
      if (!accepts(width === 2 ? pair : text.charCodeAt(isBack ? at - 1 : at))) return -1;
      return isBack ? at - width : at + width;
    };
  }

  function either(alternatives: AST.Alternative[], isBack: boolean): Matcher {
    const choices = alternatives.map(({ elements }) => {
      const [last, ...earlier] = (isBack ? elements : elements.toReversed()).map((node) => element(node, isBack));
      return earlier.reduce<Matcher>(
        (rest, first) => (search, at, next) => first(search, at, (to) => rest(search, to, next)),
        last ?? ((_search, at, next) => next(at)),
      );
    });
    return (search, at, next) =>
      choices.some((choice) => {
        search.step();
        return choice(search, at, next);
      });
  }

  function element(node: AST.Element, isBack: boolean): Matcher {
    if (isSingle(node)) {
      const advance = advancer(node, isBack);
      return ({ text }, at, next) => {
        const to = advance(text, at);
        return to >= 0 && next(to);
      };
    }
    if (node.type === "Group") return either(node.alternatives, isBack);
    if (node.type === "CapturingGroup") return capture(node, isBack);
    if (node.type === "Quantifier") {
      return isSingle(node.element) ? run(node, advancer(node.element, isBack)) : repeat(node, isBack);
    }
    if (node.type === "Backreference") {
      const slots = [node.resolved].flat().map(slotOf);
      return ({ text, spans }, at, next) => {
        const slot = slots.find((each) => spans[each] !== -1);
        const wanted = slot === undefined ? "" : text.slice(spans[slot], spans[slot + 1]);
        const to = isBack ? at - wanted.length : at + wanted.length;
        return to >= 0 && sameCapture(wanted, text.slice(Math.min(at, to), Math.max(at, to)), flags) && next(to);
      };
    }
    if (node.kind === "lookahead" || node.kind === "lookbehind") return look(node);
    const holds = assertionTest(node.raw, flags);
    return ({ text }, at, next) => holds(text, at) && next(at);
  }

  function capture(node: AST.CapturingGroup, isBack: boolean): Matcher {
    const [inner, slot] = [either(node.alternatives, isBack), slotOf(node)];
    return (search, at, next) =>
      inner(search, at, (to) =>
        withSpans(search, search.spans.toSpliced(slot, 2, Math.min(at, to), Math.max(at, to)), () => next(to)),
      );
  }

  function look(node: AST.LookaroundAssertion): Matcher {
    const inner = either(node.alternatives, node.kind === "lookbehind");
    return (search, at, next) =>
      withSpans(search, search.spans, () => inner(search, at, () => true) !== node.negate && next(at));
  }

  function repeat({ element: body, min, max, greedy, start, end }: AST.Quantifier, isBack: boolean): Matcher {
    const inner = element(body, isBack);
    const own = new Set(groups.filter((group) => group.start >= start && group.end <= end).map(slotOf));
    return (search, first, next) => {
      const from = (at: number, count: number): boolean => {
        search.step();
        const cleared = (): number[] => search.spans.map((span, slot) => (own.has(slot - (slot % 2)) ? -1 : span));
        const again = (): boolean =>
          count < max &&
          withSpans(search, own.size > 0 ? cleared() : search.spans, () =>
            inner(search, at, (to) => (to !== at || count < min) && from(to, count + 1)),
          );
        if (count < min) return again();
        return greedy ? again() || next(at) : next(at) || again();
      };
      return from(first, 0);
    };
  }

  return either(pattern.alternatives, false);
}

/** A repeated single character needs no recursion, so `.*` can cover any text. */
function run({ min, max, greedy }: AST.Quantifier, advance: (text: string, at: number) => number): Matcher {
  return (search, first, next) => {
    const ends: number[] = [];
    for (let count = 0, at = first; at >= 0 && count <= max; count++, at = advance(search.text, at)) {
      search.step();
      if (count < min) continue;
      if (greedy) ends.push(at);
      else if (next(at)) return true;
    }
    return ends.findLast(next) !== undefined;
  };
}

/** Puts the earlier spans back if the rest does not match. */
function withSpans(search: Search, spans: number[], rest: () => boolean): boolean {
  const before = search.spans;
  search.spans = spans;
  if (rest()) return true;
  search.spans = before;
  return false;
}

function isSingle(node: AST.Element): node is Single {
  return /Character/.test(node.type);
}
