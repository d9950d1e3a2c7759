import type { Engine } from "../engine/engine.js";
import { type AuditEntry, LONGEST_DETAIL } from "../model/audit.js";
import type { ChatMessage } from "../model/chat.js";
import { messageOf, PassingFailure, Refusal, Unavailable } from "../model/errors.js";
import type { Actor, Choice, Dispatcher, Interaction, Responder } from "../model/interaction.js";
import { describeBug } from "../model/log.js";
import { cut } from "../model/text.js";
import { shown } from "../notify/escape.js";
import { withinLimits } from "../notify/pack.js";
import { type Command, type Control, type Handler, Mistake, type Request } from "./command.js";

/** What a handler has said of its request, besides the reply. */
interface Notes {
  about: Partial<AuditEntry>;
  afterwards: (() => void)[];
}

export function createDispatcher(
  engine: Engine,
  commands: readonly Command[],
  controls: readonly Control[],
): Dispatcher {
  const commandNamed = (name: string): Command | undefined => commands.find(({ builder }) => builder.name === name);

  async function handle(interaction: Interaction, responder: Responder): Promise<void> {
    const [name = ""] = interaction.name.split(":");
    const handler = interaction.type === "command" ? commandNamed(name) : controls.find((each) => each.name === name);
    const notes: Notes = { about: {}, afterwards: [] };
    const request = requestOf(interaction, notes);

    if (!handler || !mayUse(interaction.actor, handler)) {
      const role = handler?.role === "triage" ? "the moderator or the triage role" : "the moderator role";
      await responder.defer({ private: true });
      if (handler) await audit(engine, interaction, { outcome: "denied" });
      return responder.reply({ text: handler ? `That needs ${role}.` : "Modhelm does not know that command here." });
    }

    // If the form cannot be made, the handler meets the same trouble and reports it.
    const modal = responder.showModal && (await handler.modal?.(request, engine).catch(() => null));
    if (modal) return responder.showModal?.(modal);

    const deferring = responder.defer({ private: handler.private ?? false });
    if (!handler.urgent) await deferring;
    const [{ message, outcome }] = await Promise.all([run(handler, request, name), deferring]);
    await audit(engine, interaction, { ...notes.about, outcome });
    try {
      await responder.reply(withinLimits(message), outcome);
    } finally {
      for (const work of notes.afterwards) work();
    }
  }

  async function run(
    handler: Handler,
    request: Request,
    name: string,
  ): Promise<{ message: ChatMessage; outcome: string }> {
    try {
      const reply = await handler.handle(request, engine);
      return { message: typeof reply === "string" ? { text: reply } : reply, outcome: "done" };
    } catch (error) {
      const isExpected = [Mistake, Refusal, PassingFailure, Unavailable].some((kind) => error instanceof kind);
      const cause = isExpected ? messageOf(error) : describeBug(engine, `the command ${name}`, error);
      const lead = error instanceof Mistake ? "" : "That did not work. ";
      return { message: { text: `${lead}${shown(cause.replace(/(?<![.?!])$/, "."), 1800)}` }, outcome: "failed" };
    }
  }

  async function complete(interaction: Interaction, focused: string): Promise<Choice[]> {
    const command = commandNamed(interaction.name);
    if (!command || !mayUse(interaction.actor, command)) return [];
    const request = requestOf(interaction, { about: {}, afterwards: [] });
    const typed = request.text(focused)?.toLowerCase() ?? "";
    // Another option may be half typed or still missing.
    const choices = await command.choices?.[focused]?.(request, engine).catch((error: unknown) => {
      if (!(error instanceof Mistake)) throw error;
    });
    return (choices ?? []).filter(({ name, value }) => `${name} ${value}`.toLowerCase().includes(typed));
  }

  return { handle, complete };
}

function mayUse({ role }: Actor, handler: Handler): boolean {
  return role === "moderator" || (role !== null && role === handler.role);
}

function requestOf({ name, actor, subcommand, options }: Interaction, notes: Notes): Request {
  return {
    actor,
    subcommand,
    options,
    argument: name.split(":").slice(1).join(":"),
    text: (option) => (typeof options[option] === "string" && options[option].trim()) || undefined,
    flag: (option) => (typeof options[option] === "boolean" ? options[option] : undefined),
    concerns: (about) => Object.assign(notes.about, about),
    afterReply: (work) => notes.afterwards.push(work),
  };
}

/** A full disk must not keep a moderator from their answer. */
async function audit(
  engine: Engine,
  interaction: Interaction,
  entry: Partial<AuditEntry> & { outcome: string },
): Promise<void> {
  const { name, subcommand, options, actor } = interaction;
  const [action, ...argument] = name.split(":");
  const given = Object.entries(options).map(
    ([key, value]) => `${key}: ${typeof value === "object" ? value.name : value}`,
  );
  const detail =
    cut([subcommand, argument.join(":"), ...given].filter(Boolean).join(", "), LONGEST_DETAIL) || undefined;
  await engine.store.audit
    .add({ at: engine.clock.now(), type: "command", actor: actor.name, action, detail, ...entry })
    .catch((error: unknown) => engine.log.error(`Could not audit ${action} by ${actor.name}: ${messageOf(error)}`));
}
