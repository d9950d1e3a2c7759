import { createHash } from "node:crypto";
import { deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Refusal, Unavailable } from "../src/model/errors.js";
import type { Item } from "../src/model/item.js";
import { MAX_UNPACKED_BYTES } from "../src/rules/usernotes-format.js";
import { addUsernote, readUsernotes, removeUsernote, usernoteLink } from "../src/rules/usernotes-page.js";

const runs = { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 200) };
const constants = { users: ["maya", "omar"], warnings: ["spamwatch", null] };
const note = { text: "Link farm", type: "spamwarn", at: 1_700_000_000, moderator: "helm_bot", link: "l,abc" };

const blobOf = (text: string) => deflateSync(text).toString("base64");
const pageOf = (users: object, rest = {}) =>
  JSON.stringify({ ver: 6, constants, blob: blobOf(JSON.stringify(users)), ...rest });

/** Reads a page as Toolbox does, sharing no code with the product. */
function opened(text: string) {
  const { blob, ...page } = JSON.parse(text);
  return { ...page, users: JSON.parse(inflateSync(Buffer.from(blob, "base64")).toString()) };
}

test("notes are read newest first, under every spelling of the name", () => {
  const page = pageOf({
    Quill: { ns: [{ n: "old", t: 10, m: 0, l: "l,a", w: 0 }] },
    quill: { ns: [{ n: "new", t: 20, m: 7, w: 1 }, "not a note"] },
  });
  expect(readUsernotes(page).notesOf("QUILL")).toEqual([
    { text: "new", at: 20, moderator: null, link: null, type: null },
    { text: "old", at: 10, moderator: "maya", link: "l,a", type: "spamwatch" },
  ]);
  expect(readUsernotes(page).notesOf("constructor")).toEqual([]);
});

test.each([null, "", " \n"])("the first note starts a version 6 page from %j", (empty) => {
  expect(opened(addUsernote(empty, "Quill", note))).toEqual({
    ver: 6,
    constants: { users: ["helm_bot"], warnings: ["spamwarn"] },
    users: { Quill: { ns: [{ n: "Link farm", t: 1_700_000_000, m: 0, l: "l,abc", w: 0 }] } },
  });
});

test.each([
  [4, 10_000],
  [5, 10],
])("a version %i page keeps its notes when it is written", (ver, t) => {
  const page = JSON.stringify({ ver, constants, users: { Quill: { ns: [{ n: "old", t, m: 0, w: 0 }] } } });
  const notes = readUsernotes(addUsernote(page, "Quill", note)).notesOf("Quill");
  expect(notes).toEqual([note, { text: "old", at: 10, moderator: "maya", type: "spamwatch", link: null }]);
});

test("a write moves notes from a lower-case key to the spelling that Toolbox shows", () => {
  const { users } = opened(addUsernote(pageOf({ quill: { ns: [{ n: "old", t: 10 }] } }), "Quill", note));
  expect(users).toEqual({ Quill: { ns: [expect.objectContaining({ n: "Link farm" }), { n: "old", t: 10 }] } });
});

test.each([
  ["is not a JSON object", "# Notes"],
  ["names no version", "{}"],
  ["is version 7", pageOf({}, { ver: 7 })],
  ["lacks its lists", pageOf({}, { constants: {} })],
  ["holds no notes that can be read", pageOf({}, { blob: blobOf("{}").slice(0, -8) })],
  ["unpacks to more than 16 MiB", pageOf({}, { blob: blobOf(" ".repeat(MAX_UNPACKED_BYTES + 1)) })],
])("a page that %s is neither read nor written", (cause, page) => {
  expect(() => readUsernotes(page)).toThrow(Unavailable);
  expect(() => readUsernotes(page)).toThrow(cause);
  expect(() => addUsernote(page, "Quill", note)).toThrow(Refusal);
  expect(() => removeUsernote(page, "Quill", note)).toThrow(Refusal);
});

test("an entry that cannot be read blocks notes on that user only", () => {
  const page = pageOf({ Quill: "damaged" });
  expect(opened(addUsernote(page, "Heron", note)).users.Quill).toBe("damaged");
  expect(() => addUsernote(page, "quill", note)).toThrow("The usernotes of u/quill cannot be read");
});

test("a note that would overfill the page is refused", () => {
  const noise = (outputLength: number) => createHash("shake256", { outputLength }).digest("base64");
  const page = pageOf({ Quill: { ns: [{ n: noise(700_000) }] } });
  expect(readUsernotes(addUsernote(page, "Heron", note)).notesOf("Heron")).toEqual([note]);
  expect(() => addUsernote(page, "Heron", { ...note, text: noise(150_000) })).toThrow("The usernotes page is full");
});

test("taking out a note that is not there leaves the text alone", () => {
  const page = pageOf({ quill: { ns: [{ n: "old", t: 10 }] } });
  expect(removeUsernote(page, "Quill", note)).toBe(page);
});

test("links are in Toolbox's short form", () => {
  expect(usernoteLink({ kind: "submission", id: "t3_abc" } as Item)).toBe("l,abc");
  expect(usernoteLink({ kind: "comment", id: "t1_def", postId: "t3_abc" } as Item)).toBe("l,abc,def");
});

test("a write adds its note and changes nothing else, and undoing it restores every note", () => {
  const name = fc.constantFrom("Quill", "heron", "__proto__", "constructor", "12345");
  const text = fc.string({ unit: "binary" });
  const stored = fc.record(
    { n: text, t: fc.nat(1e9), m: fc.nat(3), w: fc.nat(3), x: fc.jsonValue() },
    { requiredKeys: [] },
  );
  const entry = fc.record(
    { ns: fc.array(fc.oneof(stored, fc.jsonValue()), { minLength: 1 }), colour: text },
    { requiredKeys: ["ns"] },
  );
  const added = fc.record({
    text,
    type: fc.constantFrom("spamwatch", "new", null),
    moderator: fc.constantFrom("omar", "new"),
  });

  fc.assert(
    fc.property(fc.array(fc.tuple(name, entry)), fc.jsonValue(), name, added, (entries, extra, user, fields) => {
      const page = pageOf(Object.fromEntries(entries), { extra, constants: { ...constants, extra } });
      const before = opened(page);
      const written = addUsernote(page, user, { ...note, ...fields });
      const after = opened(written);
      expect(readUsernotes(written).notesOf(user)).toContainEqual({ ...note, ...fields });
      expect(JSON.stringify(opened(removeUsernote(written, user, { ...note, ...fields })).users)).toBe(
        JSON.stringify(before.users),
      );

      after.users[user].ns.shift();
      if (!Object.hasOwn(before.users, user)) delete after.users[user];
      after.constants.users.length = constants.users.length;
      after.constants.warnings.length = constants.warnings.length;
      expect(JSON.stringify(after)).toBe(JSON.stringify(before));
    }),
    runs,
  );
});
