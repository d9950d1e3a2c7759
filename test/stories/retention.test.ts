import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DAY, HOUR, MINUTE } from "../../src/model/clock.js";
import { checkFor, REPLY, startCommunity } from "./community.js";

const SPAM = { author: "Spammer_9", title: "Free giveaway of pelicans", body: "Visit the marzipan shop" };
const QUOTING = { ...REPLY, content: "u/{{item.author}}, {{item.title}} breaks the rules." };
const HISTORY = { kind: "history", criteria: [{ window: 50, minActivityCount: 1, comment: ">= 0" }] };

async function start(actions: object[] = [{ kind: "remove" }, QUOTING]) {
  const check = checkFor("giveaway", actions);
  const config = { limits: false, checks: [{ ...check, rules: [...check.rules, HISTORY] }] };
  const community = await startCommunity({ config });
  const { bot, folder, skip, notices } = community;
  const stored = () => readdirSync(folder).map((name) => readFileSync(join(folder, name), "latin1"));
  return {
    ...community,
    /** Where the words can still be read. */
    placesOf: (words: RegExp) =>
      Object.entries({ database: stored(), Discord: notices() }).flatMap(([place, texts]) =>
        texts.some((text) => words.test(text)) ? place : [],
      ),
    after: async (seconds: number) => {
      skip(seconds);
      await bot.settle();
      await bot.store.expire();
    },
  };
}

test.each([16 * MINUTE, 20 * DAY])(
  "a post deleted %d s after its removal leaves the database and its embed",
  async (age) => {
    const { reddit, after, placesOf, cardsOf } = await start();
    const post = reddit.submit(SPAM);
    await after(0);
    await after(age);
    expect(placesOf(/pelicans|marzipan/)).toEqual(["database", "Discord"]);
    reddit.delete(post);
    await after(16 * MINUTE);
    expect(placesOf(/pelicans|marzipan/)).toEqual([]);
    expect(cardsOf(post)[0]?.text).toMatch(/Remove: done.*Deleted by its author/s);
  },
);

test("a post that the gate finds deleted is erased at once", async () => {
  const { bot, reddit, after, placesOf, cardsOf } = await start();
  const post = reddit.submit(SPAM);
  reddit.fault({ kind: "stall", seconds: 0, route: "info", when: () => reddit.delete(post) === undefined });
  await after(0);
  expect(cardsOf(post)[0]?.text).toContain("Remove: skipped");
  expect(await bot.store.histories.get(SPAM.author)).toBeNull();
  expect(placesOf(/pelicans|marzipan/)).toEqual([]);
});

test("the sweep comes round to a post that lies behind hundreds of newer cases", async () => {
  const { bot, reddit, clock, after, placesOf } = await start();
  const post = reddit.submit(SPAM);
  await after(0);
  const record = (await bot.store.cases.get(post.id)) ?? expect.unreachable();
  for (let count = 1; count <= 600; count++) {
    const subject = { ...record.subject, id: `t3_x${count}`, author: null, title: null, excerpt: null, url: "" };
    const steps = record.steps.slice(0, 1);
    await bot.store.cases.save({ ...record, id: subject.id, subject, steps, checks: [], at: clock.now() + count });
  }
  reddit.delete(post);
  await after(16 * MINUTE);
  expect(placesOf(/pelicans/)).toEqual(["database", "Discord"]);
  await after(16 * MINUTE);
  expect(placesOf(/pelicans/)).toEqual([]);
});

test("a deleted account's name leaves the database and its embeds, and a shadowbanned one's stays", async () => {
  const { reddit, after, placesOf } = await start();
  reddit.submit(SPAM);
  reddit.submit({ ...SPAM, author: "Shadowed" });
  await after(0);
  expect(placesOf(/Spammer\\?_9/i)).toEqual(["database", "Discord"]);
  reddit.account(SPAM.author, { status: "deleted" });
  reddit.account("Shadowed", { status: "shadowbanned" });
  await after(49 * HOUR);
  expect(placesOf(/Spammer\\*_9/i)).toEqual([]);
  expect(placesOf(/Shadowed/)).toEqual(["database", "Discord"]);
});

test("a history that keeps being topped up holds no text for longer than 48 hours", async () => {
  const { bot, reddit, after } = await start();
  const history = async () => JSON.stringify(await bot.store.histories.get(SPAM.author));
  reddit.history(SPAM.author, { comments: 1, body: "An old word on walruses", every: 10 * DAY });
  reddit.submit(SPAM);
  await after(0);
  expect(await history()).toContain("walruses");
  await after(11 * HOUR);
  reddit.submit(SPAM);
  await after(0);
  await after(37 * HOUR + MINUTE);
  expect(await history()).not.toContain("walruses");
});

test("once text and names expire, the database grows only by ids and verdicts", async () => {
  const { reddit, after, env, placesOf } = await start([{ kind: "remove" }]);
  const [step, items] = [5 * DAY, 60];
  const sizes: number[] = [];
  for (let round = 0; round < 14; round++) {
    for (let count = 0; count < items; count++) {
      reddit.submit({
        author: `user${round}x${count}`,
        title: count ? "Hello" : "giveaway",
        body: "word ".repeat(100),
      });
    }
    await after(0);
    await after(step);
    sizes.push(statSync(env.MODHELM_DATABASE ?? "").size);
  }
  const [settled, last] = [sizes[7] ?? 0, sizes[13] ?? 0];
  expect((last - settled) / (6 * items)).toBeLessThan(400);
  expect(placesOf(/user0x/)).toEqual(["Discord"]);
  expect(placesOf(/user13x/)).toEqual(["database", "Discord"]);
});
