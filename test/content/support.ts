import { readFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";

export const fixture = (name: string) => join(import.meta.dirname, "pictures", `${name}.jpg`);

export const bytesOf = (name: string) => readFileSync(fixture(name));

/**
 * One loopback server that plays every HTTPS host under `.test`: only name lookup and TLS are left out.
 * No other address but loopback can be fetched while it runs.
 */
export async function startImageHosts(answer: RequestListener) {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(`${String(request.headers["x-host"])}${request.url}`);
    answer(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  const realFetch = fetch;
  vi.stubGlobal("fetch", (address: string | URL, init?: RequestInit) => {
    const { hostname, host, pathname, search } = new URL(address);
    if (hostname === "127.0.0.1") return realFetch(address, init);
    if (!hostname.endsWith(".test")) throw new Error(`A test tried to reach ${hostname}`);
    const headers = new Headers(init?.headers);
    headers.set("x-host", host);
    return realFetch(origin + pathname + search, { ...init, headers });
  });
  onTestFinished(() => {
    vi.unstubAllGlobals();
    server.closeAllConnections();
    server.close();
  });
  return { requests, origin };
}
