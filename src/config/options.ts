import { MINUTE } from "../model/clock.js";
import { type ModmailAnswer, type Poll, type SubredditOptions, WHOLE_CONFIG } from "../model/config.js";
import { toSeconds } from "../model/duration.js";
import { sameName } from "../model/item.js";
import type { Run } from "../rules/compiled.js";
import { readTemplate } from "./actions.js";
import { runName } from "./flow.js";
import type { Pages } from "./pages.js";
import type { Outline, Top } from "./runs.js";
import { DEFAULT_LIMITS } from "./shapes.js";
import { quoted } from "./wording.js";

export function defaultOptions(): SubredditOptions {
  return {
    enabled: true,
    limits: { ...DEFAULT_LIMITS },
    polling: [],
    historyFreshFor: { submission: MINUTE, comment: 10 * MINUTE },
    modmail: null,
    dryRunKeys: [],
  };
}

export async function compileOptions(outline: Outline, runs: Run[], pages: Pages): Promise<SubredditOptions> {
  const { top } = outline;
  const { enabled = true, limits, polling, historyFreshFor: fresh, modmail } = top.value;
  const fallback = defaultOptions().historyFreshFor;
  return {
    enabled,
    limits: limits === false ? null : { ...DEFAULT_LIMITS, ...limits },
    polling: polling?.map(toPoll) ?? neededPolls(runs),
    historyFreshFor: {
      submission: fresh?.submission ? toSeconds(fresh.submission) : fallback.submission,
      comment: fresh?.comment ? toSeconds(fresh.comment) : fallback.comment,
    },
    modmail: modmail ? { answers: await answersOf(top, pages) } : null,
    dryRunKeys: dryRunKeys(outline),
  };
}

function toPoll(entry: NonNullable<Top["value"]["polling"]>[number]): Poll {
  return typeof entry === "string"
    ? { listing: entry, delay: 0 }
    : { listing: entry.pollOn, delay: entry.delayUntil ?? 0 };
}

function neededPolls(runs: Run[]): Poll[] {
  const kinds = new Set(runs.flatMap(({ checks }) => checks.flatMap((check) => check.kinds)));
  return [...(kinds.has("submission") ? [toPoll("newSub")] : []), ...(kinds.has("comment") ? [toPoll("newComm")] : [])];
}

async function answersOf({ place, value }: Top, pages: Pages): Promise<ModmailAnswer[]> {
  const answers: ModmailAnswer[] = [];
  for (const [index, { name, examples = [], reply, auto = false }] of (value.modmail?.answers ?? []).entries()) {
    const at = place.at("modmail", "answers", index);
    if (answers.some((other) => sameName(other.name, name))) {
      at.at("name").error(`Another answer is already named ${quoted(name)}. Rename one.`);
    }
    if (auto && examples.length === 0) at.at("auto").warn(`Without "examples" this answer is never sent unattended.`);
    answers.push({ name, examples, auto, reply: await readTemplate(reply, at.at("reply"), pages) });
  }
  return answers;
}

function dryRunKeys({ top, runs, parts }: Outline): string[] {
  if (top.value.dryRun) return [WHOLE_CONFIG];
  return runs.flatMap((run, index) => {
    if (run.value.dryRun) return [`run "${runName(run, index)}"`];
    return run.checks.flatMap((check) => {
      const label = `check "${check.value.name}"`;
      if (check.value.dryRun) return [label];
      const dry = parts.actionDrafts(check).filter(({ value }) => value.dryRun);
      return dry.map(({ kind }) => `${label}, action ${kind?.kind}`);
    });
  });
}
