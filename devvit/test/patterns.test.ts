import fc from "fast-check";
import { expect, test } from "vitest";
import { boundedPatterns } from "../../src/engine/patterns.js";
import { steppingWatchdog } from "../src/patterns/index.js";

const ATOMS = String.raw`a b A é 🌱 . \w \W \s \d [ab] [^a] [a-z] \p{L} \. \1 \2`.split(" ");

const { pattern } = fc.letrec<{ pattern: string; term: string; atom: string }>((tie) => ({
  pattern: fc
    .array(fc.array(tie("term"), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map((alternatives) => alternatives.map((terms) => terms.join("")).join("|")),
  term: fc.oneof(
    { maxDepth: 2, depthIdentifier: "pattern" },
    fc.constantFrom("^", "$", "\\b", "\\B", ...ATOMS),
    fc.tuple(tie("atom"), fc.constantFrom("", "*", "+", "?", "*?", "+?", "??", "{2}", "{1,2}")).map((s) => s.join("")),
    fc.tuple(fc.constantFrom("=", "!", "<=", "<!"), tie("pattern")).map(([kind, inner]) => `(?${kind}${inner})`),
  ),
  atom: fc.oneof(
    fc.constantFrom(...ATOMS),
    fc.tuple(fc.constantFrom("", "?:", "?<name>"), tie("pattern")).map(([kind, inner]) => `(${kind}${inner})`),
  ),
}));

function compiled(source: string, flags: string) {
  try {
    return new RegExp(source, flags);
  } catch {
    return null;
  }
}

test("it finds and replaces what the built-in engine does", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", "A", "É", "🌱", " ", "\n", ".", "1"), maxLength: 8 });
  fc.assert(
    fc.property(pattern, fc.subarray("gimsu".split("")), text, (source, flags, input) => {
      const regex = compiled(source, flags.join(""));
      // V8 also tries an empty match between the halves of a character, which the standard does not.
      // It also drops later matches of a pattern that ends in an empty lookbehind.
      fc.pre(!source.includes("(?<!)"));
      fc.pre(regex !== null && !(regex.unicode && input.includes("🌱") && /\\B|\(\?<?!|\\\d/.test(source)));
      const work = (each: RegExp) => [[...(each.exec(input) ?? [])], input.replace(each, "<$&|$1|$<name>>")];
      expect(steppingWatchdog.run(regex, work)).toEqual(work(regex));
    }),
    { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) },
  );
});

test("a runaway pattern is stopped, and the same pattern still matches a long, ordinary text", () => {
  const patterns = boundedPatterns({ now: () => 0 }, steppingWatchdog);
  const runaway = { source: "(a+)+$", flags: "" };
  expect(patterns.search(runaway, [`${"b".repeat(40_000)}aa`])).toMatchObject([{ first: ["aa", "aa"] }]);
  expect(() => patterns.search(runaway, [`${"a".repeat(60)}!`])).toThrow("ran out of time");
});
