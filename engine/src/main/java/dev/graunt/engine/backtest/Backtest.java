package dev.graunt.engine.backtest;

import dev.graunt.engine.Internal;
import dev.graunt.engine.bootstrap.Bootstrap;
import dev.graunt.engine.data.CentralRates;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FitOptions;
import dev.graunt.engine.forecast.ForecastSettings;
import dev.graunt.engine.forecast.Projection;
import dev.graunt.engine.forecast.Replicate;
import dev.graunt.engine.forecast.Simulation;
import dev.graunt.engine.forecast.Variant;
import dev.graunt.engine.numeric.Quantiles;
import dev.graunt.engine.numeric.RandomStream;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The scores of some models, all on the same cells. A model that fails at more than half of the origins is left out.
 * An origin at which any other fails is left out for all.
 *
 * @param origins those that were scored
 * @param overall each model over all horizons, from the best CRPS to the worst
 * @param byHorizon in the same order of models
 */
public record Backtest(YearSet origins, List<Score> overall, List<Score> byHorizon, List<String> warnings) {
    @Internal
    public Backtest {
        overall = List.copyOf(overall);
        byHorizon = List.copyOf(byHorizon);
        warnings = List.copyOf(warnings);
    }

    /** One model at one origin: a tally for each horizon, or why there is none. */
    private record Trial(int origin, List<Tally> tallies, Optional<String> failure) {}

    /** The settings give the horizon, and say how to fit and forecast. Excluded years are neither fitted nor scored. */
    public static Backtest run(MortalityData all, List<Variant> models, Settings settings, Plan plan, Workers workers) {
        MortalityData data = WindowSettings.excluding(all, settings);
        plan.check(data);
        List<Integer> origins = plan.origins().years();
        Trial[][] trials = new Trial[models.size()][origins.size()];
        int count = models.size() * origins.size();
        try (Workers.Stage stage = workers.listener().start("Backtest", count)) {
            workers.forEach(count, () -> task -> {
                int model = task % models.size();
                int origin = task / models.size();
                trials[model][origin] = trial(data, models.get(model), settings, plan, origins.get(origin));
                stage.step(1);
            });
        }
        List<String> warnings = new ArrayList<>();
        List<Integer> kept = new ArrayList<>();
        TreeSet<Integer> scored = new TreeSet<>(origins);
        for (int model = 0; model < models.size(); model++) {
            List<Trial> failed = Arrays.stream(trials[model])
                    .filter(trial -> trial.failure().isPresent())
                    .toList();
            YearSet years = new YearSet(failed.stream().map(Trial::origin).toList());
            boolean usable = 2 * failed.size() <= origins.size();
            if (usable) {
                kept.add(model);
                years.years().forEach(scored::remove);
            }
            if (!failed.isEmpty()) {
                warnings.add(models.get(model).name() + " has no forecast from " + years + ", so "
                        + (usable ? "no model is scored from there: " : "it is left out: ")
                        + failed.get(0).failure().orElseThrow());
            }
        }
        List<List<Score>> scores = kept.stream()
                .map(model -> scores(models.get(model).name(), trials[model], scored))
                .filter(list -> !list.isEmpty())
                .sorted(Comparator.comparingDouble(list -> list.get(0).crps()))
                .toList();
        if (scores.isEmpty()) {
            warnings.add("no forecast is left to score");
            throw new IllegalArgumentException(String.join("; ", warnings));
        }
        return new Backtest(
                new YearSet(List.copyOf(scored)),
                scores.stream().map(list -> list.get(0)).toList(),
                scores.stream().flatMap(list -> list.stream().skip(1)).toList(),
                warnings);
    }

    /** The score over all horizons, and then that of each. */
    private static List<Score> scores(String model, Trial[] trials, TreeSet<Integer> origins) {
        List<Trial> used = Arrays.stream(trials)
                .filter(trial -> origins.contains(trial.origin()))
                .toList();
        int longest =
                used.stream().mapToInt(trial -> trial.tallies().size()).max().orElse(0);
        List<Score> scores = new ArrayList<>();
        Tally all = new Tally();
        for (int step = 0; step < longest; step++) {
            Tally sum = new Tally();
            for (Trial trial : used) {
                if (step < trial.tallies().size()) {
                    sum.add(trial.tallies().get(step));
                }
            }
            if (!sum.isEmpty()) {
                scores.add(sum.score(model, step + 1));
                all.add(sum);
            }
        }
        if (!all.isEmpty()) {
            scores.add(0, all.score(model, 0));
        }
        return scores;
    }

    private static Trial trial(MortalityData data, Variant model, Settings common, Plan plan, int origin) {
        Settings settings = model.applyTo(common);
        try {
            Fit fit = model.model().fit(plan.window(data, origin), FitOptions.of(settings));
            Projection plain = Projection.of(fit, settings);
            List<Replicate> replicates = Bootstrap.behind(plain, Workers.ONE).replicates();
            Projection projection = replicates.isEmpty() ? plain : Projection.of(fit, settings, List.of(), replicates);
            Simulation simulation = projection.simulate();
            CentralRates central = projection.central();
            int last = Math.min(data.years().last(), origin + settings.get(ForecastSettings.HORIZON));
            List<Tally> tallies = IntStream.rangeClosed(origin + 1, last)
                    .mapToObj(year -> tally(data, simulation, central, year, plan.level()))
                    .toList();
            return new Trial(origin, tallies, Optional.empty());
        } catch (IllegalArgumentException e) {
            return new Trial(origin, List.of(), Optional.of(String.valueOf(e.getMessage())));
        }
    }

    private static Tally tally(
            MortalityData data, Simulation simulation, CentralRates central, int year, double level) {
        Projection projection = simulation.projection();
        RandomStream random = RandomStream.of(
                projection.settings().get(WindowSettings.SEED),
                "backtest from " + projection.years().first(),
                year);
        Quantiles interval = new Quantiles(simulation.paths(), (1 - level) / 2, (1 + level) / 2);
        Tally tally = new Tally();
        for (int age = data.ages().first(); age <= data.ages().last(); age++) {
            if (data.hasWeight(age, year)) {
                // The exposure is the same on both sides of each difference, so logs of counts serve for logs of rates.
                double exposure = data.exposure().at(age, year);
                double[] draws = simulation.sample(age, year);
                Arrays.setAll(draws, path -> logCount(random.poisson(exposure * draws[path])));
                tally.add(
                        logCount(data.deaths().at(age, year)),
                        logCount(exposure * central.at(age, year)),
                        draws,
                        interval.select(draws, x -> x));
            }
        }
        return tally;
    }

    private static double logCount(double deaths) {
        return Math.log(deaths + 0.5);
    }
}
