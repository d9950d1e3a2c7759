/** Asks for each distinct key once, at most `size` to a call, one call after another. */
export async function inBatches<T>(keys: string[], size: number, ask: (batch: string[]) => Promise<T[]>): Promise<T[]> {
  const distinct = [...new Set(keys)];
  const found: T[] = [];
  for (let start = 0; start < distinct.length; start += size) {
    found.push(...(await ask(distinct.slice(start, start + size))));
  }
  return found;
}
