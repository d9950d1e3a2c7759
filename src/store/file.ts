import { chmodSync, existsSync, mkdirSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname } from "node:path";
import Sqlite from "better-sqlite3";
import { StorageFailure } from "../model/store.js";
import { trying } from "./failures.js";
import { lockDatabase } from "./lock.js";
import { migrate, schemaVersion } from "./migrations.js";

export interface DatabaseFile {
  sqlite: Sqlite.Database;
  close(): void;
}

const CACHE_KIB = 2048;
const WAL_BYTES = 4 * 1024 * 1024;

export function openFile(path: string, readOnly: boolean): DatabaseFile {
  const held: { close(): unknown }[] = [];
  const close = (): void => {
    while (held.length > 0) held.pop()?.close();
  };
  try {
    return trying(`open the database ${path}`, () => {
      if (readOnly && !existsSync(path)) throw new StorageFailure("there is no such file");
      if (readOnly && statSync(path).isDirectory()) throw new StorageFailure("it is a folder, and a file is needed");
      if (!readOnly && path !== ":memory:") {
        mkdirSync(dirname(path), { recursive: true });
        held.push(lockDatabase(path));
      }
      // The wait blocks the whole process, and the only writer is us, so it is short.
      const sqlite = new Sqlite(path, { readonly: readOnly, timeout: 250 });
      held.push(sqlite);
      const version = schemaVersion(sqlite);
      sqlite.pragma(`cache_size = -${CACHE_KIB}`);
      if (!readOnly) prepareToWrite(sqlite, version);
      else if (version === 0) throw new StorageFailure("it is empty");
      return { sqlite, close };
    });
  } catch (error) {
    close();
    throw error;
  }
}

function prepareToWrite(sqlite: Sqlite.Database, version: number): void {
  // This can be chosen only before the first page is written.
  if (version === 0) sqlite.pragma("auto_vacuum = INCREMENTAL");
  sqlite.exec(`
    PRAGMA journal_mode = WAL;
    PRAGMA journal_size_limit = ${WAL_BYTES};
    PRAGMA synchronous = NORMAL;
    PRAGMA secure_delete = ON;
    PRAGMA foreign_keys = ON;
    PRAGMA temp_store = MEMORY`);
  migrate(sqlite, version);
}

/** The copy is one moment's state, even while another process writes. It gets its name only once it is whole. */
export function copyTo(sqlite: Sqlite.Database, file: string): void {
  trying(`write the backup ${file}`, () => {
    if (existsSync(file)) throw new StorageFailure("the file exists already");
    mkdirSync(dirname(file), { recursive: true });
    const draft = `${file}.${process.pid}.part`;
    try {
      sqlite.prepare("VACUUM INTO ?").run(draft);
      chmodSync(draft, 0o600);
      renameSync(draft, file);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
