import { noticeKey } from "../engine/notify.js";
import { messageOf } from "../model/errors.js";
import type { Interaction } from "../model/interaction.js";
import { shownInline } from "../notify/escape.js";
import type { Answer } from "./logins.js";
import type { Visit } from "./site.js";

/** Hands a form to the handler of a command or a button, which checks the role and audits as it does for Discord. */
export async function act(visit: Visit, { type, name, options }: Omit<Interaction, "actor">): Promise<Answer> {
  const given = Object.entries({ ...options, from: "dashboard" }).filter(([, value]) => (value ?? "") !== "");
  let answer: Answer = { message: {}, worked: false };
  await visit.var.site.dispatcher.handle(
    { type, name, options: Object.fromEntries(given), actor: visit.var.session.actor },
    {
      async defer() {},
      async reply(message, outcome) {
        answer = { message, worked: outcome === "done" };
      },
    },
  );
  return answer;
}

/** In Discord the whole team sees who threw a switch, so they see it of the dashboard too. */
export async function tellTeam(visit: Visit, { message, worked }: Answer): Promise<void> {
  if (!worked || !message.text) return;
  const { store, clock, log } = visit.var.site.engine;
  const text = `-# ${shownInline(visit.var.session.actor.name)}, on the dashboard\n${message.text}`;
  await store.outbox
    .put({ key: noticeKey(["dashboard", text, clock.now()]), channel: "notifications", message: { text } })
    .catch((error: unknown) => log.error(`Could not tell the team of a change on the dashboard: ${messageOf(error)}`));
}

/** Shows the answer on a page that can be reloaded without repeating the change. */
export function answerAt(visit: Visit, address: string, answer: Answer): Response {
  visit.var.session.answer = answer;
  return visit.redirect(address, 303);
}
