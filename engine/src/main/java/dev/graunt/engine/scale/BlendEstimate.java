package dev.graunt.engine.scale;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.numeric.RandomStream;
import dev.graunt.engine.peer.PeerFigures;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.engine.setting.YearWeights;
import dev.graunt.engine.smooth.Graduation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The method blend. Its history graduates a mean of the population's own deaths and those that its peers' trend would
 * give, weighted by how many deaths it has. {@link BlendProjection} takes it on from there.
 */
final class BlendEstimate implements Estimate {
    /** With so many deaths a year, a population's own history counts for half. */
    private static final double HALF_WEIGHT_DEATHS = 5000;

    /** Nor does any one age count for more than half with fewer than so many. */
    private static final double HALF_WEIGHT_DEATHS_AT_AGE = 20;

    /** With fewer peers, blend has at times scored worse than other methods, and its range has been too narrow. */
    private static final int ENOUGH_PEERS = 3;

    private static final int FEWEST_AGES = 10;
    private static final int FEWEST_YEARS = 5;

    private final List<String> notes = new ArrayList<>();
    private final YearWeights yearWeights;
    private final int[] years;
    private final Dispersion dispersion;

    /** In units in which their noise is Poisson's, times their year's weight, and 0 in cells without weight. */
    private final Surface deaths;

    private final Surface expected;
    private final ByAge ownWeight;
    private final Graduation graduation;
    private final AgeExtension historyAges;
    private final YearRange history;
    private final AgeRange scaleAges;
    private final YearRange scaleYears;
    private final BlendProjection projection;
    private final GapClosing gapClosing;

    BlendEstimate(Calibration calibration) {
        Settings settings = calibration.settings();
        Sex sex = calibration.sex();
        if (sex == null) {
            throw new IllegalArgumentException(
                    "blend compares a population with its peers of the same sex, so the calibration must name its sex");
        }
        PeerFigures figures = calibration.peerFigures();
        YearSet leftOut = calibration.leftOutYears();
        MortalityData all = calibration.scaleData().excluding(leftOut);
        int stepBack = settings.get(ScaleSettings.STEP_BACK_YEARS);
        AgeRange ages = all.ages()
                .intersect(figures.ages())
                .filter(shared -> shared.size() >= FEWEST_AGES)
                .orElseThrow(() -> new IllegalArgumentException("blend needs " + FEWEST_AGES + " of its peers' ages, "
                        + figures.ages() + "; the scale has ages " + all.ages()));
        YearRange span = Scales.weightedYears(all.slice(ages, all.years()), Math.max(FEWEST_YEARS, stepBack + 3));
        MortalityData data = all.slice(ages, span);
        Surface peerLogs = figures.logRates(sex, span);

        yearWeights = settings.get(WindowSettings.YEAR_WEIGHTS);
        years = data.weightedYears();
        dispersion = new Dispersion(data);
        deaths = counted(data, data.deaths()::at);
        expected = counted(data, (age, year) -> data.exposure().at(age, year) * Math.exp(peerLogs.at(age, year)));
        ByAge gap = PeerGap.level(deaths, expected, years);
        double yearly =
                Arrays.stream(ByAge.array(ages, age -> yearly(deaths, age))).sum();
        double weight = yearly / (yearly + HALF_WEIGHT_DEATHS);
        ownWeight = ByAge.of(ages, age -> {
            double atAge = yearly(expected, age) * Math.exp(gap.at(age));
            return Math.min(weight, atAge / (atAge + HALF_WEIGHT_DEATHS_AT_AGE));
        });
        graduation = Scales.graduate(
                data.withDeaths(Surface.of(
                        ages,
                        span,
                        (age, year) -> ownWeight.at(age) * data.deaths().at(age, year)
                                + (1 - ownWeight.at(age))
                                        * data.exposure().at(age, year)
                                        * Math.exp(peerLogs.at(age, year) + gap.at(age)))),
                settings,
                yearWeights);

        int levelBelow = settings.get(ScaleSettings.LEVEL_BELOW_AGE);
        historyAges = AgeExtension.of(ages, levelBelow, settings);
        history = new YearRange(span.first() + 1, span.last() - stepBack);
        projection = new BlendProjection(
                PeerTrends.of(figures, sex, span.last(), year -> leftOut.contains(year) ? 0 : yearWeights.of(year)),
                AgeExtension.of(figures.ages(), levelBelow, settings),
                span.last(),
                settings);
        scaleAges = AgeExtension.scaleAges(all.ages());
        scaleYears = new YearRange(all.years().first() + 1, projection.constantFrom(history.last()));

        gapClosing = new GapClosing(
                ages, PeerGap.latestLevel(deaths, expected, years), settings.get(ScaleSettings.GAP_CLOSING));
        notes.addAll(figures.notes());
        if (figures.names().size() < ENOUGH_PEERS) {
            notes.add(
                    "With under " + ENOUGH_PEERS
                            + " peers the scale follows their luck, and its range may be too narrow; name more, or use the built-in figures.");
        }
        gapClosing.note().ifPresent(notes::add);
        if (!ages.equals(all.ages())) {
            notes.add("blend uses ages " + ages + ", which its peers have too.");
        }
        if (weight < 0.5) {
            notes.add(String.format(
                    Locale.ROOT,
                    "With the worth of %.0f deaths a year, the series' own figures have a weight of up to %.0f%% in its history; the rest is its peers'.",
                    yearly,
                    100 * weight));
        }
    }

    @Override
    public Scale scale() {
        return new Scale(
                ScaleMethod.BLEND.label(), rates(graduation.logProbabilities(), deaths), history.last(), null, notes);
    }

    /** Chance in the population's own deaths. The peers' figures are taken as known. */
    @Override
    public Scale.Band band(double level, int replicates, long seed) {
        Surface logQ = graduation.logProbabilities();
        Surface central = rates(logQ, deaths);
        Spread spread = new Spread(central);
        for (int first = 0; first < replicates; first += GraduatedEstimate.BATCH) {
            List<Surface> chance = IntStream.range(first, Math.min(replicates, first + GraduatedEstimate.BATCH))
                    .mapToObj(replicate -> chance(RandomStream.of(seed, "blend", replicate)))
                    .toList();
            List<Surface> graduated = graduation.withMoreDeaths(chance.stream()
                    .map(extra -> cells((age, year) -> ownWeight.at(age) * dispersion.at(age) * extra.at(age, year)))
                    .toList());
            for (int r = 0; r < chance.size(); r++) {
                Surface extra = chance.get(r);
                spread.add(rates(
                        graduated.get(r),
                        cells((age, year) -> deaths.at(age, year) + yearWeights.of(year) * extra.at(age, year))));
            }
        }
        return Spread.band(central, spread.errors(), level, "bootstrap");
    }

    @Override
    public SamplingErrors samplingErrors() {
        AgeRange estimated = historyAges.estimated();
        double[] errors = graduation.improvementErrors(estimated, history.last(), dispersion::at);
        return new SamplingErrors(estimated, age -> ownWeight.at(age) * errors[age - estimated.first()]);
    }

    @Override
    public Optional<GapClosing> gapClosing() {
        return Optional.of(gapClosing);
    }

    private Surface rates(Surface logQ, Surface counts) {
        return projection.rates(
                scaleAges,
                scaleYears,
                historyAges.history(logQ, history),
                history.last(),
                PeerGap.of(counts, expected, years));
    }

    /** The deviations of Poisson deaths whose means are the observed ones, so that no count falls below 0. */
    private Surface chance(RandomStream random) {
        return cells((age, year) -> {
            double mean = deaths.at(age, year) == 0 ? 0 : deaths.at(age, year) / yearWeights.of(year);
            return mean == 0 ? 0 : Graduation.chance(random, mean);
        });
    }

    /** The mean count of the latest years. */
    private double yearly(Surface counts, int age) {
        int[] recent = PeerTrends.latest(years, FEWEST_YEARS);
        return IntStream.of(recent).mapToDouble(year -> counts.at(age, year)).sum()
                / IntStream.of(recent).mapToDouble(yearWeights::of).sum();
    }

    private Surface counted(MortalityData data, Surface.Formula count) {
        return Surface.of(
                data.ages(),
                data.years(),
                (age, year) -> data.hasWeight(age, year)
                        ? count.at(age, year) * yearWeights.of(year) / dispersion.at(age)
                        : 0);
    }

    private Surface cells(Surface.Formula value) {
        return Surface.of(deaths.ages(), deaths.years(), value);
    }
}
