import { describe, expect, test } from "vitest";
import { LIMITS } from "../../src/config/limits.js";
import { formatProblem } from "../../src/config/problems.js";
import { check, load, loaded, placed, said, word } from "./support.js";

/** The given lines start at line 4, column 5. */
const inCheck = (...lines: string[]) =>
  ["checks:", "  - name: A", "    kind: submission", ...lines.map((line) => `    ${line}`)].join("\n");

test("a problem shows the file, the line, a caret and the intended word", async () => {
  const { config, problems } = await load(inCheck("authorIs:", "  - comentKarma: '< 10'"));
  expect(config).toBeNull();
  expect(problems.map(formatProblem)).toEqual([
    `config:5:9: error: "comentKarma" is not a key of this filter. Did you mean "commentKarma"?
    - comentKarma: '< 10'
      ^`,
  ]);
});

test("places count in the text as it was saved, and a long line is cut around the caret", async () => {
  expect(await placed("Our rules\n\n    checks: 5")).toEqual([expect.stringMatching(/^3:13 error/)]);
  const { problems } = await load(`{ "footer": "${"a".repeat(500)}", "dryRun": 3, "checks": [] }`);
  const [, excerpt = "", caret = ""] = problems.map(formatProblem).join("").split("\n");
  expect(excerpt.length).toBeLessThan(110);
  expect(excerpt[caret.indexOf("^")]).toBe("3");
});

test("every error is found in one pass", async () => {
  const text = inCheck(
    "condition: or",
    "rules:",
    "  - Nowhere",
    "  - kind: regx",
    "actions:",
    "  - kind: comment",
    "  - { kind: ban, duration: 1000 }",
    "postTrigger: goto:.B",
  );
  expect(await placed(text)).toEqual([
    '4:16 error: "condition" must be "AND" or "OR", not "or". Did you mean "OR"?',
    '6:9 error: No rule is named "Nowhere".',
    '7:15 error: "regx" is not a kind of rule. Did you mean "regex"?',
    '9:9 error: This comment action needs "content": a text.',
    '10:32 error: "duration" must be at most 999, not 1000.',
    '11:18 error: There is no run or check ".B" to go to. Did you mean ".A"?',
  ]);
});

describe("an unknown key", () => {
  test("is a warning when it is like no valid one", async () => {
    expect(await said(inCheck("owner: maya"))).toEqual([
      'warning: "owner" is not a key of this check, so it is ignored.',
    ]);
  });

  test("is an error within two edits of a valid one, and is then not also missed", async () => {
    expect(await said(inCheck("actions: [{ kind: comment, contnet: Hi }]"))).toEqual([
      'error: "contnet" is not a key of this comment action. Did you mean "content"?',
    ]);
  });

  test.each(["itemIs: [{ colour: red }]", "rules: [{ kind: author, include: [{ colour: red }] }]"])(
    "is an error in %s",
    async (line) => {
      expect(await said(inCheck(line))).toEqual([
        expect.stringMatching(/^error: "colour" is not a key of this filter\. Use \w+, /),
      ]);
    },
  );
});

test.each([
  ["enable: no", '"enable" must be true or false, not "no".'],
  ["enable: 'false'", '"enable" must be true or false, not "false". Take the quotes away.'],
  ["description: 5", '"description" must be a text, not 5. Put it in quotes.'],
  ["rules:", '"rules" has no value. Give it a list, or delete it.'],
  [
    "actions: { kind: lock }",
    '"actions" must be a list, not a block of keys. Start each entry with "- ", or put the list in [ ].',
  ],
  ["itemIs: { locked: true }", '"itemIs" needs a list here. Start each entry with "- ", or put the list in [ ].'],
  ["actions: [remove]", 'No action is named "remove". For one of that kind, write "kind: remove".'],
  [
    "rules: [{ kind: repost }]",
    `Modhelm does not support ContextMod's "repost" rule. Delete it, or the check that needs it.`,
  ],
  [
    "rules: [{ kind: repeatActivity, imageDetection: {} }]",
    'Modhelm does not support "imageDetection". Delete it, or the rule.',
  ],
  ["postFail: stp", '"stp" is not a way to go on. Did you mean "stop"?'],
  ["name: B", '"name" stands twice in this block, and only one can count. Delete one, or start a new list entry.'],
  [
    "itemIs: [{ title: “free” }]",
    `Curly quotes do not work as quotes in a config. Retype them as straight ones: ' or ".`,
  ],
  ['description: "free”', `Curly quotes do not work as quotes in a config. Retype them as straight ones: ' or ".`],
  ["description: 'Don't'", "This apostrophe ends the quoted text. Write it twice, as in 'don''t'."],
  ["description: 'Open", "This quote is never closed."],
  ["description: {{item.title}}", "A text that starts with {{ or [ must be put in quotes."],
  ["description: !mods", "A text that starts with this sign must be put in quotes."],
  ['description: "\\d+"', "Inside double quotes a backslash starts an escape. Put a pattern in single quotes: '\\d+'."],
  ["description: Rule 1: no spam", 'A text that holds ": " must be put in quotes.'],
  ["description: >5", "A comparison that starts with > must be put in quotes, such as '> 5'."],
  ["description: > 5", "A comparison that starts with > must be put in quotes, such as '> 5'."],
])("%s", async (line, message) => {
  const { problems } = await load(inCheck(line));
  expect(problems).toMatchObject([{ severity: "error", line: 4, message }]);
});

test.each([
  ["", '1:1 error: The config is empty. To run with no checks, write "checks: []".'],
  ["Welcome to our wiki", '1:1 error: This is not a config: it has no "checks", "runs" or "modmail" at its top.'],
  [
    "- name: A\n  kind: comment",
    '1:1 error: This holds checks with nothing around them. List them under a first line "checks:".',
  ],
  ["runs: []\nchecks: []", '2:1 error: A config has "checks" or "runs", not both. Move these checks into a run.'],
  [
    "checks:\n\t- name: A",
    "2:1 error: This line is indented with a tab, and YAML takes only spaces. Replace the tab with spaces.",
  ],
  [
    '{ "checks": []\n  "dryRun": true }',
    "2:3 error: A comma or a colon is missing before this, or a text lacks its quotes.",
  ],
  ['{ "checks": [', "1:14 error: The text ends too early: a closing }, ] or quote is missing."],
  [
    "{ “checks”: [] }",
    `1:3 error: Curly quotes do not work as quotes in a config. Retype them as straight ones: ' or ".`,
  ],
])("%j is refused", async (text, expected) => {
  expect(await placed(text)).toEqual([expected]);
});

test.each([
  [["description: Mine", " enable: true"], "5:6"],
  [["actions:", "  - kind: lock", " - kind: remove"], "6:6"],
  [["description: 'Mine'", "  enable: true"], "5:7"],
])("a wrong indent is shown on its own line: %j", async (lines, place) => {
  expect(await placed(inCheck(...lines))).toEqual([
    expect.stringContaining(`${place} error: This line does not line up`),
  ]);
});

test("a key at the wrong depth is told where it belongs", async () => {
  expect(await said(inCheck("age: < 3 days", "actions: [{ kind: lock, rules: [] }]"))).toEqual([
    'error: "age" is not a key of this check. It belongs in a filter, such as "authorIs".',
    'error: "rules" is not a key of this lock action. It belongs to a check: look at its indent.',
  ]);
  expect(await said(inCheck("rules: [{ kind: attribution, threshold: '> 50%', condition: AND }]"))).toEqual([
    'warning: "threshold" is not a key of this attribution rule, so it is ignored. It belongs in an entry of "criteria".',
    'warning: "condition" is not a key of this attribution rule, so it is ignored. Here it is called "criteriaJoin".',
  ]);
});

test.each([
  ["disabled: true", 'give it "enable: false"'],
  ["totalKarma: < 5", 'such as "authorIs"'],
  ["rules: [{ kind: repeatActivity, enable: false }]", 'give it "enable: false"'],
  ["rules: [{ kind: repeatActivity, dryRun: true }]", "a check or an action"],
  ["rules: [{ rules: [{ kind: repeatActivity }], authorIs: [{ isMod: false }] }]", "belongs to a check"],
])("%s would hold nothing back where it stands, so it is refused", async (line, advice) => {
  expect(await said(inCheck(line))).toEqual([expect.stringMatching(`^error: .*${advice}`)]);
});

test("an everyday word is answered with the config's own", async () => {
  expect(await said(inCheck("itemIs: [{ flair: Meme }]"))).toEqual([expect.stringContaining('"link_flair_text"?')]);
});

test("AutoModerator's rules are known for what they are", async () => {
  const text = "type: submission\naction: remove\n---\ntype: comment\naction: report";
  expect(await placed(text)).toEqual([expect.stringMatching(/^2:1 error: This is AutoModerator's language/)]);
});

test("a check whose rules come from an empty page does not trigger on everything", async () => {
  expect(await said(inCheck("rules: [wiki:spam]"), { wiki: { "castles/spam": "[]" } })).toEqual([
    "error: The pages named here hold no rules, so this check would trigger on every item.",
  ]);
});

test("a # that cuts a text short is pointed out", async () => {
  expect(await placed(inCheck("description: Rule #3", "enable: true # for now"))).toEqual([
    "4:23 warning: From this # on, the line is a comment. To keep it, put the text in quotes.",
  ]);
});

test("letters that a wrong encoding has garbled are pointed out", async () => {
  expect(await placed(inCheck("description: CafÃ©"))).toEqual([
    "4:21 warning: These letters look garbled. Retype them, and save the text as UTF-8.",
  ]);
});

test("a text that is mostly errors is given up on", async () => {
  const messages = await said({ checks: Array(5000).fill(5) });
  expect(messages).toHaveLength(201);
  expect(messages.at(-1)).toBe("error: Only the first 200 errors are shown.");
});

test("anchors and merges work, and a fault in one is reported once, where it is written", async () => {
  const text = (kind: string) =>
    `checks:\n  - &base { name: A, kind: ${kind}, postTrigger: next }\n  - { <<: *base, name: B }`;
  expect((await loaded(text("comment"))).runs[0]?.checks.map(({ name, kinds }) => [name, kinds])).toEqual([
    ["A", ["comment"]],
    ["B", ["comment"]],
  ]);
  expect(await placed(text("post"))).toEqual([
    '2:28 error: "kind" must be "submission" or "comment", not "post". Did you mean "submission"?',
  ]);
});

describe("past a limit", () => {
  const doubling = Array.from({ length: 30 }, (_, at) => `k${at + 1}: &k${at + 1} [*k${at}, *k${at}]`);
  test.each([
    ["size", `#${" ".repeat(LIMITS.characters)}`, `the limit is ${LIMITS.characters}`],
    ["nesting in JSON", "[".repeat(50_000) + "]".repeat(50_000), "nested more than 40 deep"],
    ["nesting in YAML", `checks: ${"[".repeat(50_000)}`, "nested more than 40 deep"],
    ["nesting by keys", `checks: ${"{a: ".repeat(50_000)}`, "nested more than 40 deep"],
    ["checks", `checks:${"\n- { name: A, kind: comment }".repeat(LIMITS.checks + 1)}`, "more than 1000 checks"],
    ["aliases", `a: &a 1\nb: [${"*a, ".repeat(LIMITS.aliases + 1)}]`, "more than 1000 aliases"],
    ["aliases that multiply", ["k0: &k0 [1]", ...doubling].join("\n"), "more than 100000 values"],
  ])("of %s, a config is refused", async (_, text, cause) => {
    expect(await said(text)).toEqual([expect.stringContaining(cause)]);
  });

  test("of pages, no more are read", async () => {
    const read: string[] = [];
    const readPage = async (page: string) => {
      read.push(page);
      return JSON.stringify([check(page, { rules: [word(page)] }), `wiki:p${read.length}`]);
    };
    expect(await said({ checks: ["wiki:p0"] }, { readPage })).toEqual([
      "error: The config uses more than 50 wiki pages, which is the limit.",
    ]);
    expect(read).toHaveLength(LIMITS.pages);
  });

  test("of values, fragments that multiply are refused", async () => {
    const readPage = async (page: string) =>
      JSON.stringify(
        Array(20)
          .fill(page.length < 9 ? `wiki:${page}x` : [])
          .flat(),
      );
    expect(await said({ checks: ["wiki:x"] }, { readPage })).toEqual([
      expect.stringContaining("more than 100000 values"),
    ]);
  });
});
