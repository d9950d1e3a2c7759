import type { Browser, BrowserContextOptions } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { linkFor, startDashboard } from "../web/visitor.js";
import { launchChromium } from "./chromium.js";

const CONFIG = `checks:
  - name: Giveaway spam
    kind: submission
    rules:
      - kind: regex
        criteria:
          - regex: /giveaway/i
    actions:
      - kind: remove
`;

let chromium: Browser;
beforeAll(async () => {
  chromium = await launchChromium();
});
afterAll(() => chromium?.close());

/** Logs in by keyboard, with one removal in the log. A script error, a breach of the policy or a request elsewhere fails. */
async function visit(options: BrowserContextOptions = {}, title = "Free giveaway") {
  const community = await startDashboard({ config: CONFIG });
  const post = community.reddit.submit({ author: "spammer", title });
  await community.bot.settle();
  const home = community.browser.address;
  const context = await chromium.newContext({ baseURL: home, ...options });
  const page = await context.newPage();
  const complaints: string[] = [];
  page.on("pageerror", ({ message }) => complaints.push(message));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  page.on("request", (request) => request.url().startsWith(home) || complaints.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(complaints).toEqual([]);
  });

  await page.goto(await linkFor(community.maya));
  const button = (name: string) => page.getByRole("button", { name });
  await button("Log in as maya").press("Enter");
  const sees = (text: string | RegExp) => page.getByText(text).first().waitFor();
  await sees("Modhelm is running");
  return { ...community, page, post, button, sees };
}

test("errors appear at their line as one types, and the mended draft is backtested and published", async () => {
  const { page, reddit, button, sees } = await visit();
  expect(await page.evaluate("document.cookie")).toBe("");
  await page.getByRole("link", { name: "Config", exact: true }).click();
  const text = page.getByLabel("r/Blockcraft/wiki/modhelm");
  await text.press("Control+End");
  await text.pressSequentially("      - kind: lcok");
  await page.getByRole("status").getByText('Did you mean "lock"').waitFor();
  expect(await page.locator("#gutter .harsh").allTextContents()).toEqual(["10"]);

  await page.getByRole("link", { name: "Line 10" }).press("Enter");
  await page.keyboard.press("Shift+End");
  await page.keyboard.type("lock");
  await sees("Changed: Giveaway spam");
  expect(await page.locator("#gutter .harsh").count()).toBe(0);

  const warned = page.waitForEvent("dialog").then((dialog) => dialog.dismiss().then(() => dialog.type()));
  await page.getByRole("link", { name: "Overview" }).click({ noWaitAfter: true });
  expect(await warned).toBe("beforeunload");

  await button("Backtest").click();
  await sees("remove, lock");
  await button("Publish").click();
  await sees("Loaded the config");
  expect(reddit.wikiText("modhelm")).toBe(`${CONFIG}      - kind: lock`);
});

test("every form works without scripts", async () => {
  const { page, reddit, button, sees } = await visit({ javaScriptEnabled: false });
  await page.getByRole("switch").click();
  await page.getByRole("switch", { checked: true }).waitFor();
  await button("Halt").click();
  await button("Resume").click();
  await sees("Running again");

  await page.goto("/audit");
  await page.getByRole("searchbox").fill("u/spammer");
  await button("Search").click();
  await page.waitForURL(/q=u%2Fspammer/);
  await page.getByRole("link", { name: "Free giveaway" }).click();
  await button("Undo").click();
  await sees("Remove: undone by maya");
  expect(reddit.removed()).toEqual([]);

  await page.goto("/config");
  await page.locator("textarea").fill(CONFIG.replace("remove", "remvoe"));
  await button("Check").click();
  await sees(/Line 9: .*Did you mean/);
  await page.locator("textarea").fill(CONFIG.replace("remove", "lock"));
  await button("Publish").click();
  await sees("Loaded the config");

  await button("Log out").click();
  await sees("You have logged out");
});

test("the keyboard reaches the kill switch in two steps past the skip link", async () => {
  const { page, sees } = await visit();
  for (const key of ["Tab", "Enter", "Tab"]) await page.keyboard.press(key);
  await page.keyboard.type("a bad rule");
  await page.keyboard.press("Tab");
  expect(await page.evaluate("getComputedStyle(document.activeElement).outlineStyle")).toBe("solid");
  await page.keyboard.press("Enter");
  await sees("maya halted it just now: a bad rule");
});

/** Runs in the page. Gives the texts whose contrast with their background is under WCAG's 4.5. */
function faintTexts() {
  const canvas = document.createElement("canvas").getContext("2d", { willReadFrequently: true })!;
  function lightness(colours: string[]) {
    for (const colour of colours) Object.assign(canvas, { fillStyle: colour }).fillRect(0, 0, 1, 1);
    const [r, g, b] = [...canvas.getImageData(0, 0, 1, 1).data].map((part) => ((part / 255 + 0.055) / 1.055) ** 2.4);
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  }
  const behind = (element: Element | null): string[] =>
    element ? [...behind(element.parentElement), getComputedStyle(element).backgroundColor] : [];
  return [...document.querySelectorAll("body :not(title)")]
    .filter(({ childNodes }) => [...childNodes].some((node) => node instanceof Text && node.data.trim()))
    .filter((element) => {
      const { color, fill } = getComputedStyle(element);
      const [ink, paper] = [lightness([element instanceof SVGElement ? fill : color]), lightness(behind(element))];
      return Math.max(ink / paper, paper / ink) < 4.5;
    })
    .map(({ textContent }) => textContent);
}

test("on a narrow phone, in light and in dark, every page fits and its text is legible", async () => {
  const { page, post } = await visit({ viewport: { width: 320, height: 640 } }, `giveaway ${"W".repeat(200)}`);
  for (const path of ["/", "/audit", `/audit/${post.id}`, "/config"]) {
    await page.goto(path);
    expect(await page.evaluate("document.documentElement.scrollWidth"), path).toBe(320);
    const backgrounds = new Set();
    for (const colorScheme of ["light", "dark"] as const) {
      await page.emulateMedia({ colorScheme });
      backgrounds.add(await page.evaluate("getComputedStyle(document.body).backgroundColor"));
      expect(await page.evaluate(faintTexts), `${path} in ${colorScheme}`).toEqual([]);
    }
    expect(backgrounds.size).toBe(2);
  }
});
