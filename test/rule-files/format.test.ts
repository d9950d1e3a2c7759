import fc from "fast-check";
import { expect, test } from "vitest";
import { comment, judged, post } from "./rig.js";

const runs = { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 100) };

async function reply(message: string, thing = comment(), header = "Username: .") {
  const { actions } = await judged(`${header}\nActions: respond\n\n${message}`, thing);
  return actions[0]?.options.content as string;
}

test.each([
  ["Hello {thing.author.name}, or {thing.author}", "Hello quill, or quill"],
  ["{thing.author.link_karma:d} and {thing.author.comment_karma!s}", "20 and 10"],
  ["{thing.submission.title} by {thing.submission.author.name}", "Tea time by host"],
  ["{thing.submission.is_self} {thing.submission.over_18}", "True False"],
  ["{thing.id} {thing.fullname} in {thing.subreddit}", "c1 t1_c1 in Lanterns"],
  ["{thing.body:.3}", "Put"],
  ["{rule[_filename]} looks for {rule[Username]}", "a\\.rule looks for ."],
  ["{{thing.body}} {{{thing.id}}}", "{thing.body} {c1}"],
  ["No title: {thing.title}!", "No title: !"],
  ["    code\n\nUsername: prose\n\n", "    code\n\nUsername: prose"],
])("%j is filled in", async (message, expected) => {
  expect(await reply(message)).toBe(expected);
});

test("a message quotes what a pattern found, whole or by the name of a group", async () => {
  const header = "Body: the (?P<Pot>kettle|urn)(?P<how> gently)?";
  const message = "{matches[body][full]}/{matches[Body][Pot]}/{matches[body][how]}/";
  expect(await reply(message, comment(), header)).toBe("the kettle/kettle//");
});

test.each(["{thing.__class__}", "{thing.constructor.name}", "{rule[__proto__]}", "{thing}", "{0}", "{}"])(
  "%s reaches nothing, and stays as it is written",
  async (message) => {
    expect(await reply(message)).toBe(message);
  },
);

test("an author's words are not read as a placeholder or as Markdown", async () => {
  const body = "{thing.id} [prize](https://prize.example)";
  const content = await reply("[rules](https://rules.example) {thing.body}", comment({ body }));
  expect(content).toContain("[rules](https://rules.example)");
  expect(content).not.toContain("[prize](");
  expect(content.replaceAll("\\", "")).toContain("{thing.id} [prize]");
});

test("an address still works in a link, and cannot close that link", async () => {
  const url = "https://shop.example/a_b)[x](y z";
  expect(await reply("[link]({thing.url})", post({ url, is_self: false }))).toBe(
    "[link](https://shop.example/a_b%29%5Bx%5D%28y%20z)",
  );
});

test("a subject is plain text, so nothing in it is escaped", async () => {
  const rule = "Title: .\nActions: messagemods:Staff\nSubject: About {thing.title}\n\nSee above";
  const { actions } = await judged(rule, post({ title: "[a_b] *c*" }));
  expect(actions[0]?.options).toEqual({ title: "About [a_b] *c*", content: "See above", subreddit: "Staff" });
});

test("a value that cannot be had leaves a gap, and the rule still acts", async () => {
  expect(await reply("Karma: {thing.author.link_karma}.", comment({ author: "suspended" }))).toBe("Karma: .");
});

test("a length counts characters, and never splits one", async () => {
  expect(await reply("{thing.body:.2}", comment({ body: "😀😀😀" }))).toBe("😀😀");
});

test("any text with its braces doubled is sent as that text", async () => {
  const unit = fc.constantFrom("{", "}", "thing.body", "\n", " ", "*", ":", "é");
  await fc.assert(
    fc.asyncProperty(fc.string({ unit }), async (text) => {
      expect(await reply(`<${text.replace(/[{}]/g, "$&$&")}>`)).toBe(`<${text}>`);
    }),
    runs,
  );
});
