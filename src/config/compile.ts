import type { SourceText } from "../model/config.js";
import { emptyConfig, type Loaded, type LoadOptions, loadConfig } from "./load.js";
import { isError } from "./problems.js";
import { loadRuleFiles, withRuleFiles } from "./rule-files/index.js";

/** Makes one config of a config's text, `.rule` files, or both. */
export async function compile(
  source: SourceText | null,
  ruleFiles: SourceText[],
  options: LoadOptions,
): Promise<Loaded> {
  const main = source ? await loadConfig(source, options) : { config: emptyConfig(), problems: [] };
  const files = loadRuleFiles(ruleFiles);
  const problems = [...main.problems, ...files.problems];
  if (!main.config || problems.some(isError)) return { config: null, problems };
  return { config: ruleFiles.length > 0 ? withRuleFiles(main.config, files.checks) : main.config, problems };
}
