import type { Card } from "../model/card.js";
import type { Case, Step, Subject } from "../model/case.js";
import type { Button, Embed } from "../model/chat.js";
import { REDDIT_SITE } from "../model/item.js";
import { fitLines, link, moment, shownInline } from "./escape.js";
import { COLOURS, timestampOf } from "./notices.js";
import { MOST_EMBEDS } from "./pack.js";
import { reasonsOf } from "./reasons.js";
import { capitalised } from "./wording.js";

/** What a step's kind says of it. */
export interface StepFacts {
  /** Plain text, such as a comment's content. */
  particulars: string;
  harsh: boolean;
  undoable: boolean;
}

const STATUS_WORDS = { planned: "waiting", done: "done", dry: "dry run", skipped: "skipped", failed: "failed" };
/** Long enough for the rest of an ordinary plan to finish, so that its message is posted once and not edited. */
const WAIT_FOR_REST = 2;

/** One embed for each of the steps, which have settled. Only the first carries the item and its link. */
export function caseCards(record: Case, steps: Step[], factsOf: (step: Step) => StepFacts, now: number): Card[] {
  const embeds = steps.map((step, index) => {
    const isFirstOfCheck = steps.findIndex(({ check }) => check === step.check) === index;
    return stepEmbed(record, step, factsOf(step), index % MOST_EMBEDS === 0, isFirstOfCheck);
  });
  const canUndo = steps.some((step) => factsOf(step).undoable);
  return Array.from({ length: Math.ceil(embeds.length / MOST_EMBEDS) }, (_, part) => ({
    key: `case:${record.id}:${part}`,
    channel: "notifications",
    message: {
      embeds: embeds.slice(part * MOST_EMBEDS, (part + 1) * MOST_EMBEDS),
      buttons: buttonsFor(record.subject, canUndo),
    },
    packable: record.status === "closed",
    notBefore: record.status === "open" ? now + WAIT_FOR_REST : undefined,
  }));
}

/** What has become of a step, in a word or two. */
export function statusOf({ status, undone, overturned }: Step): string {
  if (undone) return "undone";
  return overturned ? "overturned" : STATUS_WORDS[status];
}

function stepEmbed(record: Case, step: Step, facts: StepFacts, withItem: boolean, withReasons: boolean): Embed {
  const { subject } = record;
  const check = record.checks.findLast(({ name }) => name === step.check);
  const reasons = (check ? reasonsOf(check) : []).map((line) => shownInline(line, 300));
  const lines = [...(withItem ? itemLines(record) : []), ...outcomeLines(record, step, facts)];
  const dryNote = (record.dryRun || step.dryRun) && step.status !== "dry" ? " (dry run)" : "";
  return {
    title: `${capitalised(step.kind)}: ${statusOf(step)}${dryNote}`,
    color: colourOf(step, facts),
    description: lines.join("\n"),
    fields: withReasons ? [{ name: shownInline(step.check), value: fitLines(reasons, 900) || "It triggered." }] : [],
    footer: { text: withItem ? `r/${subject.subreddit} · ${subject.id}` : subject.id },
    timestamp: timestampOf(record.at),
    ...(withItem && { url: subject.url, author: authorLine(subject) }),
  };
}

export function authorLine({ author, kind }: Subject): Embed["author"] {
  const noun = { submission: "Post", comment: "Comment", modmail: "Modmail" }[kind];
  return author ? { name: `${noun} by u/${author}`, url: `${REDDIT_SITE}/user/${author}` } : { name: noun };
}

export function itemLines({ subject, erased }: Pick<Case, "subject" | "erased">): string[] {
  if (erased) return [erased === "deleted" ? "*Deleted by its author, and erased here.*" : "*Its text has expired.*"];
  const title = subject.title && shownInline(subject.title, 200);
  const excerpt = subject.excerpt && shownInline(subject.excerpt, 280);
  const heading = title && (subject.kind === "comment" ? `Under “${title}”` : `**${title}**`);
  return [heading, excerpt && `> ${excerpt}`].filter((line): line is string => Boolean(line));
}

function outcomeLines(record: Case, step: Step, { particulars }: StepFacts): string[] {
  const { overturned, kept } = step;
  const lines: string[] = [];
  if (step.remark) {
    const lead = step.status === "skipped" ? "Skipped, because" : step.status === "failed" ? "Failed:" : "Done, but";
    lines.push(`${lead} ${shownInline(step.remark.replace(/\.$/, ""), 300)}.`);
  }
  if (particulars && step.status !== "skipped") lines.push(shownInline(particulars, 160));
  if (step.made && !step.undone && !record.erased) lines.push(link("See it", REDDIT_SITE + step.made.permalink));
  if (step.undone) lines.push(`**Undone** by ${shownInline(step.undone.by)} ${moment(step.undone.at)}.`);
  if (kept) lines.push(`Not undone, because ${shownInline(kept)}.`);
  if (overturned) {
    lines.push(`**Overturned:** u/${shownInline(overturned.by)} ${overturned.how} ${moment(overturned.at)}.`);
  }
  return lines;
}

function colourOf({ status, undone, overturned, kind }: Step, { harsh }: StepFacts): number {
  if (undone || overturned || status === "skipped") return COLOURS.muted;
  if (status === "failed") return COLOURS.warning;
  if (status === "dry") return COLOURS.rehearsal;
  if (kind === "approve") return COLOURS.good;
  return harsh ? COLOURS.harsh : COLOURS.neutral;
}

function buttonsFor({ id, kind }: Subject, canUndo: boolean): Button[][] {
  if (kind === "modmail") return [];
  return [[...(canUndo ? [{ id: `undo:${id}`, label: "Undo" }] : []), { id: `why:${id}`, label: "Why" }]];
}
