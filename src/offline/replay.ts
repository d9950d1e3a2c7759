import { compile } from "../config/compile.js";
import type { Loaded } from "../config/load.js";
import type { SourceText } from "../model/config.js";
import { type Item, sameName } from "../model/item.js";
import type { Patterns } from "../model/patterns.js";
import type { PollListing, Verdict } from "../model/verdict.js";
import type { Config } from "../rules/compiled.js";
import { unusableWithout } from "../rules/content/unusable.js";
import { judge } from "../rules/judge.js";
import { snapshotEvidence } from "./evidence.js";
import { fileReader } from "./pictures.js";
import type { Snapshot } from "./snapshot.js";

/** Loads a config, `.rule` files or both. Templates and fragments come from the snapshot's `wiki`. */
export function loadForSnapshot(
  { subreddit, wiki }: Snapshot,
  source: SourceText | null,
  ruleFiles: SourceText[] = [],
): Promise<Loaded> {
  const readPage = async (page: string, owner: string): Promise<string | null> =>
    wiki.get((sameName(owner, subreddit) ? page : `${page}|${owner}`).toLowerCase()) ?? null;
  return compile(source, ruleFiles, { subreddit, readPage, unusable: unusableWithout(fileReader) });
}

/** Judges an item as if it had just come in by the config's own polling. */
export function judgeInSnapshot(snapshot: Snapshot, item: Item, config: Config, patterns: Patterns): Promise<Verdict> {
  const own: PollListing = item.kind === "comment" ? "newComm" : "newSub";
  const routes: PollListing[] = item.kind === "comment" ? [own, "modqueue"] : [own, "unmoderated", "modqueue"];
  const listing = routes.find((route) => config.options.polling.some((poll) => poll.listing === route)) ?? own;
  const evidence = snapshotEvidence(snapshot, item);
  return judge(item, config, { now: snapshot.now, source: `poll:${listing}`, evidence, patterns });
}
