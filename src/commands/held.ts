import { killSwitch } from "../engine/controls.js";
import { settleHold } from "../engine/holds.js";
import { counted } from "../model/text.js";
import { shownInline } from "../notify/escape.js";
import { type Control, defineControl, Mistake } from "./command.js";

function settling(name: "release" | "discard"): Control {
  return defineControl({
    name,
    role: "moderator",
    async handle(request, engine) {
      const [subreddit = "", id = ""] = request.argument.split(":");
      request.concerns({ subreddit });
      const count = await settleHold(engine, subreddit, id, request.actor.name, name === "release");
      if (count === null) throw new Mistake("Those actions have already been released or discarded");

      const done = `${shownInline(request.actor.name)} ${name === "release" ? "released" : "discarded"} the held actions on ${counted(count, "item")}.`;
      const waits = name === "release" && (await killSwitch(engine)).engaged;
      return waits ? `${done} Modhelm is halted, so they go out only on /resume with the backlog.` : done;
    },
  });
}

export const release = settling("release");
export const discard = settling("discard");
