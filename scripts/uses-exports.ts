// Compiled and run by check-install.sh, against the installed package.
import { mayWrite, parseBotRules } from "modhelm/bot-rules";
import { createReddit, PassingFailure } from "modhelm/reddit";

const { rules } = parseBotRules('{"bots": {"write": {"comments": {"allow": false}}}}');
if (mayWrite(rules ?? null, "comments", [], 0).allowed) throw new Error("The bot-rules were not obeyed");

const nowhere = "http://127.0.0.1:9";
const reddit = createReddit({
  clientId: "a",
  clientSecret: "b",
  refreshToken: "c",
  apiUrl: nowhere,
  tokenUrl: nowhere,
});
const failure: unknown = await reddit.me().catch((error: unknown) => error);
if (!(failure instanceof PassingFailure)) throw new Error(`A closed port gave ${String(failure)}`);
