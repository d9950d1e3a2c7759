import { HOUR } from "../../model/clock.js";
import type { CheckStats } from "../../notify/stats-reply.js";
import { type Activity, PERIODS } from "../activity.js";
import { WINDOWS_KEPT } from "../budget-history.js";
import { type Bar, barChart, type Column, columnChart, type Series, sum } from "./charts.js";
import { addressOf, type Content, dateParts, figure, type Html, html, tabs } from "./html.js";

const MOST_BARS = 8;

export function activityView(activity: Activity, subreddits: string[]): Html {
  const { subreddit, period } = activity;
  const at = (name: string, key: string): string => `${addressOf("/", { subreddit: name, period: key })}#activity`;
  const places = subreddits.map((name) => ({
    name: `r/${name}`,
    address: at(name, period.key),
    isCurrent: name === subreddit,
  }));
  const periods = PERIODS.map(({ key, name }) => ({
    name,
    address: at(subreddit, key),
    isCurrent: key === period.key,
  }));
  return html`<div class="heading" id="activity">
      <h2>Activity</h2>${tabs("Subreddit", places)}${tabs("Period", periods)}
    </div>
    <div class="charts">${[itemsCard, budgetCard, actionsCard, overturnCard].map((draw) => draw(activity))}</div>`;
}

function card(title: string, number: string, words: string, chart: Content): Html {
  return html`<section class="card"><h3>${title}</h3><p class="number"><strong>${number}</strong> ${words}</p>${chart}</section>`;
}

function itemsCard({ items, period }: Activity): Html {
  const [judged, triggered] = [sum(items.map((each) => each.judged)), sum(items.map((each) => each.triggered))];
  const isHourly = period.step === HOUR;
  const spacing = Math.ceil(items.length / 4);
  const columns = items.map((each, index): Column => {
    const { day, time } = dateParts(each.at);
    const hasTick = (items.length - 1 - index) % spacing === 0;
    return {
      name: isHourly ? `${day} ${time}` : day,
      tick: hasTick ? (isHourly ? time : day) : undefined,
      values: [each.triggered, each.judged - each.triggered],
    };
  });
  const series: Series[] = [
    { name: "Triggered a check", tone: "warning" },
    { name: "Left alone", tone: "neutral" },
  ];
  const words = `judged, ${figure(triggered)} triggered a check`;
  const summary = `Items for each ${isHourly ? "hour" : "day"} of the last ${period.name}: ${figure(judged)} ${words}.`;
  return card("Items", figure(judged), words, columnChart(summary, series, columns));
}

function budgetCard({ budget, windows }: Activity): Html {
  const title = "Reddit budget, for all subreddits";
  if (windows.length === 0) return card(title, "–", "", empty("Reddit has not counted a call yet."));
  const limit = Math.max(...windows.map(({ used, remaining }) => used + remaining));
  const columns = windows.map(({ used, resetsAt }, index): Column => {
    const { time } = dateParts(resetsAt);
    return { name: `Until ${time}`, tick: (windows.length - 1 - index) % 6 === 0 ? time : undefined, values: [used] };
  });
  const [used, words] = [figure(budget?.used ?? 0), `of ${figure(limit)} calls used in this window`];
  const most = figure(Math.max(...windows.map((window) => window.used)));
  const chart = columnChart(
    `Calls in each of Reddit's latest windows: at most ${most} of ${figure(limit)}.`,
    [{ name: "Calls in each window", tone: "neutral" }],
    [...Array<null>(WINDOWS_KEPT - columns.length).fill(null), ...columns],
    limit,
  );
  return card(title, used, words, chart);
}

function actionsCard(activity: Activity): Html {
  const checks = activity.checks.toSorted((a, b) => b.acted + b.rehearsed - a.acted - a.rehearsed);
  const [acted, rehearsed] = [sum(checks.map((check) => check.acted)), sum(checks.map((check) => check.rehearsed))];
  const bars = checks.map(
    (check): Bar => ({
      name: checkLink(activity, check),
      value: html`${check.rehearsed > 0 && html`<span class="dim">${figure(check.rehearsed)} dry ·</span>`} ${figure(check.acted)}`,
      values: [check.acted, check.rehearsed],
    }),
  );
  const series: Series[] = [
    { name: "Sent to Reddit", tone: "neutral" },
    { name: "Dry run", tone: "rehearsal" },
  ];
  const words = `acted on${rehearsed > 0 ? `, ${figure(rehearsed)} more in a dry run` : ""}`;
  const chart = bars.length > 0 ? firstBars(series, bars, 0) : empty("There are no checks yet.");
  return card("Actions for each check", figure(acted), `${acted === 1 ? "item" : "items"} ${words}`, chart);
}

function overturnCard(activity: Activity): Html {
  const title = "Overturn rate";
  const rate = ({ overturned, acted }: Pick<CheckStats, "overturned" | "acted">): number => overturned / acted;
  const inWords = (share: number): string => share.toLocaleString("en", { style: "percent", maximumFractionDigits: 1 });
  const checks = activity.checks.filter(({ acted }) => acted > 0).sort((a, b) => rate(b) - rate(a));
  if (checks.length === 0) return card(title, "–", "", empty("The bot has acted on nothing in this period."));
  const all = {
    acted: sum(checks.map(({ acted }) => acted)),
    overturned: sum(checks.map(({ overturned }) => overturned)),
  };
  const bars = checks.map(
    (check): Bar => ({
      name: checkLink(activity, check),
      value: html`<span class="dim">${figure(check.overturned)} of ${figure(check.acted)} ·</span> ${inWords(rate(check))}`,
      values: [rate(check)],
    }),
  );
  const chart = firstBars([{ name: "Overturned", tone: "harsh" }], bars, 1);
  return card(title, inWords(rate(all)), "reversed by a moderator", chart);
}

/** A config may have hundreds of checks, so all but the first are folded away. */
function firstBars(series: Series[], bars: Bar[], least: number): Html {
  const rest = bars.slice(MOST_BARS);
  const top = Math.max(least, sum(bars[0]?.values ?? []));
  const more = html`<details><summary>Show ${rest.length} more</summary>${barChart(series, rest, top)}</details>`;
  return html`${barChart(series, bars.slice(0, MOST_BARS), top)}${rest.length > 0 && more}`;
}

function checkLink({ subreddit, period }: Activity, { name, isRunning }: CheckStats): Html {
  const address = addressOf("/audit", { check: name, subreddit, within: period.key });
  return html`<a href="${address}">${name}</a>${!isRunning && html` <span class="dim">(no longer in the config)</span>`}`;
}

function empty(words: string): Html {
  return html`<p class="empty">${words}</p>`;
}
