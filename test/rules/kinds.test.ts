import { describe, expect, test } from "vitest";
import { DAY, HOUR } from "../../src/model/clock.js";
import { ago, comment, link, NOW, outcomeOf, post, ruled, times, tried } from "./rig.js";

const video = (id: string, channel = "Crumb TV", data = {}) =>
  link(`https://www.youtube.com/watch?v=${id}`, { secure_media: { oembed: { author_name: channel } }, ...data });
const elsewhere = { subreddit: "FreeKarma" };

describe("regex", () => {
  const rule = (criteria: object) => ({ kind: "regex", criteria: [criteria] });
  const things = [post({ title: "Buy flour", selftext: "buy now, buy more" }), comment("buy"), comment("no")];

  test.each([
    [
      { regex: "(b)(uy)", regexFlags: "i", matchThreshold: ">= 3" },
      { regex: "buy", matchThreshold: ">= 3" },
    ],
    [
      { regex: "/buy/i", matchThreshold: ">= 2" },
      { regex: "/buy/i", matchThreshold: "> 2" },
    ],
    [
      { regex: "flour", testOn: ["title"] },
      { regex: "reddit", testOn: ["url"] },
    ],
    [
      { regex: "buy", window: 3, activityMatchThreshold: "> 66%" },
      { regex: "buy", window: 3, activityMatchThreshold: "> 2" },
    ],
    [
      { regex: "^no$", window: 3 },
      { regex: "^no$", window: 3, mustMatchCurrent: true },
    ],
    [
      { regex: "buy", window: 2, lookAt: "comments", activityMatchThreshold: null, totalMatchThreshold: ">= 3" },
      { regex: "buy", window: 3, activityMatchThreshold: null, totalMatchThreshold: "< 3" },
    ],
  ])("%j triggers and %j does not", async (yes, no) => {
    expect(await outcomeOf(rule(yes), things)).toBe("triggered");
    expect(await outcomeOf(rule(no), things)).toBe("clear");
  });

  test("a hit quotes the item, and a miss the pattern", async () => {
    expect((await ruled(rule({ regex: "fl.ur" }), things)).because).toBe('it contains "flour"');
    expect((await ruled(rule({ regex: "ye+ast" }), things)).because).toBe("nothing in it matches /ye+ast/");
  });

  test("needs no history when the item itself settles it", async () => {
    expect((await ruled(rule({ regex: "^no$", window: 50 }), things)).pages).toBe(1);
    expect((await ruled(rule({ regex: "flour", window: 50 }), things)).pages).toBe(0);
  });
});

describe("history", () => {
  const rule = (criteria: object, more = {}) => ({ kind: "history", criteria: [{ window: 20, ...criteria }], ...more });
  const things = [
    ...times(10, () => post()),
    ...times(6, () => post(elsewhere)),
    ...times(4, (index) => comment("Ta", { is_submitter: index === 0 })),
  ];

  test("says what it counted, for a hit and for a miss", async () => {
    expect((await ruled(rule({ comment: "< 30%" }), things)).because).toBe(
      "4 of the author's latest 20 items are comments (20%), under 30%",
    );
    expect((await ruled(rule({ comment: "> 25% as OP" }), things)).because).toBe(
      "1 of the author's latest 4 comments are under their own posts (25%), not over 25%",
    );
  });

  test("filters shrink the counts and the minimum, but not the total", async () => {
    const only = { include: ["r/freekarma"] };
    expect(await outcomeOf(rule({ submission: "<= 30%" }, only), things)).toBe("triggered");
    expect(await outcomeOf(rule({ submission: "<= 30%", minActivityCount: 7 }, only), things)).toBe("clear");
  });

  test("a ratio divides by a second window", async () => {
    const ratio = (threshold: string) => rule({ ratio: { window: { count: 20, fetch: "comment" }, threshold } });
    expect(await outcomeOf(ratio("> 4.9"), things)).toBe("triggered");
    expect(await outcomeOf(ratio("> 500%"), things)).toBe("clear");
  });
});

describe("recentActivity", () => {
  const rule = (threshold: object, more = {}) => ({ kind: "recentActivity", thresholds: [threshold], ...more });
  const things = [
    post(),
    comment("a", { ...elsewhere, score: 7 }),
    post({ subreddit: "u_rye" }),
    comment("b", elsewhere),
  ];

  test.each([
    [{ subreddits: ["freekarma", "u/rye"], threshold: ">= 75%" }, { subreddits: ["karma"] }],
    [
      { subreddits: ["/karma$/"], karma: ">= 8" },
      { subreddits: ["/karma$/"], karma: "> 8" },
    ],
    [
      { subreddits: ["/./"], subredditThreshold: ">= 3" },
      { subreddits: ["freekarma"], subredditThreshold: "> 34%" },
    ],
    [{ subreddits: [{ isOwnProfile: true }] }, { subreddits: [{ name: "freekarma", over18: true }] }],
  ])("%j triggers and %j does not", async (yes, no) => {
    expect(await outcomeOf(rule(yes), things)).toBe("triggered");
    expect(await outcomeOf(rule(no), things)).toBe("clear");
  });

  test("a link post is compared with other posts of that video", async () => {
    const shared = [video("abc"), link("https://youtu.be/abc?t=4", elsewhere), video("xyz", "Other", elsewhere)];
    const twice = { subreddits: ["freekarma", "baking"], threshold: ">= 2" };
    expect(await outcomeOf(rule(twice, { useSubmissionAsReference: false }), shared)).toBe("triggered");
    expect((await ruled(rule(twice), shared)).because).toBe(
      "1 of the author's 1 other post of this link is in r/FreeKarma, under 2",
    );
  });
});

describe("attribution", () => {
  const rule = (criteria: object) => ({ kind: "attribution", criteria: [{ window: 100, ...criteria }] });
  const things = [
    ...[video("a"), video("b"), video("c", "Oven Cam"), link("https://mill.example/1")],
    ...times(4, (index) => link(`https://i.redd.it/${index}.png`)),
    ...times(2, () => comment()),
  ];

  test.each([
    [
      { threshold: ">= 4", aggregateOn: ["self"] },
      { threshold: ">= 2", aggregateOn: ["link"] },
    ],
    [
      { threshold: ">= 3", domains: ["YouTube"], domainsCombined: true },
      { threshold: ">= 3", domains: ["youtube"] },
    ],
    [
      { threshold: ">= 3", domains: ["AGG:SELF"], consolidateMediaDomains: true },
      { threshold: ">= 3", domains: ["AGG:SELF"] },
    ],
    [{ threshold: ">= 50%", thresholdOn: "submissions" }, { threshold: ">= 50%" }],
  ])("%j triggers and %j does not", async (yes, no) => {
    expect(await outcomeOf(rule(yes), things)).toBe("triggered");
    expect(await outcomeOf(rule(no), things)).toBe("clear");
  });

  test("with `runs`, Reddit's own pictures are no source", async () => {
    expect((await ruled(rule({ threshold: "> 30%" }), things, "runs")).because).toBe(
      "2 of the author's latest 10 items are from Crumb TV (20%), not over 30%",
    );
  });
});

describe("repeatActivity", () => {
  const rule = (more = {}) => ({ kind: "repeatActivity", threshold: ">= 3", ...more });
  const pitch = (end = "") => comment(`Order my starter kit today and save twenty percent${end}`);

  test("near copies form a streak, across as many others as allowed", async () => {
    const things = [pitch(), pitch("!!"), comment("Nice crumb"), pitch(" now")];
    expect(await outcomeOf(rule(), things)).toBe("clear");
    expect(await outcomeOf(rule({ gapAllowance: 1 }), things)).toBe("triggered");
    expect(await outcomeOf(rule({ minWordCount: 3 }), things)).toBe("triggered");
    expect(await outcomeOf(rule({ gapAllowance: 1, matchScore: 114 }), things)).toBe("clear");
  });

  test("removed items count only on request", async () => {
    const things = [comment("Hi"), comment("Hi", { banned_at_utc: NOW, removed: true }), comment("Hi")];
    expect(await outcomeOf(rule(), things)).toBe("clear");
    expect(await outcomeOf(rule({ keepRemoved: true }), things)).toBe("triggered");
  });

  test("without a reference, any streak counts, also of links with one title", async () => {
    const things = [comment(), ...times(3, (index) => link(`https://mill.example/${index}`, { title: "Big sale" }))];
    expect(await outcomeOf(rule(), things)).toBe("clear");
    expect(await outcomeOf(rule({ useSubmissionAsReference: false }), things)).toBe("triggered");
  });

  test("transformations apply before comparing", async () => {
    const things = times(3, (index) => comment(`Code ${String(index).repeat(12)}`));
    expect(await outcomeOf(rule(), things)).toBe("clear");
    expect(await outcomeOf(rule({ transformations: [{ search: "/\\d+/", replace: "" }] }), things)).toBe("triggered");
  });

  test("different texts in another script are not copies", async () => {
    const texts = ["Хлеб 2025 года удался", "Где в 2025 купить муку", "Спасибо за рецепт 2025"];
    expect(
      await outcomeOf(
        rule(),
        texts.map((text) => comment(text)),
      ),
    ).toBe("clear");
    expect(
      await outcomeOf(
        rule(),
        ["", "!", "!!"].map((end) => comment(texts[0] + end)),
      ),
    ).toBe("triggered");
  });
});

describe("postSpam", () => {
  const rule = { kind: "postSpam", max: 2, window: "24 hours" };

  test("counts earlier posts here, and neither later ones nor those elsewhere", async () => {
    expect((await ruled(rule, [post(), post(), post(ago(23 * HOUR))])).because).toBe(
      "this is the author's post number 3 here within 24 hours, and the limit is 2",
    );
    const others = [post(ago(0)), post(ago(2 * HOUR)), post(ago(25 * HOUR)), post({ ...ago(3 * HOUR), ...elsewhere })];
    expect(await outcomeOf(rule, [post(ago(HOUR)), ...others])).toBe("clear");
  });

  test("posts of one second are told apart by their ids", async () => {
    const [first, second, third] = ["t3_z", "t3_10", "t3_11"].map((name) => post({ name, ...ago(5) }));
    expect(await outcomeOf(rule, [second!, first!, third!])).toBe("clear");
    expect(await outcomeOf(rule, [third!, first!, second!])).toBe("triggered");
  });

  test("deleted posts that the bot saw count, at no call to Reddit", async () => {
    const seenPosts = async () => [1, 2].map((hours) => ({ id: `t3_gone${hours}`, createdAt: NOW - hours * HOUR }));
    expect(await tried({ rules: [rule] }, { evidence: { seenPosts } })).toMatchObject({
      outcome: "triggered",
      pages: 0,
    });
  });
});

describe("selfPromotion", () => {
  const rule = (more = {}) => ({ kind: "selfPromotion", minActivity: 3, window: "30 days", ...more });
  const past = [
    comment(),
    post(),
    comment("x", elsewhere),
    link("https://i.redd.it/a.png"),
    comment("x", ago(31 * DAY)),
  ];

  test("only recent text posts and comments here earn a video", async () => {
    expect((await ruled(rule(), [video("a"), ...past])).because).toBe(
      "the author has 1 text post and 1 comment here in the last 30 days, and a video needs 3 in all",
    );
    expect(await outcomeOf(rule(), [video("a"), comment(), ...past])).toBe("clear");
    expect(await outcomeOf(rule({ minPosts: 2 }), [video("a"), comment(), ...past])).toBe("triggered");
  });

  test.each([
    ["https://clips.twitch.tv/a", "triggered"],
    ["https://v.redd.it/a", "triggered"],
    ["https://tube.example/a", "triggered"],
    ["https://notyoutube.com/a", "clear"],
  ])("%s is %s", async (url, outcome) => {
    expect(await outcomeOf(rule({ domains: ["https://www.tube.example/"] }), [link(url)])).toBe(outcome);
  });

  test("a history that Reddit cuts short proves no absence", async () => {
    const history = async () => ({ items: [], end: "capped" as const });
    expect((await tried({ rules: [rule()] }, { things: [video("a")], evidence: { history } })).outcome).toBe("unknown");
  });
});
