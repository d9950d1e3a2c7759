import type { Params } from "./route.js";
import { LISTING_CAP } from "./timeline.js";

export function listingOf(children: unknown[], after: string | null = null): object {
  return { kind: "Listing", data: { after, before: null, dist: children.length, children } };
}

/** An `after` that has left the listing gives an empty page, and no error. */
export function pageOf<T extends { id: string }>(
  entries: Iterable<T>,
  params: Params,
  { largest = 100, reach = LISTING_CAP }: { largest?: number; reach?: number } = {},
): { page: T[]; after: string | null } {
  const size = Math.min(Number(params.limit) || 25, largest);
  const page: T[] = [];
  let started = !params.after;
  let depth = 0;
  for (const entry of entries) {
    if (++depth > reach) break;
    if (page.length === size) return { page, after: page.at(-1)?.id ?? null };
    if (started) page.push(entry);
    else started = entry.id === params.after;
  }
  return { page, after: null };
}
