import { expect, test } from "vitest";
import { checkFor, SUBREDDIT, startCommunity } from "./community.js";

test("a poll asks for few items while it is quiet, and for enough to need no second page while it is busy", async () => {
  const { bot, reddit } = await startCommunity({ config: { checks: [checkFor("giveaway")] } });
  async function pagesAfter(posts: number) {
    const before = reddit.callsTo("new").length;
    for (let index = 0; index < posts; index++) reddit.submit({ author: `user${index}` });
    await bot.settle();
    return reddit
      .callsTo("new")
      .slice(before)
      .map(({ params }) => Number(params.limit));
  }
  expect(await pagesAfter(30)).toEqual([10, 100]);
  expect(await pagesAfter(30)).toEqual([70]);
  expect(await pagesAfter(0)).toEqual([70]);
  expect(await pagesAfter(0)).toEqual([10]);
});

test("a config whose own page is unchanged still takes up an edit to a page that it includes", async () => {
  const { bot, reddit } = await startCommunity({
    config: { checks: [checkFor("giveaway", [{ kind: "comment", content: "wiki:reply" }])] },
    before: ({ reddit }) => void reddit.editWiki("reply", "The old words."),
  });
  expect(await bot.engine.configs.refresh(SUBREDDIT, "poll")).toMatchObject({ outcome: "unchanged" });
  reddit.editWiki("reply", "The new words.");
  await bot.settle();
  const post = reddit.submit({ author: "spammer", title: "A giveaway" });
  await bot.settle();
  expect(reddit.botComments(post)[0]?.body).toContain("The new words.");
});
