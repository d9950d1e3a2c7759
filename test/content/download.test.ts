import { expect, test } from "vitest";
import { PassingFailure, Unavailable } from "../../src/model/errors.js";
import { LARGEST_PICTURE_BYTES } from "../../src/model/picture.js";
import { download } from "../../src/pictures/download.js";
import { startImageHosts } from "./support.js";

const HOSTS = ["images.test"];
const text = async (bytes: Promise<Uint8Array>) => Buffer.from(await bytes).toString();

/** `/to?ADDRESS` redirects there, `/to` to itself, and `/N` answers with that status. */
const startHosts = () =>
  startImageHosts(({ url = "" }, response) => {
    if (url.startsWith("/to")) response.writeHead(302, { location: url.slice(4) || url });
    else response.statusCode = Number(url.slice(1)) || 200;
    response.end("picture");
  });

test.each(["other.test", "images.test.other.test", "sub.images.test", "images.test:8443"])(
  "%s is asked only if it is listed, directly or by a redirect",
  async (host) => {
    const { requests } = await startHosts();
    for (const address of [`https://${host}/a`, `https://images.test/to?https://${host}/a`]) {
      expect(await text(download(address, [...HOSTS, host]))).toBe("picture");
      requests.length = 0;
      await expect(download(address, HOSTS)).rejects.toThrow(`on ${host}, which is not one of the image hosts`);
      expect(requests).not.toContain(`${host}/a`);
    }
  },
);

test("a redirect to plain HTTP is not followed, even to a listed host, and a login is not sent", async () => {
  const { requests, origin } = await startHosts();
  const hosts = [...HOSTS, new URL(origin).host];
  await expect(download(`https://images.test/to?${origin}/a`, hosts)).rejects.toThrow("not at a plain HTTPS address");
  await expect(download("https://me:secret@images.test/a", hosts)).rejects.toThrow("not at a plain HTTPS address");
  expect(requests).toHaveLength(1);
});

test("an old http link and an escaped query are mended", async () => {
  const { requests } = await startHosts();
  await download("http://images.test/a?width=1&amp;s=2", HOSTS);
  expect(requests).toEqual(["images.test/a?width=1&s=2"]);
});

test.each([
  ["404", Unavailable, "answered 404"],
  ["to", Unavailable, "redirects more than 3 times"],
  ["to?/removed.png", Unavailable, "was deleted"],
  ["429", PassingFailure, "answered 429"],
  ["503", PassingFailure, "answered 503"],
])("/%s fails in the right way", async (path, kind, words) => {
  await startHosts();
  const failing = download(`https://images.test/${path}`, HOSTS);
  await expect(failing).rejects.toBeInstanceOf(kind);
  await expect(failing).rejects.toThrow(words);
});

test("a file past the limit is refused without waiting for its end, whether or not it names its size", async () => {
  await startImageHosts(({ url }, response) => {
    if (url === "/fits") response.end(Buffer.alloc(LARGEST_PICTURE_BYTES));
    else if (url === "/named") response.writeHead(200, { "content-length": LARGEST_PICTURE_BYTES + 1 }).write("x");
    else response.write(Buffer.alloc(LARGEST_PICTURE_BYTES + 1));
  });
  expect((await download("https://images.test/fits", HOSTS)).length).toBe(LARGEST_PICTURE_BYTES);
  await expect(download("https://images.test/named", HOSTS)).rejects.toThrow("larger than 20 MB");
  await expect(download("https://images.test/endless", HOSTS)).rejects.toThrow("larger than 20 MB");
});

test("a host that stalls in mid-file runs into the deadline", async () => {
  await startImageHosts((_, response) => void response.write("x"));
  await expect(download("https://images.test/a", HOSTS, 0.2)).rejects.toThrow("it took more than 0.2 s");
});
