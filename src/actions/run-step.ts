import type { Step } from "../model/case.js";
import { messageOf, PassingFailure, Refusal, Unavailable } from "../model/errors.js";
import { describeBug } from "../model/log.js";
import type { Hold } from "../model/shelves.js";
import { Skip } from "./action.js";
import type { Attempt } from "./attempt.js";
import { decide, hasBegun } from "./gate.js";
import { actionContext, StartOver } from "./journal.js";
import { actionKind } from "./kinds/index.js";
import { filledOptions } from "./plan.js";
import { releaseQuota } from "./quotas.js";

export type Limit = Pick<Hold, "limit" | "max">;

/**
 * Takes a step through the gate and carries it out, setting its status. If an hourly limit holds it, that is given back
 * and the step stays planned, as it does when this throws `PassingFailure`.
 */
export async function runStep(attempt: Attempt, step: Step): Promise<Limit | null> {
  try {
    return await passAndPerform(attempt, step);
  } catch (error) {
    if (error instanceof StartOver) return runStep(attempt, step);
    if (error instanceof PassingFailure) throw error;

    const isExpected = error instanceof Skip || error instanceof Refusal || error instanceof Unavailable;
    step.status = error instanceof Skip ? "skipped" : "failed";
    step.remark = isExpected
      ? messageOf(error)
      : describeBug(attempt.host, `${step.kind} on ${attempt.record.id}`, error);
    const isInDoubt = Object.values(step.writes ?? {}).some(({ landed }) => !landed);
    if (isInDoubt) step.remark = `${step.remark.replace(/\.$/, "")}. An earlier try may have taken effect`;
    if (error instanceof Skip && actionKind(step.kind).ruling) step.outranked = true;
    if (!hasBegun(step)) await releaseQuota(attempt, step);
    return null;
  }
}

async function passAndPerform(attempt: Attempt, step: Step): Promise<Limit | null> {
  const kind = actionKind(step.kind);
  step.options = filledOptions(attempt.record, step);
  let dry = false;
  if (kind.local || !hasBegun(step)) {
    const decision = await decide(attempt, step);
    if (decision.verdict === "hold") return { limit: decision.limit, max: decision.max };
    if (decision.verdict === "skip") {
      Object.assign(step, { status: "skipped", remark: decision.because, outranked: decision.outranked });
      if (step.targets) await releaseQuota(attempt, step);
      return null;
    }
    step.targets = decision.targets;
    dry = decision.verdict === "dry";
  }
  if (!dry || kind.local) Object.assign(step, await kind.perform(step.options, actionContext(attempt, step, dry)));
  step.status = dry ? "dry" : "done";
  return null;
}
