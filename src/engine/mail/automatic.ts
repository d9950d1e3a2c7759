import type { Case } from "../../model/case.js";
import { MINUTE } from "../../model/clock.js";
import { WHOLE_CONFIG } from "../../model/config.js";
import { type Conversation, conversationUrl } from "../../model/mail.js";
import { cut, oneLine } from "../../model/text.js";
import { answerCheck, markedAutomatic, replyText } from "../../modmail/answers.js";
import { isUntouched, questionIn } from "../../modmail/conversation.js";
import { isDryRun, killSwitch, suspension } from "../controls.js";
import type { Engine } from "../engine.js";
import { verdictRow } from "../records.js";
import { match } from "./suggestions.js";

/** Mail that has lain for longer met an outage, and a person should look at it. */
const FRESH_FOR = 10 * MINUTE;

/** Stores a case for the automatic answer, if one is due. The case's id keeps a conversation from getting two. */
export async function planAnswer(
  engine: Engine,
  conversation: Conversation,
  runningSince: number,
): Promise<Case | null> {
  const { id, subreddit, subject: title, participant: author } = conversation;
  const now = engine.clock.now();
  const [first] = conversation.messages;
  const question = questionIn(conversation);
  const live = await engine.configs.get(subreddit);
  if (!live || !first || !question || !isUntouched(conversation) || (await suspension(engine, subreddit))) return null;
  const { engaged, resumedAt } = await killSwitch(engine);
  if (engaged || first.at < Math.max(runningSince, resumedAt, now - FRESH_FOR)) return null;

  const { modmail, dryRunKeys } = live.config.options;
  const { suggested, sure } = await match(engine, subreddit, question);
  const answer = modmail?.answers.find(({ name }) => name === suggested);
  const text = sure && answer?.auto ? replyText(answer, conversation) : "";
  if (!answer || text === "") return null;

  const check = answerCheck(answer);
  const excerpt = cut(oneLine(first.body), 300);
  const dryRun = dryRunKeys.includes(WHOLE_CONFIG);
  const record: Case = {
    id: `mail:${id}`,
    subject: { id, kind: "modmail", subreddit, postId: null, url: conversationUrl(id), author, title, excerpt },
    source: "user",
    at: now,
    revision: live.revision,
    dryRun: await isDryRun(engine, subreddit),
    checks: [{ name: check, outcome: "triggered", because: "the message closely matches its examples", rules: [] }],
    steps: [{ kind: "answer", check, dryRun, options: { content: markedAutomatic(text) }, status: "planned" }],
    status: "open",
    dueAt: now,
    failures: 0,
  };
  return (await engine.store.cases.open(record, { audit: [verdictRow(record)] })) ? record : null;
}
