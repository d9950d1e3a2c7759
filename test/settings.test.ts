import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { hasLogin, readEnvironment, readSettings } from "../src/bot/settings.js";
import { envExample } from "../src/bot/variables.js";

const complete = {
  SUBREDDITS: "Blockcraft",
  REDDIT_CLIENT_ID: "id",
  REDDIT_CLIENT_SECRET: "secret",
  REDDIT_REFRESH_TOKEN: "refresh",
  DISCORD_TOKEN: "token",
  DISCORD_GUILD_ID: "100000000000000001",
  DISCORD_CHANNEL_ID: "100000000000000002",
  DISCORD_MOD_ROLE_ID: "100000000000000003",
};

function envFile(content: string | Buffer) {
  const folder = mkdtempSync(join(tmpdir(), "modhelm-env-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, ".env"), content);
  return join(folder, ".env");
}

test("a new install rehearses, and modmail goes with the embeds", () => {
  expect(readSettings(complete)).toMatchObject({
    dryRun: true,
    pollSeconds: 5,
    catchUp: 86_400,
    discord: { channels: { modmail: complete.DISCORD_CHANNEL_ID } },
  });
});

test("every missing or wrong setting is named at once, and no secret is shown", () => {
  const env = {
    ...complete,
    SUBREDDITS: "",
    DISCORD_GUILD_ID: "My server",
    DISCORD_TOKEN: "Bot hush",
    MODHELM_DRY_RUN: "flase",
  };
  const read = () => readSettings(env);
  expect(read).toThrow(/SUBREDDITS is missing.*DISCORD_TOKEN must.*DISCORD_GUILD_ID must be a Discord id.*"flase"/s);
  expect(read).not.toThrow("hush");
});

test("without Discord its settings are not asked for, and a name needs its password", () => {
  const { SUBREDDITS, REDDIT_CLIENT_ID, REDDIT_CLIENT_SECRET } = complete;
  const env = { SUBREDDITS, REDDIT_CLIENT_ID, REDDIT_CLIENT_SECRET, REDDIT_USERNAME: "u/bot" };
  expect(() => readSettings(env, { withDiscord: false })).toThrow(/mending:\n {2}REDDIT_PASSWORD is missing.*\nSet/);
  expect(readSettings({ ...env, REDDIT_PASSWORD: "x" }, { withDiscord: false }).reddit.username).toBe("bot");
});

test("SUBREDDITS takes names as people write them", () => {
  const SUBREDDITS = " r/Blockcraft, /r/Redstone/  blockcraft,https://www.reddit.com/r/Servers/,";
  expect(readSettings({ ...complete, SUBREDDITS }).subreddits).toEqual(["Blockcraft", "Redstone", "Servers"]);
});

const text =
  "# Notes\n  # Indented, with a = sign\nA stray line\nexport SUBREDDITS = Blockcraft \nREDDIT_PASSWORD='pä#ss'\n";

test.each([
  ["UTF-8", Buffer.from(text)],
  ["a byte-order mark and CRLF", Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["Windows-1252", Buffer.from(text, "latin1")],
])(".env reads the same in %s", (_, bytes) => {
  expect(readEnvironment(envFile(bytes), {})).toEqual({ SUBREDDITS: "Blockcraft", REDDIT_PASSWORD: "pä#ss" });
});

test("the environment outranks .env, unless it is blank", () => {
  const file = envFile("SUBREDDITS=File\nDISCORD_TOKEN=file\n");
  expect(readEnvironment(file, { SUBREDDITS: "Outer", DISCORD_TOKEN: "" })).toEqual({
    SUBREDDITS: "Outer",
    DISCORD_TOKEN: "file",
  });
});

test("an untouched copy of .env.example holds no login, and one filled-in line does", () => {
  const env = readEnvironment(envFile(envExample()), { REDDIT_API_URL: "http://127.0.0.1:1" });
  expect(hasLogin(env)).toBe(false);
  expect(hasLogin({ ...env, DISCORD_TOKEN: "token" })).toBe(true);
});
