import type { Button } from "../model/chat.js";
import { cut } from "../model/text.js";
import { answerKey } from "../modmail/answers.js";

/** What a button or a form is about. */
export interface MailTarget {
  id: string;
  /** How many public messages the person has been shown. */
  seen: number;
  /** An answer's key, or empty. */
  answer: string;
  /** The key of a reply that was typed and held back, or empty. */
  draft: string;
  archive: boolean;
}

type Aim = Pick<MailTarget, "id"> & Partial<MailTarget>;

export function mailId(name: string, { id, seen = 0, answer = "", draft = "", archive }: Aim): string {
  return [name, id, seen, answer, draft, archive ? "archive" : ""].join(":").replace(/:+$/, "");
}

export function parseTarget(argument: string): MailTarget {
  const [id = "", seen = "", answer = "", draft = "", archive] = argument.split(":");
  return { id, seen: Number(seen) || 0, answer, draft, archive: archive === "archive" };
}

export function answerButtons(id: string, seen: number, name: string): Button[] {
  const target = { id, seen, answer: answerKey(name) };
  return [
    { id: mailId("mail-send", target), label: `Send “${cut(name, 40)}”`, style: "success" },
    { id: mailId("mail-edit", target), label: "Edit" },
  ];
}

export function previewButton(id: string, seen: number, name: string): Button {
  return { id: mailId("mail-preview", { id, seen, answer: answerKey(name) }), label: `See “${cut(name, 40)}”` };
}
