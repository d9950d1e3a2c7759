/** Ordered by time where there is one, and else by the order of events. */
interface Dated {
  createdAt?: number;
  serial: number;
}

/** How far back a listing reaches. */
export const LISTING_CAP = 1000;

function order(a: Dated, b: Dated): number {
  return (a.createdAt ?? 0) - (b.createdAt ?? 0) || a.serial - b.serial;
}

/** A sorted index that forgets its oldest entries, as Reddit's listings do. So no read grows with the site. */
export class Timeline<T extends Dated> {
  /** Oldest first. */
  readonly entries: T[] = [];
  readonly #capacity: number;

  constructor(capacity: number = LISTING_CAP) {
    this.#capacity = capacity;
  }

  add(entry: T): void {
    const place = this.#placeOf(entry);
    if (this.entries[place] === entry) return;
    this.entries.splice(place, 0, entry);
    if (this.entries.length > this.#capacity) this.entries.shift();
  }

  delete(entry: T): void {
    const place = this.#placeOf(entry);
    if (this.entries[place] === entry) this.entries.splice(place, 1);
  }

  #placeOf(entry: T): number {
    let [low, high] = [0, this.entries.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (order(this.entries[middle] ?? entry, entry) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** Merges timelines, doing only as much work as the reader asks for. */
export function* newestFirst<T extends Dated>(
  timelines: Timeline<T>[],
  keep: (entry: T) => boolean = () => true,
): Generator<T> {
  const cursors = timelines.map(({ entries }) => ({ entries, at: entries.length - 1 }));
  for (;;) {
    let newest: T | undefined;
    let source: { at: number } | undefined;
    for (const cursor of cursors) {
      const entry = cursor.at < 0 ? undefined : cursor.entries[cursor.at];
      if (!entry || (newest && order(entry, newest) < 0)) continue;
      newest = entry;
      source = cursor;
    }
    if (!newest || !source) return;
    source.at--;
    if (keep(newest)) yield newest;
  }
}
