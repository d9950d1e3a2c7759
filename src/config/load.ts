import type { Lacks, Problem, SourceText } from "../model/config.js";
import type { Config } from "../rules/compiled.js";
import { DEFAULT_FOOTER, readTemplate } from "./actions.js";
import { advise } from "./advice/index.js";
import { type CriteriaNames, collectCriteria } from "./filters.js";
import { LIMITS } from "./limits.js";
import { Names } from "./names.js";
import { compileOptions, defaultOptions } from "./options.js";
import { membersOf } from "./outline.js";
import { Pages, type Wiki } from "./pages.js";
import { Parts, type Unusable } from "./parts.js";
import type { Place, Surroundings } from "./place.js";
import { ProblemList, TooManyErrors } from "./problems.js";
import { compileRuns } from "./runs.js";
import { outlineTop } from "./top.js";

export interface LoadOptions extends Wiki {
  unusable?: Unusable;
  lacks?: Lacks;
  /** Also takes a page that holds only runs, checks, rules or actions for a config to include. */
  mayBeFragment?: boolean;
}

export interface Loaded {
  /** Null if there is an error among the problems. */
  config: Config | null;
  problems: Problem[];
}

/** What a subreddit runs on before it has a config. */
export function emptyConfig(): Config {
  return { runs: [], fallback: [], options: defaultOptions() };
}

/** Never throws for what the text holds. A passing failure of `readPage` is passed on. */
export async function loadConfig(source: SourceText, options: LoadOptions): Promise<Loaded> {
  const problems = new ProblemList(source.name);
  const config = await build(source, options, problems).catch((error: unknown) => {
    if (error instanceof TooManyErrors) return null;
    throw error;
  });
  return { config: problems.hasError ? null : config, problems: problems.sorted() };
}

async function build(source: SourceText, options: LoadOptions, problems: ProblemList): Promise<Config | null> {
  const criteria: CriteriaNames = new Names("filter criteria");
  const around: Surroundings = {
    dialect: "checks",
    lacks: options.lacks,
    criteria(name) {
      const found = criteria.get(name);
      if (found) return { value: found.value, site: found.isSound ? found.place.at("criteria") : found.place.muted() };
      return root && pages.hasGaps ? { value: {}, site: root.muted() } : undefined;
    },
  };
  const pages = new Pages(options, around, (problem) => problems.add(problem));
  const root: Place | null = pages.open(source.name, source.text);
  const outlined = root && (await outlineTop(root, around, pages, options.mayBeFragment ?? false));
  if (!outlined) return null;

  const { top, runs: drafts } = outlined;
  const checks = drafts.flatMap((run) => run.checks);
  if (checks.length > LIMITS.checks) {
    checks[LIMITS.checks]?.place.error(`The config has more than ${LIMITS.checks} checks, which is the limit.`);
    return null;
  }
  const members = checks.flatMap(({ rules, actions }) => [...membersOf(rules), ...actions]);
  for (const draft of [top, ...drafts, ...checks, ...members]) {
    if ("value" in draft) collectCriteria(draft.place, draft.value, criteria);
  }

  const { footer = DEFAULT_FOOTER } = top.value;
  const parts = new Parts(pages);
  await parts.define(checks, footer ? await readTemplate(footer, root.at("footer"), pages) : "", options.unusable);
  const outline = { top, runs: drafts, parts, hasGaps: pages.hasGaps };
  const runs = compileRuns(outline);
  const config = { runs, fallback: [], options: await compileOptions(outline, runs, pages) };
  if (!problems.hasError) advise(outline, config, options.subreddit);
  return config;
}
