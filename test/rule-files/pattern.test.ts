import fc from "fast-check";
import { expect, test } from "vitest";
import { translatePattern } from "../../src/config/rule-files/pattern.js";
import { PatternFault } from "../../src/config/rule-files/pattern-text.js";

const runs = { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 300) };
const r = String.raw;

function search(python: string, text: string) {
  const { source, flags } = translatePattern(python);
  return new RegExp(source, flags).exec(text)?.[0] ?? null;
}

// Each expected value is what Python 3.11 finds.
test.each([
  ["kettle", "A KETTLE", "KETTLE"],
  [r`(?P<word>\w+) (?P=word)`, "so très très bon", "très très"],
  [r`(.)\1{2}`, "noooo", "ooo"],
  [r`(")?x\1`, "x", null],
  [r`(")?x\1`, '"x"', '"x"'],
  [r`\bкот\b`, "котик кот", "кот"],
  [r`\bcaf\b`, "café", null],
  [r`\bx?\d\b`, "a1 2", "2"],
  [r`\B`, "b😀é", null],
  [r`(?a)\w+`, "naïve", "na"],
  [r`\d+`, "٣4", "٣4"],
  [r`[^\W\d]+`, "12é_3", "é_"],
  [r`[\S\s]+`, "a\nb", "a\nb"],
  ["end$", "end\n", "end"],
  [r`end\Z`, "end\n", null],
  [r`\Ab`, "a\nb", null],
  ["^b$", "a\nb\nc", null],
  ["(?m)^b$", "a\nb\nc", "b"],
  ["a.b", "a\nb a\rb", "a\rb"],
  ["(?s:a.)b.", "a\nb\n a\nbc", "a\nbc"],
  ["(?x) a \\  b # remark", "a b", "a b"],
  ["a(?#remark)b", "ab", "ab"],
  ["^.$", "😀", "😀"],
  ["a{,2}", "aaa", "aa"],
  ["a{x}]{}", "a{x}]{}", "a{x}]{}"],
  ["[]a-]+", "x]-a", "]-a"],
  [r`\-\_\ \/\101\x42\U0001F600`, "-_ /ab😀", "-_ /ab😀"],
  ["a++a", "aaa", null],
  [r`(?>a|ab)(c)\1`, "abcc acc", "acc"],
  ["(?<!not )spam", "not spam", null],
])("%s in %j finds %j", (python, text, found) => {
  expect(search(python, text)).toBe(found);
});

test.each([
  ["*.example", 0, "This * has nothing to repeat."],
  ["a(b", 1, "This ( is never closed."],
  ["a)", 1, "This ) closes nothing."],
  ["a[b", 1, "This [ is never closed."],
  ["[z-a]", 1, "This is not a range from low to high."],
  ["a{3,2}", 1, "the smaller number goes first"],
  [r`a\q`, 1, r`\q means nothing here.`],
  ["a\\", 1, "The pattern ends in a backslash."],
  [r`(a)\2`, 3, "refers to a group that does not stand before it"],
  ["(?P<a>x)(?P<a>y)", 8, 'Two groups are named "a".'],
  ["a(?s)", 1, "go at the very start"],
  ["(?-i:A)", 0, "always ignore case"],
  ["(a)?(?(1)b)", 4, "Conditional groups are not supported."],
  ["(".repeat(51), 50, "nested more than 50 deep"],
])("%s is refused at offset %i", (python, offset, message) => {
  expect(() => translatePattern(python)).toThrow(
    expect.objectContaining({ offset, message: expect.stringContaining(message) }),
  );
});

test("whatever is translated is a pattern that JavaScript accepts", () => {
  const groups = ["(a)", "(?:", "(?=", "(?<!", "(?>", "(?P<n>", "(?P=n)", "(?x:", "{2}", "{,}"];
  const token = fc.constantFrom(...r`a é 😀 1 - . ^ $ * + ? | ( ) ) [ ] { } \ \b \W \1`.split(" "), ...groups);
  fc.assert(
    fc.property(fc.string({ unit: token, maxLength: 6 }), (python) => {
      try {
        search(python, "");
        return true;
      } catch (error) {
        return error instanceof PatternFault;
      }
    }),
    runs,
  );
});

test("any text, escaped as re.escape does it, finds itself", () => {
  fc.assert(
    fc.property(fc.oneof(fc.string(), fc.string({ unit: "binary" })), (text) => {
      expect(search(text.replace(/[^A-Za-z\d]/gu, "\\$&"), text)).toBe(text);
    }),
    runs,
  );
});

test("where the two languages agree, the translation finds what the pattern itself does", () => {
  const { pattern } = fc.letrec<{ pattern: string; atom: string }>((tie) => ({
    atom: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom("a", "B", "1", " ", ".", r`\w`, r`\D`, "[a-b]", r`[^\Wa]`),
      tie("pattern").map((inner) => `(${inner})`),
    ),
    pattern: fc
      .array(fc.tuple(tie("atom"), fc.constantFrom("", "", "?", "+?", "{1,2}", "|", r`\b`, "$")), { maxLength: 3 })
      .map((pieces) => pieces.flat().join("")),
  }));
  fc.assert(
    fc.property(
      pattern,
      fc.string({ unit: fc.constantFrom("a", "b", "A", "1", " "), maxLength: 8 }),
      (python, text) => {
        expect(search(python, text)).toBe(new RegExp(python, "i").exec(text)?.[0] ?? null);
      },
    ),
    runs,
  );
});
