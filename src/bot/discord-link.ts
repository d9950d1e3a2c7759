import { createDispatcher } from "../commands/dispatcher.js";
import { commands, controls } from "../commands/index.js";
import { connectDiscord, type DiscordConnection } from "../discord/connection.js";
import type { Engine } from "../engine/engine.js";
import { PassingFailure } from "../model/errors.js";
import type { DiscordSettings } from "./settings.js";
import type { Troubles } from "./troubles.js";

export type DiscordLink = DiscordConnection;

/** Puts the commands on Discord. */
export function linkDiscord(engine: Engine, settings: DiscordSettings, troubles: Troubles): DiscordLink {
  const connection = connectDiscord({
    ...settings,
    commands: commands.map(({ builder }) => builder.toJSON()),
    dispatcher: createDispatcher(engine, commands, controls),
    clock: engine.clock,
    log: engine.log,
    onTrouble: (problem) => void troubles.ofDiscord("connection", problem && new PassingFailure(problem)),
  });
  return connection;
}
