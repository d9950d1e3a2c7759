import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { asMessage, startCommunity } from "./community.js";

const removing = (pattern: string) => `checks:
  - name: Spam
    kind: submission
    rules:
      - kind: regex
        criteria:
          - regex: /${pattern}/i
    actions:
      - kind: remove
`;
const [GOOD, BAD] = [removing("giveaway"), removing("giveaway|castle")];

async function afterABadEdit() {
  const community = await startCommunity({ config: GOOD });
  const bad = community.reddit.editWiki("modhelm", BAD, { reason: "castles too" });
  await community.bot.settle();
  return { ...community, bad };
}

test("Maya reads the running config, and what the latest edit changed", async () => {
  const { maya, bad } = await afterABadEdit();
  const shown = asMessage(await maya.run("/config show"));
  expect(shown.text).toMatch(/by u\/maya .*castles too[\s\S]*1 check: Spam/);
  expect(shown.files).toMatchObject([{ name: "Blockcraft.yaml", text: BAD }]);

  const { text } = asMessage(await maya.run("/config history"));
  expect(text).toMatch(
    /\(running\)[\s\S]*- - regex: \/giveaway\/i\n\+ - regex: \/giveaway\|castle\/i[\s\S]*The first revision/,
  );
  expect(await maya.complete("/config history", { revision: "castles" }, "revision")).toMatchObject([{ value: bad }]);
  expect(asMessage(await maya.run("/config history", { revision: bad })).text).toContain("criteria:");
});

test("she rolls back after seeing the differences, and the wiki is written once although Reddit's answer is lost", async () => {
  const { bot, reddit, maya } = await afterABadEdit();
  const before = reddit.submit({ author: "sam", title: "My castle" });
  await bot.settle();
  const question = asMessage(await maya.run("/config rollback"));
  expect(question.text).toContain("Changed: Spam");
  expect(reddit.wikiText("modhelm")).toBe(BAD);

  reddit.fault({ kind: "drop", route: "editWiki", applied: true });
  expect(asMessage(await maya.press(question, "Roll back")).text).toContain("It is running now.");
  await maya.press(question, "Roll back");
  expect(reddit.wikiText("modhelm")).toBe(GOOD);
  expect(reddit.callsTo("editWiki").map(({ params }) => params.reason)).toEqual([
    expect.stringContaining("maya rolled back"),
  ]);
  reddit.submit({ author: "tim", title: "Our castle" });
  await bot.settle();
  expect(reddit.removed()).toEqual([before]);
});

test("an edit that comes before the press, or while it is on its way, is not overwritten", async () => {
  const { reddit, maya } = await afterABadEdit();
  const question = asMessage(await maya.run("/config rollback"));
  const stall = reddit.fault({ kind: "stall", route: "editWiki" });
  const pressed = maya.press(question, "Roll back");
  await reddit.until(() => stall.hits > 0);
  reddit.editWiki("modhelm", removing("crypto"));
  stall.clear();

  for (const answer of [await pressed, await maya.press(question, "Roll back")]) {
    expect(asMessage(answer).text).toContain("Someone has edited the page since");
  }
  expect(reddit.wikiText("modhelm")).toBe(removing("crypto"));
});

test("a broken revision and a stranger's are refused, and a former moderator's that once ran is not", async () => {
  const { bot, reddit, maya } = await startCommunity({ config: GOOD, reddit: { moderators: ["maya", "omar"] } });
  const omars = reddit.editWiki("modhelm", removing("crypto"), { by: "omar" });
  await bot.settle();
  reddit.setModerator("omar", null);
  const broken = reddit.editWiki("modhelm", "checks: [");
  const strangers = reddit.editWiki("modhelm", removing("."), { by: "vandal" });
  await bot.settle();
  expect(asMessage(await maya.run("/config show")).text).toContain("this is the last good one");
  reddit.editWiki("modhelm", GOOD);

  const answer = async (revision: string) => asMessage(await maya.run("/config rollback", { revision })).text;
  expect(await answer(broken)).toContain("That config would not load");
  expect(await answer(strangers)).toContain("not by a moderator");
  expect(await answer("zzz")).toContain("does not name one of the latest revisions");
  expect(await answer(omars)).toContain("Roll r/Blockcraft back");
});

test("a local file is shown, and has no history to go back to", async () => {
  const { maya } = await startCommunity({
    before({ folder }) {
      writeFileSync(join(folder, "config.yaml"), GOOD);
      return { MODHELM_CONFIG: join(folder, "config.yaml") };
    },
  });
  expect(asMessage(await maya.run("/config show")).text).toContain("from local files");
  expect(asMessage(await maya.run("/config rollback")).text).toContain("The config is a local file");
});

test("with several subreddits, one must be named", async () => {
  const { maya } = await startCommunity({ config: GOOD, subreddits: ["Blockcraft", "Redstone"] });
  expect(asMessage(await maya.run("/config show")).text).toContain("so name one");
  expect(await maya.complete("/config rollback", {}, "revision")).toEqual([]);
  expect(await maya.complete("/config rollback", { subreddit: "Redstone" }, "revision")).toHaveLength(1);
});
