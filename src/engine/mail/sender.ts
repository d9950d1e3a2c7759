import type { Case } from "../../model/case.js";
import { DAY } from "../../model/clock.js";
import { PassingFailure, Refusal } from "../../model/errors.js";
import type { Host } from "../../model/host.js";
import { type Item, sameName } from "../../model/item.js";
import type { Conversation } from "../../model/mail.js";
import type { RecentItem } from "../../model/mail-record.js";
import { cut, oneLine } from "../../model/text.js";
import type { RuleResult } from "../../model/verdict.js";
import type { ItemContext } from "../../notify/mail-view.js";
import { suspension } from "../controls.js";
import type { Engine } from "../engine.js";

const MOST_ITEMS = 4;
const LOOK_BACK = 30 * DAY;
const CASES_READ = 20;

/** What the user can see for themselves. Notes, reports and word to the moderators are the team's own business. */
const DEEDS: Record<string, string> = {
  remove: "removed it",
  spam: "removed it",
  approve: "approved it",
  lock: "locked it",
  comment: "replied to it",
  flair: "set its flair",
  userflair: "set their flair",
  ban: "banned them",
};

/** Reads the sender's profile, for the items that the bot has not met. The card does without it if need be. */
export async function readSender(engine: Engine, { id, participant, subreddit }: Conversation): Promise<void> {
  if (participant === null || (await suspension(engine, subreddit))) return;
  try {
    const { items } = await engine.reddit("poll").historyPage(participant, "overview", null);
    const here = items.filter((item) => sameName(item.subreddit, subreddit)).map(recent);
    await engine.store.mailSenders.put(id, here.sort(newestFirst).slice(0, MOST_ITEMS));
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof PassingFailure)) throw error;
  }
}

/** The sender's latest items in the subreddit. Those that the bot acted on are the last to be left out. */
export async function senderItems(host: Host, { id, participant, subreddit }: Conversation): Promise<ItemContext[]> {
  const { store, clock } = host;
  if (participant === null) return [];
  const since = clock.now() - LOOK_BACK;
  const cases = await store.cases.find({ subreddit, author: participant, withSteps: true, since, limit: CASES_READ });
  const sightings = await store.sightings.byAuthor(participant, since);
  const seen = sightings.flatMap(({ item }) => (item && sameName(item.subreddit, subreddit) ? [recent(item)] : []));
  const deleted = new Set(sightings.filter((each) => each.deleted).map((each) => each.id));

  // A later source replaces an earlier one.
  const sources = [...cases.flatMap(fromCase), ...seen, ...((await store.mailSenders.get(id)) ?? [])];
  const items = [...new Map(sources.map((item) => [item.id, item])).values()]
    .filter((item) => !deleted.has(item.id) && item.standing !== "deleted")
    .map((item) => ({ ...item, deeds: cases.filter(({ subject }) => subject.id === item.id).flatMap(deedsIn) }))
    .sort(newestFirst);
  const actedOn = items.filter(({ deeds }) => deeds.length > 0).slice(0, MOST_ITEMS - 1);
  return [...new Set([...actedOn, ...items])].slice(0, MOST_ITEMS).sort(newestFirst);
}

function deedsIn({ steps, checks }: Case): ItemContext["deeds"] {
  return checks.flatMap(({ name, rules }) => {
    const done = steps.filter((step) => step.check === name && step.status === "done" && DEEDS[step.kind]);
    const what = done.map(({ kind, undone }) => `${DEEDS[kind]}${undone ? " (since undone)" : ""}`);
    if (what.length === 0) return [];
    return [
      {
        what: [...new Set(what)],
        check: name,
        reasons: rules.flatMap(reasonsIn),
        overturned: done.some((step) => step.overturned),
      },
    ];
  });
}

/** A reason that speaks of notes may quote one, so it is left out. */
function reasonsIn({ outcome, rules, because }: RuleResult): string[] {
  if (outcome !== "triggered") return [];
  return rules?.flatMap(reasonsIn) ?? (because === "" || /note/i.test(because) ? [] : [because]);
}

function recent(item: Item): RecentItem {
  const { id, kind, permalink, standing, createdAt } = item;
  return {
    id,
    kind,
    permalink,
    standing,
    createdAt,
    label: cut(oneLine(item.kind === "comment" ? item.body : item.title), 80),
  };
}

function fromCase({ subject: { id, kind, url, title, excerpt }, at, erased }: Case): RecentItem[] {
  if (kind === "modmail" || erased) return [];
  const label = (kind === "comment" ? excerpt : title) ?? "";
  return [{ id, kind, permalink: new URL(url).pathname, standing: "live", createdAt: at, label }];
}

function newestFirst(a: RecentItem, b: RecentItem): number {
  return b.createdAt - a.createdAt;
}
