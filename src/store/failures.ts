import Sqlite from "better-sqlite3";
import { StorageFailure } from "../model/store.js";

export class DatabaseInUse extends Error {
  override readonly name = "DatabaseInUse";

  constructor(path: string) {
    super(`Another Modhelm is already using the database ${path}. Stop it first, or give this one its own database.`);
  }
}

/** By SQLite's primary result code, or by the system's. */
const CAUSES: Record<string, string> = {
  FULL: "the disk is full",
  ENOSPC: "the disk is full",
  IOERR: "the disk cannot be read or written, and may be full",
  READONLY: "the file or its folder is read-only",
  EROFS: "the file or its folder is read-only",
  EACCES: "this user may not write to the folder",
  EEXIST: "a file stands where a folder should be",
  ENOTDIR: "a file stands where a folder should be",
  CANTOPEN: "the file cannot be opened; check that it is no folder, and that this user may write there",
  BUSY: "another program has locked the database",
  NOTADB: "the file is not a SQLite database",
  CORRUPT: "the database is damaged; restore it from a backup",
  NOMEM: "there is not enough memory",
};

/** Turns an error of SQLite or of the file system into a `StorageFailure`. Any other is a bug, and stays as it is. */
export function asFailure(error: unknown): unknown {
  if (!(error instanceof Error && "code" in error)) return error;
  if (!(error instanceof Sqlite.SqliteError || "syscall" in error)) return error;
  const code = String(error.code).replace(/^SQLITE_([A-Z]+).*/, "$1");
  return new StorageFailure(CAUSES[code] ?? error.message, { needsPerson: code !== "BUSY" });
}

/** Says what was being tried, as in "Cannot open data/modhelm.db: the disk is full". */
export function trying<T>(what: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const failure = asFailure(error);
    if (!(failure instanceof StorageFailure)) throw failure;
    throw new StorageFailure(`Cannot ${what}: ${failure.message}`, { needsPerson: true });
  }
}
