import type { Made, RedditWrites } from "../../model/reddit.js";
import { oddAnswer } from "../answer.js";
import type { Caller } from "../caller.js";
import { cut, LONGEST, whole } from "../lengths.js";
import { subredditName } from "../names.js";
import { fieldsOf, listOf, type Raw, text } from "../raw.js";

export type ItemWrites = Pick<
  RedditWrites,
  | "remove"
  | "addRemovalReason"
  | "approve"
  | "setLocked"
  | "report"
  | "comment"
  | "commentAsModTeam"
  | "distinguish"
  | "setPostSticky"
  | "submit"
  | "deleteOwn"
> & { editOwn(id: string, text: string): Promise<void> };

export function itemWrites({ post }: Caller): ItemWrites {
  return {
    async remove(id, spam) {
      await post(`remove ${id}`, "/api/remove", { id, spam });
    },

    async addRemovalReason(id, { reasonId, note }) {
      const fields = { item_ids: [id], reason_id: reasonId ?? null, mod_note: cut(note, LONGEST.reason) ?? "" };
      await post(`add a removal reason to ${id}`, "/api/v1/modactions/removal_reasons", {
        json: JSON.stringify(fields),
      });
    },

    async approve(id) {
      await post(`approve ${id}`, "/api/approve", { id });
    },

    async setLocked(id, locked) {
      const verb = locked ? "lock" : "unlock";
      await post(`${verb} ${id}`, `/api/${verb}`, { id });
    },

    async report(id, reason) {
      await post(`report ${id}`, "/api/report", { thing_id: id, reason: cut(reason, LONGEST.reason) });
    },

    async comment(parentId, body) {
      const what = `reply to ${parentId}`;
      const answer = await post(what, "/api/comment", {
        thing_id: parentId,
        text: whole(body, LONGEST.body, "comment"),
      });
      return madeComment(what, fieldsOf(listOf(resultOf(answer).things)[0]).data);
    },

    async commentAsModTeam(parentId, body, locked) {
      const what = `reply to ${parentId} as the mod team`;
      const fields = {
        item_id: [parentId],
        message: whole(body, LONGEST.body, "comment"),
        // Required, though a public reply never shows it.
        title: "Removal",
        type: "public_as_subreddit",
        lock_comment: locked,
      };
      const path = `/api/v1/modactions/removal_${parentId.startsWith("t3_") ? "link" : "comment"}_message`;
      return madeComment(what, await post(what, path, { json: JSON.stringify(fields) }));
    },

    async distinguish(id, sticky) {
      await post(`distinguish ${id}`, "/api/distinguish", { id, how: "yes", sticky: sticky || undefined });
    },

    async setPostSticky(id, sticky) {
      await post(`${sticky ? "pin" : "unpin"} ${id}`, "/api/set_subreddit_sticky", { id, state: sticky });
    },

    async submit(subreddit, { title, url, text: body, flairId, flairText, nsfw, spoiler }) {
      const what = `post in r/${subredditName(subreddit)}`;
      const answer = await post(what, "/api/submit", {
        sr: subreddit,
        kind: url ? "link" : "self",
        title: cut(title, LONGEST.title),
        url,
        text: body && whole(body, LONGEST.postBody, "post"),
        flair_id: flairId,
        flair_text: cut(flairText, LONGEST.flairText),
        nsfw,
        spoiler,
        resubmit: true,
      });
      const id = text(resultOf(answer).name);
      if (!id) throw oddAnswer(what, true);
      const address = text(resultOf(answer).url) ?? "";
      return {
        id,
        permalink: URL.canParse(address) ? new URL(address).pathname : `/r/${subreddit}/comments/${id.slice(3)}/`,
      };
    },

    async editOwn(id, body) {
      const longest = id.startsWith("t3_") ? LONGEST.postBody : LONGEST.body;
      await post(`edit ${id}`, "/api/editusertext", { thing_id: id, text: whole(body, longest, "text") });
    },

    async deleteOwn(id) {
      await post(`delete ${id}`, "/api/del", { id });
    },
  };
}

function resultOf(answer: unknown): Raw {
  return fieldsOf(fieldsOf(fieldsOf(answer).json).data);
}

/** Reddit now and then makes the comment and leaves it out of the answer. */
function madeComment(what: string, given: unknown): Made {
  const data = fieldsOf(given);
  const id = text(data.name);
  if (!id) throw oddAnswer(what, true);
  const post = text(data.link_id)?.slice(3) ?? "";
  return { id, permalink: text(data.permalink) ?? `/comments/${post}/_/${id.slice(3)}/` };
}
