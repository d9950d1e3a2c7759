import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import Sqlite from "better-sqlite3";
import { expect, onTestFinished, test } from "vitest";
import { StorageFailure } from "../../src/model/store.js";
import { DatabaseInUse } from "../../src/store/index.js";
import { entry } from "./records.js";
import { openTestStore, scratchFile } from "./rig.js";

function execIn(path: string, sql: string) {
  new Sqlite(path).exec(sql).close();
}

test("the folder is made, and what was stored is there after a restart", async () => {
  const { store, path } = openTestStore(scratchFile("new/data/modhelm.db"));
  await store.modes.put("cats", true);
  store.close();
  await expect(store.modes.get("cats")).rejects.toThrow(new StorageFailure("the database is closed"));
  expect(await openTestStore(path).store.modes.get("cats")).toBe(true);
});

test("a second process is refused, and SIGKILL leaves the data and no lock", async () => {
  const path = scratchFile();
  const script = `
    import { openStore } from "${new URL("../../src/store/index.ts", import.meta.url).href}";
    globalThis.store = openStore(process.argv[1], { clock: { now: () => 0 } });
    await store.modes.put("cats", true);
    console.log("ready");
    process.stdin.resume();`;
  const child = spawn(process.execPath, ["--import", "tsx", "--input-type=module", "-e", script, path]);
  onTestFinished(() => void child.kill("SIGKILL"));
  await once(child.stdout, "data");
  expect(() => openTestStore(path)).toThrow(DatabaseInUse);

  child.kill("SIGKILL");
  await once(child, "exit");
  expect(await openTestStore(path).store.modes.get("cats")).toBe(true);
}, 30_000);

test("a link to the database leads to the same lock", () => {
  const link = scratchFile();
  symlinkSync(openTestStore().path, link);
  expect(() => openTestStore(link)).toThrow(DatabaseInUse);
});

test("a reader beside the running bot can search and back up, and cannot write", async () => {
  const { store, path } = openTestStore();
  await store.audit.add(entry());
  const reader = openTestStore(path, true).store;
  expect(await reader.audit.find({ limit: 5 })).toHaveLength(1);
  await expect(reader.audit.add(entry())).rejects.toThrow("read-only");

  const copy = scratchFile("backups/monday.db");
  await reader.backup(copy);
  expect(readdirSync(dirname(copy))).toEqual(["monday.db"]);
  expect(await openTestStore(copy).store.audit.find({ limit: 5 })).toHaveLength(1);
  await expect(reader.backup(path)).rejects.toThrow(`Cannot write the backup ${path}: the file exists already`);
});

test("a reader does not create a database", () => {
  const path = scratchFile();
  expect(() => openTestStore(path, true)).toThrow("there is no such file");
  expect(readdirSync(dirname(path))).toEqual([]);
});

test.each<[string, (path: string) => void]>([
  ["the file is not a SQLite database", (path) => writeFileSync(path, "checks: []\n".repeat(50))],
  ["it is another program's database", (path) => execIn(path, "CREATE TABLE recipes (name)")],
  [
    "a newer Modhelm wrote it (format 999",
    (path) => {
      openTestStore(path).store.close();
      execIn(path, "PRAGMA user_version = 999");
    },
  ],
])("a file is refused and left as it is when %s", (cause, make) => {
  const path = scratchFile();
  make(path);
  const before = readFileSync(path);
  expect(() => openTestStore(path)).toThrow(`Cannot open the database ${path}: ${cause}`);
  expect(() => openTestStore(path), "the first try left its lock").toThrow(StorageFailure);
  expect(readFileSync(path).equals(before)).toBe(true);
});

test("a path that cannot be a file names the cause", () => {
  const folder = join(dirname(scratchFile()), "data");
  const { path } = openTestStore(join(folder, "modhelm.db"));
  expect(() => openTestStore(folder)).toThrow("check that it is no folder");
  expect(() => openTestStore(join(path, "inside.db"))).toThrow("a file stands where a folder should be");
});
