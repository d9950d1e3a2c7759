import { beforeEach, describe } from "vitest";
import type { Store } from "../../src/model/store.js";
import { auditTests } from "./port/audit.js";
import { casesTests } from "./port/cases.js";
import { inboxTests } from "./port/inbox.js";
import { outboxTests } from "./port/outbox.js";
import { shelvesTests } from "./port/shelves.js";
import { sightingsTests } from "./port/sightings.js";
import { talliesTests } from "./port/tallies.js";

const PARTS = {
  sightings: sightingsTests,
  inbox: inboxTests,
  cases: casesTests,
  audit: auditTests,
  outbox: outboxTests,
  tallies: talliesTests,
  shelves: shelvesTests,
};

/** What every host's store must do. `open` gives an empty one whose clock stands at `NOW` of records.ts. */
export function describeStore(name: string, open: () => Store | Promise<Store>) {
  describe(name, () => {
    let store: Store;
    beforeEach(async () => {
      store = await open();
    });
    for (const [part, tests] of Object.entries(PARTS)) describe(part, () => tests(() => store));
  });
}
