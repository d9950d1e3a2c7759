import fc from "fast-check";
import { expect, test } from "vitest";
import { PassingFailure } from "../../src/model/errors.js";
import { parseItem } from "../../src/reddit/parse-item.js";
import { parseItems } from "../../src/reddit/parse-listing.js";

const post = (fields: object) => parseItem({ kind: "t3", data: { id: "a1", subreddit: "gardening", ...fields } });

test("what is left out has the value of an ordinary item", () => {
  expect(post({})).toMatchObject({ id: "t3_a1", standing: "live", isSelf: true, domain: "self.gardening", score: 1 });
});

test("a crosspost has an absolute address, and its original's pictures", () => {
  const original = { subreddit: "pics", title: "Tulip", url: "https://i.redd.it/tulip.jpg", is_self: false };
  const fields = { is_self: false, url: "/r/pics/comments/b2/", domain: "", crosspost_parent: "t3_b2" };
  expect(post({ ...fields, crosspost_parent_list: [original] })).toMatchObject({
    url: "https://www.reddit.com/r/pics/comments/b2/",
    images: [original.url],
    original: { id: "t3_b2", title: "Tulip", domain: "i.redd.it" },
  });
});

test("a gallery keeps its order, and may have lost its pictures", () => {
  const gallery_data = { items: [{ media_id: "b" }, { media_id: "failed" }, { media_id: "a" }] };
  const media_metadata = { a: { s: { u: "https://i.redd.it/a.png" } }, b: { s: { gif: "https://i.redd.it/b.gif" } } };
  expect(post({ is_gallery: true, gallery_data, media_metadata })).toMatchObject({
    images: ["https://i.redd.it/b.gif", "https://i.redd.it/a.png"],
  });
  expect(post({ is_gallery: true, gallery_data: null, media_metadata: null })).toMatchObject({ images: [] });
});

test("an embed may not name its channel", () => {
  expect(post({ media: { oembed: { provider_name: "YouTube" } } })).toMatchObject({
    media: { provider: "YouTube", channel: null },
  });
});

test("one bad child is left out, but an answer that is no listing does not pass for an empty one", () => {
  const children = [null, { kind: "more", data: { id: "x" } }, { kind: "t1", data: { id: "c3" } }];
  expect(parseItems("read", { data: { children } }).items).toMatchObject([{ id: "t1_c3" }]);
  expect(() => parseItems("read", {})).toThrow(PassingFailure);
});

test("whatever a field holds, the item is whole", () => {
  const field = fc.constantFrom(
    ..."author url domain permalink created_utc body selftext parent_id link_id banned_by media".split(" "),
    ..."user_reports mod_reports is_gallery gallery_data media_metadata crosspost_parent_list".split(" "),
  );
  const fields = fc.dictionary(field, fc.oneof(fc.jsonValue({ maxDepth: 3 }), fc.constant(true)));
  const property = fc.property(fc.constantFrom("t1", "t3"), fields, (kind, data) => {
    expect(parseItem({ kind, data: { ...data, id: "a1" } })).toMatchObject({
      id: `${kind}_a1`,
      body: expect.any(String),
      permalink: expect.any(String),
      createdAt: expect.any(Number),
      reportCount: expect.any(Number),
    });
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 200) });
});
