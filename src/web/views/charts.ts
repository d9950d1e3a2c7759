import { type Content, figure, type Html, html, type Tone } from "./html.js";

export interface Series {
  name: string;
  tone: Tone;
}

export interface Column {
  name: string;
  /** Its label on the axis, if it has one. */
  tick?: string;
  /** One for each series, from the bottom up. */
  values: number[];
}

export interface Bar {
  name: Content;
  /** What it shows, in words. */
  value: Content;
  /** One for each series, from the left. */
  values: number[];
}

const PLOT_HEIGHT = 150;
/** Keeps a small value from vanishing beside a large one. */
const THINNEST = 2;

/**
 * Stacked columns, with the same numbers as a table. Widths are percentages and there is no viewBox,
 * so the chart fits any screen while its text keeps its size.
 */
export function columnChart(summary: string, series: Series[], columns: (Column | null)[], least = 0): Html {
  const top = roundUp(Math.max(least, ...columns.map((column) => sum(column?.values ?? []))));
  const slot = 100 / columns.length;
  const grid = [0, 0.5, 1].map((part) => {
    const y = PLOT_HEIGHT * (1 - part);
    return html`<line x1="0" x2="100%" y1="${y}" y2="${y}"/><text x="-8" y="${y + 4}" text-anchor="end">${short(top * part)}</text>`;
  });
  const stacks = columns.map((column, index) => {
    if (!column) return null;
    let y = PLOT_HEIGHT;
    const parts = column.values.map((value, at) => {
      const height = value > 0 ? Math.max(THINNEST, Math.round((PLOT_HEIGHT * value) / top)) : 0;
      y -= height;
      return html`<rect class="${series[at]?.tone}" x="${percent(slot * (index + 0.15))}" width="${percent(slot * 0.7)}" y="${y}" height="${height}" rx="1.5"/>`;
    });
    const words = column.values.map((value, at) => `${series[at]?.name}: ${figure(value)}`);
    return html`<g><title>${[column.name, ...words].join("\n")}</title>${parts}</g>
      ${column.tick && html`<text x="${percent(slot * (index + 0.5))}" y="${PLOT_HEIGHT + 20}" text-anchor="middle">${column.tick}</text>`}`;
  });
  const rows = columns.map(
    (column) =>
      column &&
      html`<tr><th scope="row">${column.name}</th>${column.values.map((value) => html`<td>${figure(value)}</td>`)}</tr>`,
  );
  return html`<svg class="columns" height="${PLOT_HEIGHT + 26}" role="img" aria-label="${summary}">${grid}${stacks}</svg>
    ${legend(series, "UTC")}
    <details><summary>Show as a table</summary><table>
      <thead><tr><th scope="col">Time (UTC)</th>${series.map(({ name }) => html`<th scope="col">${name}</th>`)}</tr></thead>
      <tbody>${rows}</tbody>
    </table></details>`;
}

/** Each bar stands under its name and its value, which say all that it shows. */
export function barChart(series: Series[], bars: Bar[], least = 0): Html {
  const top = Math.max(least, ...bars.map(({ values }) => sum(values))) || 1;
  const items = bars.map(({ name, value, values }) => {
    const parts = values.map(
      (each, at) =>
        html`<rect class="${series[at]?.tone}" x="${percent((100 * sum(values.slice(0, at))) / top)}" width="${percent((100 * each) / top)}" height="8" rx="2"/>`,
    );
    return html`<li><span>${name}</span> <span>${value}</span><svg height="8" aria-hidden="true">${parts}</svg></li>`;
  });
  return html`<ul class="bars">${items}</ul>${series.length > 1 && legend(series)}`;
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function legend(series: Series[], note?: string): Html {
  const keys = series.map(({ name, tone }) => html`<span class="${tone}">${name}</span>`);
  return html`<p class="legend" aria-hidden="true">${keys}${note && html`<span>${note}</span>`}</p>`;
}

/** To a round number whose half is whole. */
function roundUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(Math.max(value, 1)));
  return (
    [1, 1.2, 1.6, 2, 3, 4, 5, 6, 8, 10].map((step) => step * unit).find((top) => top >= value && top % 2 === 0) ?? value
  );
}

function short(count: number): string {
  return count.toLocaleString("en", { notation: "compact", maximumFractionDigits: 1 });
}

function percent(value: number): string {
  return `${value.toFixed(2)}%`;
}
