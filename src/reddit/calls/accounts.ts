import type { Account, ActiveAccount } from "../../model/account.js";
import { sameName } from "../../model/item.js";
import type { RedditReads } from "../../model/reddit.js";
import { oddAnswer, whenRefused } from "../answer.js";
import { inBatches } from "../batches.js";
import type { Caller } from "../caller.js";
import { isFullname, subredditPath, userName } from "../names.js";
import type { Identity } from "../oauth.js";
import { parseListing } from "../parse-listing.js";
import { count, fieldsOf, listOf, type Raw, text } from "../raw.js";

export interface AccountCalls extends Pick<RedditReads, "me" | "account" | "accountSummaries" | "moderators"> {
  /** The bot's own, such as `posts` or `wiki`. `all` is everything, and none at all means that it has no say there. */
  permissions(subreddit: string): Promise<string[]>;
}

const SUMMARIES_PER_CALL = 300;

export function accountCalls({ get }: Caller, identity: Identity): AccountCalls {
  async function me(): Promise<string> {
    if (identity.name) return identity.name;
    const what = "read the bot's own account";
    const name = text(fieldsOf(await get(what, "/api/v1/me")).name);
    if (!name) throw oddAnswer(what);
    identity.name = name;
    return name;
  }

  async function team(subreddit: string, user?: string): Promise<Raw[]> {
    const what = `read the moderators of r/${subreddit}`;
    const answer = await get(what, `${subredditPath(subreddit)}/about/moderators`, { user });
    return parseListing(what, answer, (moderator) => moderator).items;
  }

  return {
    me,

    async account(user): Promise<Account> {
      const what = `read the account of u/${userName(user)}`;
      const answer = await get(what, `/user/${user}/about`).catch(whenRefused(["NOT_FOUND"], null));
      if (answer === null) return { status: "missing", name: user };
      const data = fieldsOf(fieldsOf(answer).data);
      if (data.is_suspended === true) return { status: "suspended", name: text(data.name) ?? user };
      const summary = parseSummary(data);
      if (!summary) throw oddAnswer(what);
      return {
        ...summary,
        totalKarma: count(data.total_karma) ?? summary.linkKarma + summary.commentKarma,
        verifiedEmail: data.has_verified_email === true,
        description: text(fieldsOf(data.subreddit).public_description) ?? "",
      };
    },

    async accountSummaries(ids) {
      const entries = await inBatches(ids.filter(isFullname), SUMMARIES_PER_CALL, async (batch) => {
        const answer = await get("look up accounts", "/api/user_data_by_account_ids", { ids: batch.join() }).catch(
          whenRefused(["NOT_FOUND"], {}),
        );
        return batch.flatMap((id) => {
          const summary = parseSummary(fieldsOf(fieldsOf(answer)[id]));
          return summary ? [[id, summary] as const] : [];
        });
      });
      return new Map(entries);
    },

    async moderators(subreddit) {
      return (await team(subreddit)).flatMap(({ name }) => text(name) ?? []);
    },

    async permissions(subreddit) {
      const bot = await me();
      const own = (await team(subreddit, bot)).find(({ name }) => sameName(text(name), bot));
      return listOf(own?.mod_permissions).flatMap((permission) => text(permission) ?? []);
    },
  };
}

function parseSummary(data: Raw): ActiveAccount | null {
  const name = text(data.name);
  const createdAt = count(data.created_utc);
  if (!name || createdAt === null) return null;
  return {
    status: "active",
    name,
    createdAt,
    linkKarma: count(data.link_karma) ?? 0,
    commentKarma: count(data.comment_karma) ?? 0,
  };
}
