import http from "node:http";
import https from "node:https";
import { gunzipSync } from "node:zlib";

export interface TransportRequest {
  url: string;
  method: string;
  /** Names are in lower case, here and in the answer. */
  headers: Record<string, string>;
  body?: string;
  signal: AbortSignal;
}

export interface TransportResponse {
  status: number;
  headers: Record<string, string | undefined>;
  text: string;
}

/** One HTTP exchange. It follows no redirect, and rejects if no whole answer came or the signal aborted. */
export type Transport = (request: TransportRequest) => Promise<TransportResponse>;

const LARGEST_ANSWER = 32 * 1024 * 1024;
/** A write on a socket that the server has just dropped would look like a lost answer, so we drop idle ones first. */
const IDLE_SOCKET_MS = 30_000;

/** Built on `node:http`, which takes less memory and processor time than `fetch`. */
export function httpTransport(): Transport {
  const settings = { keepAlive: true, timeout: IDLE_SOCKET_MS };
  const plain = new http.Agent(settings);
  const secure = new https.Agent(settings);
  return async ({ url, method, headers, body, signal }) => {
    const [client, agent] = url.startsWith("https:") ? [https, secure] : [http, plain];
    const response = await new Promise<http.IncomingMessage>((resolve, reject) => {
      client
        .request(url, { method, agent, signal, headers: { ...headers, "accept-encoding": "gzip" } }, resolve)
        .on("error", reject)
        .end(body);
    });
    return {
      status: response.statusCode ?? 0,
      headers: Object.fromEntries(Object.entries(response.headers).map(([name, value]) => [name, value?.toString()])),
      text: await textOf(response),
    };
  };
}

async function textOf(response: http.IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > LARGEST_ANSWER) throw Object.assign(new Error("The answer is too large"), { code: "ANSWER_TOO_LARGE" });
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  const zipped = response.headers["content-encoding"] === "gzip" && size > 0;
  return (zipped ? gunzipSync(bytes, { maxOutputLength: LARGEST_ANSWER }) : bytes).toString();
}
