/** Runs in the browser: line numbers, and checking as one types. The editor works without it. */
export const EDITOR_SCRIPT: string = String.raw`
const PAUSE_MS = 400;
const [form, text, gutter, review, verdict] = ["editor", "text", "gutter", "review", "verdict"].map((id) =>
  document.getElementById(id),
);
let isSubmitting = false;
let timer;
let asking;

function numberLines() {
  const count = text.value.split("\n").length;
  while (gutter.childElementCount > count) gutter.lastChild.remove();
  for (let line = gutter.childElementCount + 1; line <= count; line++) {
    gutter.appendChild(document.createElement("span")).textContent = line;
  }
  gutter.scrollTop = text.scrollTop;
}

function markLines() {
  for (const marked of gutter.querySelectorAll("[class]")) marked.removeAttribute("class");
  for (const { dataset } of review.querySelectorAll("[data-line]")) {
    const number = gutter.children[dataset.line - 1];
    if (number && number.className !== "harsh") number.className = dataset.tone;
  }
}

function say(tone, words) {
  verdict.className = tone;
  if (verdict.textContent !== words) verdict.textContent = words;
}

async function check() {
  const { signal } = (asking = new AbortController());
  try {
    const body = new URLSearchParams(new FormData(form));
    const response = await fetch("/config/review", { method: "POST", body, signal });
    const answer = new DOMParser().parseFromString(await response.text(), "text/html");
    if (!response.ok) throw new Error(answer.querySelector("h1")?.textContent ?? response.statusText);
    review.replaceChildren(...answer.body.children);
    const { dataset } = review.querySelector("[data-verdict]");
    say(dataset.tone, dataset.verdict);
    markLines();
  } catch (error) {
    if (!signal.aborted) say("warning", "The draft could not be checked: " + error.message + ".");
  }
}

text.addEventListener("input", () => {
  numberLines();
  asking?.abort();
  clearTimeout(timer);
  timer = setTimeout(check, PAUSE_MS);
});
text.addEventListener("scroll", () => (gutter.scrollTop = text.scrollTop));

review.addEventListener("click", (event) => {
  const { line, column } = event.target.closest("[data-line]")?.dataset ?? {};
  if (!line) return;
  event.preventDefault();
  const start = text.value.split("\n", line - 1).reduce((sum, { length }) => sum + length + 1, column - 1);
  text.focus();
  text.setSelectionRange(start, start);
  text.scrollTop = line * parseFloat(getComputedStyle(text).lineHeight) - text.clientHeight / 2;
});

form.addEventListener("submit", ({ submitter }) => {
  isSubmitting = true;
  sessionStorage.scrolled = text.scrollTop;
  if (submitter?.value === "backtest") say("muted", "Trying the draft on recent items…");
});
addEventListener("pageshow", () => (isSubmitting = false));
addEventListener("beforeunload", (event) => {
  if (!isSubmitting && ("unsaved" in form.dataset || text.value !== text.defaultValue)) event.preventDefault();
});

text.scrollTop = sessionStorage.scrolled ?? 0;
delete sessionStorage.scrolled;
numberLines();
markLines();
`;
