import { botrules } from "./botrules.js";
import type { Command, Control } from "./command.js";
import { dryrun } from "./dryrun.js";
import { discard, release } from "./held.js";
import { kill } from "./kill.js";
import { meme } from "./meme.js";
import { modmail, modmailForget } from "./modmail.js";
import { mailControls } from "./modmail-controls.js";
import { modmailReply } from "./modmail-reply.js";
import { reload } from "./reload.js";
import { resume } from "./resume.js";

export const commands: readonly Command[] = [
  kill,
  resume,
  reload,
  dryrun,
  modmailReply,
  modmail,
  modmailForget,
  botrules,
  meme,
];

export const controls: readonly Control[] = [release, discard, ...mailControls];
