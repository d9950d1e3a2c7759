const OVERVIEW = `
.card.state { padding-block: 0; }
.headline { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 0.75rem 2rem; padding: 1.25rem 0; }
.headline > div { flex: 1 1 18rem; }
.headline h1::before {
  content: ""; display: inline-block; width: 0.7rem; height: 0.7rem; margin: 0 0.7rem 0.12rem 0.25rem;
  border-radius: 50%; background: var(--fill); box-shadow: 0 0 0 4px var(--tint);
}
.headline form { display: flex; align-items: center; justify-content: space-between; gap: 0.75rem; }
.headline [name="reason"] { flex: 1; width: 15rem; }
.subreddit { display: grid; grid-template-columns: 17rem 1fr auto; align-items: center; gap: 0.5rem 1rem; padding: 0.85rem 0; border-top: 1px solid var(--line); }
.subreddit h2 { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0.2rem 0.6rem; font-size: 1em; }
.subreddit dl { display: grid; grid-template-columns: repeat(auto-fit, minmax(5.5rem, 1fr)); gap: 0.5rem; }
.subreddit dt { color: var(--dim); font-size: 0.8125rem; }
.subreddit .notice { grid-column: 1 / -1; }

.charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 26rem), 1fr)); gap: 1rem; }
.charts h3 { color: var(--dim); font-size: 0.875rem; }
.number { margin-bottom: 1rem; color: var(--dim); }
.number strong { margin-right: 0.25rem; color: var(--text); font-size: 1.75rem; letter-spacing: -0.02em; }
.charts rect { fill: var(--fill); }
.columns { display: block; width: calc(100% - 3rem); margin: 1.25rem 0 0.25rem 2.25rem; overflow: visible; }
.columns line { stroke: var(--line); shape-rendering: crispEdges; }
.columns text { fill: var(--dim); font-size: 0.75rem; }
.columns g:hover { opacity: 0.75; }
.legend { display: flex; flex-wrap: wrap; gap: 0 1rem; margin-top: 0.5rem; color: var(--dim); font-size: 0.8125rem; }
.legend > :not([class]) { margin-left: auto; }
.legend [class]::before { content: ""; display: inline-block; width: 0.6rem; height: 0.6rem; margin-right: 0.4rem; border-radius: 2px; background: var(--fill); }
.bars { display: grid; gap: 0.7rem; margin-bottom: 0.85rem; }
.bars li { display: grid; grid-template-columns: 1fr auto; gap: 0.2rem 1rem; font-size: 0.875rem; font-variant-numeric: tabular-nums; }
.bars a { color: inherit; text-decoration-color: var(--edge); }
.bars svg { grid-column: 1 / -1; width: 100%; border-radius: 2px; background: var(--page); }
table { width: 100%; border-collapse: collapse; font-size: 0.8125rem; font-variant-numeric: tabular-nums; }
th, td { padding: 0.25rem 0; border-bottom: 1px solid var(--line); text-align: right; }
tr > :first-child { text-align: left; }
tbody th { font-weight: 400; }

@media (max-width: 58rem) {
  .subreddit { grid-template-columns: 1fr auto; }
  .subreddit dl { grid-area: 2 / 1 / 3 / 3; }
}
@media (max-width: 46rem) {
  .headline form, #activity h2 { width: 100%; }
  .subreddit dl { display: flex; flex-wrap: wrap; justify-content: space-between; font-size: 0.875rem; }
  .headline [name="reason"] { width: 0; }
}
`;

const AUDIT = `
.search { display: flex; flex-wrap: wrap; align-items: end; gap: 0.5rem 0.75rem; }
.search label { display: grid; flex: 1 1 9rem; gap: 0.2rem; color: var(--dim); }
.search label:first-child { flex: 6 1 18rem; }
.search input, .search select { width: 100%; color: var(--text); }
.log li { display: grid; grid-template-columns: 8.5rem 13rem minmax(0, 1fr); gap: 0.35rem 1rem; padding: 0.85rem 1.25rem; }
.log li + li { border-top: 1px solid var(--line); }
.when { font-size: 0.875rem; }
.when span { display: block; font-size: 0.8125rem; }
.deeds { display: flex; flex-wrap: wrap; align-content: start; align-items: baseline; gap: 0.25rem 0.35rem; font-size: 0.8125rem; }
.item { font-weight: 600; }
.item a:not(:hover) { text-decoration: none; }
.log .facts a { color: inherit; }
.pages { display: flex; justify-content: center; gap: 0.75rem; }

.subject { display: grid; gap: 0.5rem; }
.subject strong { font-size: 1.05rem; }
.check { display: grid; grid-template-columns: 21.5rem minmax(0, 1fr); gap: 0.5rem 2rem; margin-top: 1rem; padding-top: 1rem; border-top: 1px solid var(--line); }
.check .badge { margin-left: 0.35rem; }
.rules { display: grid; gap: 0.6rem; }
.rules .rules { margin-top: 0.5rem; padding-left: 1rem; border-left: 2px solid var(--line); }
.rules strong { font-weight: 400; }

@media (max-width: 58rem) {
  .log li, .check { grid-template-columns: minmax(0, 1fr); }
  .log li { padding-inline: 1rem; }
  .when span { display: inline; margin-left: 0.35rem; }
  .log li > :empty { display: none; }
}
@media (max-width: 46rem) {
  .search button { flex: 1 1 9rem; }
}
`;

const EDITOR = `
#editor { display: grid; grid-template-columns: minmax(0, 7fr) minmax(0, 5fr); align-items: start; gap: 1rem; }
.sheet { position: sticky; top: 1rem; }
.sheet > label { display: block; padding: 0.6rem 1rem; border-bottom: 1px solid var(--line); color: var(--dim); font-size: 0.875rem; }
.source { position: relative; height: clamp(18rem, 100vh - 21rem, 60rem); }
#text { position: absolute; inset: 0; width: 100%; height: 100%; padding: 0.75rem 1rem; border: 0; border-radius: 0; background: none; resize: none; outline-offset: -2px; tab-size: 2; }
/* The gutter lies under the text and is as wide, so that a problem tints its whole line. */
#gutter { position: absolute; inset: 0; padding: 0.75rem 0 3rem; overflow: hidden; color: var(--dim); }
#gutter span { display: block; padding-right: calc(100% - 2.75rem); text-align: right; white-space: nowrap; }
#gutter [class] { background: var(--tint); box-shadow: inset 3px 0 var(--fill); color: var(--ink); font-weight: 700; }
#gutter:not(:empty) + #text { left: 3.25rem; width: calc(100% - 3.25rem); padding-left: 0.5rem; }
#verdict { padding: 0.5rem 1rem; border-block: 1px solid var(--line); background: var(--tint); color: var(--ink); font-size: 0.875rem; }
.buttons { display: flex; flex-wrap: wrap; gap: 0.5rem; padding: 0.75rem 1rem; }
.buttons input { flex: 1 1 12rem; }
#review h2 { margin-bottom: 0.5rem; font-size: 1em; }
.problems { display: grid; gap: 0.5rem; font-size: 0.875rem; }
.problems code { display: block; margin-top: 0.25rem; }
.diff { max-height: 28rem; margin-top: 0.75rem; padding: 0.35rem 0; overflow: auto; border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
.diff code { display: grid; width: max-content; min-width: 100%; white-space: pre; }
.diff span { padding: 0 0.75rem; }
.diff .good, .diff .harsh { background: var(--tint); color: var(--ink); }
.diff + .tick { margin-top: 0.75rem; }

@media (max-width: 58rem) {
  #editor { grid-template-columns: minmax(0, 1fr); }
  .sheet { position: static; }
}
@media (max-width: 46rem) {
  .buttons button:not(.primary) { flex: 1 1 45%; }
}
`;

export const PAGE_STYLES: string = OVERVIEW + AUDIT + EDITOR;
