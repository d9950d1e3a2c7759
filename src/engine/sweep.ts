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
 * A host that pays a call for each item takes a smaller `share` at a time.
 */
export async function sweepDeleted(host: Host, share: number = 1): Promise<void> {
  const [latest, inRotation] = [Math.ceil(NEWEST * share), Math.ceil(IN_ROTATION * share)];
  const { store, clock } = host;
  const newest = await store.cases.find({ withSteps: true, limit: latest });
  const until = (await store.positions.get(POSITION))?.mark ?? newest[latest - 1]?.at;
  const older = until === undefined ? [] : await store.cases.find({ withSteps: true, until, limit: inRotation });
  await eraseDeleted(host, [...newest, ...older]);

  const last = older[inRotation - 1];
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
    const { status } = await host.reddit("poll").account(author);
    return status === "missing" || status === "unreadable";
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}
