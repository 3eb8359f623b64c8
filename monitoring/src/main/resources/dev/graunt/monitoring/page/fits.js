// A fitted model's parameters and residuals, and improvement split into its parts.
/** @import { Context, Fit, Forecast, Grid, Model, Stability, Term, Value } from "./types.js" */
import { optional } from "./api.js";
import { fanBands, INK, lineChart } from "./chart.js";
import { box, card, empty, facts, h, list, pill } from "./dom.js";
import { chooseModel } from "./forecasts.js";
import { count, figure, number, sentence } from "./format.js";
import { mapGrid, points, valuesOf } from "./grid.js";
import { colourLimit, heatMap, quantilePlot } from "./heat-map.js";

/** @param {Context} context @param {(fit: Fit, model: Model) => Promise<import("./types.js").Child>} draw */
async function withFit(context, draw) {
  /** @type {Model[]} */
  const models = await context.get("models");
  if (models.length === 0)
    return empty(
      "No fitted models",
      "The latest refresh has none: no model is set for this series, or none could be fitted.",
    );
  const { model, menu } = chooseModel(context, models);
  return [
    box("row", menu, h("code", { class: "muted" }, model.formula)),
    await draw(await context.get(`models/${model.model}/parameters`), model),
  ];
}

/** @param {Context} context */
export function parametersView(context) {
  return withFit(context, async (fit, model) => {
    const forecast = model.forecast ? await context.get(`models/${model.model}/forecast`) : null;
    return [
      box(
        "columns thirds",
        fit.terms.map((term) => termCharts(term, fit, forecast)),
      ),
      summary(fit),
    ];
  });
}

/** @param {Term} term @param {Fit} fit @param {Forecast | null} forecast */
function termCharts(term, fit, forecast) {
  /** @param {string} name @param {string} kind @param {string} x @param {number} first @param {Value[]} values */
  const chart = (name, kind, x, first, values) => {
    const interval = fit.intervals.find((one) => one.name === name);
    const fan = forecast?.indexes.find((one) => one.name === name);
    return lineChart(
      { title: `${name}, ${kind}`, note: fan ? "Fitted, then projected with its fan." : "Fitted.", short: true },
      {
        x,
        y: name,
        legend: false,
        lines: [
          { name: "Fitted", points: points(first, values), colour: INK },
          ...(fan ? [{ name: "Projected", points: points(fan.firstIndex, fan.central) }] : []),
        ],
        bands: [
          ...(fan && forecast
            ? fanBands(
                forecast.levels,
                fan.quantiles.map((row) => points(fan.firstIndex, row)),
              )
            : []),
          ...(interval
            ? [
                {
                  name: `${figure(100 * interval.level)}% bootstrap`,
                  low: points(first, interval.low),
                  high: points(first, interval.high),
                },
              ]
            : []),
        ],
      },
    );
  };
  const cohort = term.axis === "cohort";
  return [
    term.ageEstimated && chart(term.ageName, "by age", "Age", fit.firstAge, term.ageFactors),
    term.indexEstimated &&
      term.index.length > 0 &&
      chart(
        term.indexName,
        cohort ? "the cohort effect" : "a period index",
        cohort ? "Year of birth" : "Calendar year",
        term.firstIndex,
        term.index,
      ),
    term.cells &&
      heatMap(
        { title: `${term.ageName} × ${term.indexName}`, note: "What the term adds to the predictor.", short: true },
        mapGrid(term.cells, (value, age) => value * (term.ageFactors[age - fit.firstAge] ?? 1)),
        { unit: fit.link === "log" ? "in ln m" : "in logit q", redAbove: true },
      ),
  ];
}

/** @param {Fit} fit */
function summary(fit) {
  return card(
    "The fit",
    null,
    facts([
      [
        "Solver",
        [
          pill(fit.converged ? "converged" : "not-converged"),
          ` after ${count(fit.iterations, "iteration")}`,
          !fit.converged && `: ${fit.stopReason}`,
        ],
      ],
      ["Likelihood", `${fit.likelihood}, on ${count(fit.observations, "cell")} at ages ${fit.firstAge}–${fit.lastAge}`],
      ["Deviance", `${number(fit.deviance, 1)}, with ${figure(fit.effectiveParameters)} effective parameters`],
      [
        "Scalars",
        Object.entries(fit.scalars)
          .map(([name, value]) => `${name} = ${figure(value)}`)
          .join(", "),
      ],
      ["Constraints", list(fit.constraints)],
      ["Warnings", list(fit.warnings)],
    ]),
  );
}

/** @param {Context} context */
export function residualsView(context) {
  return withFit(context, async (fit) => {
    const scaled = mapGrid(fit.residuals, (residual) => residual / Math.sqrt(fit.dispersion || 1));
    const note = `Deviance residuals over the root of the dispersion, ${number(fit.dispersion, 2)}. Red is more deaths than fitted; grey has no weight. Stripes or patches are structure that the model misses.`;
    return box(
      "columns lead",
      heatMap({ title: `Residuals of ${fit.model}`, note }, scaled, {
        unit: "standard deviations",
        limit: 3,
        redAbove: true,
      }),
      quantilePlot(
        {
          title: "Q–Q plot",
          note: "Normal residuals lie on the line. Ends that bend away from it are tails that are too heavy or too light.",
        },
        valuesOf(scaled),
      ),
    );
  });
}

/** @param {Context} context */
export async function decompositionView({ get }) {
  /** @type {Stability | null} */
  const stability = await optional(get("stability"));
  const parts = stability?.decomposition;
  if (!parts)
    return empty(
      "No decomposition",
      "The latest refresh has none: it is switched off, or could not be fitted on this window.",
    );
  const inPercent = (/** @type {Grid} */ grid) => mapGrid(grid, (rate) => 100 * rate);
  // One year of shock is a fortieth of the cells, and must not set the colours for all the parts.
  const limit = colourLimit(inPercent(parts.total), 0.95);
  /** @param {string} title @param {string} note @param {Grid} grid */
  const map = (title, note, grid) =>
    heatMap({ title, note, short: true }, inPercent(grid), { unit: "% a year", limit });
  const residuals = valuesOf(parts.residual);
  const mean = residuals.reduce((sum, value) => sum + value, 0) / residuals.length;
  const sd = Math.sqrt(residuals.reduce((sum, value) => sum + (value - mean) ** 2, 0) / residuals.length) || 1;
  const shape = `Skewness ${number(parts.skewness, 2)}, excess kurtosis ${number(parts.excessKurtosis, 2)}, Anderson–Darling ${number(parts.andersonDarling, 1)}.`;
  return [
    h(
      "p",
      { class: "muted" },
      `${sentence(parts.method)} The four parts add up to the smoothed improvement and share its colours.`,
    ),
    box(
      "columns thirds",
      map("Smoothed improvement", `The yearly fall in ${parts.basis.replace("-", " ")}.`, parts.total),
      map("Age part", "What lasts through all years.", parts.age),
      map("Period part", "What comes and goes with the calendar year.", parts.period),
      map("Cohort part", "What follows a year of birth.", parts.cohort),
      map("Residual", "What the structure does not explain.", parts.residual),
      quantilePlot(
        { title: "Q–Q plot of the residual", note: shape, short: true },
        residuals.map((value) => (value - mean) / sd),
      ),
    ),
  ];
}
