import { once } from "node:events";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readEnvironment } from "../../src/bot/settings.js";
import { CREDENTIALS } from "../../src/sandbox/reddit/access.js";
import { launch } from "../support/cli.js";
import { startServers } from "./servers.js";

async function freeAddress() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as { port: number };
  await once(server.close(), "close");
  return `http://127.0.0.1:${port}`;
}

test("a volunteer goes from nothing to a private .env, a starter page for moderators, and a clean check", async () => {
  const { reddit, env, addresses, folder } = await startServers({ config: null });
  const redirect = await freeAddress();
  const setup = launch(["setup"], folder, addresses);
  setup.type("r/Blockcraft", CREDENTIALS.clientId, CREDENTIALS.clientSecret, "", redirect);
  const [link] = await setup.prints(/http\S+authorize\S+(?=\n)/);
  const asked = new URL(link).searchParams;
  expect(asked.get("duration")).toBe("permanent");
  expect(asked.get("scope")?.split(" ")).toEqual(expect.arrayContaining(["modposts", "modmail", "wikiread"]));

  expect((await fetch(`${redirect}/?state=other&code=${CREDENTIALS.code}`)).status).toBe(404);
  expect((await fetch(`${redirect}/?state=${asked.get("state")}&code=${CREDENTIALS.code}`)).status).toBe(200);
  await setup.prints(/The refresh token is saved/);
  const ids = [env.DISCORD_GUILD_ID, env.DISCORD_CHANNEL_ID, env.DISCORD_MOD_ROLE_ID];
  setup.type(env.DISCORD_TOKEN, "My server", ...ids, "", "", "y");
  const { status, output } = await setup.ended;

  expect(output).toContain("It must be a Discord id");
  expect(output).toMatch(/oauth2\/authorize\?client_id=\d+&scope=bot\+applications.commands&permissions=309237763072/);
  expect(output).toContain("0 problems, 0 warnings");
  for (const secret of [CREDENTIALS.clientSecret, CREDENTIALS.refreshToken, env.DISCORD_TOKEN]) {
    expect(output).not.toContain(secret);
  }
  expect(status).toBe(0);
  expect(statSync(join(folder, ".env")).mode & 0o777).toBe(0o600);
  expect(readEnvironment(join(folder, ".env"), {}).REDDIT_REFRESH_TOKEN).toBe(CREDENTIALS.refreshToken);
  expect(reddit.wikiText("modhelm")).toBe(readFileSync("examples/starter/config.yaml", "utf8"));
  expect(reddit.subreddit().wiki.get("modhelm")?.modOnly).toBe(true);
});

test("on a machine without a browser the address is pasted, and stopping halfway loses nothing", async () => {
  const { addresses, folder } = await startServers();
  writeFileSync(join(folder, ".env"), "# Our notes\nSUBREDDITS=Blockcraft\nMODHELM_POLL_SECONDS=9\n");
  const setup = launch(["setup"], folder, addresses);
  setup.type("", CREDENTIALS.clientId, CREDENTIALS.clientSecret, "y", "https://team.example/back");
  const [, state] = await setup.prints(/state=([\w-]+)&/);
  setup.type("something else", `https://team.example/back?state=${state}&code=${CREDENTIALS.code}#_`);
  setup.child.stdin.end();
  expect(await setup.ended).toEqual({ status: 1, output: expect.stringMatching(/That is not it.*Stopped/s) });
  expect(readFileSync(join(folder, ".env"), "utf8")).toMatch(/^# Our notes\n/);
  expect(readEnvironment(join(folder, ".env"), {})).toMatchObject({
    SUBREDDITS: "Blockcraft",
    MODHELM_POLL_SECONDS: "9",
    REDDIT_REFRESH_TOKEN: CREDENTIALS.refreshToken,
  });
});

test("a team with no Discord server and no refresh token logs in by password", async () => {
  const { reddit, addresses, folder } = await startServers({ config: null });
  const setup = launch(["setup", "--no-discord"], folder, addresses);
  const { clientId, clientSecret, password } = CREDENTIALS;
  setup.type("Blockcraft", clientId, clientSecret, "n", "", reddit.bot, password, "y");
  const { status, output } = await setup.ended;
  expect(output).toContain("Ready for modhelm run --no-discord.");
  expect(output).not.toMatch(new RegExp(`DISCORD_|${password}`));
  expect(status).toBe(0);
});
