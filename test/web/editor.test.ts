import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { HOUR } from "../../src/model/clock.js";
import { startDashboard } from "./visitor.js";

const banning = (word: string) => `checks:
  - name: Spam
    kind: submission
    rules:
      - kind: regex
        criteria:
          - regex: /${word}/i
    actions:
      - kind: remove
`;
const [RUNNING, DRAFT, THEIRS] = [banning("giveaway"), banning("crypto"), banning("nitro")];

async function startEditing(setup: Parameters<typeof startDashboard>[0] = {}) {
  const community = await startDashboard({ config: RUNNING, ...setup });
  const opened = await community.browser.open("/config");
  const press = (intent: string, fields: object, page = opened) =>
    community.browser.submit(page, "/config", { intent, ...fields });
  return { ...community, opened, press, onWiki: () => community.reddit.wikiText("modhelm") };
}

test("a draft is checked, compared, backtested, published and then running", async () => {
  const { bot, reddit, press, onWiki, audited, notices } = await startEditing();
  reddit.submit({ author: "coiner", title: "Buy crypto" });
  await bot.settle();

  const checked = await press("check", { text: DRAFT.replaceAll("\n", "\r\n") });
  expect(checked.text).toMatch(/Changed: Spam .*- - regex: \/giveaway\/i \+ - regex: \/crypto\/i/);
  const tried = await press("backtest", {}, checked);
  expect(tried.text).toMatch(/1 item would newly be hit.*Buy crypto/);
  expect(reddit.writes).toEqual([]);

  const published = await press("publish", { note: "New scam" }, tried);
  expect(published.text).toContain("The draft is the same as the running config");
  expect(onWiki()).toBe(DRAFT);
  expect(reddit.writes[0]?.params).toMatchObject({
    reason: "maya, on the dashboard: New scam",
    previous: expect.any(String),
  });
  expect(await audited("publish")).toMatchObject([{ actor: "maya", subreddit: "Blockcraft", outcome: "done" }]);
  const post = reddit.submit({ author: "coiner", title: "More crypto" });
  await bot.settle();
  expect(reddit.removed()).toEqual([post]);
  expect(notices().join()).toContain("maya published the config of r/Blockcraft: New scam");
});

test("a draft with an error names its line, is kept, and is not published", async () => {
  const { press, onWiki } = await startEditing();
  const page = await press("publish", { text: DRAFT.replace("kind: remove", "kind: remvoe") });
  expect(page.text).toMatch(/Line 9, error: .*Did you mean "remove"/);
  expect(page.html).toMatch(/kind: remvoe\n<\/textarea>/);
  expect([page.status, onWiki()]).toEqual([422, RUNNING]);
});

test("someone else's edit is shown and kept, until the person chooses to replace that very edit", async () => {
  const { reddit, press, onWiki } = await startEditing();
  const theirs = reddit.editWiki("modhelm", THEIRS, { reason: "Nitro scams" });
  const refused = await press("publish", { text: DRAFT });
  expect(refused.text).toMatch(/Someone has edited the page since.*Nitro scams.*\+ - regex: \/nitro\/i/);
  expect(refused.html).toContain(`name="merged" value="${theirs}"`);
  await press("publish", {}, refused);
  const newest = reddit.editWiki("modhelm", `${THEIRS}# Again\n`);
  await press("publish", { merged: theirs }, refused);
  // Reddit would merge a stale edit, so none is even sent.
  expect(reddit.writes).toEqual([]);

  await press("publish", { merged: newest }, refused);
  expect(onWiki()).toBe(DRAFT);
});

test("an edit that lands between the look and the write is kept too", async () => {
  const { reddit, press, onWiki } = await startEditing();
  const stall = reddit.fault({ kind: "stall", when: ({ params }) => params.content === DRAFT });
  const publishing = press("publish", { text: DRAFT });
  await reddit.until(() => stall.hits > 0);
  reddit.editWiki("modhelm", THEIRS);
  stall.clear();
  expect((await publishing).text).toContain("Someone has edited the page since");
  expect(onWiki()).toBe(THEIRS);
});

test("a first config can be written, and a broken page can be mended", async () => {
  const { bot, reddit, browser, press, onWiki } = await startEditing({ config: undefined });
  await press("publish", { text: RUNNING });
  expect(onWiki()).toBe(RUNNING);

  reddit.editWiki("modhelm", DRAFT.replace("actions", "actoins"));
  await bot.settle();
  const broken = await browser.open("/config");
  expect(broken.text).toMatch(/an earlier config is running.*Line 8, error/);
  expect((await press("publish", { text: DRAFT }, broken)).text).toContain("Loaded the config");
});

test("neither an outage at Reddit nor the end of the login loses the draft", async () => {
  const { reddit, press, skip } = await startEditing();
  reddit.fault({ kind: "status", times: Infinity });
  const failed = await press("publish", { text: DRAFT });
  expect(failed.text).toContain("That did not work");
  expect(failed.html).toContain(`${DRAFT}</textarea>`);

  skip(12 * HOUR);
  const ended = await press("publish", {}, failed);
  expect(ended.status).toBe(401);
  expect(ended.html).toContain(`${DRAFT}</textarea>`);
});

test("checking again and again reads an included wiki page once", async () => {
  const { reddit, browser, opened } = await startEditing();
  reddit.editWiki("reply", "Please read the rules.");
  const csrf = /name="csrf" value="(\w+)"/.exec(opened.html)?.[1];
  const before = reddit.calls.length;
  for (const word of ["a", "ab", "abc"]) {
    const text = `${banning(word)}      - { kind: comment, content: "wiki:reply" }\n`;
    expect((await browser.open("/config/review", { csrf, text })).text).toContain("Changed: Spam");
  }
  expect(reddit.calls.slice(before)).toHaveLength(1);
});

test("a local config file can be tried out, but not published", async () => {
  const { opened, press, reddit } = await startEditing({
    config: undefined,
    before({ folder }) {
      writeFileSync(join(folder, "config.yaml"), RUNNING);
      return { MODHELM_CONFIG: join(folder, "config.yaml") };
    },
  });
  expect(opened.html).toContain(`${RUNNING}</textarea>`);
  expect(opened.html).not.toContain('value="publish"');
  expect((await press("backtest", { text: DRAFT })).text).toContain("Backtest of the draft");
  expect((await press("publish", { text: DRAFT })).text).toContain("The config is a local file");
  expect(reddit.writes).toEqual([]);
});
