import { expect, test } from "vitest";
import { createPatterns } from "../../src/bot/vm-patterns.js";
import { HOUR } from "../../src/model/clock.js";
import { PatternTimeout } from "../../src/model/patterns.js";

test("a search gives each text's count, first match and groups", () => {
  const patterns = createPatterns({ now: () => 0 });
  expect(patterns.search({ source: "(?<word>a+)+b", flags: "g" }, ["aab ab", "c", "ab"])).toEqual([
    { count: 2, first: ["aab", "aa"], groups: { word: "aa" } },
    null,
    { count: 1, first: ["ab", "a"], groups: { word: "a" } },
  ]);
  expect(patterns.replace({ source: "(\\d)", flags: "" }, "<$1>", ["1 2"])).toEqual(["<1> 2"]);
});

test.each([
  ["(a|a)*$", `${"a".repeat(60)}!`],
  [".*.*.*.*.*x", "a".repeat(2000)],
  [`${"a?".repeat(80)}${"a".repeat(80)}b`, "a".repeat(40)],
  [`${"(?:a|a)".repeat(40)}b`, "a".repeat(80)],
])("/%s/ stalls nothing", (source, text) => {
  expect(() => createPatterns({ now: () => 0 }).search({ source, flags: "" }, [text])).toThrow(PatternTimeout);
});

test("a pattern rests only if it keeps running out of time, and then comes back", () => {
  let now = 0;
  const patterns = createPatterns({ now: () => now });
  const search = (text: string) => () => patterns.search({ source: "(a+)+$", flags: "" }, [text]);
  const runaway = search(`${"a".repeat(60)}!`);
  expect(runaway).toThrow("ran out of time");
  expect(search("b")()).toEqual([null]);
  expect(runaway).toThrow("ran out of time");
  expect(runaway).toThrow("ran out of time");
  expect(search("b")).toThrow("rests");
  now += HOUR;
  expect(search("b")()).toEqual([null]);
});
