import { context, reddit } from "@devvit/web/server";
import type { MenuItemRequest, UiResponse } from "@devvit/web/shared";
import { Mistake } from "../../../src/commands/command.js";
import { PassingFailure, Refusal } from "../../../src/model/errors.js";
import type { Actor, Interaction } from "../../../src/model/interaction.js";
import { sameName } from "../../../src/model/item.js";
import type { App } from "../app.js";
import { callerFor } from "../reddit/caller.js";
import { inTheMenu } from "../slashes.js";
import { type Choice, MENU, type MenuItem } from "./items.js";
import { plainText } from "./plain-text.js";

const LONGEST_TOAST = 100;

export function onMenu(app: App, name: string, { location, targetId }: MenuItemRequest): Promise<UiResponse> {
  return asModerator(app, name, async (item, actor) => {
    const form = await item.form?.(app);
    if (typeof form === "string") return shownAs(form);
    if (form) return { showForm: { name, form } };
    if (location === "subreddit") return act(app, item, { actor, values: {} });
    // Why and Undo also take a modmail conversation, which their permissions do not cover.
    if (!/^t[13]_\w+$/.test(targetId)) throw new Mistake("Choose that on a post or a comment");
    return act(app, item, { actor, targetId, values: {} });
  });
}

export function onForm(app: App, name: string, given: Record<string, unknown>): Promise<UiResponse> {
  // A select gives a list.
  const values = Object.fromEntries(Object.entries(given).map(([key, value]) => [key, [value].flat()[0] ?? undefined]));
  return asModerator(app, name, (item, actor) => act(app, item, { actor, values: values as Interaction["options"] }));
}

async function act(app: App, item: MenuItem, choice: Choice): Promise<UiResponse> {
  const message = await item.act(app, choice);
  return shownAs([plainText(message), inTheMenu(message)].filter(Boolean).join("\n\n"));
}

/** Reddit shows the menu to every moderator, and anyone can post to a form, so each request is checked. */
async function asModerator(
  app: App,
  name: string,
  work: (item: MenuItem, actor: Actor) => Promise<UiResponse>,
): Promise<UiResponse> {
  const item = Object.hasOwn(MENU, name) ? MENU[name] : undefined;
  const { userId } = context;
  if (!item || !userId) return shownAs("That is only for moderators.");
  try {
    const { read } = callerFor(app.deadline, async () => false);
    const username = context.username ?? (await read("find your name", () => reddit.getCurrentUsername()));
    if (!username) return shownAs("That is only for moderators.");
    const seats = await read("check your permissions", () =>
      reddit.getModerators({ subredditName: app.subreddit, username }).all(),
    );
    const held = seats.find((seat) => sameName(seat.username, username))?.moderatorInfo.modPermissions ?? [];
    const actor = { id: userId, name: `u/${username}`, role: "moderator" } as const;
    if (held.includes("all") || item.needs.every((permission) => held.includes(permission)))
      return await work(item, actor);

    await app.store.audit.add({
      at: app.clock.now(),
      type: "command",
      actor: actor.name,
      action: name,
      outcome: "denied",
    });
    return shownAs(`That needs these moderator permissions: ${item.needs.join(", ")}.`);
  } catch (error) {
    if (!(error instanceof Mistake || error instanceof Refusal || error instanceof PassingFailure)) throw error;
    return shownAs(`${error.message}.`);
  }
}

function shownAs(text: string): UiResponse {
  if (text.length <= LONGEST_TOAST && !text.includes("\n")) return { showToast: text };
  const lineHeight = Math.min(text.split("\n").length + 2, 20);
  const fields = [{ type: "paragraph" as const, name: "answer", label: "Answer", defaultValue: text, lineHeight }];
  return { showForm: { name: "answer", form: { title: "Modhelm", fields, acceptLabel: "Close" } } };
}
