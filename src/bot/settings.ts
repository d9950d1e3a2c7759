import { existsSync, readFileSync } from "node:fs";
import { parseEnv } from "node:util";
import { decodeText } from "../config/decode.js";
import type { Team } from "../discord/team.js";
import { DAY, HOUR } from "../model/clock.js";
import { messageOf } from "../model/errors.js";
import type { HostSettings } from "../model/host.js";
import { cut } from "../model/text.js";
import type { Login } from "../reddit/login.js";
import { VARIABLES, type Variable, type VariableName } from "./variables.js";

export const ENV_FILE = ".env";

export type Environment = Record<string, string | undefined>;

export interface DiscordSettings extends Team {
  token: string;
  apiUrl: string;
}

export interface Settings extends HostSettings {
  reddit: Omit<Login, "version">;
  /** Null for a team that has no server. */
  discord: DiscordSettings | null;
  /** Null while the dashboard is off. */
  web: { port: number; publicUrl?: string } | null;
  configFile?: string;
  rulesDir?: string;
  database: string;
  pollSeconds: number;
  imageHosts: string[];
  /** How long users' names are kept. */
  namesFor: number;
}

/** Its message names every setting that is missing or wrong. */
class BadSettings extends Error {
  override readonly name = "BadSettings";

  constructor(problems: string[]) {
    const list = problems.map((problem) => `  ${problem}\n`).join("");
    super(
      `Modhelm's settings need mending:\n${list}Set them in the environment or in .env; .env.example explains each.`,
    );
  }
}

type ValueOf<Name extends VariableName> = ReturnType<(typeof VARIABLES)[Name]["parse"]>;

/** The environment, over what `.env` in the working folder says. A blank value counts as none. */
export function readEnvironment(file = ENV_FILE, outer: Environment = process.env): Environment {
  let text = "";
  try {
    if (existsSync(file)) text = decodeText(readFileSync(file));
  } catch (error) {
    throw new BadSettings([`${file} cannot be read: ${messageOf(error)}`]);
  }
  // Node's parser takes an indented comment, or a line without `=`, for the start of the next name.
  const lines = text.split("\n").filter((line) => /^\s*[^#\s].*=/.test(line));
  const entries = [...lines.flatMap((line) => Object.entries(parseEnv(line.trim()))), ...Object.entries(outer)];
  return Object.fromEntries(entries.filter(([, value]) => value?.trim()));
}

/** Whether anything is set that ties the bot to a real account or server. */
export function hasLogin(env: Environment): boolean {
  return Object.keys(VARIABLES).some((name) => /^(SUBREDDITS|REDDIT_|DISCORD_)(?!.*URL$)/.test(name) && env[name]);
}

export function secretsIn(env: Environment): (string | undefined)[] {
  return Object.entries<Variable>(VARIABLES).flatMap(([name, { secret }]) => (secret ? [env[name]?.trim()] : []));
}

/** For the commands that need no other setting. */
export function databaseIn(env: Environment): string {
  return env.MODHELM_DATABASE?.trim() || VARIABLES.MODHELM_DATABASE.fallback;
}

/** Throws `BadSettings`. */
export function readSettings(env: Environment, { withDiscord = true } = {}): Settings {
  const problems: string[] = [];
  function optional<Name extends VariableName>(name: Name): ValueOf<Name> | undefined {
    const variable: Variable = VARIABLES[name];
    const text = env[name]?.trim() || variable.fallback;
    if (text === undefined) return undefined;
    try {
      if (/^[“”‘’].*[“”‘’]$/.test(text)) throw new Error("in straight quotes or in none, not in curly ones");
      return variable.parse(text) as ValueOf<Name>;
    } catch (error) {
      const given = variable.secret ? "" : ` It is ${JSON.stringify(cut(text, 60))}.`;
      problems.push(`${name} must be ${messageOf(error)}.${given}`);
      return undefined;
    }
  }
  /** What it gives for a bad value is never used, since the problem is thrown first. */
  function required<Name extends VariableName>(name: Name): ValueOf<Name> {
    const { about, fallback }: Variable = VARIABLES[name];
    if (!env[name]?.trim() && fallback === undefined) problems.push(`${name} is missing. ${about}`);
    return optional(name) as ValueOf<Name>;
  }
  function account(): Pick<Login, "refreshToken" | "username" | "password"> {
    if (env.REDDIT_REFRESH_TOKEN || !(env.REDDIT_USERNAME || env.REDDIT_PASSWORD)) {
      return { refreshToken: required("REDDIT_REFRESH_TOKEN") };
    }
    return { username: required("REDDIT_USERNAME"), password: required("REDDIT_PASSWORD") };
  }
  function discord(): DiscordSettings {
    const [token, guildId] = [required("DISCORD_TOKEN"), required("DISCORD_GUILD_ID")];
    const notifications = required("DISCORD_CHANNEL_ID");
    return {
      token,
      guildId,
      channels: { notifications, modmail: optional("DISCORD_MODMAIL_CHANNEL_ID") ?? notifications },
      modRoleId: required("DISCORD_MOD_ROLE_ID"),
      triageRoleId: optional("DISCORD_TRIAGE_ROLE_ID"),
      apiUrl: required("DISCORD_API_URL"),
    };
  }
  function web(): Settings["web"] {
    if (!env.MODHELM_WEB_PORT && !env.MODHELM_WEB_URL) return null;
    return { port: required("MODHELM_WEB_PORT"), publicUrl: optional("MODHELM_WEB_URL") };
  }

  const settings: Settings = {
    subreddits: required("SUBREDDITS"),
    reddit: {
      clientId: required("REDDIT_CLIENT_ID"),
      clientSecret: required("REDDIT_CLIENT_SECRET"),
      ...account(),
      apiUrl: required("REDDIT_API_URL"),
      tokenUrl: required("REDDIT_TOKEN_URL"),
    },
    discord: withDiscord ? discord() : null,
    web: web(),
    dryRun: required("MODHELM_DRY_RUN"),
    wikiPage: required("MODHELM_WIKI_PAGE"),
    configFile: optional("MODHELM_CONFIG"),
    rulesDir: optional("MODHELM_RULES_DIR"),
    database: required("MODHELM_DATABASE"),
    pollSeconds: required("MODHELM_POLL_SECONDS"),
    imageHosts: required("MODHELM_IMAGE_HOSTS"),
    catchUp: required("MODHELM_CATCH_UP_HOURS") * HOUR,
    textFor: required("MODHELM_KEEP_TEXT_HOURS") * HOUR,
    namesFor: required("MODHELM_KEEP_NAMES_DAYS") * DAY,
  };
  if (problems.length > 0) throw new BadSettings(problems);
  return settings;
}
