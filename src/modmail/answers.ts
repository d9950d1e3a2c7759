import type { ModmailAnswer } from "../model/config.js";
import { digest } from "../model/digest.js";
import { cut } from "../model/text.js";
import { renderTemplate } from "../rules/template.js";
import { keywordsOf } from "./features.js";

const LONGEST_REPLY = 10_000;
const AUTOMATIC_NOTE =
  "\n\n---\n\n*This answer was sent automatically. If it does not help, reply here and a person will read your message.*";

export interface Addressee {
  subreddit: string;
  subject: string;
  participant: string | null;
}

export function replyText(
  { reply }: Pick<ModmailAnswer, "reply">,
  { subreddit, subject, participant }: Addressee,
): string {
  const view = { author: participant ?? "[deleted]", subreddit, subject };
  return renderTemplate(reply, view, { markdown: true }).trim();
}

export function markedAutomatic(text: string): string {
  return cut(text, LONGEST_REPLY - AUTOMATIC_NOTE.length) + AUTOMATIC_NOTE;
}

export function isMarkedAutomatic(body: string): boolean {
  return body.trimEnd().endsWith(AUTOMATIC_NOTE.slice(AUTOMATIC_NOTE.indexOf("*")));
}

/** What an automatic answer is called where checks are named. */
export function answerCheck({ name }: Pick<ModmailAnswer, "name">): string {
  return `Modmail answer “${name}”`;
}

/** Stands for an answer in a button's id, which has no room for a long name. */
export function answerKey(name: string): string {
  return digest(name).slice(0, 10);
}

/** Whether an edited reply is still that answer, and not another one written over it. */
export function keepsGist(original: string, edited: string): boolean {
  const [words, kept] = [keywordsOf(original), new Set(keywordsOf(edited))];
  return words.filter((word) => kept.has(word)).length >= words.length / 2;
}
