// Grids as pictures: the heat map and the Q–Q plot.
/** @import { Grid } from "./types.js" */
/** @import { Caption } from "./chart.js" */
/** @import { Column } from "./dom.js" */
import { axis, BLUE, chartCard, GREY, INK, markLine, MUTED, TOOLTIP } from "./chart.js";
import { table } from "./dom.js";
import { figure, number } from "./format.js";
import { agesOf, normalQuantile, roundUp, valuesOf, yearsOf } from "./grid.js";

/** Cynthia Brewer's red–blue scheme (ColorBrewer), whose ends stay apart in every common kind of colour blindness. */
const DIVERGING = ["#b2182b", "#d6604d", "#f4a582", "#fddbc7", "#f7f7f7", "#d1e5f0", "#92c5de", "#4393c3", "#2166ac"];

/**
 * Where the colours end: a round number beyond a share of the cells, so that a few wild ones do not wash out the rest.
 * @param {Grid} grid
 */
export function colourLimit(grid, share = 0.98) {
  const sizes = valuesOf(grid)
    .map(Math.abs)
    .sort((a, b) => a - b);
  return roundUp(sizes[Math.floor(share * sizes.length)] || sizes.at(-1) || 1);
}

/**
 * Ages up, years across, and colours that are white at zero.
 * @param {Caption} caption
 * @param {Grid} grid
 * @param {{ unit: string, limit?: number, jumpOffYear?: number | null, redAbove?: boolean }} look
 */
export function heatMap(caption, grid, { unit, limit = colourLimit(grid), jumpOffYear, redAbove }) {
  const ages = agesOf(grid);
  const years = yearsOf(grid);
  const cells = grid.rows.flatMap((row, y) => row.flatMap((value, x) => (value == null ? [] : [[x, y, value]])));
  const divide = jumpOffYear != null && years.includes(jumpOffYear) && years.includes(jumpOffYear + 1);
  const boundary = {
    xAxis: String(jumpOffYear),
    lineStyle: { color: INK, type: "dashed", width: 1 },
    label: { formatter: `history to ${jumpOffYear}  ·  projection      `, color: MUTED, fontSize: 11 },
  };
  const option = {
    grid: {
      left: 46,
      right: 72,
      top: divide ? 22 : 8,
      bottom: 44,
      show: true,
      borderWidth: 0,
      backgroundColor: "#d9dde1",
    },
    xAxis: categories("Calendar year", "x", years),
    // The second axis is only a name: the unit beside the colour bar.
    yAxis: [{ ...categories("Age", "y", ages), nameGap: 32 }, axis(unit, "y", { nameGap: 56, position: "right" })],
    tooltip: {
      ...TOOLTIP,
      formatter: (/** @type {{ value: number[] }} */ { value: [x, y, value] }) =>
        `Age ${ages[y]} in ${years[x]}, born ${years[x] - ages[y]}\n${figure(value)} ${unit}`,
    },
    visualMap: {
      min: -limit,
      max: limit,
      right: 16,
      top: "middle",
      itemWidth: 12,
      itemHeight: caption.short ? 130 : 220,
      hoverLink: false,
      text: [`≥ +${figure(limit)}`, `≤ ${figure(-limit)}`],
      textStyle: { color: MUTED, fontSize: 11 },
      inRange: { color: redAbove ? DIVERGING.toReversed() : DIVERGING },
    },
    series: { type: "heatmap", data: cells, progressive: 0, markLine: markLine(divide ? [boundary] : []) },
  };
  /** @type {Column<number>[]} */
  const columns = years.map((year, x) => [String(year), (age) => figure(grid.rows[age - grid.firstAge][x]), "number"]);
  return chartCard(caption, option, () => table(ages, [["Age", String], ...columns]));
}

/** @param {string} name @param {"x" | "y"} side @param {number[]} values */
function categories(name, side, values) {
  const step = [1, 5, 10, 20].find((size) => values.length / size <= 9) ?? 50;
  const interval = (/** @type {number} */ i) => values[i] % step === 0;
  return axis(name, side, {
    type: "category",
    data: values.map(String),
    axisLabel: { color: MUTED, fontSize: 11, interval, hideOverlap: true },
    axisTick: { show: false },
    axisLine: { show: false },
    splitLine: { show: false },
  });
}

/** The sorted values against normal quantiles, with the line that a standard normal sample would follow. @param {Caption} caption @param {number[]} values */
export function quantilePlot(caption, values) {
  const sorted = values.toSorted((a, b) => a - b);
  const pairs = sorted.map((value, i) => [normalQuantile((i + 0.5) / sorted.length), value]);
  const reach = Math.ceil(pairs.at(-1)?.[0] ?? 3);
  const option = {
    grid: { left: 62, right: 16, top: 12, bottom: 44 },
    xAxis: axis("Normal quantile (standard deviations)", "x", { min: -reach, max: reach }),
    yAxis: axis("Residual (standard deviations)", "y"),
    series: [
      {
        type: "line",
        symbol: "none",
        color: GREY,
        silent: true,
        data: [
          [-reach, -reach],
          [reach, reach],
        ],
      },
      { type: "scatter", symbolSize: 4, color: BLUE, silent: true, progressive: 0, z: 3, data: pairs },
    ],
  };
  return chartCard(caption, option, () =>
    table(
      [0.001, 0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99, 0.999],
      [
        ["Probability", String],
        ["Normal", (p) => number(normalQuantile(p), 2), "number"],
        ["Residuals", (p) => number(sorted[Math.floor(p * sorted.length)], 2), "number"],
      ],
    ),
  );
}
