import { sameName } from "../model/item.js";
import type { Flow } from "../rules/compiled.js";
import { keyOf } from "./names.js";
import type { RunDraft } from "./outline.js";
import type { Place } from "./place.js";
import { hint, quoted } from "./wording.js";

type Written = string | { behavior?: string } | undefined;

export interface HasFlow {
  place: Place;
  value: { postTrigger?: Written; postFail?: Written };
}

const WORDS = ["next", "nextRun", "stop"] as const;

export function runName({ value }: RunDraft, index: number): string {
  return value.name ?? `Run${index + 1}`;
}

/** The word of the first of `levels` that has one: the check, its run, the config's defaults. */
export function flowWord(
  key: "postTrigger" | "postFail",
  levels: HasFlow[],
): { word: string; place: Place } | undefined {
  for (const { place, value } of levels) {
    const written = value[key];
    if (typeof written === "string") return { word: written, place: place.at(key) };
    if (written?.behavior !== undefined) return { word: written.behavior, place: place.at(key, "behavior") };
  }
  return undefined;
}

export function compileFlow(word: string, place: Place, runs: RunDraft[], from: number, hasGaps: boolean): Flow {
  const plain = WORDS.find((each) => sameName(each, word.trim()));
  if (plain) return plain;
  if (/^goto:/i.test(word)) return findTarget(word.slice("goto:".length), hasGaps ? place.muted() : place, runs, from);
  place.error(`${quoted(word)} is not a way to go on. ${hint(word, [...WORDS, "goto:RUN", "goto:RUN.CHECK"])}`);
  return "stop";
}

/** `Run`, `Run.Check`, or `.Check` in the run `from`. Names may hold dots themselves. */
export function findTarget(written: string, place: Place, runs: RunDraft[], from: number): Flow {
  const target = written.trim();
  const choices = runs.flatMap((draft, run) => {
    const name = runName(draft, run);
    const checks = draft.checks.flatMap(({ value }, check) =>
      (run === from ? [name, ""] : [name]).map((prefix) => ({ name: `${prefix}.${value.name}`, run, check })),
    );
    return [{ name, run, check: 0 }, ...checks];
  });
  const [found, another] = choices.filter(({ name }) => keyOf(name) === keyOf(target));
  if (another) place.error(`${quoted(target)} is the name of more than one run or check. Rename one of them.`);
  if (found) return { run: found.run, check: found.check };
  place.error(
    `There is no run or check ${quoted(target)} to go to. ${hint(
      target,
      choices.map(({ name }) => name),
    )}`,
  );
  return "stop";
}
