import { systemClock } from "../../../src/bot/system-clock.js";
import type { Role } from "../../../src/model/interaction.js";
import { IDS, newId, type Person } from "../../../src/sandbox/discord/guild.js";
import type { LocalMessage } from "../../../src/sandbox/discord/message.js";
import { restApi } from "../../../src/sandbox/discord/rest.js";
import { State } from "../../../src/sandbox/discord/state.js";

export const WEBHOOK = "https://discord.com/api/webhooks/1/hook-secret";

interface Fetched {
  url: string;
  data: { method: string; headers: Record<string, string>; body: Uint8Array };
}

/** The local Discord beneath Devvit's `fetch`, with what only this host needs: people's messages, and a webhook. */
export class FetchedDiscord {
  readonly state = new State(() => systemClock.now());
  /** Every address that the app asked for. */
  readonly calls: string[] = [];
  readonly #api = restApi(this.state);
  readonly #said: { id: string; channel_id: string }[] = [];

  /** What the app has posted, oldest first. */
  get messages(): LocalMessage[] {
    return this.state.channels.all;
  }

  person(name: string, role: Role | null): Person {
    const person = { id: newId(), name, role };
    this.state.guild.people.set(person.id, person);
    return person;
  }

  /** `@Modhelm` becomes a mention. */
  write(person: Person, text: string, more: { to?: LocalMessage; channelId?: string; bot?: boolean } = {}) {
    const message = {
      id: newId(),
      channel_id: more.channelId ?? IDS.channels.notifications,
      content: text.replace("@Modhelm", `<@${IDS.bot}>`),
      timestamp: new Date(Date.now()).toISOString(),
      author: { id: person.id, username: person.name, bot: more.bot },
      referenced_message: more.to?.toApiJson(),
    };
    this.#said.push(message);
  }

  readonly plugin = {
    Fetch: async ({ url, data }: Fetched) => {
      this.calls.push(url);
      const response = await this.#answer(new URL(url), data);
      return { url, status: response.status, headers: {}, body: new Uint8Array(await response.arrayBuffer()) };
    },
  };

  async #answer(url: URL, { method, headers, body }: Fetched["data"]): Promise<Response> {
    if (url.origin !== "https://discord.com") throw new Error(`${url.origin} is not among the app's domains`);
    const [, edited] = /^\/api\/v10\/webhooks\/1\/hook-secret(\/messages\/\d+)?$/.exec(url.pathname) ?? [];
    const isHook = url.pathname.includes("/hook-secret");
    const path = isHook ? `/api/v10/channels/${IDS.channels.notifications}${edited ?? "/messages"}` : url.pathname;
    const sent = { ...headers, ...(isHook && { authorization: `Bot ${this.state.token}` }) };
    if (path.endsWith("/users/@me")) return Response.json({ id: IDS.bot });
    if (/channels\/\d+$/.test(path)) return Response.json({ guild_id: IDS.guild });

    const response = await this.#api.request(`${path}?limit=1000`, {
      method,
      headers: sent,
      body: method === "GET" ? undefined : Buffer.from(body),
    });
    const after = url.searchParams.get("after");
    if (after === null || !response.ok) return response;
    const said = this.#said.filter(({ channel_id }) => path.includes(channel_id));
    const later = [...((await response.json()) as { id: string }[]), ...said].filter(
      ({ id }) => BigInt(id) > BigInt(after),
    );
    return Response.json(later.sort((a, b) => Number(BigInt(b.id) - BigInt(a.id))).slice(-100));
  }
}
