import type { AuditQuery, AuditRow } from "../model/audit.js";
import type { Host } from "../model/host.js";

export type AuditFilter = Omit<AuditQuery, "limit">;

const PAGE = 500;

/** Every row that matches, newest first. Other work gets its turn between two pages. */
export async function* auditRows({ store, clock }: Host, filter: AuditFilter): AsyncGenerator<AuditRow> {
  let page: AuditRow[] = [];
  do {
    await clock.sleep(0);
    page = await store.audit.find({ ...filter, before: page.at(-1)?.id ?? filter.before, limit: PAGE });
    yield* page;
  } while (page.length === PAGE);
}
