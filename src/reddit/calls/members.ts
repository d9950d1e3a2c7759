import type { ModNote } from "../../model/account.js";
import { type Flair, sameName } from "../../model/item.js";
import type { Reddit } from "../../model/reddit.js";
import { oddAnswer } from "../answer.js";
import type { Caller, Params } from "../caller.js";
import { banDays, cut, LONGEST } from "../lengths.js";
import { subredditName, subredditPath, userName } from "../names.js";
import { parseListing } from "../parse-listing.js";
import { count, fieldsOf, type Raw, text } from "../raw.js";

export type MemberCalls = Pick<
  Reddit,
  | "isContributor"
  | "setContributor"
  | "banOf"
  | "ban"
  | "unban"
  | "userFlair"
  | "setUserFlair"
  | "setPostFlair"
  | "modNotes"
  | "addModNote"
  | "deleteModNote"
>;

const NOTES = "/api/mod/notes";
const MOST_NOTE_PAGES = 10;

/** What a subreddit keeps about its people: approval, bans, flair and notes. */
export function memberCalls({ get, post, send }: Caller): MemberCalls {
  async function entryIn(list: string, what: string, subreddit: string, user: string): Promise<Raw | undefined> {
    const answer = await get(what, `${subredditPath(subreddit)}/about/${list}`, { user: userName(user) });
    return parseListing(what, answer, (entry) => entry).items.find(({ name }) => sameName(text(name), user));
  }

  async function setFlair(what: string, subreddit: string, target: Params, flair: Flair): Promise<void> {
    await post(what, `${subredditPath(subreddit)}/api/${flair.templateId ? "selectflair" : "flair"}`, {
      ...target,
      flair_template_id: flair.templateId,
      text: cut(flair.text, LONGEST.flairText),
      css_class: flair.css?.slice(0, LONGEST.flairCss),
    });
  }

  return {
    async isContributor(subreddit, user) {
      return Boolean(await entryIn("contributors", `read the approved users of r/${subreddit}`, subreddit, user));
    },

    async setContributor(subreddit, user, approved) {
      const what = approved ? `make u/${user} an approved user` : `take u/${user} off the approved users`;
      const path = `${subredditPath(subreddit)}/api/${approved ? "friend" : "unfriend"}`;
      await post(what, path, { type: "contributor", name: userName(user) });
    },

    async banOf(subreddit, user) {
      const ban = await entryIn("banned", `read the bans of r/${subreddit}`, subreddit, user);
      return ban ? { daysLeft: count(ban.days_left), note: text(ban.note) ?? "", at: count(ban.date) ?? 0 } : null;
    },

    async ban(subreddit, user, { days, reason, note, message }) {
      await post(`ban u/${user}`, `${subredditPath(subreddit)}/api/friend`, {
        type: "banned",
        name: userName(user),
        duration: banDays(days),
        ban_reason: cut(reason, LONGEST.reason),
        note: cut(note, LONGEST.banNote),
        ban_message: cut(message, LONGEST.banMessage),
      });
    },

    async unban(subreddit, user) {
      const path = `${subredditPath(subreddit)}/api/unfriend`;
      await post(`unban u/${user}`, path, { type: "banned", name: userName(user) });
    },

    async userFlair(subreddit, user) {
      const what = `read the flair of u/${userName(user)}`;
      // A POST that only reads. It alone names the template.
      const path = `${subredditPath(subreddit)}/api/flairselector`;
      const { current } = fieldsOf(await send({ what, method: "POST", path, params: { name: user }, writes: false }));
      if (!current) throw oddAnswer(what);
      const flair = fieldsOf(current);
      return {
        text: text(flair.flair_text),
        css: text(flair.flair_css_class),
        templateId: text(flair.flair_template_id),
      };
    },

    async setUserFlair(subreddit, user, flair) {
      await setFlair(`set the flair of u/${user}`, subreddit, { name: userName(user) }, flair);
    },

    async setPostFlair(subreddit, id, flair) {
      await setFlair(`set the flair of ${id}`, subreddit, { link: id }, flair);
    },

    async modNotes(subreddit, user) {
      const what = `read the mod notes on u/${user}`;
      const notes: ModNote[] = [];
      let before: string | null = null;
      for (let page = 0; page < MOST_NOTE_PAGES; page++) {
        const answer = fieldsOf(
          await get(what, NOTES, { ...about(subreddit, user), filter: "ALL", limit: 100, before }),
        );
        if (!Array.isArray(answer.mod_notes)) throw oddAnswer(what);
        notes.push(...answer.mod_notes.flatMap((note) => parseNote(fieldsOf(note)) ?? []));
        before = text(answer.end_cursor);
        if (answer.has_next_page !== true || !before) break;
      }
      return notes;
    },

    async addModNote(subreddit, user, { text: note, label, itemId }) {
      const what = `add a mod note on u/${user}`;
      const params = { ...about(subreddit, user), note: cut(note, LONGEST.modNote), label, reddit_id: itemId };
      const id = text(fieldsOf(fieldsOf(await post(what, NOTES, params)).created).id);
      if (!id) throw oddAnswer(what, true);
      return id;
    },

    async deleteModNote(subreddit, user, id) {
      const params = { ...about(subreddit, user), note_id: id };
      await send({ what: `delete a mod note on u/${user}`, method: "DELETE", path: NOTES, params, writes: true });
    },
  };
}

function about(subreddit: string, user: string): Params {
  return { subreddit: subredditName(subreddit), user: userName(user) };
}

function parseNote(data: Raw): ModNote | null {
  const id = text(data.id);
  const written = fieldsOf(data.user_note_data);
  const taken = fieldsOf(data.mod_action_data);
  // A summary is text that Reddit generated, not a moderator's word.
  if (!id || written.label === "USER_SUMMARY") return null;
  return {
    id,
    type: text(data.type) ?? "NOTE",
    at: count(data.created_at) ?? 0,
    moderator: text(data.operator) ?? "",
    itemId: text(written.reddit_id) ?? text(taken.reddit_id),
    note: text(written.note),
    label: text(written.label),
    action: text(taken.action),
    details: text(taken.details),
    description: text(taken.description),
  };
}
