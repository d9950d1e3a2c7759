import type { Tallies } from "../model/store.js";
import type { Connection } from "./connection.js";

export function talliesIn(db: Connection): Tallies {
  return {
    add: (key, id, at) =>
      db.write(() => {
        db.run("INSERT INTO tallies VALUES (?, ?, ?) ON CONFLICT DO NOTHING", key, id, at);
      }),
    remove: (key, id) =>
      db.write(() => {
        db.run("DELETE FROM tallies WHERE key = ? AND id = ?", key, id);
      }),
    since: (key, since) =>
      db.read(() => db.all("SELECT id, at FROM tallies WHERE key = ? AND at >= ? ORDER BY at, id", key, since)),
  };
}
