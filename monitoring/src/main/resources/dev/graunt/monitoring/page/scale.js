// The scale in use, and how it differs from another.
/** @import { Context, Grid, Refresh, RefreshSummary } from "./types.js" */
import { BLUE, GREY, lineChart, ORANGE, rule } from "./chart.js";
import { checksCard, checksTile } from "./checks.js";
import { box, card, empty, facts, h, list, muted, select, tile } from "./dom.js";
import { figure, move, percent, years } from "./format.js";
import { agesOf, atAge, difference, mapGrid, nearestAge, valuesOf, withoutOverlay } from "./grid.js";
import { colourLimit, heatMap } from "./heat-map.js";
import { legendOf, outlookChart, outlookTable, scaleOf } from "./outlook.js";

/** @param {Context} context */
export async function scaleView(context) {
  const { series, get } = context;
  const shown = series.current ?? series.latest;
  if (!shown?.method) return empty("No scale yet", shown?.reasons.join(" ") ?? series.lastRelease?.message);
  const earlier = publishedBefore(await get("refreshes"), shown.refresh);
  /** @type {[Refresh, Refresh | undefined]} */
  const [refresh, before] = await Promise.all([
    get(`refreshes/${shown.refresh}`),
    earlier && get(`refreshes/${earlier.refresh}`),
  ]);
  return [
    headline(shown, refresh, earlier),
    overlayBanner(context, refresh, before),
    pictures(
      context,
      series.current ? "Mortality improvement" : "Mortality improvement, not published",
      refresh,
      before,
    ),
    checksCard(refresh),
    lineageCard(refresh),
  ];
}

/** @param {Context} context @param {string} title @param {Refresh} refresh @param {Refresh} [before] */
export function pictures(context, title, refresh, before) {
  return [
    box("columns lead", improvementMap(context, refresh, title), outlookChart(context, refresh, before)),
    box("columns lead", ageChart(context, refresh, before), outlookTable(context, refresh)),
  ];
}

/** An overlay's steps are many times the trend, so yearly rates are drawn without it unless asked. @param {Context} context */
function showsOverlay({ query }) {
  return query.get("rates") === "total";
}

/** @param {Context} context @param {Refresh} refresh */
function ratesShown(context, refresh) {
  const { rates, trend } = scaleOf(refresh);
  return showsOverlay(context) ? rates : (trend ?? rates);
}

/** What a title adds where a scale has an overlay. @param {Context} context @param {(Refresh | undefined)[]} refreshes */
function ratesLabel(context, ...refreshes) {
  if (!refreshes.some((one) => one?.candidate?.trend)) return "";
  return showsOverlay(context) ? ": trend and overlay" : ": the trend";
}

/** @param {Context} context @param {(Refresh | undefined)[]} refreshes those in the view */
export function overlayBanner(context, ...refreshes) {
  const overlaid = refreshes.find((one) => one?.candidate?.trend);
  if (!overlaid) return null;
  /** @type {[string, string][]} */
  const options = [
    ["", "the trend"],
    ["total", "trend and overlay"],
  ];
  return box(
    "banner plain",
    h(
      "p",
      {},
      h("strong", {}, `Refresh ${overlaid.lineage.refresh} has an overlay on ${overlaid.settings["overlay-years"]}. `),
      "The excess of those years is kept apart from the trend. Valuations and downloads use the two together.",
    ),
    select("Yearly rates show", options, showsOverlay(context) ? "total" : "", (rates) => context.choose({ rates })),
  );
}

/** @param {Grid} grid */
function inPercent(grid) {
  return mapGrid(grid, (rate) => 100 * rate);
}

/** The refresh whose scale was current when another was made. @param {RefreshSummary[]} refreshes @param {number} number */
export function publishedBefore(refreshes, number) {
  return refreshes.findLast(({ refresh, status }) => refresh < number && ["published", "approved"].includes(status));
}

/** @param {RefreshSummary} summary @param {Refresh} refresh @param {RefreshSummary | undefined} earlier */
export function headline(summary, refresh, earlier) {
  const limit = refresh.checks.find(({ check }) => check === "value-move");
  const excluded = refresh.settings["exclude-years"];
  const basis = [
    summary.method,
    excluded && `without ${excluded}`,
    summary.overlayYears && `overlay on ${summary.overlayYears}`,
    refresh.settings.loads && "with loads",
  ];
  return box(
    "tiles",
    tile("Calibration window", years(summary), basis.filter(Boolean).join(", ")),
    tile(
      `${summary.overlayYears ? "Trend improvement" : "Improvement"} at ${summary.age} in ${scaleOf(refresh).jumpOffYear ?? summary.lastYear}`,
      percent(summary.improvement),
      earlier?.age === summary.age
        ? `from ${percent(earlier.improvement)} in refresh ${earlier.refresh}`
        : "yearly fall in the death rate",
    ),
    tile(
      "Value move",
      move(refresh.valueMove),
      refresh.valueMove == null
        ? "a first scale has nothing to move from"
        : `of the test annuity${limit ? `; the limit is ±${percent(limit.threshold, 1)}` : ""}`,
      limit?.verdict === "hold" ? "bad" : "",
    ),
    checksTile(refresh),
  );
}

/** The colours are set by the trend. @param {Context} context @param {Refresh} refresh @param {string} title */
function improvementMap(context, refresh, title) {
  const { rates, trend, jumpOffYear } = scaleOf(refresh);
  const note = "The yearly fall in the probability of death. Blue is falling mortality; red is rising.";
  return heatMap({ title: title + ratesLabel(context, refresh), note }, inPercent(ratesShown(context, refresh)), {
    unit: "% a year",
    limit: colourLimit(inPercent(trend ?? rates)),
    jumpOffYear,
  });
}

/** One age's yearly rates, beside an earlier scale's. @param {Context} context @param {Refresh} refresh @param {Refresh} [before] */
function ageChart(context, refresh, before) {
  const { rates, trend, band, jumpOffYear } = scaleOf(refresh);
  const age = nearestAge(rates, context.query.get("age"));
  /** @param {Refresh} one */
  const line = (one) => ({ name: legendOf(one), points: atAge(ratesShown(context, one), age, 100) });
  /** @param {Grid} end */
  const edge = (end) => atAge(trend && !showsOverlay(context) ? withoutOverlay(end, rates, trend) : end, age, 100);
  return lineChart(
    {
      title: `Improvement at age ${age}${ratesLabel(context, refresh, before)}`,
      note: band
        ? `The grey band is the error of estimation (${band.source.replace("-", " ")}). It leaves out most of what the future may bring.`
        : "History, then projection.",
      short: true,
    },
    {
      x: "Calendar year",
      y: "Improvement (% a year)",
      legend: true,
      lines: [
        {
          ...line(refresh),
          ...(before ? {} : { name: "Scale" }),
          colour: refresh.status === "held" && before ? ORANGE : BLUE,
        },
        ...(before ? [{ ...line(before), colour: GREY, style: /** @type {const} */ ("dashed") }] : []),
      ],
      bands: band
        ? [
            {
              name: `Error of estimation (${figure(100 * band.level)}%)`,
              low: edge(band.low),
              high: edge(band.high),
              grey: true,
            },
          ]
        : [],
      rules: [rule({ yAxis: 0 }), ...(jumpOffYear == null ? [] : [rule({ xAxis: jumpOffYear }, "jump-off")])],
    },
  );
}

/** @param {Context} context @param {Refresh} refresh @param {Refresh} base */
export function differenceMap(context, refresh, base) {
  const title = `Refresh ${refresh.lineage.refresh} less refresh ${base.lineage.refresh}${ratesLabel(context, refresh, base)}`;
  const grid = inPercent(difference(ratesShown(context, refresh), ratesShown(context, base)));
  const values = valuesOf(grid);
  if (values.length === 0) return empty(title, "The two scales have no age in common.");
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const note = `Blue is more improvement than in refresh ${base.lineage.refresh}; red is less. The differences run from ${move(least / 100, "")} to ${move(most / 100, "")} points.`;
  return heatMap({ title, note }, grid, {
    unit: "percentage points a year",
    jumpOffYear: scaleOf(refresh).jumpOffYear,
  });
}

/** @param {Context} context */
export async function differenceView(context) {
  const { series, get, query, choose } = context;
  /** @type {RefreshSummary[]} */
  const made = (await get("refreshes")).filter((/** @type {RefreshSummary} */ one) => one.method);
  if (made.length < 2) return empty("Nothing to compare yet", "A difference needs two refreshes that made a scale.");
  const asked = (/** @type {string} */ name) => made.find(({ refresh }) => String(refresh) === query.get(name));
  const to =
    asked("to") ??
    (series.current && series.current.refresh > made[0].refresh ? series.current : made[made.length - 1]);
  const from = asked("from") ?? publishedBefore(made, to.refresh) ?? made[0];
  const [refresh, base] = await Promise.all([get(`refreshes/${to.refresh}`), get(`refreshes/${from.refresh}`)]);
  const before = from === to ? undefined : base;
  return [
    box(
      "row",
      select("Compare", refreshOptions(made), to.refresh, (value) => choose({ to: value, from: String(from.refresh) })),
      select("with", refreshOptions(made), from.refresh, (value) => choose({ to: String(to.refresh), from: value })),
    ),
    overlayBanner(context, refresh, base),
    box("columns lead", differenceMap(context, refresh, base), outlookChart(context, refresh, before)),
    ageChart(context, refresh, before),
  ];
}

/** @param {RefreshSummary[]} refreshes @returns {[number, string][]} */
export function refreshOptions(refreshes) {
  return refreshes.toReversed().map((one) => [one.refresh, `Refresh ${one.refresh} · ${years(one)} · ${one.status}`]);
}

/** @param {Refresh} refresh */
export function lineageCard({ lineage, settings, candidate, failures }) {
  const changed = Object.entries(settings).map(([key, value]) => h("code", {}, `${key} = ${value}`));
  return card(
    "Lineage",
    "The same hashes and the same engine give the same numbers.",
    facts([
      [
        "Method",
        candidate && `${candidate.method}, ages ${candidate.rates.firstAge}–${agesOf(candidate.rates).at(-1)}`,
      ],
      ["Peers", lineage.peers],
      ["Ages ungrouped in", lineage.ungroupedYears],
      ["Notes", list(candidate?.notes ?? [])],
      ["Settings", changed.length ? list(changed) : muted("the defaults")],
      ["No result", list(Object.entries(failures).map(([name, cause]) => `${name}: ${cause}`))],
      ["Data hash", h("code", {}, lineage.dataHash)],
      ["Settings hash", h("code", {}, lineage.settingsHash)],
      ["Engine", lineage.engineVersion],
    ]),
  );
}
