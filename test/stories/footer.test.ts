import { expect, test } from "vitest";
import { checkFor, REPLY, startCommunity } from "./community.js";

test.each([undefined, "*I am a bot.*"])("an embed quotes the bot's comment without the footer %s", async (footer) => {
  const content = "Please read the rules.\n\n---\n\nThank you.";
  const config = { footer, checks: [checkFor("giveaway", [{ ...REPLY, content }])] };
  const { bot, reddit, discord } = await startCommunity({ config });
  reddit.submit({ author: "spammer", title: "Free giveaway" });
  await bot.settle();

  expect(JSON.stringify(reddit.writes)).toMatch(/bot did this|I am a bot/);
  const description = discord.messages("notifications").at(-1)?.embeds[0]?.description;
  expect(description).toContain("Thank you.");
  expect(description).not.toMatch(/bot did this|I am a bot/);
});
