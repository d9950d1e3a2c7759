import { readFileSync } from "node:fs";
import { Server } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { ESBuildPack } from "@devvit/build-pack";
import { parseAppConfig } from "@devvit/shared-types/schemas/config-file.v1.js";
import type { Metafile } from "esbuild";
import { expect, test, vi } from "vitest";
import { MENU } from "../src/menu/items.js";
import { install } from "./rig/install.js";
import { useDevvit } from "./rig/platform.js";

useDevvit();

const root = join(import.meta.dirname, "..");
const read = (path: string) => readFileSync(join(root, path), "utf8");
const config = parseAppConfig(read("devvit.json"), false);

test("Reddit's schema accepts devvit.json, which asks for discord.com alone and names every menu item and form", () => {
  expect(() => parseAppConfig(read("devvit.json").replace("onModAction", "onModActions"), false)).toThrow();
  expect(config.permissions.http.domains).toEqual(["discord.com"]);
  expect(config.menu?.items.map(({ endpoint }) => endpoint.split("/").at(-1)).sort()).toEqual(Object.keys(MENU).sort());
  expect(Object.keys(config.forms ?? {})).toEqual(
    expect.arrayContaining(Object.keys(MENU).filter((name) => "form" in MENU[name]!)),
  );
});

test("Reddit's packer accepts the app", async () => {
  const info = { name: config.name, owner: "owner", version: "0.0.1" };
  const { errors, bundles } = await new ESBuildPack({ hostname: "local" }).compile({
    config,
    info,
    root,
    minify: "None",
  });
  expect(errors).toEqual([]);
  expect(bundles[0]?.server?.code).toBe(read("dist/server/index.cjs"));
}, 180_000);

test("the bundle holds the core, and no snoowrap, discord.js, SQLite, native module or file access", () => {
  const { inputs, outputs } = JSON.parse(read("dist/meta.json")) as Metafile;
  const files = Object.keys(inputs);
  expect(files).toContain("../src/rules/judge.ts");
  expect(
    files.filter(
      (file) =>
        /snoowrap|node_modules\/discord\.js|sqlite|sharp|tesseract|src\/(?:discord|store|sandbox)\//i.test(file) &&
        !file.startsWith("src/"),
    ),
  ).toEqual([]);
  const outside = Object.values(outputs).flatMap(({ imports }) => imports.map(({ path }) => path.replace("node:", "")));
  expect(outside.filter((name) => /^(fs|vm|worker_threads|child_process|net|tls|https)\b/.test(name))).toEqual([]);
});

test("the bundle itself moderates, tells languages apart and answers in Discord", async () => {
  const listen = vi.spyOn(Server.prototype, "listen").mockReturnThis();
  createRequire(import.meta.url)("../dist/server/index.cjs");
  const [server] = listen.mock.contexts as Server[];
  listen.mockRestore();

  const english =
    "checks: [{ name: English, kind: submission, rules: [{ kind: language, allow: [en] }], actions: [{ kind: remove }] }]";
  const { reddit, post, say } = await install({ server, config: english });
  await post("Which tomatoes grow best in a shady garden?");
  const german = await post("Welche Tomaten wachsen am besten in einem schattigen Garten?");
  expect(reddit.removed()).toEqual([german]);
  expect((await say("@Modhelm kill"))?.text).toContain("Halted");
});
