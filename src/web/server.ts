import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { createDispatcher } from "../commands/dispatcher.js";
import { commands, controls } from "../commands/index.js";
import { messageOf } from "../model/errors.js";
import type { Host } from "../model/host.js";
import { createApp } from "./app.js";
import { BudgetHistory } from "./budget-history.js";
import { LINK_SECONDS, Logins } from "./logins.js";
import type { BotParts, Site } from "./site.js";

export interface Dashboard {
  /** On loopback, whatever the public address is. */
  address: string;
  link: NonNullable<Host["dashboardLink"]>;
  close(): Promise<void>;
}

const LOOPBACK = "127.0.0.1";
/** For a request to arrive whole. */
const REQUEST_MS = 30_000;

/** Throws, with advice, if the port cannot be had. */
export async function serveDashboard(
  { port, publicUrl }: { port: number; publicUrl?: string },
  parts: BotParts,
): Promise<Dashboard> {
  const { engine } = parts;
  const server = createServer({ requestTimeout: REQUEST_MS, headersTimeout: REQUEST_MS });
  await once(server.listen(port, LOOPBACK), "listening").catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === "EADDRINUSE" ? "another program is using it" : messageOf(error);
    throw new Error(`The dashboard cannot have port ${port}: ${cause}. Choose another with MODHELM_WEB_PORT.`);
  });
  server.on("error", (error) => engine.log.error(`The dashboard could not take a connection: ${error.message}`));

  const bound = server.address() as AddressInfo;
  const onHost = (name: string): string => new URL(`http://${name}:${bound.port}`).origin;
  const address = onHost(bound.address);
  const site: Site = {
    ...parts,
    origins: [publicUrl ?? address, address, onHost("localhost")],
    dispatcher: createDispatcher(engine, commands, controls),
    logins: new Logins(engine.clock),
    budgets: new BudgetHistory(engine),
  };
  // The clients for Reddit and Discord share this process, and must keep Node's own Request and Response.
  const listener = getRequestListener(createApp(site).fetch, { overrideGlobalObjects: false });
  server.on("request", (request, response) => void listener(request, response));
  const closing = new AbortController();
  void site.budgets.follow(closing.signal);

  return {
    address,
    link: (actor) => ({ url: `${site.origins[0]}/login/${site.logins.invite(actor)}`, seconds: LINK_SECONDS }),
    async close() {
      closing.abort();
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
