import { constants, deflateRawSync, inflateRawSync } from "node:zlib";
import { type ListedShelf, makeShelves, type Shelf, type Shelves } from "../model/shelves.js";
import type { Connection } from "./connection.js";

/** Below this many characters, compressing saves too little. Histories are far above it. */
const COMPRESS_FROM = 1024;

export function shelvesIn(db: Connection): Shelves {
  return makeShelves(
    (name) => cacheShelf(db, name),
    (name) => controlShelf(db, name),
  );
}

function cacheShelf(db: Connection, shelf: string): Shelf<unknown> {
  return {
    ...getAndDelete(db, "caches", shelf),
    put: (key, value) =>
      db.write(() => {
        const json = JSON.stringify(value);
        const packed = json.length < COMPRESS_FROM ? json : deflateRawSync(json, { level: constants.Z_BEST_SPEED });
        db.run("REPLACE INTO caches VALUES (?, ?, ?, ?)", shelf, key.toLowerCase(), db.clock.now(), packed);
      }),
  };
}

function controlShelf(db: Connection, shelf: string): ListedShelf<unknown> {
  return {
    ...getAndDelete(db, "controls", shelf),
    put: (key, value) =>
      db.write(() => {
        db.run("REPLACE INTO controls VALUES (?, ?, ?)", shelf, key.toLowerCase(), JSON.stringify(value));
      }),
    entries: () =>
      db.read(() =>
        db
          .all<{ key: string; value: string }>("SELECT key, value FROM controls WHERE shelf = ? ORDER BY key", shelf)
          .map(({ key, value }) => [key, unpack(value)]),
      ),
  };
}

function getAndDelete(db: Connection, table: "caches" | "controls", shelf: string): Omit<Shelf<unknown>, "put"> {
  const entry = `FROM ${table} WHERE shelf = ? AND key = ?`;
  return {
    get: (key) =>
      db.read(() => {
        const row = db.get<{ value: string | Buffer }>(`SELECT value ${entry}`, shelf, key.toLowerCase());
        return row ? unpack(row.value) : null;
      }),
    delete: (key) =>
      db.write(() => {
        db.run(`DELETE ${entry}`, shelf, key.toLowerCase());
      }),
  };
}

function unpack(value: string | Buffer): unknown {
  return JSON.parse(typeof value === "string" ? value : inflateRawSync(value).toString());
}
