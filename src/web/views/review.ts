import { isError } from "../../config/problems.js";
import type { Problem } from "../../model/config.js";
import { counted } from "../../model/text.js";
import type { DiffLine } from "../../notify/diff.js";
import { DRAFT_NAME, type Review } from "../draft.js";
import { type Html, html, type Tone } from "./html.js";

const TONES: Record<Problem["severity"], Tone> = { error: "harsh", warning: "warning", note: "muted" };
const SIGNS = { "+": "good", "-": "harsh", " ": "", "…": "dim" };
const MOST_LINES = 2000;

/** A draft's problems and differences. The script reads the `data-` attributes. */
export function reviewView(review: Review): Html {
  const { problems, changes, diff } = review;
  const [tone, verdict] = verdictOn(review);
  const same = diff.length === 0 && html`<p class="dim">The draft is the same as the running config.</p>`;
  return html`<section class="card" data-verdict="${verdict}" data-tone="${tone}">
      <h2>Problems</h2>
      ${problems.length > 0 ? html`<ul class="problems">${problems.map(problemView)}</ul>` : html`<p class="dim">${review.trouble ? verdict : "None."}</p>`}
    </section>
    <section class="card">
      <h2>Difference from the running config</h2>
      ${same || [changes.map((line) => html`<p class="bullet">${line}</p>`), diffView(diff)]}
    </section>`;
}

export function verdictOn({ isValid, problems, trouble }: Review): [Tone, string] {
  if (trouble) return ["warning", `The draft could not be checked: ${trouble}`];
  const errors = problems.filter(isError);
  const warnings = problems.filter(({ severity }) => severity === "warning").length;
  const [first] = errors;
  if (!isValid && first) {
    return ["harsh", `${errors.length > 1 ? `${errors.length} errors. ` : ""}${placeOf(first)}: ${first.message}`];
  }
  return warnings > 0 ? ["warning", `Valid, with ${counted(warnings, "warning")}.`] : ["good", "The draft is valid."];
}

export function diffView(diff: DiffLine[]): Html {
  const lines = diff
    .slice(0, MOST_LINES)
    .map(({ sign, text }) => html`<span class="${SIGNS[sign]}">${sign} ${text}</span>`);
  const rest = diff.length > MOST_LINES && html`<span class="dim">…and ${diff.length - MOST_LINES} more lines</span>`;
  return html`<pre class="diff" tabindex="0" role="group" aria-label="Changed lines"><code>${lines}${rest}</code></pre>`;
}

function problemView(problem: Problem): Html {
  const { severity, file, line, column, message, excerpt } = problem;
  const place =
    file === DRAFT_NAME
      ? html`<a href="#text" data-line="${line}" data-column="${column}" data-tone="${TONES[severity]}">${placeOf(problem)}</a>`
      : placeOf(problem);
  return html`<li class="notice ${TONES[severity]}">
    <p><strong>${place}, ${severity}:</strong> ${message}</p>${excerpt.trim() && html`<code>${excerpt.trim().slice(0, 200)}</code>`}
  </li>`;
}

function placeOf({ file, line }: Problem): string {
  return file === DRAFT_NAME ? `Line ${line}` : `${file}, line ${line}`;
}
