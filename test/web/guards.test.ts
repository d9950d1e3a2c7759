import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { readSettings } from "../../src/bot/settings.js";
import { MINUTE } from "../../src/model/clock.js";
import { asMessage, checkFor, startCommunity } from "../stories/community.js";
import { linkFor, startDashboard } from "./visitor.js";

test("the dashboard is off until a port is set, and a port that is taken is named", async () => {
  const { bot, maya, env } = await startCommunity();
  expect(bot.dashboard).toBeUndefined();
  expect(asMessage(await maya.run("/dashboard")).text).toContain("MODHELM_WEB_PORT");
  await bot.stop();

  const other = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void other.close());
  await once(other, "listening");
  const { port } = other.address() as AddressInfo;
  env.MODHELM_WEB_PORT = String(port);
  await expect(bot.start()).rejects.toThrow(`cannot have port ${port}: another program is using it`);

  await once(other.close(), "close");
  await bot.start();
  expect(bot.dashboard?.address).toBe(`http://127.0.0.1:${port}`);
  expect(await linkFor(maya)).toContain(`http://127.0.0.1:${port}/login/`);

  const reading = (more: object) => () => readSettings({ ...env, ...more });
  expect(reading({ MODHELM_WEB_PORT: "70000" })).toThrow("MODHELM_WEB_PORT must be a port's number");
  expect(reading({ MODHELM_WEB_URL: "https://mod.example/bot" })).toThrow("without a path");
  expect(reading({ MODHELM_WEB_URL: "https://mod.example", MODHELM_WEB_PORT: undefined })).toThrow("PORT is missing");
});

test("it answers only to its own names", async () => {
  const { browser } = await startDashboard();
  const { port } = new URL(browser.address);
  const statusAs = async (host: string) => (await browser.send("/", undefined, { host })).status;
  expect(await statusAs(`localhost:${port}`)).toBe(200);
  expect(await statusAs(`other.example:${port}`)).toBe(421);
  expect(await statusAs(`localhost.other.example:${port}`)).toBe(421);
});

test("behind a proxy, the link has the public address and the cookie needs HTTPS", async () => {
  const { maya, stranger } = await startDashboard({ env: { MODHELM_WEB_URL: "https://Mod.example/" } });
  const [link, browser] = [await linkFor(maya), stranger()];
  expect(link).toMatch(/^https:\/\/mod\.example\/login\//);
  browser.headers = { host: "mod.example", origin: "https://mod.example" };
  const { headers } = await browser.send(link, {});
  expect(headers["set-cookie"]?.[0]).toMatch(/^__Host-modhelm=\w+;.* HttpOnly; Secure; SameSite=Strict$/);
  expect((await browser.submit(await browser.open("/"), "/kill")).text).toContain("Modhelm is halted");
});

test("a form needs the session's own token, and must come from the dashboard", async () => {
  const { browser, logIn, maya, stranger, audited } = await startDashboard();
  const page = await browser.open("/");
  expect((await browser.submit(page, "/dryrun")).status).toBe(200);

  const refused = [
    await browser.submit(page, "/dryrun", { csrf: undefined }),
    await browser.submit(await (await logIn(maya)).open("/"), "/dryrun"),
    await browser.submit(page, "/dryrun", {}, { origin: "https://other.example" }),
    await browser.submit(page, "/dryrun", {}, { origin: "null" }),
    await browser.submit(page, "/dryrun", {}, { origin: undefined, "sec-fetch-site": "same-site" }),
    await browser.submit(page, "/dryrun", {}, { "content-type": "text/plain" }),
    await browser.submit(page, "/logout", { csrf: undefined }),
    await stranger().open(await linkFor(maya), {}, { origin: "https://other.example" }),
  ];
  expect(refused.map(({ status }) => status)).toEqual(refused.map(() => 403));
  expect((await browser.open("/dryrun")).status).toBe(404);
  expect(await audited("dryrun")).toHaveLength(1);
});

test("every answer has the strict policy, and pages load only the dashboard's own files", async () => {
  const { browser, stranger, maya } = await startDashboard();
  const login = await stranger().send(await linkFor(maya), {});
  expect(login.headers["set-cookie"]?.[0]).toMatch(/; HttpOnly; SameSite=Strict$/);
  const pages = await Promise.all([
    ...["/", "/audit", "/config", "/nothing", "/?subreddit=nowhere"].map((path) => browser.open(path)),
    stranger().open("/"),
  ]);
  for (const { headers } of [login, ...pages]) {
    expect(headers["content-security-policy"]).toMatch(/^default-src 'none';.*frame-ancestors 'none'/);
    expect(headers["content-security-policy"]).not.toMatch(/unsafe|\*|https?:/);
    expect(headers["cache-control"]).toBe("no-store");
  }
  const files = new Set(pages.flatMap(({ html }) => html.match(/(?<=(src|<link[^>]*href)=")[^"]*/g) ?? []));
  expect(files.size).toBe(3);
  for (const file of files) expect([file[0], (await stranger().open(file)).status]).toEqual(["/", 200]);
});

test("users' text stays text on every page", async () => {
  const title = `<img src=x>"giveaway" [a](https://other.example) </textarea>`;
  const config = { checks: [checkFor("giveaway", undefined, { name: "<img src=x></textarea>" })] };
  const { bot, reddit, browser } = await startDashboard({ config });
  const post = reddit.submit({ author: "spammer", title });
  await bot.settle();
  const pages = [
    await browser.open("/audit"),
    await browser.open(`/audit/${post.id}`),
    await browser.open(`/audit?q=${encodeURIComponent('"><img src=x>')}&check=<img src=x>`),
    await browser.submit(await browser.open("/config"), "/config", { intent: "backtest", text: "checks: []" }),
    await browser.open("/config"),
    await browser.submit(await browser.open("/"), "/kill", { reason: title }),
  ];
  for (const { text } of [...pages.slice(0, 2), ...pages.slice(-1)]) expect(text).toContain(title);
  for (const { html } of pages) {
    expect(html).toContain("&lt;img src=x&gt;");
    expect(html).not.toMatch(/<img src=x|href="https:\/\/other/);
  }
});

test("a request that is too large, or does not say how large it is, is refused unread", async () => {
  const { browser, audited } = await startDashboard();
  const [overview, editor] = [await browser.open("/"), await browser.open("/config")];
  const longest = `checks: []\n${`# ${"é".repeat(77)}\n`.repeat(3000)}`;
  expect((await browser.submit(editor, "/config", { text: longest })).text).toContain("The draft is valid");
  expect((await browser.send("/config", {}, { "content-length": "4000000" })).status).toBe(413);

  expect((await browser.submit(overview, "/kill", { reason: "x".repeat(20_000) })).status).toBe(413);
  expect((await browser.submit(overview, "/kill", {}, { "transfer-encoding": "chunked" })).status).toBe(411);
  expect(await audited("kill")).toEqual([]);
  expect((await browser.submit(overview, "/kill", { reason: "x".repeat(300) })).status).toBe(200);
});

test("too many requests are refused for a minute, and a stranger's do not shut a moderator out", async () => {
  const { browser, stranger, maya, logIn, skip } = await startDashboard();
  async function answeredOf(count: number, visitor: typeof browser, path: string) {
    skip(MINUTE);
    const statuses: (number | undefined)[] = [];
    while (statuses.length < count) statuses.push((await visitor.send(path)).status);
    return statuses.filter((status) => status !== 429).length;
  }
  expect(await answeredOf(245, stranger(), "/login/guess")).toBe(240);
  expect(Number((await stranger().send("/")).headers["retry-after"])).toBeGreaterThan(0);
  expect((await (await logIn(maya)).open("/")).status).toBe(200);
  expect((await stranger().open("/healthz")).status).toBe(200);

  expect(await answeredOf(245, browser, "/login/guess")).toBe(240);
  skip(MINUTE);
  expect((await browser.open("/")).status).toBe(200);
});

test("/healthz and /metrics need no login, and tell nothing of users", async () => {
  const { bot, reddit, maya, browser, stranger } = await startDashboard();
  const post = reddit.submit({ author: "spammer", title: "Free giveaway" });
  reddit.submit({ author: "alex", title: "My castle" });
  await bot.settle();
  await maya.run("/kill", { reason: "spammer is back" });
  const personal = new RegExp(`spammer|alex|maya|giveaway|${post.id}`);
  expect((await browser.open("/audit")).text).toMatch(personal);

  expect(await stranger().open("/healthz")).toMatchObject({ status: 200, html: "ok\n" });
  const { html } = await stranger().open("/metrics");
  const samples = html.split("\n").filter((line) => line && !line.startsWith("# "));
  for (const line of samples) expect(line).toMatch(/^modhelm_[a-z_]+(\{subreddit="Blockcraft"\})? [\d.]+$/);
  expect(samples).toContain("modhelm_halted 1");
  expect(samples).toContain('modhelm_items_judged_last_hour{subreddit="Blockcraft"} 2');
  expect(samples).toContain('modhelm_items_triggered_last_hour{subreddit="Blockcraft"} 1');
  expect(html).not.toMatch(personal);
});
