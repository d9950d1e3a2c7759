import { existsSync, realpathSync } from "node:fs";
import Sqlite from "better-sqlite3";
import { DatabaseInUse } from "./failures.js";

/**
 * Holds a transaction open on an empty side database, which leaves the real one free for readers.
 * The system drops such a lock with its process, however that ends, so it is never stale.
 */
export function lockDatabase(path: string): { close(): void } {
  const side = new Sqlite(`${existsSync(path) ? realpathSync(path) : path}.lock`, { timeout: 0 });
  try {
    side.exec("PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE");
    return side;
  } catch (error) {
    side.close();
    throw error instanceof Sqlite.SqliteError && error.code === "SQLITE_BUSY" ? new DatabaseInUse(path) : error;
  }
}
