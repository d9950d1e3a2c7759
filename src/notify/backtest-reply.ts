import type { Subject } from "../model/case.js";
import type { Embed } from "../model/chat.js";
import { type ItemKind, withoutSlug } from "../model/item.js";
import { counted } from "../model/text.js";
import { fitLines, link, moment, shownInline } from "./escape.js";
import { COLOURS } from "./notices.js";
import { subjectLink } from "./wording.js";

/** Items, with how many of them a moderator had approved or removed. */
export interface Group {
  count: number;
  approved: number;
  removed: number;
  samples: { subject: Subject; ruling: "approved" | "removed" | null }[];
}

export interface CheckChange {
  name: string;
  /** How many items it hits under both configs. */
  same: number;
  /** Set if it would do something else to those. */
  actions?: { from: string; to: string };
  newly: Group;
  noLonger: Group;
  undecided: number;
  whyUndecided?: string;
}

export interface Backtest {
  subreddit: string;
  judged: Record<ItemKind, number>;
  /** When the oldest of them was written. */
  since: number | null;
  /** More items are stored than were judged. */
  isCapped: boolean;
  /** False if there was no config to compare with. */
  hasBaseline: boolean;
  kindsChecked: ItemKind[];
  /** Items that no check hit before, and that none hits now. */
  newlyHit: number;
  noLongerHit: number;
  checks: CheckChange[];
}

type Field = NonNullable<Embed["fields"]>[number];

const MOST_FIELDS = 20;
const NOUNS = { submission: "post", comment: "comment" };

/** `room` is for the fields. An embed that stays in the channel must not quote users, whose text has to expire. */
export function backtestEmbed(summary: Backtest, title: string, style: { room: number; quotes: boolean }): Embed {
  const isNews = ({ newly, noLonger, undecided, actions }: CheckChange): boolean =>
    newly.count + noLonger.count + undecided > 0 || actions !== undefined;
  const fields: Field[] = [];
  const unshown: string[] = [];
  let { room } = style;
  for (const change of summary.checks.filter(isNews).toSorted((a, b) => b.newly.count - a.newly.count)) {
    const field = { name: shownInline(change.name), value: fitLines(linesOf(change, summary, style.quotes), 1024) };
    room -= field.name.length + field.value.length;
    if (room >= 0 && fields.length < MOST_FIELDS) fields.push(field);
    else
      unshown.push(
        `${shownInline(change.name, 60)}: ${change.newly.count} newly hit, ${change.noLonger.count} no longer`,
      );
  }
  const quiet = summary.checks.filter((change) => !isNews(change));
  const unchanged = quiet.map(({ name, same }) => `${shownInline(name, 60)}: ${counted(same, "hit")}`);
  if (unshown.length > 0) fields.push({ name: "Also different", value: fitLines(unshown, 400) });
  if (unchanged.length > 0 && summary.since !== null) {
    fields.push({ name: summary.hasBaseline ? "No difference" : "No hits", value: fitLines(unchanged, 400) });
  }
  const disagrees = summary.checks.some(({ newly, noLonger }) => newly.approved + noLonger.removed > 0);
  return { title, color: disagrees ? COLOURS.warning : COLOURS.rehearsal, description: overview(summary), fields };
}

function overview({ judged, since, isCapped, hasBaseline, kindsChecked, newlyHit, noLongerHit }: Backtest): string {
  if (since === null) return "No items are stored yet, so there was nothing to try it on.";
  const kinds = (["submission", "comment"] as const).filter((kind) => judged[kind] > 0);
  const counts = kinds.map((kind) => counted(judged[kind], NOUNS[kind])).join(" and ");
  const untested = kindsChecked.filter((kind) => judged[kind] === 0).map((kind) => NOUNS[kind]);
  return [
    `Tried on ${isCapped ? "the newest " : ""}${counts} since ${moment(since, "f")}.`,
    hasBaseline
      ? `Over all checks together, **${counted(newlyHit, "item")}** would newly be hit, and **${noLongerHit}** no longer.`
      : `**${counted(newlyHit, "item")}** would be hit.`,
    ...untested.map((noun) => `No ${noun}s are stored, so the checks on ${noun}s are untested.`),
  ].join("\n");
}

function linesOf(change: CheckChange, { hasBaseline }: Backtest, quotes: boolean): string[] {
  const { newly, noLonger, same, actions, undecided, whyUndecided } = change;
  const group = (lead: string, { count, approved, removed, samples }: Group): string[] => {
    if (count === 0) return [];
    const rulings =
      approved + removed > 0
        ? `Moderators had approved ${approved} and removed ${removed}.`
        : `No moderator had ruled on ${count === 1 ? "it" : "any"}.`;
    const links = samples.map(({ subject, ruling }) => {
      const label = quotes ? subjectLink(subject) : link(subject.id, withoutSlug(subject.url));
      return `- ${label}${ruling ? ` (${ruling})` : ""}`;
    });
    return [`**${lead}: ${count}.** ${rulings}`, ...links];
  };
  const swap = actions ? `. The actions change from “${actions.from}” to “${actions.to}”` : "";
  const example = quotes && whyUndecided ? ` For example: ${shownInline(whyUndecided, 120)}.` : "";
  return [
    ...(same > 0 ? [`Still hit: ${same}${swap}.`] : []),
    ...(undecided > 0 ? [`**Undecided from what is stored: ${undecided}.**${example}`] : []),
    ...group(hasBaseline ? "Newly hit" : "Hit", newly),
    ...group("No longer hit", noLonger),
  ];
}
