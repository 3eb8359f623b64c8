// The frame around the views of one series.
/** @import { Child, Context, Series } from "./types.js" */
import { seriesAddress } from "./address.js";
import { checksView, robustnessView } from "./checks.js";
import { box, empty, h, muted, pill } from "./dom.js";
import { downloadsView } from "./downloads.js";
import { decompositionView, parametersView, residualsView } from "./fits.js";
import { experienceView, forecastsView } from "./forecasts.js";
import { count, moment, years } from "./format.js";
import { heldBanner } from "./overview.js";
import { historyView, refreshView } from "./refresh.js";
import { differenceView, scaleView } from "./scale.js";
import { trackRecordView } from "./track-record.js";

/**
 * @typedef {object} Tab
 * @property {string} path
 * @property {string} title
 * @property {(context: Context) => Promise<Child>} view
 * @property {boolean} [latest] it shows the latest refresh, which need not be the current scale's
 */

/** @type {Tab[]} */
export const TABS = [
  { path: "", title: "Scale", view: scaleView },
  { path: "difference", title: "Difference", view: differenceView },
  { path: "track-record", title: "Track record", view: trackRecordView },
  { path: "forecasts", title: "Forecasts", view: forecastsView, latest: true },
  { path: "experience", title: "Actual / expected", view: experienceView, latest: true },
  { path: "parameters", title: "Parameters", view: parametersView, latest: true },
  { path: "residuals", title: "Residuals", view: residualsView, latest: true },
  { path: "decomposition", title: "Decomposition", view: decompositionView, latest: true },
  { path: "robustness", title: "Robustness", view: robustnessView, latest: true },
  { path: "checks", title: "Checks", view: checksView, latest: true },
  { path: "refreshes", title: "History", view: historyView },
  { path: "downloads", title: "Downloads", view: downloadsView },
];

/** @param {Context} context @param {string[]} path what follows the series in the address */
export async function seriesPage(context, [name = "", number]) {
  const { series } = context;
  const tab = TABS.find(({ path }) => path === name);
  const oneRefresh = name === "refreshes" && number !== undefined;
  const body = oneRefresh ? await refreshView(context, number) : await tab?.view(context);
  const model = context.query.get("model");
  const links = TABS.map(({ path, title, latest }) =>
    h(
      "a",
      {
        href: seriesAddress(series.id, latest && model ? `${path}?model=${encodeURIComponent(model)}` : path),
        "data-focus": title,
        "aria-current": path === name && "page",
      },
      title,
    ),
  );
  return [
    heading(series),
    h("nav", { class: "tabs", "aria-label": "Views of the series" }, links),
    !oneRefresh && notice(series, tab),
    body ?? empty("No such view", "Choose one of the tabs."),
  ];
}

/** @param {Series} series */
function heading({ id, status, current, openAlerts, alertsNeedingPerson }) {
  const remarks = openAlerts - alertsNeedingPerson;
  const alerts = [
    alertsNeedingPerson && `${count(alertsNeedingPerson, "alert")} for a person`,
    remarks && `${count(remarks, "remark")} on models`,
  ];
  return box(
    "row",
    h("h1", {}, id),
    pill(status),
    muted(
      current
        ? `Current scale: refresh ${current.refresh}, from ${years(current)}, ${current.status} ${moment(current.updatedAt)}`
        : "No scale has been published",
    ),
    openAlerts > 0 &&
      h("a", { class: "end", href: `#/alerts?series=${encodeURIComponent(id)}` }, alerts.filter(Boolean).join(", ")),
  );
}

/** Says so when the latest refresh is not the one in use. @param {Series} series @param {Tab} [tab] */
function notice(series, tab) {
  const { id, latest, current } = series;
  if (!latest || latest.refresh === current?.refresh) return null;
  const link = h("a", { href: seriesAddress(id, `refreshes/${latest.refresh}`) }, `refresh ${latest.refresh}`);
  if (tab?.latest) {
    return box(
      "banner",
      h(
        "p",
        {},
        "This view is of ",
        link,
        ` (${latest.status}, with data to ${latest.lastYear}), whose scale is not in use.`,
      ),
    );
  }
  if (latest.status === "held") return heldBanner(series);
  return (
    latest.status === "failed" &&
    box("banner bad", h("p", {}, "The latest, ", link, ", failed. ", latest.reasons.join(" ")))
  );
}
