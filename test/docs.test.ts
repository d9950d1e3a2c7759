import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { systemClock } from "../src/bot/system-clock.js";
import { createPatterns } from "../src/bot/vm-patterns.js";
import { parseBotRules } from "../src/bot-rules/index.js";
import { loadConfig } from "../src/config/load.js";
import { formatProblem } from "../src/config/problems.js";
import { loadRuleFiles } from "../src/config/rule-files/index.js";
import type { Problem } from "../src/model/config.js";
import { triggeredChecks } from "../src/model/verdict.js";
import { judgeInSnapshot, loadForSnapshot } from "../src/offline/replay.js";
import { parseSnapshot } from "../src/offline/snapshot.js";

const FENCED = /^( *)```(\w*)\n([^]*?)^\1```$/gm;

const read = (path: string) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");
const pages = [".", "docs"].flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(folder, name)),
);

function samples(language: string, within = pages) {
  return within.flatMap((page) =>
    [...read(page).matchAll(FENCED)]
      .filter((match) => match[2] === language)
      .map(({ 1: indent, 3: text = "", index, input }) => ({
        name: `${page}:${input.slice(0, index).split("\n").length}`,
        text: text.replace(new RegExp(`^${indent}`, "gm"), ""),
      })),
  );
}

const complaints = (problems: Problem[]) => problems.filter(({ severity }) => severity !== "note").map(formatProblem);
const isForDocker = (text: string) => /^services:/m.test(text);

test.each(samples("yaml").filter(({ text }) => !isForDocker(text)))("the config at $name is valid", async (sample) => {
  const { problems } = await loadConfig(sample, { subreddit: "", mayBeFragment: true });
  expect(complaints(problems)).toEqual([]);
});

test.each(samples("rule"))("the .rule file at $name is valid", (sample) => {
  expect(complaints(loadRuleFiles([sample]).problems)).toEqual([]);
});

test.each(samples("json").filter(({ text }) => text.includes('"bots"')))(
  "the bot-rules at $name are valid",
  ({ text }) => {
    expect(parseBotRules(text).problems).toEqual([]);
  },
);

test("the guide's first check gives the verdict that it promises for its snapshot", async () => {
  const guide = ["docs/rules.md"];
  const jsonWith = (key: string) =>
    JSON.parse(samples("json", guide).find(({ text }) => text.includes(key))?.text ?? "");
  const snapshot = parseSnapshot(jsonWith('"things"'));
  const { config } = await loadForSnapshot(snapshot, samples("yaml", guide)[0]!);
  const item = snapshot.check[0]!;
  const verdict = await judgeInSnapshot(snapshot, item, config!, createPatterns(systemClock));
  expect([{ id: item.id, checks: triggeredChecks(verdict), actions: verdict.actions.map(({ kind }) => kind) }]).toEqual(
    jsonWith('"actions"'),
  );
});

test.each(pages)("every link from %s into the project leads somewhere", (page) => {
  const prose = (path: string) => read(path).replace(FENCED, "");
  const anchorsOf = (path: string) =>
    [...prose(path).matchAll(/^#+ (.*)/gm)].map(([, title = ""]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const links = prose(page)
    .replace(/`[^`\n]*`/g, "")
    .matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g);
  const broken = [...links].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(target) || (anchor && target.endsWith(".md") && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
