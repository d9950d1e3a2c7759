import fc from "fast-check";
import { expect, test } from "vitest";
import { parseItemLink } from "../src/model/item-link.js";

const SEEDED = { seed: 7, numRuns: 500 };
const id = fc.stringMatching(/^[a-z0-9]{5,8}$/);
const slug = fc.constantFrom("_", "comment", "my_castle", "gr%C3%BC%C3%9Fe", "t1_abc", "comments");
const site = fc
  .tuple(
    fc.constantFrom("https://", "http://", "HTTPS://", "", "https://www.google.com/amp/s/"),
    fc.constantFrom("", "www.", "old.", "new.", "np.", "m.", "sh."),
  )
  .map(([scheme, host]) => `${scheme}${host}reddit.com`);
const place = fc.constantFrom("", "/r/Block_craft", "/r/comments", "/user/sam-1", "/u/sam");
const ending = fc.constantFrom("", "/", "/?context=3", "?utm_source=share&id=t3_other", "/#top", "/.json");
const wrap = fc.constantFrom("$", "  $\n", "<$>", "[this one]($)", "look at $, please", "||$||", "`$`", '"$".');
const pasted = (address: string, wrapper: string) => parseItemLink(wrapper.replace("$", () => address));

test("a post's link gives the post, however it was copied", () => {
  const path = fc.constantFrom("", "/_", "/my_castle");
  fc.assert(
    fc.property(site, place, id, path, ending, wrap, (start, within, post, title, end, wrapper) => {
      expect(pasted(`${start}${within}/comments/${post}${title}${end}`, wrapper)).toEqual({
        type: "ids",
        ids: [`t3_${post}`],
      });
    }),
    SEEDED,
  );
});

test("a comment's link gives the comment and never its post", () => {
  fc.assert(
    fc.property(site, place, id, slug, id, ending, wrap, (start, within, post, title, comment, end, wrapper) => {
      const address = `${start}${within}/comments/${post}/${title}/${comment}${end}`;
      expect(pasted(address, wrapper)).toEqual({ type: "ids", ids: [`t1_${comment}`] });
    }),
    SEEDED,
  );
});

test("whatever is pasted, the answer is nothing or names that are safe in a path", () => {
  const part = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom("reddit.com", "redd.it", "/r/", "/s/", "/comments/", "..", "/", "t3_", "a1", "%2f"),
  );
  fc.assert(
    fc.property(fc.array(part, { maxLength: 8 }), (parts) => {
      const { type: _, ...names } = parseItemLink(parts.join("")) ?? { type: null };
      expect(Object.values(names).flat().join("")).toMatch(/^\w*$/);
    }),
    SEEDED,
  );
});

test.each([
  ["T3_ABC123", { ids: ["t3_abc123"] }],
  ["t1\\_abc123", { ids: ["t1_abc123"] }],
  ["abc123", { ids: ["t3_abc123", "t1_abc123"] }],
  ["redd.it/abc123", { ids: ["t3_abc123"] }],
  ["https://www.reddit.com/gallery/abc123", { ids: ["t3_abc123"] }],
  ["/r/Blockcraft/comments/abc123/a/def456/", { ids: ["t1_def456"] }],
  ["https://old.reddit.com/api/info?id=t1_abc123", { ids: ["t1_abc123"] }],
  ["https://rxddit.com/r/Blockcraft/comments/abc123", { ids: ["t3_abc123"] }],
  ["https://www.reddit.com/r/Blockcraft/s/Ab3dEf9", { subreddit: "Blockcraft", code: "Ab3dEf9" }],
  ["https://preview.redd.it/my-castle-v0-k3j2h1.png?width=640", { file: "k3j2h1" }],
  ["https://www.reddit.com/media?url=https%3A%2F%2Fi.redd.it%2Fk3j2h1.png", { file: "k3j2h1" }],
])("%s is read", (text, link) => {
  expect(parseItemLink(text)).toMatchObject(link);
});

test.each([
  "",
  "my post",
  "t2_abc123",
  "https://www.reddit.com/r/Blockcraft/",
  "https://www.reddit.com/user/sam/comments/",
  "https://notreddit.com/comments/abc123",
])("%j names no item", (text) => {
  expect(parseItemLink(text)).toBeNull();
});
