import fc from "fast-check";
import { expect, test } from "vitest";
import { proseWords } from "../../src/rules/content/prose.js";
import { said, verdictOn } from "../config/support.js";

const SPANISH = "alguien sabe por qué mi granja de hierro dejó de funcionar ayer";
const ENGLISH = "does anyone know why my iron farm stopped working yesterday";

const configWith = (options = {}) => ({
  checks: [{ name: "Language", kind: "submission", rules: [{ kind: "language", allow: ["en"], ...options }] }],
});

async function resultOn(title: string, selftext = "", options = {}) {
  return (await verdictOn(configWith(options), { title, selftext })).checks[0]?.rules[0];
}

test.each([
  [SPANISH, "Spanish"],
  ["Weiß jemand, warum meine Eisenfarm nicht mehr funktioniert?", "German"],
  ["Кто знает, почему моя ферма перестала работать?", "Russian"],
  ["有人知道为什么我的农场不工作了吗", "Chinese"],
  [`"${SPANISH}"`, "Spanish"],
])("%s is named as %s", async (title, name) => {
  expect(await resultOn(title)).toMatchObject({ outcome: "triggered", because: `the title is in ${name}, clearly` });
});

test.each(["Hola amigos", "jajaja jajaja xD 😂😂", "( ͡° ͜ʖ ͡°) ¯\\_(ツ)_/¯", "1.21.4 60fps"])(
  "%s is too short",
  async (title) => {
    expect(await resultOn(title)).toMatchObject({ outcome: "clear", because: expect.stringContaining("too short") });
  },
);

test.each([ENGLISH, "bruh moment fr fr no cap", "lmaooo dis dude sus af", "Happy Cake Day Baby!!!"])(
  "%s is English",
  async (title) => {
    expect(await resultOn(title)).toMatchObject({ outcome: "clear", because: "the title is in English" });
  },
);

test.each([
  "Sagrada Familia Barcelona",
  "Torre de Belém, Lisbon, Portugal",
  "Los Angeles Lakers vs San Antonio Spurs",
  "Real Madrid 2 - 1 Atletico Madrid",
])("%s is only names, and is undecided", async (title) => {
  expect((await resultOn(title))?.outcome).toBe("unknown");
});

test.each(["Como Hacer Una Granja De Hierro", "Meine neue Burg im Gebirge", "Моя Первая Большая Ферма"])(
  "%s is more than names, despite its capitals",
  async (title) => {
    expect((await resultOn(title))?.outcome).toBe("triggered");
  },
);

test.each([
  ["a quote", `> ${SPANISH}`],
  ["a code block", `\`\`\`\n${SPANISH}\n\`\`\``],
  ["indented code", `    ${SPANISH}`],
  ["inline code", `\`${SPANISH}\``],
  ["a link", `[${SPANISH}](https://example.com/a_(b))`],
  ["an address", `https://example.com/${SPANISH.replaceAll(" ", "-")}`],
  ["quotation marks", `“${SPANISH}”`],
  ["names", SPANISH.replace(/\S+/g, "u/$&")],
])("Spanish in %s is not the author's prose", async (_, markdown) => {
  expect((await resultOn("Help", `See this:\n\n${SPANISH}`))?.outcome).toBe("triggered");
  expect((await resultOn("Help", `See this:\n\n${markdown}`))?.outcome).toBe("clear");
});

test("each field is tested by itself, and testOn chooses among them", async () => {
  expect((await resultOn(ENGLISH, SPANISH))?.because).toBe("the body is in Spanish, clearly");
  expect((await resultOn(ENGLISH, SPANISH, { testOn: ["title"] }))?.outcome).toBe("clear");
});

test("a long post that comes with its translation passes", async () => {
  const long = (text: string) => `${text}. `.repeat(8);
  expect((await resultOn("Help", long(SPANISH)))?.outcome).toBe("triggered");
  expect((await resultOn("Help", long(SPANISH) + long(ENGLISH)))?.outcome).toBe("clear");
});

test.each(["es", "es-MX", "Spanish"])("allowing %s lets Spanish pass and English not", async (typed) => {
  expect((await resultOn(SPANISH, "", { allow: [typed] }))?.outcome).toBe("clear");
  expect((await resultOn(ENGLISH, "", { allow: [typed] }))?.outcome).toBe("triggered");
});

test("a language that is not known is an error", async () => {
  expect(await said(configWith({ allow: ["eng"] }))).toContainEqual(
    expect.stringMatching(/^error: "eng" is no language that Modhelm knows/),
  );
});

test("whatever the text, its prose is words and nothing else", () => {
  const property = fc.property(fc.string({ unit: "grapheme" }), (text) =>
    proseWords(text).every((word) => /^[\p{L}\p{M}\p{N}_']+$/u.test(word)),
  );
  fc.assert(property, { seed: 1 });
});
