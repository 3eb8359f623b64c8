/** @import { Context, RefreshSummary } from "./types.js" */
import { download, explain } from "./api.js";
import { announce } from "./decision.js";
import { box, card, empty, h, select, table } from "./dom.js";
import { refreshOptions } from "./scale.js";

const FORMATS = [
  ["xlsx", "Excel", "The scale, its range, its error of estimation and its lineage, on sheets of their own."],
  ["csv", "CSV", "A row for each age and a column for each year, under comment lines with the lineage."],
  ["long-csv", "Long CSV", "A row for each age and year, with the range and the error of estimation."],
  ["xtbml", "XTbML", "The XML of the Society of Actuaries' table service, which valuation software loads."],
  ["json", "JSON", "The scale, its range, its error of estimation and its lineage, as the API gives them."],
];

/** @param {Context} context */
export async function downloadsView({ series, get, query, choose }) {
  /** @type {RefreshSummary[]} */
  const made = (await get("refreshes")).filter((/** @type {RefreshSummary} */ one) => one.method);
  const chosen = made.find(({ refresh }) => String(refresh) === query.get("refresh")) ?? series.current ?? made.at(-1);
  if (!chosen) return empty("Nothing to download yet", "No refresh of this series has made a scale.");
  const path = `series/${encodeURIComponent(series.id)}/scale?refresh=${chosen.refresh}`;
  /** @param {string[]} format */
  const button = ([format, name]) =>
    h(
      "button",
      {
        "data-focus": format,
        click: () => download(`${path}&format=${format}`).catch((error) => announce(explain(error))),
      },
      `Download ${name}`,
    );
  return [
    box(
      "row",
      select("Scale of", refreshOptions(made), chosen.refresh, (refresh) => choose({ refresh })),
    ),
    chosen.refresh !== series.current?.refresh &&
      box(
        "banner",
        `This is not the current scale${series.current ? `, which is that of refresh ${series.current.refresh}` : ""}.`,
      ),
    card(
      "Downloads",
      ["From a script: ", h("code", {}, `graunt export ${series.id} --refresh ${chosen.refresh} --format csv`)],
      table(FORMATS, [
        ["Format", ([, name]) => h("strong", {}, name)],
        ["Holds", ([, , holds]) => holds, "prose"],
        ["File", button, "number"],
      ]),
    ),
  ];
}
