import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { replay } from "../../src/cli/replay.js";
import { validate } from "../../src/cli/validate.js";

const CONFIG = `checks:
  - name: Café
    kind: submission
    rules:
      - { name: Dessert, kind: regex, criteria: [{ regex: /crème/i }] }
    actions:
      - kind: remove
      - { kind: comment, content: "Sorry, {{item.author}}", footer: false, dryRun: true }
`;

const post = (name: string, title: string) => ({
  kind: "t3",
  data: { name, title, author: "alice", created_utc: 900 },
});
const SNAPSHOT = {
  now: 1000,
  subreddit: "castles",
  things: [post("t3_a", "Crème brûlée"), post("t3_b", "Toast\u001b[2J")],
  check: ["t3_b", "t3_a"],
};

/** Runs a command on files in a new folder, and gives its output with that folder's name taken out. */
async function run(files: Record<string, unknown>, command: (path: (name: string) => string) => Promise<number>) {
  const folder = mkdtempSync(join(tmpdir(), "modhelm-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === "string" || content instanceof Buffer ? content : JSON.stringify(content),
    );
  }
  const spies = (["log", "error"] as const).map((stream) => vi.spyOn(console, stream).mockImplementation(() => {}));
  const status = await command((name) => join(folder, name));
  const [out = "", errors = ""] = spies.map(({ mock }) => mock.calls.join("\n").replaceAll(folder + sep, ""));
  vi.restoreAllMocks();
  return { status, out, errors };
}

describe("validate", () => {
  const validating = (files: Record<string, unknown>, names = Object.keys(files)) =>
    run(files, (path) => validate(names.map(path)));

  test("knows configs, .rule files and bot-rules documents", async () => {
    expect(
      await validating({ "a.yaml": CONFIG, "b.rule": "Title: x\nActions: remove\n", "c.json": { bots: {} } }),
    ).toMatchObject({
      status: 0,
      out: "a.yaml is valid: 1 check.\nb.rule is valid: 1 .rule file.\nc.json is valid: a bot-rules document.",
    });
  });

  test("goes on after a bad path or file, and fails", async () => {
    const files = { "bad.yaml": "checks: 5", "bots.json": { bots: 5 }, "good.yaml": CONFIG };
    const { status, out } = await validating(files, ["gone.yaml", ...Object.keys(files)]);
    expect(status).toBe(1);
    expect(out).toMatch(/^gone.yaml: error: There is no such file or folder\.\nbad.yaml:1:9: error: /);
    expect(out).toMatch(/bad.yaml is not valid: 1 error\.\nbots.json:1:\d+: error: [^]*good.yaml is valid/);
  });

  test("takes what a folder holds, but for hidden files and snapshots, and refuses an empty one", async () => {
    const files = {
      "all/more/a.yaml": CONFIG,
      "all/a.rule": "Title: x\nActions: remove\n",
      "all/._a.rule": "\0",
      "all/snapshot.json": SNAPSHOT,
      "none/a.txt": "",
    };
    expect(await validating(files, ["all"])).toMatchObject({
      status: 0,
      out: `all is valid: 1 .rule file.\n${join("all", "more", "a.yaml")} is valid: 1 check.`,
    });
    expect(await validating(files, ["none"])).toMatchObject({
      status: 1,
      out: "none: error: This folder holds no configs and no .rule files.",
    });
  });

  test("checks a fragment alone, and says which pages it cannot see", async () => {
    const { status, out } = await validating({
      "part.yaml": "- name: A\n  kind: comment\n  rules: [Elsewhere, 'wiki:more']",
    });
    expect(status).toBe(0);
    expect(out).toMatch(/note: This is a fragment with checks[^]*note: The wiki page "more" is not checked here/);
    expect((await validating({ "part.yaml": "kind: regex\ncritera: []" })).status).toBe(1);
  });
});

describe("replay", () => {
  const replaying = (snapshot: unknown, config: unknown = CONFIG, json = true) =>
    run({ "s.json": snapshot, "c.yaml": config }, (path) => replay(path("s.json"), { config: path("c.yaml"), json }));
  const verdicts = (out: string) => out.split("\n").map((line) => JSON.parse(line));

  test.each([
    ["UTF-8", (text: string) => text],
    ["UTF-16", (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["Windows-1252", (text: string) => Buffer.from(text.replaceAll("\n", "\r\n"), "latin1")],
  ])("prints a JSON line for each item, from files in %s", async (_, save) => {
    const { status, out } = await replaying(save(JSON.stringify(SNAPSHOT)), save(CONFIG));
    expect(status).toBe(0);
    expect(verdicts(out)).toMatchObject([
      { id: "t3_b", checks: [], actions: [] },
      { id: "t3_a", checks: ["Café"], actions: ["remove", "comment"] },
    ]);
  });

  test("explains each verdict, and lets no title steer the terminal", async () => {
    const { out } = await replaying(SNAPSHOT, CONFIG, false);
    expect(out.replace(/(Dessert: [a-z ]+) \(.+\)/g, "$1 (why)")).toBe(`t3_b  post by u/alice: "Toast [2J"
  Café: not triggered
    Dessert: not triggered (why)

t3_a  post by u/alice: "Crème brûlée"
  Café: triggered
    Dessert: triggered (why)
  → remove
  → comment (dry run): "Sorry, alice"

2 items: 1 triggered a check. Actions: remove 1, comment 1. Nothing was sent to Reddit.`);
  });

  test("tries .rule files when no check has triggered", async () => {
    const files = { "s.json": SNAPSHOT, "c.yaml": CONFIG, "rules/a.rule": "Title: t\nActions: report\n" };
    const { out } = await run(files, (path) =>
      replay(path("s.json"), { config: path("c.yaml"), rules: path("rules"), json: true }),
    );
    expect(verdicts(out).map(({ checks }) => checks)).toEqual([["a.rule"], ["Café"]]);
  });

  test("an account that the snapshot lacks leaves a check undecided", async () => {
    const config = CONFIG.replace("    rules:", "    authorIs: [{ age: < 7 days }]\n    rules:");
    const known = await replaying({ ...SNAPSHOT, accounts: [{ name: "Alice", created_utc: 1 }] }, config);
    expect(verdicts(known.out)[1].actions).toEqual(["remove", "comment"]);
    expect(verdicts((await replaying(SNAPSHOT, config)).out)[1]).toMatchObject({
      actions: [],
      verdict: { checks: [{ outcome: "unknown" }] },
    });
  });

  test.each([
    ['{\n"now": 1 2}', "s.json:2:10: error: This is not valid JSON."],
    [[], "s.json: error: A snapshot must be a JSON object."],
    [{ ...SNAPSHOT, now: 1.75e12 }, 's.json: error: "now" must be a moment in epoch seconds, such as 1750000000.'],
    [
      { ...SNAPSHOT, moderatrs: [] },
      's.json: error: "moderatrs" is not a key of a snapshot, and probably means "moderators".',
    ],
    [{ ...SNAPSHOT, check: ["t3_z"] }, 's.json: error: "check" names t3_z, which is not among "things".'],
  ])("refuses a bad snapshot: %#", async (snapshot, errors) => {
    expect(await replaying(snapshot)).toEqual({ status: 1, out: "", errors });
  });

  test("refuses a bad config before it prints a verdict", async () => {
    expect(await replaying(SNAPSHOT, "checks: 5")).toEqual({
      status: 1,
      out: "",
      errors: expect.stringContaining("c.yaml:1:9: error"),
    });
  });
});
