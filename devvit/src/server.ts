import type { IncomingMessage, Server } from "node:http";
import { text } from "node:stream/consumers";
import { createServer } from "@devvit/web/server";
import type { MenuItemRequest, TriggerRequest } from "@devvit/web/shared";
import { systemClock as clock } from "../../src/bot/system-clock.js";
import { describeBug } from "../../src/model/log.js";
import { StorageFailure } from "../../src/model/store.js";
import { fieldsOf } from "../../src/reddit/raw.js";
import { log, openApp } from "./app.js";
import { Deadline } from "./deadline.js";
import { onForm, onMenu } from "./menu/index.js";
import { webhookPath } from "./settings.js";
import { Database } from "./store/database.js";
import { onTrigger } from "./triggers.js";
import { runJob } from "./work/job.js";

/** Serves the endpoints that devvit.json names. Only Reddit itself can reach those under `/internal/`. */
export function createAppServer(): Server {
  return createServer((request, response) => {
    void answer(request).then(([status, body]) => {
      const json = JSON.stringify(body);
      response.writeHead(status, { "content-type": "application/json", "content-length": Buffer.byteLength(json) });
      response.end(json);
    });
  });
}

async function answer(request: IncomingMessage): Promise<[status: number, body: object]> {
  const db = new Database(new Deadline(clock));
  const [, kind, name = ""] = /^\/internal\/(\w+)(?:\/([\w-]+))?$/.exec(request.url ?? "") ?? [];
  try {
    const body = fieldsOf(JSON.parse((await text(request)) || "{}"));
    const result = await route(db, kind, name, body);
    return result ? [200, result] : [404, { error: "There is no such endpoint" }];
  } catch (error) {
    const cause =
      error instanceof StorageFailure ? error.message : describeBug({ log, clock }, `${kind} ${name}`, error);
    log.error(`Could not serve ${kind} ${name}: ${cause}`);
    return kind === "menu" || kind === "form"
      ? [200, { showToast: `That did not work. ${cause}.` }]
      : [500, { error: cause }];
  }
}

async function route(
  db: Database,
  kind: string | undefined,
  name: string,
  body: Record<string, unknown>,
): Promise<object | null> {
  switch (kind) {
    case "trigger":
      return onTrigger(db, body as TriggerRequest).then(() => ({}));
    case "job":
      return runJob(await openApp(db)).then(() => ({}));
    case "menu":
      return onMenu(await openApp(db), name, body as MenuItemRequest);
    case "form":
      return name === "answer" ? {} : onForm(await openApp(db), name, body);
    case "setting": {
      const isValid =
        typeof body.value !== "string" || body.value.trim() === "" || webhookPath(body.value) !== undefined;
      return isValid
        ? { success: true }
        : { success: false, error: "Paste a webhook's address, which starts with https://discord.com/api/webhooks/" };
    }
    default:
      return null;
  }
}
