import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { systemClock } from "../../src/bot/system-clock.js";
import { createPatterns } from "../../src/bot/vm-patterns.js";
import { judgeInSnapshot } from "../../src/offline/replay.js";
import { parseSnapshot } from "../../src/offline/snapshot.js";
import { parseItem } from "../../src/reddit/parse-item.js";
import { unusableWithout } from "../../src/rules/content/unusable.js";
import { loaded, NOW, said } from "../config/support.js";
import { fixture } from "./support.js";

const address = (name: string) => `https://images.test/${name}.jpg`;
const names = readdirSync(join(import.meta.dirname, "pictures")).map((file) => file.replace(".jpg", ""));
const images = Object.fromEntries([...names, "lost"].map((name) => [address(name), fixture(name)]));
images["https://i.imgur.com/aB3dE5g.jpg"] = fixture("notice");
const snapshot = parseSnapshot({ now: NOW, subreddit: "castles", things: [], check: [], images });

const configOf = (rule: object) => ({ checks: [{ name: "Pictures", kind: "submission", rules: [rule] }] });
const TEXT = { kind: "textImage" };
const MEME = { kind: "meme" };

/** `post` is a picture's name, or Reddit's fields. */
async function resultOf(rule: object, post: string | object) {
  const fields = typeof post === "string" ? { url: address(post) } : post;
  const item = parseItem({ kind: "t3", data: { name: "t3_a", author: "alice", created_utc: NOW, ...fields } })!;
  const verdict = await judgeInSnapshot(snapshot, item, await loaded(configOf(rule)), createPatterns(systemClock));
  const { outcome, because } = verdict.checks[0]!.rules[0]!;
  return `${outcome}: ${because}`;
}

const gallery = (...pictures: string[]) => ({
  is_gallery: true,
  gallery_data: { items: pictures.map((name) => ({ media_id: name })) },
  media_metadata: Object.fromEntries(pictures.map((name) => [name, { s: { u: address(name) } }])),
});

test.each([
  ["notice", /^triggered: text covers \d+%, \d+ words$/],
  ["game", /^clear: text covers \d%, \d+ words; it takes 30% and 15 words$/],
  ["captions", /^clear/],
  ["band", /^clear/],
  ["lost", /^unknown: .*cannot be read/],
  ["unlisted", /^unknown: .*has no file for/],
])("textImage on %s", async (name, expected) => {
  expect(await resultOf(TEXT, name)).toMatch(expected);
});

test("a page in another script is never clear", async () => {
  expect(await resultOf(TEXT, "russian")).toMatch(/^(triggered|unknown)/);
});

test("both thresholds can be moved", async () => {
  expect(await resultOf({ ...TEXT, minWords: 100 }, "notice")).toMatch(/^clear/);
  expect(await resultOf({ ...TEXT, minWords: 5, minArea: "3%" }, "game")).toMatch(/^triggered/);
  expect(await said(configOf({ ...TEXT, minArea: 0.4 }))).toContainEqual(expect.stringContaining("Write 40."));
});

test("a regex finds words across lines and in little text, and must be valid", async () => {
  expect(await resultOf({ ...TEXT, regex: "CLOSED on friday" }, "notice")).toContain('says "closed on Friday"');
  expect(await resultOf({ ...TEXT, regex: "/spare iron/" }, "game")).toMatch(/^triggered/);
  expect(await resultOf({ ...TEXT, regex: "/spare iron/", minArea: 30 }, "game")).toMatch(/^clear/);
  expect(await resultOf({ ...TEXT, regex: "crypto" }, "notice")).toMatch(/^clear: .*no match/);
  expect(await said(configOf({ ...TEXT, regex: "(" }))).toContainEqual(expect.stringContaining("not a valid regular"));
});

test.each([
  ["captions", /^triggered: it has outlined captions at the top and bottom: "ONE MORE BLOCK THEN .*SLEEP"/],
  ["band", /^triggered: it has a caption band above a picture: "When the creeper finds your house"/],
  ["watermark", /^triggered: .*generator's watermark, "imgflip.com"/],
  ["faint-mark", /^triggered: .*generator's watermark, "makeameme.org"/],
  ["signed", /^clear/],
  ["title", /^unknown: .*one outlined caption/],
  ["template", /^clear/],
  ["game", /^clear/],
  ["notice", /^clear/],
])("meme on %s", async (name, expected) => {
  expect(await resultOf(MEME, name)).toMatch(expected);
});

test("a generator's host needs no picture, and signs can be left out", async () => {
  expect(await resultOf(MEME, { url: "https://i.imgflip.com/abc.jpg" })).toMatch(/^triggered: it links to/);
  expect(await resultOf(MEME, { url: "https://notimgflip.com/imgflip.com" })).toBe("clear: it has no picture");
  expect(await resultOf({ ...MEME, signs: ["captions"] }, "band")).toMatch(/^clear/);
});

test("any picture of a gallery is enough, and one that cannot be read leaves the rest undecided", async () => {
  expect(await resultOf(TEXT, gallery("game", "lost", "notice"))).toMatch(/^triggered: in picture 3 of 3, text/);
  expect(await resultOf(TEXT, gallery("game", "lost"))).toMatch(/^unknown: .*in picture 2 of 2/);
  expect(await resultOf(TEXT, gallery("game", "template"))).toMatch(/^clear/);
});

test("a crosspost and an Imgur page are judged by the picture behind them", async () => {
  const crosspost = { url: "/r/other/comments/b/", crosspost_parent_list: [gallery("captions")] };
  expect(await resultOf(MEME, crosspost)).toMatch(/^triggered/);
  expect(await resultOf(TEXT, { url: "https://imgur.com/aB3dE5g" })).toMatch(/^triggered/);
});

test("on a host without a reader, the config loads and says so", async () => {
  const warning = "warning: This rule is undecided on every picture, because this host has no picture reader.";
  expect(await said(configOf(MEME))).not.toContain(warning);
  expect(await said(configOf(MEME), { unusable: unusableWithout(undefined) })).toContain(warning);
});
