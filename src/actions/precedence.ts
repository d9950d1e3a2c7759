import type { Step } from "../model/case.js";
import { type Item, REDDIT_FILTER, sameName } from "../model/item.js";
import type { Attempt, Decision } from "./attempt.js";
import { actionKind } from "./kinds/index.js";

/** A removal that is this recent is taken to stand, which spares a call for each comment that follows one. */
const JUST_REMOVED = 10;

/** People outrank the bot. Gives the targets on which the step may go ahead, or why there is none. */
export async function precedence(
  attempt: Attempt,
  step: Step,
  targets: string[],
  dry: boolean,
): Promise<string[] | Decision> {
  const { ruling, followsRuling } = actionKind(step.kind);
  if (followsRuling) {
    const because = await fallenRuling(attempt, step, dry);
    return because ? { verdict: "skip", because } : targets;
  }
  if (!ruling) return targets;

  const me = await attempt.host.reddit("action").me();
  const items = await Promise.all(targets.map((id) => attempt.item(id, dry ? Infinity : 0)));
  const objections = items.map((item) => objection(attempt, item, ruling, me));
  const free = targets.filter((_, index) => objections[index] === null);
  return free.length > 0 ? free : (objections[0] ?? free);
}

function objection(attempt: Attempt, item: Item, ruling: "remove" | "approve", me: string): Decision | null {
  const outranked = (because: string): Decision => ({ verdict: "skip", because, outranked: true });
  const undone = [attempt.record, ...attempt.others]
    .flatMap(({ steps }) => steps)
    .find((step) => step.undone && actionKind(step.kind).ruling === ruling)?.undone;

  if (item.standing === "deleted") return outranked("its author has deleted it");
  if (undone) return outranked(`${undone.by} has undone that on this item before`);
  if (item.standing === "removed" && item.removedBy !== REDDIT_FILTER) {
    if (!sameName(item.removedBy, me)) return outranked(`${moderator(item.removedBy)} has already removed it`);
    return ruling === "remove" ? { verdict: "skip", because: "the bot has already removed it" } : null;
  }
  if (item.standing === "live" && item.approved && !sameName(item.approvedBy, me)) {
    return outranked(`${moderator(item.approvedBy)} has approved it`);
  }
  return null;
}

/** Nobody is told of a removal that the bot did not make, or that a moderator has since reversed. */
async function fallenRuling(attempt: Attempt, step: Step, dry: boolean): Promise<string | null> {
  const { record, host } = attempt;
  for (const other of record.steps) {
    const { ruling } = actionKind(other.kind);
    if (other.check !== step.check || !ruling) continue;
    const noun = ruling === "remove" ? "removal" : "approval";
    if (other.outranked) return `the ${noun} did not go ahead: ${other.remark}`;
    if (other.undone) return `${other.undone.by} has undone the ${noun}`;
    if (other.status === "dry" && !other.dryRun && !dry) return `the ${noun} was only rehearsed`;
    if (ruling !== "remove") continue;
    if (other.status === "failed") return "the removal failed";
    if (other.status !== "done" || dry) continue;

    const isDelayed = record.failures > 0 || record.released !== undefined;
    const { standing, approvedBy } = await attempt.item(record.subject.id, isDelayed ? 0 : JUST_REMOVED);
    if (standing === "live" && approvedBy && !sameName(approvedBy, await host.reddit("action").me())) {
      return `${moderator(approvedBy)} has put the item back up`;
    }
  }
  return null;
}

function moderator(name: string | null): string {
  return name ? `u/${name}` : "a moderator";
}
