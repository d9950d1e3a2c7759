import { once } from "node:events";
import { type Client, Events } from "discord.js";
import { createClient } from "./client.js";
import { toFailure } from "./failures.js";
import { setupProblems } from "./setup-check.js";
import type { Team } from "./team.js";

const PATIENCE_MS = 30_000;

/** Logs in once and looks at the team's server. It registers and answers nothing, so it can run beside the bot. */
export async function inspectDiscord(
  team: Team & { token: string; apiUrl: string },
): Promise<{ name: string; problems: string[] }> {
  const retired = new AbortController();
  const client = createClient(team.apiUrl, retired.signal);
  try {
    const ready = once(client, Events.ClientReady, { signal: AbortSignal.timeout(PATIENCE_MS) });
    const [[online]] = (await Promise.all([ready, client.login(team.token)])) as [[Client<true>], string];
    return { name: online.user.username, problems: setupProblems(online, team) };
  } catch (error) {
    throw toFailure(error, "log in to Discord");
  } finally {
    retired.abort();
    await client.destroy();
  }
}
