// How the methods would have done on a series' own past, and how its published scales did.
/** @import { Child, Context, MethodRecord, Score, TrackRecord } from "./types.js" */
/** @import { Column } from "./dom.js" */
import { ApiError, explain } from "./api.js";
import { BLUE, GREY, INK, lineChart, ORANGE, rule, syncCharts } from "./chart.js";
import { box, card, empty, h, list, muted, pill, replace, table } from "./dom.js";
import { count, move, number, percent, yearRuns } from "./format.js";

const PROMPT_MS = 300;
const RETRY_MS = 2000;

/** @type {Record<string, { label?: string, colour: string, style?: "dashed" | "dotted" }>} */
const METHODS = {
  own: { label: "Own settings", colour: INK },
  blend: { colour: BLUE },
  "mp-2020": { colour: ORANGE },
  cmi: { colour: "#8073ac" },
  "lee-carter": { label: "Lee–Carter", colour: GREY, style: "dashed" },
  "trend-15": { label: "15-year trend", colour: GREY, style: "dotted" },
};

/** @type {Column<{ score: Score }>[]} */
const SCORES = [
  ["Error", ({ score }) => percent(score.rmse), "number"],
  ["Bias", ({ score }) => move(score.bias), "number"],
  ["In range", ({ score }) => percent(score.coverage, 0), "number"],
  ["Annuity bias", ({ score }) => move(score.annuityBias), "number"],
  ["Outcomes", ({ score }) => number(score.outcomes), "number"],
];

/** The service works a record out when it is first asked for, so the view may fill in later. @param {Context} context */
export async function trackRecordView({ get }) {
  const holder = box("stack", empty("Working out the track record…", "Each method is tried on this series' past."));
  async function fill() {
    try {
      replace(holder, parts(await get("track-record")));
      if (holder.isConnected) syncCharts();
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      if (error.status !== 503) replace(holder, empty("The track record cannot be shown", explain(error)));
      if (error.status === 503 || error.status === 0) setTimeout(() => holder.isConnected && fill(), RETRY_MS);
    }
  }
  await Promise.race([fill(), new Promise((resolve) => setTimeout(resolve, PROMPT_MS))]);
  return holder;
}

/** @param {TrackRecord} record @returns {Child} */
function parts(record) {
  const { refresh, methods, notes } = record;
  if (refresh == null) return empty("No track record yet", notes.join(" "));
  return [
    notes.length > 0 && box("banner plain", h("div", {}, list(notes))),
    methods.length > 0 && [
      methodsCard(record),
      box(
        "columns",
        horizonChart(methods, "rmse", "Error by years ahead", "The later the horizon, the fewer trials reach it."),
        horizonChart(methods, "bias", "Bias by years ahead", "Below zero, fewer died than the scales expected."),
      ),
    ],
    scalesCard(record),
    h("p", { class: "muted small" }, definitions(record)),
  ];
}

/** @param {MethodRecord} record */
function labelOf({ method }) {
  return METHODS[method]?.label ?? method;
}

/** @param {TrackRecord} record */
function methodsCard({ methods, origins, firstYear }) {
  return card(
    "How each method would have done",
    `Each made ${count(origins.length, "scale")}, from data that start in ${firstYear} and end in ${origins.join(", ")}. Least error first.`,
    table(methods, [
      [
        "Method",
        (one) => [
          h("strong", {}, labelOf(one)),
          one.own && [" ", pill("own", "This series")],
          METHODS[one.method]?.style && muted(" yardstick"),
        ],
      ],
      ...SCORES,
    ]),
  );
}

/** @param {MethodRecord[]} methods @param {"rmse" | "bias"} field @param {string} title @param {string} note */
function horizonChart(methods, field, title, note) {
  return lineChart(
    { title, note },
    {
      x: "Years ahead",
      y: "% of expected deaths",
      zero: true,
      rules: [rule({ yAxis: 0 })],
      lines: methods.map((one) => ({
        ...METHODS[one.method],
        ...(one.byHorizon.length === 1 && { style: /** @type {const} */ ("marks") }),
        name: labelOf(one),
        points: one.byHorizon.map(({ horizon, score }) => [horizon, 100 * (score[field] ?? NaN)]),
      })),
    },
  );
}

/** @param {TrackRecord} record */
function scalesCard({ scales, lastYear }) {
  return card(
    "How earlier scales did",
    scales.length > 0 &&
      `Each against the years that followed its data, to ${lastYear}. A dash means that the years that a figure needs are missing or a shock, or that the scale has no range.`,
    scales.length === 0
      ? h("p", {}, `None can be scored yet: no published scale has data that end before ${lastYear}.`)
      : table(scales.toReversed(), [
          ["Scale", ({ refresh, status }) => [`Refresh ${refresh}`, status === "approved" && muted(" approved")]],
          ["Method", ({ method }) => method],
          ["Data to", (one) => one.lastYear, "number"],
          ...SCORES,
        ]),
  );
}

/** @param {TrackRecord} record */
function definitions({ refresh, firstYear, lastYear, shockYears }) {
  return [
    `The deaths are those of refresh ${refresh}, ${firstYear}–${lastYear}. `,
    shockYears.length > 0 && `Its settings treat ${yearRuns(shockYears)} as a shock, which is not scored. `,
    "An outcome is a band of five ages from 55 to 94 in one year, up to 20 years ahead. ",
    "Error is the root mean square of ln(actual / expected deaths), and bias is its mean. ",
    "In range is the share of outcomes within the 90% range, once chance is allowed for. ",
    "Annuity bias is the mean error in an annuity at 65 and 4%; below zero it was valued too low.",
  ];
}
