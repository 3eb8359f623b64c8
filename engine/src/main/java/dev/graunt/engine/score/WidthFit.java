package dev.graunt.engine.score;

import dev.graunt.engine.numeric.Minimiser;
import dev.graunt.engine.peer.Population;
import dev.graunt.engine.scale.RangeWidth;
import dev.graunt.engine.scale.Volatility;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Sets the width of a method's range by its past errors. The reach is a quantile regression of the reach that each
 * outcome needed, at the range's level.
 */
public final class WidthFit {
    private static final Minimiser SEARCH = new Minimiser(1e-9, 2000);

    /** The coefficients in these units are of order 1. */
    private static final double[] UNITS = {0.03, 0.006, 1};

    /** A trial with the volatility that its series showed at the origin. */
    @SuppressWarnings("ArrayRecordComponent") // Summed over in the search, never compared.
    private record Sample(Trial trial, double volatility, int[] horizons, double[] needed) {}

    private final List<Sample> samples;

    /** For one method's trials in a league of these populations. */
    public WidthFit(League league, Contender method, List<Population> populations, List<Trial> trials) {
        Map<String, Population> byId = populations.stream().collect(Collectors.toMap(Population::id, one -> one));
        this.samples = trials.stream()
                .map(trial -> new Sample(
                        trial,
                        Volatility.of(league.window(
                                        Objects.requireNonNull(byId.get(trial.population() + "."
                                                + trial.sex().label())),
                                        trial.origin(),
                                        method.settings())
                                .orElseThrow()),
                        trial.outcomes().stream().mapToInt(Outcome::horizon).toArray(),
                        trial.outcomes().stream()
                                .mapToDouble(Outcome::reachNeeded)
                                .toArray()))
                .toList();
    }

    /** From all the trials. */
    public RangeWidth width() {
        return fit(samples);
    }

    /** The trials again, each population's with a range that was set on the others alone. */
    public List<Trial> heldOut() {
        List<Trial> trials = new ArrayList<>();
        for (String population : samples.stream()
                .map(sample -> sample.trial().population())
                .distinct()
                .toList()) {
            Map<Boolean, List<Sample>> own = samples.stream()
                    .collect(Collectors.partitioningBy(
                            sample -> sample.trial().population().equals(population)));
            RangeWidth width = fit(Objects.requireNonNull(own.get(false)));
            for (Sample sample : Objects.requireNonNull(own.get(true))) {
                Trial trial = sample.trial();
                List<Outcome> outcomes = trial.outcomes().stream()
                        .map(one -> new Outcome(
                                one.horizon(),
                                one.error(),
                                one.chance(),
                                width.reach(one.horizon(), sample.volatility())))
                        .toList();
                trials.add(new Trial(
                        trial.method(), population, trial.sex(), trial.origin(), outcomes, trial.annuityErrors()));
            }
        }
        return trials;
    }

    private static RangeWidth fit(List<Sample> samples) {
        if (samples.isEmpty()) {
            throw new IllegalArgumentException("a width needs the trials of other populations; give two or more");
        }
        int count = samples.stream().mapToInt(sample -> sample.needed().length).sum();
        double[] open = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        return width(SEARCH.simplex(
                        point -> loss(width(point), samples) / count, new double[] {1, 1, 1}, 0.3, new double[3], open)
                .point());
    }

    private static RangeWidth width(double[] point) {
        return new RangeWidth(UNITS[0] * point[0], UNITS[1] * point[1], UNITS[2] * point[2]);
    }

    private static double loss(RangeWidth width, List<Sample> samples) {
        double sum = 0;
        for (Sample sample : samples) {
            for (int i = 0; i < sample.needed().length; i++) {
                double lacking = sample.needed()[i] - width.reach(sample.horizons()[i], sample.volatility());
                sum += lacking * (lacking > 0 ? RangeWidth.LEVEL : RangeWidth.LEVEL - 1);
            }
        }
        return sum;
    }
}
