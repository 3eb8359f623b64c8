// The report: the views of a series one under another, from the answers that are packed into its file.
/** @import { Series } from "./types.js" */
/** @import { Tab } from "./series.js" */
import { amendAddress, currentAddress } from "./address.js";
import { ApiError, explain, save } from "./api.js";
import { syncCharts } from "./chart.js";
import { box, empty, h, list, muted, replace } from "./dom.js";
import { years } from "./format.js";
import { TABS } from "./series.js";

/** @type {{ title: string, sources: string[], series: Series, answers: Record<string, any>, csv: string | null }} */
const { title, sources, series, answers, csv } = JSON.parse(document.getElementById("data")?.textContent ?? "");

/** @param {string} path */
async function get(path) {
  if (!(path in answers)) throw new ApiError(404, `the report has no ${path}`);
  return answers[path];
}

const compared = answers.refreshes.length > 1;
const tested = answers.models.some((/** @type {{ experience: unknown[] }} */ model) => model.experience.length > 0);
/** @type {Record<string, boolean>} */
const WANTED = { difference: compared, experience: tested, refreshes: false, downloads: false };
const chapters = TABS.filter(({ path }) => WANTED[path] ?? true).map((tab) => ({
  ...tab,
  heading: h("h2", { class: "chapter", id: `/${tab.path || "scale"}` }, tab.title),
  body: box("stack"),
}));

/** @param {Pick<Tab, "view"> & { body: Element }} chapter */
async function draw({ view, body }) {
  /** @param {Record<string, string>} changes */
  const choose = (changes) => {
    amendAddress(changes);
    draw({ view, body });
  };
  // A report is of the latest refresh, held or not; an earlier one is there only to compare with.
  const context = {
    series: { ...series, current: series.status === "published" ? series.current : null },
    get,
    choose,
    query: currentAddress().query,
  };
  replace(body, await view(context).catch((error) => empty("This part cannot be shown", explain(error))));
  syncCharts();
}

function verdict() {
  const { status, reasons = [] } = series.latest ?? {};
  if (status === "published")
    return box(
      "banner plain",
      h("p", {}, h("strong", {}, "No check holds this scale. "), "A service would publish it."),
    );
  const outcome =
    status === "held" ? "A service would hold this scale until someone decided." : "No scale could be made.";
  return box(status === "held" ? "banner" : "banner bad", h("div", {}, h("strong", {}, outcome), list(reasons)));
}

document.body.append(
  h("header", { class: "bar" }, h("span", { class: "brand" }, "Graunt"), "Mortality improvement report"),
  h(
    "main",
    { class: "stack report" },
    box(
      "row",
      h("h1", {}, title),
      muted(series.latest && `${years(series.latest)}, `, `from ${sources.join(", ")}`),
      csv &&
        h(
          "button",
          { class: "end", click: () => save(new Blob([csv], { type: "text/csv" }), `${series.id}.csv`) },
          "Download the scale",
        ),
    ),
    verdict(),
    compared &&
      h(
        "p",
        { class: "muted" },
        `Refresh 2 is this window. Refresh 1, which it is compared with, is the window a year earlier: ${years(answers.refreshes[0])}.`,
      ),
    h(
      "nav",
      { class: "tabs", "aria-label": "Contents" },
      chapters.map((chapter) => h("a", { href: `#${chapter.heading.id}` }, chapter.title)),
    ),
    chapters.map(({ heading, body }) => [heading, body]),
  ),
);
await Promise.all(chapters.map(draw));
document.getElementById(`/${currentAddress().path[0]}`)?.scrollIntoView();
