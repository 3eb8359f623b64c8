package dev.graunt.engine.check;

import static dev.graunt.engine.check.Reading.Unit.NUMBER;
import static dev.graunt.engine.check.Reading.Unit.PERCENT;
import static dev.graunt.engine.check.Reading.Unit.POINTS;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.forecast.Projection;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** The checks that warn by default. A series' settings can move a limit, turn a check off, or make it hold. */
public final class WarningChecks {
    private record OnModel(Gauge gauge, Function<Evidence, Reading> reading) {}

    static final Setting<Integer> ROLLING_WINDOWS = Setting.integer(
            "rolling-windows", 4, 2, 50, "How many of the latest 20-year windows the rolling-stability check fits.");

    private static final Gauge JUMP = Gauge.of(
            "parameter-jump",
            0.75,
            PERCENT,
            "a term's change since the last refresh, over the range of smoothed improvement");

    private static final List<OnModel> ON_MODELS = List.of(
            new OnModel(JUMP, Refits::parameterJump),
            new OnModel(
                    Gauge.of(
                            "sample-robustness",
                            2,
                            PERCENT,
                            "the shift of a fan, in fan widths, when the model is fitted on the later years"),
                    Refits::sampleRobustness),
            new OnModel(
                    Gauge.of(
                            "rolling-stability",
                            0.014,
                            POINTS,
                            "the jump in ten-year projected improvement as a 20-year window rolls on"),
                    Refits::rollingStability),
            new OnModel(
                    Gauge.of(
                            "approach-gap",
                            0.3,
                            PERCENT,
                            "the relative gap between the fitted and the crude approach, 30 years ahead"),
                    Refits::approachGap),
            new OnModel(
                    Gauge.of(
                            "crossover",
                            1.2,
                            PERCENT,
                            "a projected rate as a share of that at an age five or more years older"),
                    Plausibility::crossover),
            new OnModel(
                    Gauge.of(
                            "fan-plausibility",
                            1.75,
                            NUMBER,
                            "the width of the fan at 65 over that at 85, where history is more volatile at 85"),
                    Plausibility::fanWidth),
            new OnModel(
                    Gauge.of(
                            "reversal",
                            0.01,
                            PERCENT,
                            "the yearly rise in projected mortality over a decade, at an age that improved"),
                    Plausibility::reversal),
            new OnModel(
                    Gauge.of(
                            "long-term-worsening",
                            0.005,
                            PERCENT,
                            "the yearly rise in mortality at the end of a projection"),
                    Plausibility::longTermWorsening),
            new OnModel(
                    Gauge.of(
                            "acceleration",
                            0.03,
                            POINTS,
                            "the change in improvement over the window that a quadratic period trend implies"),
                    Plausibility::acceleration));

    private static final Gauge MODEL_RISK = Gauge.of(
            "model-risk", 0.07, PERCENT, "the range of the annuity's value across the models, over its median");
    private static final Gauge FIVE_TESTS =
            Gauge.of("five-tests", 0.1, POINTS, "the rise in the measure of a robustness test whose rating fell");
    private static final Gauge OUTLIER_CELL =
            Gauge.of("outlier-cell", 8, NUMBER, "a cell's distance from its neighbours, in standard deviations");
    private static final Gauge OUTLIER_COHORT = Gauge.of(
            "outlier-cohort",
            4,
            NUMBER,
            "the distance of a cohort's median cell from its neighbours, in standard deviations");

    /** It depends on when the other sex arrives, so it may never decide whether a scale is published. */
    private static final Gauge CATCH_UP = new Gauge(
            Check.warningOnly("catch-up", 0, "the years by which male life expectancy is projected to pass female"),
            NUMBER);

    @Internal
    public static final List<Setting<?>> ALL = Stream.<Setting<?>>concat(
                    Stream.concat(
                                    ON_MODELS.stream().map(OnModel::gauge),
                                    Stream.of(MODEL_RISK, CATCH_UP, FIVE_TESTS, OUTLIER_CELL, OUTLIER_COHORT))
                            .flatMap(gauge -> gauge.check().settings().stream()),
                    Stream.of(ROLLING_WINDOWS))
            .toList();

    private static final int MOST_SUSPECTS = 5;

    private WarningChecks() {}

    /**
     * The checks on one model that the projection's settings leave on.
     *
     * @param earlier the model's fit in the refresh before, if it had one that converged
     */
    public static List<Finding> onModel(Projection projection, @Nullable Fit earlier) {
        Evidence evidence = new Evidence(projection, earlier);
        return ON_MODELS.stream()
                .filter(check -> check.gauge().check().isOn(evidence.settings()))
                .map(check -> check.gauge()
                        .read(
                                evidence.settings(),
                                evidence.fit().name(),
                                () -> check.reading().apply(evidence)))
                .toList();
    }

    /** Whether the finding warns, without holding, about one model. */
    @Internal
    public static boolean isWarningOnModel(Finding finding) {
        return finding.verdict() == Finding.Verdict.WARN && isOnOneModel(finding.check());
    }

    /** Whether a check of this name judges one model, which is then its subject. */
    @Internal
    public static boolean isOnOneModel(String name) {
        return ON_MODELS.stream().anyMatch(check -> check.gauge().check().name().equals(name));
    }

    /** Whether a check of this name compares models, sexes or structures, and says nothing of the data or the scale. */
    @Internal
    public static boolean isAcrossModels(String name) {
        return Stream.of(MODEL_RISK, CATCH_UP, FIVE_TESTS)
                .anyMatch(gauge -> gauge.check().name().equals(name));
    }

    /** For a model that gave no forecast: a check that is set to hold cannot pass by default. */
    @Internal
    public static List<Finding> onFailedModel(Settings settings, String model, String cause) {
        return unmeasured(
                Stream.concat(ON_MODELS.stream().map(OnModel::gauge), Stream.of(MODEL_RISK)), settings, model, cause);
    }

    /** The same for robustness tests that gave no result. */
    @Internal
    public static List<Finding> onFailedTests(Settings settings, String cause) {
        return unmeasured(Stream.of(FIVE_TESTS), settings, "decomposition", cause);
    }

    /**
     * The holds that outlast their refresh. These checks compare a refresh with the one before, so the next would pass
     * with much the same scale; they hold on until an approval, or until the check is no longer set to hold.
     */
    @Internal
    public static List<Finding> stillHolding(List<Finding> findings, Settings settings) {
        return findings.stream()
                .filter(finding -> finding.verdict() == Finding.Verdict.HOLD
                        && Stream.of(JUMP, FIVE_TESTS)
                                .anyMatch(gauge -> gauge.holds(settings)
                                        && gauge.check().name().equals(finding.check())
                                        && !(finding.measure()
                                                <= settings.get(gauge.check().limit()))))
                .toList();
    }

    private static List<Finding> unmeasured(Stream<Gauge> gauges, Settings settings, String subject, String cause) {
        return gauges.filter(gauge -> gauge.holds(settings))
                .map(gauge -> gauge.unmeasured(settings, subject, cause))
                .toList();
    }

    /** Cells and cohorts far from their neighbours. Each is a subject of its own, so a new one raises a new alert. */
    public static List<Finding> onData(MortalityData data, Settings settings) {
        YearSet ungrouped = data.ungroupedYears();
        Outliers outliers = new Outliers(data.withDeaths(Surface.of(
                data.ages(),
                data.years(),
                (age, year) ->
                        ungrouped.contains(year) ? Double.NaN : data.deaths().at(age, year))));
        List<Finding> findings = new ArrayList<>(suspects(OUTLIER_CELL, settings, () -> outliers.cells(MOST_SUSPECTS)));
        findings.addAll(suspects(OUTLIER_COHORT, settings, () -> outliers.cohorts(MOST_SUSPECTS)));
        Stream.of(OUTLIER_CELL, OUTLIER_COHORT)
                .map(Gauge::check)
                .filter(check -> check.isOn(settings) && !ungrouped.isEmpty())
                .forEach(check -> findings.add(check.judge(
                        settings,
                        "ungrouped ages",
                        Double.NaN,
                        "The single ages of " + ungrouped + " were ungrouped, and such data cannot support the "
                                + check.name() + " check.")));
        return findings;
    }

    /** Li, Zhou and Liu (2017): a finding for each structure, on the test whose rating fell furthest since the refresh before. */
    @Internal
    public static List<Finding> onRatings(List<Rated> now, List<Rated> before, Settings settings) {
        return now.stream()
                .map(Rated::model)
                .distinct()
                .flatMap(model -> ifOn(FIVE_TESTS, settings, model, () -> fall(model, now, before)).stream())
                .toList();
    }

    /** Cairns et al. (2008), section 4. */
    public static List<Finding> acrossModels(List<Outlook> outlooks, Settings settings) {
        return ifOn(MODEL_RISK, settings, "models", () -> {
            if (outlooks.size() < 2) {
                return Reading.none("fewer than two were forecast");
            }
            List<Outlook> ranked = outlooks.stream()
                    .sorted(Comparator.comparingDouble(Outlook::annuity))
                    .toList();
            Outlook low = ranked.get(0);
            Outlook high = ranked.get(ranked.size() - 1);
            double spread = (high.annuity() - low.annuity())
                    / StatUtils.percentile(
                            ranked.stream().mapToDouble(Outlook::annuity).toArray(), 50);
            return new Reading(
                    spread,
                    String.format(
                            Locale.ROOT,
                            "the annuity at %d runs from %.2f (%s) to %.2f (%s), a spread of %s",
                            low.age(),
                            low.annuity(),
                            low.model(),
                            high.annuity(),
                            high.model(),
                            PERCENT.print(spread)),
                    "allow for the choice of model in the margins");
        });
    }

    /** Hunt and Padovan (2019): a finding for each model that both sexes have, under the male series' settings. */
    public static List<Finding> acrossSexes(List<Outlook> males, List<Outlook> females, Settings settings) {
        List<Finding> findings = new ArrayList<>();
        for (Outlook male : males) {
            females.stream()
                    .filter(female -> female.model().equals(male.model()))
                    .forEach(female ->
                            findings.addAll(ifOn(CATCH_UP, settings, male.model(), () -> catchUp(male, female))));
        }
        return findings;
    }

    private static Reading fall(String model, List<Rated> now, List<Rated> before) {
        if (before.stream().noneMatch(old -> old.model().equals(model))) {
            return Reading.none("the refresh before has no ratings to compare with");
        }
        Reading worst = new Reading(0, "no robustness rating fell since the last refresh", "");
        for (Rated test : now) {
            for (Rated old : before) {
                double rise = test.measure() - old.measure();
                if (test.model().equals(model)
                        && old.model().equals(model)
                        && old.test().equals(test.test())
                        && old.rating() != test.rating()
                        && rise > worst.measure()) {
                    worst = new Reading(
                            rise,
                            "its rating in the " + test.test() + " test fell from "
                                    + old.rating().label() + " to "
                                    + test.rating().label() + ", as the measure rose by " + POINTS.print(rise) + " to "
                                    + PERCENT.print(test.measure()),
                            "see whether another structure now decomposes improvement more robustly");
                }
            }
        }
        return worst;
    }

    private static Reading catchUp(Outlook male, Outlook female) {
        Worst worst = new Worst();
        int passes = 0;
        for (int year = male.firstYear();
                year < male.firstYear() + male.lifeExpectancy().size();
                year++) {
            double lead = male.lifeExpectancy(year) - female.lifeExpectancy(year);
            worst.offer(lead, male.age(), year);
            passes = passes == 0 && lead > 0 ? year : passes;
        }
        if (worst.isEmpty() || male.age() != female.age()) {
            return Reading.none("the two sexes' forecasts share no year, or value different ages");
        }
        String fact = "male life expectancy at " + male.age() + " is projected to "
                + (passes == 0
                        ? "come within " + NUMBER.print(-worst.value) + " years of female"
                        : "pass female in " + passes + ", and to lead by " + NUMBER.print(worst.value) + " years")
                + " in " + worst.year;
        return new Reading(
                worst.value, fact, "set a long-term rate, as the gap is unlikely to close at its past speed");
    }

    private static List<Finding> suspects(Gauge gauge, Settings settings, Supplier<List<Outliers.Suspect>> search) {
        if (!gauge.check().isOn(settings)) {
            return List.of();
        }
        List<Finding> findings = search.get().stream()
                .map(suspect -> gauge.judge(settings, suspect.name(), suspect.reading()))
                .toList();
        if (findings.isEmpty()) {
            return List.of(gauge.judge(settings, "data", Reading.none("too few cells have neighbours")));
        }
        return findings.get(0).fired()
                ? findings.stream().filter(Finding::fired).toList()
                : findings.subList(0, 1);
    }

    private static List<Finding> ifOn(Gauge gauge, Settings settings, String subject, Supplier<Reading> reading) {
        return gauge.check().isOn(settings) ? List.of(gauge.read(settings, subject, reading)) : List.of();
    }
}
