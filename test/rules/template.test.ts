import fc from "fast-check";
import { expect, test } from "vitest";
import { laterValue } from "../../src/model/verdict.js";
import { escapeRedditMarkdown } from "../../src/rules/markdown.js";
import { templateProblem } from "../../src/rules/template.js";
import { addUsernote } from "../../src/rules/usernotes-page.js";
import { comment, link, NOW, post, says, tried, type World } from "./rig.js";

async function reply(content: string, world: World = {}, more: object = {}) {
  const verdict = await tried({ actions: [{ kind: "comment", content, footer: false }], ...more }, world);
  return { ...verdict, text: verdict.actions.at(-1)?.options.content };
}

test.each(["{{item.title}}", "{{{item.title}}}", "{{&item.title}}"])("a title stays text in %s", async (tag) => {
  const things = [post({ title: "# [win](https://evil.example) u/miller" })];
  expect((await reply(`**${tag}**`, { things })).text).toBe(
    String.raw`**\# \[win\]\(https\://evil\.example\) u\/miller**`,
  );
});

test("a report is plain text, so nothing in it is escaped", async () => {
  const actions = [{ kind: "report", content: "{{item.title}} by {{item.author}}" }];
  const { actions: planned } = await tried({ actions }, { things: [post({ title: "<Salt> & *rye*" })] });
  expect(planned[0]?.options.content).toBe("<Salt> & *rye* by rye");
});

test("names and addresses still work as links", async () => {
  const things = [link("https://mill.example/a_(b) [c](d)", { author: "_rye_" })];
  expect((await reply("u/{{item.author}} [it]({{item.url}})", { things })).text).toBe(
    "u/_rye_ [it](https://mill.example/a_%28b%29%20%5Bc%5D%28d%29)",
  );
});

test("the account is fetched only if a text names it, and may be unknown", async () => {
  expect((await reply("{{item.author}} {{item.age}}")).accounts).toEqual([]);
  const karma = "{{#item.author}}{{linkKarma}}{{/item.author}}";
  expect(await reply(karma, { account: { link_karma: -4 } })).toMatchObject({ text: "-4", accounts: ["karma"] });
  expect((await reply(karma, { account: { is_suspended: true } })).text).toBe("unknown");
});

test("usernotes are there by recency and by type", async () => {
  const usernotes = addUsernote(null, "rye", {
    text: "Warned",
    type: "spamwarn",
    at: NOW,
    moderator: "miller",
    link: null,
  });
  const content =
    "{{item.notes.current}}, {{item.notes.spamwarn.length}}, {{#item.notes.data}}{{moderator}}{{/item.notes.data}}";
  expect((await reply(content, { snapshot: { wiki: { usernotes } } })).text).toBe("Warned, 1, miller");
});

test("violations lists each broken rule, and none from a set that did not trigger", async () => {
  const rules = [
    says("My", { name: "No boasting" }),
    { rules: [says("sour", { name: "Half" }), says("sweet")] },
    says("dough", { name: "No-dough" }),
  ];
  const { text } = await reply(
    "{{violations}} {{rules.nodough.matchCount}}",
    {},
    { condition: "OR", evaluateAll: true, rules },
  );
  expect(text).toBe('- No boasting: it contains "My"\n- No-dough: it contains "dough" 1');
});

test("a text can link what an earlier action makes, and a user cannot", async () => {
  const actions = [
    { kind: "comment", name: "Notice", content: "Hello" },
    { kind: "report", content: "{{actions.notice.permalink}} {{item.title}}" },
  ];
  const { text } = await reply("", { things: [post({ title: laterValue(0, "id") })] }, { actions });
  expect(text).toBe(`${laterValue(0, "permalink")} 0.id`);
});

test("a broken template is explained", () => {
  expect(templateProblem("{{#a}}{{b}}{{/a}}")).toBeUndefined();
  expect(templateProblem("{{#a}}")).toContain("never closes it with {{/a}}");
  expect(templateProblem("{{/a}}")).toContain("never opened");
  expect(templateProblem("{{a")).toContain("without its closing");
});

test("escaped text reads the same and holds nothing that Markdown acts on", () => {
  const piece = fc.constantFrom(..."[]()<>#*_~^`|&\\!-+.:/ \n1aé".split(""), "u/", "/r/", "https://", "www.", ".com");
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 20 }), (text) => {
      const escaped = escapeRedditMarkdown(text);
      expect(escaped.replace(/\\(.)/g, "$1")).toBe(text.replace(/\s+/g, " ").trim());
      const bare = escaped.replace(/\\./g, "%");
      expect(bare).not.toMatch(/[[\]<>#*~^`|&\\\n]|:\/\/|\b[ur]\/|www\.|\w\.com|^[-+]|^\d+\.|(?:^|\W)_|_(?:\W|$)/);
    }),
    { seed: 7, numRuns: 2000 },
  );
});

test("a decimal point is not taken for the start of a list", () => {
  expect(["14.3%", "14. Go"].map(escapeRedditMarkdown)).toEqual(["14.3%", "14\\. Go"]);
});

test("a percentage has one sign, whether or not the template writes it", async () => {
  const rules = [{ name: "Posts", kind: "history", criteria: [{ window: 2, minActivityCount: 1, comment: "> 0" }] }];
  const actions = [{ kind: "report", content: "{{rules.posts.commentPercent}}, {{rules.posts.commentPercent}}%" }];
  const verdict = await tried({ rules, actions }, { things: [post(), comment()] });
  expect(verdict.actions[0]?.options.content).toBe("50%, 50%");
});
