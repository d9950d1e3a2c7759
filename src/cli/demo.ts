import { systemClock } from "../bot/system-clock.js";
import { prompt } from "../sandbox/demo/prompt.js";
import { Stage } from "../sandbox/demo/stage.js";
import { STORY } from "../sandbox/demo/story.js";

/** On a terminal, the time to take a scene in. */
const PAUSE_SECONDS = 1.5;

export async function demo(): Promise<number> {
  const isLive = process.stdin.isTTY && process.stdout.isTTY;
  const stage = await Stage.open({ withDashboard: isLive });
  try {
    for (const { title, play } of STORY) {
      stage.heading(title);
      await play(stage);
      if (isLive) await systemClock.sleep(PAUSE_SECONDS);
    }
    if (isLive) await prompt(stage);
    stage.say("That was the demo. The README says how to run Modhelm for your own subreddit.");
    return 0;
  } finally {
    await stage.close();
  }
}
