import sharp from "sharp";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { Halted } from "../../src/model/errors.js";
import { LocalPictureReader } from "../../src/pictures/reader.js";
import { textOf } from "../../src/rules/content/picture-text.js";
import { isDistinctive, matchingTemplate } from "../../src/rules/content/templates.js";
import { bytesOf } from "./support.js";

const load = async (name: string) => bytesOf(name);
const reader = new LocalPictureReader(load);
afterAll(() => reader.close());

const notice = () => sharp(bytesOf("notice"));
const blank = (width: number, height: number) => sharp({ create: { width, height, channels: 3, background: "teal" } });

test.each([
  ["WebP", () => notice().webp()],
  ["GIF", () => notice().gif()],
  ["a PNG with 16 bits and alpha", () => notice().ensureAlpha(0.9).toColourspace("rgb16").png()],
  ["CMYK", () => notice().toColourspace("cmyk").jpeg()],
  ["a photograph that was taken sideways", () => notice().rotate(270).withMetadata({ orientation: 6 })],
  ["light on dark", () => notice().negate()],
])("%s is read", async (_, make) => {
  const { lines } = await reader.readNow(await make().toBuffer());
  expect(textOf(lines)).toContain("the server will be closed on Friday");
});

test.each([
  [1, 1],
  [5000, 1],
])("a picture of %i by %i has no text and nothing to be known by", async (width, height) => {
  const picture = await reader.readNow(await blank(width, height).png().toBuffer());
  expect([picture.lines, isDistinctive(picture.fingerprints)]).toEqual([[], false]);
});

test.each([
  ["a web page", async () => Buffer.from("<html>"), "not a JPEG, PNG, WebP or GIF"],
  ["an SVG", async () => Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'), "not a JPEG"],
  ["a broken file", async () => bytesOf("notice").subarray(0, 60), "could not be decoded"],
  ["a small file of many pixels", () => blank(7100, 7100).png().toBuffer(), "more than 50 million pixels"],
])("%s is refused", async (_, make, words) => {
  await expect(reader.readNow(await make())).rejects.toThrow(words);
});

test("a template is known when resized, recompressed, captioned or put under a band, and no other picture is", async () => {
  const taught = [{ name: "shapes", by: "maya", at: 0, ...(await reader.read("template")) }];
  const matches = async (bytes: Buffer) => matchingTemplate((await reader.readNow(bytes)).fingerprints, taught)?.name;
  expect(await matches(await sharp(bytesOf("template")).resize(200).jpeg({ quality: 25 }).toBuffer())).toBe("shapes");
  expect(await matches(bytesOf("captions"))).toBe("shapes");
  expect(await matches(bytesOf("band"))).toBe("shapes");
  expect(await matches(bytesOf("game"))).toBeUndefined();
});

test("a person's picture goes ahead of those that wait", async () => {
  const order: string[] = [];
  const first = reader.read("notice").then(() => order.push("first"));
  const second = reader.read("notice").then(() => order.push("second"));
  await Promise.all([first, second, reader.readNow("notice").then(() => order.push("person"))]);
  expect(order).toEqual(["first", "person", "second"]);
});

test("a picture that overruns its deadline is given up, and so is the next, on a new thread", async () => {
  const hasty = new LocalPictureReader(load, 0.001);
  await expect(hasty.read("notice")).rejects.toThrow("it took more than 0.001 s");
  await expect(hasty.read("game")).rejects.toThrow("it took more than 0.001 s");
});

test("closing halts what is waiting, so that no verdict rests on it", async () => {
  const closing = new LocalPictureReader(load);
  const readings = Promise.allSettled([closing.read("notice"), closing.read("game")]);
  await closing.close();
  expect(await readings).toEqual(Array(2).fill({ status: "rejected", reason: expect.any(Halted) }));
});

test("a host without WebAssembly is told so before any picture is read", async () => {
  expect(await reader.trouble()).toBeNull();
  onTestFinished(() => void vi.unstubAllGlobals());
  vi.stubGlobal("WebAssembly", undefined);
  const hobbled = new LocalPictureReader(load);
  expect(await hobbled.trouble()).toMatch(/^the package tesseract.js does not run here: it needs WebAssembly/);
  await expect(hobbled.read("notice")).rejects.toThrow("needs WebAssembly");
});
