// The scale in use, and how it differs from another.
/** @import { Context, Refresh, RefreshSummary, ScaleTable } from "./types.js" */
import { BLUE, GREY, lineChart, ORANGE, rule } from "./chart.js";
import { checksCard, checksTile } from "./checks.js";
import { box, card, empty, facts, h, list, muted, select, tile } from "./dom.js";
import { figure, move, percent, years } from "./format.js";
import { agesOf, atAge, difference, mapGrid, nearestAge, valuesOf } from "./grid.js";
import { heatMap } from "./heat-map.js";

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
  const scale = scaleOf(refresh);
  return [
    headline(shown, refresh, earlier),
    box(
      "columns lead",
      improvementMap(scale, series.current ? "Mortality improvement" : "Mortality improvement, not published"),
      ageChart(context, refresh, before),
    ),
    checksCard(refresh),
    lineageCard(refresh),
  ];
}

/** @param {Refresh} refresh one that made a scale */
export function scaleOf(refresh) {
  return /** @type {ScaleTable} */ (refresh.candidate);
}

/** The refresh whose scale was current when another was made. @param {RefreshSummary[]} refreshes @param {number} number */
export function publishedBefore(refreshes, number) {
  return refreshes.findLast(({ refresh, status }) => refresh < number && ["published", "approved"].includes(status));
}

/** @param {RefreshSummary} summary @param {Refresh} refresh @param {RefreshSummary | undefined} earlier */
export function headline(summary, refresh, earlier) {
  const limit = refresh.checks.find(({ check }) => check === "value-move");
  const excluded = refresh.settings["exclude-years"];
  return box(
    "tiles",
    tile("Calibration window", years(summary), `${summary.method}${excluded ? `, without ${excluded}` : ""}`),
    tile(
      `Improvement at ${summary.age} in ${scaleOf(refresh).jumpOffYear ?? summary.lastYear}`,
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

/** @param {ScaleTable} scale @param {string} title */
export function improvementMap(scale, title) {
  const note = "The yearly fall in the probability of death. Blue is falling mortality; red is rising.";
  return heatMap(
    { title, note },
    mapGrid(scale.rates, (rate) => 100 * rate),
    { unit: "% a year", jumpOffYear: scale.jumpOffYear },
  );
}

/** One age through the years, beside an earlier scale. @param {Context} context @param {Refresh} refresh @param {Refresh} [before] */
export function ageChart({ query, choose }, refresh, before) {
  const { rates, band, jumpOffYear } = scaleOf(refresh);
  const age = nearestAge(rates, query.get("age"));
  /** @param {Refresh} one */
  const line = (one) => ({
    name: `Data to ${one.lineage.lastYear} (refresh ${one.lineage.refresh})`,
    points: atAge(scaleOf(one).rates, age, 100),
  });
  return lineChart(
    {
      title: `Improvement at age ${age}`,
      note: band ? `The band is the ${band.source.replace("-", " ")} interval.` : "History, then projection.",
      control: select("Age", agesOf(rates), age, (value) => choose({ age: value })),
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
              name: `${figure(100 * band.level)}% band`,
              low: atAge(band.low, age, 100),
              high: atAge(band.high, age, 100),
            },
          ]
        : [],
      rules: [rule({ yAxis: 0 }), ...(jumpOffYear == null ? [] : [rule({ xAxis: jumpOffYear }, "jump-off")])],
    },
  );
}

/** @param {Refresh} refresh @param {Refresh} base */
export function differenceMap(refresh, base) {
  const title = `Refresh ${refresh.lineage.refresh} less refresh ${base.lineage.refresh}`;
  const grid = mapGrid(difference(scaleOf(refresh).rates, scaleOf(base).rates), (rate) => 100 * rate);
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
  return [
    box(
      "row",
      select("Compare", refreshOptions(made), to.refresh, (value) => choose({ to: value, from: String(from.refresh) })),
      select("with", refreshOptions(made), from.refresh, (value) => choose({ to: String(to.refresh), from: value })),
    ),
    box("columns lead", differenceMap(refresh, base), ageChart(context, refresh, from === to ? undefined : base)),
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
      ["Notes", list(candidate?.notes ?? [])],
      ["Settings", changed.length ? list(changed) : muted("the defaults")],
      ["No result", list(Object.entries(failures).map(([name, cause]) => `${name}: ${cause}`))],
      ["Data hash", h("code", {}, lineage.dataHash)],
      ["Settings hash", h("code", {}, lineage.settingsHash)],
      ["Engine", lineage.engineVersion],
    ]),
  );
}
