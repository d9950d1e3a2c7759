import { compile } from "../config/compile.js";
import type { Loaded } from "../config/load.js";
import type { SourceText } from "../model/config.js";
import type { Host } from "../model/host.js";
import { sameName } from "../model/item.js";
import type { Answers } from "./answers.js";

/**
 * Builds a draft as it would run in the subreddit, beside the running `.rule` files. A draft that is itself a `.rule`
 * file joins those, in the place of its namesake. Reddit is asked only for the wiki pages that the config includes.
 * With `answers`, those may be a minute old, so that checking at every keystroke does not spend the budget.
 */
export async function compileDraft(
  host: Host,
  subreddit: string,
  draft: SourceText,
  answers?: Answers,
): Promise<Loaded> {
  const reddit = host.reddit("command");
  const { source = null, ruleFiles = [] } = (await host.store.configs.get(subreddit))?.good ?? {};
  const readPage = async (page: string, owner: string): Promise<string | null> => {
    const read = async (): Promise<string | null> => (await reddit.wikiPage(owner, page))?.text ?? null;
    return answers ? answers.get(["includedPage", owner, page], "command", read) : read();
  };
  if (!/\.rule$/i.test(draft.name)) return compile(draft, ruleFiles, { subreddit, readPage });

  const fileName = ({ name }: SourceText): string => name.replace(/^.*[\\/]/, "");
  const files = [...ruleFiles.filter((file) => !sameName(fileName(file), fileName(draft))), draft];
  files.sort((a, b) => fileName(a).localeCompare(fileName(b)));
  return compile(source, files, { subreddit, readPage });
}
