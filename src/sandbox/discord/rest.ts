import type { APIInteractionResponse } from "discord.js";
import { type Context, Hono } from "hono";
import type { Exchange } from "./exchange.js";
import { IDS, memberJson } from "./guild.js";
import { type CommandBody, checkCommands, type LocalFile, type MessageBody } from "./limits.js";
import { Rejection } from "./rejection.js";
import type { State } from "./state.js";

/** Refusals that only a bug in the bot can draw: an unknown route, and a malformed, empty or oversized message. */
const FAULT_CODES = [0, 40005, 50006, 50035];

/** The routes of Discord's API that Modhelm uses. */
export function restApi(state: State): Hono {
  const app = new Hono();
  app.use(async (context, next) => {
    if (state.down) return context.text("Service Unavailable", 503);
    await next();
    if (context.req.method !== "GET" && state.answersToLose > 0) {
      state.answersToLose--;
      context.res = new Response("Bad Gateway", { status: 502 });
    }
    state.changed();
    return context.res;
  });
  app.onError((error, { req }) => {
    const { status, code, message } = error instanceof Rejection ? error : new Rejection(500, 0, error.message);
    if (FAULT_CODES.includes(code) && status !== 401) state.faults.push(`${req.method} ${req.path}: ${message}`);
    return Response.json({ code, message }, { status });
  });
  app.get("/attachments/:id", ({ req }) => {
    const bytes = state.uploads.get(req.param("id"));
    return new Response(bytes ? Buffer.from(bytes) : null, { status: bytes ? 200 : 404 });
  });
  app.route("/api/v10", interactionRoutes(state));
  app.route("/api/v10", botRoutes(state));
  app.all("*", () => {
    throw new Rejection(404, 0, "The local Discord has no such route");
  });
  return app;
}

/** These carry the interaction's token in place of the bot's. */
function interactionRoutes(state: State): Hono {
  const exchangeOf = (token: string): Exchange => {
    const exchange = state.exchanges.get(token);
    if (!exchange) throw new Rejection(404, 10062, "Unknown interaction");
    return exchange;
  };
  return new Hono()
    .post("/interactions/:id/:token/callback", async (context) => {
      exchangeOf(context.req.param("token")).respond(await context.req.json<APIInteractionResponse>());
      return context.body(null, 204);
    })
    .patch("/webhooks/:application/:token/messages/:original", async (context) => {
      const [body, files] = await readMessage(context);
      return context.json(exchangeOf(context.req.param("token")).editReply(body, files).toApiJson());
    });
}

function botRoutes(state: State): Hono {
  const { guild, channels } = state;
  return new Hono()
    .use(async ({ req }, next) => {
      if (req.header("authorization") !== `Bot ${state.token}`) throw new Rejection(401, 0, "401: Unauthorized");
      await next();
    })
    .get("/gateway/bot", (context) => {
      const session_start_limit = { total: 1000, remaining: 1000, reset_after: 0, max_concurrency: 1 };
      return context.json({ url: `ws://${state.host}`, shards: 1, session_start_limit });
    })
    .put("/applications/:application/guilds/:guild/commands", async (context) => {
      if (context.req.param("guild") !== IDS.guild) throw new Rejection(403, 50001, "Missing Access");
      const commands = await context.req.json<CommandBody[]>();
      checkCommands(commands);
      state.commands = commands;
      return Response.json(commands);
    })
    .get("/guilds/:guild/members/:user", (context) => {
      const person = guild.people.get(context.req.param("user"));
      if (!person) throw new Rejection(404, 10007, "Unknown Member");
      return context.json(memberJson(person));
    })
    .get("/channels/:channel/messages", (context) => {
      const { limit = "50", before } = context.req.query();
      const page = channels.page(context.req.param("channel"), Number(limit), before);
      return context.json(page.map((message) => message.toApiJson()));
    })
    .post("/channels/:channel/messages", async (context) =>
      context.json(channels.post(context.req.param("channel"), ...(await readMessage(context))).toApiJson()),
    )
    .patch("/channels/:channel/messages/:message", async (context) => {
      const { channel, message } = context.req.param();
      return context.json(channels.edit(channel, message, ...(await readMessage(context))).toApiJson());
    })
    .post("/channels/:channel/messages/:message/threads", async (context) => {
      const { channel, message } = context.req.param();
      const { name } = await context.req.json<{ name: string }>();
      return context.json(guild.channelJson(channels.startThread(channel, message, name)));
    })
    .patch("/channels/:thread", async (context) => {
      const { archived } = await context.req.json<{ archived: boolean }>();
      return context.json(guild.channelJson(channels.setArchived(context.req.param("thread"), archived)));
    });
}

async function readMessage({ req }: Context): Promise<[MessageBody, LocalFile[]]> {
  if (!req.header("content-type")?.startsWith("multipart/")) return [await req.json<MessageBody>(), []];

  let body: MessageBody = {};
  const files: LocalFile[] = [];
  for (const part of Object.values(await req.parseBody())) {
    if (typeof part === "string") body = JSON.parse(part) as MessageBody;
    else files.push({ name: part.name, text: await part.text() });
  }
  return [body, files];
}
