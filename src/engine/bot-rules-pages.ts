import { type BotRules, mayRead, parseBotRules } from "../bot-rules/index.js";
import { BOT_ACTOR } from "../model/audit.js";
import { MINUTE } from "../model/clock.js";
import { digest } from "../model/digest.js";
import { Refusal } from "../model/errors.js";
import { sameName } from "../model/item.js";
import type { Lane, WikiPage } from "../model/reddit.js";
import type { BotRulesState } from "../model/shelves.js";
import { codeBlock, shownInline } from "../notify/escape.js";
import type { Notice } from "../notify/notices.js";
import { isModerator } from "./config-vetting.js";
import type { Engine } from "./engine.js";
import { notify } from "./notify.js";

export const BOT_RULES_PAGE = "bot-rules";
/** The mod log tells of edits only in the subreddits that the bot moderates. */
const OTHERS_FRESH_FOR = 10 * MINUTE;

/** The last good bot-rules of a subreddit, without a call. Null means no limits. */
export async function storedBotRules({ store }: Engine, subreddit: string): Promise<BotRules | null> {
  const text = (await store.botRules.get(subreddit))?.text;
  return text ? (parseBotRules(text).rules ?? null) : null;
}

/** The bot-rules of a subreddit that the bot is about to write to. */
export async function currentBotRules(engine: Engine, subreddit: string): Promise<BotRules | null> {
  const state = await engine.store.botRules.get(subreddit);
  const isOwn = engine.settings.subreddits.some((name) => sameName(name, subreddit));
  if (!state || (!isOwn && engine.clock.now() - state.readAt > OTHERS_FRESH_FOR)) {
    await refreshBotRules(engine, subreddit, "action");
  }
  return storedBotRules(engine, subreddit);
}

/** Reads the page now, and tells the team of each change once. */
export async function refreshBotRules(engine: Engine, subreddit: string, lane: Lane): Promise<BotRulesState> {
  const { store, clock } = engine;
  const before = await store.botRules.get(subreddit);
  const state: BotRulesState = { text: null, lastRevision: null, trouble: null, ...before, readAt: clock.now() };
  // A wiki that is switched off, or closed to the bot, changes nothing.
  const page = await engine
    .reddit(lane)
    .wikiPage(subreddit, BOT_RULES_PAGE)
    .catch((error: unknown) => (error instanceof Refusal ? undefined : Promise.reject(error)));
  const revision = page ? digest([page.revision.id, page.text]) : null;

  if (page !== undefined && revision !== state.lastRevision) {
    state.trouble = page && (await troubleWith(engine, subreddit, page, before !== null, lane));
    state.lastRevision = revision;
    if (!state.trouble) state.text = page?.text.trim() ? page.text : null;
    const actor = page?.revision.author ?? BOT_ACTOR;
    const outcome = state.trouble ? "refused" : "loaded";
    await notify(engine, ["bot-rules", subreddit, revision, before?.lastRevision], noticeOf(subreddit, state, actor));
    await store.audit.add({ at: state.readAt, type: "config", action: BOT_RULES_PAGE, actor, subreddit, outcome });
  }
  await store.botRules.put(subreddit, state);
  return state;
}

/** A page that was there before the bot is obeyed whoever wrote it, since it can only hold the bot back. */
async function troubleWith(
  engine: Engine,
  subreddit: string,
  { text, revision }: WikiPage,
  isEdit: boolean,
  lane: Lane,
): Promise<string | null> {
  if (isEdit && !(await isModerator(engine.reddit(lane), engine.answers, subreddit, revision.author))) {
    return `It was last edited by u/${revision.author ?? "[deleted]"}, who is not a moderator.`;
  }
  const { rules, problems } = parseBotRules(text);
  if (rules || text.trim() === "") return null;
  return problems.map(({ line, message }) => `Line ${line}: ${message}`).join("\n");
}

function noticeOf(subreddit: string, { text, trouble }: BotRulesState, author: string): Notice {
  if (trouble) {
    const meanwhile = text ? "The last good page still holds." : "Until it is mended, it sets no limits.";
    const title = `The bot-rules of r/${subreddit} were not loaded`;
    return { title, text: `${codeBlock(trouble, 3000)}\n${meanwhile}`, tone: "harsh" };
  }
  if (text && !mayRead(parseBotRules(text).rules ?? null)) {
    const words = "Its bot-rules page says so. Modhelm judges nothing there until the page allows it again.";
    return { title: `r/${subreddit} forbids bots to read`, text: words, tone: "warning" };
  }
  const words = text
    ? `As u/${shownInline(author)} saved them. /botrules shows what they allow.`
    : "They set no limits.";
  return { title: `Loaded the bot-rules of r/${subreddit}`, text: words, tone: "good" };
}
