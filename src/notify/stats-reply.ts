import type { Embed } from "../model/chat.js";
import { counted } from "../model/text.js";
import { fitLines, moment, shownInline } from "./escape.js";
import { COLOURS } from "./notices.js";

/** Every figure counts items. */
export interface CheckStats {
  name: string;
  /** Whether it is still in the config. */
  isRunning: boolean;
  /** An automatic modmail answer, which nobody can overturn. */
  isAnswer?: boolean;
  fired: number;
  /** Those on which an action went to Reddit, and those on which one was a dry run. */
  acted: number;
  rehearsed: number;
  /** Those on which a person reversed an action, on Reddit or with Undo. */
  overturned: number;
  /** Of those, the ones that nobody reversed on Reddit. */
  undone: number;
}

export interface Stats {
  subreddit: string;
  since: number;
  /** The busiest first. */
  checks: CheckStats[];
}

export function statsEmbed({ subreddit, since, checks }: Stats, room: number): Embed {
  const idle = checks.filter(({ fired }) => fired === 0).map(({ name }) => name);
  const lines = [
    `Since ${moment(since, "f")}.`,
    ...checks.filter(({ fired }) => fired > 0).map(linesOf),
    ...(idle.length > 0 ? [`**Did not fire:** ${shownInline(idle.join(", "), 500)}`] : []),
    ...(checks.length === 0 ? ["There are no checks."] : []),
  ];
  return {
    title: `The checks of r/${shownInline(subreddit)}`,
    color: COLOURS.neutral,
    description: fitLines(lines, room),
  };
}

function linesOf({ name, isRunning, isAnswer, fired, acted, rehearsed, overturned, undone }: CheckStats): string {
  if (isAnswer)
    return `**${shownInline(name, 80)}**\nMatched ${counted(fired, "conversation")}, and was sent in ${acted}.`;
  const firing = `Fired on ${counted(fired, "item")}${rehearsed > 0 ? `, ${rehearsed} in a dry run` : ""}.`;
  const ways = [overturned > undone && `${overturned - undone} on Reddit`, undone > 0 && `${undone} with Undo`];
  const how = overturned > 0 ? ` (${Math.round((100 * overturned) / acted)}%): ${ways.filter(Boolean).join(", ")}` : "";
  const reversals = acted > 0 ? `\nOverturned on ${overturned} of the ${acted} that it acted on${how}.` : "";
  return `**${shownInline(name, 80)}**${isRunning ? "" : " (no longer in the config)"}\n${firing}${reversals}`;
}
