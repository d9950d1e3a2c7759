import { inspect } from "node:util";
import { expect, test } from "vitest";
import { PassingFailure } from "../../src/model/errors.js";
import { CREDENTIALS } from "../../src/sandbox/reddit/access.js";
import type { FaultPlan } from "../../src/sandbox/reddit/local-reddit.js";
import { failureOf, rig, SUB } from "./rig.js";

const LOST: FaultPlan[] = [
  { kind: "status" },
  { kind: "html", status: 502 },
  { kind: "html", status: 200 },
  { kind: "drop" },
];

test.each(LOST)("a read survives one $kind $status, and gives up after two", async (plan) => {
  const { reddit, api, clock } = rig();
  reddit.fault(plan);
  expect(await clock.finish(api.moderators(SUB))).toContain("maya");

  reddit.fault({ ...plan, times: Infinity });
  const error = await clock.finish(failureOf(api.moderators(SUB)));
  expect(error).toBeInstanceOf(PassingFailure);
  expect(error).toMatchObject({ maybeApplied: false, needsPerson: false });
  expect(reddit.callsTo("moderators")).toHaveLength(4);
});

test.each([...LOST, { kind: "stall" } as const])(
  "a write that ends in $kind $status is not sent again",
  async (plan) => {
    const { reddit, api, clock } = rig();
    const post = reddit.submit({ author: "ann" });
    reddit.fault({ ...plan, route: "comment", applied: true });

    expect(await clock.finish(failureOf(api.comment(post.id, "Hello")))).toMatchObject({ maybeApplied: true });
    await clock.runFor(600);
    expect(reddit.botComments()).toHaveLength(1);
  },
);

test("a firewall's 404 page does not pass for a missing account", async () => {
  const { reddit, api, clock } = rig();
  expect(await api.account("ann")).toMatchObject({ status: "missing" });
  reddit.fault({ kind: "html", status: 404, times: Infinity });
  expect(await clock.finish(failureOf(api.account("ann")))).toBeInstanceOf(PassingFailure);
});

test("RATELIMIT names its wait, and nothing was done", async () => {
  const { reddit, api } = rig();
  reddit.fault({ kind: "ratelimit", seconds: 90 });
  await expect(api.comment(reddit.submit({ author: "ann" }).id, "Hello")).rejects.toMatchObject({
    name: "PassingFailure",
    retryAfter: 90,
    maybeApplied: false,
  });
});

test("calls at once share a token, which is renewed before it runs out", async () => {
  const { reddit, api, clock } = rig({ tokenSeconds: 3600 });
  const burst = () => clock.finish(Promise.all(Array.from({ length: 10 }, () => api.moderators(SUB))));
  await burst();
  expect(reddit.callsTo("token")).toHaveLength(1);

  await clock.runFor(3600);
  await burst();
  expect(reddit.callsTo("token")).toHaveLength(2);
  expect(reddit.calls.filter(({ status }) => status !== 200)).toEqual([]);
});

test("a token that ends early is replaced once, and each write lands once", async () => {
  const { reddit, api, clock } = rig({ latency: 0.1 });
  const posts = reddit.history("ann", { subreddit: SUB, posts: 5 });
  await clock.finish(api.me());
  reddit.expireTokens();

  await clock.finish(Promise.all(posts.map(({ id }) => api.comment(id, "Hello"))));
  expect(reddit.botComments()).toHaveLength(5);
  expect(reddit.callsTo("token")).toHaveLength(2);
});

test("a revoked grant needs a person, is not hammered, and mends without a restart", async () => {
  const { reddit, api, clock } = rig();
  await api.me();
  reddit.setRevoked(true);
  for (let second = 0; second < 120; second++) {
    expect(await clock.finish(failureOf(api.moderators(SUB)))).toMatchObject({
      needsPerson: true,
      message: "Could not sign in to Reddit: it refused the refresh token",
    });
    await clock.runFor(1);
  }
  expect(reddit.calls.length).toBeLessThan(15);

  reddit.setRevoked(false);
  await clock.runFor(30);
  expect(await clock.finish(api.moderators(SUB))).toContain("maya");
});

test("steady 401s under new tokens do not loop", async () => {
  const { reddit, api, clock } = rig({ tokenSeconds: 5 });
  reddit.fault({ kind: "status", status: 401, times: Infinity });
  expect(await clock.finish(failureOf(api.approve("t3_a")))).toMatchObject({ needsPerson: true, maybeApplied: false });
  expect(reddit.callsTo("approve")).toHaveLength(2);
});

test("a password signs in, and a wrong one is named though Reddit answers 200", async () => {
  const login = { refreshToken: undefined, username: "modhelm_bot" };
  expect(await rig({}, { ...login, password: CREDENTIALS.password }).api.me()).toBe("modhelm_bot");
  await expect(rig({}, { ...login, password: "wrong" }).api.me()).rejects.toThrow("refused the username and password");
  await expect(rig({}, { clientSecret: "wrong" }).api.me()).rejects.toThrow("refused the app's client id and secret");
});

test("a missing scope needs a person", async () => {
  const { api } = rig({ scopes: ["identity", "read"] });
  expect(await api.scopes()).toEqual(["identity", "read"]);
  await expect(api.modNotes(SUB, "ann")).rejects.toMatchObject({ needsPerson: true });
});

test.each(["token", "moderators"])("an error at %s holds no secret, though the transport's own does", async (step) => {
  const leaked: string[] = [];
  const { reddit, api, clock } = rig(
    {},
    {
      transport: async (request) => {
        if (!request.url.includes(step)) return reddit.transport(request);
        leaked.push(request.headers.authorization!.split(" ")[1]!);
        throw Object.assign(new Error(`Failed: ${inspect(request)}`), { request });
      },
    },
  );
  const printed = inspect(await clock.finish(failureOf(api.moderators(SUB))), { depth: null, showHidden: true });

  expect(leaked).not.toEqual([]);
  for (const secret of [...leaked, ...Object.values(CREDENTIALS)]) expect(printed).not.toContain(secret);
});
