import { describe, expect, test } from "vitest";
import { DAY } from "../../src/model/clock.js";
import { PassingFailure } from "../../src/model/errors.js";
import { ago, check, comment, judged, NOW, post, says, times, tried } from "./rig.js";

const hit = says("sourdough", { name: "Bread" });
const miss = says("brioche");
const busy = { name: "Busy", kind: "history", criteria: [{ window: 10, minActivityCount: 1, submission: ">= 1" }] };
const young = { kind: "author", include: [{ age: "< 30 days" }] };
const suspended = { account: { is_suspended: true } };
const reply = (content: string) => ({ kind: "comment", content, footer: false });

describe("flow", () => {
  test("with `checks`, the first that triggers is the last", async () => {
    const { triggered } = await judged({ checks: [check("A", { rules: [miss] }), check("B"), check("C")] });
    expect(triggered).toEqual(["B"]);
  });

  test.each([
    ["next", ["A", "B", "C"]],
    ["nextRun", ["A", "C"]],
    ["stop", ["A"]],
    ["goto:Second.D", ["A", "D"]],
    ["goto:.A", ["A"]],
  ])("postTrigger %s", async (postTrigger, expected) => {
    const runs = [
      { name: "First", checks: [check("A", { postTrigger }), check("B")] },
      { name: "Second", checks: [check("C"), check("D")] },
    ];
    expect((await judged({ runs })).triggered).toEqual(expected);
  });

  test("a dispatch starts where it says, and the team hears if that place is gone", async () => {
    const runs = [
      { name: "Now", checks: [check("A")] },
      { name: "Later on", checks: [check("B"), check("C")] },
    ];
    expect((await judged({ runs }, { goto: "later on.c" })).triggered).toEqual(["C"]);
    const lost = await judged({ runs }, { goto: "Never" });
    expect(lost.checks).toEqual([]);
    expect(lost.warnings).toEqual([expect.stringContaining('"Never"')]);
  });

  test("a deleted item is passed over, and a removed one is judged", async () => {
    const config = { checks: [check("A")] };
    expect((await judged(config, { things: [post({ banned_at_utc: NOW })] })).triggered).toEqual(["A"]);
    expect((await judged(config, { things: [post({ removed_by_category: "deleted" })] })).passedOver).toBe(
      "it is deleted",
    );
  });

  test("a filtered rule is left out with `checks`, and is a miss with `runs`", async () => {
    const filtered = { ...miss, itemIs: [{ locked: true }] };
    expect((await tried({ rules: [filtered, hit] })).outcome).toBe("triggered");
    expect((await tried({ rules: [filtered, hit] }, {}, "runs")).outcome).toBe("clear");
    expect((await tried({ rules: [{ rules: [filtered] }, hit] })).outcome).toBe("clear");
  });
});

describe("missing data", () => {
  test("leaves a check undecided, unless another rule settles it", async () => {
    expect(await tried({ rules: [young, hit], actions: [{ kind: "remove" }] }, suspended)).toMatchObject({
      outcome: "unknown",
      actions: [],
    });
    expect((await tried({ rules: [young, miss] }, suspended)).outcome).toBe("clear");
    expect((await tried({ condition: "OR", rules: [young, hit] }, suspended)).outcome).toBe("triggered");
  });

  test("does not pass an `exclude` filter", async () => {
    const guarded = { authorIs: { exclude: [{ age: "< 1 day" }] }, rules: [hit] };
    expect((await tried(guarded)).outcome).toBe("triggered");
    expect((await tried(guarded, suspended)).outcome).toBe("unknown");
  });

  test("is reported on request, as a dry run where the check is one", async () => {
    const { actions } = await tried({ onUnknown: "report", dryRun: true, rules: [young] }, suspended);
    expect(actions).toMatchObject([
      { kind: "report", dryRun: true, options: { content: "Only is undecided: the author's account is suspended" } },
    ]);
  });

  test("does not follow the goto that a miss would", async () => {
    const runs = [
      { name: "Sort", checks: [check("Young", { rules: [young], postFail: "goto:Old" })] },
      { name: "Old", checks: [check("Punish")] },
    ];
    expect((await judged({ runs })).triggered).toEqual(["Punish"]);
    expect((await judged({ runs }, suspended)).triggered).toEqual([]);
  });

  test("lets later checks and .rule files go on, unless the check may have spared the item from them", async () => {
    const after = async (actions: object[]) => {
      const first = check("Young", { rules: [young], actions });
      const inRun = await judged({ checks: [first, check("Punish")] }, suspended);
      const behind = await judged({ checks: [first] }, { ...suspended, ruleFile: "Actions: remove" });
      return [...inRun.triggered, ...behind.triggered];
    };
    expect(await after([{ kind: "report" }])).toEqual(["Punish", "a.rule"]);
    expect(await after([{ kind: "approve" }])).toEqual([]);
    expect(await after([])).toEqual([]);
  });

  test("is not what a passing failure means", async () => {
    const evidence = { account: () => Promise.reject(new PassingFailure("Reddit answered 503")) };
    await expect(tried({ rules: [young] }, { evidence })).rejects.toThrow("503");
  });

  test("includes a runaway pattern, which the team hears of whatever the outcome", async () => {
    const things = [post({ title: `sourdough ${"a".repeat(60)}!` })];
    const verdict = await tried({ condition: "OR", rules: [says("(a+)+$"), hit] }, { things });
    expect(verdict.checks[0]?.rules.map(({ outcome }) => outcome)).toEqual(["unknown", "triggered"]);
    expect(verdict.warnings).toEqual([expect.stringContaining("/(a+)+$/ ran out of time")]);
  });
});

describe("calls to Reddit", () => {
  test("a free miss spares the other rules and the filters theirs", async () => {
    const costly = { authorIs: [{ age: "> 1 day" }] };
    expect(await tried({ ...costly, rules: [busy, hit] })).toMatchObject({ pages: 1, accounts: ["age"] });
    expect(await tried({ ...costly, rules: [busy, miss] })).toMatchObject({ pages: 0, accounts: [], outcome: "clear" });
  });

  test("an OR keeps its written order only where a text quotes its rules", async () => {
    const either = { condition: "OR", rules: [busy, hit] };
    expect((await tried({ ...either, actions: [reply("No.")] })).pages).toBe(0);
    const { actions } = await tried({ ...either, actions: [reply("{{rules.busy.submissionTotal}}")] });
    expect(actions[0]?.options.content).toBe("1");
  });

  test("so does an AND inside it, whose first rule can trigger although the set misses", async () => {
    const either = { condition: "OR", rules: [{ rules: [busy, miss] }, hit] };
    const { actions } = await tried({ ...either, actions: [reply("{{rules.busy.submissionTotal}}")] });
    expect(actions[0]?.options.content).toBe("1");
  });

  test("a named rule runs once", async () => {
    let reads = 0;
    const rule = { name: "Newborn", kind: "author", include: [{ age: "< 1 day" }] };
    const evidence = { oldestKnown: async () => NOW - ++reads };
    await judged({ checks: [check("A", { rules: [rule] }), check("B", { rules: ["newborn"] })] }, { evidence });
    expect(reads).toBe(1);
  });

  test("an old item proves an account's age", async () => {
    const knowing = (days: number) => ({ evidence: { oldestKnown: async () => NOW - days * DAY } });
    expect(await tried({ rules: [young] }, knowing(29))).toMatchObject({ outcome: "clear", accounts: ["age"] });
    expect(await tried({ rules: [young] }, knowing(31))).toMatchObject({
      because: "the account is at least 31 days old, not under 30 days",
      accounts: [],
    });
  });

  test("so does the history that a later check needs anyway", async () => {
    const world = { things: [post(), comment("Hi", ago(40 * DAY))], evidence: { oldestKnown: async () => null } };
    const first = check("Young", { rules: [young] });
    expect(await judged({ checks: [first] }, world)).toMatchObject({ accounts: ["age"], pages: 0 });
    const checks = [first, check("Busy", { rules: [busy] })];
    expect(await judged({ checks }, world)).toMatchObject({ accounts: [], pages: 1, triggered: ["Busy"] });
  });

  test("paging stops at a certain verdict, but not short of a number that a text quotes", async () => {
    const things = [post(), ...times(450, (index) => comment("Yum", ago(index + 1)))];
    const chatty = (share: string) => ({
      name: "Chatty",
      kind: "history",
      criteria: [{ window: 400, comment: share }],
    });
    expect(await tried({ rules: [chatty("< 30%")] }, { things })).toMatchObject({ outcome: "clear", pages: 2 });
    expect(await tried({ rules: [chatty("> 50")] }, { things })).toMatchObject({ outcome: "triggered", pages: 1 });
    const quoting = await tried(
      { rules: [chatty("> 50")], actions: [reply("{{rules.chatty.commentTotal}}")] },
      { things },
    );
    expect(quoting).toMatchObject({ pages: 4, actions: [{ options: { content: "399" } }] });
  });
});
