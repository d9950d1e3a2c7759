import type { ModNote } from "../../../model/account.js";
import { DAY } from "../../../model/clock.js";
import { listingOf, pageOf } from "../paging.js";
import { NO_FLAIR } from "../records.js";
import {
  asBot,
  FieldError,
  moderated,
  moderatedThing,
  namedUser,
  optionalText,
  type Params,
  type Route,
  requiredText,
} from "../route.js";
import type { Site } from "../site.js";
import { flairView } from "../views.js";

const NOTE_LABEL = /^((BOT_|PERMA_)?BAN|(ABUSE|SPAM)_WARNING|SPAM_WATCH|SOLID_CONTRIBUTOR|HELPFUL_USER)$/;

export const memberRoutes = {
  contributors: {
    at: "GET /r/:sub/about/contributors",
    scope: "read",
    answer(site, { sub, user = "" }) {
      const listed = moderated(site, sub, "access").contributors.has(user.toLowerCase());
      return listingOf(listed ? [{ name: site.account(user).name }] : []);
    },
  },
  addContributor: {
    at: "POST /r/:sub/api/friend?type=contributor",
    scope: "modcontributors",
    form: true,
    answer(site, params) {
      const community = moderated(site, params.sub, "access");
      const user = namedUser(site, params, "name");
      community.contributors.add(user.toLowerCase());
      asBot(site).log(community, "addcontributor", { user });
    },
  },
  removeContributor: {
    at: "POST /r/:sub/api/unfriend?type=contributor",
    scope: "modcontributors",
    answer(site, { sub, name: user = "" }) {
      const community = moderated(site, sub, "access");
      if (community.contributors.delete(user.toLowerCase())) asBot(site).log(community, "removecontributor", { user });
    },
  },
  bans: {
    at: "GET /r/:sub/about/banned",
    scope: "read",
    answer(site, { sub, user = "" }) {
      const ban = moderated(site, sub, "access").bans.get(user.toLowerCase());
      const left = ban?.daysLeft ? ban.daysLeft - Math.floor((site.now - ban.at) / DAY) : null;
      if (!ban || (left !== null && left <= 0)) return listingOf([]);
      return listingOf([{ name: ban.user, note: ban.note, date: ban.at, days_left: left }]);
    },
  },
  ban: {
    at: "POST /r/:sub/api/friend?type=banned",
    scope: "modcontributors",
    form: true,
    answer(site, params) {
      const community = moderated(site, params.sub, "access");
      const user = namedUser(site, params, "name");
      if (community.hasModerator(user)) throw new FieldError("CANT_RESTRICT_MODERATOR", "that is a moderator", "name");
      if (params.duration && !/^[1-9]\d{0,2}$/.test(params.duration)) {
        throw new FieldError("BAD_NUMBER", "that is not from 1 to 999", "duration");
      }
      const note = [optionalText(params, "ban_reason", 100), optionalText(params, "note", 300)].filter(Boolean);
      const message = optionalText(params, "ban_message", 5000);
      asBot(site).ban(community, { user, daysLeft: Number(params.duration) || null, note: note.join(": "), message });
    },
  },
  unban: {
    at: "POST /r/:sub/api/unfriend?type=banned",
    scope: "modcontributors",
    answer: (site, { sub, name = "" }) => asBot(site).unban(moderated(site, sub, "access"), name),
  },
  userFlair: {
    at: "POST /r/:sub/api/flairselector",
    scope: "flair",
    reads: true,
    answer(site, { sub, name = "" }) {
      return { current: flairView(moderated(site, sub, "flair").userFlair.get(name.toLowerCase()) ?? NO_FLAIR) };
    },
  },
  flair: { at: "POST /r/:sub/api/:how(flair|selectflair)", scope: "modflair", form: true, answer: setFlair },
  modNotes: {
    at: "GET /api/mod/notes",
    scope: "modnote",
    answer(site, { subreddit, user = "", limit, before }) {
      const notes = moderated(site, subreddit, "access").notes.get(user.toLowerCase()) ?? [];
      const { page, after } = pageOf(notes, { limit, after: before });
      return { mod_notes: page.map(noteView), end_cursor: page.at(-1)?.id ?? null, has_next_page: after !== null };
    },
  },
  addModNote: {
    at: "POST /api/mod/notes",
    scope: "modnote",
    answer(site, params) {
      const { subreddit, label = null, reddit_id: itemId = null } = params;
      if (label && !NOTE_LABEL.test(label)) throw new FieldError("INVALID_OPTION", "that is not a label", "label");
      const community = moderated(site, subreddit, "access");
      const fields = { note: requiredText(params, "note", 250), label, itemId };
      return { created: noteView(asBot(site).note(community, namedUser(site, params, "user"), fields)) };
    },
  },
  deleteModNote: {
    at: "DELETE /api/mod/notes",
    scope: "modnote",
    answer(site, { subreddit, user = "", note_id }) {
      const { notes } = moderated(site, subreddit, "access");
      notes.set(user.toLowerCase(), notes.get(user.toLowerCase())?.filter(({ id }) => id !== note_id) ?? []);
      return { deleted: true };
    },
  },
} satisfies Record<string, Route>;

/** A field that is left out is cleared, and a text that is too long silently becomes empty. */
function setFlair(site: Site, params: Params): void {
  const { sub, link, text = "", css_class: css = null, flair_template_id: templateId = null } = params;
  const flair = { text: (text.length <= 64 && text) || null, css, templateId };
  const community = moderated(site, sub, "flair");
  if (link) {
    const post = moderatedThing(site, link, "flair");
    post.flair = flair;
    asBot(site).logOn(post, "editflair");
  } else {
    const user = namedUser(site, params, "name");
    community.userFlair.set(user.toLowerCase(), flair);
    asBot(site).log(community, "editflair", { user });
  }
}

function noteView({ id, type, at, moderator, itemId, note, label, action, details, description }: ModNote): object {
  return {
    id,
    type,
    created_at: at,
    operator: moderator,
    user_note_data: { note, label, reddit_id: type === "NOTE" ? itemId : null },
    mod_action_data: { action, details, description, reddit_id: itemId },
  };
}
