import { leaveNote, newsSince } from "../engine/mail/replies.js";
import { viewOf } from "../engine/mail/view.js";
import type { Modal } from "../model/chat.js";
import { type MailTarget, mailId, parseTarget } from "../notify/mail-buttons.js";
import { mailCard } from "../notify/mail-card.js";
import { type Control, defineControl, Mistake } from "./command.js";
import { atDesk, linkTo, onlyArchive, thenArchive } from "./modmail-desk.js";
import { mailEdit, mailPreview, mailSend } from "./modmail-send.js";

const mailArchive = defineControl({
  name: "mail-archive",
  role: "triage",
  private: true,
  handle(request, engine) {
    const { id, seen } = parseTarget(request.argument);
    return atDesk(request, engine, id, async (desk) => {
      const hasMissed = newsSince(desk, seen)?.answeredBy === null;
      return `${await onlyArchive(desk)}${hasMissed ? " The user had just written again: see the card's thread." : ""}`;
    });
  },
});

const mailNote = defineControl({
  name: "mail-note",
  role: "triage",
  private: true,
  modal: async (request) => ("text" in request.options ? null : noteForm(parseTarget(request.argument))),
  handle(request, engine) {
    const target = parseTarget(request.argument);
    const text = request.text("text");
    if (!text) throw new Mistake("The note is empty, so nothing was left");
    return atDesk(request, engine, target.id, async (desk) => {
      await leaveNote(desk, text);
      const left = `Left a private note in ${linkTo(desk)}.`;
      return target.archive ? thenArchive(desk, left) : left;
    });
  },
});

/** A copy of a card, for one that has scrolled far up the channel. */
const mailOpen = defineControl({
  name: "mail-open",
  role: "triage",
  private: true,
  handle: (request, engine) =>
    atDesk(request, engine, parseTarget(request.argument).id, async ({ conversation, record }) => {
      return mailCard(await viewOf(engine, conversation, { ...record, waiting: null }), true).message;
    }),
});

export function noteForm(target: MailTarget): Modal {
  const inputs = [{ id: "text", label: "Only moderators can read it, on Reddit" }];
  return { id: mailId("mail-note", target), title: "Private note", inputs };
}

export const mailControls: readonly Control[] = [mailSend, mailEdit, mailPreview, mailArchive, mailNote, mailOpen];
