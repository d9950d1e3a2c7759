import { expect, test } from "vitest";
import { DAY } from "../../src/model/clock.js";
import { checkFor } from "../stories/community.js";
import { type Page, startDashboard } from "./visitor.js";

const itemsOn = ({ html }: Page) => html.match(/(?<=class="item"><a href="\/audit\/)\w+/g) ?? [];

test("the log is searched by user, link, words, check, kind and time", async () => {
  const { bot, reddit, maya, logIn, skip } = await startDashboard({
    config: { checks: [checkFor("giveaway"), checkFor("crypto")] },
  });
  const gems = reddit.submit({ author: "gems_4u", title: "Free giveaway" });
  await bot.settle();
  skip(DAY);
  const coins = reddit.submit({ author: "coiner", title: "Buy crypto" });
  await bot.settle();
  const castle = reddit.submit({ author: "alex", title: "My castle" });
  await bot.settle();

  const browser = await logIn(maya);
  const found = async (query: Record<string, string>) =>
    itemsOn(await browser.open(`/audit?${new URLSearchParams(query).toString()}`));
  expect(await found({})).toEqual([coins.id, gems.id]);
  expect(await found({ show: "verdicts" })).toEqual([castle.id, coins.id, gems.id]);
  expect(await found({ q: "u/Alex" })).toEqual([castle.id]);
  expect(await found({ q: "gems_4u" })).toEqual([gems.id]);
  expect(await found({ q: `https://redd.it/${castle.id.slice(3)}` })).toEqual([castle.id]);
  expect(await found({ q: " CRYPTO " })).toEqual([coins.id]);
  expect(await found({ check: "No giveaway" })).toEqual([gems.id]);
  expect(await found({ within: "hour" })).toEqual([coins.id]);
  expect(await found({ q: "%" })).toEqual([]);
  expect(await found({ before: "soon", show: "what", within: "ever" })).toEqual([coins.id, gems.id]);
});

test("the pages of the log leave nothing out and repeat nothing", async () => {
  const { bot, browser } = await startDashboard();
  const ids = Array.from({ length: 50 }, (_, index) => `t3_a${index}`);
  // Seven items are worked on side by side.
  for (let start = 0; start < ids.length; start += 7) {
    for (const action of ["remove", "lock", "comment"]) {
      for (const itemId of ids.slice(start, start + 7)) {
        await bot.store.audit.add({
          at: 1,
          type: "action",
          actor: "Modhelm",
          itemId,
          check: "Spam",
          action,
          outcome: "done",
        });
      }
    }
  }
  const seen: string[] = [];
  for (let next: string | undefined = "/audit?show=actions"; next; ) {
    const page = await browser.open(next);
    seen.push(...itemsOn(page));
    next = /href="([^"]*)" rel="next"/.exec(page.html)?.[1]?.replaceAll("&amp;", "&");
  }
  expect(seen).toEqual(ids.toReversed());
  expect((await browser.open("/audit/t3_a1")).text).toMatch(/no longer kept.*Remove Lock Comment/);
});

test("a decision shows every check and rule, and Undo reverses it once", async () => {
  const harmless = Array.from({ length: 20 }, (_, index) => checkFor(`word${index}`));
  const config = { checks: [...harmless, checkFor("giveaway"), checkFor("later")] };
  const { bot, reddit, browser, audited, cardsOf } = await startDashboard({ config });
  const post = reddit.submit({ author: "alex", title: "Thanks for the giveaway" });
  await bot.settle();
  const decision = await browser.open(`/audit/${post.id}`);
  for (const { name } of harmless) expect(decision.text).toContain(`${name} Not triggered`);
  expect(decision.text).toMatch(/No giveaway Triggered .*giveaway.* stopped before No later.* Remove: done/);
  expect(reddit.removed()).toEqual([post]);

  const undone = await browser.submit(decision, `/audit/${post.id}/undo`);
  await bot.settle();
  expect(reddit.removed()).toEqual([]);
  expect(undone.text).toContain("Remove: undone by maya");
  expect(undone.text).not.toContain("Undo the bot's actions");
  expect(cardsOf(post)[0]?.text).toContain("Undone by maya");
  expect(await audited("undo")).toMatchObject([{ actor: "maya", itemId: post.id, outcome: "done" }]);

  const writes = reddit.writes.length;
  expect((await browser.submit(decision, `/audit/${post.id}/undo`)).text).toContain("Nothing to undo");
  expect(reddit.writes).toHaveLength(writes);
  expect((await browser.open("/audit/t3_none")).text).toContain("Reddit does not know t3_none");
});
