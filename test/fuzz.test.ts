import { deflateSync } from "node:zlib";
import fc from "fast-check";
import Value from "typebox/value";
import { expect, test } from "vitest";
import { loadRuleFiles } from "../src/config/rule-files/index.js";
import { durationText, toSeconds } from "../src/model/duration.js";
import { Refusal, Unavailable } from "../src/model/errors.js";
import { ageSchema, comparisonSchema, parseAge, parseComparison } from "../src/rules/comparison.js";
import { linkKey } from "../src/rules/links.js";
import { addUsernote, readUsernotes } from "../src/rules/usernotes-page.js";
import { judged, post } from "./rule-files/rig.js";

const runs = { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 500) };
const textOf = (...pieces: string[]) => fc.string({ unit: fc.constantFrom(...pieces), maxLength: 7 });
const amounts = textOf(
  ">",
  "<",
  "=",
  " ",
  "\t",
  "1",
  "30",
  ".",
  "-",
  "%",
  "P",
  "T",
  "D",
  "H",
  "day",
  "s",
  "hours",
  "é",
);

test.each([
  ["duration", durationText, (text: string) => toSeconds(text), ["", "3", "P", "PT1", "1 day"]],
  ["comparison", comparisonSchema(""), (text: string) => parseComparison(text).value, ["", "> ", "<=1"]],
  ["age", ageSchema(""), (text: string) => parseAge(text).value, ["", "> 3", "<P", "< 1 day"]],
])("any %s is read as a number exactly when its schema takes it", (_, schema, parse, starts) => {
  let taken = 0;
  fc.assert(
    fc.property(fc.constantFrom(...starts), amounts, (start, rest) => {
      const text = start + rest;
      if (!Value.Check(schema, text)) {
        expect(() => parse(text)).toThrow(RangeError);
        return;
      }
      taken++;
      expect(parse(text)).not.toBeNaN();
    }),
    runs,
  );
  expect(taken).toBeGreaterThan(0);
});

test("any format in a .rule file is refused with its line, or gives a text", async () => {
  const formats = textOf(
    "{",
    "}",
    "{thing",
    ".body",
    ".author",
    ".__class__",
    "[0]",
    "rule[",
    "]",
    ":",
    ".3",
    ">9",
    "!r",
    " ",
  );
  await fc.assert(
    fc.asyncProperty(formats, async (format) => {
      const text = `Username: .\nActions: respond\n\nSay ${format}`;
      const errors = loadRuleFiles([{ name: "a.rule", text }]).problems.filter(({ severity }) => severity === "error");
      if (errors.length > 0) expect(errors[0]?.line).toBe(4);
      else expect((await judged(text, post())).actions[0]?.options.content).toMatch(/^Say/);
    }),
    runs,
  );
});

test("any usernotes page is read or called unreadable, and takes a note or refuses it", () => {
  const odd = fc.jsonValue({ maxDepth: 2 });
  const note = fc.oneof(odd, fc.record({ n: odd, t: odd, m: odd, w: odd, l: odd }, { requiredKeys: [] }));
  const users = fc.dictionary(
    fc.constantFrom("quill", "Quill", "__proto__"),
    fc.oneof(odd, fc.record({ ns: fc.array(note) })),
  );
  const constants = fc.record({ users: fc.array(odd), warnings: fc.array(odd) });
  const pages = fc.tuple(fc.constantFrom(4, 5, 6, 6, 7), constants, users).map(([ver, constants, users]) => {
    return JSON.stringify({ ver, constants, users, blob: deflateSync(JSON.stringify(users)).toString("base64") });
  });
  const damaged = fc.tuple(pages, fc.nat(300), fc.string({ maxLength: 2 })).map(([page, at, text]) => {
    return page.slice(0, at) + text + page.slice(at + 1);
  });
  const added = { text: "Spam", type: "spamwarn", at: 1_800_000_000, moderator: "maya", link: "l,abc" };
  fc.assert(
    fc.property(fc.oneof(pages, damaged), (page) => {
      try {
        const before = readUsernotes(page).notesOf("Quill");
        expect(readUsernotes(addUsernote(page, "Quill", added)).notesOf("Quill")).toHaveLength(before.length + 1);
      } catch (error) {
        if (!(error instanceof Unavailable || error instanceof Refusal)) throw error;
      }
    }),
    runs,
  );
});

test("every address of a video has one key, and no other site's address has it", () => {
  const forms = fc.constantFrom(
    "youtu.be/",
    "www.youtube.com/watch?v=",
    "m.youtube.com/watch?t=1&v=",
    "youtube.com/shorts/",
  );
  fc.assert(
    fc.property(
      forms,
      fc.stringMatching(/^[\w-]{11}$/),
      fc.webUrl({ withQueryParameters: true }),
      (form, id, other) => {
        expect(linkKey(`https://${form}${id}#${other}`)).toBe(linkKey(`http://youtu.be/${id}`));
        expect(linkKey(`${other}/${form}${id}`)).toBe(`${other}/${form}${id}`);
      },
    ),
    runs,
  );
});
