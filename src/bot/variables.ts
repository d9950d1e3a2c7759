import { statSync } from "node:fs";
import { DEFAULT_IMAGE_HOSTS } from "../pictures/download.js";
import { REDDIT_ADDRESSES } from "../reddit/login.js";
import { isName } from "../reddit/names.js";

/** One setting. Its checks, its default and its entry in `.env.example` all come from here. */
export interface Variable<Value = unknown> {
  about: string;
  fallback?: string;
  /** Its value is never shown. */
  secret?: true;
  /** Throws an error whose message finishes the sentence "It must be ...". */
  parse: (text: string) => Value;
}

function check<Value>(value: Value, holds: boolean, expected: string): Value {
  if (!holds) throw new Error(expected);
  return value;
}

const text = (value: string): string => value;
const token = (value: string): string => check(value, /^[\x21-\x7e]+$/.test(value), "plain ASCII, without spaces");
const id = (value: string): string => check(value, /^\d{15,21}$/.test(value), "a Discord id, which is about 18 digits");

function flag(value: string): boolean {
  return check(/^(true|yes|on|1)$/i.test(value), /^(true|yes|on|1|false|no|off|0)$/i.test(value), "true or false");
}

function amount(least: number, most: number): (value: string) => number {
  return (value) => {
    const number = /^\d*\.?\d+$/.test(value) ? Number(value) : Number.NaN;
    return check(number, number >= least && number <= most, `a number from ${least} to ${most}`);
  };
}

function address(value: string): string {
  const isWeb = URL.canParse(value) && /^https?:$/.test(new URL(value).protocol);
  return check(value.replace(/\/+$/, ""), isWeb, "an address that starts with https:// or http://");
}

function port(value: string): number {
  return check(Number(value), /^\d{1,5}$/.test(value) && Number(value) <= 65535, "a port's number, such as 8080");
}

function origin(value: string): string {
  const url = new URL(address(value));
  return check(url.origin, url.href === `${url.origin}/`, "an address without a path, such as https://mod.example.org");
}

function path(kind: "file" | "folder"): (value: string) => string {
  return (value) => {
    const found = statSync(value, { throwIfNoEntry: false });
    return check(value, found?.isDirectory() === (kind === "folder"), `a ${kind} that exists`);
  };
}

function subreddits(value: string): string[] {
  const names = value
    .split(/[\s,;+]+/)
    .filter(Boolean)
    .map((name) => name.replace(/^(https?:\/\/\w*\.?reddit\.com)?\/?r\//i, "").replace(/\/$/, ""));
  check(names, names.length > 0 && names.every(isName), "subreddits' names, such as Minecraft, r/MinecraftHelp");
  return names.filter((name, at) => names.findIndex((other) => other.toLowerCase() === name.toLowerCase()) === at);
}

function wikiPage(value: string): string {
  return check(value.toLowerCase(), /^[\w-]+(\/[\w-]+)*$/.test(value), "a wiki page's name, such as botconfig/modhelm");
}

function hosts(value: string): string[] {
  const typed = value.split(/[\s,;]+/).filter(Boolean);
  const names = typed.map((name) => name.toLowerCase().replace(/^https:\/\/|(:443)?\/?$/g, ""));
  const areHosts = names.every((name) => /^[a-z\d.-]+(:\d+)?$/.test(name));
  return check(names, areHosts, "host names, such as i.redd.it, i.imgur.com");
}

export const VARIABLES = {
  SUBREDDITS: { about: "The subreddits to moderate, separated by commas.", parse: subreddits },
  REDDIT_CLIENT_ID: {
    about: "The id of the team's Reddit app, under its name at https://www.reddit.com/prefs/apps.",
    parse: token,
  },
  REDDIT_CLIENT_SECRET: { about: "The Reddit app's secret.", secret: true, parse: token },
  REDDIT_REFRESH_TOKEN: {
    about: "The bot account's refresh token. In its place you may give REDDIT_USERNAME and REDDIT_PASSWORD.",
    secret: true,
    parse: token,
  },
  REDDIT_USERNAME: {
    about: "The bot account's name, for a login by password.",
    parse: (value: string): string => value.replace(/^\/?u\//i, ""),
  },
  REDDIT_PASSWORD: {
    about: "Its password. That works only with a script app, and without two-factor login.",
    secret: true,
    parse: text,
  },
  DISCORD_TOKEN: {
    about: "The Discord bot's token, from https://discord.com/developers/applications.",
    secret: true,
    parse: token,
  },
  DISCORD_GUILD_ID: {
    about: "The id of the team's server. With Developer Mode on, a right click copies any id.",
    parse: id,
  },
  DISCORD_CHANNEL_ID: { about: "The id of the channel for the bot's embeds.", parse: id },
  DISCORD_MOD_ROLE_ID: { about: "The id of the role that may use every command.", parse: id },
  DISCORD_MODMAIL_CHANNEL_ID: {
    about: "The channel for modmail cards. Without it they go with the embeds.",
    parse: id,
  },
  DISCORD_TRIAGE_ROLE_ID: { about: "A role that may handle modmail and nothing else.", parse: id },
  MODHELM_DRY_RUN: {
    about: "Whether a subreddit only rehearses its actions, until /dryrun sets its mode.",
    fallback: "true",
    parse: flag,
  },
  MODHELM_WIKI_PAGE: { about: "The wiki page with each subreddit's config.", fallback: "modhelm", parse: wikiPage },
  MODHELM_CONFIG: { about: "A local config file, used in place of the wiki page.", parse: path("file") },
  MODHELM_RULES_DIR: {
    about: "A folder of .rule files, tried when no check has triggered. With it a config is optional.",
    parse: path("folder"),
  },
  MODHELM_DATABASE: { about: "The SQLite file.", fallback: "data/modhelm.db", parse: text },
  MODHELM_POLL_SECONDS: {
    about: "The time between polls for new items while Reddit's budget allows. Fractions are fine.",
    fallback: "5",
    parse: amount(0.01, 3600),
  },
  MODHELM_CATCH_UP_HOURS: {
    about: "How old an item may be and still be judged after downtime. Older ones are reported as a gap.",
    fallback: "24",
    parse: amount(0.0001, 720),
  },
  MODHELM_KEEP_TEXT_HOURS: {
    about: "How long cached posts, comments and histories are kept. Reddit advises 48 hours at most.",
    fallback: "48",
    parse: amount(1, 8760),
  },
  MODHELM_KEEP_NAMES_DAYS: {
    about: "How long the audit log keeps users' names and excerpts. Ids and verdicts stay.",
    fallback: "30",
    parse: amount(1, 3650),
  },
  MODHELM_IMAGE_HOSTS: {
    about: "The only hosts that the textImage and meme rules fetch pictures from, separated by commas.",
    fallback: DEFAULT_IMAGE_HOSTS.join(","),
    parse: hosts,
  },
  MODHELM_WEB_PORT: {
    about: "Serves the dashboard on this port of 127.0.0.1; 0 takes any free one. Without it there is no dashboard.",
    parse: port,
  },
  MODHELM_WEB_URL: { about: "The dashboard's public address, if a proxy stands in front of it.", parse: origin },
  REDDIT_API_URL: { about: "Where Reddit's API is.", fallback: REDDIT_ADDRESSES.apiUrl, parse: address },
  REDDIT_TOKEN_URL: {
    about: "Where Reddit gives out tokens.",
    fallback: REDDIT_ADDRESSES.tokenUrl,
    parse: address,
  },
  DISCORD_API_URL: { about: "Where Discord's API is.", fallback: "https://discord.com/api", parse: address },
} satisfies Record<string, Variable>;

export type VariableName = keyof typeof VARIABLES;

/** The text of `.env.example`. */
export function envExample(): string {
  const entries = Object.entries<Variable>(VARIABLES).map(
    ([name, { about, fallback }]) => `# ${about}\n${fallback === undefined ? `${name}=` : `#${name}=${fallback}`}\n`,
  );
  const lead = [
    "# Copy this file to .env and fill it in. A variable in the environment outranks the file.",
    "# Put a value in single quotes if it holds a # or a space. A line that is commented out shows the default.",
  ];
  return [`${lead.join("\n")}\n`, ...entries].join("\n");
}
