import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Environment } from "../../src/bot/settings.js";
import { systemClock } from "../../src/bot/system-clock.js";
import { openStore, type SqliteStore } from "../../src/store/index.js";
import type { Usage } from "./probe.js";
import { HOME } from "./workload.js";

export const CLI = new URL("../../src/cli.js", import.meta.url);
const VIRTUAL_BOT = new URL("virtual-bot.js", import.meta.url);
const PROBE = new URL("probe.js", import.meta.url);

/** The measured process, with a new database in a folder of its own. */
export class BotProcess {
  readonly #folder = mkdtempSync(join(tmpdir(), "modhelm-bench-"));
  readonly #database = join(this.#folder, "modhelm.db");
  readonly #child: ChildProcess;
  readonly #exited: Promise<unknown>;
  #store: SqliteStore | undefined;
  #log = "";

  /** On the real clock it is `modhelm run` itself. */
  constructor(clock: "real" | "virtual", env: Environment) {
    this.#child = fork(clock === "real" ? CLI : VIRTUAL_BOT, ["run"], {
      cwd: this.#folder,
      env: { ...env, MODHELM_DATABASE: this.#database, NODE_OPTIONS: process.env.NODE_OPTIONS },
      execArgv: [...process.execArgv, "--import", PROBE.href],
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    this.#child.stderr?.on("data", (chunk: Buffer) => {
      this.#log += chunk.toString();
    });
    this.#exited = once(this.#child, "close");
  }

  usage(): Promise<Usage> {
    return this.#ask("usage");
  }

  /** Runs the virtual clock on, and gives its time. */
  pass(seconds: number): Promise<number> {
    return this.#ask(seconds);
  }

  async judged(): Promise<number> {
    this.#store ??= openStore(this.#database, { clock: systemClock, readOnly: true });
    return (await this.#store.countItems(HOME, 0, Infinity)).judged;
  }

  async stop(): Promise<void> {
    this.#store?.close();
    if (this.#child.connected) this.#child.disconnect();
    if (this.#child.exitCode === null) await once(this.#child, "exit");
    rmSync(this.#folder, { recursive: true });
  }

  async #ask<Answer>(question: string | number): Promise<Answer> {
    this.#child.send(question);
    const answer = await Promise.race([once(this.#child, "message"), this.#exited.then(() => null)]);
    if (!answer) throw new Error(`The bot has ended:\n${this.#log}`);
    return answer[0] as Answer;
  }
}
