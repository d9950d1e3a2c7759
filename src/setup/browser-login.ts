import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { Refusal } from "../model/errors.js";
import { type App, authorizeUrl, redeemCode } from "../reddit/authorize.js";
import type { Terminal } from "./terminal.js";

/** Gets a refresh token. The browser may be on another machine: then the person pastes the address that it ends at. */
export async function logInByBrowser(terminal: Terminal, app: App): Promise<string> {
  const state = randomUUID();
  const { hostname, port, origin } = new URL(app.redirectUri);
  const isOurs = (address: string): boolean =>
    URL.canParse(address) && new URL(address).searchParams.get("state") === state;

  const server = createServer();
  const arrival = new Promise<string>((resolve) => {
    server.on("request", ({ url }, response) => {
      const found = isOurs(origin + url);
      response.writeHead(found ? 200 : 404, { "content-type": "text/plain; charset=utf-8" });
      response.end(found ? "Modhelm has Reddit's answer. You can close this tab." : "Not found", () => {
        if (found) resolve(origin + url);
      });
    });
  });
  // If the port is taken, pasting still works.
  if (["localhost", "127.0.0.1"].includes(hostname)) {
    await once(server.listen(Number(port || 80), "127.0.0.1"), "listening").catch(() => {});
  }

  try {
    terminal.say("\nOpen this in a browser that is logged in to Reddit as the bot's account, and press Allow:\n");
    terminal.say(`  ${authorizeUrl(app, state)}\n`);
    terminal.say("If the browser then cannot load the page, copy the address from its address bar.");
    for (;;) {
      const address = await terminal.ask("Waiting for Reddit, or for that address: ", { instead: arrival });
      if (!isOurs(address)) {
        terminal.say(`That is not it. It starts with ${origin} and holds state=${state}.`);
        continue;
      }
      const answer = new URL(address).searchParams;
      const code = answer.get("code");
      if (!code) throw new Refusal("REFUSED", `Reddit says that the app was not allowed (${answer.get("error")})`);
      return await redeemCode(app, code);
    }
  } finally {
    server.close();
    server.closeAllConnections();
  }
}
