import type { Log } from "../model/log.js";

/** One line for each event, on standard error, so that standard output is left to the embeds. */
export function consoleLog(secrets: (string | undefined)[]): Log {
  const hidden = secrets.filter((secret): secret is string => secret !== undefined && secret.length >= 6);
  const writer = (level: string) => (line: string) => {
    const safe = hidden.reduce((text, secret) => text.replaceAll(secret, "[secret]"), line);
    process.stderr.write(`${new Date().toISOString()} ${level} ${safe}\n`);
  };
  return { info: writer("info "), warn: writer("warn "), error: writer("error") };
}
