import type { Account, AccountDetail } from "../model/account.js";
import { HOUR, MINUTE } from "../model/clock.js";
import { Unavailable } from "../model/errors.js";
import type { Lane } from "../model/reddit.js";
import type { Engine } from "./engine.js";

const ACTIVE_FRESH_FOR = HOUR;
const INACTIVE_FRESH_FOR = 10 * MINUTE;

/** An account, as cheaply as the detail allows. With no lane, only what is stored serves, however old. */
export async function accountOf(
  engine: Engine,
  author: { name: string; id: string | null },
  detail: AccountDetail,
  lane: Lane | null,
): Promise<Account> {
  const { store, clock } = engine;
  const stored = await store.accounts.get(author.name);
  if (stored && (stored.full || detail !== "profile")) {
    const activeFor = detail === "age" ? Infinity : ACTIVE_FRESH_FOR;
    const freshFor = stored.value.status === "active" ? activeFor : INACTIVE_FRESH_FOR;
    if (lane === null || clock.now() - stored.at < freshFor) return stored.value;
  }
  if (lane === null) throw new Unavailable("the author's account is not stored");

  const summary =
    lane === "judge" && detail !== "profile" && author.id ? await engine.batches.accounts.get(author.id) : undefined;
  // A batch leaves out the accounts that it cannot read, and does not say why.
  const value = summary ?? (await engine.reddit(lane).account(author.name));
  await store.accounts.put(author.name, { value, at: clock.now(), full: !summary });
  return value;
}
