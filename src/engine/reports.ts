import { digest } from "../model/digest.js";
import type { Host } from "../model/host.js";
import type { Item, Report } from "../model/item.js";

/** An item's reports, one for each reporter, with the moment when the bot first saw each. New ones are noted as of now. */
export async function reportsSeen({ store, clock }: Host, item: Item): Promise<(Report & { seenAt: number })[]> {
  if (item.reports.length === 0) return [];
  const key = `reports:${item.id}`;
  const now = clock.now();
  const times = ((await store.answers.get(key))?.value ?? {}) as Record<string, number[]>;
  let changed = false;
  const seen = item.reports.flatMap((report) => {
    const name = digest([report.reason, report.moderator]);
    const earlier = times[name] ?? [];
    changed ||= earlier.length < report.count;
    times[name] = Array.from({ length: report.count }, (_, index) => earlier[index] ?? now);
    return times[name].map((seenAt) => ({ ...report, count: 1, seenAt }));
  });
  if (changed) await store.answers.put(key, { value: times, at: now });
  return seen;
}
