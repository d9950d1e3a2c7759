import { killSwitch } from "../../engine/controls.js";
import type { Host } from "../../model/host.js";
import { counted } from "../../model/text.js";
import { shortRevision } from "../../notify/config-notice.js";
import type { Status, SubredditStatus } from "../../notify/status-reply.js";
import type { Session } from "../logins.js";
import { addressOf, ago, badge, type Content, figure, type Html, hidden, html, postForm } from "./html.js";
import { inlineMarkdown } from "./message.js";

/** How things stand, with the switches. */
export function stateView({ halted, faults, subreddits }: Status, session: Session, now: number): Html {
  const needsLook = faults.length > 0 || subreddits.some(({ configTrouble, held }) => configTrouble || held > 0);
  const [tone, title] = halted
    ? ["harsh", "Modhelm is halted"]
    : needsLook
      ? ["warning", "Running, and needs a look"]
      : ["good", "Modhelm is running"];
  const lead = halted
    ? html`${halted.by} halted it ${ago(halted.at, now)}${halted.reason ? `: ${halted.reason}` : "."}`
    : "Halting stops everything automatic at once.";
  const troubles = faults.map(
    ({ topic, cause, since }) =>
      html`<p class="notice warning"><strong>Cannot ${topic}.</strong> This began ${ago(since, now)}. ${cause}</p>`,
  );
  return html`<section class="card state">
      <div class="headline ${tone}">
        <div><h1>${title}</h1><p class="dim">${lead}</p></div>
        ${halted ? resumeForm(session) : killForm(session)}
      </div>
      ${subreddits.map((status) => subredditRow(status, halted !== null, session, now))}
    </section>
    ${troubles}`;
}

/** The kill switch by itself. */
export async function haltForm(host: Host, session: Session): Promise<Html> {
  const { engaged } = await killSwitch(host);
  return engaged ? html`<p class="notice harsh"><strong>Modhelm is halted.</strong></p>` : killForm(session);
}

function killForm(session: Session): Html {
  const fields = html`<input name="reason" maxlength="300" autocomplete="off" aria-label="Reason for halting" placeholder="Reason (optional)">
    <button class="danger">Halt</button>`;
  return postForm("/kill", session, fields);
}

function resumeForm(session: Session): Html {
  const fields = html`<label class="tick"><input type="checkbox" name="backlog"> Also judge what arrived meanwhile</label>
    <button class="primary">Resume</button>`;
  return postForm("/resume", session, fields);
}

function subredditRow(status: SubredditStatus, isHalted: boolean, session: Session, now: number): Html {
  const { subreddit, dryRun, config, lastPoll, backlog, unfinished, held, countedUpTo } = status;
  const upTo = (count: number): string => `${figure(count)}${count === countedUpTo ? "+" : ""}`;
  const editor = addressOf("/config", { subreddit });
  const facts: [string, Content][] = [
    ["Config", html`<a href="${editor}">${config ? counted(config.checks, "check") : "none"}</a>`],
    ["Last poll", lastPoll === null ? "none yet" : ago(lastPoll, now)],
    ["To judge", figure(backlog)],
    ["Under way", upTo(unfinished)],
    ["Held", upTo(held)],
  ];
  const toggle = html`${hidden("subreddit", subreddit)}${hidden("enabled", String(!dryRun))}
    <button class="switch" role="switch" aria-checked="${String(dryRun)}" aria-label="Dry run in r/${subreddit}">Dry run</button>`;
  return html`<div class="subreddit">
    <h2>r/${subreddit} ${modeOf(status, isHalted)}</h2>
    <dl>${facts.map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>
    ${postForm("/dryrun", session, toggle)}
    ${remarksOn(status).map((remark) => html`<p class="notice warning">${remark}</p>`)}
  </div>`;
}

function modeOf({ suspended, dryRun, hasDryRunKeys }: SubredditStatus, isHalted: boolean): Html {
  if (isHalted || suspended) return badge("muted", isHalted ? "Halted" : "Left alone");
  return dryRun ? badge("rehearsal", "Dry run") : badge("good", hasDryRunKeys ? "Live, partly dry" : "Live");
}

function remarksOn({ suspended, config, configTrouble, held }: SubredditStatus): Content[] {
  const running = config
    ? html`Revision ${inlineMarkdown(shortRevision(config.revision))} keeps running.`
    : "Nothing is judged here until there is a good one.";
  return [
    suspended && `Left alone, because ${suspended}.`,
    configTrouble &&
      html`${config ? "The config as it now stands was not loaded." : "No config is running."} ${running}`,
    held > 0 && "An hourly limit was reached. Release or discard the held actions in Discord.",
  ].filter(Boolean);
}
