import { readFileSync } from "node:fs";
import { type Environment, readSettings, type Settings } from "../bot/settings.js";
import { systemClock } from "../bot/system-clock.js";
import { VARIABLES, type Variable, type VariableName } from "../bot/variables.js";
import { version } from "../bot/version.js";
import { applicationIdIn, inviteLink } from "../discord/invite.js";
import { messageOf, PassingFailure, Refusal } from "../model/errors.js";
import { connectReddit } from "../reddit/index.js";
import { logInByBrowser } from "./browser-login.js";
import { saveVariable } from "./env-file.js";
import type { Terminal } from "./terminal.js";

const USUAL_REDIRECT = "http://localhost:8080";
const STARTER = new URL("../../examples/starter/config.yaml", import.meta.url);

/** Asks for each setting. Every answer is saved at once, so that stopping halfway loses nothing. */
export class Wizard {
  readonly #terminal: Terminal;
  readonly #file: string;
  readonly #env: Environment;

  constructor(terminal: Terminal, file: string, env: Environment) {
    this.#terminal = terminal;
    this.#file = file;
    this.#env = { ...env };
  }

  async run(withDiscord: boolean): Promise<Settings> {
    const terminal = this.#terminal;
    terminal.say(`This writes ${this.#file}, which only you can read. Enter keeps a value that is set already.`);
    terminal.say("\n== Reddit\nYou need a Reddit app that already has API access, and an account for the bot alone.");
    for (const name of ["SUBREDDITS", "REDDIT_CLIENT_ID", "REDDIT_CLIENT_SECRET"] as const) await this.#ask(name);
    await this.#logIn();
    if (withDiscord) await this.#askOfDiscord();

    const settings = readSettings(this.#env, { withDiscord });
    if (!settings.configFile) await this.#offerStarter(settings);
    return settings;
  }

  async #askOfDiscord(): Promise<void> {
    const terminal = this.#terminal;
    terminal.say("\n== Discord\nMake an application with a bot. It needs no privileged intent.");
    const applicationId = applicationIdIn(await this.#ask("DISCORD_TOKEN"));
    terminal.say(`\nInvite the bot to your server:\n\n  ${inviteLink(applicationId ?? "APPLICATION_ID")}`);
    if (!applicationId) terminal.say("\nThe application's page shows the APPLICATION_ID to put in.");
    for (const name of ["DISCORD_GUILD_ID", "DISCORD_CHANNEL_ID", "DISCORD_MOD_ROLE_ID"] as const)
      await this.#ask(name);
    for (const name of ["DISCORD_MODMAIL_CHANNEL_ID", "DISCORD_TRIAGE_ROLE_ID"] as const) await this.#ask(name, true);
  }

  async #ask(name: VariableName, isOptional = false): Promise<string> {
    const { about, secret, parse }: Variable = VARIABLES[name];
    const known = this.#env[name] ?? "";
    const hint = known ? ` [${secret ? "keep" : known}]` : isOptional ? " [none]" : secret ? " (not shown)" : "";
    this.#terminal.say(`\n${about}`);
    for (;;) {
      const answer = (await this.#terminal.ask(`${name}${hint}: `, { secret })) || known;
      if (!answer && isOptional) return "";
      try {
        if (!answer) throw new Error("filled in");
        parse(answer);
      } catch (error) {
        this.#terminal.say(`It must be ${messageOf(error)}.`);
        continue;
      }
      this.#save(name, answer);
      return answer;
    }
  }

  async #logIn(): Promise<void> {
    const [terminal, env] = [this.#terminal, this.#env];
    const hasLogin = env.REDDIT_REFRESH_TOKEN ?? (env.REDDIT_USERNAME && env.REDDIT_PASSWORD);
    if (hasLogin && (await terminal.confirm("\nKeep the bot account's present login?"))) return;
    while (await terminal.confirm("\nGet the bot account's refresh token through the browser?")) {
      const redirectUri =
        (await terminal.ask(`The redirect uri in the app's settings [${USUAL_REDIRECT}]: `)) || USUAL_REDIRECT;
      if (!/^https?:/.test(redirectUri) || !URL.canParse(redirectUri)) {
        terminal.say(`It must be an address such as ${USUAL_REDIRECT}.`);
        continue;
      }
      const app = {
        clientId: env.REDDIT_CLIENT_ID ?? "",
        clientSecret: env.REDDIT_CLIENT_SECRET ?? "",
        tokenUrl: env.REDDIT_TOKEN_URL ?? VARIABLES.REDDIT_TOKEN_URL.fallback,
        redirectUri,
        version,
      };
      const token = await this.#trying(() => logInByBrowser(terminal, app));
      if (token === undefined) continue;
      this.#save("REDDIT_REFRESH_TOKEN", token);
      return terminal.say("The refresh token is saved.");
    }
    if (await this.#ask("REDDIT_REFRESH_TOKEN", true)) return;
    await this.#ask("REDDIT_USERNAME");
    await this.#ask("REDDIT_PASSWORD");
  }

  /** It never touches a page that is there. */
  async #offerStarter({ reddit: login, subreddits, wikiPage }: Settings): Promise<void> {
    const terminal = this.#terminal;
    const connection = connectReddit({ ...login, version, clock: systemClock });
    const reddit = connection.lane("command");
    terminal.say("\n== The rules");
    for (const subreddit of subreddits) {
      const where = `r/${subreddit}/wiki/${wikiPage}`;
      await this.#trying(async () => {
        if (await reddit.wikiPage(subreddit, wikiPage)) return terminal.say(`${where} is there already.`);
        if (!(await terminal.confirm(`Put a starter config on ${where}, for moderators only?`))) return;
        // Reddit takes settings only for a page that exists, and the rules must not be public meanwhile.
        await reddit.editWiki(subreddit, wikiPage, { text: "checks: []\n", reason: "Modhelm's config" });
        await reddit.restrictWiki(subreddit, wikiPage);
        await reddit.editWiki(subreddit, wikiPage, { text: readFileSync(STARTER, "utf8"), reason: "Starter config" });
        terminal.say(`Done. Edit it at https://old.reddit.com/r/${subreddit}/wiki/edit/${wikiPage}`);
      });
    }
    connection.close();
  }

  #save(name: VariableName, value: string): void {
    saveVariable(this.#file, name, value);
    this.#env[name] = value;
  }

  async #trying<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof PassingFailure)) throw error;
      this.#terminal.say(`${error.message}.`);
      return undefined;
    }
  }
}
