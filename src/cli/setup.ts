import { ENV_FILE, readEnvironment } from "../bot/settings.js";
import { Abandoned, Terminal } from "../setup/terminal.js";
import { Wizard } from "../setup/wizard.js";
import { printFindings } from "./doctor.js";

export async function setup({ discord }: { discord: boolean }): Promise<number> {
  const env = readEnvironment();
  const terminal = new Terminal({ input: process.stdin, output: process.stdout });
  try {
    const settings = await new Wizard(terminal, ENV_FILE, env).run(discord).finally(() => terminal.close());
    console.log("\n== The check\n");
    return await printFindings(settings);
  } catch (error) {
    if (!(error instanceof Abandoned)) throw error;
    console.log(`\nStopped. The answers so far are in ${ENV_FILE}; run modhelm setup again to go on.`);
    return 1;
  }
}
