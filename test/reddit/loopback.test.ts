import { expect, onTestFinished, test } from "vitest";
import { connectReddit } from "../../src/reddit/index.js";
import { LocalReddit } from "../../src/sandbox/reddit/local-reddit.js";
import { VirtualClock } from "../support/virtual-clock.js";
import { rig, SUB } from "./rig.js";

async function overHttp() {
  const clock = new VirtualClock();
  const reddit = new LocalReddit({ subreddits: [SUB], clock });
  const connection = connectReddit({ ...(await reddit.listen()), version: "1.2.3", clock });
  onTestFinished(async () => {
    connection.close();
    await reddit.close();
  });
  await connection.lane("action").me();
  return { reddit, api: connection.lane("action"), post: reddit.submit({ author: "ann", title: "Köln & 🌱" }) };
}

test("text crosses real HTTP unchanged, both ways", async () => {
  const { reddit, api, post } = await overHttp();
  await api.comment(post.id, "Grüße + 🌱\r\n");
  expect(await api.items([post.id])).toMatchObject([{ title: "Köln & 🌱" }]);
  expect(reddit.botComments()).toMatchObject([{ body: "Grüße + 🌱\r\n" }]);
});

test.each([true, false])("a broken connection leaves a write in doubt (it landed: %s)", async (applied) => {
  const { reddit, api, post } = await overHttp();
  reddit.fault({ kind: "drop", applied });
  await expect(api.remove(post.id, false)).rejects.toMatchObject({ maybeApplied: true });
  expect(reddit.removed()).toEqual(applied ? [post] : []);
});

test("a stalled write lands once the fault is cleared", async () => {
  const { reddit, api, post } = await overHttp();
  const stall = reddit.fault({ kind: "stall", route: "remove" });
  const removal = api.remove(post.id, false);
  await reddit.until(() => stall.hits);
  expect(reddit.removed()).toEqual([]);

  stall.clear();
  expect(await reddit.until(() => reddit.removed()[0])).toBe(post);
  await removal;
});

test("the User-Agent names the program, and the account once it is known", async () => {
  const agents: unknown[] = [];
  const { reddit, api } = rig(
    {},
    {
      transport: (request) => {
        agents.push(request.headers["user-agent"]);
        return reddit.transport(request);
      },
    },
  );
  await api.me();
  await api.moderators(SUB);
  expect([agents[0], agents.at(-1)]).toEqual(["node:modhelm:1.2.3", "node:modhelm:1.2.3 (by /u/modhelm_bot)"]);
});

test("snoowrap leaves Reddit's data plain", async () => {
  const { reddit, api } = rig();
  const { id } = reddit.submit({ author: "ann" });
  expect(await api.raw("/api/info", { id })).toMatchObject({
    data: { children: [{ kind: "t3", data: { author: "ann", subreddit: SUB } }] },
  });
});
