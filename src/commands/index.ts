import { audit, auditCsvButton, auditPageButton } from "./audit.js";
import { backtest } from "./backtest.js";
import { botrules } from "./botrules.js";
import type { Command, Control } from "./command.js";
import { config, rollbackButton } from "./config.js";
import { dashboard, publishForm } from "./dashboard.js";
import { dryrun } from "./dryrun.js";
import { discard, release } from "./held.js";
import { kill } from "./kill.js";
import { meme } from "./meme.js";
import { modmail } from "./modmail.js";
import { mailControls } from "./modmail-controls.js";
import { modmailForget } from "./modmail-forget.js";
import { modmailReply } from "./modmail-reply.js";
import { reload } from "./reload.js";
import { resume } from "./resume.js";
import { stats } from "./stats.js";
import { status } from "./status.js";
import { undo, undoButton, undoCheckButton } from "./undo.js";
import { user } from "./user.js";
import { why, whyButton } from "./why.js";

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
  undo,
  why,
  backtest,
  status,
  audit,
  stats,
  user,
  config,
  dashboard,
];

export const controls: readonly Control[] = [
  release,
  discard,
  ...mailControls,
  undoButton,
  undoCheckButton,
  whyButton,
  auditPageButton,
  auditCsvButton,
  rollbackButton,
  publishForm,
];
