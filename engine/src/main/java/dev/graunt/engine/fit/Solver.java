package dev.graunt.engine.fit;

import dev.graunt.engine.model.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Estimates a predictor under a loss, from the start or from earlier estimates. It serves one thread. */
final class Solver {
    /** Each of several starts runs this far, and then the best goes on. */
    private static final StoppingRule TRIAL = new StoppingRule(1e-7, 40);

    /** Starts that end within this fraction of the best have found the same maximum. */
    private static final double SAME = 1e-5;

    /**
     * What a run found; the estimates are in the predictor.
     *
     * @param loss without the penalties
     * @param search figures on the other starts, if there were any
     */
    record Outcome(Convergence convergence, double loss, int rank, Map<String, Double> search, List<String> warnings) {}

    private final Predictor predictor;
    private final Newton newton;
    private Loss loss;

    Solver(Predictor predictor, Loss loss) {
        this.predictor = predictor;
        this.loss = loss;
        newton = new Newton(predictor, loss);
    }

    /** Refuses a grid that is too small for the predictor, which the error calls by this name. */
    static void requireEnough(String name, Predictor predictor, double[] weights) {
        boolean[] ages = new boolean[predictor.height];
        boolean[] years = new boolean[predictor.width];
        int cells = 0;
        for (int x = 0; x < ages.length; x++) {
            for (int t = 0; t < years.length; t++) {
                if (weights[x * years.length + t] > 0) {
                    ages[x] = true;
                    years[t] = true;
                    cells++;
                }
            }
        }

        int cohortIndexes = predictor.countAlong(Axis.COHORT);
        String where = " in ages " + predictor.ages + " and years " + predictor.years;
        require(name, "ages", predictor.countAlong(Axis.YEAR) + cohortIndexes + 1, ages, where);
        require(name, "years", predictor.countAlong(Axis.NONE) + cohortIndexes + 1, years, where);
        int parameters = predictor.freeParameters();
        if (parameters > cells && predictor.blocks.stream().allMatch(block -> block.penalties.isEmpty())) {
            throw new IllegalArgumentException("too few ages or years for " + name + ": it has " + parameters
                    + " parameters, and only " + cells + " cells have weight" + where);
        }
    }

    private static void require(String name, String what, int least, boolean[] weighted, String where) {
        int count = 0;
        for (boolean has : weighted) {
            count += has ? 1 : 0;
        }
        if (count < least) {
            throw new IllegalArgumentException("too few " + what + " for " + name + ": it needs at least " + least
                    + " with weight, and there " + (count == 1 ? "is " : "are ") + count + where);
        }
    }

    Outcome solve(StoppingRule rule) {
        if (!newton.hasProducts()) {
            newton.solveLinear(loss.approximation());
            // The rank is read here, where no fitted rate can yet have run to zero.
            List<String> unidentified = newton.equations().unidentified();
            return finish(newton.minimise(rule, true), unidentified, Map.of());
        }
        Starts starts = new Starts(predictor, newton, loss.approximation());
        Map<String, Double> search = new LinkedHashMap<>();
        int earlier = 0;
        if (starts.count() == 1) {
            starts.select(0);
        } else {
            earlier = selectBest(starts, rule, search);
        }
        Convergence last = newton.minimise(rule, false);
        return finish(
                new Convergence(last.converged(), last.reason(), earlier + last.iterations(), last.lastChange()),
                newton.equations().unidentified(),
                search);
    }

    /** Minimises another loss on the same cells, from earlier estimates. */
    Outcome solveFrom(double[][] start, Loss other, StoppingRule rule) {
        loss = other;
        newton.setLoss(other);
        predictor.restore(start);
        return finish(newton.minimise(rule, false), newton.equations().unidentified(), Map.of());
    }

    /** The dimensions that the penalties take from the rank, at the predictor's current values. */
    double shrinkage() {
        newton.evaluate(loss);
        newton.equations().factor(loss.information, null, 0);
        return newton.equations().shrinkage();
    }

    /** Leaves the predictor at the best end of all the starts, and returns the iterations that led there. */
    private int selectBest(Starts starts, StoppingRule rule, Map<String, Double> search) {
        StoppingRule trial = new StoppingRule(
                Math.max(TRIAL.tolerance(), rule.tolerance()), Math.min(TRIAL.maxIterations(), rule.maxIterations()));
        double[] ends = new double[starts.count()];
        double lowest = Double.POSITIVE_INFINITY;
        double[][] best = predictor.save();
        int iterations = 0;
        for (int start = 0; start < ends.length; start++) {
            starts.select(start);
            Convergence run = newton.minimise(trial, false);
            ends[start] = newton.value();
            if (ends[start] < lowest) {
                lowest = ends[start];
                best = predictor.save();
                iterations = run.iterations();
            }
        }
        predictor.restore(best);
        double floor = lowest;
        double[] gaps = Arrays.stream(ends)
                .filter(Double::isFinite)
                .map(end -> end - floor)
                .sorted()
                .toArray();
        double same = SAME * Math.abs(floor) + 1e-12 * loss.magnitude();
        search.put("starts", (double) ends.length);
        search.put("startsAtBest", (double)
                Arrays.stream(gaps).filter(gap -> gap <= same).count());
        Arrays.stream(gaps).filter(gap -> gap > same).min().ifPresent(gap -> search.put("nearestOtherEnd", gap));
        Arrays.stream(gaps).filter(gap -> gap > same).max().ifPresent(gap -> search.put("farthestOtherEnd", gap));
        return iterations;
    }

    private Outcome finish(Convergence convergence, List<String> unidentified, Map<String, Double> search) {
        List<String> warnings = new ArrayList<>();
        if (!unidentified.isEmpty()) {
            warnings.add("The system is singular: the cells and the constraints leave " + unidentified.size()
                    + " of the parameters undetermined (in "
                    + String.join(", ", unidentified.stream().distinct().toList())
                    + "). The fitted values are sound, but other parameters would give them too.");
        }
        double unpenalised = Math.max(0, newton.value() - predictor.penalty());
        if (!predictor.setScales()) {
            warnings.add("An age function sums to zero, so it could not be scaled as its constraint asks.");
        }
        return new Outcome(
                convergence, unpenalised, predictor.freeParameters() - unidentified.size(), search, warnings);
    }
}
