import type { Case } from "../../../src/model/case.js";
import { sameName } from "../../../src/model/item.js";
import type { CaseQuery, Cases, Effects, Store } from "../../../src/model/store.js";
import { triggeredChecks } from "../../../src/model/verdict.js";
import { Collection, type Timeline } from "./collection.js";
import { type Database, NAMES_FOR, TEXT_FOR } from "./database.js";

export function casesIn(db: Database, { inbox, audit, outbox }: Pick<Store, "inbox" | "audit" | "outbox">): Cases {
  const cases = new Collection<Case>(db, "case", NAMES_FOR);
  const queueOf = (status: Case["status"]): Timeline => cases.index(status);

  /** The case goes last: if the request dies before that, the work is taken up again, and so are its effects. */
  async function write(record: Case, before: Case | null, effects: Effects): Promise<void> {
    const { id, subject, status, at, dueAt, steps } = record;
    const isEventful = steps.length > 0 || triggeredChecks(record).length > 0;
    const keptFor = isEventful ? NAMES_FOR : TEXT_FOR;
    const isIndexed = before?.steps.length === steps.length;
    const names = [`item:${subject.id}`, subject.author && `author:${subject.author}`, isEventful && "eventful"];
    const indexes = [cases.index("all", TEXT_FOR), ...names.flatMap((name) => (name ? cases.index(name) : []))];
    await Promise.all(isIndexed ? [] : indexes.map((index) => index.add(id, at)));
    if (status !== "closed") await queueOf(status).add(id, dueAt);

    for (const card of effects.cards ?? []) await outbox.put(card);
    for (const entry of effects.audit ?? []) await audit.add(entry);
    await cases.put(id, record, keptFor - (db.clock.now() - at));
    if (before && before.status !== status) await queueOf(before.status).remove(id);
  }

  async function find(query: CaseQuery): Promise<Case[]> {
    const { itemId, author, status, dueBy, since = 0, withSteps, limit } = query;
    const where = (record: Case): boolean => fits(record, query);
    if (status && !itemId) {
      const belongs = (record: Case): boolean => record.status === status;
      if (dueBy !== undefined) return cases.scan(queueOf(status), { belongs, where, range: { until: dueBy }, limit });
      return (await cases.scan(queueOf(status), { belongs, where })).sort((a, b) => b.at - a.at).slice(0, limit);
    }
    const name = itemId ? `item:${itemId}` : author ? `author:${author}` : withSteps ? "eventful" : "all";
    return cases.scan(cases.index(name), { where, range: { since }, limit });
  }

  return {
    async open(record, effects) {
      const isNew = await cases.change(record.id, async (before) => {
        if (!before) await write(record, null, effects);
        return !before;
      });
      // Also for one that was there: the request that stored it may have died just here.
      await inbox.dismiss([record.id]);
      return isNew;
    },
    save: (record, effects = {}) => cases.change(record.id, (before) => write(record, before, effects)),
    get: (id) => cases.get(id),
    find,
  };
}

function fits({ subject, status, at, dueAt, steps }: Case, query: CaseQuery): boolean {
  return (
    (query.subreddit === undefined || sameName(subject.subreddit, query.subreddit)) &&
    (query.author === undefined || sameName(subject.author, query.author)) &&
    (query.status === undefined || status === query.status) &&
    (!query.withSteps || steps.length > 0) &&
    at >= (query.since ?? 0) &&
    at <= (query.until ?? Infinity) &&
    dueAt <= (query.dueBy ?? Infinity)
  );
}
