import { expect, test } from "vitest";
import { systemClock } from "../../src/bot/system-clock.js";
import { describeStore } from "../../test/store/port-suite.js";
import { aCase, card, NOW, occasion, step } from "../../test/store/records.js";
import { Deadline } from "../src/deadline.js";
import { Database } from "../src/store/database.js";
import { redisStore } from "../src/store/index.js";
import { movableTime, useDevvit } from "./rig/platform.js";

useDevvit();

const database = () => new Database(new Deadline({ ...systemClock, now: () => NOW }));

describeStore("the Redis store", () => redisStore(database()));

test("of requests that race for an occasion or a case, one wins", async () => {
  const stores = Array.from({ length: 5 }, () => redisStore(database()));
  expect((await Promise.all(stores.map(({ inbox }) => inbox.add([occasion("a")])))).flat()).toHaveLength(1);
  const record = aCase("a", { steps: [step()] });
  const opened = await Promise.all(stores.map(({ cases }) => cases.open(record, { cards: [card("a")] })));
  expect(opened.filter(Boolean)).toHaveLength(1);
});

test("work under one key takes turns, where without the lease it would lose updates", async () => {
  const db = database();
  const count = async (key: string) => db.put(key, ((await db.get<number>(key)) ?? 0) + 1, 60);
  await Promise.all([1, 2, 3].flatMap(() => [count("bare"), database().exclusive("key", () => count("leased"))]));
  expect(await db.getMany(["bare", "leased"])).toEqual([1, 3]);
});

test("the lease of a request that died runs out", async () => {
  const skip = movableTime();
  await new Promise((held) => void database().exclusive("key", () => new Promise(() => held(null))));
  expect(await database().ifFree("key", async () => "ran")).toBeNull();
  skip(41);
  expect(await database().ifFree("key", async () => "ran")).toEqual({ result: "ran" });
});
