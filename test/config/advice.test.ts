import { expect, test } from "vitest";
import { check, said, word } from "./support.js";

const always = (name: string, more = {}) => ({ name, kind: "submission", ...more });
const NEVER = "warning: This check can never fire:";

test("a check behind one that always triggers can never fire, unless a goto leads to it", async () => {
  expect(await said({ checks: [always("A"), check("B"), check("C", { kind: "comment" })] })).toEqual([
    `${NEVER} judging always ends, or goes elsewhere, before it comes here. Look at the checks above it.`,
  ]);
  expect(await said({ checks: [always("A", { postTrigger: "next" }), check("B")] })).toEqual([]);
  expect(
    await said({ checks: [check("Z", { postFail: "goto:.B", postTrigger: "next" }), always("A"), check("B")] }),
  ).toEqual([]);
});

test("a check whose items are not polled can never fire", async () => {
  expect(await said({ polling: ["unmoderated"], checks: [check("A"), check("B", { kind: "comment" })] })).toEqual([
    `${NEVER} "polling" brings no comments. Add newComm to it.`,
  ]);
});

test("a comment check that needs a rule for posts can never fire", async () => {
  const rules = [word("x"), { kind: "postSpam", max: 3, window: "24 hours" }];
  expect(await said({ checks: [check("A", { kind: "comment", rules })] })).toEqual([
    `${NEVER} it judges comments, and its rules need a post. Write "kind: submission".`,
  ]);
  expect(await said({ checks: [check("A", { kind: "comment", rules, condition: "OR" })] })).toEqual([]);
});

test("a ban for activity elsewhere alone is against Reddit's policy", async () => {
  const activeIn = (name: string) => ({ kind: "recentActivity", thresholds: [{ subreddits: [name] }] });
  const banning = (...rules: object[]) => said({ checks: [check("A", { rules, actions: [{ kind: "ban" }] })] });
  expect(await banning(activeIn("forts"))).toEqual([
    "warning: This check bans only for activity in other subreddits. That is against Reddit's policy for bots. Remove or report the item instead.",
  ]);
  expect(await banning(activeIn("r/Castles"))).toEqual([]);
  expect(await banning(activeIn("forts"), word("spam"))).toEqual([]);
});

test("a check that would remove everything says so", async () => {
  const rest = always("Rest", { actions: [{ kind: "remove" }] });
  const warning = "warning: This check has no rules and no filters, so it removes every post that reaches it.";
  expect(await said({ checks: [rest] })).toEqual([warning]);
  expect(await said({ checks: [check("A", { actions: [{ kind: "lock" }] }), rest] })).toEqual([warning]);
  expect(await said({ checks: [check("A", { actions: [{ kind: "approve" }] }), rest] })).toEqual([]);
});

test("an action that cannot do what it says is pointed out", async () => {
  const actions = [
    { kind: "comment", content: "Hi", sticky: true },
    { kind: "flair", text: "Hi" },
  ];
  expect(await said({ checks: [check("A", { kind: "comment", actions })] })).toEqual([
    'warning: Reddit pins only distinguished comments. Add "distinguish: true".',
    `warning: A comment has no flair, so this does nothing in a comment check. "userflair" sets its author's.`,
  ]);
});

test("an option that ContextMod ignored is a warning, once, and a note in a config written for Modhelm", async () => {
  const checks = ["A", "B"].map((name) => check(name, { rules: [{ kind: "repeatActivity", gapAllowance: 2 }] }));
  const message =
    '"gapAllowance" takes effect as documented, where ContextMod never bridged a gap. If this config comes from there, try it in a dry run first.';
  expect(await said({ checks })).toEqual([`warning: ${message}`]);
  expect(await said({ checks, enabled: true })).toEqual([`note: ${message}`]);
});

test("keys that change no verdict load with a note", async () => {
  expect(await said({ caching: { ttl: 5 }, polling: [{ pollOn: "newSub", interval: 30 }], checks: [] })).toEqual([
    'note: "caching" has no effect in Modhelm. It can be deleted.',
    'note: "interval" has no effect in Modhelm. It can be deleted.',
  ]);
});

test("a template that names nothing is pointed out", async () => {
  const content =
    "{{item.auther}} {{title}} {{rules.badwrd.result}} {{rules.badword.result}} {{#item.notes.data}}{{text}}{{/item.notes.data}}";
  const checks = [check("A", { rules: [word("x", { name: "Bad word" })], actions: [{ kind: "comment", content }] })];
  expect(await said({ checks })).toEqual([
    "warning: {{item.auther}} names nothing, so it is left empty. Did you mean {{item.author}}?",
    "warning: {{title}} names nothing, so it is left empty. Did you mean {{item.title}}?",
    "warning: {{rules.badwrd.result}} names nothing, so it is left empty. Did you mean {{rules.badword.result}}?",
  ]);
});
