import { codeBlock, fitLines, shownInline } from "./escape.js";
import type { Notice } from "./notices.js";

/** What came of reading a subreddit's config. All its texts are plain. */
export interface ConfigReport {
  subreddit: string;
  page: string;
  outcome: "loaded" | "unchanged" | "refused" | "missing";
  /** The revision that was running before. */
  running: string | null;
  /** The revision that was read, and who made it. */
  revision?: string;
  author?: string | null;
  wiki?: "old" | "new";
  changes?: string[];
  warnings?: string[];
  trouble?: string;
  isOpenPage?: boolean;
}

export function configNotice(report: ConfigReport): Notice {
  const { subreddit, page, outcome, running, changes = [], warnings = [], trouble = "" } = report;
  const wiki = `https://old.reddit.com/r/${subreddit}/wiki`;
  const meanwhile = running
    ? `The last good config, revision ${shortRevision(running)}, keeps running.`
    : "Until there is a good config, nothing is judged there.";

  if (outcome === "missing") {
    const text = `Put one on the wiki page ${wiki}/edit/${page} and Modhelm will pick it up. ${meanwhile}`;
    return { title: `r/${subreddit} has no config`, text, tone: "warning" };
  }
  if (outcome === "refused") {
    const text = [origin(report), codeBlock(trouble, 3000), meanwhile].filter(Boolean).join("\n");
    return { title: `The config of r/${subreddit} was not loaded`, text, tone: "harsh" };
  }

  const fields = warnings.length > 0 ? [{ name: "Warnings", value: codeBlock(warnings.join("\n\n"), 1000) }] : [];
  if (outcome === "unchanged") {
    return { title: `The config of r/${subreddit} has not changed`, text: origin(report), tone: "muted", fields };
  }
  if (report.isOpenPage) {
    const value = `People who are not moderators may be able to edit the page. Their edits are not loaded, but a moderator's next edit would carry them in. Choose "only mods may edit and view" at ${wiki}/settings/${page}`;
    fields.unshift({ name: "The wiki page is open", value });
  }
  const lines = changes.map((line) => `- ${shownInline(line, 300)}`);
  const text = [origin(report), fitLines(lines, 2500) || "Nothing that it does has changed."].join("\n");
  return { title: `Loaded the config of r/${subreddit}`, text, tone: fields.length > 0 ? "warning" : "good", fields };
}

/** Enough of a revision's id to tell it from the others. */
export function shortRevision(id: string): string {
  return shownInline(id.replace(/^([\da-f]{8})-[\da-f-]{27}/, "$1"));
}

function origin({ revision, author, wiki }: ConfigReport): string {
  if (!revision) return "";
  const place = wiki ? `, from the ${wiki} wiki` : "";
  return `Revision ${shortRevision(revision)}${author ? `, by u/${shownInline(author)}` : ""}${place}.`;
}
