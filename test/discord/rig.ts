import { SlashCommandBuilder } from "@discordjs/builders";
import { expect, onTestFinished } from "vitest";
import { systemClock } from "../../src/bot/system-clock.js";
import { connectDiscord, type DiscordOptions } from "../../src/discord/connection.js";
import type { Dispatcher, Interaction } from "../../src/model/interaction.js";
import { LocalDiscord } from "../../src/sandbox/discord/local-discord.js";

const commands = [
  new SlashCommandBuilder()
    .setName("kill")
    .setDescription("Stop")
    .addStringOption((option) => option.setName("reason").setDescription("Why").setAutocomplete(true))
    .addBooleanOption((option) => option.setName("shutdown").setDescription("Also exit")),
  new SlashCommandBuilder()
    .setName("config")
    .setDescription("The config")
    .addSubcommand((check) =>
      check
        .setName("check")
        .setDescription("Check a file")
        .addAttachmentOption((option) => option.setName("file").setDescription("The file").setRequired(true)),
    ),
].map((builder) => builder.toJSON());

interface Setup extends Partial<Dispatcher> {
  settings?: Partial<DiscordOptions>;
  before?: (discord: LocalDiscord) => void;
}

/** The real connection against the local Discord. By default it answers everything with "Done". */
export async function startDiscord({ handle, complete, settings, before }: Setup = {}) {
  const time = { skipped: 0 };
  const discord = new LocalDiscord({ now: () => systemClock.now() + time.skipped });
  const local = await discord.listen();
  before?.(discord);

  const seen: Interaction[] = [];
  const troubles: (string | null)[] = [];
  const errors: string[] = [];
  const waits: number[] = [];
  const connection = connectDiscord({
    ...local,
    commands,
    clock: {
      now: () => systemClock.now(),
      sleep(seconds, signal) {
        waits.push(seconds);
        return systemClock.sleep(seconds, signal);
      },
    },
    log: { info() {}, warn() {}, error: (line) => errors.push(line) },
    onTrouble: (problem) => troubles.push(problem),
    dispatcher: {
      async handle(interaction, responder) {
        seen.push(interaction);
        if (handle) return handle(interaction, responder);
        await responder.defer({ private: false });
        await responder.reply({ text: "Done" });
      },
      complete: complete ?? (async () => []),
    },
    ...settings,
  });
  onTestFinished(async () => {
    await connection.close();
    await discord.close();
  });
  const maya = discord.member("maya", "moderator");
  const troubled = (pattern: RegExp | null) =>
    expect.poll(() => troubles.at(-1), { timeout: 20_000 }).toEqual(pattern && expect.stringMatching(pattern));
  return { discord, local, connection, chat: connection.chat, maya, seen, troubles, troubled, errors, waits, time };
}

export function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, opened };
}
