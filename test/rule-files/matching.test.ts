import fc from "fast-check";
import { expect, test } from "vitest";
import { triggeredChecks } from "../../src/model/verdict.js";
import { comment, configOf, judged, judgedBy, post } from "./rig.js";

const runs = { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 100) };

const matches = async (header: string, thing = comment()) =>
  triggeredChecks(await judged(`${header}\nActions: log`, thing)).length > 0;

const link = { is_self: false, url: "https://shop.example/?ref=1", domain: "shop.example" };

test.each([
  ["Type", "^sub", "^com", post()],
  ["Title", "TEA", "coffee", post()],
  ["Domain", "^shop", "^self", post(link)],
  ["Url", "[?&]ref=", "utm", post(link)],
  ["Body", "^$", ".", post(link)],
  ["Bodylength", "^2$", "^3$", comment({ body: "a😀" })],
  ["Score", "5", "^5", comment({ score: 15 })],
  ["Upvotes", "^12$", "^0$", comment({ ups: 12 })],
  ["Downvotes", "^3$", "^0$", comment({ downs: 3 })],
  ["Numreports", "^2$", "^0$", comment({ num_reports: 2 })],
  ["Dayhour", "^Thu-09$", "Thu-9", comment()],
  ["Username", "^QUILL$", "^quil$", comment()],
  ["Userage", "^2$", "^3$", comment()],
  ["Userkarma", "^30$", "^20$", comment()],
])("%s finds %s and not %s, and its negation the reverse", async (key, hit, miss, thing) => {
  const headers = [`${key}: ${hit}`, `${key}: ${miss}`, `!${key}: ${hit}`, `!${key}: ${miss}`];
  expect(await Promise.all(headers.map((header) => matches(header, thing)))).toEqual([true, false, false, true]);
});

test.each(["Title: ", "!Domain: nowhere", "!Url: nowhere"])("%j never matches a comment", async (header) => {
  expect([await matches(header, post()), await matches(header, comment())]).toEqual([true, false]);
});

test("files are tried by character code, and the first match is the last, even with no action", async () => {
  const rule = "Body: kettle\nActions: remove";
  const files = {
    "a.rule": rule,
    "B.rule": "Body: kettle\nActions: none",
    "9.rule": "Body: a^",
    "10.rule": "Body: b^",
  };
  const { checks, actions } = await judged(files, comment());
  expect(checks.map(({ name }) => name)).toEqual(["10.rule", "9.rule", "B.rule"]);
  expect(actions).toEqual([]);
});

test("an exception that cannot be decided keeps a later file from punishing", async () => {
  const files = { "1.rule": "Userkarma: \\d{4}\nActions: none", "2.rule": "Body: kettle\nActions: remove" };
  expect((await judged(files, comment())).actions).toMatchObject([{ kind: "remove" }]);
  expect((await judged(files, comment({ author: "suspended" }))).actions).toEqual([]);
});

test("each word becomes its action, those of Action first", async () => {
  const rule = "Actions: BELL, null, linkflair:blue:Help: now, linkflair:Plain, report\nAction: spam\nTitle: tea";
  expect((await judged(rule, post())).actions.map(({ kind, options }) => [kind, options])).toEqual([
    ["spam", {}],
    ["beep", {}],
    ["flair", { css: "blue", text: "Help: now" }],
    ["flair", { text: "Plain" }],
    ["report", { content: "Matched a.rule" }],
  ]);
});

test("the order of header lines changes no verdict", async () => {
  const lines = ["Body: kettle", "!Body: urn", "Userage: ^2$", "Type: comment", "Score: 7", "# Score: 1"];
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(lines), async (header) => {
      expect(await matches(["Username: .", ...header].join("\n"))).toBe(!header.includes("Score: 7"));
    }),
    runs,
  );
});

const reportComments = "checks: [{ name: Own, kind: comment, actions: [{ kind: report }] }]";

test("the files are tried only when no check of the config has triggered", async () => {
  const config = await configOf("Username: .\nActions: log", reportComments);
  expect(triggeredChecks(await judgedBy(config, comment()))).toEqual(["Own"]);
  expect(triggeredChecks(await judgedBy(config, post()))).toEqual(["a.rule"]);
});

test.each([
  ["Body: a", undefined, ["newSub", "newComm"]],
  ["Title: a", undefined, ["newSub"]],
  ["Type: ^comment$", undefined, ["newComm"]],
  ["!Type: comment", undefined, ["newSub"]],
  ["Type: comment|submission", undefined, ["newSub", "newComm"]],
  ["Title: a", reportComments, ["newComm", "newSub"]],
  ["Body: a", `polling: [unmoderated]\n${reportComments}`, ["unmoderated", "newComm"]],
])("%j beside %j polls %j", async (header, yaml, listings) => {
  const { options } = await configOf(`${header}\nActions: log`, yaml);
  expect(options.polling.map(({ listing }) => listing)).toEqual(listings);
});

test("a config that polls only the mod queue does not meet what is polled for the files", async () => {
  const config = await configOf("Body: kettle\nActions: log", `polling: [modqueue]\n${reportComments}`);
  expect(triggeredChecks(await judgedBy(config, comment(), "poll:modqueue"))).toEqual(["Own"]);
  expect(triggeredChecks(await judgedBy(config, comment(), "poll:newComm"))).toEqual(["a.rule"]);
});
