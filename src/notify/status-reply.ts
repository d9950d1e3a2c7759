import type { Button, Embed } from "../model/chat.js";
import type { BudgetUse } from "../model/reddit.js";
import type { Fault, Hold, KillSwitch } from "../model/shelves.js";
import { counted } from "../model/text.js";
import { shortRevision } from "./config-notice.js";
import { fitLines, moment, shownInline } from "./escape.js";
import { holdButtons } from "./hold-card.js";
import { COLOURS } from "./notices.js";
import { MOST_ROWS } from "./pack.js";

export interface SubredditStatus {
  subreddit: string;
  dryRun: boolean;
  hasDryRunKeys: boolean;
  /** Why the bot leaves it alone. */
  suspended: string | null;
  config: { revision: string; checks: number } | null;
  /** What is wrong with the config as it was last read. */
  configTrouble: string | null;
  lastPoll: number | null;
  /** Items that wait to be judged, whose actions are under way, and whose actions are held. */
  backlog: number;
  unfinished: number;
  held: number;
  /** The last two counts stop here. */
  countedUpTo: number;
  hold: Hold | null;
}

export interface Status {
  halted: KillSwitch["engaged"];
  /** Reddit's budget is the bot account's, so all subreddits share it. Absent on a host that has none. */
  budget?: BudgetUse | null;
  faults: Fault[];
  subreddits: SubredditStatus[];
}

const MOST_IN_FULL = 12;

export function statusEmbed({ halted, budget, faults, subreddits }: Status): Embed {
  const troubled = subreddits.filter(needsLook);
  const ordered = [...troubled, ...subreddits.filter((each) => !needsLook(each))];
  const rest = ordered.slice(MOST_IN_FULL).map((each) => `r/${shownInline(each.subreddit)}: ${modeOf(each)}`);
  const faultLines = faults.map(
    ({ topic, cause, since }) => `- Cannot ${shownInline(topic)}. This began ${moment(since)}. ${shownInline(cause)}`,
  );
  const isWell = faults.length + troubled.length === 0;
  const reason = halted?.reason ? `: ${shownInline(halted.reason)}` : "";
  const lines = [
    halted && `Halted by ${shownInline(halted.by)} ${moment(halted.at)}${reason}. Use /resume to start again.`,
    budget
      ? `Reddit's budget: ${budget.used} of ${budget.used + budget.remaining} calls used. It renews ${moment(budget.resetsAt)}.`
      : budget === null && "Reddit's budget: no calls counted in this window.",
    faults.length === 0 && "No faults.",
  ];
  return {
    title: halted ? "Modhelm is halted" : isWell ? "Modhelm is running" : "Modhelm is running, and needs a look",
    color: halted ? COLOURS.harsh : isWell ? COLOURS.good : COLOURS.warning,
    description: lines.filter(Boolean).join("\n"),
    fields: [
      { name: "Faults", value: fitLines(faultLines, 1000) },
      ...ordered
        .slice(0, MOST_IN_FULL)
        .map((each) => ({ name: `r/${shownInline(each.subreddit)}: ${modeOf(each)}`, value: detailsOf(each) })),
      { name: "Name one of these to see it in full", value: fitLines(rest, 1000) },
    ].filter(({ value }) => value !== ""),
  };
}

/** The message that asked about held work may have scrolled away, or been deleted. */
export function statusButtons({ subreddits }: Status): Button[][] {
  const rows = subreddits.map(({ subreddit, hold }) =>
    (hold ? holdButtons(subreddit, hold) : []).map((button) => ({
      ...button,
      label: `${button.label} in r/${subreddit}`,
    })),
  );
  return rows.filter((row) => row.length > 0).slice(0, MOST_ROWS);
}

function needsLook({ configTrouble, held }: SubredditStatus): boolean {
  return configTrouble !== null || held > 0;
}

function modeOf({ suspended, dryRun, hasDryRunKeys }: SubredditStatus): string {
  if (suspended) return "left alone";
  if (dryRun) return "dry run";
  return hasDryRunKeys ? "live, with dryRun keys" : "live";
}

function detailsOf(status: SubredditStatus): string {
  const { suspended, config, configTrouble, lastPoll, backlog, unfinished, held, countedUpTo } = status;
  const items = (count: number): string => `${count === countedUpTo ? "at least " : ""}${counted(count, "item")}`;
  return [
    suspended && `Because ${suspended}.`,
    config
      ? `Config: revision ${shortRevision(config.revision)}, ${counted(config.checks, "check")}`
      : "Config: **none**",
    configTrouble && "**The config as it now stands was not loaded.** /reload says why.",
    `Last poll: ${lastPoll === null ? "none since the start" : moment(lastPoll)}`,
    `Backlog: ${backlog > 0 ? counted(backlog, "item") : "none"}`,
    unfinished > 0 && `Actions under way: ${items(unfinished)}`,
    held > 0 && `**Held by an hourly limit: ${items(held)}**`,
  ]
    .filter(Boolean)
    .join("\n");
}
