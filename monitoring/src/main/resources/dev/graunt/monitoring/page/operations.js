// The alerts of all series, and the state of the service.
/** @import { Alert, Choices, DeadLetter, Overdue, Status } from "./types.js" */
import { seriesAddress } from "./address.js";
import { box, card, empty, facts, h, muted, pill, select, table, tile } from "./dom.js";
import { count, moment, number, words } from "./format.js";
import { pagedTable } from "./paging.js";

const SEVERITIES = ["critical", "warning", "info"];

/** @param {URLSearchParams} query */
export function alertsPath(query) {
  const filter = new URLSearchParams({ order: "desc" });
  if (query.get("show") !== "all") filter.set("state", "open");
  if (query.get("series")) filter.set("series", query.get("series") ?? "");
  return `alerts?${filter}`;
}

/** @param {Alert[]} alerts newest first @param {Choices} choices */
export function alertsView(alerts, choices) {
  const all = choices.query.get("show") === "all";
  const series = choices.query.get("series");
  const rows = all
    ? alerts
    : alerts.toSorted(
        (a, b) =>
          Number(b.needsPerson) - Number(a.needsPerson) ||
          SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
      );
  return [
    h("h1", {}, series ? `Alerts of ${series}` : "Alerts"),
    box(
      "row",
      select(
        "Show",
        [
          ["", "Open conditions"],
          ["all", "All, with notices and cleared ones"],
        ],
        all ? "all" : "",
        (show) => choices.choose({ show, page: "" }),
      ),
      series && h("a", { href: "#/alerts" }, "Every series"),
    ),
    rows.length === 0
      ? empty(
          all ? "No alerts" : "No open alerts",
          "A check that fires raises an alert, which stays open until its cause is gone.",
        )
      : card(
          all ? "Newest first" : "Those that need a person first",
          "A critical alert keeps a scale from being published. A warning does not. A remark is a warning on models that do not make the scale. Figures are those of the refresh that raised it; a series' Checks have the latest.",
          pagedTable(choices, rows, [
            [
              "Severity",
              (alert) =>
                alert.state === "open" && !alert.needsPerson
                  ? muted("remark")
                  : pill(alert.state === "cleared" ? "cleared" : alert.severity),
            ],
            ["Series", (alert) => h("a", { href: seriesAddress(alert.series) }, alert.series)],
            [
              "Kind",
              (alert) => [
                words(alert.kind),
                alert.subject !== "scale" && muted(alert.subject && ` · ${alert.subject}`),
              ],
            ],
            ["Message", (alert) => alert.message, "prose"],
            ["Refresh", (alert) => muted(String(alert.refresh ?? "–")), "number"],
            ["Raised", (alert) => muted(moment(alert.raisedAt)), "number"],
          ]),
        ),
  ];
}

/** @param {Overdue} overdue */
function overdueCard({ count: all, limitSeconds, refreshes }) {
  const part = all > refreshes.length ? ` These are the oldest ${refreshes.length} of ${number(all)}.` : "";
  return card(
    "Overdue refreshes",
    `They started more than ${count(limitSeconds, "second")} ago and have not ended.${part}`,
    table(refreshes, [
      ["Series", ({ series }) => h("a", { href: seriesAddress(series) }, series)],
      ["Refresh", ({ refresh }) => refresh, "number"],
      ["Started", ({ startedAt }) => moment(startedAt)],
      ["Seconds since", ({ ageSeconds }) => number(ageSeconds), "number"],
    ]),
  );
}

/** @param {Status} status @param {DeadLetter[] | null} letters newest first; null while Kafka is away @param {Choices} choices */
export function serviceView({ health, overdue, totals, writable, engineVersion }, letters, choices) {
  return [
    h("h1", {}, "Service"),
    box(
      "tiles",
      tile(
        "Health",
        health.up ? "Up" : "Down",
        health.reason || (overdue ? `${count(overdue.count, "series")} overdue` : words(health.state.toLowerCase())),
        health.up ? (overdue ? "warn" : "good") : "bad",
      ),
      tile(
        "Failed refreshes",
        number(totals?.failed),
        "series whose latest made no scale",
        totals?.failed ? "bad" : "",
      ),
      tile(
        "Dead letters",
        number(totals?.deadLetters),
        "input records that were not used",
        totals?.deadLetters ? "warn" : "",
      ),
      tile("Newest data", moment(totals?.freshestDataAt), "when cells last changed"),
    ),
    overdue && overdueCard(overdue),
    !!totals?.unreadable &&
      box(
        "banner bad",
        `${number(totals.unreadable)} of the output records cannot be decoded, so a refresh or an alert may be missing here. The log says where they are.`,
      ),
    letters &&
      card(
        "Dead letters",
        ["The most recent, newest first. For more: ", h("code", {}, "graunt dead-letters")],
        letters.length === 0
          ? muted("Every input record has been usable.")
          : pagedTable(choices, letters, [
              ["Written", (letter) => moment(letter.recordTime)],
              ["Series", (letter) => letter.series ?? "–"],
              ["Reason", (letter) => letter.reason, "prose"],
              ["Origin", (letter) => h("code", {}, `${letter.topic}/${letter.partition}/${letter.offset}`)],
            ]),
      ),
    card(
      "This instance",
      null,
      facts([
        ["Engine", engineVersion],
        ["Records read", number(totals?.records)],
        ["Decisions over HTTP", writable ? "taken, with the token" : "not taken: the service has no token"],
        [
          "For programs",
          box(
            "row",
            ["api/openapi.json", "metrics", "health"].map((href) => h("a", { href }, `/${href}`)),
          ),
        ],
      ]),
    ),
  ];
}
