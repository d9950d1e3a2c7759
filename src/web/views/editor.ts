import type { HostSettings } from "../../model/host.js";
import type { ConfigState } from "../../model/shelves.js";
import { ASSETS } from "../assets/index.js";
import type { Conflict, Draft, Review } from "../draft.js";
import type { Answer, Session } from "../logins.js";
import { addressOf, ago, type Content, type Html, hidden, html, tabs } from "./html.js";
import { answerView } from "./message.js";
import { diffView, reviewView, verdictOn } from "./review.js";

export interface Editor {
  draft: Draft;
  review: Review;
  /** Whether the draft came from the form, and so exists nowhere else. */
  isPosted: boolean;
  /** To a backtest, or to a publication that failed. */
  answer?: Answer;
  conflict?: Conflict | null;
  state: ConfigState | null;
  settings: HostSettings;
  /** The config is a file on the bot's machine. */
  isLocal: boolean;
  session: Session;
  now: number;
}

export function editorView(editor: Editor): Html {
  const { draft, review, answer, conflict, settings, isLocal, session, now } = editor;
  const { subreddit, text, previous, note } = draft;
  const [tone, verdict] = verdictOn(review);
  const places = settings.subreddits.map((name) => ({
    name: `r/${name}`,
    address: addressOf("/config", { subreddit: name }),
    isCurrent: name === subreddit,
  }));
  const publishing = html`<input name="note" value="${note}" maxlength="150" autocomplete="off" aria-label="Note for the wiki's history" placeholder="What changed (optional)">
    <button class="primary" name="intent" value="publish" formaction="/config#answer">Publish</button>`;
  return html`<div class="heading"><h1>Config</h1>${tabs("Subreddit", places)}</div>
    ${remarkOn(editor)}
    <form id="editor" method="post" action="/config" ${editor.isPosted && review.diff.length > 0 && "data-unsaved"}>
      ${hidden("csrf", session.csrf)}${hidden("subreddit", subreddit)}${hidden("previous", previous)}
      <div class="card flush sheet">
        <label for="text">${isLocal ? `The local config of r/${subreddit}` : `r/${subreddit}/wiki/${settings.wikiPage}`}</label>
        <div class="source">
          <div id="gutter" class="code" aria-hidden="true"></div>
          <textarea id="text" name="text" class="code" wrap="off" spellcheck="false" autocapitalize="off" autocorrect="off" aria-describedby="verdict">${"\n"}${text}</textarea>
        </div>
        <p id="verdict" class="${tone}" role="status">${verdict}</p>
        <div class="buttons">
          <button name="intent" value="check">Check</button>
          <button name="intent" value="backtest" formaction="/config#answer">Backtest</button>
          ${!isLocal && publishing}
        </div>
      </div>
      <div class="stack">
        ${answer && answerView(answer)}
        ${conflict && conflictView(conflict, now)}
        <div id="review" class="stack">${reviewView(review)}</div>
      </div>
    </form>
    <script type="module" src="${ASSETS.script}"></script>`;
}

function remarkOn({ state, isLocal }: Editor): Content {
  if (isLocal) {
    return html`<p class="notice muted">This config is a file on the bot's machine. You can check and backtest a draft here, but not publish it.</p>`;
  }
  if (!state?.trouble) return null;
  const lead = state.good
    ? "The wiki's page was not loaded, so an earlier config is running."
    : "No config is running.";
  return html`<p class="notice warning"><strong>${lead}</strong> ${state.trouble.split("\n")[0]}</p>`;
}

function conflictView({ revision: { id, author, at, reason }, diff }: Conflict, now: number): Html {
  return html`<section class="notice warning">
    <h2>The page has changed since you began</h2>
    <p>${author ? `u/${author}` : "A deleted account"} saved this ${ago(at, now)}${reason ? `: “${reason}”` : "."}</p>
    ${diffView(diff)}
    <label class="tick"><input type="checkbox" name="merged" value="${id}"> My draft has what I want of this edit, and may replace it</label>
  </section>`;
}
