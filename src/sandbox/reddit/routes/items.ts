import { DAY } from "../../../model/clock.js";
import { REDDIT_SITE } from "../../../model/item.js";
import { report } from "../moderation.js";
import type { LocalThing } from "../records.js";
import {
  asBot,
  FieldError,
  fail,
  moderatedThing,
  openCommunity,
  optionalText,
  type Route,
  requiredText,
} from "../route.js";
import type { Site } from "../site.js";
import { permalinkOf, thingView } from "../views.js";

const LONGEST_COMMENT = 10_000;
const LONGEST_POST = 40_000;
const ARCHIVED_AFTER = 180 * DAY;

export const itemRoutes = {
  remove: {
    at: "POST /api/remove",
    scope: "modposts",
    answer: (site, { id, spam }) => asBot(site).remove(moderatedThing(site, id), spam === "false" ? "remove" : "spam"),
  },
  approve: {
    at: "POST /api/approve",
    scope: "modposts",
    answer: (site, { id }) => asBot(site).approve(moderatedThing(site, id)),
  },
  lock: { at: "POST /api/lock", scope: "modposts", answer: (site, { id }) => setLocked(site, id, true) },
  unlock: { at: "POST /api/unlock", scope: "modposts", answer: (site, { id }) => setLocked(site, id, false) },
  removalReason: {
    at: "POST /api/v1/modactions/removal_reasons",
    scope: "modposts",
    answer(site, params) {
      const thing = moderatedThing(site, params.item_ids);
      thing.removalNote = optionalText(params, "mod_note", 100);
      asBot(site).logOn(thing, "addremovalreason");
    },
  },
  commentAsModTeam: {
    at: "POST /api/v1/modactions/removal_:kind(link|comment)_message",
    scope: "modposts",
    answer(site, params) {
      const parent = moderatedThing(site, params.item_id);
      if (!parent.removedBy) throw new FieldError("INVALID_ID", "that item has not been removed", "item_id");
      requiredText(params, "title", 50);
      const body = requiredText(params, "message", LONGEST_COMMENT);
      const comment = site.comment({ author: `${parent.subreddit}-ModTeam`, parent, body });
      comment.locked = params.lock_comment === "true";
      distinguish(site, comment, true);
      return thingView(site, comment).data;
    },
  },
  report: {
    at: "POST /api/report",
    scope: "report",
    form: true,
    answer(site, params) {
      const thing = openThing(site, params.thing_id);
      const moderator = site.community(thing.subreddit).hasModerator(site.bot) ? site.bot : null;
      report(site, thing, optionalText(params, "reason", 100) || null, moderator);
    },
  },
  comment: {
    at: "POST /api/comment",
    scope: "submit",
    form: true,
    answer(site, params) {
      const parent = openThing(site, params.thing_id);
      checkOpenToReplies(site, parent);
      const body = requiredText(params, "text", LONGEST_COMMENT);
      return { things: [thingView(site, site.comment({ author: site.bot, parent, body }))] };
    },
  },
  distinguish: {
    at: "POST /api/distinguish",
    scope: "modposts",
    form: true,
    answer(site, { id, sticky }) {
      const thing = moderatedThing(site, id);
      if (thing.author !== site.bot) fail(403);
      distinguish(site, thing, sticky === "true");
      return { things: [thingView(site, thing)] };
    },
  },
  sticky: {
    at: "POST /api/set_subreddit_sticky",
    scope: "modposts",
    form: true,
    answer(site, { id, state }) {
      const post = moderatedThing(site, id);
      post.stickied = state === "true";
      asBot(site).logOn(post, post.stickied ? "sticky" : "unsticky");
    },
  },
  submit: {
    at: "POST /api/submit",
    scope: "submit",
    form: true,
    answer(site, params) {
      const post = site.submit({
        author: site.bot,
        subreddit: openCommunity(site, params.sr).name,
        title: requiredText(params, "title", 300),
        url: params.url,
        body: optionalText(params, "text", LONGEST_POST),
        flair: { text: params.flair_text ?? null, templateId: params.flair_id ?? null },
        fields: { over_18: params.nsfw === "true", spoiler: params.spoiler === "true" },
      });
      return { id: post.id.slice(3), name: post.id, url: REDDIT_SITE + permalinkOf(post) };
    },
  },
  edit: {
    at: "POST /api/editusertext",
    scope: "edit",
    form: true,
    answer(site, params) {
      const thing = openThing(site, params.thing_id);
      if (thing.author !== site.bot) throw new FieldError("NOT_AUTHOR", "you can't do that", "thing_id");
      site.edit(thing, requiredText(params, "text", thing.kind === "comment" ? LONGEST_COMMENT : LONGEST_POST));
      return { things: [thingView(site, thing)] };
    },
  },
  delete: {
    at: "POST /api/del",
    scope: "edit",
    answer(site, { id = "" }) {
      // For anyone else's, Reddit does nothing and reports success.
      const thing = site.things.get(id);
      if (thing?.author === site.bot) site.delete(thing);
    },
  },
} satisfies Record<string, Route>;

function openThing(site: Site, id: string = ""): LocalThing {
  const thing = site.things.get(id) ?? fail(403);
  openCommunity(site, thing.subreddit);
  return thing;
}

function checkOpenToReplies(site: Site, parent: LocalThing): void {
  if (parent.standing === "deleted") {
    const noun = parent.kind === "comment" ? "comment" : "link";
    throw new FieldError(`DELETED_${noun.toUpperCase()}`, `that ${noun} has been deleted`, "parent");
  }
  if (site.now - parent.createdAt > ARCHIVED_AFTER) throw new FieldError("TOO_OLD", "that is archived", "parent");
  if (site.thing(parent.postId).locked && !site.community(parent.subreddit).hasModerator(site.bot)) {
    throw new FieldError("THREAD_LOCKED", "that thread is locked", "parent");
  }
}

function setLocked(site: Site, id: string | undefined, locked: boolean): void {
  const thing = moderatedThing(site, id);
  thing.locked = locked;
  asBot(site).logOn(thing, locked ? "lock" : "unlock");
}

/** Only a top-level comment sticks, and it displaces the one before. */
function distinguish(site: Site, thing: LocalThing, sticky: boolean): void {
  thing.distinguished = true;
  asBot(site).logOn(thing, "distinguish");
  if (!sticky || thing.parentId !== thing.postId) return;
  for (const sibling of site.replies.get(thing.postId) ?? []) sibling.stickied = sibling === thing;
}
