import type { MailFolder } from "../../../model/mail.js";
import { conversationView, folderView } from "../mail-views.js";
import { addMail, archive, startConversation } from "../modmail.js";
import { listingOf, pageOf } from "../paging.js";
import type { LocalConversation } from "../records.js";
import { FieldError, fail, moderated, namedUser, openCommunity, type Route, requiredText } from "../route.js";
import type { Site } from "../site.js";
import { newestFirst } from "../timeline.js";

const FOLDERS: MailFolder[] = ["all", "appeals", "join_requests", "notifications", "filtered", "archived", "mod"];
const LONGEST_BODY = 10_000;

export const mailRoutes = {
  conversations: {
    at: "GET /api/mod/conversations",
    scope: "modmail",
    answer(site, params) {
      // `all` leaves out every other folder here, which is the worst that Reddit might do.
      const folder = FOLDERS.find((name) => name === params.state) ?? fail(400, { reason: "INVALID_OPTION" });
      const timelines = (params.entity ?? "").split(",").map((name) => moderated(site, name, "mail").folder(folder));
      return folderView(site, pageOf(newestFirst(timelines), params, { reach: Infinity }).page);
    },
  },
  conversation: {
    at: "GET /api/mod/conversations/:id",
    scope: "modmail",
    answer: (site, { id }) => conversationView(site, conversationOf(site, id)),
  },
  startConversation: {
    at: "POST /api/mod/conversations",
    scope: "modmail",
    answer(site, params) {
      const conversation = startConversation(site, moderated(site, params.srName, "mail"), {
        author: site.bot,
        to: params.to && namedUser(site, params, "to"),
        subject: requiredText(params, "subject", 100),
        body: requiredText(params, "body", LONGEST_BODY),
        hidden: params.isAuthorHidden === "true",
      });
      return conversationView(site, conversation);
    },
  },
  replyToConversation: {
    at: "POST /api/mod/conversations/:id",
    scope: "modmail",
    answer(site, params) {
      const conversation = conversationOf(site, params.id);
      const [internal, hidden] = [params.isInternal === "true", params.isAuthorHidden === "true"];
      if (internal && hidden) throw new FieldError("INVALID_OPTION", "a note cannot hide its author", "isAuthorHidden");
      const body = requiredText(params, "body", LONGEST_BODY);
      addMail(site, conversation, { author: site.bot, body, internal, hidden });
      return conversationView(site, conversation);
    },
  },
  archiveConversation: {
    at: "POST /api/mod/conversations/:id/archive",
    scope: "modmail",
    answer(site, { id }) {
      const conversation = conversationOf(site, id);
      if (conversation.home === "mod") fail(422, { reason: "CONVERSATION_NOT_ARCHIVABLE" });
      archive(site, conversation, site.bot);
    },
  },
  messages: {
    at: "GET /message/:box(inbox|sent)",
    scope: "privatemessages",
    answer(site, params) {
      const own = site.messages.filter(({ from, to }) => (params.box === "sent" ? from : to) === site.bot);
      const { page, after } = pageOf(own.reverse(), params);
      const children = page.map(({ id, from, to, subject, body, at }) => ({
        kind: "t4",
        data: { name: id, author: from, dest: to.replace(/^r\//, "#"), subject, body, created_utc: at },
      }));
      return listingOf(children, after);
    },
  },
  sendMessage: {
    at: "POST /api/compose",
    scope: "privatemessages",
    form: true,
    answer(site, params) {
      const mail = { subject: requiredText(params, "subject", 100), body: requiredText(params, "text", LONGEST_BODY) };
      const community = params.to?.startsWith("/r/") ? openCommunity(site, params.to.slice(3)) : null;
      const to = community ? `r/${community.name}` : namedUser(site, params, "to");
      if (community) startConversation(site, community, { author: site.bot, ...mail });
      site.messages.push({ id: `t4_${site.nextId()}`, from: site.bot, to, at: site.now, ...mail });
    },
  },
} satisfies Record<string, Route>;

function conversationOf(site: Site, id: string = ""): LocalConversation {
  const conversation = site.conversations.get(id) ?? fail(404, { reason: "CONVERSATION_NOT_FOUND" });
  moderated(site, conversation.subreddit, "mail");
  return conversation;
}
