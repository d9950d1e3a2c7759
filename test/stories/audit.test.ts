import { expect, test } from "vitest";
import { DAY } from "../../src/model/clock.js";
import { asMessage, checkFor, removeGiveaways, startCommunity } from "./community.js";

test("Maya narrows the log by user, check, action, moderator, item and time", async () => {
  const config = { checks: [...removeGiveaways.checks, checkFor("doubtful", [{ kind: "report" }])] };
  const { bot, reddit, discord, maya, skip } = await startCommunity({ config });
  const old = reddit.submit({ author: "sam", title: "A giveaway" });
  await bot.settle();
  skip(2 * DAY);
  reddit.submit({ author: "tim", title: "Doubtful" });
  const harmless = reddit.submit({ author: "tim", title: "A castle" });
  await bot.settle();
  await discord.member("omar", "moderator").run("/undo", { item: old.id });
  const found = async (options: Record<string, string>) =>
    asMessage(await maya.run("/audit", options)).embeds[0]?.fields?.map(({ name }) => name) ?? [];

  expect(await found({ user: "u/TIM" })).toEqual(["Report: done", "Verdict: triggered"]);
  expect(await found({ check: "no giveaway", until: "1 day" })).toEqual([
    "Comment: done",
    "Remove: done",
    "Verdict: triggered",
  ]);
  expect(await found({ action: "remove", since: "1d" })).toEqual(["Remove: undone by omar"]);
  expect(await found({ moderator: "omar" })).toEqual([
    "omar used undo",
    "Remove: undone by omar",
    "Comment: undone by omar",
  ]);
  expect(await found({ item: harmless.id })).toEqual(["Verdict: clear"]);
  expect(await found({ user: "nobody" })).toEqual([]);
  expect(await maya.complete("/audit", { moderator: "om" }, "moderator")).toEqual([{ name: "omar", value: "omar" }]);
  expect(asMessage(await maya.run("/audit", { since: "2026-02-30" })).text).toContain("a date such as");
});

test("she pages through it, across a restart and new entries, and meets each entry once", async () => {
  const { bot, reddit, maya } = await startCommunity({ config: { checks: [checkFor("giveaway")] } });
  const posts = Array.from({ length: 20 }, (_, index) =>
    reddit.submit({ author: `user${index}`, title: "A giveaway" }),
  );
  await bot.settle();
  let page = asMessage(await maya.run("/audit", { action: "remove" }));
  let read = page.text;
  reddit.submit({ author: "late", title: "A giveaway" });
  await bot.restart();
  while (page.buttons.some(({ label }) => label === "Older")) {
    page = asMessage(await maya.press(page, "Older"));
    read += page.text;
  }
  expect(page.text).toContain("page 3");
  expect(read.match(/t3_\w+/g)?.sort()).toEqual(posts.map(({ id }) => id).sort());
});

test("the export holds every row, and no cell that a spreadsheet would run", async () => {
  const { bot, maya, clock } = await startCommunity({ config: removeGiveaways });
  const details = ["=1+1", "+1", "-1", "@SUM(A1)", " \t=1", 'a;=1;"=2', 'Grüße, "Sam"\nand more'];
  const entry = { at: clock.now(), type: "action", actor: "Modhelm", action: "remove", outcome: "done" } as const;
  for (let index = 0; index < 600; index++) await bot.store.audit.add(entry);
  for (const detail of details) await bot.store.audit.add({ ...entry, user: "-sam-", detail });

  const answer = asMessage(await maya.press(asMessage(await maya.run("/audit", { action: "remove" })), "CSV"));
  const [header, ...rows] = answer.files[0]?.text.trimEnd().split("\r\n") ?? [];
  expect(answer.text).toContain("607 rows");
  expect(header).toContain("time,type,actor,subreddit,item,user,check,action,outcome,detail");
  expect(rows).toHaveLength(607);
  expect(rows[0]).toContain(`"'-sam-"`);
  expect(
    rows
      .slice(0, 7)
      .reverse()
      .map((row) => row.split('"done",')[1]),
  ).toEqual([`"'=1+1"`, `"'+1"`, `"'-1"`, `"'@SUM(A1)"`, `"' \t'=1"`, `"a;'=1;'""=2"`, '"Grüße, ""Sam""\nand more"']);
});
