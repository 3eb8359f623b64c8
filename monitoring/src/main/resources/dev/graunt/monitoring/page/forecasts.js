// Fans of death rates, the models side by side, and new deaths against the forecast made before them.
/** @import { Check, Context, Experience, Forecast, Model } from "./types.js" */
/** @import { Column } from "./dom.js" */
import { axis, BLUE, chartCard, fanBands, GREY, INK, lineChart, markLine, MUTED, rule } from "./chart.js";
import { firedOn, latestChecks } from "./checks.js";
import { box, card, empty, facts, h, list, muted, pill, select, table } from "./dom.js";
import { figure, number, percent, sentence, words } from "./format.js";
import { agesOf, atAge, nearestAge, roundUp } from "./grid.js";

/** The model in the address, or else the one with the best BIC. @param {Context} context @param {Model[]} models */
export function chooseModel({ query, choose }, models) {
  const best = models.toSorted((a, b) => (b.bic ?? -Infinity) - (a.bic ?? -Infinity))[0];
  const model = models.find((one) => one.model === query.get("model")) ?? best;
  return {
    model,
    menu: select(
      "Model",
      models.map((one) => one.model),
      model.model,
      (name) => choose({ model: name }),
    ),
  };
}

/** @param {Context} context */
export async function forecastsView(context) {
  const { get, query, choose } = context;
  /** @type {Model[]} */
  const models = await get("models");
  const projected = models.filter((one) => one.forecast);
  if (projected.length === 0)
    return empty("No forecasts", "The latest refresh has none: no model is set for this series, or none converged.");
  const { model, menu } = chooseModel(context, projected);
  /** @type {Forecast[]} */
  const forecasts = await Promise.all(projected.map((one) => get(`models/${one.model}/forecast`)));
  const checks = await latestChecks(context);
  const forecast = forecasts[projected.indexOf(model)];
  const age = nearestAge(forecast.central, query.get("age"));
  const top = roundUp(1.1 * Math.max(...atAge(forecast.observed, age, 1000).map(([, rate]) => rate ?? 0), 0.1));
  const uncertainty = forecast.replicates ? `with parameter error from ${number(forecast.replicates)} replicates` : "";
  return [
    box(
      "row",
      menu,
      select("Age", agesOf(forecast.central), age, (value) => choose({ age: value })),
      h("code", { class: "muted" }, model.formula),
    ),
    box(
      "columns lead",
      fan(
        {
          title: `Death rate at age ${age} under ${model.model}`,
          note: [`${number(forecast.paths)} simulated paths`, uncertainty].filter(Boolean).join(" ") + ".",
        },
        forecast,
        age,
      ),
      spread(projected, model),
    ),
    card(
      `About ${model.model}`,
      null,
      facts([
        ["Projection", list(forecast.processes.map(sentence))],
        ["Warnings", list([...forecast.warnings, ...firedOn(checks, model.model).map(({ message }) => message)])],
      ]),
    ),
    comparison(models, checks),
    forecasts.length > 1 &&
      box(
        "columns thirds",
        forecasts.map((one) => fan({ title: `${one.model} at age ${age}`, short: true }, one, age, top)),
      ),
  ];
}

/** @param {import("./chart.js").Caption} caption @param {Forecast} forecast @param {number} age @param {number} [top] */
function fan(caption, { observed, fitted, central, levels, quantiles }, age, top) {
  const perThousand = (/** @type {import("./types.js").Grid} */ grid) => atAge(grid, age, 1000);
  return lineChart(caption, {
    x: "Calendar year",
    y: "Deaths per 1,000 person-years",
    top,
    legend: !caption.short,
    lines: [
      { name: "Observed", points: perThousand(observed), colour: INK, style: "dots" },
      { name: "Fitted", points: perThousand(fitted), colour: GREY },
      { name: "Central projection", points: perThousand(central) },
    ],
    bands: fanBands(levels, quantiles.map(perThousand)),
  });
}

/** The first measure, which is the annuity, under each model. @param {Model[]} models @param {Model} chosen */
function spread(models, chosen) {
  const [first] = chosen.measures;
  if (!first) return empty("No annuity value", "The forecast does not cover the ages that it needs.");
  const rows = models
    .flatMap(({ model, measures }) =>
      measures
        .filter(({ name }) => name === first.name)
        .map((measure) => ({ model, ...measure, low: measure.quantiles[0], high: measure.quantiles.at(-1) })),
    )
    .sort((a, b) => a.central - b.central);
  const colour = (/** @type {string} */ model) => (model === chosen.model ? BLUE : GREY);
  const option = {
    grid: { left: 86, right: 20, top: 8, bottom: 44 },
    xAxis: axis(first.name === "annuity" ? "Value of 1 a year" : "Years", "x", {
      splitLine: { lineStyle: { color: "#e8ecf0" } },
    }),
    yAxis: axis("", "y", { type: "category", data: rows.map(({ model }) => model), splitLine: { show: false } }),
    series: rows.flatMap(({ model, central, low, high }, i) => [
      {
        type: "line",
        silent: true,
        symbol: "none",
        color: colour(model),
        lineStyle: { width: 3 },
        data: [
          [low, i],
          [high, i],
        ],
      },
      {
        type: "scatter",
        silent: true,
        symbolSize: 10,
        color: colour(model),
        itemStyle: { opacity: 1 },
        data: [[central, i]],
        label: { show: true, position: "top", distance: 2, color: MUTED, fontSize: 11, formatter: number(central, 2) },
      },
    ]),
  };
  const levels = `${figure(100 * chosen.levels[0])}–${figure(100 * chosen.levels[chosen.levels.length - 1])}%`;
  return chartCard(
    {
      title: `${words(first.name)} by model`,
      note: `${sentence(first.description)} Central value and ${levels} range.`,
    },
    option,
    () =>
      table(rows, [
        ["Model", (row) => row.model],
        ["Low", (row) => number(row.low, 3), "number"],
        ["Central", (row) => number(row.central, 3), "number"],
        ["High", (row) => number(row.high, 3), "number"],
      ]),
  );
}

/** @param {Model[]} models @param {Check[]} checks */
function comparison(models, checks) {
  const meanings = new Map(
    models.flatMap(({ measures }) => measures.map(({ name, description }) => [name, description])),
  );
  /** @type {Column<Model>[]} */
  const measures = [...meanings.keys()].map((name) => [
    words(name),
    (model) => {
      const measure = model.measures.find((one) => one.name === name);
      return measure ? [number(measure.central, 2), muted(` ± ${number(measure.sd, 2)}`)] : "–";
    },
    "number",
  ]);
  return card(
    "The models compared",
    "Best BIC first; higher is better. Projected figures are central values ± one standard deviation.",
    table(
      models.toSorted((a, b) => (b.bic ?? -Infinity) - (a.bic ?? -Infinity)),
      [
        ["Model", ({ model, converged }) => [h("strong", {}, model), " ", !converged && pill("not-converged")]],
        ["BIC", (model) => number(model.bic), "number"],
        ["Deviance", (model) => number(model.deviance), "number"],
        ["Parameters", (model) => number(model.effectiveParameters), "number"],
        ["Dispersion", (model) => number(model.dispersion, 2), "number"],
        ...measures,
        ["Warnings", ({ model }) => firedOn(checks, model).length, "number"],
      ],
    ),
    h(
      "p",
      { class: "muted small" },
      [...meanings].map(([name, meaning]) => sentence(`${words(name)}: ${meaning}`)).join(" "),
    ),
  );
}

/** @param {Context} context */
export async function experienceView(context) {
  /** @type {Model[]} */
  const models = (await context.get("models")).filter((/** @type {Model} */ one) => one.experience.length > 0);
  if (models.length === 0) {
    return empty(
      "No new year to compare",
      "When a refresh adds a year, its deaths are set against the forecast that was made without them. The latest refresh added none, or had no earlier forecast.",
    );
  }
  const { model, menu } = chooseModel(context, models);
  const allYears = [...new Set(model.experience.map(({ year }) => year))];
  const year = allYears.find((one) => String(one) === context.query.get("year")) ?? Math.max(...allYears);
  /** @param {Experience} band */
  const ages = ({ firstAge, lastAge }) => {
    const whole = model.experience.every((band) => firstAge <= band.firstAge && band.lastAge <= lastAge);
    return `${whole ? "All, " : ""}${firstAge}–${lastAge}`;
  };
  const ratio = (/** @type {Experience} */ band) => band.actual / band.expected;
  const bandsOf = (/** @type {Model} */ one) => one.experience.filter((band) => band.year === year);
  /** @param {string} name @param {Model[]} some @param {object} look */
  const dots = (name, some, look) => ({
    name,
    type: "scatter",
    silent: true,
    data: some.flatMap(bandsOf).map((band) => [ages(band), 100 * ratio(band)]),
    ...look,
  });
  const option = {
    grid: { left: 62, right: 64, top: 36, bottom: 44 },
    legend: {
      left: 0,
      selectedMode: false,
      itemHeight: 10,
      textStyle: { color: MUTED },
      data: [model.model, "Other models"],
    },
    xAxis: axis("Ages", "x", { type: "category", data: bandsOf(model).map(ages) }),
    yAxis: axis("Actual over expected deaths (%)", "y"),
    series: [
      dots(
        "Other models",
        models.filter((one) => one !== model),
        { color: GREY, symbolSize: 7 },
      ),
      dots(model.model, [model], {
        color: BLUE,
        symbolSize: 13,
        itemStyle: { opacity: 1 },
        markLine: markLine([rule({ yAxis: 100 }, "expected")]),
      }),
      // Keeps 100% on the axis when every band is far from it.
      {
        type: "scatter",
        symbolSize: 0,
        silent: true,
        data: [
          [0, 98],
          [0, 102],
        ],
      },
    ],
  };
  const figures = () =>
    table(bandsOf(model), [
      ["Ages", ages],
      ["Actual", (band) => number(band.actual), "number"],
      ["Expected", (band) => number(band.expected), "number"],
      ["A/E", (band) => percent(ratio(band), 1), "number"],
      [
        "Place in the fan",
        ({ percentile }) =>
          pill(percentile != null && Math.abs(percentile - 0.5) > 0.475 ? "warn" : "", percent(percentile, 0)),
        "number",
      ],
    ]);
  return [
    box("row", menu, allYears.length > 1 && select("Year", allYears, year, (value) => context.choose({ year: value }))),
    box(
      "columns lead",
      chartCard(
        {
          title: `Actual over expected in ${year}`,
          note: "Expected deaths are the earlier central projection on the actual exposure. Above 100%, more people died than forecast.",
        },
        option,
        figures,
      ),
      card(
        `Deaths in ${year} against ${model.model}`,
        "A place outside 2.5–97.5% of the earlier fan is marked.",
        figures(),
      ),
    ),
  ];
}
