import type { Case, Step } from "../../src/model/case.js";
import type { Store } from "../../src/model/store.js";
import type { LocalCall } from "../../src/sandbox/reddit/local-reddit.js";
import { dueFor } from "./config.js";
import type { Arrival, World } from "./world.js";

/** The kind of action that makes each write. */
export const KIND_OF_ROUTE: Record<string, string> = {
  remove: "remove",
  approve: "approve",
  report: "report",
  comment: "comment",
  lock: "lock",
  flair: "flair",
  ban: "ban",
  startConversation: "message",
  addModNote: "modnote",
  editWiki: "usernote",
};

/** The oldest that the gate's look can be when its write arrives: a slow answer, and then a wait for its turn. */
export const LOOK_TO_WRITE = 20 + 10 + 2;

export function isAbout({ params }: LocalCall, id: string): boolean {
  return Object.entries(params).some(([name, value]) => name !== "content" && value?.includes(id.slice(3)));
}

/** The guarantees about one item. Gives those that were broken. */
export async function checkItem(world: World, store: Store, arrival: Arrival): Promise<string[]> {
  const { thing, word } = arrival;
  const cases = (await store.cases.find({ itemId: thing.id, limit: 100 })).reverse();
  const verdicts = await store.audit.find({ itemId: thing.id, type: "verdict", limit: 100 });
  const writes = world.reddit.writes.filter((write) => write.route in KIND_OF_ROUTE && isAbout(write, thing.id));
  const steps = cases.flatMap((record) => record.steps);
  const rows = await store.audit.find({ itemId: thing.id, type: "action", actor: "Modhelm", limit: 100 });
  const breaches = [
    ...judgedOnce(world, arrival, cases),
    ...(verdicts.length === cases.length ? [] : [`has ${verdicts.length} verdicts in the audit log`]),
    ...(rows.length === steps.length ? [] : [`has ${rows.length} audit rows for ${steps.length} actions`]),
    ...cases.flatMap((record) => [...rightVerdict(world, arrival, record)]),
    ...steps.flatMap((step) => (isExcused(world, arrival, step, cases) ? [] : [`${describe(step)} for no cause`])),
    ...actedOnce(world, arrival, steps, writes),
    ...peopleOutrank(arrival, cases, writes),
    ...oneEmbedEach(world, arrival, steps),
  ];
  return breaches.map((breach) => `${thing.id} (${word}) ${breach}`);
}

function* judgedOnce(world: World, arrival: Arrival, cases: Case[]) {
  const { thing, events } = arrival;
  const isCalledOff = world.spellsOf(/without backlog/, thing.createdAt).length > 0;
  if (cases.length === 0) {
    const isUnlisted = thing.standing === "deleted" || (thing.standing === "removed" && thing.kind === "submission");
    const isHidden = events.some(({ what }) => what === "filtered") && world.spellsOf(/absence/).length > 0;
    if (!(isUnlisted || isHidden || isCalledOff || isInGap(world, arrival)))
      yield "was never judged, and no gap was told";
    return;
  }
  if (cases.filter(({ id, source }) => source.startsWith("poll") && !id.endsWith(":again")).length !== 1) {
    yield `was judged as ${cases.map(({ id }) => id).join(", ")}`;
  }
  for (const { id, abandoned, dryRun } of cases) {
    const isOwed = abandoned?.includes("judged again") && !dryRun && !isCalledOff;
    if (isOwed && !cases.some((other) => other.id === `${id}:again`)) yield "was not judged again under the new config";
  }
  const isDispatched = cases.some(({ steps }) =>
    steps.some(({ kind, status }) => kind === "dispatch" && status === "done"),
  );
  if (isDispatched && !isCalledOff && !cases.some(({ source }) => source === "dispatch")) yield "lost its dispatch";
}

function isInGap({ channel }: World, { thing }: Arrival): boolean {
  const title = `A gap in new ${thing.kind === "comment" ? "comments" : "posts"} of r/${thing.subreddit}`;
  return channel.embeds.some((embed) => {
    const [from = 0, to = 0] = [...(embed.description ?? "").matchAll(/<t:(\d+)/g)].map(([, at]) => Number(at));
    return embed.title === title && from <= thing.createdAt && thing.createdAt <= to;
  });
}

function* rightVerdict(world: World, { thing, word }: Arrival, record: Case) {
  if (record.passedOver) {
    const excuses = new RegExp(`absence|r/${thing.subreddit} is private`);
    const hasCause = thing.standing === "deleted" || world.spellsOf(excuses, thing.createdAt).length > 0;
    if (!hasCause) yield `was passed over: ${record.passedOver}`;
    return;
  }
  const edition = world.editions.get(record.revision);
  if (!edition) {
    yield "was judged under a config that should never have been loaded";
    return;
  }
  const due = record.source === "dispatch" ? ["lock"] : dueFor(thing, word, edition);
  const planned = record.steps.map(({ kind }) => kind);
  const isUndecided =
    word === "channel" && planned.length === 0 && record.checks.some(({ outcome }) => outcome === "unknown");
  const mayLookHidden = thing.standing === "deleted" || world.spellsOf(/private|absence/).length > 0;
  if (planned.join() !== due.join() && !(isUndecided && mayLookHidden))
    yield `got [${planned.join()}] in place of [${due.join()}]`;
}

/** Whatever was not done needs a cause that really occurred. */
function isExcused(world: World, { thing, events }: Arrival, step: Step, cases: Case[]): boolean {
  if (step.status === "done") return true;
  const was = (what: string) => events.some((event) => event.what === what);
  const came = (what: RegExp) => world.spellsOf(what, thing.createdAt).length > 0;
  const isPrivate = came(new RegExp(`r/${thing.subreddit} is private`));
  if (step.status === "dry") return came(/dry run/);
  if (step.status === "failed") return was("refused") || was("deleted") || isPrivate;
  const causes: [RegExp, boolean][] = [
    [/u\/maya has/, was("ruled")],
    [/deleted/, was("deleted")],
    [/removal failed/, was("refused") || was("deleted") || isPrivate],
    [/rehears/, came(/dry run/)],
    [/without the backlog/, came(/without backlog/)],
    [/config changed/, came(/resume/)],
    [/already banned/, world.reddit.subreddit(thing.subreddit).bans.has(thing.author)],
    [/already (done that|removed it)/, cases.length > 1],
  ];
  return causes.some(([words, occurred]) => occurred && words.test(step.remark ?? ""));
}

function* actedOnce(world: World, { thing }: Arrival, steps: Step[], writes: LocalCall[]) {
  for (const kind of Object.values(KIND_OF_ROUTE)) {
    const sent = writes.filter(({ route }) => KIND_OF_ROUTE[route] === kind).length;
    const own = steps.filter((step) => step.kind === kind);
    const isDone = own.some(({ status }) => status === "done");
    const isBanned = kind === "ban" && world.reddit.subreddit(thing.subreddit).bans.has(thing.author);
    if (sent > 1) yield `got ${kind} ${sent} times`;
    if (isDone && sent === 0 && !isBanned) yield `has a ${kind} on record that never reached Reddit`;
    if (sent > 0 && !isDone && !own.some(({ remark }) => remark?.includes("may have taken effect"))) {
      yield `got a ${kind} that is not on record: ${own.map(describe).join("; ")}`;
    }
  }
}

function* peopleOutrank({ events }: Arrival, cases: Case[], writes: LocalCall[]) {
  const ruling = writes.find(({ route }) => route === "remove" || route === "approve");
  const ruledAt = events.find(({ what }) => what === "ruled")?.at ?? Infinity;
  if (ruling && ruledAt < Math.max(cases[0]?.at ?? 0, ruling.at - LOOK_TO_WRITE)) {
    yield `got ${ruling.route} ${(ruling.at - ruledAt).toFixed(1)} s after a moderator had ruled on it`;
  }
  const telling = writes.find(({ route }) => ["comment", "startConversation", "ban"].includes(route));
  const isRemovalDue = cases.some(({ steps }) => steps.some(({ kind }) => kind === "remove"));
  if (telling && isRemovalDue && !(ruling && ruling.at <= telling.at))
    yield "was told of a removal that the bot had not made";
}

function* oneEmbedEach({ channel }: World, { thing, mark }: Arrival, steps: Step[]) {
  const embeds = channel.embeds.filter(({ footer }) => footer?.text.endsWith(thing.id));
  const shown = embeds.map(({ title = "" }) => title.toLowerCase().replace(/^\d+ · | \(dry run\)$/g, ""));
  const due = steps.map(({ kind, status, overturned }) => {
    return `${kind}: ${overturned ? "overturned" : status === "dry" ? "dry run" : status}`;
  });
  if (shown.toSorted().join() !== due.toSorted().join()) yield `shows [${shown.join()}] in Discord for [${due.join()}]`;
  if (thing.standing === "deleted" && JSON.stringify(embeds).includes(mark)) yield "is deleted, and still quoted";
}

function describe({ kind, status, remark }: Step): string {
  return `${kind} ${status}${remark ? ` (${remark})` : ""}`;
}
