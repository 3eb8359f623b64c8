// One refresh, with the decision if it is held, and the history of them all.
/** @import { Context, Refresh, RefreshSummary, Release } from "./types.js" */
import { seriesAddress } from "./address.js";
import { axis, BLUE, chartCard, INK, lineChart, ORANGE, rule } from "./chart.js";
import { checksCard } from "./checks.js";
import { actions } from "./decision.js";
import { box, card, empty, h, list, pill, table, muted } from "./dom.js";
import { moment, move, number, percent, words, years } from "./format.js";
import { pagedTable } from "./paging.js";
import { differenceMap, headline, lineageCard, overlayBanner, pictures, publishedBefore } from "./scale.js";

/** @type {Record<string, string>} */
const CAUSES = {
  "years-dropped": "Years dropped",
  "revised-cells": "Revised cells",
  "years-added": "Years added",
  "shock-treatment": "Treatment of a shock",
  settings: "Settings",
};

/** @param {Context} context @param {string} asked */
export async function refreshView(context, asked) {
  const { series, get } = context;
  /** @type {RefreshSummary[]} */
  const all = await get("refreshes");
  const summary = all.find(({ refresh }) => String(refresh) === asked);
  if (!summary) return empty("No such refresh", `${series.id} has no refresh ${asked}.`);
  const earlier = publishedBefore(all, summary.refresh);
  /** @type {[Refresh, Refresh | undefined]} */
  const [refresh, before] = await Promise.all([
    get(`refreshes/${summary.refresh}`),
    earlier && get(`refreshes/${earlier.refresh}`),
  ]);
  return [
    verdict(context, refresh),
    refresh.candidate && [
      headline(summary, refresh, earlier),
      overlayBanner(context, refresh, before),
      before && box("columns lead", differenceMap(context, refresh, before), attribution(refresh)),
      pictures(context, `Mortality improvement in refresh ${summary.refresh}`, refresh, before),
    ],
    refresh.checks.length > 0 && checksCard(refresh),
    lineageCard(refresh),
  ];
}

/** @param {Context} context @param {Refresh} refresh */
function verdict({ series }, refresh) {
  const { status, lineage, reasons, decision, updatedAt } = refresh;
  const inUse = series.current
    ? `Valuations go on using refresh ${series.current.refresh}.`
    : "The series has no scale until one is published.";
  return box(
    `banner ${status === "held" ? "" : status === "failed" ? "bad" : "plain"}`,
    h(
      "div",
      { "data-status": status },
      h(
        "h2",
        {},
        `Refresh ${lineage.refresh} ${status === "failed" ? "failed" : `is ${status}`}`,
        " ",
        h("span", { class: "muted small" }, moment(updatedAt)),
      ),
      list(reasons),
      status === "held" && h("p", { class: "muted" }, inUse),
      status === "held" &&
        series.running &&
        h(
          "p",
          { "data-overtaken": series.running.refresh },
          h("strong", {}, `Refresh ${series.running.refresh} has started, so this one can no longer be decided. `),
          "The new one replaces it when it ends, and is checked like any other.",
        ),
      decision &&
        h("p", { class: "decision" }, h("strong", {}, `${words(status)} by ${decision.decidedBy}: `), decision.reason),
    ),
    status === "held" && !series.running && actions(refresh),
    status !== "held" &&
      refresh.candidate &&
      h("a", { class: "button", href: seriesAddress(series.id, `downloads?refresh=${lineage.refresh}`) }, "Download"),
  );
}

/** @param {{ cause: string }} part */
function causeOf({ cause }) {
  return CAUSES[cause] ?? words(cause);
}

/** @param {Refresh} refresh */
function attribution({ attribution, valueMove }) {
  if (valueMove == null) return empty("No value move", "The test annuity could not be valued on both scales.");
  const bars = [
    ...attribution.map((part) => ({ name: causeOf(part), value: part.move })),
    { name: "Total", value: valueMove },
  ];
  const option = {
    grid: { left: 130, right: 56, top: 8, bottom: 44 },
    xAxis: axis("Change in the annuity's value (%)", "x", {
      scale: false,

      splitLine: { show: false },
    }),
    yAxis: axis("", "y", {
      type: "category",
      inverse: true,
      data: bars.map(({ name }) => name),
      splitLine: { show: false },
    }),
    series: {
      type: "bar",
      barMaxWidth: 30,
      silent: true,
      markLine: { silent: true, symbol: "none", data: [rule({ xAxis: 0 })] },
      data: bars.map(({ name, value }) => ({
        value: 100 * value,
        itemStyle: { color: name === "Total" ? INK : value < 0 ? ORANGE : BLUE },
        label: { show: true, color: INK, position: "right", formatter: move(value) },
      })),
    },
  };
  const caption = {
    title: "What moved the value",
    note: "The test annuity on this scale against the one before it, a cause at a time.",
  };
  return chartCard(caption, option, () =>
    table(bars, [
      ["Cause", ({ name }) => name],
      ["Move", ({ value }) => move(value), "number"],
    ]),
  );
}

/** @param {Context} context */
export async function historyView(context) {
  const { series, get } = context;
  /** @type {[RefreshSummary[], Release[]]} */
  const [refreshes, releases] = await Promise.all([get("refreshes"), get("releases?order=desc")]);
  /** @param {string} title @param {string} y @param {"improvement" | "valueMove"} field */
  const chart = (title, y, field) => {
    /** @param {boolean} published @returns {[number, number | null][]} */
    const points = (published) =>
      refreshes
        .filter((one) => one[field] != null && ["published", "approved"].includes(one.status) === published)
        .map((one) => [one.refresh, 100 * (one[field] ?? 0)]);
    const lines = [
      { name: "Published", points: points(true), style: /** @type {const} */ ("marked") },
      {
        name: "Held, rejected or superseded",
        points: points(false),
        colour: ORANGE,
        style: /** @type {const} */ ("marks"),
      },
    ];
    return lineChart(
      { title, short: true },
      {
        x: "Refresh",
        y,
        lines: lines.filter((line) => line.points.length),
        legend: true,
        zero: true,
        rules: [rule({ yAxis: 0 })],
      },
    );
  };
  const age = series.latest?.age ?? 65;
  return [
    refreshes.length > 2 &&
      box(
        "columns",
        chart(`Improvement at ${age} in the jump-off year`, "% a year", "improvement"),
        chart("Value move of the test annuity", "% of its value", "valueMove"),
      ),
    refreshes.length > 0 &&
      card(
        "Refreshes",
        "Newest first.",
        pagedTable(context, refreshes.toReversed(), [
          [
            "Refresh",
            ({ refresh }) => h("a", { href: seriesAddress(series.id, `refreshes/${refresh}`) }, `Refresh ${refresh}`),
          ],
          ["Status", ({ status, refresh }) => [pill(status), refresh === series.current?.refresh && muted(" current")]],
          ["Window", years],
          [`At ${age}`, (one) => [one.overlayYears && muted("trend "), percent(one.improvement)], "number"],
          ["Value move", (one) => move(one.valueMove), "number"],
          ["Warnings", (one) => one.warnings, "number"],
          [
            "Reason",
            ({ decision, reasons }) => (decision ? `${decision.decidedBy}: ${decision.reason}` : reasons.join(" ")),
            "prose",
          ],
          ["Updated", (one) => muted(moment(one.updatedAt)), "number"],
        ]),
      ),
    releases.length > 0 &&
      card(
        "Releases",
        "What each recent release or change of settings led to.",
        table(releases, [
          ["Outcome", ({ status, refresh }) => pill(status, status === "refresh" ? `Refresh ${refresh}` : undefined)],
          ["Added", (one) => number(one.added), "number"],
          ["Revised", (one) => number(one.revised), "number"],
          ["Older", (one) => number(one.older), "number"],
          ["Message", (one) => one.message, "prose"],
          ["Ended", (one) => muted(moment(one.endedAt)), "number"],
        ]),
      ),
  ];
}
