import type { ChatMessage, Embed } from "../model/chat.js";
import type { WikiPage, WikiRevision } from "../model/reddit.js";
import type { StoredConfig } from "../model/shelves.js";
import { counted } from "../model/text.js";
import { shortRevision } from "./config-notice.js";
import { type DiffLine, diffLines } from "./diff.js";
import { codeBlock, fitLines, moment, shownInline } from "./escape.js";
import { COLOURS } from "./notices.js";

/** One revision of a config. `before` is null for the oldest that Reddit lists. */
export interface Edit {
  revision: WikiRevision;
  before: string | null;
  after: string;
}

const LONGEST_INLINE = 1500;
const LONGEST_DIFF = 3000;

export function configMessage(
  subreddit: string,
  config: StoredConfig,
  checks: string[],
  isStale: boolean,
): ChatMessage {
  const { id, source, revision, ruleFiles } = config;
  const text = source?.text ?? "";
  const language = text.trimStart().startsWith("{") ? "json" : "yaml";
  const lines = [
    revision
      ? `Revision ${shortRevision(id)}, ${byline(revision)}.`
      : `Revision ${shortRevision(id)}, from local files.`,
    isStale && "**The config as it now stands was not loaded,** so this is the last good one. /reload says why.",
    `${counted(checks.length, "check")}${checks.length > 0 ? `: ${shownInline(checks.join(", "), 1200)}` : "."}`,
    ruleFiles.length > 0 && `That includes ${counted(ruleFiles.length, ".rule file")}.`,
    source && text.length <= LONGEST_INLINE && codeBlock(text, 2 * LONGEST_INLINE, language),
  ];
  const embed: Embed = {
    title: `The running config of r/${shownInline(subreddit)}`,
    url: revision && source ? `https://old.reddit.com/${source.name}` : undefined,
    color: isStale ? COLOURS.warning : COLOURS.neutral,
    description: lines.filter(Boolean).join("\n"),
  };
  return { embeds: [embed], files: source ? [{ name: `${subreddit}.${language}`, text }] : [] };
}

export function historyEmbed(subreddit: string, edits: Edit[], running: string | undefined): Embed {
  return {
    title: `The latest edits to the config of r/${shownInline(subreddit)}`,
    color: COLOURS.neutral,
    description: edits.length > 0 ? "Name a revision to see all that it changed." : "The wiki has no such page yet.",
    fields: edits.map(({ revision, before, after }) => {
      const lines = diffLines(before ?? "", after, 0).filter(({ sign }) => sign !== "…");
      const brief = lines.map((line) => ({ ...line, text: line.text.trim() }));
      const change =
        before === null ? `The first revision, of ${counted(lines.length, "line")}.` : diffBlock(brief, 400);
      return {
        name: `${shortRevision(revision.id)}${revision.id === running ? " (running)" : ""}`,
        value: `Saved ${byline(revision)}.\n${change}`,
      };
    }),
  };
}

export function editMessage({ revision, before, after }: Edit): ChatMessage {
  const embed = { title: `Revision ${shortRevision(revision.id)}`, color: COLOURS.neutral };
  return withDiff(embed, `Saved ${byline(revision)}.`, before ?? "", after);
}

export function rollbackMessage(
  subreddit: string,
  current: WikiPage,
  target: WikiPage,
  changes: string[],
): ChatMessage {
  const title = `Roll r/${shownInline(subreddit)} back to revision ${shortRevision(target.revision.id)}?`;
  const effects = fitLines(
    changes.map((line) => `- ${shownInline(line, 300)}`),
    700,
  );
  const lead = `It was saved ${byline(target.revision)}.\n${effects || "It does the same as the config that is running."}`;
  return withDiff({ title, color: COLOURS.warning }, lead, current.text, target.text);
}

function withDiff(embed: Embed, lead: string, before: string, after: string): ChatMessage {
  const lines = diffLines(before, after, 2);
  const text = lines.map(asText).join("\n");
  return {
    embeds: [{ ...embed, description: `${lead}\n${diffBlock(lines, LONGEST_DIFF)}` }],
    files: text.length > LONGEST_DIFF ? [{ name: "changes.diff", text }] : [],
  };
}

function diffBlock(lines: DiffLine[], max: number): string {
  if (lines.length === 0) return "No line changed.";
  const texts = lines.map(asText);
  return codeBlock(fitLines(texts, max), max + 50, "diff");
}

function asText({ sign, text }: DiffLine): string {
  return `${sign} ${text}`.trimEnd();
}

function byline({ author, at, reason }: WikiRevision): string {
  const by = author ? `by u/${shownInline(author)}` : "by a deleted account";
  return `${by} ${moment(at)}${reason ? `: “${shownInline(reason, 120)}”` : ""}`;
}
