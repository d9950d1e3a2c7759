import type { Case } from "../model/case.js";
import { Refusal } from "../model/errors.js";
import type { Host } from "../model/host.js";
import { erase, eraseAccount } from "./erase.js";

const NEWEST = 200;
const IN_ROTATION = 300;
const POSITION = "sweep";

/**
 * Reddit announces no deletion, so the items that embeds quote are looked up: each time the newest,
 * and a stretch of the older ones in rotation, back to where their text has expired.
 */
export async function sweepDeleted(host: Host): Promise<void> {
  const { store, clock } = host;
  const newest = await store.cases.find({ withSteps: true, limit: NEWEST });
  const until = (await store.positions.get(POSITION))?.mark ?? newest[NEWEST - 1]?.at;
  const older = until === undefined ? [] : await store.cases.find({ withSteps: true, until, limit: IN_ROTATION });
  await eraseDeleted(host, [...newest, ...older]);

  const last = older[IN_ROTATION - 1];
  if (!last || last.erased === "expired" || last.at === until) await store.positions.delete(POSITION);
  else await store.positions.put(POSITION, { since: clock.now(), mark: last.at });
}

async function eraseDeleted(host: Host, cases: Case[]): Promise<void> {
  const quoting = cases.filter(({ erased, subject }) => !erased && subject.kind !== "modmail");
  const authors = new Map(quoting.map(({ subject }) => [subject.id, subject.author]));
  const gone = new Set<string>();
  for (const item of await host.reddit("poll").items([...authors.keys()])) {
    // An item loses its author's name when either of the two is deleted.
    const author = item.author === null ? authors.get(item.id) : null;
    if (author && !gone.has(author) && (await isMissing(host, author))) {
      await eraseAccount(host, author);
      gone.add(author);
    }
    if (item.standing === "deleted") await erase(host, item);
  }
}

async function isMissing(host: Host, author: string): Promise<boolean> {
  try {
    return (await host.reddit("poll").account(author)).status === "missing";
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}
