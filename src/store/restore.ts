import { existsSync, mkdirSync, realpathSync, renameSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import type { Clock } from "../model/clock.js";
import type { Store } from "../model/store.js";
import { trying } from "./failures.js";
import { openStore } from "./index.js";
import { lockDatabase } from "./lock.js";

/** SQLite finds these by the database's name, so they move with it. */
const COMPANIONS = ["-wal", "-shm"];

/**
 * Puts a copy of the backup in the database's place, once `prepare` has changed the copy.
 * Gives the name under which the database that was there is kept, if there was one.
 */
export async function restoreDatabase(
  backup: string,
  database: string,
  clock: Clock,
  prepare: (store: Store) => Promise<void>,
): Promise<string | null> {
  const path = existsSync(database) ? realpathSync(database) : database;
  const [draft, kept] = [`${path}.${process.pid}.part`, `${path}.replaced-${Math.floor(clock.now())}`];
  const lock = trying(`replace the database ${database}`, () => {
    mkdirSync(dirname(path), { recursive: true });
    return lockDatabase(path);
  });
  try {
    const source = openStore(backup, { clock, readOnly: true });
    await source.backup(draft).finally(() => source.close());
    const copy = openStore(draft, { clock });
    await prepare(copy).finally(() => copy.close());

    const wasThere = existsSync(path);
    trying(`replace the database ${database}`, () => {
      for (const end of ["", ...COMPANIONS]) if (existsSync(path + end)) renameSync(path + end, kept + end);
      renameSync(draft, path);
    });
    return wasThere ? kept : null;
  } finally {
    for (const end of ["", ".lock", ...COMPANIONS]) rmSync(draft + end, { force: true });
    lock.close();
  }
}
