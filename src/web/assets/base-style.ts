/** Colours, text, controls and the parts that every page shares. A tone's class sets `--ink`, `--tint` and `--fill`. */
export const BASE_STYLE = `
:root {
  --page: #f5f6f8; --card: #fff; --line: #e0e3e9; --edge: #8a92a0; --text: #1b2230; --dim: #5a6475;
  --link: #2a56c0; --solid: #2f5fd0; --stop: #c22f35; --raised: #fff; --wash: 11%;
  --good: #17703c; --harsh: #b8282f; --warning: #8a5300; --rehearsal: #6b3fc4;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #11141a; --card: #1a1e26; --line: #2c323e; --edge: #667082; --text: #e5e8ee; --dim: #9da6b6;
    --link: #8fb2ff; --solid: #3a6adb; --raised: #3a4252; --wash: 14%;
    --good: #62d18c; --harsh: #ff9191; --warning: #f0bb5c; --rehearsal: #bea0ff;
  }
}
.good { --ink: var(--good); --fill: #2fa862; }
.harsh { --ink: var(--harsh); --fill: #e0565b; }
.warning { --ink: var(--warning); --fill: #e59a1f; }
.neutral { --ink: var(--link); --fill: #5b87ea; }
.rehearsal { --ink: var(--rehearsal); --fill: #b592f5; }
.muted { --ink: var(--dim); --fill: #8a92a0; }
.good, .harsh, .warning, .neutral, .rehearsal, .muted { --tint: color-mix(in srgb, var(--fill) var(--wash), var(--card)); }

*, ::before, ::after { box-sizing: border-box; }
body {
  margin: 0; background: var(--page); color: var(--text); overflow-wrap: anywhere;
  font: 0.9375rem/1.5 -apple-system, "Segoe UI", Roboto, "Noto Sans", "Liberation Sans", sans-serif;
}
h1, h2, h3, p, ul, ol, dl, dd, pre, blockquote { margin: 0; padding: 0; }
h1 { font-size: 1.4rem; line-height: 1.3; letter-spacing: -0.01em; }
h2 { font-size: 1.05rem; }
h3 { font-size: 1em; }
ul, ol { list-style: none; }
a { color: var(--link); text-underline-offset: 0.15em; text-decoration-thickness: 1px; }
code, .code { font: 0.8125rem/1.25rem ui-monospace, Menlo, Consolas, "Liberation Mono", monospace; }
code { white-space: pre-wrap; }
blockquote { padding-left: 0.75rem; border-left: 3px solid var(--line); color: var(--dim); }
:focus-visible { outline: 2px solid var(--link); outline-offset: 2px; }
[id] { scroll-margin-top: 1.25rem; }
.dim { color: var(--dim); }
.bullet { display: list-item; margin-left: 1.1rem; }
.empty { padding: 2.5rem 1rem; text-align: center; color: var(--dim); }

input, select, textarea, button, .button {
  min-height: 2.5rem; min-width: 0; padding: 0 0.75rem; border: 1px solid var(--edge); border-radius: 8px;
  background: var(--card); color: inherit; font: inherit;
}
::placeholder { color: var(--dim); }
button, .button {
  display: inline-flex; flex: none; align-items: center; justify-content: center; gap: 0.5rem; padding: 0 1rem;
  font-weight: 600; text-decoration: none; cursor: pointer;
}
button:hover, .button:hover { filter: brightness(0.94); }
.primary { border-color: transparent; background: var(--solid); color: #fff; }
.danger { border-color: transparent; background: var(--stop); color: #fff; }
.quiet, .switch { padding: 0 0.25rem; border: 0; background: none; font-weight: 400; }
.quiet { color: var(--link); }
.switch::after {
  content: ""; width: 2.5rem; height: 1.5rem; border: 1px solid transparent; border-radius: 1rem; forced-color-adjust: none;
  background: radial-gradient(circle, #fff 0.52rem, transparent 0.58rem) left / 1.375rem no-repeat var(--edge);
}
.switch[aria-checked="true"]::after { background-color: #7d4fdb; background-position: right; }
.tick { display: flex; align-items: center; gap: 0.5rem; }
.tick input { flex: none; width: 1.125rem; margin: 0; accent-color: var(--solid); }

.skip { position: absolute; top: -4rem; left: 1rem; padding: 0.5rem 1rem; background: var(--card); }
.skip:focus { top: 0.5rem; }
.top { border-bottom: 1px solid var(--line); background: var(--card); }
.top > div, main { max-width: 74rem; margin: 0 auto; padding: 0 1.25rem; }
.top > div { display: flex; flex-wrap: wrap; align-items: center; column-gap: 2rem; }
.brand { display: flex; align-items: center; gap: 0.5rem; color: inherit; font-size: 1.05rem; font-weight: 700; text-decoration: none; }
.top nav { display: flex; gap: 0.5rem; }
.top nav a { padding: 1rem 0.75rem; color: var(--dim); font-weight: 600; text-decoration: none; outline-offset: -6px; }
.top nav a:hover { color: var(--text); }
.top nav [aria-current="page"] { box-shadow: 0 2px 0 -0.5px var(--link), inset 0 -1px var(--link); color: var(--text); }
.top form { display: flex; align-items: center; gap: 0.5rem; margin-left: auto; color: var(--dim); }

main, .stack { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; gap: 1rem; }
main { padding-block: 1.5rem 3rem; }
.heading { display: flex; flex-wrap: wrap; align-items: center; gap: 0.5rem 0.75rem; }
.heading > :first-child { margin-right: auto; }
.card + .heading { margin-top: 0.5rem; }
.card { padding: 1.25rem; border: 1px solid var(--line); border-radius: 12px; background: var(--card); }
.flush { padding: 0; overflow: hidden; }
.notice { padding: 0.75rem 1rem; border: 1px solid color-mix(in srgb, var(--fill) 40%, transparent); border-radius: 10px; background: var(--tint); }
.notice h2 { margin-bottom: 0.25rem; font-size: 1em; }
.notice h3 { margin-top: 0.75rem; }
.badge { display: inline-block; padding: 0.1rem 0.55rem; border-radius: 1rem; background: var(--tint); color: var(--ink); font-size: 0.8125rem; font-weight: 600; }
.facts { display: flex; flex-wrap: wrap; column-gap: 0.5rem; color: var(--dim); font-size: 0.875rem; }
.facts > :not(:last-child)::after { content: "·"; margin-left: 0.5rem; }
summary { width: fit-content; padding: 0.25rem 0; color: var(--dim); font-size: 0.8125rem; cursor: pointer; }
.detail { color: var(--dim); font-size: 0.875rem; white-space: pre-line; }
.tabs { display: flex; flex-wrap: wrap; padding: 3px; border-radius: 10px; background: color-mix(in srgb, var(--line) 65%, transparent); }
.tabs a { padding: 0.35rem 0.75rem; border-radius: 7px; color: var(--dim); font-size: 0.875rem; text-decoration: none; }
.tabs [aria-current="true"] { background: var(--raised); box-shadow: 0 0 0 1px var(--line); color: var(--text); font-weight: 600; }
.lone { max-width: 30rem; padding-top: 14vh; }
.lone .card { display: grid; grid-template-columns: minmax(0, 1fr); gap: 1rem; padding: 1.75rem; }
.lone form, .lone label { display: grid; gap: 0.5rem; }

@media (max-width: 46rem) {
  .top > div, main { padding-inline: 0.75rem; }
  main:not(.lone) { padding-top: 1rem; }
  .top > div { padding-top: 0.25rem; }
  .top nav { order: 1; width: 100%; }
  .top nav a { flex: 1; padding: 0.65rem 0; text-align: center; }
  .card:not(.flush) { padding: 1rem; }
  /* A phone zooms in on a field whose text is any smaller. */
  input, select { font-size: 1rem; }
}
`;
