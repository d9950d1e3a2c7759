import { setTimeout } from "node:timers/promises";
import type { Clock } from "../model/clock.js";

export const systemClock: Clock = {
  now: () => Date.now() / 1000,
  sleep: (seconds, signal) => setTimeout(Math.max(seconds, 0) * 1000, undefined, { signal }).catch(() => {}),
};
