import { describe, expect, test } from "vitest";
import { emptyConfig } from "../../src/config/load.js";
import { PassingFailure, Refusal } from "../../src/model/errors.js";
import { check, load, loaded, said, verdictOn, word } from "./support.js";

const triggered = async (...args: Parameters<typeof verdictOn>) => (await verdictOn(...args)).triggered;
const byWarden = { author: "warden" };

describe("names", () => {
  test("a rule may be used before it is defined, in any case, and is one object", async () => {
    const config = await loaded({
      checks: [
        check("A", { rules: ["CASTLE_word"] }),
        check("B", { rules: [word("castle", { name: "Castle word" })] }),
      ],
    });
    const [first, second] = config.runs[0]?.checks ?? [];
    expect(first?.rules).toHaveLength(1);
    expect(first?.rules[0]).toBe(second?.rules[0]);
  });

  test("a name may be repeated on the same definition, but not on another", async () => {
    const twice = (text: string) => ({
      checks: [check("A", { rules: [word("x", { name: "R" })] }), check("B", { rules: [word(text, { name: "r" })] })],
    });
    expect(await said(twice("x"))).toEqual([]);
    expect(await said(twice("y"))).toEqual([
      'error: A different rule is already named "r". Rename one, or write only the name to use it again.',
    ]);
  });

  test("a named action is dry only in the check that is", async () => {
    const config = await loaded({
      checks: [check("A", { dryRun: true, actions: [{ kind: "lock", name: "L" }] }), check("B", { actions: ["L"] })],
    });
    expect(config.runs[0]?.checks.map(({ actions }) => actions[0]?.dryRun)).toEqual([true, false]);
    expect(config.options.dryRunKeys).toEqual(['check "A"']);
  });

  test("a criteria that is named in one check serves another", async () => {
    const named = { name: "Adult", criteria: { over_18: true } };
    const config = { checks: [check("A", { itemIs: ["adult"] }), check("B", { enable: false, itemIs: [named] })] };
    expect(await triggered(config, { over_18: true })).toEqual(["A"]);
    expect(await triggered(config)).toEqual([]);
  });
});

describe("moderators", () => {
  test.each([{ checks: [check("A")] }, { runs: [{ checks: [check("A")] }] }])("are passed over", async (config) => {
    expect(await triggered(config)).toEqual(["A"]);
    expect(await triggered(config, byWarden)).toEqual([]);
    expect(await triggered({ ...config, filterCriteriaDefaults: {} }, byWarden)).toEqual(["A"]);
  });

  test("a check that asks for them gets them with `checks`, and not with `runs`", async () => {
    const checks = [check("A", { authorIs: [{ isMod: true }] })];
    expect(await triggered({ checks }, byWarden)).toEqual(["A"]);
    expect(await triggered({ runs: [{ checks }] }, byWarden)).toEqual([]);
  });
});

test.each([
  ["merge", []],
  ["replace", ["A"]],
])("a run's default filter meets a check's own by %s", async (itemIsBehavior, expected) => {
  const filterCriteriaDefaults = { itemIs: { exclude: [{ spoiler: true }] }, itemIsBehavior };
  const config = {
    runs: [{ filterCriteriaDefaults, checks: [check("A", { itemIs: { exclude: [{ locked: true }] } })] }],
  };
  expect(await triggered(config)).toEqual(["A"]);
  expect(await triggered(config, { spoiler: true })).toEqual(expected);
});

test("flow falls back from the check to its run to the defaults, and goto finds names with dots", async () => {
  const config = await loaded({
    postCheckBehaviorDefaults: { postTrigger: "stop" },
    runs: [
      { postTrigger: "next", checks: [check("A", { postTrigger: { behavior: "goto:v1.2.c" } }), check("B")] },
      { name: "v1.2", checks: [check("X", { postFail: "goto:.C" }), check("C")] },
    ],
  });
  const target = { run: 1, check: 1 };
  expect(config.runs.flatMap(({ checks }) => checks.map((each) => [each.postTrigger, each.postFail]))).toEqual([
    [target, "next"],
    ["next", "next"],
    ["stop", target],
    ["stop", "next"],
  ]);
});

describe("actions", () => {
  const textOf = async (action: object, top = {}, wiki = {}) => {
    const { actions } = await verdictOn({ ...top, checks: [check("A", { actions: [action] })] }, {}, { wiki });
    return actions[0]?.options.content;
  };
  const reply = { kind: "comment", content: "Hello {{item.author}}" };

  test("options get their defaults, and a disabled action is left out", async () => {
    const actions = [{ kind: "remove" }, { kind: "lock", enable: false }];
    expect((await verdictOn({ checks: [check("A", { actions })] })).actions).toEqual([
      { kind: "remove", check: "A", dryRun: false, options: { spam: false } },
    ]);
  });

  test("a footer is the action's, else the config's, else one that says a bot acted", async () => {
    expect(await textOf(reply)).toMatch(
      /^Hello alice\n\n---\n\n\*A bot did this .* r\/castles\..*\]\(https:\/\/\S+castles\S*\)\.\*$/,
    );
    expect(await textOf(reply, { footer: "From {{subName}}" })).toBe("Hello alice\n\nFrom castles");
    expect(await textOf({ ...reply, footer: "Own" }, { footer: false })).toBe("Hello alice\n\nOwn");
    expect(await textOf({ ...reply, footer: false }, { footer: "Top" })).toBe("Hello alice");
  });

  test("a text that comes out empty gets no footer, so that it is not sent", async () => {
    expect(await textOf({ ...reply, content: "{{#item.nsfw}}Adult{{/item.nsfw}}" })).toBe("");
  });

  test("a template may be on a wiki page, also another subreddit's", async () => {
    const wiki = { "castles/texts/hi": "Hi {{item.author}}\n", "forts/end": "Bye" };
    expect(await textOf({ ...reply, content: "wiki:texts/hi" }, { footer: "wiki:end|r/forts" }, wiki)).toBe(
      "Hi alice\n\nBye",
    );
  });
});

describe("fragments", () => {
  test("a page stands for one entry or a list, and shares its names", async () => {
    const wiki = {
      "castles/checks": JSON.stringify([check("A", { rules: [{ path: "wiki:rule" }], postTrigger: "next" })]),
      "castles/rule": JSON.stringify(word("castle", { name: "Word" })),
    };
    const config = { checks: ["wiki:checks", check("B", { rules: ["Word"] })] };
    expect(await triggered(config, {}, { wiki })).toEqual(["A", "B"]);
  });

  test("an error in one names that page and its line", async () => {
    const { problems } = await load({ checks: ["wiki:more"] }, { wiki: { "castles/more": "name: A\nkind: coment" } });
    expect(problems).toMatchObject([{ file: "r/castles/wiki/more", line: 2, column: 7, excerpt: "kind: coment" }]);
  });

  test("a missing page, a loop and an address are errors", async () => {
    const wiki = { "castles/loop": "- wiki:loop" };
    expect(await said({ checks: ["wiki:gone", "url:https://example.com/a", "wiki:loop"] }, { wiki })).toEqual([
      "error: There is no page r/castles/wiki/gone.",
      'error: Modhelm does not support "url:" sources. Put the text on a wiki page, and write "wiki:PAGE".',
      "error: r/castles/wiki/loop includes itself.",
    ]);
  });

  test("Reddit's refusal is an error at the line, and its outage is no fault of the config", async () => {
    const failing = (error: Error) => ({ readPage: () => Promise.reject(error) });
    const config = { checks: ["wiki:a|private"] };
    expect(await said(config, failing(new Refusal("FORBIDDEN", "It is private.")))).toEqual([
      "error: r/private/wiki/a cannot be read. It is private.",
    ]);
    await expect(load(config, failing(new PassingFailure("Reddit is down")))).rejects.toThrow("Reddit is down");
  });
});

describe("options", () => {
  test("have the same defaults with and without a config", async () => {
    expect((await loaded({ checks: [] })).options).toEqual(emptyConfig().options);
    expect(emptyConfig().options.limits).toEqual({ remove: 60, ban: 10, message: 60 });
  });

  test("polling follows the enabled checks unless it is written", async () => {
    const checks = [check("A"), check("B", { kind: "comment", enable: false })];
    expect((await loaded({ checks })).options.polling).toEqual([{ listing: "newSub", delay: 0 }]);
    expect(
      (await loaded({ checks, polling: ["modqueue", { pollOn: "newSub", delayUntil: 30 }] })).options.polling,
    ).toEqual([
      { listing: "modqueue", delay: 0 },
      { listing: "newSub", delay: 30 },
    ]);
  });

  test("a config may hold settings and modmail alone", async () => {
    const answer = { name: "appeal", examples: ["Unban me"], reply: "Hello {{author}}" };
    const config = {
      enabled: false,
      limits: { ban: 0 },
      historyFreshFor: { comment: "2 minutes" },
      modmail: { answers: [answer] },
    };
    expect((await loaded(config)).options).toMatchObject({
      enabled: false,
      limits: { remove: 60, ban: 0, message: 60 },
      historyFreshFor: { submission: 60, comment: 120 },
      modmail: { answers: [{ ...answer, auto: false }] },
    });
    expect((await loaded({ limits: false })).options.limits).toBeNull();
  });
});

test("a host can name a rule that cannot work there", async () => {
  const unusable = (kind: string) => (kind === "regex" ? "This host runs no patterns." : undefined);
  expect(await said({ checks: [check("A")] }, { unusable })).toEqual(["warning: This host runs no patterns."]);
});
