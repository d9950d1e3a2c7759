import type { Step } from "../model/case.js";
import { Halted, PassingFailure } from "../model/errors.js";
import type { Attempt, Decision } from "./attempt.js";
import { actionKind } from "./kinds/index.js";
import { precedence } from "./precedence.js";
import { claimQuota } from "./quotas.js";

/** Every automatic write passes here. It throws `Halted` while the kill switch is on. */
export async function decide(attempt: Attempt, step: Step): Promise<Decision> {
  const { record, others } = attempt;
  const kind = actionKind(step.kind);
  const stop = await standstill(attempt);
  if (stop) return { verdict: "skip", because: stop, outranked: kind.ruling && true };

  const dry = await isDry(attempt, step);
  const wanted = kind.targets?.(step.options, record.subject) ?? [record.subject.id];
  if (kind.local) return { verdict: dry ? "dry" : "send", targets: wanted };

  const allowed = await precedence(attempt, step, wanted, dry);
  if (!Array.isArray(allowed)) return allowed;

  const isSame = (other: Step): boolean => other.kind === step.kind && other.check === step.check && hasBegun(other);
  const twin = others.flatMap(({ steps }) => steps).find(isSame);
  if (twin?.status === "planned") throw new PassingFailure("An earlier try may have reached Reddit");
  if (twin) return { verdict: "skip", because: "this check has already done that to the item" };
  return (await claimQuota(attempt, step, dry)) ?? { verdict: dry ? "dry" : "send", targets: allowed };
}

/** Asked before each single write, since a step can take long. Gives why it must not be sent, or null. */
export async function lastObjection(attempt: Attempt, step: Step): Promise<string | null> {
  const stop = await standstill(attempt);
  if (stop || actionKind(step.kind).local) return stop;
  return (await isDry(attempt, step)) ? "the subreddit was switched to rehearsing before it was sent" : null;
}

function isDry({ record, policy }: Attempt, step: Step): Promise<boolean> {
  return record.dryRun || step.dryRun ? Promise.resolve(true) : policy.isDry(record.subject.subreddit);
}

/** Whether any of it has reached Reddit, or may have. */
export function hasBegun(step: Step): boolean {
  return step.status === "done" || Object.keys(step.writes ?? {}).length > 0;
}

async function standstill({ record, policy }: Attempt): Promise<string | null> {
  if (await policy.isKilled()) throw new Halted();
  return record.abandoned ?? (await policy.suspension(record.subject.subreddit));
}
