import type { SlashCommandStringOption } from "@discordjs/builders";
import { checkNames } from "../config/describe.js";
import type { Engine } from "../engine/engine.js";
import { DAY, HOUR, MINUTE } from "../model/clock.js";
import type { Choice } from "../model/interaction.js";
import { Mistake, type Request } from "./command.js";
import { chosenSubreddits } from "./subreddit-option.js";

const UNITS: [RegExp, number][] = [
  [/^m(in(ute)?s?)?$/, MINUTE],
  [/^h((ou)?rs?)?$/, HOUR],
  [/^d(ays?)?$/, DAY],
  [/^w(eeks?)?$/, 7 * DAY],
  [/^months?$/, 30 * DAY],
  [/^y(ears?)?$/, 365 * DAY],
];
const USUAL_PERIODS = ["15 minutes", "1 hour", "6 hours", "24 hours", "7 days", "30 days"];

/** A text option whose values are suggested. */
export function suggested(
  name: string,
  description: string,
  required: boolean = false,
): (option: SlashCommandStringOption) => SlashCommandStringOption {
  return (option) => option.setName(name).setDescription(description).setAutocomplete(true).setRequired(required);
}

export function asChoices(values: string[]): Choice[] {
  return [...new Set(values)].map((value) => ({ name: value, value }));
}

export async function momentChoices(): Promise<Choice[]> {
  return asChoices(USUAL_PERIODS);
}

/** The checks of the running configs, then those that have acted lately: a bad check is often taken out first. */
export async function checkChoices(request: Request, engine: Engine): Promise<Choice[]> {
  const names: string[] = [];
  for (const subreddit of chosenSubreddits(request, engine)) {
    const live = await engine.configs.get(subreddit);
    const rows = await engine.store.audit.find({ subreddit, type: "action", limit: 200 });
    names.push(...(live ? checkNames(live.config) : []), ...rows.flatMap(({ check }) => check ?? []));
  }
  return asChoices(names);
}

/** Reads "2h" or "3 days" as that long ago, and "2026-12-01" or "2026-12-01 18:30" as UTC. */
export function momentOption(request: Request, name: string, now: number): number | undefined {
  const typed = request.text(name)?.toLowerCase();
  if (typed === undefined) return undefined;
  const [, amount, unit = ""] = /^(\d{1,5}(?:\.\d+)?) *([a-z]+)(?: ago)?$/.exec(typed) ?? [];
  const seconds = UNITS.find(([spelling]) => spelling.test(unit))?.[1];
  if (seconds) return Math.max(0, now - Number(amount) * seconds);

  const [, day, time = "00:00"] = /^(\d{4}-\d\d-\d\d)(?:[ t](\d\d:\d\d))?$/.exec(typed) ?? [];
  const at = Date.parse(`${day}T${time}Z`);
  if (day && !Number.isNaN(at) && new Date(at).toISOString().startsWith(day)) return at / 1000;
  throw new Mistake(`For ${name}, give a length of time such as "2 hours", or a date such as 2026-12-01`);
}

/** A name as typed, with `u/`, or as the link to a profile. */
export function userOption(request: Request, name: string): string | undefined {
  const typed = request.text(name)?.replaceAll("\\_", "_");
  if (typed === undefined) return undefined;
  const found = /(?:^|\/)u(?:ser)?\/([\w-]{1,40})(?:[/?#>]|$)/i.exec(typed) ?? /^@?([\w-]{1,40})$/.exec(typed);
  if (!found) throw new Mistake("That is not a Reddit user's name");
  return found[1];
}

/** For a command that works on one subreddit at a time. */
export function oneSubreddit(request: Request, engine: Engine): string {
  const [subreddit, another] = chosenSubreddits(request, engine);
  if (!subreddit || another) throw new Mistake("Modhelm moderates several subreddits, so name one");
  request.concerns({ subreddit });
  return subreddit;
}
