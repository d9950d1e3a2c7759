// What `modhelm run` does, on a virtual clock. A message with a number of seconds lets that much time pass.
import { consoleLog } from "../../src/bot/log.js";
import { keepHeapSmall } from "../../src/bot/memory.js";
import { readSettings } from "../../src/bot/settings.js";
import { httpTransport, type Transport } from "../../src/reddit/transport.js";
import { VirtualClock } from "../../test/support/virtual-clock.js";

/** The seconds that each answer from Reddit takes. */
const LATENCY = 0.25;

keepHeapSmall();
const { startBot } = await import("../../src/bot/bot.js");
const clock = new VirtualClock(Date.now() / 1000);
const http = httpTransport();
const inFlight = new Set<Promise<unknown>>();

const transport: Transport = async (request) => {
  const answer = http({ ...request, url: `${request.url}${request.url.includes("?") ? "&" : "?"}at=${clock.now()}` });
  const landed: Promise<unknown> = answer.catch(() => {}).then(() => inFlight.delete(landed));
  inFlight.add(landed);
  await landed;
  await clock.sleep(LATENCY);
  return answer;
};

/** The clock cannot see sockets, so it stands still while a request is on one. */
async function pass(seconds: number): Promise<number> {
  let isOver = false;
  void clock.sleep(seconds).then(() => {
    isOver = true;
  });
  while (!isOver) {
    await clock.runUntil(() => isOver || inFlight.size > 0);
    await Promise.all(inFlight);
  }
  return clock.now();
}

await startBot({ settings: readSettings(process.env), clock, log: consoleLog([]), transport });
process.on("message", (message) => {
  if (typeof message === "number") void pass(message).then((now) => process.send?.(now));
});
