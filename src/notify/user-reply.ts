import type { Account, Ban } from "../model/account.js";
import type { Case } from "../model/case.js";
import type { Embed } from "../model/chat.js";
import { describeSeconds } from "../model/duration.js";
import { REDDIT_SITE } from "../model/item.js";
import { counted } from "../model/text.js";
import { statusOf } from "./case-cards.js";
import { fitLines, moment, shownInline } from "./escape.js";
import { COLOURS } from "./notices.js";
import { subjectLink } from "./wording.js";

/** One of Reddit's mod notes, or a Toolbox usernote. */
export interface Note {
  text: string;
  label: string | null;
  at: number;
  moderator: string | null;
}

/** What is undefined could not be read. */
export interface Standing {
  subreddit: string;
  ban: Ban | null | undefined;
  isApproved: boolean | undefined;
  isModerator: boolean | undefined;
  /** Newest first. */
  notes: Note[];
}

export interface UserReport {
  account: Account;
  /** Of the latest items on the profile, up to 100. */
  activity: { posts: number; comments: number; places: [subreddit: string, count: number][] } | undefined;
  standings: Standing[];
  /** Newest first. */
  cases: Case[];
  /** Why parts are missing. */
  gaps: string[];
}

const MOST_PLACES = 6;
const STATES = {
  suspended: "Reddit has suspended this account.",
  missing: "Reddit does not show this account. It is misspelled, deleted or shadowbanned.",
  unreadable: "The account could not be read.",
};

export function userEmbed({ account, activity, standings, cases, gaps }: UserReport, now: number): Embed {
  const roomEach = Math.min(1000, Math.floor(2500 / standings.length));
  return {
    title: `u/${shownInline(account.name)}`,
    url: `${REDDIT_SITE}/user/${account.name}`,
    color: standings.some(({ ban }) => ban) ? COLOURS.harsh : COLOURS.neutral,
    description:
      account.status === "active"
        ? `${describeSeconds(now - account.createdAt)} old, with ${account.linkKarma} post and ${account.commentKarma} comment karma.`
        : STATES[account.status],
    fields: [
      { name: "Where they post", value: activity ? placesOf(activity) : "" },
      ...standings.map((standing) => ({
        name: `In r/${shownInline(standing.subreddit)}`,
        value: fitLines([standingLine(standing), ...standing.notes.map(noteLine)], roomEach),
      })),
      {
        name: "What the bot has done",
        value: fitLines(cases.map(caseLine), 1000) || "Nothing on record.",
      },
      {
        name: "Could not be read",
        value: fitLines(
          gaps.map((gap) => shownInline(gap)),
          600,
        ),
      },
    ].filter(({ value }) => value !== ""),
  };
}

function placesOf({ posts, comments, places }: NonNullable<UserReport["activity"]>): string {
  if (places.length === 0) return "The profile shows nothing, so it may be hidden.";
  const lines = places
    .slice(0, MOST_PLACES)
    .map(([name, count]) => `- r/${shownInline(name)}: ${count} (${Math.round((100 * count) / (posts + comments))}%)`);
  const rest = places.length > MOST_PLACES ? [`…and ${counted(places.length - MOST_PLACES, "more subreddit")}`] : [];
  return [`Of the latest ${counted(posts, "post")} and ${counted(comments, "comment")}:`, ...lines, ...rest].join("\n");
}

function standingLine({ ban, isApproved, isModerator, notes }: Standing): string {
  const length = ban && (ban.daysLeft === null ? "for good" : `for ${counted(ban.daysLeft, "more day")}`);
  return [
    ban && `**Banned ${length}**${ban.note ? `: ${shownInline(ban.note, 100)}` : ""}.`,
    ban === null && "Not banned.",
    isModerator && "A moderator.",
    isApproved && "An approved user.",
    notes.length > 0 ? `${counted(notes.length, "note")}:` : "No notes found.",
  ]
    .filter(Boolean)
    .join(" ");
}

function noteLine({ text, label, at, moderator }: Note): string {
  const by = moderator ? `u/${shownInline(moderator)}, ` : "";
  return `- ${shownInline([label, text].filter(Boolean).join(": "), 160)} (${by}${moment(at)})`;
}

function caseLine({ subject, steps, at }: Case): string {
  const done = steps.map((step) => (statusOf(step) === "done" ? step.kind : `${step.kind} (${statusOf(step)})`));
  return `- ${subjectLink(subject)}, ${moment(at)}. ${shownInline(steps[0]?.check ?? "", 60)}: ${done.join(", ")}`;
}
