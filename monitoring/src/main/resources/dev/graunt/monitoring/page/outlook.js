// What a scale says of the future at one age: mortality against a base year, with its range.
/** @import { Context, Refresh, ScaleTable } from "./types.js" */
/** @import { Column } from "./dom.js" */
/** @import { Line } from "./chart.js" */
import { BLUE, GREY, INK, lineChart, ORANGE, rule } from "./chart.js";
import { card, h, muted, select, table } from "./dom.js";
import { figure, number, percent } from "./format.js";
import { agesOf, cumulated, lastEqualYear, nearestAge, range } from "./grid.js";

const YEARS_BEFORE = 15;
const HORIZONS = [5, 10, 20, 30];
const NO_RANGE =
  "This scale has no range, as an earlier version of Graunt made it. The range comes with the next refresh.";

/** @param {Refresh} refresh one that made a scale */
export function scaleOf(refresh) {
  return /** @type {ScaleTable} */ (refresh.candidate);
}

/** @param {Refresh} refresh */
export function legendOf({ lineage }) {
  return `Data to ${lineage.lastYear} (refresh ${lineage.refresh})`;
}

/**
 * The year that mortality is compared with, and the one from which the range's horizons count. Both are the last year
 * with weight, unless an overlay lies before it or on it.
 * @param {Refresh} refresh
 */
function anchors(refresh) {
  const scale = scaleOf(refresh);
  const end = scale.range ? lastEqualYear(scale.rates, scale.range.low) : refresh.lineage.lastYear;
  const overlaid = scale.trend && refresh.settings["overlay-years"]?.split("-").map(Number);
  if (!overlaid) return { base: end, origin: end };
  const base = overlaid[0] - 1;
  return { base, origin: end > Math.max(...overlaid) ? end : base };
}

/** @param {Context} context @param {Refresh} refresh @param {Refresh} [before] */
export function outlookChart({ query, choose }, refresh, before) {
  const scale = scaleOf(refresh);
  const age = nearestAge(scale.rates, query.get("age"));
  const { base, origin } = anchors(refresh);
  const first = base - YEARS_BEFORE;
  const years = range(first, origin + Math.max(...HORIZONS) - first + 1);
  /** @param {ScaleTable["rates"]} rates @returns {Line["points"]} */
  const path = (rates) =>
    years.map((year) => {
      const factor = cumulated(rates, age, base, year);
      return [year, factor == null ? null : 100 * factor];
    });
  /** @type {Line[]} */
  const lines = [
    {
      name: scale.trend ? "With the overlay" : before ? legendOf(refresh) : "Scale",
      points: path(scale.rates),
      colour: refresh.status === "held" && before ? ORANGE : BLUE,
    },
  ];
  if (scale.trend) lines.push({ name: "Trend", points: path(scale.trend), colour: INK, style: "dotted" });
  if (before)
    lines.push({ name: legendOf(before), points: path(scaleOf(before).rates), colour: GREY, style: "dashed" });
  const bounds = scale.range;
  return lineChart(
    {
      title: `Mortality at age ${age}`,
      note: bounds
        ? `The range is set by this method's past errors, tested up to ${bounds.testedYears} years ahead. A shock such as a pandemic lies outside it.`
        : NO_RANGE,
      control: select("Age", agesOf(scale.rates), age, (value) => choose({ age: value })),
    },
    {
      x: "Calendar year",
      y: `Probability of death (${base} = 100)`,
      legend: true,
      lines,
      // More improvement is less mortality.
      bands: bounds
        ? [{ name: `${figure(100 * bounds.level)}% range`, low: path(bounds.high), high: path(bounds.low) }]
        : [],
      rules: [
        rule({ xAxis: base }, String(base)),
        ...(bounds ? [rule({ xAxis: origin + bounds.testedYears }, "tested to here")] : []),
      ],
    },
  );
}

/** The same in figures, as the mean yearly improvement. @param {Context} context @param {Refresh} refresh */
export function outlookTable({ query }, refresh) {
  const scale = scaleOf(refresh);
  const bounds = scale.range;
  const age = nearestAge(scale.rates, query.get("age"));
  const { base, origin } = anchors(refresh);
  /** @param {string} title @param {ScaleTable["rates"]} rates @returns {Column<number>} */
  const mean = (title, rates) => [
    title,
    (year) => {
      const factor = cumulated(rates, age, base, year);
      return percent(factor == null ? null : 1 - factor ** (1 / (year - base)));
    },
    "number",
  ];
  /** @type {Column<number>[]} */
  const columns = [
    ["To", (year) => [year, bounds && year > origin + bounds.testedYears && muted(" untested")]],
    ...(bounds ? [mean("Low", bounds.low)] : []),
    mean("Scale", scale.rates),
    ...(bounds ? [mean("High", bounds.high)] : []),
    ...(scale.trend ? [mean("Trend", scale.trend)] : []),
  ];
  return card(
    `Mean yearly improvement at age ${age} since ${base}`,
    bounds
      ? `Low and high are the ends of the ${number(100 * bounds.level)}% range. Low is less improvement, and so cheaper pensions.`
      : NO_RANGE,
    table(
      HORIZONS.map((horizon) => origin + horizon),
      columns,
    ),
    scale.trend && h("p", { class: "muted small" }, "The trend leaves out the overlay; the other columns include it."),
  );
}
