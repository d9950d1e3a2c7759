import { createDevvitTest } from "@devvit/test/server/vitest";
import { systemClock } from "../../src/bot/system-clock.js";
import { describeStore } from "../../test/store/port-suite.js";
import { NOW } from "../../test/store/records.js";
import { Deadline } from "../src/deadline.js";
import { Database } from "../src/store/database.js";
import { redisStore } from "../src/store/index.js";

createDevvitTest().aroundEach((run) => run());

describeStore("the Redis store", () => redisStore(new Database(new Deadline({ ...systemClock, now: () => NOW }))));
