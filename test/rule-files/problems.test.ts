import fc from "fast-check";
import { expect, test } from "vitest";
import { loadRuleFiles } from "../../src/config/rule-files/index.js";

const runs = { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 300) };

const load = (text: string) => loadRuleFiles([{ name: "rules/a.rule", text }]);
const said = (text: string) =>
  load(text).problems.map(({ severity, line, column, message }) => `${line}:${column} ${severity}: ${message}`);

test.each([
  ["Tilte: kettle\nActions: remove", '1:1 error: Unknown key "Tilte". Did you mean "Title"?'],
  ["Body: a\n!Flair: b\nActions: remove", '2:1 error: Unknown key "!Flair".'],
  ["Body: a\nActions: log, remvoe", '2:15 error: Unknown action "remvoe". Did you mean "remove"?'],
  ["Body: a\nActions: comment\n\nHello", '2:10 error: Unknown action "comment". Did you mean "respond"?'],
  ["Body: a\nActions: remove report", /^2:10 error: Unknown action "remove report". Separate these with commas/],
  ["Body: a\nActions: remove:report", /^2:16 error: remove takes nothing after a colon/],
  ["Title: a\nActions: linkflair", /^2:10 error: linkflair needs the flair/],
  ["Body: ab(c\nActions: remove", /^1:9 error: /],
  ["Body: a\nActions: remove\nNo kettles here", /^3:1 error: This line has no colon/],
  [`Body: ${"a".repeat(100_000)}`, "1:1 error: The file has 100006 characters, and the limit is 100000."],
])("error %#: the file is refused, with the place and the cause", (text, problem) => {
  expect(said(text)).toEqual([typeof problem === "string" ? problem : expect.stringMatching(problem)]);
  expect(load(text).checks).toEqual([]);
});

test.each([
  ["Body: a\nActions: upvote", "2:10 warning: upvote does nothing, because Reddit forbids bots to vote."],
  ["Body: a\nBody: b\nActions: log", '1:1 warning: This line has no effect, because "Body" is given again below.'],
  ["Body: a\nMaintainer: b\nActions: log", '2:1 warning: "Maintainer" is not a field'],
  ["Body:\nActions: log", '1:1 warning: "Body" has no pattern, so it is found in every item.'],
  ["Body: “kettle”\nActions: log", "1:7 warning: These quotes are part of the pattern"],
  ["Type: post\nActions: log", "1:7 warning: This rule can never match"],
  ["Type: comment\nTitle: a\nActions: log", "and a comment has no Title."],
  ["!Type: submission\nUrl: a\nActions: log", "and a comment has no Url."],
  ["Body: a\n\nActions: remove", "3:1 warning: This line is part of the message"],
  ["Body: a", '1:1 warning: This rule has no "Actions" line.'],
  ["Actions: log", "1:1 warning: This rule has no conditions, so it matches every item."],
  ["Body: a\nActions: respond", "2:10 warning: respond has no message to send."],
  ["Body: a\nActions: respond\n\nHi {thing.autor.name}", 'Did you mean "thing.author.name"?'],
  ["Body: a\nActions: respond\n\nHi {matches[username][full]}", "This rule has {matches[body][full]}."],
  ["Body: a\nActions: respond\n\nHi {thing.score:>5}", "Of Python's formats only a length is supported"],
  ["Body: a\nActions: respond\n\nHi :-}", "4:6 warning: } is sent as it is written. For a brace, write }}."],
])("%j loads with a warning", (text, warning) => {
  expect(said(text)).toEqual([expect.stringContaining(warning)]);
  expect(load(text).checks).toHaveLength(1);
});

test.each([
  "# A remark\nDescription: Kettles\nBody: kettle\nActions: none",
  "Body: a\nActions: remove\n\nA remark that nothing sends, with {braces}.",
  "Body: a\nReason: Rule 4\nActions: respond\n\nSee {rule[reason]}.",
  "Body: a\nActions: log,\n",
])("%j loads without a word", (text) => {
  expect(said(text)).toEqual([]);
});

test("every error of every file is named in one pass, and no file is used until all are right", () => {
  const sound = { name: "2.rule", text: "Body: a\nActions: remove" };
  expect(loadRuleFiles([sound]).checks).toHaveLength(1);

  const { checks, problems } = loadRuleFiles([
    { name: "3.rule", text: "Body: [\nActions: log" },
    sound,
    { name: "1.rule", text: "Usrname: friend\nActions: nnoe" },
  ]);
  expect(problems.map(({ file, line, excerpt }) => [file, line, excerpt])).toEqual([
    ["1.rule", 1, "Usrname: friend"],
    ["1.rule", 2, "Actions: nnoe"],
    ["3.rule", 1, "Body: ["],
  ]);
  expect(checks).toEqual([]);
});

test("an error is not lost behind a flood of warnings", () => {
  const text = `${"Body: a\n".repeat(500)}Actions: remvoe`;
  expect(load(text).problems.length).toBeLessThan(60);
  expect(said(text).at(-1)).toContain('Unknown action "remvoe"');
});

test("a file that matches everything is told that it hides the later ones", () => {
  const { problems } = loadRuleFiles([
    { name: "a.rule", text: "Actions: log" },
    { name: "b.rule", text: "Body: a\nActions: log" },
  ]);
  expect(problems).toMatchObject([{ file: "a.rule", message: expect.stringContaining("no later file is ever tried") }]);
});

const pieces = ["Body", "!Title", "Type", "Actions", "Subject", "respond", "linkflair", "comment", "thing.body", "é😀"];
const marks = "\n\n\n::: ,#!{}[]()\\*\r\t".split("");
const anyFile = fc.array(fc.constantFrom(...pieces, ...marks), { maxLength: 40, size: "max" }).map((p) => p.join(""));

test("any text gives a check or an error, and every problem points into the file", () => {
  fc.assert(
    fc.property(anyFile, (text) => {
      const { checks, problems } = load(text);
      expect(checks).toHaveLength(problems.some(({ severity }) => severity === "error") ? 0 : 1);
      for (const { line, column, excerpt } of problems) {
        expect(excerpt).toBe(text.split(/\r\n?|\n/)[line - 1]);
        expect(column).toBeLessThanOrEqual(excerpt.length + 1);
      }
    }),
    runs,
  );
});

test("a byte-order mark and Windows line endings change nothing", () => {
  const summary = (text: string) => [said(text), load(text).checks.map(({ fingerprint }) => fingerprint)];
  fc.assert(
    fc.property(anyFile, (any) => {
      const text = any.replaceAll("\r", "");
      expect(summary(`\uFEFF${text.replaceAll("\n", "\r\n")}`)).toEqual(summary(text));
    }),
    runs,
  );
});
