import { Mistake } from "../../../src/commands/command.js";
import type { Interaction } from "../../../src/model/interaction.js";
import { type Option, offered, optionsOf } from "../commands.js";

/** The option that takes whatever follows the others. */
const FREE_TEXT = ["reason", "message", "item"];
const FLAGS: Record<string, boolean> = { true: true, on: true, yes: true, false: false, off: false, no: false };

/** Reads `name`, then options as `key:value` or `key:"two words"`, then the text. Throws `Mistake`. */
export function parseCommand(typed: string): Pick<Interaction, "name" | "options"> {
  const [, word = "", given = ""] = /^\/?(\S*)\s*(.*)$/s.exec(typed) ?? [];
  const name = word.toLowerCase();
  const known = optionsOf(name);
  if (!known) throw new Mistake(`The commands are ${offered.map(({ builder }) => builder.name).join(", ")}`);
  // Nothing that follows may keep the kill switch from working.
  if (name === "kill") return { name, options: { reason: given.replace(/^reason:/i, "") } };

  const free = known.find((option) => FREE_TEXT.includes(option.name));
  const options: Interaction["options"] = {};
  let rest = given;
  while (rest !== "") {
    const [keyed = "", key = "", quoted, bare] = /^(\w+):\s*(?:["“]([^"”]*)["”]|(\S+))\s*/.exec(rest) ?? [];
    const [spaced = "", first = ""] = /^(\S+)\s*/.exec(rest) ?? [];
    const named = known.find((option) => option.name === key.toLowerCase());
    const needed = known.find((option) => option.required && option !== free && !(option.name in options));
    if (named && named === free) {
      rest = rest.slice(key.length + 1).trim();
      break;
    }
    if (named) options[named.name] = valueFor(named, quoted ?? bare ?? "");
    else if (needed) options[needed.name] = first;
    else if (free) break;
    else Object.assign(options, bareFlag(name, known, first));
    rest = rest.slice((named ? keyed : spaced).length);
  }
  if (free && rest !== "") options[free.name] = withoutFlags(known, rest);
  return { name, options };
}

function valueFor({ name, isFlag }: Option, typed: string): string | boolean {
  if (!isFlag) return typed;
  if (!Object.hasOwn(FLAGS, typed.toLowerCase())) throw new Mistake(`For ${name}, write on or off`);
  return FLAGS[typed.toLowerCase()] === true;
}

/** As in `resume backlog` and `dryrun off`. */
function bareFlag(command: string, known: Option[], word: string): Interaction["options"] {
  const flag = known.find(({ isFlag }) => isFlag);
  if (!flag) throw new Mistake(`Nothing follows ${command}`);
  return { [flag.name]: word.toLowerCase() === flag.name || valueFor(flag, word) };
}

/** A note that was meant to be private must not go to the user because its option was in the wrong place. */
function withoutFlags(known: Option[], text: string): string {
  const stray = known.find(
    ({ name, isFlag }) =>
      isFlag && new RegExp(`^\\W*${name}\\b|\\b${name}\\s*[:=]\\s*(true|on|yes)\\b`, "i").test(text),
  );
  if (stray)
    throw new Mistake(
      `Nothing was sent. For that option, write ${stray.name}:on before the text. If the text itself starts with that word, reword it`,
    );
  return text;
}
