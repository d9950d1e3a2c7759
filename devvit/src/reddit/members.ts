import { context, type Post, reddit, type UserNoteLabel } from "@devvit/web/server";
import type { Flair } from "../../../src/model/item.js";
import { sameName } from "../../../src/model/item.js";
import type { Reddit } from "../../../src/model/reddit.js";
import type { MemberCalls } from "../../../src/reddit/calls/members.js";
import { banDays, cut, LONGEST } from "../../../src/reddit/lengths.js";
import { subredditName as checkedSubreddit, userName } from "../../../src/reddit/names.js";
import { type Caller, secondsOf } from "./caller.js";

type Calls = MemberCalls & Pick<Reddit, "me" | "account" | "accountSummaries" | "moderators">;

const NOTES_PAGE = 100;
const MOST_NOTES = 1000;

/** Accounts, and what a subreddit keeps about its people. */
export function memberCalls({ read, write }: Caller): Calls {
  return {
    me: async () => context.appSlug,

    async account(name) {
      const user = await read(`read the account of u/${userName(name)}`, () => reddit.getUserByUsername(name));
      // Suspended, shadowbanned and deleted accounts look alike.
      if (!user) return { status: "unreadable", name };
      const { linkKarma, commentKarma } = user;
      return {
        status: "active",
        name: user.username,
        createdAt: secondsOf(user.createdAt),
        linkKarma,
        commentKarma,
        totalKarma: linkKarma + commentKarma,
        verifiedEmail: user.hasVerifiedEmail,
        description: user.about,
      };
    },

    // There is no batch, and the engine asks by name for each account that is left out.
    accountSummaries: async () => new Map(),

    async moderators(subredditName) {
      const team = await read(`read the moderators of r/${checkedSubreddit(subredditName)}`, () =>
        reddit.getModerators({ subredditName }).all(),
      );
      return team.map(({ username }) => username);
    },

    async isContributor(subredditName, username) {
      const listing = reddit.getApprovedUsers({ subredditName, username, limit: 1 });
      const found = await read(`read the approved users of r/${subredditName}`, () => listing.all());
      return found.some((user) => sameName(user.username, username));
    },

    setContributor: (subreddit, user, approved) =>
      approved
        ? write(`make u/${user} an approved user`, () => reddit.approveUser(user, subreddit))
        : write(`take u/${user} off the approved users`, () => reddit.removeUser(user, subreddit)),

    async banOf(subredditName, username) {
      const listing = reddit.getBannedUsers({ subredditName, username, limit: 1 });
      const [ban] = await read(`read the bans of r/${subredditName}`, () => listing.all());
      if (!ban || !sameName(ban.username, username)) return null;
      return { daysLeft: ban.daysLeft ?? null, note: ban.note ?? "", at: secondsOf(ban.date) };
    },

    async ban(subredditName, username, { days, reason, note, message }) {
      const texts = {
        reason: cut(reason, LONGEST.reason),
        note: cut(note, LONGEST.banNote),
        message: cut(message, LONGEST.banMessage),
      };
      const options = { subredditName, username, duration: banDays(days), ...texts };
      await write(`ban u/${username}`, () => reddit.banUser(options));
    },

    unban: (subreddit, user) => write(`unban u/${user}`, () => reddit.unbanUser(user, subreddit)),

    async userFlair(subreddit, name) {
      const flair = await read(`read the flair of u/${name}`, async () =>
        (await reddit.getUserByUsername(name))?.getUserFlairBySubreddit(subreddit),
      );
      return { text: flair?.flairText || null, css: flair?.flairCssClass || null, templateId: null };
    },

    setUserFlair: (subredditName, username, flair) =>
      write(`set the flair of u/${username}`, () =>
        isBlank(flair)
          ? reddit.removeUserFlair(subredditName, username)
          : reddit.setUserFlair({ subredditName, username, ...flairOptions(flair) }),
      ),

    setPostFlair: (subredditName, id, flair) =>
      write(`set the flair of ${id}`, () =>
        isBlank(flair)
          ? reddit.removePostFlair(subredditName, id as Post["id"])
          : reddit.setPostFlair({ subredditName, postId: id as Post["id"], ...flairOptions(flair) }),
      ),

    async modNotes(subreddit, user) {
      const listing = reddit.getModNotes({ subreddit, user, filter: "ALL", limit: MOST_NOTES });
      listing.pageSize = NOTES_PAGE;
      const notes = await read(`read the mod notes on u/${user}`, () => listing.all());
      return notes
        .filter(({ userNote }) => String(userNote?.label) !== "USER_SUMMARY")
        .map(({ id, type, createdAt, operator, userNote }) => ({
          id,
          type,
          at: secondsOf(createdAt),
          moderator: operator.name ?? "",
          note: userNote?.note || null,
          label: userNote?.label || null,
          // Of an action, Devvit gives only the type.
          ...(type === "NOTE" && {
            itemId: userNote?.redditId ?? null,
            action: null,
            details: null,
            description: null,
          }),
        }));
    },

    async addModNote(subreddit, user, { text, label, itemId }) {
      const about = { label: label as UserNoteLabel | undefined, redditId: itemId as Post["id"] | undefined };
      const options = { subreddit, user, note: cut(text, LONGEST.modNote) ?? "", ...about };
      return (await write(`add a mod note on u/${user}`, () => reddit.addModNote(options))).id;
    },

    async deleteModNote(subreddit, user, noteId) {
      await write(`delete a mod note on u/${user}`, () => reddit.deleteModNote({ subreddit, user, noteId }));
    },
  };
}

function isBlank({ text, css, templateId }: Flair): boolean {
  return !text && !css && !templateId;
}

function flairOptions({ text, css, templateId }: Flair): {
  text?: string;
  cssClass?: string;
  flairTemplateId?: string;
} {
  return {
    text: cut(text, LONGEST.flairText),
    cssClass: css?.slice(0, LONGEST.flairCss),
    flairTemplateId: templateId ?? undefined,
  };
}
