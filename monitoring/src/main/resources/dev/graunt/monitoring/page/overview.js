// Every series, with those that need someone first.
/** @import { Choices, Series, Trend } from "./types.js" */
import { seriesAddress } from "./address.js";
import { box, card, empty, h, muted, pill, select, tile } from "./dom.js";
import { count, moment, move, number, percent, years } from "./format.js";
import { pagedTable } from "./paging.js";

const BANNERS = 3;

/** @type {Record<string, [string, (series: Series) => boolean]>} */
const FILTERS = {
  all: ["All series", () => true],
  held: ["Awaiting a decision", (series) => series.status === "held"],
  failed: ["Failed", (series) => series.status === "failed"],
  person: ["With alerts that need a person", (series) => series.alertsNeedingPerson > 0],
  alerts: ["With open alerts", (series) => series.openAlerts > 0],
};

/** @type {Record<string, [string, (series: Series) => number]>} */
const ORDERS = {
  attention: [
    "Needs attention",
    (series) => -["failed", "held"].indexOf(series.status) - (series.alertsNeedingPerson ? 0.5 : 0),
  ],
  name: ["Name", () => 0],
  move: ["Largest value move", (series) => -Math.abs(series.latest?.valueMove ?? 0)],
  year: ["Oldest data", (series) => series.lastYear ?? 0],
  updated: ["Last updated", (series) => -Date.parse(series.latest?.updatedAt ?? "1970")],
};

/** @param {Series[]} all by name @param {Choices} choices */
export function overview(all, choices) {
  if (all.length === 0) {
    const command = h("code", {}, "graunt publish data/denmark.csv --population denmark");
    return empty("No series yet", "Publish deaths and exposures, and they appear here: ", h("br"), command);
  }
  const held = all.filter(FILTERS.held[1]);
  const failed = all.filter(FILTERS.failed[1]).length;
  const alerts = all.reduce((sum, series) => sum + series.openAlerts, 0);
  const urgent = all.reduce((sum, series) => sum + series.alertsNeedingPerson, 0);
  const latest = all.filter((series) => series.latest).toSorted(by(ORDERS.updated[1]))[0];
  return [
    h("h1", {}, "Improvement scales"),
    box(
      "tiles",
      tile(
        "Series with a scale",
        number(all.filter((series) => series.current).length),
        `of ${number(all.length)}${failed ? `; ${failed} failed to refresh` : ""}`,
      ),
      tile(
        "Awaiting a decision",
        number(held.length),
        held.length ? "held by a check" : "nothing is held",
        held.length ? "warn" : "",
      ),
      tile(
        "Alerts that need a person",
        h("a", { href: "#/alerts" }, number(urgent)),
        `and ${count(alerts - urgent, "remark")} on models`,
        urgent ? "warn" : "",
      ),
      tile("Last refresh", moment(latest?.latest?.updatedAt), latest ? `${latest.id}, data to ${latest.lastYear}` : ""),
    ),
    held.slice(0, BANNERS).map(heldBanner),
    held.length > BANNERS &&
      h("a", { href: "#/?show=held" }, `All ${number(held.length)} series that await a decision`),
    seriesTable(all, choices),
  ];
}

/** @param {(series: Series) => number} key */
function by(key) {
  return (/** @type {Series} */ a, /** @type {Series} */ b) => key(a) - key(b);
}

/** @param {Series} series */
export function heldBanner({ id, latest, running }) {
  return box(
    "banner",
    h(
      "div",
      {},
      h("strong", {}, `${id}: the scale from data to ${latest?.lastYear} is held. `),
      running ? `Refresh ${running.refresh} has started, and will replace it.` : latest?.reasons[0],
    ),
    h("a", { class: "button primary", href: seriesAddress(id, `refreshes/${latest?.refresh}`) }, "Review"),
  );
}

/** @param {Series[]} all @param {Choices} choices */
function seriesTable(all, choices) {
  const { query, choose } = choices;
  const text = query.get("find") ?? "";
  /** @param {string} label @param {string} name @param {Record<string, [string, unknown]>} options */
  const menu = (label, name, options) => {
    const chosen = Object.keys(options).find((key) => key === query.get(name)) ?? Object.keys(options)[0];
    /** @type {[string, string][]} */
    const items = Object.entries(options).map(([key, [title]]) => [key, title]);
    return { chosen, control: select(label, items, chosen, (value) => choose({ [name]: value, page: "" })) };
  };
  const filter = menu("Show", "show", FILTERS);
  const order = menu("Sort by", "sort", ORDERS);
  const rows = all
    .filter((series) => series.id.includes(text.trim().toLowerCase()) && FILTERS[filter.chosen][1](series))
    .sort(by(ORDERS[order.chosen][1]));
  const search = h("input", {
    type: "search",
    value: text,
    placeholder: "Find a series",
    "aria-label": "Find a series",
    "data-focus": "find",
    input: (event) => choose({ find: event.target.value, page: "" }),
  });
  return card(
    "Series",
    "Improvement is the current scale's yearly fall in mortality at its jump-off year, without any overlay. The line shows 20 years before it and 10 after.",
    box("row", search, filter.control, order.control),
    rows.length === 0
      ? muted("No series matches.")
      : pagedTable(choices, rows, [
          ["Series", ({ id }) => h("a", { href: seriesAddress(id) }, id)],
          ["Latest refresh", ({ status }) => pill(status)],
          ["Last year", ({ lastYear }) => lastYear ?? "–", "number"],
          ["Value move", ({ latest }) => move(latest?.valueMove), "number"],
          [
            "Current scale",
            ({ current }) =>
              current ? [current.method, muted(` · ${years(current)} · refresh ${current.refresh}`)] : muted("none"),
          ],
          ["Improvement at 65", improvement, "number"],
          [
            "Alerts",
            ({ id, openAlerts, alertsNeedingPerson }) => [
              alertsNeedingPerson
                ? h("a", { href: `#/alerts?series=${encodeURIComponent(id)}` }, alertsNeedingPerson)
                : muted(0),
              openAlerts > alertsNeedingPerson && muted(` · ${count(openAlerts - alertsNeedingPerson, "remark")}`),
            ],
            "number",
          ],
          ["Updated", ({ latest, lastRelease }) => muted(moment(latest?.updatedAt ?? lastRelease?.endedAt)), "number"],
        ]),
  );
}

/** @param {Series} series */
function improvement({ current, trend }) {
  return trend
    ? [
        trend.age !== 65 && muted(`at ${trend.age}: `),
        current?.overlayYears && muted("trend "),
        percent(current?.improvement),
        sparkline(trend),
      ]
    : "–";
}

/** @param {Trend} trend */
function sparkline({ firstYear, jumpOffYear, rates }) {
  const [width, height] = [96, 24];
  const low = Math.min(0, ...rates);
  const span = Math.max(0.01, ...rates) - low;
  const y = (/** @type {number} */ rate) => height - 2 - ((height - 4) * (rate - low)) / span;
  const path = rates.map((rate, i) => `${(width * i) / Math.max(1, rates.length - 1)},${y(rate)}`);
  /** @param {string} tag @param {Record<string, string | number>} attributes */
  const svg = (tag, attributes) => {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
    return element;
  };
  const picture = svg("svg", { class: "spark", width, height, "aria-hidden": "true" });
  picture.append(
    svg("polyline", { class: "zero", points: `0,${y(0)} ${width},${y(0)}` }),
    svg("polyline", { points: path.slice(0, jumpOffYear - firstYear + 1).join(" ") }),
    svg("polyline", { class: "ahead", points: path.slice(jumpOffYear - firstYear).join(" ") }),
  );
  return picture;
}
