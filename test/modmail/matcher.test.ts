import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.js";
import { buildMatcher } from "../../src/modmail/matcher.js";

const name = "examples/modmail/config.yaml";
const { config, problems } = await loadConfig({ name, text: readFileSync(name, "utf8") }, { subreddit: "" });
const starter = config?.options.modmail?.answers ?? [];
const match = buildMatcher(starter);

test("the starter set loads cleanly, and each of its examples is a sure match however it is typed", () => {
  expect(problems).toEqual([]);
  expect(starter).toHaveLength(6);
  for (const { name, examples } of starter) {
    for (const example of examples) {
      expect(match({ subject: "Help", text: ` ${example.toUpperCase()}!! ` })).toMatchObject({
        suggested: name,
        sure: true,
      });
    }
  }
});

test.each([
  ["Ban", "i got baned yesterday, could u unban me", "ban appeal"],
  [
    "Question",
    "Hi all. I spent three weeks on a castle and posted pictures last night. Today it is gone. Why did you remove my post? Thanks.",
    "post removed",
  ],
  ["Can't post", "how much karma is required here", "karma or age limit"],
  ["Wrong flair", "I clicked the wrong one, sorry", "flair"],
  ["Permission", "Would it be ok to advertise our survival server?", "self-promotion"],
  ["Application", "do you need more moderators? I have experience", "becoming a moderator"],
  ["Shaders", "Which graphics card is best for a laptop?", null],
  ["Report", "Someone keeps sending me threats in chat", null],
  ["", "", null],
])("%s: %s", (subject, text, suggested) => {
  expect(match({ subject, text }).suggested).toBe(suggested);
});

const STORY = [
  "I have been playing this game with my two kids since the spring",
  "we built a harbour together and a railway that goes under the mountain",
  "my daughter did the lighthouse all by herself over the holidays",
];
test.each([
  ["with no stops", `${STORY.join(" ")} how much karma do i need before posting ${STORY.join(" ")}`],
  ["at the end of 5,000 characters", `${`${STORY.join(". ")}. `.repeat(25)}How much karma do I need before posting?`],
])("a question in a long story is found, but is not sure: %s", (_, text) => {
  expect(match({ subject: "Hello", text })).toMatchObject({ suggested: "karma or age limit", sure: false });
  expect(match({ subject: "Hello", text: text.replace(/how much karma.*posting/i, "") }).suggested).toBeNull();
});

test("a close wording is sure, but not when it is negated or says more", () => {
  expect(match({ text: "hi, how can I become a moderator" }).sure).toBe(true);
  expect(match({ text: "hi, how can I not become a moderator" }).sure).toBe(false);
  expect(match({ text: "How can I become a moderator? One of yours keeps harassing people." }).sure).toBe(false);
  expect(match({ subject: "Why was I banned?", text: "Also, someone has stolen my password." }).sure).toBe(false);
});

test("an example that two answers share is sure for neither", () => {
  const twins = buildMatcher(["a", "b"].map((name) => ({ name, examples: ["Help me"] })));
  expect(twins({ text: "Help me" })).toMatchObject({ suggested: expect.any(String), sure: false });
});

test("one answer with one example, and other scripts, are enough", () => {
  const lone = buildMatcher([{ name: "бан", examples: ["Почему меня забанили?"] }]);
  expect(lone({ text: "за что меня забанили" }).suggested).toBe("бан");
  expect(lone({ text: "какая сегодня погода" }).suggested).toBeNull();
});

test("any config and any text give every answer a finite score, and only what is suggested is sure", () => {
  const text = fc.oneof(fc.string({ unit: "binary" }), fc.lorem(), fc.constant(""));
  const property = fc.property(fc.array(fc.array(text, { maxLength: 3 }), { maxLength: 4 }), text, (groups, asked) => {
    const { ranked, suggested, sure } = buildMatcher(groups.map((examples, at) => ({ name: `${at}`, examples })))({
      text: asked,
    });
    expect(ranked.filter(({ score }) => Number.isFinite(score))).toHaveLength(groups.length);
    expect(sure && suggested === null).toBe(false);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
