import { EventEmitter, once } from "node:events";
import type { ServerResponse } from "node:http";
import { expect, test } from "vitest";
import { bytesOf, startImageHosts } from "../content/support.js";
import { asMessage, checkFor, startCommunity } from "./community.js";

const env = { MODHELM_IMAGE_HOSTS: "images.test" };
const picture = (author: string, name: string, title = "Look") => ({
  author,
  title,
  url: `https://images.test/${name}.jpg?by=${author}`,
});
const removing = (...rules: object[]) => ({
  name: "Pictures",
  kind: "submission",
  condition: "OR",
  rules,
  actions: [{ kind: "remove" }],
});
const startPictureHost = () =>
  startImageHosts(({ url = "" }, response) => void response.end(bytesOf(url.replace(/^\/|\.jpg.*/g, ""))));

test("a picture is fetched once for two rules, a repost and a restart", async () => {
  const { requests } = await startPictureHost();
  const config = { checks: [removing({ kind: "textImage" }, { kind: "meme" })] };
  const { bot, reddit, cardsOf } = await startCommunity({ config, env });
  const draft = picture("one", "captions");
  const posts = [reddit.submit(draft), reddit.submit({ ...draft, author: "two" })];
  reddit.submit(picture("builder", "game"));
  await bot.settle();
  await bot.restart();
  posts.push(reddit.submit({ ...draft, author: "three" }));
  await bot.settle();

  expect(new Set(reddit.removed())).toEqual(new Set(posts));
  expect(requests).toHaveLength(2);
  expect(cardsOf(posts[0]!)[0]?.text).toContain("outlined captions at the top and bottom");
});

test("a taught template is caught until it is removed", async () => {
  await startPictureHost();
  const { bot, reddit, maya } = await startCommunity({ config: { checks: [removing({ kind: "meme" })] }, env });
  const say = async (command: string, options = {}) => asMessage(await maya.run(command, options)).text;
  const before = reddit.submit(picture("one", "template"));
  await bot.settle();
  expect(await say("/meme list")).toContain("No template");

  const image = { name: "a.jpg", content: bytesOf("captions") };
  expect(await say("/meme add", { name: "One *more* block", image })).toContain("Learnt One *more* block.");
  expect(await say("/meme add", { name: "one *more* BLOCK", image })).toContain("already called");
  await bot.restart();
  const caught = reddit.submit(picture("two", "template"));
  await bot.settle();
  expect(reddit.removed()).toEqual([caught]);

  expect(await say("/meme add", { name: "twin", link: `https://redd.it/${before.id.slice(3)}` })).toContain(
    "looks like",
  );
  expect(await say("/meme list")).toMatch(/^2 templates:\n.*block.*maya.*\n.*twin/);
  expect(await maya.complete("/meme remove", { name: "tw" }, "name")).toEqual([{ name: "twin", value: "twin" }]);
  for (const name of ["TWIN", "One *more* block"]) expect(await say("/meme remove", { name })).toContain("Forgot");
  reddit.submit(picture("three", "template"));
  await bot.settle();
  expect(reddit.removed()).toEqual([caught]);
});

test("/meme says what is wrong with a request", async () => {
  const { requests } = await startPictureHost();
  const { reddit, maya } = await startCommunity({ env });
  const add = async (options = {}) => asMessage(await maya.run("/meme add", { name: "x", ...options })).text;
  expect(await add()).toContain("either an image or a link");
  expect(await add({ image: { name: "a.txt", content: "hello" } })).toContain("not a JPEG");
  expect(await add({ image: { name: "a.jpg", content: bytesOf("notice") } })).toContain("too little detail");
  expect(await add({ link: "https://other.test/a.jpg" })).toContain("not one of the image hosts");
  expect(await add({ link: reddit.submit({ author: "one", title: "Words" }).id })).toContain("has no picture");
  expect(asMessage(await maya.run("/meme remove", { name: "x" })).text).toContain("No template is called x");
  expect(requests).toEqual([]);
});

test("text rules and commands go on while more pictures hang than the bot judges at once", async () => {
  const hanging: ServerResponse[] = [];
  const host = new EventEmitter();
  await startImageHosts((_, response) => void host.emit("asked", hanging.push(response)));
  const config = { checks: [checkFor("giveaway"), removing({ kind: "meme" })] };
  const { bot, reddit, maya } = await startCommunity({ config, env });
  for (let index = 0; index < 110; index++) reddit.submit(picture(`user${index}`, "game"));
  const spam = reddit.submit({ author: "spammer", title: "Free giveaway" });

  const [asked, settling] = [once(host, "asked"), bot.settle()];
  await Promise.all([asked, reddit.until(() => reddit.removed().includes(spam))]);
  expect(asMessage(await maya.run("/meme list")).text).toContain("No template");
  expect(hanging.filter(({ closed }) => closed)).toEqual([]);

  await maya.run("/kill");
  for (const response of hanging) response.writeHead(404).end();
  await settling;
});

test("a failing image host is tried again, and then the post's other checks run without it", async () => {
  const { requests } = await startImageHosts((_, response) => void response.writeHead(503).end());
  const config = { checks: [removing({ kind: "meme" }), checkFor("giveaway")] };
  const { bot, reddit, skip } = await startCommunity({ config, env });
  const post = reddit.submit(picture("one", "game", "Free giveaway"));
  for (let tries = 0; tries < 4; tries++) {
    await bot.settle();
    skip(30);
  }
  expect([requests.length, reddit.removed()]).toEqual([4, [post]]);
});
