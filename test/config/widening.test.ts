import { describe, expect, test } from "vitest";
import { loadRuleFiles } from "../../src/config/rule-files/index.js";
import { check, said, verdictOn, word } from "./support.js";

const inRun = (more: object, top = {}) => ({ ...top, runs: [{ checks: [check("A", more)] }] });
const hits = async (config: object, fields = {}) => (await verdictOn(config, fields)).triggered.length > 0;

describe("a default filter", () => {
  const stillUp = { filterCriteriaDefaults: { itemIs: [{ removed: false }] } };
  const noModerators = { filterCriteriaDefaults: { authorIs: { exclude: [{ isMod: true }] } } };
  const notAlice = { exclude: [{ name: "alice" }] };

  test("does not cancel a check's own `exclude`", async () => {
    const unpinned = inRun({ itemIs: { exclude: [{ stickied: true }] } }, stillUp);
    expect(await hits(unpinned)).toBe(true);
    expect(await hits(unpinned, { stickied: true })).toBe(false);
  });

  test.each([
    inRun({ authorIs: { ...notAlice, excludeCondition: "OR" } }),
    { ...noModerators, checks: [check("A", { authorIs: notAlice })] },
  ])("holds beside an `exclude` for which one miss is enough", async (config) => {
    expect(await hits(config, { author: "bob" })).toBe(true);
    expect(await hits(config, { author: "alice" })).toBe(false);
    expect(await hits(config, { author: "warden" })).toBe(false);
  });

  test("at the top also guards `checks` that have an `include`", async () => {
    const config = { ...noModerators, checks: [check("A", { authorIs: [{ flairText: false }] })] };
    expect(await hits(config)).toBe(true);
    expect(await hits(config, { author: "warden" })).toBe(false);
  });

  test("that becomes one more way to pass is pointed out", async () => {
    const config = inRun({ itemIs: [{ over_18: true }] }, stillUp);
    expect(await hits(config)).toBe(true);
    expect(await said(config)).toEqual([expect.stringMatching(/^warning: .* Test "removed" in each entry here\.$/)]);
    expect(await said(inRun({ itemIs: [{ over_18: true, removed: false }] }, stillUp))).toEqual([]);
  });
});

describe("a warning", () => {
  const about = (more: object) => said({ checks: [check("A", more)] });
  const warned = (text: string) => [expect.stringMatching(`^warning: .*${text}`)];
  const people = [{ name: "alice" }, { name: "bob" }];

  test("names an `exclude` that keeps nobody out", async () => {
    expect(await about({ authorIs: { exclude: people } })).toEqual(warned("excludeCondition: AND"));
    expect(await about({ authorIs: { exclude: people, excludeCondition: "AND" } })).toEqual([]);
    expect(await about({ authorIs: { include: people, exclude: people } })).toEqual(warned("is ignored beside"));
  });

  test("names a lack of activity that is true of every link", async () => {
    const quiet = { kind: "recentActivity", thresholds: [{ subreddits: ["castles"], threshold: "< 3" }] };
    expect(await about({ rules: [quiet] })).toEqual(warned("useSubmissionAsReference: false"));
    expect(await about({ rules: [{ ...quiet, useSubmissionAsReference: false }] })).toEqual([]);
    expect(await about({ rules: [quiet], kind: "comment" })).toEqual([]);
  });

  test.each([
    [{ itemIs: [{ title: "[OC]" }] }, "any one of those letters"],
    [{ rules: [word("\bscam\b")] }, "is a backspace"],
    [{ rules: [word("crème".normalize("NFD"))] }, "Retype the letter"],
    [{ authorIs: { exclude: [{ name: "alice, bob" }] } }, "is not one name"],
  ])("names the slip in %j", async (more, words) => {
    expect(await about(more)).toEqual(warned(words));
  });

  test("names a share that is read as a count", async () => {
    const rules = [{ kind: "attribution", criteria: [{ threshold: "> 5 percent" }] }];
    expect(await about({ rules })).toEqual(warned('write "> 5%"'));
  });

  test("names attribution's lists, which ContextMod ignored", async () => {
    const rules = [{ kind: "attribution", criteria: [{ exclude: ["forts"] }] }];
    expect(await about({ rules })).toEqual(warned("0.13 ignored it"));
  });

  test.each(["scam|", "|scam", "scam||spam", "\\b(scam|spam|)\\b"])("names the stray bar in %s", async (pattern) => {
    expect(await hits({ checks: [check("A", { rules: [word(pattern)] })] })).toBe(true);
    expect(await about({ rules: [word(pattern)] })).toEqual(warned("Delete that"));
    const { problems } = loadRuleFiles([{ name: "a.rule", text: `Title: ${pattern}\nActions: remove` }]);
    expect(problems).toMatchObject([{ severity: "warning", message: expect.stringContaining("Delete that") }]);
  });

  test.each(["colo(u|)r", "a\\|", "[||]", "\\ba\\b|\\bb\\b"])("is not given for %s", async (pattern) => {
    expect(await about({ rules: [word(pattern)] })).toEqual([]);
  });
});
