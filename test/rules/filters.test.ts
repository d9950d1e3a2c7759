import { describe, expect, test } from "vitest";
import type { ModNote } from "../../src/model/account.js";
import { DAY, HOUR } from "../../src/model/clock.js";
import { addUsernote } from "../../src/rules/usernotes-page.js";
import { ago, check, comment, load, NOW, post, tried, type World } from "./rig.js";

const passes = async (filter: object, world?: World, dialect?: "checks" | "runs") =>
  (await tried({ ...filter }, world, dialect)).outcome === "triggered";

describe("the author", () => {
  const world = {
    things: [post({ author_flair_text: "Head Baker" })],
    account: {
      ...ago(30 * DAY),
      link_karma: 25,
      comment_karma: 50,
      total_karma: 100,
      has_verified_email: true,
      subreddit: { public_description: "Visit my SHOP" },
    },
    snapshot: { contributors: ["Rye"] },
  };

  test.each([
    [{ name: ["u/RYE"] }, { name: ["ry"] }],
    [{ name: "/^r/" }, { name: "/^y/" }],
    [{ age: ">= 1 month" }, { age: "> 30 days" }],
    [{ linkKarma: "<= 25%" }, { linkKarma: "< 25" }],
    [{ commentKarma: ">= 50" }, { commentKarma: "> 50%" }],
    [{ totalKarma: "> 99" }, { totalKarma: "< -5" }],
    [{ flairText: ["Head Baker"] }, { flairText: ["baker"] }],
    [{ flairText: "/^head/" }, { flairCssClass: true }],
    [
      { verified: true, isContributor: true },
      { verified: true, isMod: true },
    ],
    [{ description: "shop" }, { description: "/^shop/" }],
    [{ shadowBanned: false }, { shadowBanned: true }],
  ])("matches %j and not %j", async (yes, no) => {
    expect(await passes({ authorIs: [yes] }, world)).toBe(true);
    expect(await passes({ authorIs: [no] }, world)).toBe(false);
  });

  test("/u/sim is a name, and not a pattern with three flags", async () => {
    const by = (author: string) => passes({ authorIs: [{ name: ["/u/sim"] }] }, { things: [post({ author })] });
    expect([await by("Sim"), await by("bun")]).toEqual([true, false]);
  });

  test("is looked up in the least detail that serves", async () => {
    const detail = async (criteria: object) => (await tried({ authorIs: [criteria] })).accounts;
    expect(await detail({ linkKarma: "> 1" })).toEqual(["karma"]);
    expect(await detail({ linkKarma: "> 1%" })).toEqual(["profile"]);
    expect(await detail({ verified: true, name: ["other"] })).toEqual([]);
  });

  test("`exclude` is stricter with `runs`", async () => {
    for (const exclude of [[{ name: ["rye"], verified: false }], [{ name: ["rye"] }, { name: ["oat"] }]]) {
      expect(await passes({ authorIs: { exclude } }, world, "checks")).toBe(true);
      expect(await passes({ authorIs: { exclude } }, world, "runs")).toBe(false);
    }
  });
});

describe("notes", () => {
  const oldestFirst = ["spam", "spam", "good", "spam"];
  const usernotes = oldestFirst.reduce<string | null>(
    (page, type, index) =>
      addUsernote(page, "rye", { text: "", type, at: NOW - (4 - index) * DAY, moderator: "miller", link: null }),
    null,
  );

  test.each([
    [{ type: "spam", count: "> 9" }, { type: "good" }],
    [
      { type: "spam", search: "total", count: ">= 75%" },
      { type: "spam", search: "total", count: "> 3" },
    ],
    [
      { type: "spam", search: "consecutive", count: ">= 2 desc" },
      { type: "spam", search: "consecutive", count: "> 2" },
    ],
    [
      { type: "spam", search: "total", count: "< 2 in 3 days" },
      { type: "spam", search: "total", count: "< 2 in 4 days" },
    ],
  ])("usernotes match %j and not %j", async (yes, no) => {
    const world = { snapshot: { wiki: { usernotes } } };
    expect(await passes({ authorIs: [{ userNotes: [yes] }] }, world)).toBe(true);
    expect(await passes({ authorIs: [{ userNotes: [no] }] }, world)).toBe(false);
  });

  test("a damaged page is not an author without notes", async () => {
    const clean = { authorIs: [{ userNotes: [{ type: "spam", search: "total", count: "< 1" }] }] };
    expect((await tried(clean)).outcome).toBe("triggered");
    expect((await tried(clean, { snapshot: { wiki: { usernotes: "{" } } })).outcome).toBe("unknown");
  });

  const entry = (days: number, fields: Partial<ModNote>): ModNote => ({
    ...{ id: "n", type: "REMOVAL", at: NOW - days * DAY, moderator: "miller", itemId: "t1_x" },
    ...{ note: null, label: null, action: null, details: null, description: null, ...fields },
  });
  const log = [
    entry(1, { action: "removelink", itemId: "t3_i0" }),
    entry(2, { type: "NOTE", label: "SPAM_WATCH", note: "Sells starters" }),
    entry(9, { action: "removecomment" }),
  ];

  test.each([
    [{ noteType: "SPAM_WATCH", note: "sells" }, { noteType: "BAN" }],
    [
      { type: "REMOVAL", search: "total", count: ">= 2" },
      { type: "REMOVAL", search: "total", count: ">= 2 in 1 week" },
    ],
    [{ action: "remove", referencesCurrentActivity: true }, { activityType: "comment" }],
  ])("mod notes match %j and not %j", async (yes, no) => {
    const world = { evidence: { modNotes: async () => log } };
    expect(await passes({ authorIs: [{ modActions: [yes] }] }, world)).toBe(true);
    expect(await passes({ authorIs: [{ modActions: [no] }] }, world)).toBe(false);
  });
});

describe("the item", () => {
  const loaf = post({
    ...ago(2 * HOUR),
    name: "t3_loaf",
    score: -3,
    upvote_ratio: 0.55,
    over_18: true,
    link_flair_text: "Help",
    user_reports: [["It is spam", 2]],
    mod_reports: [["Off topic", "miller"]],
  });

  test.each([
    [{ score: "< -2", age: ">= 2 hours" }, { age: "> 2 hours" }],
    [{ upvoteRatio: 55 }, { upvoteRatio: "> 55%" }],
    [{ title: "^My" }, { title: "^my" }],
    [{ over_18: true, link_flair_text: "Help" }, { is_self: false }],
    [{ reports: ">= 3" }, { reports: "> 1 mod" }],
    [{ reports: '>= 2 user "SPAM" in 5 minutes' }, { reports: "> 0 user /topic/" }],
    [{ source: ["user", "poll"] }, { source: "poll:modqueue" }],
    [{ createdOn: ["sun", "Wednesday"] }, { createdOn: "thursday" }],
    [{ createdOn: "*/15 9-10 * jan mon-fri" }, { createdOn: "* 11-23 * * *" }],
  ])("a post matches %j and not %j", async (yes, no) => {
    expect(await passes({ itemIs: [yes] }, { things: [loaf] })).toBe(true);
    expect(await passes({ itemIs: [no] }, { things: [loaf] })).toBe(false);
  });

  test.each([
    [{ op: true }, { op: false }],
    [{ depth: "< 2" }, { depth: "< 1" }],
    [{ submissionState: [{ over_18: true }] }, { submissionState: { exclude: [{ score: "< 0" }] } }],
    [{ link_flair_text: "Help" }, { title: "brioche" }],
  ])("a comment matches %j and not %j", async (yes, no) => {
    const things = [
      comment("Thanks", { link_id: "t3_loaf", parent_id: "t1_i1", is_submitter: true }),
      comment("More salt", { link_id: "t3_loaf" }),
      loaf,
    ];
    expect(await passes({ itemIs: [yes] }, { things })).toBe(true);
    expect(await passes({ itemIs: [no] }, { things })).toBe(false);
  });
});

test.each([
  [{ itemIs: [{ title: "(?i)bread" }] }, "Write flags after the pattern"],
  [{ itemIs: [{ createdOn: "someday" }] }, "neither a weekday nor a cron expression"],
  [{ authorIs: [{ totalKarma: "> 5%" }] }, "cannot be a percentage"],
  [{ authorIs: [{ linkKarma: "< 1,000" }] }, 'is read as "< 1"'],
  [{ authorIs: ["regulars"] }, 'No criteria is named "regulars"'],
])("%j is pointed out when the config loads", async (filter, message) => {
  const { problems } = await load({ checks: [check("A", filter)] });
  expect(problems.map((problem) => problem.message)).toContainEqual(expect.stringContaining(message));
});
