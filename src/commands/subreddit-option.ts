import type { SlashCommandStringOption } from "@discordjs/builders";
import type { Engine } from "../engine/engine.js";
import type { Choice } from "../model/interaction.js";
import { sameName } from "../model/item.js";
import { Mistake, type Request } from "./command.js";

export function subredditOption(description: string): (option: SlashCommandStringOption) => SlashCommandStringOption {
  return (option) => option.setName("subreddit").setDescription(description).setAutocomplete(true);
}

export async function subredditChoices(_request: Request, { settings }: Engine): Promise<Choice[]> {
  return settings.subreddits.map((name) => ({ name: `r/${name}`, value: name }));
}

/** The one that the option names, or else all of them. */
export function chosenSubreddits(request: Request, { settings }: Engine): string[] {
  const typed = request.text("subreddit")?.replace(/^\/?r\/|\/$/gi, "");
  if (typed === undefined) return settings.subreddits;
  const subreddit = settings.subreddits.find((name) => sameName(name, typed));
  if (!subreddit) {
    const known = settings.subreddits.map((name) => `r/${name}`).join(", ");
    throw new Mistake(`Modhelm does not moderate r/${typed}. It moderates ${known}`);
  }
  request.concerns({ subreddit });
  return [subreddit];
}
