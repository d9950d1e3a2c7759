import { fail, findAccount, openCommunity, type Route } from "../route.js";
import { accountSummary, accountView } from "../views.js";

export const accountRoutes = {
  me: {
    at: "GET /api/v1/me",
    scope: "identity",
    answer: (site) => accountView(site.account(site.bot)).data,
  },
  account: {
    at: "GET /user/:user/about",
    scope: "read",
    answer: (site, { user }) => accountView(findAccount(site, user) ?? fail(404)),
  },
  accountSummaries: {
    at: "GET /api/user_data_by_account_ids",
    scope: "privatemessages",
    answer(site, { ids = "" }) {
      const found = ids
        .split(",")
        .slice(0, 300)
        .flatMap((id) => site.accountsById.get(id) ?? [])
        .filter(({ status }) => status === "active" || status === "hidden");
      return found.length > 0 ? Object.fromEntries(found.map((each) => [each.id, accountSummary(each)])) : fail(404);
    },
  },
  moderators: {
    at: "GET /r/:sub/about/moderators",
    scope: "read",
    answer(site, { sub, user }) {
      const children = [...openCommunity(site, sub).moderators]
        .filter(([key]) => !user || key === user.toLowerCase())
        .map(([, { name, permissions }]) => ({ name, mod_permissions: permissions }));
      return { kind: "UserList", data: { children } };
    },
  },
} satisfies Record<string, Route>;
