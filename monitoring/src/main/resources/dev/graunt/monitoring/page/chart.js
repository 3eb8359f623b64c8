// ECharts in a card, with the page's look, and its figures as a table for those who cannot use the picture.
/** @import { Child, Value } from "./types.js" */
import { box, card, h, table } from "./dom.js";
import { figure } from "./format.js";

export const INK = "#16232f";
export const MUTED = "#586776";
export const BLUE = "#2166ac";
export const ORANGE = "#d6604d";
export const GREY = "#9aa7b3";
const RULE = "#e8ecf0";

/** Drawn on the canvas, so it holds no markup and needs no inline style. */
export const TOOLTIP = {
  renderMode: "richText",
  confine: true,
  borderColor: GREY,
  textStyle: { color: INK, fontSize: 12 },
};

/** What each chart's element is to show. @type {WeakMap<Element, object>} */
const options = new WeakMap();
/** The charts on the page. @type {Map<Element, { option: object, chart?: any }>} */
const charts = new Map();

// A chart is drawn once its element is on the page and has a size.
const sizes = new ResizeObserver((changes) => {
  for (const { target } of changes) {
    const entry = charts.get(target);
    if (!entry || !target.isConnected) continue;
    if (entry.chart) {
      entry.chart.resize();
    } else {
      entry.chart = Reflect.get(window, "echarts").init(target);
      const textStyle = { fontFamily: getComputedStyle(target).fontFamily };
      entry.chart.setOption({ animation: false, textStyle, ...entry.option });
      target.setAttribute("data-drawn", "");
    }
  }
});

/** Frees the charts that have left the page, and takes on those that have come. */
export function syncCharts() {
  for (const [element, { chart }] of charts) {
    if (!element.isConnected) {
      sizes.unobserve(element);
      chart?.dispose();
      charts.delete(element);
    }
  }
  for (const element of document.querySelectorAll(".chart")) {
    const option = options.get(element);
    if (option && !charts.has(element)) {
      charts.set(element, { option });
      sizes.observe(element);
    }
  }
}

/**
 * @typedef {{ title: string, note?: Child, short?: boolean, control?: Child }} Caption
 */

/** @param {Caption} caption @param {object} option @param {() => Node} figures */
export function chartCard({ title, note, short, control }, option, figures) {
  const canvas = h("div", { class: short ? "chart short" : "chart", role: "img", "aria-label": title });
  options.set(canvas, option);
  const details = h("details", { class: "figures" }, h("summary", {}, "Show the figures"));
  details.addEventListener("toggle", () => details.append(figures()), { once: true });
  const section = card(title, note, canvas, details);
  if (control) section.firstElementChild?.prepend(box("beside", control));
  return section;
}

/** @param {string} name @param {"x" | "y"} side @param {Record<string, unknown>} more */
export function axis(name, side, more = {}) {
  return {
    type: "value",
    scale: true,
    name,
    nameLocation: "middle",
    nameGap: side === "x" ? 27 : 46,
    nameTextStyle: { color: MUTED, fontSize: 12 },
    axisLine: { show: side === "x", onZero: false, lineStyle: { color: GREY } },
    axisTick: { show: side === "x", alignWithLabel: true },
    axisLabel: { color: MUTED, fontSize: 11, formatter: label, hideOverlap: true },
    splitLine: { show: side === "y", lineStyle: { color: RULE } },
    ...more,
  };
}

/** Without a thousands separator, since many are years. @param {number | string} value */
function label(value) {
  return typeof value === "number" ? figure(value) : value;
}

/** A dashed line across a chart. @param {Record<string, number | string>} place */
export function rule(place, text = "") {
  return {
    ...place,
    lineStyle: { color: MUTED, type: text ? "dashed" : "solid", width: 1 },
    label: { show: text !== "", formatter: text, color: MUTED, fontSize: 11 },
  };
}

/** @param {object[]} rules */
export function markLine(rules) {
  return { silent: true, symbol: "none", precision: 6, data: rules };
}

/**
 * @typedef {[number, Value][]} Points
 * @typedef {{ name: string, points: Points, colour?: string, style?: "dashed" | "dotted" | "dots" | "marks" | "marked" }} Line
 * @typedef {{ name: string, low: Points, high: Points, grey?: boolean }} Band
 */

/**
 * Lines, dots and shaded bands against years or ages.
 * @param {Caption} caption
 * @param {{ x: string, y: string, lines: Line[], bands?: Band[], rules?: object[], top?: number,
 *   zero?: boolean, legend?: boolean }} plot with a top, the vertical axis runs from zero to it
 */
export function lineChart(caption, { x, y, lines, bands = [], rules = [], top, zero, legend = lines.length > 1 }) {
  const edges = bands.flatMap(({ name, low, high }) => [
    { name: `${name}, low`, points: low },
    { name: `${name}, high`, points: high },
  ]);
  const columns = [...lines, ...edges].map(({ name, points }) => ({ name, values: new Map(points) }));
  const xs = [...new Set(columns.flatMap(({ values }) => [...values.keys()]))].sort((a, b) => a - b);
  const option = {
    grid: { left: 62, right: 16, bottom: 44 },
    // In a narrow chart the legend takes up to three lines.
    media: [
      { query: { maxWidth: 440 }, option: { grid: { top: legend ? 76 : 22 } } },
      { option: { grid: { top: legend ? 48 : 22 } } },
    ],
    legend: {
      show: legend,
      left: 0,
      selectedMode: false,
      itemWidth: 18,
      itemHeight: 8,
      textStyle: { color: MUTED },
      data: [...lines.map(({ name }) => name), ...bands.map(({ name }) => ({ name, icon: "rect" }))],
    },
    tooltip: {
      ...TOOLTIP,
      trigger: "axis",
      formatter: (/** @type {{ axisValue: number }[]} */ [{ axisValue }]) =>
        [
          `${x} ${axisValue}`,
          ...columns
            .filter(({ values }) => values.get(axisValue) != null)
            .map(({ name, values }) => `${name}: ${figure(values.get(axisValue))}`),
        ].join("\n"),
    },
    xAxis: axis(x, "x", {
      min: xs[0],
      max: xs.at(-1),
      minInterval: 1,
      axisLabel: { color: MUTED, fontSize: 11, formatter: (/** @type {number} */ at) => tick(at, xs) },
      axisTick: { show: false },
    }),
    yAxis: axis(y, "y", {
      scale: !zero,
      splitNumber: caption.short ? 4 : 5,
      ...(top === undefined ? {} : { min: 0, max: top }),
    }),
    series: [
      ...bands.map(bandSeries),
      ...lines.map((line, i) => ({ ...lineSeries(line), markLine: markLine(i === 0 ? rules : []) })),
    ],
  };
  return chartCard(caption, option, () =>
    table(xs, [
      [x, String],
      ...columns.map(
        ({ name, values }) =>
          /** @type {import("./dom.js").Column<number>} */ ([name, (at) => figure(values.get(at)), "number"]),
      ),
    ]),
  );
}

/** The ends of a long axis are labelled only when they are round, so that they do not crowd the ticks. @param {number} at @param {number[]} xs */
function tick(at, xs) {
  return xs.length > 15 && (at === xs[0] || at === xs.at(-1)) && at % (xs.length > 60 ? 20 : 10) !== 0
    ? ""
    : String(at);
}

/** @param {Line} line */
function lineSeries({ name, points, colour = BLUE, style }) {
  // Without a zlevel, ECharts warns when the pointer crosses a line that has no symbols.
  const common = { name, data: points, color: colour, zlevel: 0 };
  if (style === "dots" || style === "marks")
    return { ...common, type: "scatter", symbolSize: style === "dots" ? 5 : 10, z: 4 };
  const symbol = style === "marked" ? "circle" : "none";
  return {
    ...common,
    type: "line",
    symbol,
    symbolSize: 6,
    itemStyle: { opacity: style === "marked" ? 1 : 0 },
    lineStyle: { width: 2, type: style === "dashed" || style === "dotted" ? style : "solid" },
    z: 3,
  };
}

/** Bands are translucent, so those that lie on each other darken towards the centre. @param {Band} band @param {number} depth */
function bandSeries({ name, low, high, grey }, depth) {
  const tint = grey ? "120, 132, 144" : "67, 147, 195";
  const outline = [...low, ...high.toReversed()].filter(([, value]) => value != null);
  return {
    name,
    type: "custom",
    clip: true,
    silent: true,
    color: `rgba(${tint}, ${1 - 0.8 ** (depth + 1)})`,
    data: outline,
    renderItem: (/** @type {any} */ item, /** @type {any} */ api) =>
      item.dataIndexInside === 0
        ? {
            type: "polygon",
            shape: { points: outline.map((point) => api.coord(point)) },
            style: { fill: `rgba(${tint}, 0.2)` },
          }
        : undefined,
  };
}

/** The quantiles in pairs from the outside in. @param {number[]} levels @param {Points[]} quantiles @returns {Band[]} */
export function fanBands(levels, quantiles) {
  return levels.slice(0, Math.floor(levels.length / 2)).map((level, i) => ({
    name: `${figure(100 * level)}–${figure(100 * levels[levels.length - 1 - i])}%`,
    low: quantiles[i],
    high: quantiles[levels.length - 1 - i],
  }));
}
