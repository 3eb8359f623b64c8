// The checks of a refresh, and the robustness of its structures.
/** @import { Check, Context, Refresh, Stability } from "./types.js" */
/** @import { Column } from "./dom.js" */
import { optional } from "./api.js";
import { card, empty, h, muted, pill, table, tile } from "./dom.js";
import { count, figure, percent, words } from "./format.js";

const VERDICTS = ["hold", "warn", "pass", "skipped"];
/** The subjects of checks on the scale, on the data, on a cell and on a cohort. */
const NOT_A_MODEL = /^(scale|data|age .*|born .*|)$/;

/** @param {Check[]} checks @param {string[]} verdicts */
function having(checks, ...verdicts) {
  return verdicts.flatMap((verdict) => checks.filter((check) => check.verdict === verdict));
}

/**
 * Tells the checks that bear on the scale from those of the models that are only fitted beside it.
 * @param {Refresh} refresh
 */
function split({ checks, candidate }) {
  // A scale made from one of the models names it in its method or its notes.
  const method = [candidate?.method, ...(candidate?.method === "model" ? candidate.notes : [])]
    .join(" ")
    .split(/[^\w-]+/);
  const bears = (/** @type {Check} */ { subject, verdict }) =>
    verdict === "hold" || NOT_A_MODEL.test(subject) || method.includes(subject);
  return {
    own: checks.filter(bears),
    beside: having(
      checks.filter((check) => !bears(check)),
      "warn",
    ),
  };
}

/** @param {Refresh} refresh */
export function checksTile(refresh) {
  const { own, beside } = split(refresh);
  const [holds, warnings, passes] = VERDICTS.map((verdict) => having(own, verdict).length);
  const note = `${beside.length ? count(beside.length, "warning") : "no warning"} on the comparison models`;
  const label = "Checks on the scale and its data";
  if (holds) return tile(label, count(holds, "hold"), note, "bad");
  return warnings
    ? tile(label, count(warnings, "warning"), note, "warn")
    : tile(label, `All ${passes} pass`, note, "good");
}

/** @param {Check[]} checks */
function checkTable(checks) {
  return table(checks, [
    ["Verdict", (check) => pill(check.verdict)],
    [
      "Check",
      (check) => [words(check.check), check.subject !== "scale" && muted(check.subject && ` · ${check.subject}`)],
    ],
    ["Finding", (check) => check.message, "prose"],
    ["Measure", (check) => figure(check.measure), "number"],
    ["Limit", (check) => figure(check.threshold), "number"],
  ]);
}

/** @param {string} summary @param {Check[]} checks */
function folded(summary, checks) {
  return checks.length > 0 && h("details", {}, h("summary", { "data-focus": summary }, summary), checkTable(checks));
}

/** @param {Refresh} refresh */
export function checksCard(refresh) {
  const { own, beside } = split(refresh);
  return card(
    "Checks on the scale and its data",
    "A hold keeps a scale back until someone decides. A warning does not.",
    checkTable(having(own, ...VERDICTS)),
    folded(`Show the ${count(beside.length, "warning")} on the comparison models`, beside),
  );
}

/** The latest refresh's checks, with those that join the two sexes. @param {Context} context @returns {Promise<Check[]>} */
export async function latestChecks({ series, get }) {
  /** @type {Stability | null} */
  const stability = await optional(get("stability"));
  return stability?.checks ?? (series.latest ? (await get(`refreshes/${series.refresh}`)).checks : []);
}

/** @param {Check[]} checks @param {string} subject */
export function firedOn(checks, subject) {
  return having(checks, "hold", "warn").filter((check) => check.subject === subject);
}

/** @type {Record<string, string>} */
const TESTS = {
  tolerance: "Solver tolerance",
  window: "Calibration window",
  ages: "Age range",
  constraints: "Constraints",
  cohorts: "Cohorts left out",
};

/** @param {Context} context */
export async function robustnessView({ get }) {
  /** @type {Stability | null} */
  const stability = await optional(get("stability"));
  if (!stability?.robustness.length) {
    return empty(
      "No robustness tests",
      "The latest refresh ran none: they are switched off, or could not be run on this window.",
    );
  }
  const results = stability.robustness;
  /** @type {Column<string>[]} */
  const tests = [...new Set(results.map(({ test }) => test))].map((test) => [
    TESTS[test] ?? words(test),
    (model) => {
      const result = results.find((one) => one.model === model && one.test === test);
      return result ? h("span", { class: "rated" }, percent(result.measure, 1), pill(result.rating)) : "–";
    },
    "number",
  ]);
  return card(
    "Robustness of the decomposition",
    "Each structure is fitted again with one thing changed. The figure is the largest change in any term, as a share of the range of improvement: the smaller it is, the higher the robustness (Li, Zhou and Liu).",
    table(
      [...new Set(results.map(({ model }) => model))],
      [["Structure", (model) => h("strong", {}, model)], ...tests],
    ),
  );
}

/** @param {Context} context */
export async function checksView(context) {
  const checks = await latestChecks(context);
  if (checks.length === 0) return empty("No checks yet", "They run with each refresh.");
  const models = context.series.models.filter((model) => checks.some(({ subject }) => subject === model));
  const names = [...new Set(checks.filter(({ subject }) => models.includes(subject)).map(({ check }) => check))];
  /** @type {Column<string>[]} */
  const columns = models.map((model) => [
    model,
    (name) => {
      const found = checks.find(({ check, subject }) => check === name && subject === model);
      if (!found || found.verdict === "skipped") return h("span", { class: "muted", title: found?.message }, "–");
      return h("span", { title: found.message }, found.verdict === "pass" ? muted("pass") : pill(found.verdict));
    },
    "centred",
  ]);
  const fired = having(checks, "hold", "warn");
  const quiet = having(checks, "pass", "skipped");
  return [
    models.length > 0 &&
      card(
        "The models at a glance",
        "A dash is a check that does not apply.",
        table(names, [["Check", words], ...columns]),
      ),
    card(
      "Findings",
      "A check fires when its measure passes its limit.",
      fired.length ? checkTable(fired) : h("p", {}, "No check fired."),
      folded(`Show the ${count(quiet.length, "check")} that did not fire`, quiet),
    ),
  ];
}
