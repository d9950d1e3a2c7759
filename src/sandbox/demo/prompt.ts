import { createInterface, type Interface } from "node:readline/promises";
import { ApplicationCommandOptionType as Option } from "discord.js";
import { messageOf } from "../../model/errors.js";
import type { GivenOptions } from "../discord/command-data.js";
import type { Answer } from "../discord/member.js";
import type { Stage } from "./stage.js";

const HELP = `Now you. Type one of these:
  post TITLE        post as a spammer, such as: post Free nitro here
  comment TEXT      comment as a newcomer, such as: comment Join discord.gg/abc
  mail TEXT         write to the moderators
  /COMMAND          a slash command, such as: /dryrun enabled: true
  /dashboard        get a link to the web dashboard
  press LABEL       press the newest such button, such as: press Undo
  help, quit`;

/** Lets the visitor play the users and the moderator, until they quit. */
export async function prompt(stage: Stage): Promise<void> {
  const names = stage.discord.commands.map(({ name }) => `/${name}`);
  const words = ["post", "comment", "mail", "press", "help", "quit", ...names];
  const completer = (line: string): [string[], string] => [words.filter((word) => word.startsWith(line)), line];
  const terminal = createInterface({ input: process.stdin, output: process.stdout, completer });
  const closed = new Promise<null>((resolve) => terminal.once("close", () => resolve(null)));
  const ended = Promise.race([closed, stage.shutDown.then(() => null)]);
  const help = `${HELP}\nCommands: ${names.join(" ")}\n`;
  console.log(help);
  for (;;) {
    const line = (await Promise.race([ended, ask(terminal, "> ")]))?.trim();
    if (line === undefined || /^(quit|exit)$/i.test(line)) break;
    console.log();
    try {
      const answer = await obey(stage, line);
      if (answer === "unknown") console.log(help);
      else if (answer?.kind === "modal") await fillIn(stage, terminal, answer);
    } catch (error) {
      stage.say(`${messageOf(error)}.`);
    }
  }
  terminal.close();
}

/** Null once the terminal is closed. */
function ask(terminal: Interface, question: string): Promise<string | null> {
  return Promise.resolve()
    .then(() => terminal.question(question))
    .catch(() => null);
}

async function obey(stage: Stage, line: string): Promise<Answer | "unknown" | undefined> {
  if (line.startsWith("/")) return stage.command(...parseCommand(stage, line));
  const [, verb = "", rest = ""] = /^(\w+)\s+(.+)$/.exec(line) ?? [];
  switch (verb.toLowerCase()) {
    case "press":
      return stage.press(rest);
    case "post":
      await stage.write("post", "gems4u", rest);
      return;
    case "comment":
      await stage.write("comment", "newcomer", rest);
      return;
    case "mail":
      stage.reddit.sendModmail({ author: "newcomer", subject: "A question", body: rest });
      await stage.settle();
      return;
    default:
      return "unknown";
  }
}

/** Reads options as Discord shows them: `/kill reason: a bad rule shutdown: false`. The first may go without its name. */
function parseCommand({ discord }: Stage, line: string): [string, GivenOptions] {
  const [name = "", second] = line.split(/\s+/);
  const command = discord.commands.find((each) => `/${each.name}` === name);
  const subcommand = command?.options
    ?.filter((each) => each.type === Option.Subcommand)
    .find((each) => each.name === second);
  const declared = (subcommand ?? command)?.options?.filter((each) => each.type !== Option.Subcommand) ?? [];
  const head = subcommand ? `${name} ${second}` : name;
  const tail = line.replace(/\s+/g, " ").slice(head.length);
  if (declared.length === 0) return [head, {}];

  const [bare = "", ...pairs] = tail.split(new RegExp(` (${declared.map((each) => each.name).join("|")}):`));
  const options: GivenOptions = {};
  if (bare.trim()) pairs.unshift(declared[0]?.name ?? "", bare);
  for (let at = 0; at < pairs.length; at += 2) {
    const [key = "", text = ""] = [pairs[at], pairs[at + 1]?.trim()];
    const { type } = declared.find((each) => each.name === key) ?? {};
    const isFlag = type === Option.Boolean && /^(true|false)$/i.test(text);
    const isNumber = (type === Option.Integer || type === Option.Number) && /^-?[\d.]+$/.test(text);
    options[key] = isFlag ? /^t/i.test(text) : isNumber ? Number(text) : text;
  }
  return [head, options];
}

async function fillIn(stage: Stage, terminal: Interface, modal: Answer & { kind: "modal" }): Promise<void> {
  stage.heading(modal.title);
  const values: Record<string, string> = {};
  for (const { id, label, value = "" } of modal.inputs) {
    const answer = ask(terminal, `${label}: `);
    await Promise.resolve();
    terminal.write(value.replace(/\n/g, " "));
    const typed = await answer;
    if (typed === null) return;
    values[id] = typed;
  }
  await stage.moderator.submit(modal, values);
  await stage.settle();
}
