import type { ActionKind } from "../action.js";
import { answer } from "./answer.js";
import { approve } from "./approve.js";
import { ban } from "./ban.js";
import { comment } from "./comment.js";
import { contributor } from "./contributor.js";
import { cancelDispatch, dispatch } from "./dispatch.js";
import { flair, userflair } from "./flair.js";
import { lock } from "./lock.js";
import { message, messageauthor, messagemods } from "./message.js";
import { modnote } from "./modnote.js";
import { remove, spam } from "./remove.js";
import { report } from "./report.js";
import { beep, log, upvote } from "./signals.js";
import { submission } from "./submission.js";
import { usernote } from "./usernote.js";

export const actionKinds: readonly ActionKind[] = [
  remove,
  approve,
  report,
  comment,
  lock,
  flair,
  userflair,
  ban,
  message,
  usernote,
  modnote,
  contributor,
  submission,
  dispatch,
  cancelDispatch,
  spam,
  messagemods,
  messageauthor,
  log,
  beep,
  upvote,
];

/** No check can name an answer: only modmail plans one. */
const everyKind: readonly ActionKind[] = [...actionKinds, answer];

export function actionKind(name: string): ActionKind {
  const found = everyKind.find(({ kind }) => kind === name);
  if (!found) throw new Error(`There is no action of the kind ${name}`);
  return found;
}
