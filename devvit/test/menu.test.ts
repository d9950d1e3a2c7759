import { expect, test } from "vitest";
import { install, REMOVE_GIVEAWAYS } from "./rig/install.js";
import { useDevvit } from "./rig/platform.js";

useDevvit();

test("with no Discord it moderates, and the menu does all that the channel does", async () => {
  const { reddit, discord, post, menu, later } = await install({ paired: false });
  const spam = await post();
  expect(await menu("Why", { on: spam })).toContain("No giveaways");
  expect(reddit.removed()).toEqual([spam]);
  await menu("Undo", { on: spam });
  expect(reddit.removed()).toEqual([]);

  expect(await menu("Kill")).toContain("Halted by u/maya");
  const waiting = await post();
  expect([await menu("Status"), reddit.removed()]).toEqual([expect.stringContaining("Modhelm is halted"), []]);
  await menu("Resume", { values: { backlog: true } });
  await later(10);
  expect(reddit.removed()).toEqual([waiting]);

  const mail = reddit.sendModmail({ author: "ann", subject: "Hi", body: "A question" });
  await menu("Reply to modmail", { values: { conversation: mail.id, message: "An answer", internal: false } });
  expect(mail.messages.at(-1)?.body).toBe("An answer");
  expect(discord.calls).toEqual([]);
});

test("held actions are listed and settled from the menu", async () => {
  const { reddit, post, menu, later } = await install({
    config: `limits: { remove: 1 }${REMOVE_GIVEAWAYS}`,
    paired: false,
  });
  expect(await menu("Held actions")).toBe("No actions are held.");
  const [, held] = [await post(), await post()];
  const form = await menu("Held actions");
  expect([form, reddit.removed().length]).toEqual([expect.stringContaining(held.id), 1]);
  await menu("Held actions", { values: { button: [/release:[\w:]+/.exec(form)?.[0]] } });
  await later(10);
  expect(reddit.removed()).toHaveLength(2);
});

test("each item and each form checks the moderator's permissions", async () => {
  const { reddit, menu, send } = await install({ paired: false });
  reddit.setModerator("mailer", ["mail"]);
  reddit.setModerator("poster", ["posts"]);
  for (const by of ["mailer", "stranger"]) expect(await menu("Kill", { by })).toContain("permissions: posts");
  expect(await menu("Pair Discord", { by: "poster" })).toContain("permissions: all");
  expect(await send("/internal/form/dryrun", { enabled: true }, "poster")).toEqual({
    showToast: expect.stringContaining("config"),
  });
  expect(await menu("Status")).toMatch(/running.*live/);
  expect(await menu("Kill", { by: "poster" })).toContain("Halted");
});

test("pairing says what is wrong, and unpairing ends all calls to Discord", async () => {
  const { menu, post, later, discord } = await install();
  expect(await menu("Pair Discord", { values: { channelId: "#mods", modRoleId: "1" } })).toContain("17 to 20 digits");
  await menu("Unpair Discord");
  discord.calls.splice(0);
  await post();
  await later(10);
  expect(discord.calls).toEqual([]);
});

test("Why in the menu takes no modmail, which needs another permission", async () => {
  const { reddit, menu } = await install({ paired: false });
  reddit.setModerator("poster", ["posts"]);
  const mail = reddit.sendModmail({ author: "ann", subject: "Hi", body: "A question" });
  const on = { id: `https://www.reddit.com/mail/all/${mail.id}` };
  expect(await menu("Why", { by: "poster", on })).toBe("Choose that on a post or a comment.");
});

test("a moderator whose request carries only their id is recognised", async () => {
  const { reddit, menu } = await install({ paired: false });
  reddit.account("maya");
  expect(await menu("Status")).toContain("is running");
  expect(await menu("Kill", { by: "t2_maya" })).toContain("Halted by u/maya");
});
