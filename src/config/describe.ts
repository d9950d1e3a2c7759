import type { SubredditOptions } from "../model/config.js";
import { describeSeconds } from "../model/duration.js";
import { counted } from "../model/text.js";
import type { Check, Config } from "../rules/compiled.js";
import { isSame } from "./place.js";

const OPTION_LINES: { [Key in keyof SubredditOptions]: (options: SubredditOptions) => string } = {
  enabled: ({ enabled }) => (enabled ? "Switched on again (enabled: true)" : "Halted (enabled: false)"),
  limits: ({ limits }) =>
    limits
      ? `Limits an hour: ${counted(limits.remove, "removal")}, ${counted(limits.ban, "ban")}, ${counted(limits.message, "message")}`
      : "No hourly limits",
  polling: ({ polling }) => {
    const polls = polling.map(({ listing, delay }) => (delay ? `${listing} after ${describeSeconds(delay)}` : listing));
    return `Polling: ${polls.join(", ") || "nothing"}`;
  },
  historyFreshFor: ({ historyFreshFor: { submission, comment } }) =>
    `Histories are fresh for ${describeSeconds(submission)} for posts and ${describeSeconds(comment)} for comments`,
  modmail: ({ modmail }) => `Modmail answers: ${modmail?.answers.map(({ name }) => name).join(", ") || "none"}`,
  dryRunKeys: ({ dryRunKeys }) => `Kept dry by dryRun keys: ${dryRunKeys.join("; ") || "nothing"}`,
};

/** In the order in which they are tried, `.rule` files last. */
export function checkNames(config: Config): string[] {
  return checksOf(config).map(({ name }) => name);
}

/** One line of plain text for each difference. Empty when the two do the same. */
export function describeChange(before: Config | null, after: Config): string[] {
  const [old, now] = [byName(before), byName(after)];
  const added = [...now.keys()].filter((name) => !old.has(name));
  const removed = [...old.keys()].filter((name) => !now.has(name));
  const kept = [...now.keys()].filter((name) => old.has(name));
  const switchedTo = (isOn: boolean): string[] =>
    kept.filter((name) => now.get(name)?.isOn === isOn && old.get(name)?.isOn !== isOn);
  const changed = kept.filter(
    (name) => old.get(name)?.isOn === now.get(name)?.isOn && old.get(name)?.fingerprint !== now.get(name)?.fingerprint,
  );
  const isReordered = !isSame(layout(before, kept), layout(after, kept));

  const { options } = after;
  const keys = Object.keys(OPTION_LINES) as (keyof SubredditOptions)[];
  const newsOfFirst = { enabled: !options.enabled, modmail: options.modmail, dryRunKeys: options.dryRunKeys.length };
  const isNews = (key: keyof SubredditOptions): boolean =>
    before ? !isSame(before.options[key], options[key]) : Boolean(newsOfFirst[key as keyof typeof newsOfFirst]);

  return [
    ...line(before ? "Added" : counted(added.length, "check"), added),
    ...line("Changed", changed),
    ...line("Switched on", switchedTo(true)),
    ...line("Switched off", switchedTo(false)),
    ...line("Removed", removed),
    ...(isReordered ? ["The checks are in a new order"] : []),
    ...keys.filter(isNews).map((key) => OPTION_LINES[key](options)),
  ];
}

function line(label: string, names: string[]): string[] {
  return names.length > 0 ? [`${label}: ${names.join(", ")}`] : [];
}

export function checksOf({ runs, fallback }: Config): Check[] {
  return [...runs.flatMap(({ checks }) => checks), ...fallback];
}

/** Checks that share a name are compared as one. */
function byName(config: Config | null): Map<string, { fingerprint: string; isOn: boolean }> {
  const found = new Map<string, { fingerprint: string; isOn: boolean }>();
  for (const { name, fingerprint, kinds } of config ? checksOf(config) : []) {
    const twin = found.get(name) ?? { fingerprint: "", isOn: false };
    found.set(name, { fingerprint: twin.fingerprint + fingerprint, isOn: twin.isOn || kinds.length > 0 });
  }
  return found;
}

/** Which of those checks stand in which run, in order. */
function layout(config: Config | null, names: string[]): string[][] {
  return (config?.runs ?? [])
    .map(({ checks }) => checks.map(({ name }) => name).filter((name) => names.includes(name)))
    .filter((run) => run.length > 0);
}
