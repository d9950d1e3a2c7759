import { digest } from "../model/digest.js";
import type { Host } from "../model/host.js";
import { Mistake } from "./command.js";

/** Keeps what a button needs and its id has no room for, for as long as cached text is kept. Gives the key. */
export async function remember({ store, clock }: Host, value: object): Promise<string> {
  const key = digest(value);
  await store.answers.put(`button:${key}`, { value, at: clock.now() });
  return key;
}

export async function recall<T extends object>({ store }: Host, key: string): Promise<T> {
  const kept = await store.answers.get(`button:${key}`);
  if (!kept) throw new Mistake("That button has expired. Use the command again");
  return kept.value as T;
}
