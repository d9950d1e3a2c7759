import type { Host } from "../../../src/model/host.js";
import type { Reddit } from "../../../src/model/reddit.js";
import type { Database } from "../store/database.js";
import type { Caller } from "./caller.js";
import { itemWrites } from "./item-writes.js";
import { type ItemReads, itemReads } from "./items.js";
import { mailCalls } from "./mail.js";
import { memberCalls } from "./members.js";
import type { Rulings } from "./rulings.js";
import { type WikiCalls, wikiCalls } from "./wiki.js";

export type DevvitReddit = Reddit & ItemReads & WikiCalls;

export function devvitReddit(
  caller: Caller,
  rulings: Rulings,
  host: Pick<Host, "clock" | "log"> & { db: Database },
): DevvitReddit {
  return {
    ...itemReads(caller, rulings),
    ...itemWrites(caller, rulings, host),
    ...memberCalls(caller),
    ...wikiCalls(caller, host.db),
    ...mailCalls(caller),
  };
}
