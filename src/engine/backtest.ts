import { actionKind } from "../actions/kinds/index.js";
import { checkNames, checksOf } from "../config/describe.js";
import type { Case } from "../model/case.js";
import { AUTOMODERATOR, type Flair, type Item, REDDIT_FILTER, sameName } from "../model/item.js";
import type { Lane } from "../model/reddit.js";
import type { CheckResult, PollListing, Verdict } from "../model/verdict.js";
import type { Backtest, CheckChange, Group } from "../notify/backtest-reply.js";
import { reasonsOf } from "../notify/reasons.js";
import type { Config } from "../rules/compiled.js";
import { judge } from "../rules/judge.js";
import type { Engine } from "./engine.js";
import { evidenceFor } from "./evidence.js";
import { storedItems } from "./find-item.js";
import { ARRIVALS } from "./intake.js";
import { MOST_CASES, subjectOf } from "./records.js";

const MOST_ITEMS = 5000;
const MOST_SAMPLES = 3;

/** A stored item, and what became of it. */
interface Specimen {
  item: Item;
  readAt: number;
  cases: Case[];
  /** The bot's account. */
  me: string;
}

export interface Bounds {
  signal?: AbortSignal;
  /** Asked before each item, by a host whose time is short. The items judged so far then make the result. */
  isEnough?: () => boolean;
}

type Result = Pick<Verdict, "checks" | "actions">;

/**
 * Judges the stored items of a subreddit under both configs, and gives the differences. It asks Reddit nothing and
 * changes nothing. Live work gets its turn before each item.
 */
export async function backtest(
  engine: Engine,
  subreddit: string,
  draft: Config,
  running: Config | null,
  { lane = "command", signal, isEnough }: Bounds & { lane?: Lane } = {},
): Promise<Backtest> {
  const me = await engine.reddit(lane).me();
  const trial = { ...engine, patterns: engine.patterns.apart?.() ?? engine.patterns };
  const names = [draft, running].flatMap((config) => (config ? checkNames(config) : []));
  const summary: Backtest = {
    subreddit,
    judged: { submission: 0, comment: 0 },
    since: null,
    isCapped: false,
    hasBaseline: running !== null,
    kindsChecked: [...new Set(checksOf(draft).flatMap(({ kinds }) => kinds))],
    newlyHit: 0,
    noLongerHit: 0,
    checks: [...new Set(names)].map(emptyChange),
  };
  for await (const { item, readAt } of storedItems(engine, subreddit)) {
    if (!item || [me, `${subreddit}-ModTeam`].some((name) => sameName(name, item.author))) continue;
    summary.isCapped = summary.judged.submission + summary.judged.comment === MOST_ITEMS || isEnough?.() === true;
    if (summary.isCapped || signal?.aborted) break;
    await engine.clock.sleep(0);
    const cases = await engine.store.cases.find({ itemId: item.id, withSteps: true, limit: MOST_CASES });
    const specimen = { item, readAt, cases, me };
    compare(summary, specimen, await judgeAgain(trial, specimen, running), await judgeAgain(trial, specimen, draft));
  }
  return summary;
}

/** On each occasion that the config's polling would have given it: its arrival, and its turn in the mod queue. */
async function judgeAgain(engine: Engine, specimen: Specimen, config: Config | null): Promise<Result> {
  if (!config) return { checks: [], actions: [] };
  const { options } = config;
  const item = asItArrived(specimen);
  const arrival = options.polling.find(({ listing }) => ARRIVALS[item.kind].includes(listing));
  const queue = options.polling.find(({ listing }) => listing === "modqueue");
  const at = (now: number, listing: PollListing, asThen: Item): Promise<Verdict> => {
    const evidence = evidenceFor(engine, asThen, options, { stored: now });
    return judge(asThen, config, { now, source: `poll:${listing}`, evidence, patterns: engine.patterns });
  };
  const verdicts: Verdict[] = [];
  if (arrival) {
    verdicts.push(await at(item.createdAt + arrival.delay, arrival.listing, { ...item, reports: [], reportCount: 0 }));
  }
  if (queue && (item.reportCount > 0 || item.standing === "filtered")) {
    verdicts.push(await at(specimen.readAt, queue.listing, item));
  }
  return { checks: verdicts.flatMap(({ checks }) => checks), actions: verdicts.flatMap(({ actions }) => actions) };
}

/** What is stored shows the item as it is now. This takes off what the bot and the moderators have done to it since. */
function asItArrived({ item, cases, me }: Specimen): Item {
  const steps = cases.toReversed().flatMap((record) => record.steps);
  const flairBefore = (kind: string): Flair | undefined =>
    (steps.find((step) => step.kind === kind && step.receipt)?.receipt as { from: Flair } | undefined)?.from;
  const reports = item.reports.filter(({ moderator }) => !sameName(moderator, me));
  const isFiltered = item.standing === "filtered";
  return {
    ...item,
    ...(item.kind === "submission" && { flair: flairBefore("flair") ?? item.flair }),
    authorFlair: flairBefore("userflair") ?? item.authorFlair,
    standing: isFiltered ? "filtered" : "live",
    removedBy: isFiltered ? item.removedBy : null,
    spam: false,
    approved: false,
    approvedBy: null,
    approvedAt: null,
    locked: false,
    reports,
    reportCount: Math.max(0, item.reportCount - (item.reports.length - reports.length)),
  };
}

function compare(summary: Backtest, specimen: Specimen, before: Result, after: Result): void {
  summary.judged[specimen.item.kind]++;
  summary.since = specimen.item.createdAt;
  const find = ({ checks }: Result, outcome: string, name?: string): CheckResult | undefined =>
    checks.find((check) => check.outcome === outcome && (name === undefined || check.name === name));
  const actionsOf = ({ actions }: Result, name: string): string =>
    actions.flatMap(({ check, kind }) => (check === name ? kind : [])).join(", ") || "nothing";

  if (find(after, "triggered") && !find(before, "triggered")) summary.newlyHit++;
  if (find(before, "triggered") && !find(after, "triggered") && !find(after, "unknown")) summary.noLongerHit++;
  for (const change of summary.checks) {
    const { name } = change;
    const [was, is, doubt] = [
      find(before, "triggered", name),
      find(after, "triggered", name),
      find(after, "unknown", name),
    ];
    if (is && was) {
      const [from, to] = [actionsOf(before, name), actionsOf(after, name)];
      change.same++;
      if (from !== to) change.actions ??= { from, to };
    } else if (is) add(change.newly, specimen);
    else if (doubt) {
      change.undecided++;
      change.whyUndecided ??= reasonsOf(doubt)[0];
    } else if (was) add(change.noLonger, specimen);
  }
}

function add(group: Group, specimen: Specimen): void {
  const ruling = rulingOn(specimen);
  group.count++;
  if (ruling) group[ruling]++;
  // The items that a person has ruled on say most about a rule.
  const sample = { subject: subjectOf(specimen.item), ruling };
  group.samples = [...group.samples, sample]
    .sort((a, b) => Number(b.ruling !== null) - Number(a.ruling !== null))
    .slice(0, MOST_SAMPLES);
}

/** What a person has decided. Undoing the bot's removal counts as approving, and the other way round. */
function rulingOn({ item, cases, me }: Specimen): "approved" | "removed" | null {
  const isPerson = (name: string | null): boolean =>
    name !== null && ![me, AUTOMODERATOR, REDDIT_FILTER].some((robot) => sameName(robot, name));
  const hasUndone = (ruling: string): boolean =>
    cases.some(({ steps }) => steps.some(({ kind, undone }) => undone && actionKind(kind).ruling === ruling));
  if (item.standing === "live") return isPerson(item.approvedBy) || hasUndone("remove") ? "approved" : null;
  return isPerson(item.removedBy) || hasUndone("approve") ? "removed" : null;
}

function emptyChange(name: string): CheckChange {
  const group = (): Group => ({ count: 0, approved: 0, removed: 0, samples: [] });
  return { name, same: 0, newly: group(), noLonger: group(), undecided: 0 };
}
