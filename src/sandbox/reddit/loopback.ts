import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import type { Transport } from "../../reddit/transport.js";

/** Longer than a client keeps an idle socket, so that no write meets one that is just closing. */
const KEEP_ALIVE_MS = 120_000;

/** Serves a transport over HTTP. Where the transport rejects, the connection breaks. */
export function serverFor(transport: Transport): Server {
  async function relay(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const givenUp = new AbortController();
    response.on("close", () => givenUp.abort("closed"));
    const answer = await transport({
      url: `http://127.0.0.1${request.url}`,
      method: request.method ?? "GET",
      headers: { authorization: request.headers.authorization ?? "" },
      body: await text(request),
      signal: givenUp.signal,
    });
    response.writeHead(answer.status, answer.headers).end(answer.text);
  }
  return createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    relay(request, response).catch(() => response.destroy());
  });
}
