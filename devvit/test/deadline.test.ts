import { expect, test } from "vitest";
import { VirtualClock } from "../../test/support/virtual-clock.js";
import { Deadline } from "../src/deadline.js";

test("a call that hangs is given up in time to record that it may have landed, and no other begins", async () => {
  const clock = new VirtualClock();
  const deadline = new Deadline(clock);
  expect(await deadline.call("ask", async () => "answer")).toBe("answer");

  await expect(clock.finish(deadline.call("remove it", () => new Promise(() => {})))).rejects.toMatchObject({
    maybeApplied: true,
  });
  expect(deadline.left).toBe(6);
  await expect(deadline.call("ask", async () => "answer")).rejects.toMatchObject({ maybeApplied: false });
});
